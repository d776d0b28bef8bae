#include "read/lookup.hpp"

#include <algorithm>

#include "read/delimited/body.hpp"
#include "read/formats/readers.hpp"
#include "read/shaping/columns.hpp"
#include "read/shaping/recode.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

/// The name that the file gives each element, or an empty one. A header names no element, so it does no harm.
std::vector<std::string> read_names(const Lookup& file, const Dimension& dimension,
                                    const ReadOptions& options, const ForEach& for_each) {
  // The file is most likely written as the context is. A delimiter of one character is found anew.
  ReadOptions alike{.encoding = options.encoding,
                    .delimiter = options.delimiter.size() > 1 ? options.delimiter : "",
                    .no_quotes = options.no_quotes,
                    .comments = false,
                    .raw_labels = options.raw_labels,
                    .columns = file.columns.empty() ? std::vector<std::string>{"1", "2"} : file.columns};
  if (column_names_in(alike).empty()) alike.header = false;
  Source source(InputStream(file.file, for_each.call()), alike, for_each);
  if (source.binary() || holds_json(source))
    source.fail(0, "is no CSV or the like, as `lookup` takes; convert it to one");
  source.read_all();
  ContextBuilder ignored_guesses;
  const Layout layout = find_layout(source, alike);
  const std::vector<std::string> columns = layout.column_names();
  const std::size_t id_column = find_column(source, "lookup", alike.columns.front(), columns);
  const std::size_t name_column = find_column(source, "lookup", alike.columns.back(), columns);
  if (file.columns.empty() && columns.size() > 2 && is_corner(layout.first_row.front()))
    source.fail<Source::Kind::parameter>(0,
                                         "its first column has no name, like an index; give `lookup` the "
                                         "columns of the ids and of the names, as in :2,3 after the file");

  std::vector<std::string> names(dimension.size());
  for (RowReader row = layout.rows(); row.next();) {
    refuse_open_quote(source, row);
    std::string label(row.cell(id_column));
    std::string name(source.checked(row.cell(name_column), row.line()));
    remove_guard(label, alike, ignored_guesses);
    remove_guard(name, alike, ignored_guesses);
    const auto id = dimension.find(options.fold_case ? folded(label) : label);
    if (!id || name.empty()) continue;
    if (row.filled_cells() > layout.profile.width)
      source.fail(row.line(),
                  "has more cells than other rows; put a name that holds the delimiter in quotes");
    if (!names[*id].empty() && names[*id] != name)
      source.fail(row.line(), "names {} {}, but a line above names it {}; keep one", quote(label),
                  quote(name), quote(names[*id]));
    names[*id] = std::move(name);
  }
  return names;
}

}  // namespace

void look_up_names(const Lookup& file, const Source& source, const ReadOptions& options,
                   ContextBuilder& builder) {
  if (!file.columns.empty() && file.columns.size() != 2)
    source.fail<Source::Kind::parameter>(0, "`lookup` takes two columns, of ids and of names");
  const std::size_t j = find_column(source, "lookup", file.dimension, names_of(builder.dimensions));
  const Dimension& dimension = builder.dimensions[j];
  std::vector<std::string> names;
  try {
    names = read_names(file, dimension, options, source.for_each());
  } catch (const Doubt& doubt) {
    // The options that would settle the doubt belong to the context's own file.
    throw malformed(doubt.file(), doubt.line(), "{}; save the file as plain CSV", doubt.cause);
  }
  const std::size_t unnamed = std::ranges::count_if(names, &std::string::empty);
  if (unnamed > 0) {
    const std::string example =
        quote(dimension.label(static_cast<Id>(std::ranges::find(names, "") - names.begin())));
    const std::string path = printable(file.file.string());
    if (unnamed == names.size())
      source.fail<Source::Kind::parameter>(0,
                                           "no label of dimension {}, such as {}, is in column {} of {}; "
                                           "give `lookup` its columns of ids and of names",
                                           quote(dimension.name()), example,
                                           quote(file.columns.empty() ? "1" : file.columns.front()), path);
    builder.warn(source, 0, "{} has no name for {} in dimension {}, which keep their labels, such as {}",
                 path, counted(unnamed, "element"), quote(dimension.name()), example);
  }
  rename_elements(source, builder, j, std::move(names));
}

}  // namespace polyad
