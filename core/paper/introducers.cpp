// Algorithms 1 and 2 of Kahn and Bazin, line by line and with their names. Two things are added: x ranges
// over the chosen elements only, and each concept keeps the elements that it was found for.
#include <algorithm>
#include <map>

#include "paper/algorithms.hpp"

namespace polyad::paper {
namespace {

/// A set of concepts, each with the elements that it introduces.
using Introducers = std::map<Box, Box>;

Box empty_like(Box box) {
  for (Set& set : box) set.reset();
  return box;
}

/// into ← into ∪ more.
void unite(Introducers& into, const Introducers& more) {
  for (const auto& [box, introduced] : more) {
    Box& all = into.try_emplace(box, introduced).first->second;
    for (std::size_t j = 0; j < all.size(); ++j) all[j] |= introduced[j];
  }
}

/// Counts what each slice adds to I(S_i), and what it costs.
class SliceAccount {
 public:
  SliceAccount(const Relation& context, const Introducers& found, Work& work)
      : context_(context), found_(found), work_(work), before_(now()) {}

  void close(Element x, std::size_t slice_concepts) {
    const Counters after = now();
    const Counters slice{after.introducers - before_.introducers, slice_concepts,
                         after.search_nodes - before_.search_nodes,
                         after.extension_work - before_.extension_work};
    work_.stats.slice_concepts += slice.slice_concepts;
    work_.stats.extension_work += slice.extension_work;
    if (work_.slice_stats != nullptr) work_.slice_stats->add(x, slice);
    before_ = after;
  }

 private:
  [[nodiscard]] Counters now() const {
    return {found_.size(), 0, work_.stats.search_nodes, context_.reads()};
  }

  const Relation& context_;
  const Introducers& found_;
  Work& work_;
  Counters before_;
};

// NOLINTBEGIN(readability-identifier-naming): the names are the paper's.

/// Algorithm 1: I(S_i).
Introducers IntroducerDim(const Relation& context, std::size_t i, const Selection& selection, Work& work) {
  Introducers I;
  SliceAccount account(context, I, work);
  for (Id x = 0; x < context.size(i); ++x) {
    if (!selection.chooses({i, x})) continue;
    if (work.must_stop()) break;
    Introducers C;
    for (Box& X : concepts(context.slice(i, x), work)) {
      if (work.must_stop()) break;
      X.emplace(X.begin() + static_cast<std::ptrdiff_t>(i), context.size(i));  // X_i ← ∅
      for (Id y = 0; y < context.size(i); ++y) {
        if (context.fits(X, i, y)) X[i].set(y);
      }
      C.emplace(X, empty_like(X)).first->second[i].set(x);
    }
    unite(I, C);
    account.close({i, x}, C.size());
  }
  return I;
}

/// Algorithm 2: I(C).
Introducers AllIntroducers(const Relation& context, const Selection& selection, Work& work) {
  Introducers R;
  for (std::size_t i = 0; i < context.arity(); ++i) unite(R, IntroducerDim(context, i, selection, work));
  return R;
}

// NOLINTEND(readability-identifier-naming)

Concept to_concept(const Box& box, const Box& introduced) {
  Concept found;
  for (std::size_t j = 0; j < box.size(); ++j) {
    found.components.push_back(elements_of(box[j]));
    found.introduces.push_back(elements_of(introduced[j]));
  }
  return found;
}

bool meets_constraints(const Box& box, const Selection& selection) {
  return !selection.breach([&](std::size_t j) { return box[j].count(); },
                           [&](Element element) { return box[element.dimension].test(element.id); });
}

}  // namespace

std::vector<Concept> run(const Context& context, const Selection& selection, Work& work) {
  const Relation relation(context);
  Introducers results = AllIntroducers(relation, selection, work);
  if (selection.target() == Target::concepts) {
    for (const Box& box : concepts(relation, work)) results.try_emplace(box, empty_like(box));
  }

  std::vector<Concept> selected;
  for (const auto& [box, introduced] : results) {
    if (meets_constraints(box, selection)) selected.push_back(to_concept(box, introduced));
  }
  std::ranges::sort(selected);
  return selected;
}

}  // namespace polyad::paper
