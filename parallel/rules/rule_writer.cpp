#include "rules/rule_writer.hpp"

#include <ranges>
#include <set>
#include <utility>

#include "context/box.hpp"
#include "write/listings/syntax.hpp"

namespace polyad {
namespace {

EscapedLabels labels_in(const Dimension& dimension, RuleFormat format) {
  if (format == RuleFormat::jsonl) return json_labels(dimension);
  return {dimension, [](const std::string& label) { return escape(label, ResultFormat::text); }};
}

/// Appends each item by `append`, between brackets.
void append_list(const auto& items, std::string_view brackets, std::string_view separator, std::string& out,
                 const auto& append) {
  out += brackets.front();
  for (bool is_first = true; const auto item : items) {
    if (!std::exchange(is_first, false)) out += separator;
    append(item);
  }
  out += brackets.back();
}

/// Writes a number with a point even if it is whole, so that a reader gives all rows one type.
std::string as_real(double number) {
  const std::string text = fmt::format("{}", number);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

}  // namespace

RuleWriter::RuleWriter(const AttributeTable& table, RuleFormat format, bool has_exceptions)
    : table_(table), format_(format) {
  for (const std::size_t j : table.attribute_dimensions())
    labels_.push_back(labels_in(table.context().dimension(j), format));
  if (has_exceptions) objects_ = labels_in(table.objects(), format);
}

std::string RuleWriter::header() const {
  if (format_ != RuleFormat::csv) return "";
  return fmt::format("premise,conclusion,support,confidence,lift{}\n", objects_ ? ",exceptions" : "");
}

void RuleWriter::append(const Rule& rule, std::string& out) const {
  const bool is_json = format_ == RuleFormat::jsonl;
  std::string exceptions;
  if (objects_)
    append_list(rule.exceptions, is_json ? "[]" : "{}", is_json ? "," : ", ", exceptions,
                [&](Id object) { objects_->append(object, exceptions); });
  if (is_json) {
    append_json(rule, out);
    out += objects_ ? R"(,"exceptions":)" + exceptions + "}\n" : "}\n";
    return;
  }

  const std::string premise = set_of(rule.premise);
  const std::string conclusion = rule.implies_everything ? "everything" : set_of(rule.conclusion);
  if (format_ == RuleFormat::csv) {
    // No cell begins as a formula of a spreadsheet does, so none needs to be guarded.
    out += fmt::format("{},{},{},{},{}{}\n", as_cell(premise, true), as_cell(conclusion, true), rule.support,
                       as_real(rule.confidence), rule.lift ? as_real(*rule.lift) : "",
                       objects_ ? ',' + as_cell(exceptions, true) : "");
  } else if (rule.lift) {
    // A rule with an exception must not be rounded to a true one.
    out += fmt::format("{} → {}  (support {}, confidence {:.4g}, lift {:.4g}){}\n", premise, conclusion,
                       rule.support, rule.confidence < 1 ? std::min(rule.confidence, 0.9999) : 1, *rule.lift,
                       rule.exceptions.empty() ? "" : " except " + exceptions);
  } else {
    out += premise + (rule.implies_everything ? " → everything  (support 0)\n" : " never occur together\n");
  }
}

void RuleWriter::append_json(const Rule& rule, std::string& out) const {
  const auto append_all = [&](auto attributes) {
    out += '[';
    for (const Attribute attribute : attributes) {
      if (out.back() != '[') out += ',';
      append_attribute(attribute, out);
    }
    out += ']';
  };
  out += R"({"premise":)";
  append_all(std::span(rule.premise));
  out += R"(,"conclusion":)";
  const auto is_beyond_premise = [&](Attribute attribute) {
    return !std::ranges::binary_search(rule.premise, attribute);
  };
  rule.implies_everything ? append_all(std::views::iota(Attribute{0}, table_.attribute_count()) |
                                       std::views::filter(is_beyond_premise))
                          : append_all(std::span(rule.conclusion));
  out += fmt::format(R"(,"support":{},"confidence":{},"lift":{})", rule.support, as_real(rule.confidence),
                     rule.lift ? as_real(*rule.lift) : "null");
}

void RuleWriter::append_attribute(Attribute attribute, std::string& out) const {
  if (labels_.size() == 1) {
    labels_.front().append(static_cast<Id>(attribute), out);
    return;
  }
  const bool is_json = format_ == RuleFormat::jsonl;
  std::size_t k = 0;
  append_list(table_.elements_of(attribute), is_json ? "[]" : "()", is_json ? "," : ", ", out,
              [&](Id element) { labels_[k++].append(element, out); });
}

std::string RuleWriter::set_of(const Attributes& attributes) const {
  if (auto box = as_box(attributes)) return std::move(*box);
  std::string text;
  append_list(attributes, "{}", ", ", text, [&](Attribute attribute) { append_attribute(attribute, text); });
  return text;
}

std::optional<std::string> RuleWriter::as_box(const Attributes& attributes) const {
  if (labels_.size() == 1 || attributes.empty()) return std::nullopt;
  std::vector<std::set<Id>> sides(labels_.size());
  for (const Attribute attribute : attributes) {
    for (std::size_t k = 0; const Id element : table_.elements_of(attribute)) sides[k++].insert(element);
  }
  if (area_of(sides) != attributes.size()) return std::nullopt;
  std::string text;
  for (std::size_t k = 0; k < sides.size(); ++k) {
    if (k > 0) text += " × ";
    append_list(sides[k], "{}", ", ", text, [&](Id element) { labels_[k].append(element, text); });
  }
  return text;
}

// The formats are listed in the order of RuleFormat.
RuleFormat rule_format_for(const std::filesystem::path& file, std::string_view format) {
  constexpr std::array<OutputFormat, 3> formats{{{"text", ".txt"}, {"jsonl", ".jsonl"}, {"csv", ".csv"}}};
  return static_cast<RuleFormat>(choose_format(file, format, formats));
}

}  // namespace polyad
