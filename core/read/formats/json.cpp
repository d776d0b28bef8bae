// Contexts in JSON. Each form declares the elements under some keys, and gives the relation under another.
// Keys come in any order, and unknown ones are passed over. So labels are numbered as they come, and are
// looked up among the declared ones at the end.
#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <set>

#include "context/box.hpp"
#include "read/formats/readers.hpp"
#include "read/source/json_walk.hpp"

namespace polyad {
namespace {

using Kind = JsonEvent::Kind;
using Path = std::span<const JsonEvent::Step>;

constexpr std::string_view example =
    R"({"dimensions": [{"name": "a", "elements": ["x"]}, {"name": "b", "elements": ["y"]}], "tuples": [["x", "y"]]})";

enum class Relation : std::uint8_t {
  /// The relation has a list of labels for each tuple.
  tuples,
  /// The relation has a list of conditions for each object and each attribute.
  nested,
  /// The relation has the name and the attributes of each object.
  adjacency,
  /// The relation has the places of each object's attributes, from 0. FCApy has them under "Inds".
  places,
};

struct JsonForm {
  /// A key that only a file in this form has.
  std::string_view sign;
  std::array<std::string_view, 3> element_keys;
  std::string_view relation_key;
  Relation relation;
  /// The key of a JSON object in which the other keys may be nested.
  std::string_view wrapper{};
};

constexpr std::array json_forms{
    JsonForm{"dimensions", {}, "tuples", Relation::tuples},
    // Lattice Miner writes this form.
    JsonForm{"relations", {"objects", "attributes", "conditions"}, "relations", Relation::nested},
    // conexp-clj writes the next two forms, by its schemas 1.1 and 1.0. A whole analysis holds them as its
    // "context".
    JsonForm{"incidence", {"objects", "attributes"}, "incidence", Relation::tuples, "context"},
    JsonForm{"adjacency-list", {"", "attributes"}, "adjacency-list", Relation::adjacency, "context"},
    // The Python package `concepts` writes this form.
    JsonForm{"properties", {"objects", "properties"}, "context", Relation::places},
};
/// FCApy's form, whose keys are spread over the two objects of a list.
constexpr JsonForm fcapy_form{"AttrNames", {"ObjNames", "AttrNames"}, "Data", Relation::places, "Params"};

/// Looks for the key in the raw text, which is much faster than parsing. A string before a colon is a key,
/// though perhaps a nested one.
bool has_key(std::string_view text, std::string_view key) {
  const std::string sought = fmt::format(R"("{}")", key);
  while (const void* const found = memmem(text.data(), text.size(), sought.data(), sought.size())) {
    text = {static_cast<const char*>(found) + sought.size(), text.end()};
    if (text.substr(std::min(text.find_first_not_of(" \t\n"), text.size())).starts_with(':')) return true;
  }
  return false;
}

class JsonReader {
 public:
  JsonReader(const Source& source, const JsonForm& form) : source_(source), form_(form) {}

  ContextBuilder read() && {
    walk_json(source_, [&](const JsonEvent& event) { visit(event); });
    declare_dimensions();
    check_sizes();
    for (std::size_t j = 0; j < arity_; ++j) look_up_labels(j);
    return std::move(builder_);
  }

 private:
  struct Axis {
    std::string name{};
    std::vector<std::string> elements{};
    bool is_declared = false;
    /// The labels that the relation uses in this dimension, and the event at which each came first.
    LabelTable labels{};
    std::vector<std::size_t> first_events{};
  };

  [[nodiscard]] bool is_own_form() const { return &form_ == json_forms.data(); }

  /// Walks the text again, up to an event that turned out to be wrong.
  [[noreturn]] void fail_at(std::size_t number, std::string_view message) const {
    walk_json(source_, [&](const JsonEvent& event) {
      if (event.number == number) refuse_json(source_, event, message);
    });
    source_.fail(0, "{}", message);
  }

