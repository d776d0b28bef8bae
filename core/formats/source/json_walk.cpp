#include "formats/source/json_walk.hpp"

#include <iterator>
#include <vector>

#include <nlohmann/json.hpp>

namespace polyad::inline formats::inline source {
namespace {

using Json = nlohmann::json;
using Kind = JsonEvent::Kind;

/// Leaves its place where the walker can see it, since the parser tells none.
struct TracedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** trace;

  reference operator*() const { return *at; }
  TracedIterator& operator++() {
    *trace = at++;
    return *this;
  }
  friend bool operator==(const TracedIterator& a, const TracedIterator& b) { return a.at == b.at; }
};

class JsonWalker final : public Json::json_sax_t {
 public:
  JsonWalker(const Source& source, FunctionRef<void(const JsonEvent&)> visit)
      : source_(source), visit_(visit), at_(source.text().data()) {}

  void run() {
    const std::string_view text = source_.text();
    Json::sax_parse(TracedIterator{text.begin(), &at_}, TracedIterator{text.end(), &at_}, this);
  }

  bool null() override { return value(Kind::other, "null"); }
  bool boolean(bool truth) override { return value(Kind::other, truth ? "true" : "false"); }
  bool number_integer(number_integer_t number) override { return value(Kind::text, std::to_string(number)); }
  bool number_unsigned(number_unsigned_t number) override {
    return value(Kind::text, std::to_string(number));
  }
  bool number_float(number_float_t /*number*/, const string_t& text) override {
    return value(Kind::text, text);
  }
  bool string(string_t& text) override { return value(Kind::text, text); }
  bool binary(binary_t& /*bytes*/) override { return value(Kind::other, "binary"); }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::list); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& name) override {
    path_.back().key = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    // As in "[id] parse error at line 1, column 2: syntax error while parsing value - CAUSE; last read: …".
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash == std::string_view::npos ? cause.find("] ") + 2 : dash + 3);
    constexpr std::size_t longest = 120;
    source_.fail(source_.line_at(offset()), "is not valid JSON: {}",
                 printable(cause.substr(0, std::min(cause.find("; last read"), longest))));
  }

 private:
  [[nodiscard]] std::size_t offset() const { return static_cast<std::size_t>(at_ - source_.text().data()); }

  bool value(Kind kind, std::string_view text, std::size_t size = 0) {
    source_.terminator().poll(events_);
    visit_({kind, path_, text, size, offset(), events_++});
    if (!path_.empty()) ++path_.back().index;
    return true;
  }

  bool open(Kind kind) {
    if (path_.size() == max_json_depth)
      source_.fail<Source::Kind::too_large>(
          source_.line_at(offset()), "is nested more than {} deep, which is the limit; a context needs 4",
          max_json_depth);
    visit_({kind, path_, "", 0, offset(), events_++});
    path_.emplace_back();
    return true;
  }

  bool close() {
    const std::size_t size = path_.back().index;
    path_.pop_back();
    return value(Kind::end, "", size);
  }

  const Source& source_;
  FunctionRef<void(const JsonEvent&)> visit_;
  const char* at_;
  std::size_t events_ = 0;
  std::vector<JsonEvent::Step> path_;
};

}  // namespace

void walk_json(const Source& source, FunctionRef<void(const JsonEvent&)> visit) {
  JsonWalker(source, visit).run();
}

void refuse_json(const Source& source, const JsonEvent& event, std::string_view message, Source::Kind kind) {
  std::string place;
  for (const auto& [key, index] : event.path) place += key.empty() ? fmt::format("[{}]", index) : '.' + key;
  const std::string shown = quote(place.substr(place.starts_with('.') ? 1 : 0));
  throw InputError(source.name(), source.line_at(event.offset),
                   fmt::format("{} {}", shown.substr(1, shown.size() - 2), message), kind);
}

}  // namespace polyad::inline formats::inline source
