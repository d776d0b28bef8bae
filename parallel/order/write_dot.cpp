// A node is a table in Graphviz's HTML-like labels. Each dimension has a tint, and the legend is a node's
// layout with the names of the dimensions in it.
#include <algorithm>
#include <array>

#include "order/classes.hpp"
#include "order/writers.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

/// The tints are pale enough for black text, and the first few differ in a grey print too.
constexpr std::array<std::string_view, max_arity> tints{
    "#ffffff", "#d3e3f3", "#fdf0d5", "#cfe6cf", "#f3dbe6", "#e6e6e6", "#d9d2ee", "#f6d5bd",
    "#c5ecea", "#f7f5b5", "#f2b8b5", "#aec6e4", "#dcedb2", "#d8c8b0", "#e5bde8", "#c2c2c2"};
constexpr std::string_view faint = "#666666";
constexpr std::string_view ink = "#333333";
constexpr std::string_view accent = "#c2410c";

constexpr std::size_t line_width = 28;
constexpr std::size_t longest_label = 100;

struct Shown {
  std::string markup;
  std::size_t width;
};

/// Graphviz reads `\N` and the like even in a table, so a backslash is doubled. A label that could be taken
/// for several, or for none, stands in quotes.
Shown shown_label(std::string_view label) {
  std::size_t end = 0;
  std::size_t width = 0;
  for (; end < label.size() && width < longest_label; ++width)
    end += first_character(label.substr(end)).length;
  std::string markup;
  for (const char c : xml_text(label.substr(0, end))) markup.append(c == '\\' ? 2 : 1, c);
  if (end < label.size()) markup += "…";
  const bool misleads = label.empty() || trim(label) != label || label.find(", ") != std::string_view::npos;
  return {misleads ? "“" + markup + "”" : markup, width};
}

std::string small(std::string_view text) {
  return fmt::format(R"(<font color="{}" point-size="8">{}</font>)", faint, text);
}

std::string cell(std::size_t dimension, std::string_view content, std::size_t columns = 1) {
  return fmt::format(R"(<td bgcolor="{}" colspan="{}">{}</td>)", tints.at(dimension), columns, content);
}

std::string row(std::string_view cells) { return fmt::format("<tr>{}</tr>", cells); }

std::string framed(std::string_view rows, bool stands_out = false) {
  return fmt::format(
      R"(<table border="{}" color="{}" cellborder="0" cellspacing="0" cellpadding="4">{}</table>)",
      stands_out ? 2 : 1, stands_out ? accent : ink, rows);
}

class Picture {
 public:
  explicit Picture(const OrderOutput& out)
      : context_(out.context), order_(out.order), options_(out.options), call_(out.call) {}

  [[nodiscard]] std::string node(std::size_t id) const {
    const OrderClass& members = order_.classes[id];
    const std::vector<Ids> introduced = introduced_by(order_, members, call_);
    return fmt::format(
        "  {0} [id=\"class-{0}\", tooltip=\"class {0}: {1}, {2}\", label=<{3}>];\n", id,
        counted(members.component.size(), "element"), counted(members.concepts.size(), "concept"),
        framed(rows_of(members, introduced[order_.dimension]), has_any(introduced, options_.highlighted)));
  }

  [[nodiscard]] std::string legend() const {
    std::string cells;
    for (std::size_t j = 0; j < context_.arity(); ++j) cells += cell(j, name_of(j));
    std::string text = fmt::format(
        "Ordered by {}: a line leads up to a larger set.<br/>{}{}", name_of(order_.dimension),
        context_.arity() > 2 ? "Each row makes one box with the cell at the foot of its node.<br/>" : "",
        options_.full_components
            ? "Bold marks what is introduced, and a number is the size of a component."
            : "A cell names only what is introduced: “2 of 5” of the component's 5 elements.");
    for (const auto [dimension, id] : options_.highlighted) {
      text += fmt::format(R"(<br/><font color="{}">A thick frame introduces {}.</font>)", accent,
                          shown_label(context_.dimension(dimension).label(id)).markup);
    }
    return fmt::format(
        R"(<table border="0" cellspacing="0"><tr><td height="6"></td></tr><tr><td>)"
        R"(<table border="0" color="{}" cellborder="1" cellspacing="4" cellpadding="2">{}</table></td></tr>)"
        R"(<tr><td>{}</td></tr></table>)",
        faint, row(cells), text);
  }

 private:
  [[nodiscard]] std::string name_of(std::size_t dimension) const {
    const std::string& name = context_.dimension(dimension).name();
    return (parse_whole_number(name) ? "dimension " : "") + shown_label(name).markup;
  }

