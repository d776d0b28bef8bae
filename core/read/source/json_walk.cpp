// RapidJSON's reader gives numbers as they are written, and takes a text of any size. It is several times as
// fast as nlohmann's.
#include "read/source/json_walk.hpp"

#include <array>

#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include "support/unicode.hpp"

namespace polyad {
namespace {

using Kind = JsonEvent::Kind;

class JsonWalker : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonWalker> {
 public:
  // A source's text ends in a NUL, and has no other.
  JsonWalker(const Source& source, FunctionRef<void(const JsonEvent&)> visit)
      : source_(source), visit_(visit), stream_(&source.text().front()) {}

  void run(bool has_lines) {
    constexpr unsigned flags = rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseStopWhenDoneFlag;
    rapidjson::Reader reader;
    if (has_lines) open(Kind::list);
    do {
      const rapidjson::ParseResult result = reader.Parse<flags>(stream_, *this);
      if (result.IsError())
        source_.fail(source_.line_at(result.Offset()), "is not valid JSON: {}",
                     result.Offset() + 1 >= source_.text().size()
                         ? "it ends too early; is it cut short?"
                         : rapidjson::GetParseError_En(result.Code()));
      rapidjson::SkipWhitespace(stream_);
      if (!has_lines && stream_.Peek() != '\0')
        source_.fail(source_.line_at(stream_.Tell()), "is not valid JSON: it goes on after its first value");
    } while (stream_.Peek() != '\0');
    if (has_lines) close();
  }

  // NOLINTBEGIN(readability-identifier-naming, *-shadowing-*): RapidJSON calls these by name.
  bool Null() { return value(Kind::other, "null"); }
  bool Bool(bool truth) { return value(Kind::other, truth ? "true" : "false"); }
  bool RawNumber(const char* text, std::size_t size, bool /*copy*/) {
    return value(Kind::text, {text, size});
  }
  bool String(const char* text, std::size_t size, bool /*copy*/) {
    return value(Kind::text, checked({text, size}));
  }
  bool StartObject() { return open(Kind::object); }
  bool StartArray() { return open(Kind::list); }
  bool EndObject(std::size_t /*size*/) { return close(); }
  bool EndArray(std::size_t /*size*/) { return close(); }
  bool Key(const char* text, std::size_t size, bool /*copy*/) {
    path_[depth_ - 1].key = checked({text, size});
    return true;
  }
  // NOLINTEND(readability-identifier-naming, *-shadowing-*)

 private:
  /// The parser lets the second half of a surrogate pair through by itself, as three bytes that begin with
  /// ED.
  [[nodiscard]] std::string_view checked(std::string_view text) const {
    if (std::ranges::count(text, '\xED') > 0 && find_invalid_utf8(text))
      source_.fail(source_.line_at(stream_.Tell()),
                   "is not valid JSON: a string has half of a surrogate pair");
    return text;
  }

  void visit(Kind kind, std::string_view text, std::size_t size) {
    source_.call().poll(events_);
    visit_({kind, {path_.data(), depth_}, text, size, stream_.Tell(), events_++});
  }

  bool value(Kind kind, std::string_view text, std::size_t size = 0) {
    visit(kind, text, size);
    if (depth_ > 0) ++path_[depth_ - 1].index;
    return true;
  }

  bool open(Kind kind) {
    if (depth_ == max_json_depth)
      source_.fail<Source::Kind::too_large>(
          source_.line_at(stream_.Tell()),
          "is nested more than {} deep, which is the limit; a context needs 4", max_json_depth);
    visit(kind, "", 0);
    path_[depth_].key.clear();
    path_[depth_++].index = 0;
    return true;
  }

  bool close() { return value(Kind::end, "", path_[--depth_].index); }

  const Source& source_;
  FunctionRef<void(const JsonEvent&)> visit_;
  rapidjson::StringStream stream_;
  std::size_t events_ = 0;
  std::array<JsonEvent::Step, max_json_depth> path_;
  std::size_t depth_ = 0;
};

}  // namespace

void walk_json(const Source& source, FunctionRef<void(const JsonEvent&)> visit, bool has_lines) {
  JsonWalker(source, visit).run(has_lines);
}

void refuse_json(const Source& source, const JsonEvent& event, std::string_view message, Source::Kind kind) {
  std::string place;
  for (const auto& [key, index] : event.path) place += key.empty() ? fmt::format("[{}]", index) : '.' + key;
  const std::string shown = quote(place.substr(place.starts_with('.') ? 1 : 0));
  throw InputError(source.name(), source.line_at(event.offset),
                   fmt::format("{} {}", shown.substr(1, shown.size() - 2), message), kind);
}

}  // namespace polyad
