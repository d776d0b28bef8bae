// The concepts of a node with two axes, by Kuznetsov's Close-by-One. A node of its tree is a concept. A
// child adds one candidate column and takes the closure, and the candidates before that one are forbidden in
// it, so each concept is reached once.
//
// The nodes shrink on the way down, and change their form twice. Here they are sparse, and are tables of
// lists. TallSearch goes on in a matrix of bits, and WindowSearch in the lanes of vectors.
#pragma once

#include "kernels/matrix/tall_search.hpp"

namespace polyad::kernels::POLYAD_CPU {

class MatrixKernel final : public BitKernel {
 public:
  MatrixKernel(const Problem& problem, SearchCursor& cursor, Extender& extender)
      : problem_(problem),
        cursor_(cursor),
        extender_(extender),
        results_(problem, extender),
        window_search_(problem, cursor, extender, results_),
        tall_search_(problem, matrix_, cursor, extender, results_, window_search_),
        trimmer_(problem.tuning.high_degree_length) {}

  bool load(const Subcontext& node) override {
    const auto axes = node.axes();
    if (axes.size() != 2 || (axes[0].has_excluded() && axes[1].has_excluded())) return false;
    const bool first_is_rows =
        axes[1].has_excluded() ||
        (!axes[0].has_excluded() && cost_as_rows(axes[0], axes[1]) <= cost_as_rows(axes[1], axes[0]));
    const Axis& rows = axes[first_is_rows ? 0 : 1];
    const Axis& columns = axes[first_is_rows ? 1 : 0];
    results_.start(node, rows, columns);
    projector_.start(columns.size(), results_.least_rows(), results_.least_columns());
    while (ranks_.size() < columns.size()) ranks_.push_back(static_cast<std::uint32_t>(ranks_.size()));
    has_signatures_ = std::ranges::any_of(node.signatures(), std::identity());

    build(levels_.front(), node.tuple_count(), [&](Level& root) {
      whole_rows_.assign(rows.size(), rows.coordinates,
                         [&](std::uint32_t t) { return Entry{columns.coordinates[t], t}; });
      views_.clear();
      for (Local row = 0; row < rows.size(); ++row) views_.push_back({whole_rows_[row], true});
      const auto origin_of = [&](Local column) {
        return Projector::Origin{column, columns.members[column].role == Role::excluded};
      };
      root.table.rows.resize(rows.size());
      std::iota(root.table.rows.begin(), root.table.rows.end(), 0);
      return projector_.project(views_, origin_of, root.table);
    });
    return true;
  }

  void search() override {
    if (levels_.front()->is_viable) explore(0);
  }

  void release() override { levels_.front().release(); }

 private:
  struct Level {
    Table table;
    bool is_viable = false;
    std::size_t tuples_read = 0;
    /// The rows of all columns, one column after another, and where each column ends. A dense table has
    /// neither.
    RawVector<std::uint32_t> occurrences;
    RawVector<std::uint32_t> ends;
  };

  /// The tuples that the children of the root read. A greatest size prunes far sooner on the columns.
  [[nodiscard]] std::uint64_t cost_as_rows(const Axis& rows, const Axis& columns) const {
    std::uint64_t cost = 0;
    for (const Member& member : rows.members) cost += std::uint64_t{member.support} * member.support;
    const Selection& selection = problem_.selection;
    return selection.most_size(columns.dimension) < selection.most_size(rows.dimension) ? cost / 4 : cost;
  }

  [[nodiscard]] bool is_dense(const Table& table) const {
    return table.first_candidate < table.first_own &&
           std::size_t{table.height()} * table.width() <=
               problem_.tuning.matrix_cells_per_tuple * table.tuple_count();
  }

  /// `project` fills in the table, and returns whether it has a concept.
  void build(NodeData<Level>& data, std::size_t tuples, const auto& project) {
    data.build(cursor_, tuples, [&](Level& level) {
      level.is_viable = project(level);
      level.tuples_read = projector_.tuples_read();
      if (level.is_viable && !is_dense(level.table)) list_occurrences(level);
    });
    if (data.is_shared()) {
      free_memory_of(whole_rows_, views_);
      trimmer_ = FibreTrimmer(trimmer_.high_degree_length());
    }
    if (data->is_viable && is_dense(data->table))
      matrix_.load(data->table,
                   has_signatures_ ? results_.node().signatures() : std::span<const Signature>());
  }

  void list_occurrences(Level& level) const {
    Table& table = level.table;
    if (table.first_candidate == table.first_own) return;
    level.ends.resize(table.width());
    level.occurrences.resize(table.tuple_count());
    for (std::uint32_t place = 0, end = 0; place < table.width(); ++place)
      level.ends[place] = std::exchange(end, end + table.columns[place].support);
    for (std::uint32_t row = 0; row < table.height(); ++row) {
      const std::span entries(table.entries.data() + table.starts[row], table.entries_of(row).size());
      for (const Entry entry : entries) level.occurrences[level.ends[entry.member]++] = row;
      if (entries.size() >= trimmer_.high_degree_length()) std::ranges::sort(entries, {}, &Entry::member);
    }
  }

