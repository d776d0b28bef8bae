// Close-by-One in a window, a whole level of its tree at a time, with a node in each lane of a vector.
//
// The nodes of a level ascend by the last candidate that they added, so the parents that a candidate may
// follow are a prefix. A sweep takes the candidates in turn and tries each on its prefix, which makes the
// next level ascend too. A parent whose rows the candidate has all just counts it. A child is canonical if
// its closure has no more columns, up to its last, than were counted on the way to it.
//
// The order of the nodes does not depend on the width of the vectors, so every CPU has the same tree.
#pragma once

#include "kernels/matrix/closure_tables.hpp"
#include "kernels/matrix/extension_filter.hpp"
#include "kernels/matrix/matrix_results.hpp"

namespace polyad::kernels::POLYAD_CPU {

class WindowSearch {
 public:
  WindowSearch(const Problem& problem, SearchCursor& cursor, Extender& extender, MatrixResults& results)
      : unsplit_choices_(problem.tuning.unsplit_choices),
        widest_level_(problem.tuning.unsplit_concepts),
        cursor_(cursor),
        extender_(extender),
        results_(results) {}

  /// The caller loads the window before each search.
  Window& window() { return window_; }

  /// Finds the concept of the window's rows, and all those below it. `signatures_of` is as for
  /// ExtensionFilter::load.
  void enumerate_window(bool has_signatures, const auto& signatures_of) {
    if (window_.own().size() + window_.candidates().size() < results_.least_columns()) return;
    const std::uint64_t cells = results_.has_least_area() ? most_cells() : 0;
    if (!results_.may_reach_area(cells)) return;
    const auto load_and_search = [&] {
      filter_.clear();
      const std::size_t reads = has_signatures ? filter_.load(window_, signatures_of) : 0;
      extender_.count_reads(reads);
      cursor_.spend(16 + window_.columns().size() + (reads / 2));
      if (results_.may_reach_area(cells, filter_.most_signature_bits())) search();
    };
    const std::size_t choices = window_.candidates().size();
    2 * choices > unsplit_choices_ ? as_node(choices, window_.all_rows(), load_and_search)
                                   : load_and_search();
  }

 private:
  /// Up to so many tried nodes fit the first-level cache.
  static constexpr std::size_t most_tried = 1024;
  /// From so many concepts on, it pays to load the lists of members.
  static constexpr std::size_t repays_member_lists = 8;

  /// No concept of the window has more cells. One with k candidates has no more rows than the k-th most
  /// frequent candidate.
  [[nodiscard]] std::uint64_t most_cells() const {
    std::array<std::uint8_t, Window::most_rows + 1> candidates_with{};
    for (const RowMask rows : window_.candidates()) ++candidates_with[count(rows)];
    std::uint64_t cells = 0;
    for (std::size_t rows = window_.rows().size(), width = window_.own().size(); rows > 0; --rows) {
      width += candidates_with[rows];
      if (candidates_with[rows] > 0 || cells == 0)
        cells = std::max(cells,
                         results_.cells_of(window_.height_of(static_cast<RowMask>(low_bits(rows))), width));
    }
    return cells;
  }

  void search() {
    const std::span<const RowMask> candidates = window_.candidates();
    const std::size_t least_width = std::max<std::size_t>(results_.least_columns(), 2);
    least_count_ = static_cast<std::uint32_t>(least_width - std::min(least_width, window_.own().size()));
    has_member_lists_ = false;
    found_.size = 0;
    found_.make_room(1);
    found_.rows[0] = window_.all_rows();
    found_.trails[found_.size++] = Nodes::empty_trail;
    tried_.make_room(candidates.size());
    for (std::uint32_t c = 0; c < candidates.size(); c += lane_count) {
      const Lanes added = lane_numbers() + c;
      store_vector(&tried_.rows[c], load_vector<Lanes>(&candidates[c]));
      store_vector(&tried_.trails[c], (added << 8U) | ((Nodes::empty_trail << 8U) | 1U));
    }
    tried_.size = candidates.size();
    if (!candidates.empty()) {
      tables_.build(window_);
      tables_.keep_canonical(tried_, found_);
    }
    explore(0, 1);
  }

  /// The nodes from `first` on are new, and those from `level` on are the last level. Adds further levels
  /// until one is too wide to be searched in one go.
  void explore(std::size_t first, std::size_t level) {
    while (level < found_.size && found_.size - level <= widest_level_) {
      const std::size_t parents = std::exchange(level, found_.size);
      sweep(parents, level);
    }
    const std::size_t end = found_.size;
    cursor_.spend(end - std::max<std::size_t>(first, 1));
    if (level == end) {
      report_in_parts(first, end);
      return;
    }
    const std::size_t part = (widest_level_ / 4) + 1;
    const auto parts = static_cast<std::uint32_t>((end - level + part - 1) / part);
    // The first node of a level has the most candidates left, and so most of the work.
    const auto choices_of = [&](std::size_t node) {
      return static_cast<std::uint32_t>(window_.candidates().size() - Nodes::added(found_.trails[node], 0));
    };
    cursor_.children(parts + 1, {NodeFeatures::Kind::level, choices_of(level), parts}, [&](std::uint32_t k) {
      if (k == parts) {
        report_in_parts(first, end);
        return;
      }
      const std::size_t parents = level + (k * part);
      as_node(choices_of(parents), found_.rows[parents], [&] {
        found_.size = end;
        sweep(parents, std::min(end, parents + part));
        explore(end, end);
      });
    });
  }

