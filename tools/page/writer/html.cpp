// Writes a page's data: its facts as JSON, and its concepts and orders as a text of numbers. The file
// tools/page/data.js describes both, and reads them.
#include <algorithm>
#include <map>
#include <utility>

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>

#include "page/writer/page.hpp"

namespace polyad {
namespace {

constexpr std::string_view page_source =
#include "page.html.inc"
    ;

/// The page shows at most so many boxes of a cover.
constexpr std::size_t most_cover_boxes = 1000;
/// If a dimension has more elements than this, the page names only those that its concepts hold.
constexpr std::size_t most_idle_elements = 100'000;

class PageData {
 public:
  explicit PageData(const Page& page) : page_(page), context_(page.context) {
    place_cover();
    for (std::size_t j = 0; j < context_.arity(); ++j) elements_.push_back(elements_to_show(j));
  }

  [[nodiscard]] nlohmann::json facts() const {
    nlohmann::json facts{{"title", page_.options.title},
                         {"target", page_.query.target == Target::concepts ? "concept" : "introducer"},
                         {"table", table()},
                         {"count", page_.concepts.size()},
                         {"extra", extra_.size()},
                         {"rows", page_.concepts.row_count() + extra_.row_count()},
                         {"selection", selection()},
                         {"by", page_.options.order.dimension},
                         {"full", page_.options.full_components},
                         {"maxLabels", page_.options.max_labels},
                         {"cover", nullptr}};
    for (std::size_t j = 0; j < context_.arity(); ++j) {
      const Dimension& dimension = context_.dimension(j);
      std::vector<std::string> labels(elements_[j].size());
      std::ranges::transform(elements_[j], labels.begin(), [&](Id id) { return dimension.label(id); });
      facts["dimensions"].push_back({{"name", dimension.name()}, {"labels", labels}});
    }
    if (const auto& cover = page_.cover) {
      facts["cover"] = {{"size", cover->concepts.size()},
                        {"optimal", cover->optimal},
                        {"lowerBound", cover->lower_bound},
                        {"concepts", cover_positions_},
                        {"newTuples", std::span(cover->new_tuples).first(cover_positions_.size())}};
    }
    return facts;
  }

  std::string numbers() && {
    for_each_concept([&](const Concept& found) {
      for (std::size_t j = 0; j < context_.arity(); ++j) add_component(j, found);
    });
    for (const Order& order : page_.orders) add_order(order);
    return std::move(numbers_);
  }

 private:
  /// Finds the position of each box of the cover. A box that the query leaves out comes after the page's
  /// concepts.
  void place_cover() {
    if (!page_.cover) return;
    const ConceptList& cover = page_.cover->concepts;
    std::map<std::vector<Ids>, std::size_t> boxes;
    for (std::size_t k = 0; k < std::min(cover.size(), most_cover_boxes); ++k) boxes[cover[k].components] = k;
    cover_positions_.assign(boxes.size(), SIZE_MAX);
    std::size_t position = 0;
    for_each_concept([&](const Concept& found) {
      if (const auto box = boxes.find(found.components); box != boxes.end())
        cover_positions_[box->second] = position;
      ++position;
    });
    std::vector<std::size_t> extra;
    for (std::size_t k = 0; k < cover_positions_.size(); ++k) {
      if (cover_positions_[k] != SIZE_MAX) continue;
      cover_positions_[k] = position++;
      extra.push_back(k);
    }
    extra_ = cover.select(extra);
  }

  [[nodiscard]] Ids elements_to_show(std::size_t j) const {
    std::vector<bool> is_shown(context_.dimension(j).size(),
                               !page_.is_selection && context_.dimension(j).size() <= most_idle_elements);
    for_each_concept([&](const Concept& found) {
      for (const Id id : found.components[j]) is_shown[id] = true;
    });
    Ids ids;
    for (Id id = 0; id < is_shown.size(); ++id) {
      if (is_shown[id]) ids.push_back(id);
    }
    return ids;
  }

  [[nodiscard]] nlohmann::json table() const {
    if (page_.is_selection) return nullptr;
    return {{"tuples", context_.tuple_count()}, {"shape", context_.shape()}};
  }

