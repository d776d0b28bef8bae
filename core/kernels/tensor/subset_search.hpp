// The maximal boxes of a tensor with a few axes, smallest sides first.
//
// Each axis in turn is taken to have the first side of the box, in the SideOrder. Its subsets are grown one
// member at a time, by intersecting their layers. Every other side must then come later in the order, which
// gives it a least size, so the subsets stay tiny. The same goes for the axes that remain, until two are
// left to a SquareSearch. Each box has one order of its sides, and so is found once.
//
// A large box would cost 2 to the power of its side. So the intersection loses the rows and columns that are
// too short, and a subset takes in every member that has all the rest. If it may not, no box is left.
#pragma once

#include "kernels/tensor/side_order.hpp"
#include "kernels/tensor/square_search.hpp"

namespace polyad::kernels::POLYAD_CPU {

template <std::size_t Words>
class SubsetSearch {
 public:
  SubsetSearch(const Problem& problem, const BitTensor<Words>& tensor, SearchCursor& cursor,
               Extender& extender, TensorResults<Words>& results)
      : square_search_(problem, tensor, cursor, extender, results),
        problem_(problem),
        tensor_(tensor),
        cursor_(cursor),
        extender_(extender),
        results_(results) {}

  /// It must be called after each load of the tensor. No axis may have more members than a Set holds.
  void prepare() {
    const Subcontext& node = tensor_.node();
    order_.start(node.axes());
    Level& top = levels_.front();
    top.open = static_cast<DimensionSet>(low_bits(node.axes().size()));
    top.cells.assign(1, 0);
    for (std::size_t a = 0; a < node.axes().size(); ++a) {
      top.least[a] = static_cast<std::uint8_t>(
          std::min(least_members(problem_.selection, node, node.axes()[a]), std::size_t{word_bits} + 1));
      fibres_[a].clear();
    }
  }

  void enumerate_boxes() { choose_axis(0); }

 private:
  using Members = Bits<Words>;
  using Set = AxisSet<Words>;
  using Square = BitSquare<Set>;
  using Sizes = PerDimension<std::uint8_t>;

  /// The choice of one side.
  struct Level {
    // These four are what the levels above have left to this one.
    Members chosen;
    DimensionSet open = 0;
    Sizes least{};
    RawVector<Offset> cells;  // The product of the chosen sides.

    // A layer of the axis is a square for each cell of the inner axes, which are the rest of the open ones.
    std::size_t axis = 0;
    std::size_t rows = 0;
    std::size_t columns = 0;
    DimensionSet inner = 0;
    unsigned width = 0;
    RawVector<Offset> inner_cells;
    RawVector<Square> layers;
    /// For each of those cells and each column, a square with a lane for each member of the axis.
    RawVector<Square> transposed;
    RawVector<Square> stack;

    [[nodiscard]] Square* at(RawVector<Square>& squares, std::size_t k) const {
      return &squares[k * inner_cells.size()];
    }
  };

  [[nodiscard]] const Axis& axis(std::size_t a) const { return tensor_.node().axes()[a]; }
  [[nodiscard]] Offset stride(std::size_t a) const { return tensor_.lanes()[a].stride; }
  [[nodiscard]] Set allowed(std::size_t a) const {
    return static_cast<Set>(tensor_.on_axis(a, ~tensor_.excluded()));
  }

  /// Lists the cells of the product of some cells and one more side.
  void multiply(std::span<const Offset> cells, std::size_t a, Word side, RawVector<Offset>& product) const {
    product.resize(cells.size() * count(side));
    std::size_t next = 0;
    for (const unsigned member : Ones(side)) {
      for (const Offset cell : cells) product[next++] = cell + (stride(a) * static_cast<Offset>(member));
    }
  }

  void choose_axis(std::size_t depth) {
    Level& level = levels_[depth];
    const auto choices = static_cast<std::uint32_t>(tensor_.lanes().size());
    cursor_.children(
        choices,
        {NodeFeatures::Kind::kernel, tensor_.node().tuple_count(),
         static_cast<std::uint32_t>(level.cells.size())},
        [&](std::uint32_t a) {
          if (!has(level.open, a) || level.least[a] > axis(a).size()) return;
          lay_out(level, a);
          if (level.inner == 0)
            square_search_.start({a, level.rows, level.columns, level.chosen, level.transposed.data()});
          if (const auto least = least_sizes(level, 1)) branch(depth, 0, allowed(a), 0, *least, [] {});
        });
  }

