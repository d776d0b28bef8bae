#include "tests/support/definitions.hpp"

#include <algorithm>
#include <set>

#include <fmt/ranges.h>

#include "tests/support/models.hpp"

namespace polyad {

std::ostream& operator<<(std::ostream& out, const Concept& found) {
  return out << fmt::format("{} introducing {}", found.components, found.introduces);
}

namespace tests {
namespace {

using Components = std::vector<Ids>;

bool lies_inside(const std::set<Ids>& relation, const Components& box, Ids& prefix) {
  if (prefix.size() == box.size()) return relation.contains(prefix);
  return std::ranges::all_of(box[prefix.size()], [&](Id element) {
    prefix.push_back(element);
    const bool inside = lies_inside(relation, box, prefix);
    prefix.pop_back();
    return inside;
  });
}

bool is_concept(const Context& context, const std::set<Ids>& relation, const Components& box) {
  Ids prefix;
  if (!lies_inside(relation, box, prefix)) return false;
  for (std::size_t i = 0; i < box.size(); ++i) {
    Components layer = box;
    for (Id x = 0; x < context.dimension(i).size(); ++x) {
      layer[i] = {x};
      if (!std::ranges::binary_search(box[i], x) && lies_inside(relation, layer, prefix)) return false;
    }
  }
  return true;
}

/// The box with the elements, of all dimensions in a row, whose bits are set.
Components box_of(const Context& context, std::uint64_t bits) {
  Components box(context.arity());
  for (std::size_t i = 0; i < box.size(); ++i) {
    for (Id x = 0; x < context.dimension(i).size(); ++x, bits /= 2) {
      if (bits % 2 == 1) box[i].push_back(x);
    }
  }
  return box;
}

bool has_maximal_width(const Concepts& all, const Concept& found, Element x) {
  return std::ranges::none_of(all, [&](const Concept& other) {
    bool wider = &other != &found && std::ranges::binary_search(other.components[x.dimension], x.id);
    for (std::size_t j = 0; j < found.components.size() && wider; ++j) {
      wider = j == x.dimension || std::ranges::includes(other.components[j], found.components[j]);
    }
    return wider;
  });
}

}  // namespace

Concepts concepts_by_definition(const Context& context) {
  std::set<Ids> relation;
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    relation.emplace(context.tuple(t).begin(), context.tuple(t).end());
  }
  std::uint64_t boxes = 1;
  for (const Dimension& dimension : context.dimensions()) boxes <<= dimension.size();

  Concepts all;
  for (std::uint64_t bits = 0; bits < boxes; ++bits) {
    const Components box = box_of(context, bits);
    if (is_concept(context, relation, box)) all.push_back({box, Components(box.size())});
  }
  for (Concept& found : all) {
    for (std::size_t i = 0; i < context.arity(); ++i) {
      std::ranges::copy_if(found.components[i], std::back_inserter(found.introduces[i]),
                           [&](Id x) { return has_maximal_width(all, found, {i, x}); });
    }
  }
  std::ranges::sort(all);
  return all;
}

Concepts constrained(Concepts all, const Query& query) {
  const Constraints& given = query.constraints;
  std::erase_if(all, [&](const Concept& found) {
    std::uint64_t area = 1;
    for (std::size_t i = 0; i < found.components.size(); ++i) {
      const std::size_t size = found.components[i].size();
      if (!given.min_size.empty() && size < given.min_size[i % given.min_size.size()]) return true;
      if (!given.max_size.empty() && size > given.max_size[i % given.max_size.size()]) return true;
      area *= size;
    }
    const auto holds = [&](Element x) { return std::ranges::count(found.components[x.dimension], x.id) > 0; };
    return area < given.min_area || area > given.max_area.value_or(area) ||
           !std::ranges::all_of(given.containing, holds) || std::ranges::any_of(given.excluding, holds);
  });
  return all;
}

Concepts chosen_introducers(Concepts all, const Query& query) {
  const auto is_chosen = [&](Element x) {
    return (query.dimensions.empty() && query.elements.empty()) ||
           std::ranges::count(query.dimensions, x.dimension) > 0 || std::ranges::count(query.elements, x) > 0;
  };
  for (Concept& found : all) {
    for (std::size_t i = 0; i < found.introduces.size(); ++i) {
      std::erase_if(found.introduces[i], [&](Id x) { return !is_chosen({i, x}); });
    }
  }
  std::erase_if(all, [](const Concept& found) { return std::ranges::all_of(found.introduces, &Ids::empty); });
  return constrained(std::move(all), query);
}

Context tiny_context(Random& random) {
  generate::Shape shape(between(random, 2, 5), 1);
  for (std::size_t more = between(random, 0, 12 - shape.size()); more > 0; --more) {
    ++shape[random() % shape.size()];
  }
  const double density = static_cast<double>(between(random, 0, 10)) / 10;
  return generate::uniform(shape, density, random());
}

Constraints any_constraints(const Context& context, Random& random) {
  Constraints constraints;
  const auto sometimes = [&] { return random() % 3 == 0; };
  const auto any_element = [&] {
    const auto tuple = context.tuple(random() % context.tuple_count());
    const std::size_t i = random() % context.arity();
    return Element{i, tuple[i]};
  };
  const bool has_least = sometimes();
  const bool has_most = sometimes();
  for (const Dimension& dimension : context.dimensions()) {
    if (has_least) constraints.min_size.push_back(between(random, 0, 2));
    if (has_most) constraints.max_size.push_back(sometimes() ? between(random, 1, 4) : dimension.size());
  }
  if (sometimes()) constraints.min_area = between(random, 1, std::size_t{2} << (random() % 5));
  if (sometimes()) constraints.max_area = between(random, 0, 40);
  while (context.tuple_count() > 0 && sometimes()) constraints.containing.push_back(any_element());
  while (context.tuple_count() > 0 && sometimes()) constraints.excluding.push_back(any_element());
  return constraints;
}

Query any_selection(const Context& context, Random& random) {
  Query query;
  const bool chooses = random() % 2 == 0;
  const bool bounds = random() % 2 == 0;
  for (std::size_t i = 0; i < context.arity(); ++i) {
    if (bounds) query.constraints.min_size.push_back(random() % 2 * between(random, 1, 3));
    if (chooses && random() % 4 == 0) query.dimensions.push_back(i);
    while (chooses && random() % 2 == 0) {
      query.elements.push_back({i, static_cast<Id>(random() % context.dimension(i).size())});
    }
  }
  return query;
}

}  // namespace tests
}  // namespace polyad
