#include <algorithm>
#include <tuple>

#include "study/series.hpp"

namespace polyad::study {
namespace {

/// For each context whose introducers are all counted, the run that knows most.
Runs one_for_each_context(const Runs& runs) {
  const auto knowledge = [](const Row* row) {
    return std::tuple(row->has_all_concepts(), !(*row)["concepts"].empty(), (*row)["algorithm"] == "fast");
  };
  Runs best;
  for (const auto& [context, attempts] :
       grouped(those_of(runs, std::mem_fn(&Row::is_complete)), std::mem_fn(&Row::context_key)))
    best.push_back(std::ranges::max(attempts, {}, knowledge));
  return best;
}

Point gain_at(double x, const Row& row) {
  // Every introducer is a concept, even if a count of the concepts has not come so far.
  const double gain = row.number("concepts") / row.number("introducers");
  return {.x = x, .y = gain < 1 ? 1 : gain, .is_lower_bound = !row.has_all_concepts()};
}

Axis gain_axis() { return {"concepts / introducers", true}; }

Figure gain_by_density(const Runs& runs) {
  Figure figure{"gain-by-density", "The gain against the density: median and range over the seeds"};
  for (const auto& [family, members] : grouped(those_of(runs, is_generated), family_of)) {
    Panel panel{family, {"density"}, gain_axis()};
    for (const auto& [side, alike] :
         grouped(members, [](const Row& row) { return fmt::format("side {}", side_of(row)); })) {
      panel.series.push_back(medians(side, Mark::line, alike,
                                     [](const Row& row) { return gain_at(row.number("density"), row); }));
    }
    if (std::ranges::any_of(panel.series, [](const Series& series) { return series.points.size() > 1; }))
      figure.panels.push_back(panel);
  }
  return figure;
}

Figure gain_by_side(const Runs& runs) {
  Figure figure{"gain-by-side", "The gain against the side: median and range over the seeds"};
  for (const auto& [family, members] : grouped(those_of(runs, is_generated), family_of)) {
    Panel& panel = figure.panels.emplace_back(Panel{family, {"side"}, gain_axis()});
    for (const auto& [amount, alike] : grouped(members, amount_of)) {
      panel.series.push_back(
          medians(amount, Mark::line, alike, [](const Row& row) { return gain_at(side_of(row), row); }));
    }
  }
  return figure;
}

Figure gain_by_input(const Runs& runs) {
  const Runs inputs = those_of(runs, std::not_fn(is_generated));
  const Axis axis = axis_of_inputs(inputs);
  Panel gain{"the gain", axis, gain_axis()};
  Panel size{"the introducers", axis, {"introducers / tuples", true}};
  for (const auto& [model, alike] : grouped(inputs, [](const Row& row) { return row["model"]; })) {
    gain.series.push_back(
        medians(model, Mark::dots, alike, [&](const Row& row) { return gain_at(place_on(axis, row), row); }));
    size.series.push_back(medians(model, Mark::dots, alike, [&](const Row& row) {
      return Point{place_on(axis, row), row.number("introducers") / row.number("tuples")};
    }));
  }
  return {"gain-by-input", "The inputs", {gain, size}};
}

/// The columns of one term of the bound.
struct Term {
  const char* counted;
  const char* measured_bound;
  const char* bound;
};

Panel against_the_bound(Panel panel, Mark mark, const Runs& runs, Term term,
                        FunctionRef<double(const Row&)> x_of) {
  const auto add = [&](const char* name, FunctionRef<double(const Row&)> y_of) {
    panel.series.push_back(
        medians(name, mark, runs, [&](const Row& row) { return Point{x_of(row), y_of(row)}; }));
  };
  add("the paper's worst case", [&](const Row& row) { return row.number(term.bound); });
  add("with the largest slice", [&](const Row& row) { return row.number(term.measured_bound); });
  add("counted", [&](const Row& row) { return std::log2(row.number(term.counted)); });
  return panel;
}

Figure bound_figure(Figure figure, const std::string& quantity, Term term, const Runs& runs) {
  for (const auto& [family, members] : grouped(those_of(runs, is_generated), family_of)) {
    // A bound is about the worst case, so each side shows its hardest context.
    Runs hardest;
    for (const auto& [shape, alike] : grouped(members, [](const Row& row) { return row["shape"]; }))
      hardest.push_back(
          std::ranges::max(alike, {}, [&](const Row* row) { return row->number(term.counted); }));
    figure.panels.push_back(against_the_bound({family, {"side"}, {"log₂ of " + quantity}}, Mark::line,
                                              hardest, term, [](const Row& row) { return side_of(row); }));
  }
  const Runs files = those_of(runs, is_file);
  const Axis axis = axis_of_inputs(files);
  figure.panels.push_back(against_the_bound({"the inputs", axis, {"log₂ of " + quantity, true}}, Mark::dots,
                                            files, term,
                                            [&](const Row& row) { return place_on(axis, row); }));
  return figure;
}

}  // namespace

std::vector<Figure> figures_of_counts(const Runs& runs) {
  const Runs contexts = one_for_each_context(runs);
  // The two algorithms count their work in different units.
  const Runs fast =
      one_for_each_context(those_of(runs, [](const Row& row) { return row["algorithm"] == "fast"; }));
  return {
      gain_by_density(contexts), gain_by_side(contexts), gain_by_input(contexts),
      bound_figure({"bound-on-slices", "Slice concepts against the bound: the hardest context of each shape"},
                   "slice concepts", {"slice_concepts", "measured_bound_log2", "bound_log2"}, contexts),
      bound_figure({"bound-on-work", "Extension work against the bound: the hardest context of each shape"},
                   "extension work", {"extension_work", "measured_work_bound_log2", "work_bound_log2"},
                   fast)};
}

}  // namespace polyad::study