  /// The end of a list or an object passes, since its start was checked.
  void expect(const JsonEvent& event, Kind kind) const {
    if (event.kind == kind || event.kind == Kind::end) return;
    if (kind == Kind::text) refuse_json(source_, event, "must be a string");
    refuse_json(source_, event, kind == Kind::list ? "must be a list" : "must be an object");
  }

  [[nodiscard]] std::string_view label(const JsonEvent& event) const {
    expect(event, Kind::text);
    return checked_text(source_, event);
  }

  void visit(const JsonEvent& event) {
    Path path = event.path;
    if (&form_ == &fcapy_form && !path.empty()) path = path.subspan(1);
    if (path.size() > 1 && !form_.wrapper.empty() && path[0].key == form_.wrapper) path = path.subspan(1);
    if (path.empty()) return;
    const std::string& key = path[0].key;
    if (path.size() == 1 && event.kind != Kind::end && !keys_.insert(key).second)
      refuse_json(source_, event, "is given twice; keep one");
    if (key == form_.relation_key) {
      read_relation(event, path.subspan(1));
    } else if (is_own_form() && key == "dimensions") {
      read_dimension(event);
    } else if (is_own_form() && key == "version" && parse_number(event.text) != 1) {
      refuse_json(source_, event,
                  fmt::format("is {}, and this release reads version 1; upgrade polyad", quote(event.text)));
    } else if (const auto* const place = std::ranges::find(form_.element_keys, key);
               place != form_.element_keys.end() && !key.empty()) {
      read_elements(event, path.size() == 1, axes_[place - form_.element_keys.begin()]);
    }
  }

  void read_dimension(const JsonEvent& event) {
    if (event.path.size() == 1) {
      expect(event, Kind::list);
    } else if (event.path.size() == 2) {
      expect(event, Kind::object);
      arity_ = event.path[1].index + 1;
      if (arity_ > max_arity)
        refuse_json(source_, event, fmt::format("is past the limit of {} dimensions", max_arity),
                    Source::Kind::too_large);
    } else if (event.path[2].key == "name" && event.kind != Kind::other) {
      axes_[arity_ - 1].name = label(event);
    } else if (event.path[2].key == "elements") {
      read_elements(event, event.path.size() == 3, axes_[arity_ - 1]);
    }
  }

  void read_elements(const JsonEvent& event, bool is_the_list, Axis& axis) const {
    if (!is_the_list) {
      axis.elements.emplace_back(label(event));
      return;
    }
    expect(event, Kind::list);
    if (event.kind == Kind::end && std::exchange(axis.is_declared, true))
      refuse_json(source_, event, "is given twice; keep one");
  }

  void add_label(const JsonEvent& event, std::size_t j) {
    const Id id = axes_[j].labels.intern(label(event));
    if (id == axes_[j].first_events.size()) axes_[j].first_events.push_back(event.number);
    builder_.tuples.push_back(id);
  }

  /// `path` leads from the relation to the event.
  void read_relation(const JsonEvent& event, Path path) {
    const std::size_t depth = path.size();
    if (event.kind == Kind::end && depth < sizes_.size()) sizes_[depth].try_emplace(event.size, event.number);
    if (depth > 0 && (form_.relation == Relation::adjacency || &form_ == &fcapy_form)) {
      read_object(event, path);
    } else if (depth < (form_.relation == Relation::nested ? 3U : 2U)) {
      expect(event, Kind::list);
    } else if (form_.relation == Relation::tuples) {
      add_label(event, std::min(path[1].index, max_arity - 1));
    } else {
      for (const JsonEvent::Step& step : path.first(depth - 1))
        builder_.tuples.push_back(static_cast<Id>(step.index));
      add_label(event, depth - 1);
    }
  }

  void read_object(const JsonEvent& event, Path path) {
    const bool is_named = form_.relation == Relation::adjacency;
    if (path.size() == 1) {
      expect(event, Kind::object);
      if (is_named && event.kind == Kind::end && axes_[0].elements.size() != path[0].index + 1)
        refuse_json(source_, event, R"(needs one "object")");
    } else if (is_named && path[1].key == "object") {
      axes_[0].elements.emplace_back(label(event));
    } else if (path[1].key == "PValues") {
      refuse_json(source_, event,
                  "is of a many-valued context; save its table as CSV, and read that with `scale`");
    } else if (path[1].key == (is_named ? "attributes" : "Inds")) {
      expect(event, path.size() == 2 ? Kind::list : Kind::text);
      if (path.size() == 2) return;
      builder_.tuples.push_back(static_cast<Id>(path[0].index));
      add_label(event, 1);
    }
  }

