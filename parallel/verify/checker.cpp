// A concept is a box inside the relation that cannot grow. It introduces its element x when its other
// components are a concept of the slice C_x: when the box cannot grow in another dimension with x alone.
#include "verify/checker.hpp"

#include <algorithm>
#include <utility>

#include <fmt/ranges.h>

#include "support/text.hpp"

namespace polyad {

std::optional<Fault> Checker::check(const Concept& record) {
  for (std::size_t j = 0; j < box_.size(); ++j) {
    box_[j] = record.components[j];
    bits_[j].clear();
    for (const Id id : box_[j]) append_bit(bits_[j], id);
  }
  if (auto fault = check_box()) return fault;
  if (auto fault = check_maximal()) return fault;
  for (std::size_t j = 0; j < box_.size(); ++j) {
    if (auto fault = check_introduces(j, record.introduces[j])) return fault;
  }
  return check_constraints();
}

std::optional<Fault> Checker::check_box() {
  if (std::ranges::any_of(box_, std::ranges::empty)) return std::nullopt;
  const auto along =
      static_cast<std::size_t>(std::ranges::max_element(box_, {}, std::ranges::size) - box_.begin());
  const auto lacks = [&](Id element) {
    lookup_.cell[along] = element;
    std::vector<std::string> labels;
    labels.reserve(box_.size());
    for (std::size_t j = 0; j < box_.size(); ++j)
      labels.push_back(quote(context_.dimension(j).label(lookup_.cell[j])));
    return Fault{Fault::Kind::not_a_box, 0,
                 fmt::format("not a concept: the context has no tuple ({})", fmt::join(labels, ", "))};
  };
  if (!tries_[along].collect(box_, lookup_)) return lacks(box_[along].front());

  for (std::size_t k = 0; k < lookup_.fibres.size(); ++k) {
    for (const auto [index, bits] : bits_[along]) {
      const Word absent = bits & ~word_at(lookup_.fibres[k], index);
      if (absent == 0) continue;
      // The fibres came in the order of their cells, so k has the cell for its digits.
      for (std::size_t j = box_.size(), rest = k; j-- > 0;) {
        if (j == along) continue;
        lookup_.cell[j] = box_[j][rest % box_[j].size()];
        rest /= box_[j].size();
      }
      return lacks(Chunk{index, absent}.first());
    }
  }
  return std::nullopt;
}

std::optional<Fault> Checker::check_maximal() {
  for (std::size_t j = 0; j < box_.size(); ++j) {
    if (const auto more = growth(j))
      return Fault{Fault::Kind::not_maximal, 0,
                   fmt::format("not a concept: {} can be added", name_of(*more))};
  }
  return std::nullopt;
}

std::optional<Fault> Checker::check_introduces(std::size_t dimension, const Ids& listed) {
  const auto wrong = [&](std::string_view verb, Id id, const std::string& cause) {
    return Fault{Fault::Kind::wrong_introduces, 0,
                 fmt::format("'introduces' {} {}, {}", verb, name_of({dimension, id}), cause)};
  };
  for (const Id id : listed) {
    if (!std::ranges::binary_search(box_[dimension], id))
      return wrong("has", id, "which is not in the concept");
    if (!selection_.chooses({dimension, id})) return wrong("has", id, "which the options do not choose");
  }
  for (const Id id : box_[dimension]) {
    if (!selection_.chooses({dimension, id})) continue;
    const auto more = growth_at({dimension, id});
    const bool is_listed = std::ranges::binary_search(listed, id);
    if (is_listed && more) return wrong("has", id, "whose own box is wider by " + name_of(*more));
    if (!is_listed && !more) return wrong("lacks", id, "which this concept introduces");
  }
  return std::nullopt;
}

std::optional<Fault> Checker::check_constraints() const {
  const auto breach = selection_.breach(box_);
  if (!breach) return std::nullopt;
  const auto fault = [](std::string message) {
    return Fault{Fault::Kind::not_selected, 0, std::move(message)};
  };
  const std::size_t j = breach->element.dimension;
  const std::string size =
      fmt::format("the component in dimension {} has {}", quote(context_.dimension(j).name()),
                  counted(box_[j].size(), "element"));
  const std::string area = "covers " + counted(area_of(box_), "tuple");
  using enum Selection::Breach::Kind;
  switch (breach->kind) {
    case min_size:
      return fault(fmt::format("{}, and `min_size` asks for {}", size, selection_.least_size(j)));
    case max_size:
      return fault(fmt::format("{}, and `max_size` allows {}", size, selection_.most_size(j)));
    case min_area:
      return fault(fmt::format("{}, and `min_area` asks for {}", area, selection_.least_area()));
    case max_area:
      return fault(fmt::format("{}, and `max_area` allows {}", area, selection_.most_area()));
    case containing:
      return fault(fmt::format("lacks {}, which `containing` asks for", name_of(breach->element)));
    default:
      return fault(fmt::format("has {}, which `excluding` rules out", name_of(breach->element)));
  }
}

std::optional<Element> Checker::growth(std::size_t dimension) {
  const std::span<const Id> component = box_[dimension];
  if (component.size() == context_.dimension(dimension).size()) return std::nullopt;
  for (std::size_t j = 0; j < box_.size(); ++j) {
    if (j == dimension || !box_[j].empty()) continue;
    // The box stays empty whatever is added.
    Id absent = 0;
    while (absent < component.size() && component[absent] == absent) ++absent;
    return Element{dimension, absent};
  }

  const FibreTrie& trie = tries_[dimension];
  if (!trie.collect(box_, lookup_) || !trie.may_share_more_than(component.size(), lookup_))
    return std::nullopt;
  for (auto [index, bits] : std::ranges::min(lookup_.fibres, {}, std::ranges::size)) {
    bits &= ~word_at(bits_[dimension], index);
    for (std::size_t k = 0; bits != 0 && k < lookup_.fibres.size(); ++k)
      bits &= word_at(lookup_.fibres[k], index);
    if (bits != 0) return Element{dimension, Chunk{index, bits}.first()};
  }
  return std::nullopt;
}

std::optional<Element> Checker::growth_at(Element element) {
  const auto whole = std::exchange(box_[element.dimension], {&element.id, 1});
  std::optional<Element> more;
  for (std::size_t j = 0; j < box_.size() && !more; ++j) {
    if (j != element.dimension) more = growth(j);
  }
  box_[element.dimension] = whole;
  return more;
}

std::string Checker::name_of(Element element) const {
  const Dimension& dimension = context_.dimension(element.dimension);
  return quote(dimension.label(element.id)) + " of dimension " + quote(dimension.name());
}

}  // namespace polyad
