#include <fmt/format.h>

#include <polyad/error.hpp>
#include <polyad/write_context.hpp>

#include "formats/format_table.hpp"

namespace polyad {

WriteReport write_context(const Context& context, const Write& write, const WriteOptions& options,
                          const Control& control) {
  const Format& format = format_of(options.format);
  if (format.write == nullptr)
    throw InputError(fmt::format("polyad reads {}, but does not write it", format.name));
  if (std::string_view(",;|\t").find(options.delimiter) == std::string_view::npos)
    throw InputError("the delimiter to write is a comma, a semicolon, a pipe or a tab");
  const Terminator terminator(control);
  const Write unless_stopped = [&](std::string_view text) {
    terminator.check();
    write(text);
  };
  ContextWriter writer(context, options, unless_stopped);
  format.write(writer);
  return std::move(writer).finish();
}

}  // namespace polyad
