#include "formats/listings/csv_rows.hpp"

#include "formats/contexts/context_writer.hpp"
#include "support/csv_cells.hpp"

namespace polyad {

CsvRows::CsvRows(const Context& context, bool raw_labels) {
  const auto escape = [&](const std::string& label) { return as_cell(label, raw_labels); };
  for (const Dimension& dimension : context.dimensions())
    cells_.emplace_back(escaped(dimension, escape)).rename(escape(dimension.name()));
}

void CsvRows::append(const Concept& found, std::uint64_t number, std::string& out) const {
  std::string start = std::to_string(number) + ',';
  const std::size_t after_number = start.size();
  for (std::size_t j = 0; j < cells_.size(); ++j) {
    start.erase(after_number).append(cells_[j].name()) += ',';
    auto introduced = found.introduces[j].begin();
    for (const Id id : found.components[j]) {
      const bool is_introduced = introduced != found.introduces[j].end() && *introduced == id;
      introduced += is_introduced;
      out += start;
      cells_[j].is_numbered() ? out.append(cells_[j].label(id)) : out.append(cells_[j].labels()[id]);
      out += is_introduced ? ",1\n" : ",0\n";
    }
  }
}

}  // namespace polyad
