#include "common/request.hpp"

namespace polyad::cli {
namespace {

void set_delimiter(const std::string& text, ReadOptions& read) {
  if (text.empty()) throw usage_error("--delimiter takes some characters, 'tab' or 'space'");
  read.delimiter = text == "space" ? " " : text;
  if (text == "tab" || text == "\\t") read.delimiter = "\t";
}

/// The two sides of the first `=`.
std::pair<std::string, std::string> sides_of(std::string_view option, std::string_view form,
                                             const std::string& text) {
  const std::size_t sign = text.find('=');
  if (sign == 0 || sign == std::string::npos || sign + 1 == text.size())
    throw usage_error("{} takes {}, not {}", option, form, quote(text));
  return {text.substr(0, sign), text.substr(sign + 1)};
}

SplitColumn split_from(const std::string& text) {
  const auto [column, separator] = sides_of("--split", "COL=SEP, such as items=,", text);
  if (separator == "space") return {column, " "};
  return {column, separator == "tab" ? "\t" : separator};
}

Lookup lookup_from(const std::string& text) {
  const auto [dimension, file] = sides_of("--lookup", "D=FILE or D=FILE:ID,NAME", text);
  const std::size_t colon = file.rfind(':');
  const auto columns = split_at_commas(colon == std::string::npos ? "" : file.substr(colon + 1));
  return columns.size() == 2 ? Lookup{dimension, file.substr(0, colon), columns} : Lookup{dimension, file};
}

void add_comma_list(Options& section, const std::string& name, const std::string& type,
                    const std::string& help, std::vector<std::string>& into) {
  section.value(name, type, help, [&](const std::string& list) { into = split_at_commas(list); });
}

void add_table_options(Options tables, ReadOptions& read) {
  tables.flag("--scale", "A table of values: each row is an object, with attributes column=value",
              read.scale);
  add_comma_list(tables, "--key", "COL,...",
                 "The columns that name the rows; in a cross table each is a dimension", read.key);
  tables.value("--bins", "K", "Scale, and cut numeric columns into K bins of equal counts", read.bins,
               whole_number);
  add_comma_list(tables, "--ordinal", "COL,...", "Scale, with attributes column>=value for these",
                 read.ordinal);
  tables.value("--above", "X", "A table of numbers, in which those above X are the crosses", read.above,
               decimal_number);
  tables.text("--value", "COL",
              "A list of tuples, kept if their numbers in COL add up to more than --above [0]", read.value);
  tables.value("--header-rows", "K", "A cross table with K header rows, each a dimension", read.header_rows,
               whole_number);
}

void add_shaping_options(Options shaping, ReadOptions& read) {
  add_comma_list(shaping, "--columns", "A,B+C,...",
                 "Keep these columns, by name or by number from 1; + joins two", read.columns);
  add_comma_list(shaping, "--ignore", "COL,...", "Leave these columns out", read.ignore);
  shaping.repeatable("--split", "COL=SEP", "The cells of this column are lists, with a tuple for each item",
                     [&](const std::string& text) { read.split.push_back(split_from(text)); });
  shaping.flag("--fold-case", "Labels that differ only in case or width are one, in lower case",
               read.fold_case);
  add_comma_list(shaping, "--names", "A,B,...", "Name the dimensions", read.names);
  shaping.repeatable("--lookup", "D=FILE[:ID,NAME]",
                     "Show the names in FILE in place of the ids of D [its columns 1,2]",
                     [&](const std::string& text) { read.lookup.push_back(lookup_from(text)); });
}

}  // namespace

void add_file_argument(Options& options, Request& request) {
  options.argument("FILE", "The context, or - for standard input", request.file);
}

void add_reading_options(Options& options, ReadOptions& read, bool with_shape) {
  Options reading = options.section("Reading (found from the file unless given)");
  reading.value("--input-format", "NAME",
                "tuples, table, baskets, lists, cxt, tns, mtx, konect, arff, fimi, peeler, rcft, slf, cex, "
                "json, jsonl, ntriples or binary",
                [&](const std::string& name) { read.format = context_format_named(name); });
  reading.text("--encoding", "NAME", "As iconv names it, such as windows-1252 [UTF-8]", read.encoding);
  reading.flag("--header", "The first row names the columns", [&] { read.header = true; });
  reading.flag("--no-header", "The first row is a tuple", [&] { read.header = false; });
  reading.exclusive("--header", "--no-header");
  reading.value("--delimiter", "TEXT", "One or more characters, tab or space",
                [&](const std::string& text) { set_delimiter(text, read); });
  reading.flag("--quotes", "A quote opens a label, even if its lines look like rows", read.quotes);
  reading.flag("--no-quotes", "A quote is a character like any other", read.no_quotes);
  reading.exclusive("--quotes", "--no-quotes");
  reading.flag("--comments", "Lines that begin with # are skipped", [&] { read.comments = true; });
  reading.flag("--no-comments", "Lines that begin with # are rows", [&] { read.comments = false; });
  reading.exclusive("--comments", "--no-comments");
  reading.value("--skip-lines", "N", "The number of lines above the table", read.skip_lines, whole_number);
  reading.value("--skip-footer", "N", "The number of rows below the table, such as totals", read.skip_footer,
                whole_number);
  reading.flag("--raw-labels", "Neither add nor remove the ' that keeps =1+1 text in a spreadsheet",
               read.raw_labels);
  reading.flag("--skip-incomplete", "Leave out rows with an empty or a missing cell", read.skip_incomplete);
  if (with_shape)
    reading.value("--shape", "N1,...,Nn", "The sizes of the dimensions, for a model or a tns file",
                  read.shape, whole_numbers);
  reading.text("--context", "NAME", "Which context of an rcft or a cex file", read.context);
  reading.text("--sheet", "NAME", "Which sheet of an .xlsx file", read.sheet);
  add_table_options(options.section("Tables"), read);
  add_shaping_options(options.section("Shaping"), read);
}

Options add_output_options(Options& options, const std::string& formats, Request& request) {
  Options output = options.section("Output");
  output.text("-o,--output", "FILE", "Write here, compressed if it ends in .gz, .zst, .xz or .bz2",
              request.output);
  output.text("--format", "NAME", formats + " [by the extension of -o, else the first]", request.format);
  add_quiet_option(output, request);
  return output;
}

void add_quiet_option(Options& section, Request& request) {
  section.flag("-q,--quiet", "Print no notes; warnings and errors remain", request.quiet);
}

Options add_selection_options(Options& options, bool chooses_elements, Request& request) {
  Options search = options.section("Search");
  if (chooses_elements) {
    search.repeatable("--dimension", "D", "Only the introducers of this dimension, by name or number",
                      request.dimensions);
    search.repeatable("--element", "D=LABEL", "Only the introducers of this element", request.elements);
  }
  Constraints& constraints = request.query.constraints;
  search.repeatable("--containing", "D=LABEL", "Only results that hold this element", request.containing);
  search.repeatable("--excluding", "D=LABEL", "Only results that do not hold this element",
                    request.excluding);
  add_min_size_option(search, "Only results with components at least this large; K may be a share, as 5%",
                      request);
  search.value("--max-size", "K|K1,...,Kn", "Only results with components at most this large",
               [&](const std::string& text) {
                 std::tie(constraints.max_size, constraints.max_share) =
                     sizes_from("--max-size", text, SIZE_MAX, 1);
               });
  search.value("--min-area", "N", "Only results that cover at least N tuples", constraints.min_area,
               large_number);
  search.value("--max-area", "N", "Only results that cover at most N tuples", constraints.max_area,
               large_number);
  return search;
}

Options add_run_options(Options& options, Request& request, const std::string& time_help) {
  Options section = options.section("Long runs");
  section.value("--threads", "N", "Threads to use [every core that this process may use]",
                [&](const std::string& text) { request.control.threads = threads_from(text); });
  section.value("--time-limit", "TIME", time_help, request.control.time_limit, seconds_from);
  add_memory_option(section, request);
  add_progress_option(section, request);
  return section;
}

void add_memory_option(Options& section, Request& request) {
  section.value("--memory-limit", "SIZE",
                "Keep within this, such as 4G, or stop with status 3 [80% of what is allowed]",
                request.control.memory_limit, bytes_from);
}

void add_limit_option(Options section, Request& request) {
  section.value("--limit", "N", "Stop after N results, with status 3", request.control.limit, whole_number);
}

void add_progress_option(Options& section, Request& request) {
  section.flag("--progress", "Print progress as plain lines [a bar, on a terminal]", request.logs_progress);
}

void add_min_size_option(Options& section, const std::string& help, Request& request) {
  section.value(
      "--min-size", "K|K1,...,Kn", help, [&constraints = request.query.constraints](const std::string& text) {
        std::tie(constraints.min_size, constraints.min_share) = sizes_from("--min-size", text, 0, 0);
      });
}

void add_top_option(Options& section, Request& request) {
  section.value("--top", "N", "Only the N results that cover most tuples", request.query.top,
                positive_number);
}

void add_target_option(Options& section, const std::string& by_default, Request& request) {
  section.value("--of", "WHAT", "introducers or concepts [" + by_default + "]", [&](const std::string& what) {
    if (what != "introducers" && what != "concepts")
      throw usage_error("--of takes introducers or concepts, not {}", quote(what));
    request.target = what == "concepts" ? Target::concepts : Target::introducers;
  });
}

void add_algorithm_option(Options& section, const std::string& help, Request& request) {
  section.value("--algorithm", "NAME", help,
                [&](const std::string& name) { request.control.algorithm = algorithm_from(name); });
}

Query query_of(const Request& request, const Context& context) {
  Query query = request.query;
  query.target = request.target.value_or(Target::introducers);
  for (const std::string& name : request.dimensions)
    query.dimensions.push_back(dimension_named(context, name));
  const auto look_up = [&](const std::vector<std::string>& names, std::vector<Element>& elements) {
    for (const std::string& name : names) elements.push_back(element_named(context, name));
  };
  look_up(request.elements, query.elements);
  look_up(request.containing, query.constraints.containing);
  look_up(request.excluding, query.constraints.excluding);
  return query;
}

void Request::start() {
  control = control.started();
  if (logs_progress || !quiet) control.progress = logs_progress ? progress_lines() : progress_bar();
  if (!quiet) control.note = [](std::string_view message) { say_line(message); };
}

Reading read_input(const Request& request, ReadingLimits limits) try {
  Control control = request.control;
  if (limits == ReadingLimits::none) control.time_limit.reset();
  if (control.time_limit) control.time_limit = std::max(*control.time_limit, Seconds(0.4));
  if (limits != ReadingLimits::time_and_memory || control.memory_limit == 0)
    control.memory_limit = UINT64_MAX;
  Reading reading = read_context(request.file, request.read, control);
  show_status("");
  if (!reading.guesses.empty())
    say_note(request, "read {}: {}", request.file == "-" ? "standard input" : request.file,
             fmt::join(reading.guesses, ", "));
  for (const std::string& warning : reading.warnings) say("warning: {}", warning);
  return reading;
} catch (const Stopped&) {
  throw StoppedWhileReading();
}

Control timed_from_its_call(const Request& request) {
  Control control = request.control;
  control.start.reset();
  return control;
}

}  // namespace polyad::cli
