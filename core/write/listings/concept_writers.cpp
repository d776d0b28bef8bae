#include "write/listings/concept_writers.hpp"

#include <algorithm>

#include "context/box.hpp"
#include "support/error.hpp"
#include "write/listings/syntax.hpp"

namespace polyad {
namespace {

/// The long form of a data frame: one row for each element of each component.
class CsvRows final : public ConceptWriter {
 public:
  CsvRows(const Context& context, bool raw_labels) {
    const auto escape = [&](const std::string& label) { return as_cell(label, raw_labels); };
    for (const Dimension& dimension : context.dimensions()) {
      names_.push_back(escape(dimension.name()));
      labels_.emplace_back(dimension, escape);
    }
  }

  [[nodiscard]] std::string_view header() const override { return "concept,dimension,element,introduced\n"; }

  void append(const Concept& found, std::uint64_t number, std::string& out) const override {
    std::string start = std::to_string(number) + ',';
    const std::size_t after_number = start.size();
    for (std::size_t j = 0; j < names_.size(); ++j) {
      start.erase(after_number).append(names_[j]) += ',';
      auto introduced = found.introduces[j].begin();
      for (const Id id : found.components[j]) {
        const bool is_introduced = introduced != found.introduces[j].end() && *introduced == id;
        introduced += is_introduced;
        out += start;
        labels_[j].append(id, out);
        out += is_introduced ? ",1\n" : ",0\n";
      }
    }
  }

 private:
  std::vector<std::string> names_;
  std::vector<EscapedLabels> labels_;
};

/// Writes the first labels of a component as the format `text` does, and counts the rest.
class FirstLabels {
 public:
  FirstLabels(const Context& context, std::size_t most) : most_(most > 0 ? most : SIZE_MAX) {
    for (const Dimension& dimension : context.dimensions())
      labels_.emplace_back(dimension,
                           [](const std::string& label) { return escape(label, ResultFormat::text); });
  }

  void append(std::size_t dimension, const Ids& component, const Ids& starred, std::string& out) const {
    for (std::size_t k = 0; k < std::min(component.size(), most_); ++k) {
      if (k > 0) out += ", ";
      labels_[dimension].append(component[k], out);
      if (std::ranges::binary_search(starred, component[k])) out += '*';
    }
    if (component.size() > most_) out += fmt::format(", +{} more", component.size() - most_);
  }

 private:
  std::size_t most_;
  std::vector<EscapedLabels> labels_;
};

/// The format `text` with each component cut to its first labels.
class AbridgedText final : public ConceptWriter {
 public:
  AbridgedText(const Context& context, std::size_t max_labels) : labels_(context, max_labels) {}

  void append(const Concept& found, std::uint64_t /*number*/, std::string& out) const override {
    constexpr Punctuation punctuation = punctuation_of(ResultFormat::text);
    for (std::size_t j = 0; j < found.components.size(); ++j) {
      out += j == 0 ? punctuation.open : punctuation.between;
      labels_.append(j, found.components[j], found.introduces[j], out);
    }
    out.append(punctuation.close).append(punctuation.line_end);
  }

 private:
  FirstLabels labels_;
};

/// The format `summary`: one row for each concept, with the size and the first labels of each component.
class SummaryRows final : public ConceptWriter {
 public:
  SummaryRows(const Context& context, bool raw_labels, std::size_t max_labels,
              std::optional<ExtraField> field)
      : labels_(context, max_labels), raw_labels_(raw_labels), field_(field) {
    for (const Dimension& dimension : context.dimensions()) {
      for (const char* const suffix : {"_size", "_labels"})
        header_ += ',' + as_cell(dimension.name() + suffix, raw_labels);
    }
    if (field) header_ += fmt::format(",{}", field->name);
    header_ += '\n';
  }

  [[nodiscard]] std::string_view header() const override { return header_; }

  void append(const Concept& found, std::uint64_t number, std::string& out) const override {
    out += fmt::format("{},{}", number, area_of(found.components));
    for (std::size_t j = 0; j < found.components.size(); ++j) {
      std::string cell;
      labels_.append(j, found.components[j], {}, cell);
      out +=
          fmt::format(",{},{}", found.components[j].size(), cell.empty() ? "" : as_cell(cell, raw_labels_));
    }
    if (field_) out += fmt::format(",{}", field_->value_of(number));
    out += '\n';
  }

 private:
  FirstLabels labels_;
  bool raw_labels_;
  std::optional<ExtraField> field_;
  std::string header_ = "concept,area";
};

}  // namespace

std::shared_ptr<const ConceptWriter> ConceptWriter::make(const Context& context, const Listing& listing,
                                                         std::optional<ExtraField> field) {
  constexpr std::size_t usual_labels = 5;
  const std::optional<std::size_t> max_labels = listing.max_labels;
  if (listing.format == ResultFormat::summary)
    return std::make_shared<SummaryRows>(context, listing.raw_labels, max_labels.value_or(usual_labels),
                                         field);
  if (listing.format == ResultFormat::text && max_labels)
    return std::make_shared<AbridgedText>(context, *max_labels);
  if (max_labels)
    throw InputError("`max_labels` is for the formats text and summary; the others hold whole concepts");
  return listing.format == ResultFormat::csv ? std::make_shared<CsvRows>(context, listing.raw_labels)
                                             : nullptr;
}

}  // namespace polyad
