// Bron and Kerbosch's search for maximal cliques, carried over to boxes.
//
// Each box is found from its anchor, its least tuple. A node has the members that are `in` the box, those
// that `may` join it, and those that fit it but are `out`, because an earlier branch had them. The box is a
// result when nothing fits it any more. Members of one axis never rule each other out, so the last axis that
// has candidates is not branched on: whatever is left of it joins at the end.
//
// Each candidate carries what would still fit once it has joined. When another joins first, only the new
// cells of its layer can change that, and of those only one on each fibre. With three axes that is a single
// neighbourhood.
#pragma once

#include "kernels/tensor/tensor_results.hpp"

namespace polyad::kernels::POLYAD_CPU {

template <std::size_t Words>
class BoxSearch {
 public:
  BoxSearch(const Problem& problem, const BitTensor<Words>& tensor, Anchor<Words>& anchor,
            SearchCursor& cursor, TensorResults<Words>& results)
      : problem_(problem), tensor_(tensor), anchor_(anchor), cursor_(cursor), results_(results) {}

  /// It must be called after each load of the tensor.
  void prepare() {
    const Subcontext& node = tensor_.node();
    const auto axes = node.axes();
    PerDimension<Word> dominated;
    std::size_t member_count = 0;
    for (std::size_t a = 0; a < axes.size(); ++a) {
      dominated[a] = find_dominated(a);
      member_count += axes[a].size();
    }
    anchors_.clear();
    for (std::uint32_t t = 0; t < node.tuple_count(); ++t) {
      Word is_dominated = 0;
      for (std::size_t a = 0; a < axes.size(); ++a)
        is_dominated |= dominated[a] & bit(axes[a].coordinates[t]);
      if (is_dominated == 0) anchors_.push_back(t);
    }
    // In a nearly full tensor, the anchors near the first corner have most of the work. They go last, where a
    // sample of very many children looks for heavy ones.
    const auto is_far = [&](std::uint32_t t) {
      return std::ranges::any_of(axes, [&](const Axis& axis) { return axis.coordinates[t] > 2; });
    };
    if (anchors_.size() > 256) std::ranges::stable_partition(anchors_, is_far);
    cells_.resize(std::max<std::size_t>(cells_.size(), node.tuple_count() + 1));
    candidates_.resize(std::max(candidates_.size(), member_count * (member_count + 1) / 2));
  }

  void enumerate_boxes() {
    const Subcontext& node = tensor_.node();
    cursor_.children(static_cast<std::uint32_t>(anchors_.size()),
                     {NodeFeatures::Kind::kernel, node.tuple_count()},
                     [&](std::uint32_t k) { search_from(anchors_[k]); });
  }

 private:
  using Members = Bits<Words>;

  struct Place {
    Offset shift;
    std::uint16_t axis;  // It is a set of one axis.
    std::uint16_t member;
  };
  struct Candidate {
    Members fitting;
    Place place;
  };

  /// A cell of the box that shares three coordinates or more with the anchor. Moved to the layers of two
  /// other members, such cells still meet every fibre.
  struct Cell {
    Offset offset;
    DimensionSet moved;  // The axes on which it differs from the anchor.
  };

  /// A list of candidates, axis by axis. The memory after it is free.
  struct Candidates {
    Members with_each = Members::full();  // What fits after any one of them has joined.
    Candidate* begin;
    Candidate* end;
    DimensionSet axes = 0;

    explicit Candidates(Candidate* memory) : begin(memory), end(memory) {}

    /// Appends without a branch, since `wanted` is as good as random.
    void append_if(bool wanted, const Members& fitting, Place place) {
      end->fitting = fitting;
      end->place = place;
      end += wanted;
      axes |= place.axis * DimensionSet{wanted};
      with_each &= fitting | Members::full_if(!wanted);
    }
  };

  struct Node {
    Members in;
    Members may;
    Members out;
    Candidates candidates;
    Cell* cells_end;
  };

  static constexpr std::uint64_t ticks_per_node = 5;
  /// Below so few candidates, visiting their boxes is cheaper than proving that some are not maximal.
  static constexpr std::ptrdiff_t few_candidates = 8;

  /// The members of an axis whose layer lies inside that of an earlier member. None of them is the first
  /// member of a result.
  [[nodiscard]] Word find_dominated(std::size_t a) const {
    const Axis& axis = tensor_.node().axes()[a];
    std::array<Word, word_bits> covering;
    std::fill_n(covering.begin(), axis.size(), all_ones);
    Word dominated = 0;
    // A sample of the tuples mostly shows that there is none.
    for (const std::uint32_t step : {11, 1}) {
      for (std::uint32_t t = 0; t < axis.coordinates.size(); t += step)
        covering[axis.coordinates[t]] &= tensor_.on_axis(a, tensor_.neighbourhood_of(t));
      dominated = 0;
      for (Local m = 0; m < axis.size(); ++m) dominated |= Word{(covering[m] & (bit(m) - 1)) != 0} << m;
      if (dominated == 0) break;
    }
    return dominated;
  }