  /// Makes some work the only child of a node, so that a probe of the parent notes it without doing it.
  void as_node(std::size_t choices, RowMask rows, const auto& work) {
    cursor_.children(
        1, {NodeFeatures::Kind::window, static_cast<std::uint32_t>(choices), 1U << (count(rows) / 2)},
        [&](std::uint32_t /*child*/) { work(); });
  }

  /// Appends the children of these nodes.
  void sweep(std::size_t first, std::size_t end) {
    choose_parents(first, end);
    if (parents_.size == 0) return;
    const RowMask* const rows = parents_.rows.data();
    std::uint32_t* const trails = parents_.trails.data();
    std::fill_n(trails + parents_.size, lane_count + 1, Nodes::empty_trail);

    const std::span<const RowMask> candidates = window_.candidates();
    const std::size_t spare_rows = window_.least_rows() - 1;
    Nodes::Appender tried = tried_.appender(most_tried + parents_.size);
    std::size_t due = 0;
    for (std::uint32_t c = Nodes::added(trails[0], 0) + 1; c < candidates.size(); ++c) {
      while (Nodes::added(trails[due], 0) < c) due += lane_count;
      const Lanes column = Lanes{} + candidates[c];
      for (std::size_t k = 0; k < due; k += lane_count) {
        const auto parent = load_vector<Lanes>(rows + k);
        const auto trail = load_vector<Lanes>(trails + k);
        const Lanes child = follows(trail, c) ? parent & column : Lanes{};
        store_vector(trails + k, child == parent ? trail + 1 : trail);
        const Lanes child_trail = (((trail << 8U) & 0xFFFF0000U) | (trail & 0xFFU)) + ((c << 8U) | 1U);
        tried.append(occupied_lanes(child != parent ? without_lowest_bits(child, spare_rows) : Lanes{}),
                     child, child_trail);
      }
      if (tried.size < most_tried && c + 1 < candidates.size()) continue;
      tried_.size = std::exchange(tried.size, 0);
      tables_.keep_canonical(tried_, found_);
    }
  }

  /// The lanes whose last candidate comes before this one.
  static Vector<std::int32_t, vector_bytes> follows(Lanes trails, std::uint32_t candidate) {
    return reinterpret_cast<Vector<std::int32_t, vector_bytes>>(trails & 0xFF00U) <
           static_cast<std::int32_t>(candidate << 8U);
  }

  /// Chooses the nodes that have a row to spare, and enough candidates left for the least number of columns.
  void choose_parents(std::size_t first, std::size_t end) {
    const std::span<const RowMask> candidates = window_.candidates();
    const std::size_t spare_rows = window_.least_rows() - 1;
    parents_.size = 0;
    Nodes::Appender parents = parents_.appender(end - first + 1);
    for (std::size_t k = first; k < end; k += lane_count) {
      const auto rows = load_vector<Lanes>(&found_.rows[k]);
      const auto trails = load_vector<Lanes>(&found_.trails[k]);
      Lanes useful = without_lowest_bits(rows, spare_rows + 1);
      if (least_count_ > 2) {
        Lanes reach = trails & 0xFFU;
        for (std::uint32_t c = Nodes::added(trails[0], 0) + 1; c < candidates.size(); ++c)
          reach = (follows(trails, c) & (without_lowest_bits(rows & candidates[c], spare_rows) != 0))
                      ? reach + 1
                      : reach;
        useful = reach >= least_count_ ? useful : Lanes{};
      }
      Word lanes = occupied_lanes(useful) & low_bits(end - k);
      for (const unsigned lane : Ones(results_.is_capped() ? lanes : 0))
        lanes ^= Word{has_too_large_children(rows[lane], trails[lane])} << lane;
      parents.append(lanes, rows, trails);
    }
    parents_.size = parents.size;
  }

  /// Each child of a node has one more column, and keeps the rows that have all later candidates.
  [[nodiscard]] bool has_too_large_children(RowMask rows, std::uint32_t trail) const {
    for (const RowMask candidate : window_.candidates().subspan(Nodes::added(trail, 0) + 1))
      rows &= candidate;
    return results_.is_too_large(window_.height_of(rows), window_.own().size() + Nodes::count_in(trail) + 1);
  }

