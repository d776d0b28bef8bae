#include "verify/record_parser.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline verification {

/// Follows a line's JSON, which has its keys at depth 1, their lists at depth 2, and the labels at depth 3.
class RecordParser::Events final : public nlohmann::json::json_sax_t {
 public:
  Events(const RecordParser& parser, std::string_view line, Concept& into)
      : parser_(parser), line_(line), into_(into) {}

  std::optional<Failure> read() && {
    if (nlohmann::json::sax_parse(line_.begin(), line_.end(), this) && !(has_concept_ && has_introduces_))
      malformed(fmt::format("not a record: it has no '{}'", has_concept_ ? "introduces" : "concept"));
    return std::move(failure_);
  }

  bool null() override { return other_value(); }
  bool boolean(bool /*truth*/) override { return other_value(); }
  bool binary(binary_t& /*bytes*/) override { return other_value(); }
  bool number_integer(number_integer_t /*number*/) override { return other_value(); }
  bool number_unsigned(number_unsigned_t /*number*/) override { return other_value(); }
  bool number_float(number_float_t /*number*/, const string_t& /*text*/) override { return other_value(); }

  bool string(string_t& label) override {
    if (lists_ == nullptr || depth_ != 3) return other_value();
    const auto id = parser_.find(dimension_, label);
    if (!id) return foreign(fmt::format("dimension {} has no element {}", dimension_name(), quote(label)));
    (*lists_)[dimension_].push_back(*id);
    return true;
  }

  bool key(string_t& name) override {
    if (depth_ != 1 || (name != "concept" && name != "introduces")) return true;
    key_ = name;
    if (std::exchange(name == "concept" ? has_concept_ : has_introduces_, true))
      return malformed(fmt::format("not a record: it has '{}' twice", key_));
    lists_ = name == "concept" ? &into_.components : &into_.introduces;
    lists_->resize(arity());
    dimension_ = 0;
    return true;
  }

  bool start_object(std::size_t /*size*/) override { return depth_++ == 0 || other_value(); }
  bool end_object() override {
    --depth_;
    return true;
  }

  bool start_array(std::size_t /*size*/) override {
    if ((lists_ == nullptr || depth_ > 2) && !other_value()) return false;
    if (++depth_ != 3 || lists_ == nullptr) return true;
    if (dimension_ == arity()) return wrong_arity("more");
    (*lists_)[dimension_].clear();
    return true;
  }

  bool end_array() override {
    --depth_;
    if (lists_ == nullptr) return true;
    if (depth_ == 2) return end_list();
    lists_ = nullptr;
    return dimension_ == arity() || wrong_arity("fewer");
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    return malformed(position > line_.size() ? "not valid JSON: the line is cut short"
                                             : fmt::format("not valid JSON at byte {}", position));
  }

 private:
  [[nodiscard]] std::size_t arity() const { return parser_.context_.arity(); }
  [[nodiscard]] std::string dimension_name() const {
    return quote(parser_.context_.dimension(dimension_).name());
  }

  bool end_list() {
    Ids& ids = (*lists_)[dimension_];
    if (!std::ranges::is_sorted(ids)) std::ranges::sort(ids);
    if (const auto twice = std::ranges::adjacent_find(ids); twice != ids.end()) {
      return foreign(fmt::format("'{}' has {} of dimension {} twice", key_,
                                 quote(parser_.context_.dimension(dimension_).label(*twice)),
                                 dimension_name()));
    }
    ++dimension_;
    return true;
  }

  /// Anything goes under a key that is not ours.
  bool other_value() {
    if (depth_ == 0) return malformed("not a record: it is no JSON object");
    return lists_ == nullptr ||
           malformed(fmt::format("not a record: '{}' is no list of lists of strings", key_));
  }

  bool wrong_arity(std::string_view comparison) {
    return foreign(
        fmt::format("'{}' has {} lists than the context's {} dimensions", key_, comparison, arity()));
  }
  bool foreign(std::string message) { return fail({std::move(message), false}); }
  bool malformed(std::string message) { return fail({std::move(message), true}); }
  bool fail(Failure failure) {
    failure_ = std::move(failure);
    return false;
  }

  const RecordParser& parser_;
  std::string_view line_;
  Concept& into_;
  std::size_t depth_ = 0;
  std::string key_;
  /// Null outside the two keys of a record.
  std::vector<Ids>* lists_ = nullptr;
  std::size_t dimension_ = 0;
  bool has_concept_ = false;
  bool has_introduces_ = false;
  std::optional<Failure> failure_;
};

RecordParser::RecordParser(const Context& context) : context_(context), ids_(context.arity()) {
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const auto labels = context.dimension(j).labels();
    ids_[j].reserve(labels.size());
    for (Id id = 0; id < labels.size(); ++id) ids_[j].emplace(labels[id], id);
  }
}

std::optional<RecordParser::Failure> RecordParser::parse(std::string_view line, Concept& into) const {
  // The JSON parser would take a NUL for the end of the text.
  if (line.find('\0') != std::string_view::npos) return Failure{"not valid JSON: it has a NUL byte", true};
  return Events(*this, line, into).read();
}

std::optional<Id> RecordParser::find(std::size_t dimension, std::string_view label) const {
  if (context_.dimension(dimension).is_numbered()) return context_.dimension(dimension).find(label);
  const auto& ids = ids_[dimension];
  auto found = ids.find(label);
  if (found == ids.end()) found = ids.find(to_nfc(label));
  return found == ids.end() ? std::nullopt : std::optional(found->second);
}

std::size_t RecordParser::longest_line() const {
  constexpr std::size_t for_other_keys = std::size_t{16} << 20U;
  constexpr std::size_t number_and_punctuation = 16;
  constexpr std::size_t longest_escape = 6;
  std::size_t all_labels = 0;
  for (const Dimension& dimension : context_.dimensions()) {
    all_labels += dimension.size() * number_and_punctuation;
    for (const std::string& label : dimension.labels()) all_labels += label.size() * longest_escape;
  }
  return (2 * all_labels) + for_other_keys;
}

}  // namespace polyad::inline verification
