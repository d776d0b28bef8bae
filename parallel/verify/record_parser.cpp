#include "verify/record_parser.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <rapidjson/reader.h>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

/// The value of a record's key `concept` or `introduces`, which is a list of labels for each dimension.
struct LabelLists {
  std::string_view key;
  std::size_t uses = 0;
  bool is_lists_of_strings = true;
  std::vector<std::string_view> labels{};
  /// The place in `labels` at which each list ends.
  std::vector<std::size_t> ends{};
};

/// Gathers the labels of a record as RapidJSON's reader passes them. They point into a copy of the line.
class RecordScanner : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, RecordScanner> {
 public:
  /// Returns whether the line is valid JSON.
  bool scan(std::string_view line) {
    for (LabelLists& field : fields_) {
      field.uses = 0;
      field.is_lists_of_strings = true;
      field.labels.clear();
      field.ends.clear();
    }
    field_ = nullptr;
    depth_ = 0;
    is_object_ = false;
    text_ = line;
    rapidjson::InsituStringStream stream(text_.data());
    constexpr unsigned flags = rapidjson::kParseInsituFlag | rapidjson::kParseNumbersAsStringsFlag;
    // The reader takes a NUL for the end of the text.
    return !find_invalid_utf8(line) && !reader_.Parse<flags>(stream, *this).IsError() &&
           stream.Tell() == line.size();
  }

  [[nodiscard]] bool is_object() const { return is_object_; }
  [[nodiscard]] const LabelLists& components() const { return fields_[0]; }
  [[nodiscard]] const LabelLists& introduces() const { return fields_[1]; }

  // NOLINTBEGIN(readability-identifier-naming, *-shadowing-*): RapidJSON calls these by name.
  /// The reader calls this for null, true and false.
  bool Default() {
    if (field_ != nullptr) field_->is_lists_of_strings = false;
    return true;
  }
  bool RawNumber(const char* /*text*/, std::size_t /*size*/, bool /*copy*/) { return Default(); }
  bool String(const char* text, std::size_t size, bool /*copy*/) {
    if (field_ == nullptr || depth_ != label_depth) return Default();
    field_->labels.emplace_back(text, size);
    return true;
  }
  bool Key(const char* text, std::size_t size, bool /*copy*/) {
    if (depth_ > 1) return true;
    auto* const found = std::ranges::find(fields_, std::string_view(text, size), &LabelLists::key);
    field_ = found != fields_.end() ? found : nullptr;
    if (field_ != nullptr) ++field_->uses;
    return true;
  }
  bool StartObject() {
    is_object_ |= depth_ == 0;
    return Default() && ++depth_ <= max_depth;
  }
  bool StartArray() {
    if (depth_ >= label_depth) Default();
    return ++depth_ <= max_depth;
  }
  bool EndObject(std::size_t /*size*/) {
    --depth_;
    return true;
  }
  bool EndArray(std::size_t /*size*/) {
    if (depth_-- == label_depth && field_ != nullptr) field_->ends.push_back(field_->labels.size());
    return true;
  }
  // NOLINTEND(readability-identifier-naming, *-shadowing-*)

 private:
  /// A label stands in the record, in a list of lists, and in one of those lists.
  static constexpr std::size_t label_depth = 3;
  /// The reader recurses, so a line must not nest without bound.
  static constexpr std::size_t max_depth = 1024;

  rapidjson::Reader reader_;
  std::string text_;
  std::array<LabelLists, 2> fields_{{{"concept"}, {"introduces"}}};
  /// The field whose value is being read, or null under any other key.
  LabelLists* field_ = nullptr;
  std::size_t depth_ = 0;
  bool is_object_ = false;
};

std::optional<ParseFailure> look_up_lists(const Context& context, const LabelLists& lists,
                                          std::vector<Ids>& into) {
  const std::string_view key = lists.key;
  if (lists.uses != 1)
    return ParseFailure{lists.uses == 0 ? fmt::format("not a record: it has no '{}'", key)
                                        : fmt::format("not a record: it has '{}' twice", key)};
  if (!lists.is_lists_of_strings)
    return ParseFailure{fmt::format("not a record: '{}' is no list of lists of strings", key)};
  if (lists.ends.size() != context.arity()) {
    return ParseFailure{fmt::format("'{}' has {} lists than the context's {} dimensions", key,
                                    lists.ends.size() > context.arity() ? "more" : "fewer", context.arity()),
                        false};
  }
  into.resize(context.arity());
  for (std::size_t j = 0, k = 0; j < context.arity(); ++j) {
    const Dimension& dimension = context.dimension(j);
    into[j].clear();
    for (; k < lists.ends[j]; ++k) {
      const auto id = dimension.find(lists.labels[k]);
      if (!id)
        return ParseFailure{
            fmt::format("dimension {} has no element {}", quote(dimension.name()), quote(lists.labels[k])),
            false};
      into[j].push_back(*id);
    }
    // polyad writes the labels in the order of their ids.
    if (std::ranges::adjacent_find(into[j], std::greater_equal()) == into[j].end()) continue;
    std::ranges::sort(into[j]);
    if (const auto twice = std::ranges::adjacent_find(into[j]); twice != into[j].end()) {
      return ParseFailure{fmt::format("'{}' has {} of dimension {} twice", key,
                                      quote(dimension.label(*twice)), quote(dimension.name())),
                          false};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<ParseFailure> parse_record(const Context& context, std::string_view line, Concept& into) {
  thread_local RecordScanner scanner;
  if (!scanner.scan(line)) return ParseFailure{"not valid JSON: the line is cut short or damaged"};
  if (!scanner.is_object()) return ParseFailure{"not a record: it is no JSON object"};
  if (auto failure = look_up_lists(context, scanner.components(), into.components)) return failure;
  return look_up_lists(context, scanner.introduces(), into.introduces);
}

std::size_t longest_record(const Context& context) {
  constexpr std::size_t for_other_keys = std::size_t{16} << 20U;
  constexpr std::size_t number_and_punctuation = 16;
  constexpr std::size_t longest_escape = 6;
  std::size_t all_labels = 0;
  for (const Dimension& dimension : context.dimensions()) {
    all_labels += dimension.size() * number_and_punctuation;
    for (const std::string& label : dimension.labels()) all_labels += label.size() * longest_escape;
  }
  return (2 * all_labels) + for_other_keys;
}

}  // namespace polyad
