// Two forms. polyad's own has "dimensions", each with its "name" and "elements", and "tuples" of labels.
// Lattice Miner's has "objects", "attributes" and "conditions", and "relations": for each object and each
// attribute, the list of their conditions. Keys come in any order, and unknown ones are passed over.
#include <algorithm>
#include <array>
#include <set>

#include "formats/contexts/contexts.hpp"
#include "formats/source/json_walk.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

using Kind = JsonEvent::Kind;

constexpr std::array<std::string_view, 3> triadic_keys{"objects", "attributes", "conditions"};
constexpr std::string_view example =
    R"({"dimensions": [{"name": "a", "elements": ["x"]}, {"name": "b", "elements": ["y"]}], "tuples": [["x", "y"]]})";

struct Declared {
  std::string name{};
  std::vector<std::string> elements{};
  bool has_elements = false;
};

/// The first pass finds the dimensions, and the second the tuples.
class JsonReader {
 public:
  explicit JsonReader(const Source& source) : source_(source) {}

  ContextBuilder read() && {
    walk_json(source_, [&](const JsonEvent& event) { find_dimensions(event); });
    const bool is_triadic = !keys_.contains("dimensions") && keys_.contains("relations");
    if (is_triadic)
      dimensions_.assign(std::make_move_iterator(triadic_.begin()), std::make_move_iterator(triadic_.end()));
    declare_dimensions(is_triadic);
    walk_json(source_, [&](const JsonEvent& event) {
      if (event.path.empty() || event.path[0].key != (is_triadic ? "relations" : "tuples")) return;
      is_triadic ? read_relations(event) : read_tuples(event);
    });
    return std::move(builder_);
  }

 private:
  template <Source::Kind Cause = Source::Kind::malformed, class... Values>
  [[noreturn]] void fail(const JsonEvent& event, fmt::format_string<Values...> message,
                         Values&&... values) const {
    std::string place;
    for (const auto& [key, index] : event.path) place += key.empty() ? fmt::format("[{}]", index) : '.' + key;
    source_.fail<Cause>(source_.line_at(event.offset), "{} {}",
                        place.empty() ? "the text" : printable(place.substr(1)),
                        fmt::format(message, std::forward<Values>(values)...));
  }

  /// The end of a list or an object passes, since its start was checked.
  void expect(const JsonEvent& event, Kind kind) const {
    if (event.kind == kind || event.kind == Kind::end) return;
    if (event.path.empty()) fail(event, "is no JSON object; write a context as {}", example);
    if (kind == Kind::text) fail(event, "must be a string");
    fail(event, "must be {}", kind == Kind::list ? "a list" : "an object");
  }

  [[nodiscard]] std::string_view label(const JsonEvent& event) const {
    expect(event, Kind::text);
    if (event.text.size() > max_label_bytes) source_.refuse_label(event.text, source_.line_at(event.offset));
    return event.text;
  }

  void find_dimensions(const JsonEvent& event) {
    if (event.path.empty()) {
      expect(event, Kind::object);
      return;
    }
    const std::string& key = event.path[0].key;
    if (event.path.size() == 1 && event.kind != Kind::end && !keys_.insert(key).second)
      fail(event, "is given twice; keep one");
    const auto* const triadic = std::ranges::find(triadic_keys, key);
    if (key == "version" && parse_number(event.text) != 1) {
      fail(event, "is {}, and this release reads version 1; upgrade polyad", quote(event.text));
    } else if (key == "dimensions") {
      read_dimension(event);
    } else if (triadic != triadic_keys.end() && !keys_.contains("dimensions")) {
      read_elements(event, 1, triadic_[static_cast<std::size_t>(triadic - triadic_keys.begin())]);
    }
  }

  void read_dimension(const JsonEvent& event) {
    if (event.path.size() == 1) {
      expect(event, Kind::list);
    } else if (event.path.size() == 2) {
      expect(event, Kind::object);
      if (event.kind != Kind::end) dimensions_.emplace_back();
      if (dimensions_.size() > max_arity)
        fail<Source::Kind::too_large>(event, "is past the limit of {} dimensions", max_arity);
    } else if (event.path[2].key == "name" && event.kind != Kind::other) {
      dimensions_.back().name = label(event);
    } else if (event.path[2].key == "elements") {
      read_elements(event, 3, dimensions_.back());
    }
  }

