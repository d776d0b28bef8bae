#pragma once

#include <memory>
#include <span>

#include <polyad/output_file.hpp>
#include <polyad/rule.hpp>
#include <polyad/summary.hpp>

namespace polyad {

class AttributeTable;

struct RuleResult {
  std::vector<Rule> rules;
  Summary summary;
};

/// A context as a table of objects and attributes, with its derivations and its rules. Its memory follows the
/// tuples. The context must outlive it, and threads may share it.
class PreparedContext {
 public:
  /// Throws InputError if the flattening does not fit the context, or leaves no attribute's dimension.
  explicit PreparedContext(const Context& context, const Flattening& flattening = {},
                           const Control& control = {});
  explicit PreparedContext(const Context&&, const Flattening& = {}, const Control& = {}) = delete;

  /// With those that no object has.
  [[nodiscard]] std::uint64_t attribute_count() const;
  [[nodiscard]] std::span<const std::size_t> attribute_dimensions() const;
  /// Between an attribute and its element in each of those dimensions.
  [[nodiscard]] Ids elements_of(Attribute attribute) const;
  [[nodiscard]] Attribute attribute_of(std::span<const Id> elements) const;

  // The arguments may have any order, and the results ascend. An unknown id is an InputError.

  /// The objects that have all these attributes, and their number.
  [[nodiscard]] Ids extent(std::span<const Attribute> attributes) const;
  [[nodiscard]] std::uint64_t support(std::span<const Attribute> attributes) const {
    return extent(attributes).size();
  }
  /// The attributes that all these objects have.
  [[nodiscard]] Attributes intent(std::span<const Id> objects) const;
  /// All that these attributes imply, themselves included.
  [[nodiscard]] Attributes closure(std::span<const Attribute> attributes) const {
    return intent(extent(attributes));
  }

  // The rules come in an order that depends on the context and the query alone. If the control ends a call
  // early, they are the first ones. Of the summary, these fill in `complete`, `stopped_by` and `results`.

  [[nodiscard]] RuleResult rules(const RuleQuery& query = {}, const Control& control = {}) const;
  [[nodiscard]] Summary count_rules(const RuleQuery& query = {}, const Control& control = {}) const;
  /// Writes them as they are found.
  [[nodiscard]] Summary write_rules(const RuleQuery& query, RuleFormat format, const Write& write,
                                    const Control& control = {}) const;

 private:
  std::shared_ptr<const AttributeTable> table_;
};

}  // namespace polyad