  /// A concept that extends takes a hundred times as long as one that does not, so a long list of them is
  /// offered for splitting.
  void report_in_parts(std::size_t first, std::size_t end) {
    const std::size_t part = (widest_level_ / 8) + 1;
    if (!filter_.is_needed() || end - first < 4 * part) {
      report(first, end);
      return;
    }
    const auto parts = static_cast<std::uint32_t>((end - first + part - 1) / part);
    cursor_.children(
        parts, {NodeFeatures::Kind::concepts, static_cast<std::uint32_t>(end - first)},
        [&](std::uint32_t k) { report(first + (k * part), std::min(end, first + ((k + 1) * part))); });
  }

  void report(std::size_t first, std::size_t end) {
    if (first == 0 && window_.own().size() >= results_.least_columns()) emit(window_.all_rows());
    first = std::max<std::size_t>(first, 1);
    // Several shards may pass through these nodes, but only one reports them.
    cursor_.count_nodes(end - first, 0);
    const std::span<const RowMask> all(found_.rows.data() + first, end - first);
    const OwnerRule::Action action = results_.usual_action();
    const bool is_listed = action == OwnerRule::Action::extend;
    if (is_listed && !has_member_lists_ && all.size() >= repays_member_lists)
      has_member_lists_ = results_.load_member_lists(window_);
    if (results_.least_rows() < 2 || (is_listed && !has_member_lists_)) {
      for (const RowMask rows : all) emit(rows);
      return;
    }

    suspects_.resize(all.size() + 1);
    RowMask* last = suspects_.data();
    if (filter_.is_needed() || least_count_ > 1)
      last = filter_.list_suspects(found_, first, end, least_count_, last);
    const std::span<const RowMask> suspects(suspects_.data(), last);
    extender_.count_reads(filter_.is_needed() ? all.size() : 0);
    for (const RowMask rows : suspects) emit(rows);
    if (!is_listed) {
      extender_.tally(action, all.size() - suspects.size());
      return;
    }

    *last = 0;  // No concept has these rows.
    if (results_.has_least_area()) {
      emit_large(all);
      return;
    }
    for (const RowMask* suspect = suspects.data(); const RowMask rows : all) {
      if (rows == *suspect) {
        ++suspect;
      } else {
        results_.emit_usual(rows, window_.height_of(rows));
      }
    }
  }

  /// Reports those of these concepts that are no suspects and may have the least area. Few do, so a vector
  /// measures several at once, and may read past the last.
  void emit_large(std::span<const RowMask> concepts) {
    using Reals = Vector<float, vector_bytes>;
    const auto real = [](Lanes numbers) {
      return __builtin_convertvector(reinterpret_cast<Vector<std::int32_t, vector_bytes>>(numbers), Reals);
    };
    const auto [more_rows, more_columns, least] = results_.area_in_floats(window_);
    const RowMask* suspect = suspects_.data();
    for (std::size_t k = 0; k < concepts.size(); k += lane_count) {
      const auto rows = load_vector<Lanes>(&concepts[k]);
      Lanes width{};
      for (const RowMask column : window_.candidates())
        width -= reinterpret_cast<Lanes>((rows & ~column) == 0);
      const Lanes height = count_in_lanes(rows);
      const Word all = low_bits(std::min<std::size_t>(concepts.size() - k, lane_count));
      Word large = all & occupied_lanes(reinterpret_cast<Lanes>(
                             (real(height) + more_rows) * (real(width) + more_columns) >= least));
      for (; (all & ~occupied_lanes(rows ^ *suspect)) != 0; ++suspect)
        large &= occupied_lanes(rows ^ *suspect);
      for (const unsigned lane : Ones(large)) results_.emit_usual(rows[lane], window_.height_of(rows[lane]));
    }
  }

  static Lanes count_in_lanes(Lanes sets) {
    return (reinterpret_cast<Lanes>(count_in_bytes(reinterpret_cast<Bytes>(sets))) * 0x01010101U) >> 24U;
  }

  void emit(RowMask rows) {
    const std::span<const std::uint8_t> candidates = window_.holders_of(rows);
    const auto for_each_row = [&](const auto& visit) { window_.for_each_row(rows, visit); };
    const auto for_each_column = [&](const auto& visit) {
      for (const std::uint32_t place : window_.own()) visit(place);
      for (const std::uint8_t c : candidates) visit(window_.place_of(c));
    };
    results_.emit(window_.table(), for_each_row, window_.height_of(rows), for_each_column,
                  window_.own().size() + candidates.size(), filter_.signature_of(rows, candidates));
  }

  ExtensionFilter filter_;
  Window window_;
  ClosureTables tables_;
  /// The candidates that a concept needs to be large enough, and to have two columns.
  std::uint32_t least_count_ = 0;
  bool has_member_lists_ = false;
  Nodes found_;
  Nodes parents_;
  Nodes tried_;
  RawVector<RowMask> suspects_;

  std::size_t unsplit_choices_;
  std::size_t widest_level_;
  SearchCursor& cursor_;
  Extender& extender_;
  MatrixResults& results_;
};

}  // namespace polyad::kernels::POLYAD_CPU
