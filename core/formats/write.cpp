#include <fmt/format.h>

#include <polyad/error.hpp>
#include <polyad/write_context.hpp>

#include "formats/format_table.hpp"

namespace polyad {

WriteReport write_context(const Context& context, const std::function<void(std::string_view)>& write,
                          const WriteOptions& options) {
  const Format& format = format_of(options.format);
  if (format.write == nullptr)
    throw InputError(fmt::format("polyad reads {}, but does not write it", format.name));
  if (std::string_view(",;|\t").find(options.delimiter) == std::string_view::npos)
    throw InputError("the delimiter to write is a comma, a semicolon, a pipe or a tab");
  ContextWriter writer(context, options, write);
  format.write(writer);
  return std::move(writer).finish();
}

}  // namespace polyad
