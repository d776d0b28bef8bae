#include <polyad/error.hpp>
#include <polyad/write.hpp>

#include "read/reader_table.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"

namespace polyad {

WriteReport write_context(const Context& context, const Write& write, const WriteOptions& options,
                          const Control& control) {
  const Format& format = format_of(options.format);
  if (format.write == nullptr) throw wrong_parameter("polyad reads {}, but does not write it", format.name);
  if (std::string_view(",;|\t").find(options.delimiter) == std::string_view::npos)
    throw InputError("the delimiter to write is a comma, a semicolon, a pipe or a tab");
  const ForEach for_each{Call(control)};
  ContextWriter writer(write, context, options, for_each);
  format.write(writer);
  return std::move(writer).finish();
}

}  // namespace polyad
