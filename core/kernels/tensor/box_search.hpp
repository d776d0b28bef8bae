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

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>
#include <vector>

#include "kernels/tensor/tensor_results.hpp"
#include "search/search_cursor.hpp"
#include "support/cpu.hpp"

namespace polyad::inline kernels::inline tensor {

template <std::size_t Words>
class BoxSearch {
 public:
  BoxSearch(const Problem& problem, TensorLayout& layout, SearchCursor& cursor, Extender& extender)
      : tensor_(layout),
        problem_(problem),
        cursor_(cursor),
        anchor_(tensor_),
        results_(problem, tensor_, anchor_, extender) {}

  /// The layout has the node already.
  void enumerate_boxes(const Subcontext& node) {
    cursor_.spend(std::uint64_t{2} * node.tuple_count());
    dispatch(problem_.cpu, [&]<class Target>(Target /*target*/) {
      prepare(node);
      cursor_.children(static_cast<std::uint32_t>(anchors_.size()),
                       {NodeFeatures::Kind::kernel, node.tuple_count()}, [&](std::uint32_t k) {
                         anchor_.move_to(anchors_[k]);
                         if (const auto start = root(node.wide_cores() == 0)) visit<Target>(*start);
                       });
    });
  }

 private:
  using Members = Bits<Words>;

  struct Place {
    Offset shift;
    std::uint16_t axis;  // As a set.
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

    /// With no branch, as `wanted` is as good as random.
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

  void prepare(const Subcontext& node) {
    const auto axes = node.axes();
    tensor_.load(node);
    results_.start(node);
    excluded_ = {};
    std::size_t member_count = 0;
    for (std::size_t a = 0; a < axes.size(); ++a) {
      const Lane& lane = tensor_.lanes()[a];
      for (Local m = 0; m < axes[a].size(); ++m) {
        if (axes[a].members[m].role == Role::excluded) excluded_ |= tensor_.set(a, bit(lane.shift + m));
      }
      member_count += axes[a].size();
    }
    anchors_.clear();
    for (std::uint32_t t = 0; t < node.tuple_count(); ++t) {
      bool can_be_least = true;
      for (std::size_t a = 0; a < axes.size(); ++a)
        can_be_least &= !tensor_.is_dominated(a, axes[a].coordinates[t]);
      if (can_be_least) anchors_.push_back(t);
    }
    cells_.resize(std::max<std::size_t>(cells_.size(), node.tuple_count() + 1));
    candidates_.resize(std::max(candidates_.size(), member_count * (member_count + 1) / 2));
  }

  /// If the cores do not make a box thick, a member is of use only with a partner on another axis.
  /// Nothing if no box of the anchor is large enough.
  std::optional<Node> root(bool needs_partners) {
    const auto lanes = tensor_.lanes();
    const auto neighbourhoods = tensor_.neighbourhoods();
    const Members neighbourhood = neighbourhoods[anchor_.offset()];
    Members in;
    Members barred = excluded_;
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

  /// Those of these members that make a rectangle with the anchor and another of them. Each rectangle is seen
  /// from the earlier of its two axes.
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
  template <class Target>
  void visit(const Node& node) {
    assert(!((node.in & (node.may | node.out)) | (node.may & node.out)).any());
    assert(node.candidates.end - node.candidates.begin == node.may.size());
    cursor_.count_nodes(1, ticks_per_node);
    if ((node.out & node.candidates.with_each & decided_by_one(node.candidates.axes)).any()) return;
    if (without_lowest(node.candidates.axes) == 0) {
      results_.emit(node.in | node.may);
    } else {
      Target::run([&] { explore<Target>(node); });
    }
  }

  template <class Target>
  void explore(const Node& node) {
    const Members sure = fitting_every_box(node);
    if (!sure.any()) {
      branch<Target>(node);
    } else if (!(sure & node.out).any()) {
      Node grown = node;
      while ((sure & grown.may).any()) {
        const Candidate* chosen = grown.candidates.begin;
        while (!sure.has(chosen->place.member)) ++chosen;
        grown = join(grown, *chosen, {}, grown.candidates.begin);
      }
      visit<Target>(grown);
    }
  }

  /// The members that no two candidates on these axes can rule out together, unless one of them does alone.
  [[nodiscard]] Members decided_by_one(DimensionSet axes) const {
    const unsigned open = count(axes);
    const Members two_axes = tensor_.axis(lowest(axes) % max_arity) | tensor_.axis(highest(axes | 1U));
    return (two_axes & Members::full_if(open == 2)) | Members::full_if(open < 2);
  }

  /// Members that fit every box below the node.
  [[nodiscard]] Members fitting_every_box(const Node& node) const {
    const Members to_test = (node.may | node.out) & node.candidates.with_each;
    Members sure = to_test & decided_by_one(node.candidates.axes);
    if (node.candidates.end - node.candidates.begin <= few_candidates || !(to_test - sure).any()) return sure;
    for (unsigned a = 0; a < tensor_.lanes().size(); ++a) {
      const Lane& lane = tensor_.lanes()[a];
      const Word members = lane.of(to_test - sure);
      if (members != 0) sure |= tensor_.set(a, anchor_.covering(a, members, node.in | node.may));
    }
    return sure;
  }

  /// A child for each candidate before the last axis, without those before it, and a last child with none.
  template <class Target>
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
          visit<Target>(join(node, *next, passed, next + 1));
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

  BitTensor<Words> tensor_;
  Members excluded_;
  const Problem& problem_;
  SearchCursor& cursor_;
  Anchor<Words> anchor_;
  TensorResults<Words> results_;
  std::vector<std::uint32_t> anchors_;
  std::vector<Candidate> candidates_;
  std::vector<Cell> cells_;
};

}  // namespace polyad::inline kernels::inline tensor
