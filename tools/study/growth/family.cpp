#include "study/growth/family.hpp"

#include <algorithm>

#include <fmt/ranges.h>

namespace polyad::study {
namespace {

/// The patterns that a shape fits. In the first all sides grow, and in the others one side, or all sides of
/// one length.
std::vector<ShapePattern> patterns_of(const Shape& shape) {
  std::vector<ShapePattern> patterns;
  const auto add = [&](const auto& grows) {
    std::vector<bool> chosen(shape.size());
    for (std::size_t j = 0; j < shape.size(); ++j) chosen[j] = grows(j);
    const ShapePattern pattern(shape, chosen);
    if (std::ranges::count(patterns, pattern.name(), &ShapePattern::name) == 0) patterns.push_back(pattern);
  };
  add([](std::size_t) { return true; });
  for (std::size_t i = 0; i < shape.size(); ++i) {
    add([&](std::size_t j) { return j == i; });
    add([&](std::size_t j) { return shape[j] == shape[i]; });
  }
  return patterns;
}

/// Adds the families of some runs, which have one model and one arity.
void add_families(const Runs& runs, std::vector<Family>& families) {
  const auto shapes = grouped(runs, [](const Row& row) { return row["shape"]; });
  std::map<std::string, std::size_t> shapes_with;
  for (const auto& [shape, alike] : shapes) {
    for (const ShapePattern& pattern : patterns_of(alike.front()->shape())) ++shapes_with[pattern.name()];
  }

  std::map<std::string, std::size_t> places;
  for (const auto& [shape, alike] : shapes) {
    const Row& example = *alike.front();
    std::vector<ShapePattern> patterns = patterns_of(example.shape());
    const ShapePattern of_its_own = patterns.front();
    std::erase_if(patterns, [&](const ShapePattern& pattern) { return shapes_with[pattern.name()] == 1; });
    if (patterns.empty()) patterns.push_back(of_its_own);
    for (const ShapePattern& pattern : patterns) {
      const auto [place, is_new] = places.try_emplace(pattern.name(), families.size());
      if (is_new)
        families.push_back({pattern.is_of_cubes() ? model_and_arity_of(example)
                                                  : listed({model_of(example), pattern.name()}),
                            pattern,
                            {}});
      Runs& members = families[place->second].runs;
      members.insert(members.end(), alike.begin(), alike.end());
    }
  }
}

}  // namespace

ShapePattern::ShapePattern(Shape example, std::vector<bool> grows)
    : example_(std::move(example)), grows_(std::move(grows)) {}

std::string ShapePattern::name() const {
  std::vector<std::string> sides;
  for (std::size_t i = 0; i < example_.size(); ++i) {
    const double share = static_cast<double>(example_[i]) / side_of(example_);
    if (!grows_[i]) {
      sides.push_back(fmt::to_string(example_[i]));
    } else {
      sides.push_back(share == 1 ? "s" : fmt::format("{:.4g}s", share));
    }
  }
  return fmt::format("{}", fmt::join(sides, " x "));
}

double ShapePattern::side_of(const Shape& shape) const {
  std::size_t longest = 1;
  for (std::size_t i = 0; i < shape.size(); ++i) longest = std::max(longest, grows_[i] ? shape[i] : 0);
  return static_cast<double>(longest);
}

Shape ShapePattern::shape_at(double side) const {
  Shape shape = example_;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (grows_[i]) shape[i] = std::llround(side * static_cast<double>(shape[i]) / side_of(example_));
  }
  return shape;
}

bool ShapePattern::is_of_cubes() const { return name().find_first_not_of("s x") == std::string::npos; }

std::vector<std::pair<std::string, Runs>> Family::by_amount() const {
  auto groups = grouped(runs, amount_of);
  std::ranges::stable_sort(groups, {}, [](const auto& group) {
    const Row& row = *group.second.front();
    return std::pair(has_fixed_tuples(row), parse_number(row[has_fixed_tuples(row) ? "tuples" : "density"]));
  });
  return groups;
}

std::vector<Family> families_of(const Runs& runs) {
  std::vector<Family> families;
  for (const auto& [name, alike] : grouped(those_of(runs, is_generated), model_and_arity_of))
    add_families(alike, families);
  return families;
}

}  // namespace polyad::study
