#include <algorithm>
#include <array>

#include <nlohmann/json.hpp>

#include <polyad/context.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

std::string as_text(const Reading& reading, const Description& description) {
  const Context& context = reading.context;
  std::string text = fmt::format("format   {}\nshape    {}\ntuples   {}\nrepeats  {}\ndensity  {:.3g}\n\n",
                                 name_of(reading.format), fmt::join(context.shape(), " × "),
                                 context.tuple_count(), reading.repeats, description.density);

  constexpr std::string_view heading = "dimension";
  std::size_t width = heading.size();
  for (const Dimension& dimension : context.dimensions())
    width = std::max(width, printable(dimension.name()).size());
  text += fmt::format("{:<{}}  {:>9}  {:>9}  {:>7}  busiest\n", heading, width, "elements", "unused", "skew");
  for (std::size_t i = 0; i < context.arity(); ++i) {
    const Dimension& dimension = context.dimension(i);
    const Spread& spread = description.dimensions[i];
    const std::string busiest = spread.most_tuples == 0
                                    ? "none"
                                    : fmt::format("{} with {}", quote(dimension.label(spread.busiest)),
                                                  counted(spread.most_tuples, "tuple"));
    text += fmt::format("{:<{}}  {:>9}  {:>9}  {:>7.1f}  {}\n", printable(dimension.name()), width,
                        dimension.size(), spread.unused, spread.skew, busiest);
  }
  return text;
}

std::string as_json(const Reading& reading, const Description& description) {
  using Json = nlohmann::ordered_json;
  const Context& context = reading.context;
  Json dimensions = Json::array();
  for (std::size_t i = 0; i < context.arity(); ++i) {
    const Dimension& dimension = context.dimension(i);
    const Spread& spread = description.dimensions[i];
    dimensions.push_back(
        {{"name", dimension.name()},
         {"size", dimension.size()},
         {"unused", spread.unused},
         {"skew", spread.skew},
         {"busiest", spread.most_tuples == 0 ? Json() : Json(dimension.label(spread.busiest))},
         {"most_tuples", spread.most_tuples}});
  }
  const Json info{{"format", name_of(reading.format)}, {"shape", context.shape()},
                  {"tuples", context.tuple_count()},   {"repeats", reading.repeats},
                  {"density", description.density},    {"dimensions", dimensions}};
  return printable(info.dump()) + '\n';
}

void declare_info(Syntax& syntax, Request& request) {
  add_file_argument(syntax, request);
  add_output_options(syntax, "text|json", request);
  add_run_options(syntax, request);
  add_reading_options(syntax, request.read);
}

Status run_info(Request& request) {
  const auto write =
      std::array{as_text, as_json}.at(choose_format(request.output, request.format, text_or_json));
  const Reading reading = read_input(request, ReadingLimits::time_and_memory);

  Output output(request);
  const Description description = describe(reading.context, request.control);
  show_status("");
  output.write(write(reading, description));
  output.commit();
  return Status::complete;
}

}  // namespace

Command info_command() {
  return {"info", "Show how a file is read, and its shape", "polyad info tags.csv",
          with_settings(declare_info, run_info)};
}

}  // namespace polyad::cli