  void declare_dimensions() {
    constexpr std::array names{"objects", "attributes", "conditions"};
    if (!is_own_form()) arity_ = form_.element_keys[2].empty() ? 2 : 3;
    if (arity_ < min_arity || !keys_.contains(form_.relation_key))
      source_.fail(
          0,
          R"(is JSON, but neither a list of records nor a context, which has two or more "dimensions" and their "tuples", as in {}; from pandas, write orient="records")",
          example);
    for (std::size_t j = 0; j < arity_; ++j) {
      if (!axes_[j].is_declared && is_own_form())
        source_.fail(0, R"(dimensions[{}] has no "elements"; list them)", j);
      if (!axes_[j].is_declared && !form_.element_keys[j].empty())
        source_.fail(0, R"(has "{}" but no "{}"; add them)", form_.relation_key, form_.element_keys[j]);
      builder_.declare(source_, "element", std::move(axes_[j].elements),
                       is_own_form() ? axes_[j].name : names[j]);
    }
  }

  void check_sizes() const {
    const auto check = [&](std::size_t depth, std::size_t size, std::string_view part,
                           std::string_view whole) {
      for (const auto& [found, event] : sizes_[depth]) {
        if (found != size)
          fail_at(event, fmt::format("has {}, but needs one for each of the {} {}", counted(found, part),
                                     size, whole));
      }
    };
    if (form_.relation == Relation::tuples) {
      check(1, arity_, "label", "dimensions");
    } else {
      for (std::size_t j = 0; j + 1 < arity_; ++j)
        check(j, builder_.dimensions[j].size(), "list", builder_.dimensions[j].name());
    }
  }

  void look_up_labels(std::size_t j) {
    const Dimension& dimension = builder_.dimensions[j];
    const bool are_places = form_.relation == Relation::places;
    const Dimension places = Dimension::numbered("", dimension.size(), 0);
    Ids elements;
    for (const std::string& text : axes_[j].labels.labels()) {
      source_.call().poll(elements.size());
      const auto element = (are_places ? places : dimension).find(text);
      if (!element)
        fail_at(axes_[j].first_events[elements.size()],
                fmt::format("is {}, which is no {} dimension {}; declare it there", quote(text),
                            are_places ? "place in" : "element of", quote(dimension.name())));
      elements.push_back(*element);
    }
    for (std::size_t at = j; at < builder_.tuples.size() && !elements.empty(); at += arity_)
      builder_.tuples[at] = elements[builder_.tuples[at]];
  }

  const Source& source_;
  const JsonForm& form_;
  std::set<std::string, std::less<>> keys_;
  PerDimension<Axis> axes_;
  std::size_t arity_ = 0;
  /// For the list of the relation and for the lists inside it, this maps each size to the first event that
  /// ended a list of that size.
  std::array<std::map<std::size_t, std::size_t>, 2> sizes_;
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

ContextBuilder read_json(const Source& source, const ReadOptions& options) {
  const auto has_sign = [&](const JsonForm& form) { return has_key(source.text(), form.sign); };
  const bool is_list = opening_of(source).starts_with('[');
  if ((is_list && !has_sign(fcapy_form)) || has_jsonl_signature(source)) return read_records(source, options);
  if (options.scale || options.above || !options.key.empty() || !options.value.empty() || options.header)
    source.fail<Source::Kind::parameter>(0, "is no list of records; leave out `scale`, `key` and the like");
  const auto* const form = is_list ? &fcapy_form : std::ranges::find_if(json_forms, has_sign);
  return JsonReader(source, form != json_forms.end() ? *form : json_forms.front()).read();
}

}  // namespace polyad