  /// The two longest of the other axes span the squares.
  void lay_out(Level& level, std::size_t a) {
    level.axis = a;
    level.inner = level.open & ~only(a);
    for (std::size_t* const longest : {&level.rows, &level.columns}) {
      *longest = lowest(level.inner);
      for (const unsigned b : Ones(level.inner))
        *longest = axis(b).size() >= axis(*longest).size() ? b : *longest;
      level.inner &= ~only(*longest);
    }
    level.width = axis(level.columns).size();
    level.inner_cells.assign(1, 0);
    for (const unsigned b : Ones(level.inner))
      multiply(RawVector<Offset>(level.inner_cells), b, allowed(b), level.inner_cells);
    level.layers.resize(axis(a).size() * level.inner_cells.size());
    level.stack.resize(std::max(level.stack.size(), 2 * (axis(a).size() + 1) * level.inner_cells.size()));

    const std::span<const Set> fibres = fibres_along(level.rows);
    const Offset column_step = fibre_at(level.rows, stride(level.columns));
    level.transposed.assign(level.inner_cells.size() * level.width, Square{});
    std::array<Set, Square::side> whole{};
    for (const unsigned c : Ones(allowed(level.columns))) whole[c] = allowed(level.rows);
    const Offset member_step = fibre_at(level.rows, stride(a));
    for (std::size_t s = 0; s < level.inner_cells.size(); ++s) {
      for (Local member = 0; member < axis(a).size(); ++member)
        level.at(level.layers, member)[s].columns = whole;
      for (const Offset cell : level.cells) {
        const Set* first = &fibres[fibre_at(level.rows, cell + level.inner_cells[s])];
        for (Local member = 0; member < axis(a).size(); ++member, first += member_step) {
          Square& layer = level.at(level.layers, member)[s];
          for (unsigned c = 0; c < level.width; ++c)
            level.transposed[(s * level.width) + c].columns[member] = layer.columns[c] &=
                first[std::ptrdiff_t{column_step} * c];
        }
      }
    }
    cursor_.spend(4 + (level.layers.size() * level.cells.size() * level.width / 8));
  }

  /// Numbers the fibres along an axis, from their first cells.
  [[nodiscard]] Offset fibre_at(std::size_t a, Offset cell) const {
    return (cell / (stride(a) * static_cast<Offset>(axis(a).size())) * stride(a)) + (cell % stride(a));
  }

  std::span<const Set> fibres_along(std::size_t a) {
    if (!fibres_[a].empty()) return fibres_[a];
    const Subcontext& node = tensor_.node();
    fibres_[a].resize(tensor_.cell_count() / axis(a).size());
    const std::span<const std::uint32_t> numbers = tensor_.number_fibres(a);
    for (std::uint32_t t = 0; t < node.tuple_count(); ++t)
      fibres_[a][numbers[t]] |= static_cast<Set>(bit(axis(a).coordinates[t]));
    return fibres_[a];
  }

  /// The first child has the boxes whose side is the subset itself, and each of the others adds a later
  /// member. The subset's intersection is at this place of the stack, and a child needs the least sizes.
  void branch(std::size_t depth, Set subset, Set later, std::size_t place, const Sizes& least,
              const auto& search_own) {
    Level& level = levels_[depth];
    cursor_.children(1 + count(later),
                     {NodeFeatures::Kind::boxes, count(later), 1U << std::min(count(subset), 16U)},
                     [&, passed = 1U](std::uint32_t k) mutable {
                       if (k == 0) return search_own();
                       for (; passed < k; ++passed) later = static_cast<Set>(without_lowest(later));
                       const Square* const layer = level.at(level.layers, lowest(later));
                       Square* const common = level.at(level.stack, place + 1);
                       const Square* const before = subset != 0 ? level.at(level.stack, place) : layer;
                       for (std::size_t s = 0; s < level.inner_cells.size(); ++s)
                         common[s].assign_intersection(before[s], layer[s], level.width);
                       const Set rows = peel(level, least, common, common);
                       if (rows == 0) return;
                       grow(depth, static_cast<Set>(subset | bit(lowest(later))),
                            static_cast<Set>(without_lowest(later)), place + 1, least, rows);
                     });
  }