  /// The fields of the query and of its constraints. An empty list or a null stands for one that is not set.
  /// An element that no box holds, such as an excluded one, is not named.
  [[nodiscard]] nlohmann::json selection() const {
    const auto named = [&](const std::vector<Element>& elements) {
      auto list = nlohmann::json::array();
      for (const auto [j, id] : elements) {
        const bool is_shown = std::ranges::binary_search(elements_[j], id);
        const auto entry =
            nlohmann::json::array({j, is_shown ? nlohmann::json(context_.dimension(j).label(id)) : nullptr});
        if (is_shown || std::ranges::count(list, entry) == 0) list.push_back(entry);
      }
      return list;
    };
    const Constraints& constraints = page_.query.constraints;
    return {{"dimensions", page_.query.dimensions},
            {"elements", named(page_.query.elements)},
            {"containing", named(constraints.containing)},
            {"excluding", named(constraints.excluding)},
            {"around", named(page_.options.order.around)},
            {"minSize", constraints.min_size},
            {"minShare", constraints.min_share},
            {"maxSize", constraints.max_size},
            {"maxShare", constraints.max_share},
            {"minArea", constraints.min_area},
            {"maxArea", constraints.max_area ? nlohmann::json(*constraints.max_area) : nullptr},
            {"top", page_.query.top},
            {"shards", page_.query.shard.count}};
  }

  void for_each_concept(const auto& visit) const {
    Concept found;
    for (const ConceptList* const list : {&page_.concepts, &extra_}) {
      for (std::size_t k = 0; k < list->size(); ++k) {
        list->unpack(k, found);
        visit(found);
      }
    }
  }

  void add_component(std::size_t j, const Concept& found) {
    const Ids& shown = elements_[j];
    const bool has_all = shown.size() == context_.dimension(j).size();
    add(found.components[j].size());
    auto introduced = found.introduces[j].begin();
    std::size_t last = 0;
    for (const Id id : found.components[j]) {
      const std::size_t place = has_all ? id : std::ranges::lower_bound(shown, id) - shown.begin();
      const bool is_introduced = introduced != found.introduces[j].end() && *introduced == id;
      introduced += is_introduced;
      add((2 * (place - std::exchange(last, place))) + is_introduced);
    }
  }

  void add_order(const Order& order) {
    Ids class_of(order.concepts.size());
    for (Id k = 0; k < order.classes.size(); ++k) {
      for (const std::size_t position : order.classes[k].concepts) class_of[position] = k;
    }
    add(order.classes.size());
    for (const Id k : class_of) add(k);
    add(order.covers.size());
    for (Id last = 0; const auto [lower, upper] : order.covers) {
      add(lower - std::exchange(last, lower));
      add(upper - lower);
    }
  }

  /// Writes five bits to a character, the lowest first. Each character but the last has 32 added.
  void add(std::size_t number) {
    for (; number >= 32; number /= 32) numbers_ += static_cast<char>('?' + 32 + (number % 32));
    numbers_ += static_cast<char>('?' + number);
  }

  const Page& page_;
  const Context& context_;
  std::vector<std::size_t> cover_positions_;
  /// The boxes of the cover that are not among the concepts.
  ConceptList extra_;
  /// For each dimension, the elements that the page names.
  std::vector<Ids> elements_;
  std::string numbers_;
};

}  // namespace

std::string as_html(const Page& page) {
  PageData data(page);
  // With no `<`, no label can end the script element. The title is a file's name, which need not be UTF-8.
  const std::string facts = boost::replace_all_copy(
      data.facts().dump(-1, ' ', false, nlohmann::json::error_handler_t::replace), "<", "\\u003c");
  const std::size_t place = page_source.find("<!-- data -->");
  std::string html(page_source.substr(0, place));
  html.append(R"(<script type="application/json" id="facts">)").append(facts).append("</script>\n");
  html.append(R"(<script type="text/plain" id="numbers">)")
      .append(std::move(data).numbers())
      .append("</script>");
  return html.append(page_source.substr(page_source.find('\n', place)));
}

}  // namespace polyad