  void explore(std::size_t depth) {
    const Table& table = levels_[depth]->table;
    const std::uint32_t candidates = table.first_own - table.first_candidate;
    if (is_dense(table)) {
      tall_search_.enumerate_matrix();
    } else if (candidates == 0) {
      emit(table);
    } else {
      if (levels_.size() == depth + 1) levels_.emplace_back();
      cursor_.children(candidates + 1, {NodeFeatures::Kind::lists, table.tuple_count()},
                       [&](std::uint32_t k) {
                         k == candidates ? emit(table) : descend(depth, table.first_candidate + k);
                       });
    }
  }

  void descend(std::size_t depth, std::uint32_t pivot) {
    const Level& parent = *levels_[depth];
    const Table& table = parent.table;
    const std::uint32_t height = table.columns[pivot].support;
    const std::span rows(parent.occurrences.data() + parent.ends[pivot] - height, height);
    if (!results_.may_cover_enough(height, table.width() - pivot) ||
        results_.is_too_large(0, table.width() - table.first_own + 1) || search_as_window(table, rows, pivot))
      return;

    NodeData<Level>& child = levels_[depth + 1];
    build(child, levels_[depth].is_shared() ? tuples_in(table, rows) : 0, [&](Level& level) {
      views_.resize(height);
      for (std::size_t k = 0; k < height; ++k) views_[k] = {table.entries_of(rows[k]), true};
      trimmer_.trim(views_, ranks_, pivot);
      const auto origin_of = [&](std::uint32_t place) {
        return Projector::Origin{table.columns[place].member, place < pivot};
      };
      if (!projector_.project(views_, origin_of, level.table)) return false;
      level.table.rows.resize(height);
      for (std::size_t k = 0; k < height; ++k) level.table.rows[k] = table.rows[rows[k]];
      return true;
    });
    cursor_.count_nodes(1, 8 + (child->tuples_read / 2));
    if (child->is_viable) explore(depth + 1);
    child.release();
  }

  static std::size_t tuples_in(const Table& table, std::span<const std::uint32_t> rows) {
    std::size_t tuples = 0;
    for (const std::uint32_t row : rows) tuples += table.entries_of(row).size();
    return tuples;
  }

  /// Most children of a sparse table are a few short rows, which need no table of their own.
  bool search_as_window(const Table& table, std::span<const std::uint32_t> rows, std::uint32_t pivot) {
    if (rows.size() > Window::most_rows || results_.least_rows() < 2) return false;
    const std::size_t tuples = tuples_in(table, rows);
    if (tuples > rows.size() * trimmer_.high_degree_length()) return false;
    cursor_.count_nodes(1, 4 + (tuples / 3));
    const Window::Outcome outcome = window_search_.window().load(table, rows, pivot, results_.least_rows());
    if (outcome == Window::Outcome::loaded) {
      window_search_.enumerate_window(has_signatures_, [&](std::uint32_t place) {
        return [&table, place, signatures = results_.node().signatures().data()](std::uint32_t row) {
          return signatures[table.tuple_at(row, place)];
        };
      });
    }
    return outcome != Window::Outcome::too_wide;
  }

  void emit(const Table& table) {
    Signature signature = all_ones;
    for (std::uint32_t k = 0; k < table.tuple_count() && signature != 0; ++k) {
      if (table.entries[k].member < table.first_own) continue;
      signature &= results_.node().signatures()[table.entries[k].tuple];
      extender_.count_reads(1);
    }
    const auto from_to = [](std::uint32_t first, std::uint32_t end) {
      return [=](const auto& visit) {
        for (std::uint32_t k = first; k < end; ++k) visit(k);
      };
    };
    results_.emit(table, from_to(0, table.height()), table.height(), from_to(table.first_own, table.width()),
                  table.width() - table.first_own, signature);
  }

  const Problem& problem_;
  SearchCursor& cursor_;
  Extender& extender_;
  MatrixResults results_;
  BitMatrix matrix_;
  WindowSearch window_search_;
  TallSearch tall_search_;
  Projector projector_;
  FibreTrimmer trimmer_;

  std::deque<NodeData<Level>> levels_{1};  // In a deque, a level stays in place as more are added.
  bool has_signatures_ = false;
  Groups<Entry> whole_rows_;
  std::vector<FibreView> views_;
  /// It holds 0, 1, 2 and so on, since the trimmer ranks a column by its place.
  std::vector<std::uint32_t> ranks_;
};

}  // namespace polyad::kernels::POLYAD_CPU
