#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include <polyad/results.hpp>
#include <polyad/verify.hpp>

#include "context/selection.hpp"
#include "verify/fibre_trie.hpp"

namespace polyad {

/// Judges one record at a time by the definitions, with no code of the search. Each thread needs its own.
class Checker {
 public:
  /// `tries` has the trie along each dimension, in order.
  Checker(const Context& context, std::span<const FibreTrie> tries, const Selection& selection)
      : context_(context),
        tries_(tries),
        selection_(selection),
        box_(context.arity()),
        bits_(context.arity()) {}

  /// Gives the record's first fault, without a line. The record's lists must ascend, and hold ids of the
  /// context.
  std::optional<Fault> check(const Concept& record);

 private:
  std::optional<Fault> check_box();
  std::optional<Fault> check_maximal();
  std::optional<Fault> check_introduces(std::size_t dimension, const Ids& listed);
  [[nodiscard]] std::optional<Fault> check_constraints() const;

  /// An element that could be added to this component of the box.
  std::optional<Element> growth(std::size_t dimension);
  /// An element of another dimension that could be added to the box, were this one alone in its component.
  std::optional<Element> growth_at(Element element);
  [[nodiscard]] std::string name_of(Element element) const;

  const Context& context_;
  std::span<const FibreTrie> tries_;
  const Selection& selection_;
  std::vector<std::span<const Id>> box_;
  std::vector<SparseBits> bits_;
  FibreTrie::Lookup lookup_;
};

}  // namespace polyad