  [[gnu::flatten]] void search_from(std::uint32_t tuple) {
    anchor_.move_to(tuple);
    if (const auto start = root(tensor_.node().wide_cores() == 0)) visit(*start);
  }

  /// Gives the first node of the anchor, or nothing if none of its boxes is large enough. If the cores do not
  /// make a box thick, a member is of use only with a partner on another axis.
  std::optional<Node> root(bool needs_partners) {
    const auto lanes = tensor_.lanes();
    const auto neighbourhoods = tensor_.neighbourhoods();
    const Members neighbourhood = neighbourhoods[anchor_.offset()];
    Members in;
    Members barred = tensor_.excluded();
    for (std::size_t a = 0; a < lanes.size(); ++a) {
      in |= tensor_.set(a, bit(anchor_.member(a)));
      barred |= tensor_.set(a, (bit(anchor_.member(a)) - 1) & lanes[a].mask);
    }
    Members may = neighbourhood - barred - in;
    if (results_.too_small(in | may)) return std::nullopt;
    if (needs_partners) {
      may = partners_among(may);
      if (!may.any() || results_.too_small(in | may)) return std::nullopt;
    }

    Candidates candidates(candidates_.data());
    for (std::size_t k = 0, a = fullest_axis(may); k < lanes.size() && may.any(); ++k) {
      a = a + 1 < lanes.size() ? a + 1 : 0;
      for (const unsigned member : Ones(lanes[a].of(may))) {
        const Place place{anchor_.shift(a, member), static_cast<std::uint16_t>(only(a)),
                          static_cast<std::uint16_t>((lanes[a].word * word_bits) + member)};
        candidates.append_if(true, neighbourhoods[anchor_.offset() + place.shift], place);
      }
    }
    cells_.front() = {anchor_.offset(), 0};
    return Node{in, may, neighbourhood & barred, candidates, &cells_[1]};
  }

  /// Keeps the members that make a rectangle with the anchor and another of them. Each rectangle is seen from
  /// the earlier of its two axes.
  [[nodiscard]] Members partners_among(Members members) const {
    const auto neighbourhoods = tensor_.neighbourhoods();
    Members partners;
    for (std::size_t a = 0; a + 1 < tensor_.lanes().size(); ++a) {
      const Word on_axis = tensor_.lanes()[a].of(members);
      members = members - tensor_.axis(a);
      Word paired = 0;
      for (const unsigned member : Ones(on_axis)) {
        const Members across = neighbourhoods[anchor_.offset() + anchor_.shift(a, member)] & members;
        paired |= Word{across.any()} << member;
        partners |= across;
      }
      partners |= tensor_.set(a, paired);
    }
    return partners;
  }

  [[nodiscard]] std::size_t fullest_axis(const Members& members) const {
    std::size_t most = 0;
    for (std::size_t a = 0; a < tensor_.lanes().size(); ++a)
      most = std::max(most, (count(tensor_.lanes()[a].of(members)) * max_arity) + a);
    return most % max_arity;
  }

  /// The node in which `chosen` has joined the box and `passed` are out. Its candidates are among those from
  /// `rest` on.
  [[nodiscard]] Node join(const Node& node, const Candidate& chosen, const Members& passed,
                          const Candidate* rest) const {
    const Members member = Members::of(chosen.place.member);
    const Members may = (node.may - passed - member) & chosen.fitting;
    const auto neighbourhoods = tensor_.neighbourhoods();
    const auto neighbourhood_in_layer = [&](Cell cell, Place place) {
      return neighbourhoods[cell.offset + (place.shift * Offset{(cell.moved & place.axis) == 0})];
    };
    Cell* cells_end = node.cells_end;
    const auto keep = [&](Cell cell) {
      *cells_end = cell;
      cells_end += count(cell.moved) + 3 <= tensor_.lanes().size();
    };

    const Cell corner{anchor_.offset() + chosen.place.shift, chosen.place.axis};
    Candidates candidates(node.candidates.end);
    for (const Candidate& old : std::span<const Candidate>(rest, node.candidates.end)) {
      const bool fits = may.has(old.place.member);
      candidates.append_if(fits, old.fitting & neighbourhood_in_layer(corner, old.place), old.place);
    }
    keep(corner);

    for (const Cell old : std::span<const Cell>(&cells_[1], node.cells_end)) {
      if ((old.moved & chosen.place.axis) != 0) continue;
      const Cell cell{old.offset + chosen.place.shift, old.moved | chosen.place.axis};
      for (Candidate& candidate : std::span(candidates.begin, candidates.end)) {
        candidate.fitting &= neighbourhood_in_layer(cell, candidate.place);
        candidates.with_each &= candidate.fitting;
      }
      keep(cell);
    }
    return {node.in | member, may, (node.out | passed) & chosen.fitting, candidates, cells_end};
  }

