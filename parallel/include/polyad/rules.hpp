// Rules between the attributes of objects.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <polyad/write.hpp>

namespace polyad {

/// How a context of any arity becomes a table of objects and attributes.
struct Flattening {
  /// The dimension of the objects.
  std::size_t objects = 0;
  /// An object has an attribute only if it has it under all these elements, whose dimensions are left out.
  std::vector<Element> given{};
};

/// An attribute is one element from each dimension that is left. Their ids are the digits of its number, so
/// with two dimensions it is the id of an element.
using Attribute = std::uint64_t;
using Attributes = std::vector<Attribute>;

enum class RuleKind : std::uint8_t {
  /// The Duquenne-Guigues basis: the fewest implications from which all follow. Each premise is a
  /// pseudo-intent.
  implications,
  /// A rule for each attribute that implies others, with all of those as its conclusion.
  unary,
  /// A rule for each pair of attributes that both occur, but never together. The conclusion is empty.
  exclusions,
  /// Luxenburger's basis: a rule from each intent to each next larger one that has an object.
  associations,
};

struct RuleQuery {
  RuleKind kind = RuleKind::implications;
  /// A rule's premise and conclusion must hold for this many objects, and for this share of all, from 0 to 1.
  /// An exclusion holds for no object, so each of its two attributes must have so many.
  std::uint64_t min_support = 0;
  double min_support_share = 0;
  double min_confidence = 0;
  std::optional<std::size_t> max_premise{};
  bool wants_exceptions = false;
};

/// All lists of a rule are in ascending order.
struct Rule {
  Attributes premise{};
  /// The conclusion does not repeat the premise.
  Attributes conclusion{};
  /// A premise that no object has implies all other attributes. They are not listed in the conclusion.
  bool implies_everything = false;
  std::uint64_t support = 0;
  /// The share of the objects with the premise that have the conclusion.
  double confidence = 1;
  /// The confidence over the share of all objects that have the conclusion. It is absent if the support is 0.
  std::optional<double> lift{};
  /// The objects with the premise that lack some of the conclusion, if the query wants them.
  Ids exceptions{};

  friend bool operator==(const Rule&, const Rule&) = default;
};

enum class RuleFormat : std::uint8_t {
  /// `{flies} → {has wings}  (support 12, confidence 1, lift 2.5)`.
  text,
  /// `{"premise":["flies"],"conclusion":["has wings"],"support":12,"confidence":1.0,"lift":2.5}`.
  jsonl,
  /// A row for each rule, with its sets as in `text`.
  csv,
};

/// Gives the format with this name, or else the one that the file's extension stands for, or else `text`.
RuleFormat rule_format_for(const std::filesystem::path& file, std::string_view format = {});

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

  /// The number of attributes, including those that no object has.
  [[nodiscard]] std::uint64_t attribute_count() const;
  [[nodiscard]] std::span<const std::size_t> attribute_dimensions() const;
  /// An attribute's element in each of the `attribute_dimensions`.
  [[nodiscard]] Ids elements_of(Attribute attribute) const;
  /// The attribute with these elements, one in each of the `attribute_dimensions`.
  [[nodiscard]] Attribute attribute_of(std::span<const Id> elements) const;

  // The arguments may have any order, and the results ascend. An unknown id is an InputError.

  /// The objects that have all these attributes.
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
  /// Writes the rules as they are found.
  [[nodiscard]] Summary write_rules(const RuleQuery& query, RuleFormat format, const Write& write,
                                    const Control& control = {}) const;

 private:
  std::shared_ptr<const AttributeTable> table_;
};

}  // namespace polyad
