#pragma once

#include <string>
#include <vector>

#include "formats/delimited/dialect.hpp"

namespace polyad::inline formats::inline contexts {

/// Which cells of a delimited row make its tuples, and what to say of a row that does not have them.
class TupleColumns {
 public:
  using Cells = std::span<const std::string_view>;
  struct Place {
    std::size_t line;
    bool has_no_tuple_above;
  };
  enum class Fit : std::uint8_t { whole, too_short, skipped };

  /// Empties the cells of the first row that name a column with no value. Throws InputError.
  TupleColumns(const CsvDialect& dialect, const ReadOptions& options, std::vector<std::string>& first_row,
               std::size_t line, ContextBuilder& builder);

  [[nodiscard]] const ColumnSelection& picked() const { return picked_; }
  /// Whether the options say that the file is a list of tuples.
  [[nodiscard]] bool is_settled() const {
    return options_.format || !options_.columns.empty() || !options_.split.empty();
  }

  /// These throw InputError.
  void check_width(Cells cells, Place place) const;
  void check_header(Cells cells, std::size_t line) const;
  Fit add(Cells cells, Place place, TupleBlock& block) const;

  /// Hands the selection to a builder that has gathered the labels.
  void finish(ContextBuilder& builder) &&;

 private:
  void drop_bare_names(std::vector<std::string>& first_row, std::size_t line, ContextBuilder& builder);
  void pick();
  [[nodiscard]] bool ends_in_dictionary(Cells cells) const;
  [[nodiscard]] bool is_first_row(Place place) const;
  [[nodiscard]] std::string way_past(Place place) const;
  template <Source::Kind Cause = Source::Kind::malformed>
  [[noreturn]] void refuse(std::size_t line, std::string_view fault, std::string_view way_out) const;
  [[noreturn]] void refuse_width(Place place, std::size_t cells, std::string_view way_out) const;

  const Source& source_;
  const CsvDialect& dialect_;
  const ReadOptions& options_;
  std::size_t width_;
  std::vector<bool> filled_;
  ColumnSelection picked_;
  std::size_t last_picked_ = 0;
  std::vector<std::size_t> unused_;  // Wholly empty columns.
  /// The column of lists, if there is just one: it is split as it is read. An empty list gives an empty item
  /// for now, so that the other labels of its row are kept. Several multiply, and wait until that can be
  /// counted.
  std::size_t list_ = 0;
};

}  // namespace polyad::inline formats::inline contexts
