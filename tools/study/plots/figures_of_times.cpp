#include <algorithm>
#include <functional>

#include "study/growth/family.hpp"
#include "study/plots/figure.hpp"

namespace polyad::study {
namespace {

/// The timed runs of one machine and version.
class Times {
 public:
  explicit Times(const Runs& runs)
      : fast_(those_of(runs, [](const Row& row) { return row["algorithm"] == "fast" && row.is_complete(); })),
        paper_(those_of(runs, [](const Row& row) { return row["algorithm"] == "paper"; })) {
    if (fast_.empty()) return;
    const auto threads = [](const Row* row) { return row->number("threads"); };
    fewest_threads_ = threads(std::ranges::min(fast_, {}, threads));
    base_ = those_of(fast_, [&](const Row& row) { return threads(&row) == fewest_threads_; });
    for (const Row* row : base_) base_of_[row->context_key()] = row;
  }

  [[nodiscard]] Figure by_work() const {
    Panel panel{on_threads(), {"search nodes + extension work", true}, {"seconds", true}};
    const auto kind_of = [](const Row& row) { return listed({model_and_arity_of(row), amount_of(row)}); };
    for (const auto& [kind, members] : grouped(base_, kind_of)) {
      panel.series.push_back({kind, Mark::dots, scatter(members, [](const Row& row) {
                                return Point{row.number("search_nodes") + row.number("extension_work"),
                                             row.number("seconds")};
                              })});
    }
    return {"time-by-work", "The time against the counted work", {panel}};
  }

  [[nodiscard]] Figure for_each(Figure figure, std::string_view column) const {
    figure.title += ", " + on_threads();
    const Axis time{"nanoseconds", true};
    const auto time_of = [&](const Row& row) { return 1e9 * row.number("seconds") / row.number(column); };
    for (const Family& family : families_of(base_)) {
      Panel& panel = figure.panels.emplace_back(Panel{family.name, {"side s", true}, time});
      for (const auto& [amount, alike] : family.by_amount()) {
        const auto point_of = [&](const Row& row) { return Point{family.side_of(row), time_of(row)}; };
        panel.series.push_back({amount, Mark::line, medians(alike, point_of)});
      }
    }
    const Runs files = those_of(base_, is_file);
    Panel& panel = figure.panels.emplace_back(Panel{"the inputs", axis_of_inputs(files), time});
    panel.series.push_back({"", Mark::dots, scatter(files, [&](const Row& row) {
                              return Point{place_on(panel.x, row), time_of(row)};
                            })});
    return figure;
  }

  [[nodiscard]] Figure against_the_paper() const {
    Panel panel{"the fast one " + on_threads(), {"slice concepts", true}, {"times as fast", true}};
    for (const auto& [family, members] : grouped(paper_, model_and_arity_of)) {
      panel.series.push_back({family, Mark::dots, scatter(members, [&](const Row& row) {
                                return Point{.x = base_number(row, "slice_concepts"),
                                             .y = row.number("seconds") / base_number(row, "seconds"),
                                             .certainty = row.is_complete() ? Certainty::exact
                                                                            : Certainty::lower_bound};
                              })});
    }
    return {"fast-against-paper", "The fast algorithm against the paper's", {panel}};
  }

  [[nodiscard]] Figure speed_up() const {
    const Runs more =
        those_of(fast_, [&](const Row& row) { return row.number("threads") > fewest_threads_; });
    Figure figure{"speed-up", "The speed-up over the same run " + on_threads()};
    if (more.empty()) return figure;
    Panel all{"every run", {"seconds " + on_threads(), true}, {"speed-up"}};
    for (const auto& [threads, alike] :
         grouped(more, [](const Row& row) { return row["threads"] + " threads"; })) {
      all.series.push_back({threads, Mark::dots, scatter(alike, [&](const Row& row) {
                              return Point{base_number(row, "seconds"), gain(row)};
                            })});
    }
    figure.panels = {speed_up_of_the_longest(), all};
    return figure;
  }

 private:
  [[nodiscard]] Panel speed_up_of_the_longest() const {
    constexpr std::size_t most_series = 5;
    auto kinds = grouped(fast_, [](const Row& row) {
      return is_generated(row) ? listed({model_of(row), row["shape"], amount_of(row)})
                               : row["input"] + (is_file(row) ? "" : ", shuffled");
    });
    std::ranges::stable_sort(kinds, std::greater(),
                             [](const auto& kind) { return kind.second.front()->number("seconds"); });
    kinds.resize(std::min(kinds.size(), most_series));

    Panel panel{"the longest runs", {"threads"}, {"speed-up"}};
    for (const auto& [kind, alike] : kinds) {
      panel.series.push_back({kind, Mark::line, medians(alike, [&](const Row& row) {
                                return Point{row.number("threads"), gain(row)};
                              })});
    }
    panel.series.push_back({"ideal", Mark::guide, medians(fast_, [&](const Row& row) {
                              return Point{row.number("threads"), row.number("threads") / fewest_threads_};
                            })});
    return panel;
  }

  [[nodiscard]] std::string on_threads() const {
    return "on " + counted(static_cast<std::uint64_t>(fewest_threads_), "thread");
  }

  /// The column's number in the fast run on the same context that has the fewest threads, or NaN if there is
  /// none.
  [[nodiscard]] double base_number(const Row& row, std::string_view column) const {
    const auto found = base_of_.find(row.context_key());
    return found == base_of_.end() ? std::nan("") : found->second->number(column);
  }

  [[nodiscard]] double gain(const Row& row) const {
    return base_number(row, "seconds") / row.number("seconds");
  }

  Runs fast_;
  Runs paper_;
  double fewest_threads_ = 1;
  Runs base_;
  std::map<std::string, const Row*> base_of_;
};

}  // namespace

std::vector<Figure> figures_of_times(const Runs& runs) {
  const auto setups = grouped(those_of(runs, std::mem_fn(&Row::is_timed)),
                              [](const Row& row) { return row["machine"] + ", version " + row["version"]; });
  std::vector<Figure> figures;
  for (std::size_t k = 0; k < setups.size(); ++k) {
    const Times times(setups[k].second);
    for (Figure figure :
         {times.by_work(),
          times.for_each({"time-per-introducer", "The time for each introducer"}, "introducers"),
          times.for_each({"time-per-concept", "The time for each slice concept"}, "slice_concepts"),
          times.against_the_paper(), times.speed_up()}) {
      if (k > 0) figure.name += fmt::format("-{}", k + 1);
      if (setups.size() > 1) figure.title += " (" + setups[k].first + ')';
      figures.push_back(std::move(figure));
    }
  }
  return figures;
}

}  // namespace polyad::study