  [[gnu::noinline]] void grow(std::size_t depth, Set subset, Set later, std::size_t place, Sizes least,
                              Set rows) {
    Level& level = levels_[depth];
    Square* const common = level.at(level.stack, place);
    while (rows != 0) {
      const Set closure = close(level, subset, common);
      if (closure == subset) break;
      const auto raised =
          (closure & ~subset & ~later) == 0 ? least_sizes(level, count(closure)) : std::nullopt;
      if (!raised) return;
      subset = closure;
      least = *raised;
      rows = peel(level, least, common, common);
    }
    later &= static_cast<Set>(~subset);
    if (rows == 0 || count(subset | later) < level.least[level.axis] ||
        (results_.is_capped() && is_too_large(level, subset, least)))
      return;

    const auto search_own = [&] { search_with_side(depth, subset, least, common, rows); };
    const auto larger = later != 0 ? least_sizes(level, count(subset) + 1) : std::nullopt;
    if (larger && peel(level, *larger, common, level.at(level.stack, place + 1)) != 0) {
      branch(depth, subset, later, place + 1, *larger, search_own);
    } else {
      search_own();
    }
  }

  /// Whether every box is too large that has this side, and at least these sizes on the axes that are still
  /// open.
  [[nodiscard]] bool is_too_large(const Level& level, Set side, const Sizes& least) const {
    Members box = level.chosen | tensor_.members(level.axis, side);
    for (const unsigned b : Ones(level.open & ~only(level.axis)))
      box |= tensor_.members(b, low_bits(least[b]));
    return results_.too_large(box);
  }

  /// The least sizes of the sides that come after one of this size. There are none if an axis is too short
  /// for its own.
  [[nodiscard]] std::optional<Sizes> least_sizes(const Level& level, unsigned size) const {
    size = std::max<unsigned>(size, level.least[level.axis]);
    // The index has the thin boxes.
    const bool is_thin =
        level.inner == 0 && size * level.cells.size() == 1 && tensor_.node().wide_cores() == 0;
    Sizes least{};
    for (const unsigned b : Ones(level.open & ~only(level.axis))) {
      least[b] = static_cast<std::uint8_t>(
          std::max({unsigned{level.least[b]}, order_.least_after(level.axis, size, b), is_thin ? 2U : 1U}));
      if (least[b] > axis(b).size()) return std::nullopt;
    }
    return least;
  }

  /// Drops the rows and columns of a layer that are too short. Returns the rows that are left, or none if too
  /// little is.
  [[gnu::always_inline]] Set peel(const Level& level, const Sizes& least, const Square* from, Square* to) {
    cursor_.spend(4 * level.inner_cells.size());
    Set rows = 0;
    std::size_t squares = 0;
    for (std::size_t s = 0; s < level.inner_cells.size(); ++s) {
      const Set left = from[s].long_rows(least[level.rows], least[level.columns], level.width);
      if (left == 0 && level.inner == 0) return 0;
      to[s].assign_part(from[s], left, least[level.rows], level.width);
      rows |= left;
      squares += left != 0;
    }
    for (const unsigned b : Ones(level.inner)) squares /= least[b];
    return squares > 0 ? rows : Set{0};
  }

  /// The members that have all these squares. After a few columns that is the subset alone, as a rule.
  [[nodiscard]] Set close(const Level& level, Set subset, const Square* common) const {
    auto closure = static_cast<Set>(all_ones);
    for (std::size_t s = 0; s < level.inner_cells.size(); ++s) {
      for (const unsigned c : Ones(common[s].sharing(static_cast<Set>(all_ones), 1, level.width))) {
        closure &=
            level.transposed[(s * level.width) + c].holding(common[s].columns[c], axis(level.axis).size());
        if (closure == subset) return subset;
      }
    }
    return closure;
  }

  void search_with_side(std::size_t depth, Set side, const Sizes& least, const Square* common, Set rows) {
    const Level& level = levels_[depth];
    const DimensionSet must_be_wide = extender_.rule().must_be_wide() & ~tensor_.node().wide_cores();
    if (count(side) < level.least[level.axis] ||
        (count(side) == 1 && has(must_be_wide, axis(level.axis).dimension)))
      return;

    Level& below = levels_[depth + 1];
    multiply(level.cells, level.axis, side, below.cells);
    if (level.inner == 0) {
      square_search_.enumerate_square(
          {common, rows, least[level.rows], least[level.columns], side, below.cells});
      return;
    }
    below.open = level.open & ~only(level.axis);
    below.chosen = level.chosen | tensor_.members(level.axis, side);
    below.least = least;
    choose_axis(depth + 1);
  }

  SquareSearch<Words> square_search_;
  SideOrder order_;
  PerDimension<Level> levels_;
  PerDimension<std::vector<Set>> fibres_;  // The fibres along an axis are listed when they are first needed.

  const Problem& problem_;
  const BitTensor<Words>& tensor_;
  SearchCursor& cursor_;
  Extender& extender_;
  TensorResults<Words>& results_;
};

}  // namespace polyad::kernels::POLYAD_CPU