  void read_elements(const JsonEvent& event, std::size_t depth_of_list, Declared& into) const {
    if (event.path.size() > depth_of_list) {
      into.elements.emplace_back(label(event));
      return;
    }
    expect(event, Kind::list);
    if (event.kind == Kind::end && std::exchange(into.has_elements, true))
      fail(event, "is given twice; keep one");
  }

  void declare_dimensions(bool is_triadic) {
    if (!is_triadic && (dimensions_.size() < min_arity || !keys_.contains("tuples")))
      source_.fail(0, R"(is JSON, but a context needs two or more "dimensions" and their "tuples", as in {})",
                   example);
    for (std::size_t j = 0; j < dimensions_.size(); ++j) {
      if (is_triadic) dimensions_[j].name = triadic_keys[j];
      if (!dimensions_[j].has_elements && is_triadic)
        source_.fail(0, R"(has "relations" but no "{}"; add them)", triadic_keys[j]);
      if (!dimensions_[j].has_elements) source_.fail(0, R"(dimensions[{}] has no "elements"; list them)", j);
      builder_.declare(source_, "element", std::move(dimensions_[j].elements), dimensions_[j].name);
    }
  }

  [[nodiscard]] Id element(const JsonEvent& event, std::size_t j) const {
    if (const auto id = builder_.dimensions[j].find(label(event))) return *id;
    fail(event, "is {}, which is no element of dimension {}; declare it there", quote(event.text),
         quote(builder_.dimensions[j].name()));
  }

  void read_tuples(const JsonEvent& event) {
    const std::size_t depth = event.path.size();
    expect(event, depth == 3 ? Kind::text : Kind::list);
    if (depth == 3 && event.path[2].index < dimensions_.size()) {
      builder_.tuples.push_back(element(event, event.path[2].index));
    } else if (depth == 2 && event.kind == Kind::end && event.size != dimensions_.size()) {
      fail(event, "has {}, but there are {} dimensions", counted(event.size, "label"), dimensions_.size());
    }
  }

  void read_relations(const JsonEvent& event) {
    const std::size_t depth = event.path.size();
    expect(event, depth == 4 ? Kind::text : Kind::list);
    if (depth == 4) {
      const Id condition = element(event, 2);
      builder_.add_pair(event.path[1].index, event.path[2].index);
      builder_.tuples.push_back(condition);
    } else if (depth < 3 && event.kind == Kind::end && event.size != builder_.dimensions[depth - 1].size()) {
      fail(event, "has {}, but needs one for each of the {} {}", counted(event.size, "list"),
           builder_.dimensions[depth - 1].size(), triadic_keys[depth - 1]);
    }
  }

  const Source& source_;
  std::set<std::string, std::less<>> keys_;
  std::vector<Declared> dimensions_;
  std::array<Declared, 3> triadic_;

  ContextBuilder builder_;
};

}  // namespace

bool has_json_signature(const Source& source) {
  constexpr std::string_view space = " \t\n";
  const std::string_view text = source.text().substr(source.text().find_first_not_of(space));
  const std::size_t second = text.find_first_not_of(space, 1);
  if (second == std::string_view::npos) return false;
  return (text[0] == '{' && text[second] == '"') ||
         (text[0] == '[' && std::string_view("\"[{").find(text[second]) != std::string_view::npos);
}

ContextBuilder read_json(const Source& source, const ReadOptions& /*options*/) {
  return JsonReader(source).read();
}

// Version 1 of polyad's JSON, with a line for each dimension and for each tuple.

void write_json(ContextWriter& writer) {
  const Context& context = writer.context();
  std::vector<EscapedLabels> strings;

  writer.put("{\"version\": 1,\n \"dimensions\": [");
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const Dimension& dimension = context.dimension(j);
    strings.push_back(json_labels(dimension));
    writer.put(j > 0 ? "," : "", "\n  {\"name\": ", json_string(dimension.name()), ", \"elements\": [");
    for (Id id = 0; id < dimension.size(); ++id) {
      writer.put(id > 0 ? ", " : "");
      writer.put_label(strings[j], id);
    }
    writer.put("]}");
  }
  writer.put("],\n \"tuples\": [");
  writer.put_tuples([&](std::size_t t, std::string& out) {
    out += t > 0 ? ",\n  [" : "\n  [";
    for (std::size_t j = 0; j < context.arity(); ++j) {
      if (j > 0) out += ", ";
      strings[j].append(context.tuple(t)[j], out);
    }
    out += ']';
  });
  writer.put("]}\n");
}

}  // namespace polyad::inline formats::inline contexts