  /// Emits the box of a node, unless it has to branch.
  void visit(const Node& node) {
    assert(!((node.in & (node.may | node.out)) | (node.may & node.out)).any());
    assert(node.candidates.end - node.candidates.begin == node.may.size());
    cursor_.count_nodes(1, ticks_per_node);
    if ((node.out & node.candidates.with_each & decided_by_one(node.candidates.axes)).any()) return;
    if (without_lowest(node.candidates.axes) == 0) {
      results_.emit(node.in | node.may);
    } else {
      explore(node);
    }
  }

  [[gnu::flatten, gnu::noinline]] void explore(const Node& node) {
    if (results_.too_large(node.in) || !results_.may_cover_enough(node.in | node.may)) return;
    const Members sure = fitting_every_box(node);
    if (!sure.any()) {
      branch(node);
    } else if (!(sure & node.out).any()) {
      Node grown = node;
      while ((sure & grown.may).any()) {
        const Candidate* chosen = grown.candidates.begin;
        while (!sure.has(chosen->place.member)) ++chosen;
        grown = join(grown, *chosen, {}, grown.candidates.begin);
      }
      visit(grown);
    }
  }

  /// The members that no two candidates on these axes can rule out together, unless one of them does alone.
  [[nodiscard]] Members decided_by_one(DimensionSet axes) const {
    const unsigned open = count(axes);
    const Members two_axes = tensor_.axis(lowest(axes) % max_arity) | tensor_.axis(highest(axes | 1U));
    return (two_axes & Members::full_if(open == 2)) | Members::full_if(open < 2);
  }

  /// The members that fit every box below the node.
  [[nodiscard]] Members fitting_every_box(const Node& node) const {
    const Members to_test = (node.may | node.out) & node.candidates.with_each;
    Members sure = to_test & decided_by_one(node.candidates.axes);
    if (node.candidates.end - node.candidates.begin <= few_candidates || !(to_test - sure).any()) return sure;
    for (unsigned a = 0; a < tensor_.lanes().size(); ++a) {
      const Lane& lane = tensor_.lanes()[a];
      const Word members = lane.of(to_test - sure);
      if (members != 0) sure |= tensor_.set(a, anchor_.covering(a, members, node.in, node.in | node.may));
    }
    return sure;
  }

  /// Each candidate before the last axis gives a child, which lacks the candidates before it. A last child
  /// lacks them all.
  void branch(const Node& node) {
    const Candidate* const first = node.candidates.begin;
    const Candidate* last = node.candidates.end;
    const DimensionSet last_axis = last[-1].place.axis;
    Members with_last = Members::full();
    for (; last[-1].place.axis == last_axis; --last) with_last &= last[-1].fitting;

    const DimensionSet wanting = results_.short_axes(node.in);
    Members passed;
    const Candidate* next = first;
    const auto visit_child = [&](std::uint32_t child) {
      for (; next < first + child; ++next) passed |= Members::of(next->place.member);
      if (next != last) {
        if (results_.short_axes(node.in | ((node.may - passed) & next->fitting), wanting) == 0)
          visit(join(node, *next, passed, next + 1));
        passed |= Members::of(next++->place.member);
      } else if (!((node.out | passed) & with_last).any()) {
        results_.emit((node.in | node.may) - passed);
      }
    };

    const auto choices = static_cast<std::uint32_t>(last - first);
    const NodeFeatures features{NodeFeatures::Kind::boxes,
                                static_cast<std::uint32_t>(node.candidates.end - first), choices};
    if (2 * choices > problem_.tuning.unsplit_choices) {
      cursor_.children(choices + 1, features, visit_child);
    } else if (cursor_.enters_leaf(features)) {
      for (std::uint32_t child = 0; child <= choices; ++child) visit_child(child);
    }
  }

  const Problem& problem_;
  const BitTensor<Words>& tensor_;
  Anchor<Words>& anchor_;
  SearchCursor& cursor_;
  TensorResults<Words>& results_;
  std::vector<std::uint32_t> anchors_;
  std::vector<Candidate> candidates_;
  std::vector<Cell> cells_;
};

}  // namespace polyad::kernels::POLYAD_CPU