  /// Lists the labels, wrapped into lines. A list that is cut keeps its bold labels first.
  [[nodiscard]] std::string list(std::size_t dimension, const Ids& ids, const Ids& bold = {}) const {
    std::string markup;
    std::size_t width = 0;
    const Ids chosen = choose(dimension, ids, bold);
    for (const Id id : chosen) {
      const Shown label = shown_label(context_.dimension(dimension).label(id));
      if (!markup.empty()) {
        const bool wraps = width + label.width > line_width;
        markup += wraps ? ",<br/>" : ", ";
        if (wraps) width = 0;
      }
      markup += std::ranges::binary_search(bold, id) ? "<b>" + label.markup + "</b>" : label.markup;
      width += label.width + 2;
    }
    if (chosen.size() < ids.size())
      markup += "<br/>" + small(fmt::format("+{} more", ids.size() - chosen.size()));
    return markup;
  }

  [[nodiscard]] Ids choose(std::size_t dimension, const Ids& ids, const Ids& bold) const {
    const std::size_t room = shown_of(ids.size(), options_);
    if (room == ids.size()) return ids;
    Ids chosen;
    const auto take = [&](Id id) {
      const auto place = std::ranges::lower_bound(chosen, id);
      if (chosen.size() < room && (place == chosen.end() || *place != id)) chosen.insert(place, id);
    };
    for (const Element element : options_.highlighted) {
      if (element.dimension == dimension && std::ranges::binary_search(ids, element.id)) take(element.id);
    }
    for (const Id id : std::span(bold).first(std::min(room, bold.size()))) take(id);
    for (const Id id : std::span(ids).first(room)) take(id);
    return chosen;
  }

  [[nodiscard]] std::string component(std::size_t dimension, const Ids& ids, const Ids& introduced) const {
    if (ids.empty()) return "∅";
    if (options_.full_components)
      return list(dimension, ids, introduced) + small(fmt::format("&#160;({})", ids.size()));
    return list(dimension, introduced) +
           small(fmt::format("&#160;({} of {})", introduced.size(), ids.size()));
  }

  /// If some of a class's concepts are cut, those that introduce a highlighted element stay.
  [[nodiscard]] std::vector<std::size_t> concepts_to_show(const OrderClass& members) const {
    std::vector<std::size_t> positions = members.concepts;
    const std::size_t room = shown_of(positions.size(), options_);
    if (room < positions.size() && !options_.highlighted.empty())
      std::ranges::stable_partition(positions, [&](std::size_t k) {
        call_.check();
        return has_any(order_.concepts[k].introduces, options_.highlighted);
      });
    positions.resize(room);
    return positions;
  }

  [[nodiscard]] std::string cells_of(const Concept& found) const {
    // The other components of an empty box are whole dimensions, and would read as a full one.
    const auto empty = std::ranges::find_if(found.components, &Ids::empty);
    if (context_.arity() > 2 && empty != found.components.end())
      return cell(0, "an empty box, with no " + name_of(empty - found.components.begin()),
                  context_.arity() - 1);
    std::string cells;
    for (std::size_t j = 0; j < context_.arity(); ++j) {
      if (j != order_.dimension) cells += cell(j, component(j, found.components[j], found.introduces[j]));
    }
    return cells;
  }

  /// Each concept has a row of its own, since a mix of several would read as a box that the relation lacks.
  /// The component that they share comes last, as objects stand below attributes in a concept lattice.
  [[nodiscard]] std::string rows_of(const OrderClass& members, const Ids& introduced) const {
    const std::size_t by = order_.dimension;
    const std::size_t columns = context_.arity() - 1;
    const std::vector<std::size_t> shown = concepts_to_show(members);
    std::string rows;
    for (const std::size_t position : shown) {
      call_.check();
      rows += row(cells_of(order_.concepts[position])) + (members.concepts.size() > 1 ? "<hr/>" : "");
    }
    if (const std::size_t more = members.concepts.size() - shown.size(); more > 0)
      rows += row(
          fmt::format(R"(<td colspan="{}">{}</td>)", columns, small('+' + counted(more, "more concept"))));
    return rows + row(cell(by, component(by, members.component, introduced), columns));
  }

  const Context& context_;
  const Order& order_;
  const WriteOrderOptions& options_;
  const Call& call_;
};

}  // namespace

void write_dot(OrderOutput& out) {
  const Picture picture(out);
  // Edges need more height to be told apart as they get many.
  const double rank_gap = std::min(0.35 + (0.008 * static_cast<double>(out.order.covers.size())), 1.5);
  out.print(R"(digraph order {{
  graph [rankdir=BT, splines=polyline, nodesep=0.25, ranksep={3:.2f}, pad=0.15, fontname="Helvetica", fontsize=9, labelloc=b];
  label=<{0}>;
  node [shape=plain, fontname="Helvetica", fontsize=11, color="{1}"];
  edge [dir=none, tailport=n, headport=s, color="{2}", penwidth=0.8];
)",
            picture.legend(), ink, faint, rank_gap);
  out.add_classes([&](std::size_t id) { out.put(picture.node(id)); });
  out.add_covers("  ", " -> ", ";\n");
  out.put("}\n");
}

}  // namespace polyad
