#include "options/tables.hpp"

// A declaration takes a line or two here, where clang-format would spread it over six.
// clang-format off

namespace polyad::options {
namespace {

/// The library takes sizes and shares as two lists. Where an entry is of one kind, the other list gets a
/// value that bounds nothing.
auto sizes_into(std::vector<std::size_t>& sizes, std::vector<double>& shares, std::size_t no_size,
                double no_share) {
  return [=, &sizes, &shares](const std::vector<Size>& entries) {
    for (const Size& entry : entries) {
      const auto* const share = std::get_if<double>(&entry);
      sizes.push_back(share != nullptr ? no_size : std::get<std::uint64_t>(entry));
      shares.push_back(share != nullptr ? *share : no_share);
    }
  };
}

Option min_size_option(std::vector<std::size_t>& sizes, std::vector<double>& shares) {
  return {"min_size", kinds::sizes, sizes_into(sizes, shares, 0, 0), "K|K1,...,Kn",
          "Only results with components at least this large; K may be a share, as 5%",
          {.field = "min_share", .narrows = true}};
}

Option max_labels_option(std::size_t& most) {
  return {"max_labels", kinds::whole, most, "N", "Cut a longer list; 0 cuts none [8]"};
}

/// Gives a struct for a table to refer to when the table is only looked at.
template <class Struct>
Struct& unused() {
  static Struct value;
  return value;
}

}  // namespace

Table options_of(Control& control) {
  return {
      {"threads", kinds::threads, control.threads, "N",
       "Threads to use [every core that this process may use]"},
      {"time_limit", kinds::seconds, control.time_limit, "TIME",
       "Stop after this long, such as 90s or 2h, with status 3"},
      {"memory_limit", kinds::bytes, control.memory_limit, "SIZE",
       "Keep within this, such as 4G, or stop with status 3 [80% of what is allowed]"},
      {"limit", kinds::whole, control.limit, "N", "Stop after N results, with status 3"},
      choice("algorithm", control.algorithm, "fast|paper",
             "How to search; paper is Algorithms 1 and 2 as printed, a second opinion [fast]"),
  };
}

Table reading_options(ReadOptions& read) {
  const auto set_format = [&](const std::string& name) { read.format = context_format_named(name); };
  return {
      {"input_format", kinds::text, set_format,
       "tuples|table|baskets|lists|cxt|tns|mtx|konect|arff|fimi|peeler|rcft|slf|cex|json|"
       "jsonl|ntriples|binary",
       "The format of the file", {.field = "format"}},
      {"encoding", kinds::text, read.encoding, "NAME", "As iconv names it, such as windows-1252 [UTF-8]"},
      {"header", kinds::flag, read.header, "", "The first row names the columns",
       {.help_if_not = "The first row is a tuple"}},
      {"delimiter", kinds::separator, read.delimiter, "TEXT", "One or more characters, tab or space"},
      {"quotes", kinds::flag, read.quotes, "", "A quote opens a label, even if its lines look like rows",
       {.excludes = {"no_quotes"}}},
      {"no_quotes", kinds::flag, read.no_quotes, "", "A quote is a character like any other"},
      {"comments", kinds::flag, read.comments, "", "Lines that begin with # are skipped",
       {.help_if_not = "Lines that begin with # are rows"}},
      {"skip_lines", kinds::whole, read.skip_lines, "N", "The number of lines above the table"},
      {"skip_footer", kinds::whole, read.skip_footer, "N",
       "The number of rows below the table, such as totals"},
      {"raw_labels", kinds::flag, read.raw_labels, "",
       "Neither add nor remove the ' that keeps =1+1 text in a spreadsheet"},
      {"skip_incomplete", kinds::flag, read.skip_incomplete, "",
       "Leave out rows with an empty or a missing cell"},
      {"shape", kinds::shape, read.shape, "N1,...,Nn", "The sizes of the dimensions of a tns file"},
      {"context", kinds::text, read.context, "NAME", "Which context of an rcft or a cex file"},
      {"sheet", kinds::text, read.sheet, "NAME", "Which sheet of an .xlsx file"},
  };
}

Table table_options(ReadOptions& read) {
  return {
      {"scale", kinds::flag, read.scale, "",
       "A table of values: each row is an object, with attributes column=value"},
      {"key", kinds::names, read.key, "COL,...",
       "The columns that name the rows; in a cross table each is a dimension"},
      {"bins", kinds::whole, read.bins, "K", "Scale, and cut numeric columns into K bins of equal counts"},
      {"ordinal", kinds::names, read.ordinal, "COL,...", "Scale, with attributes column>=value for these"},
      {"above", kinds::number, read.above, "X", "A table of numbers, in which those above X are the crosses"},
      {"value", kinds::name, read.value, "COL",
       "A list of tuples, kept if their numbers in COL add up to more than --above [0]"},
      {"header_rows", kinds::whole, read.header_rows, "K",
       "A cross table with K header rows, each a dimension"},
  };
}

Table shaping_options(ReadOptions& read) {
  const auto add_splits = [&](const Separators& separators) {
    for (const auto& [column, separator] : separators) read.split.push_back({column, separator});
  };
  const auto add_lookups = [&](const LookupFiles& files) {
    for (const auto& [dimension, file, columns] : files) read.lookup.push_back({dimension, file, columns});
  };
  return {
      {"columns", kinds::some_names, read.columns, "A,B+C,...",
       "Keep these columns, by name or by number from 1; + joins two"},
      {"ignore", kinds::names, read.ignore, "COL,...", "Leave these columns out"},
      {"split", kinds::separators, add_splits, "COL=SEP",
       "The cells of this column are lists, with a tuple for each item"},
      {"fold_case", kinds::flag, read.fold_case, "",
       "Labels that differ only in case or width are one, in lower case"},
      {"names", kinds::names, read.names, "A,B,...", "Name the dimensions"},
      {"lookup", kinds::lookup_files, add_lookups, "D=FILE[:ID,NAME]",
       "Show the names in FILE in place of the ids of D [its columns 1,2]"},
  };
}

Table options_of(Query& query, Names& names) {
  Constraints& constraints = query.constraints;
  return {
      choice("of", query.target, "introducers|concepts", "What the results are [introducers]"),
      {"dimension", kinds::repeated_names, names.dimensions(query.dimensions), "D",
       "Only the introducers of this dimension, by name or number", {.field = "dimensions", .narrows = true}},
      {"element", kinds::some_elements, names.elements(query.elements), "D=LABEL",
       "Only the introducers of this element", {.field = "elements", .narrows = true}},
      {"containing", kinds::elements, names.elements(constraints.containing), "D=LABEL",
       "Only results that hold this element", {.narrows = true}},
      {"excluding", kinds::elements, names.elements(constraints.excluding), "D=LABEL",
       "Only results that do not hold this element"},
      min_size_option(constraints.min_size, constraints.min_share),
      {"max_size", kinds::sizes, sizes_into(constraints.max_size, constraints.max_share, SIZE_MAX, 1),
       "K|K1,...,Kn", "Only results with components at most this large", {.field = "max_share"}},
      {"min_area", kinds::large, constraints.min_area, "N", "Only results that cover at least N tuples"},
      {"max_area", kinds::large, constraints.max_area, "N", "Only results that cover at most N tuples"},
      {"top", kinds::positive, query.top, "N", "Only the N results that cover most tuples",
       {.excludes = {"stream", "shard", "job"}, .narrows = true}},
      {"shard", kinds::shard, query.shard, "K/N", "Do the K-th of N parts of the work"},
  };
}

Table options_of(CoverQuery& query) {
  return {
      {"top", kinds::positive, query.top, "N", "At most N concepts, which cover as many tuples as they can"},
      {"coverage", kinds::share, query.coverage, "SHARE",
       "Enough concepts for this share of the tuples, such as 95%"},
      min_size_option(query.min_size, query.min_share),
  };
}

Table options_of(RuleQuery& query) {
  const auto set_support = [&](Size size) {
    if (const auto* const share = std::get_if<double>(&size)) query.min_support_share = *share;
    if (const auto* const number = std::get_if<std::uint64_t>(&size)) query.min_support = *number;
  };
  // A kind that is given comes later in the table, and so overrides this one.
  const auto set_confidence = [&](double share) {
    query.min_confidence = share;
    query.kind = RuleKind::associations;
  };
  return {
      {"min_support", kinds::size, set_support, "K|SHARE",
       "Only rules that hold for so many objects, or for a share such as 5%",
       {.field = "min_support_share", .narrows = true}},
      {"min_confidence", kinds::share, set_confidence, "SHARE",
       "Only rules that hold for this share of the objects with the premise"},
      {"max_premise", kinds::whole, query.max_premise, "K",
       "Only rules with at most K attributes in the premise", {.narrows = true}},
      choice("kind", query.kind, "implications|unary|exclusions|associations",
             "Which rules [implications; with --min-confidence, associations]"),
      {"exceptions", kinds::flag, query.wants_exceptions, "", "List the objects that break each rule"},
  };
}

Table options_of(Flattening& flattening, Names& names) {
  return {
      {"objects", kinds::name, names.dimension(flattening.objects), "D",
       "The dimension of the objects; the others make the attributes [the first]"},
      {"given", kinds::elements, names.elements(flattening.given), "D=LABEL",
       "Only what holds under this condition, whose dimension is left out"},
  };
}

Table options_of(OrderOptions& order, Names& names) {
  return {
      {"by", kinds::name, names.dimension(order.dimension), "D",
       "The dimension whose components are compared [the first]"},
      {"around", kinds::some_elements, names.elements(order.around), "D=LABEL",
       "Only the classes that introduce this element, and their neighbours"},
      {"depth", kinds::whole, order.depth, "K", "With --around, go so many covers up and down [1]",
       {.needs = "around"}},
  };
}

Table options_of(VerifyOptions& checks) {
  // Python may ask for no description at all, but the command's message names the first fault.
  const Kind<std::uint64_t> fault_count{kinds::whole.name, kinds::positive.parse};
  return {
      choice("of", checks.all_concepts, "introducers|concepts",
             "What the results are [concepts if a record introduces nothing]"),
      {"complete", kinds::flag, checks.complete, "", "Also search the context for results that are missing"},
      {"max_faults", fault_count, checks.max_faults, "N",
       "Describe the first N faults, and count the rest [20]"},
  };
}

Table options_of(Job& job) {
  return {{"job", kinds::text, job.folder, "DIR",
       "Keep results and progress here; the same command resumes"}};
}

Table options_of(Listing& listing) {
  return {
      {"max_labels", kinds::whole, listing.max_labels, "N",
       "Cut a longer component, in text and summary [all in text, 5 in summary]"},
      {"raw_labels", kinds::flag, listing.raw_labels, "", "Add no ' to keep =1+1 text in a spreadsheet"},
      {"stream", kinds::flag, listing.stream, "", "Write results unsorted, in constant memory"},
      {"temp_dir", kinds::any_text, listing.temp_dir, "DIR",
       "Where results are sorted past the memory limit [$TMPDIR, else /var/tmp]"},
  };
}

Table options_of(WriteOrderOptions& look) {
  return {
      choice("labels", look.full_components, "introduced|full",
             "Whether a node shows what is introduced, or whole concepts [introduced]"),
      max_labels_option(look.max_labels),
      {"force", kinds::flag, look.force, "", "Draw an SVG of any size"},
  };
}

Table options_of(PageOptions& page) {
  return {
      {"title", kinds::text, page.title, "TEXT", "The title of the page"},
      choice("labels", page.full_components, "introduced|full",
             "Whether a node shows what is introduced, or whole concepts [full]"),
      max_labels_option(page.max_labels),
      {"force", kinds::flag, page.force, "", "Write a page of any size"},
  };
}

Table options_of(Recipe& recipe) {
  return {
      {"shape", kinds::shape, recipe.shape, "N1,...,Nn", "The sizes of the dimensions"},
      {"density", kinds::number, recipe.density, "P",
       "The expected share of the cells [0.5]; for planted, of the noise [0.05]"},
      {"tuples", kinds::large, recipe.tuples, "M", "Exactly so many tuples"},
      {"seed", kinds::whole, recipe.seed, "S", "The same seed gives the same bytes everywhere [1]"},
      {"precision", kinds::number, recipe.precision, "B",
       "dirichlet: the lower, the more slices are of one size [0.1 for each size]"},
      {"boxes", kinds::whole, recipe.boxes, "K", "planted: the number of boxes [5]"},
      {"box_shape", kinds::shape, recipe.box_shape, "N1,...,Nn",
       "planted: the sides of a box [up to a third of the shape]"},
      {"dropout", kinds::number, recipe.dropout, "P", "planted: the probability that a box loses a cell [0]"},
  };
}

Table options_of(ShuffleOptions& shuffle) {
  return {
      {"seed", kinds::whole, shuffle.seed, "S", "Another seed makes another shuffle [1]"},
      {"rounds", kinds::positive, shuffle.rounds, "N",
       "shuffle: the swaps to try for each coordinate of each tuple [2 or 10]"},
  };
}

Table options_of(WorstSearch& search) {
  return {
      {"shape", kinds::shape, search.shape, "N1,...,Nn", "The sizes of the dimensions [those of --from]"},
      choice("of", search.objective, "introducers|concepts|slice-concepts", "What to count [introducers]"),
      {"steps", kinds::large, search.steps, "N",
       "How many contexts to try; a seed then gives the same find every time"},
      {"seed", kinds::whole, search.seed, "S", "Another seed makes another search [1]"},
  };
}

Table options_of(Grid& grid) {
  return {
      {"arity", kinds::whole_ranges, grid.arities, "N,A:B,...", "The numbers of dimensions [3]",
       {.field = "arities"}},
      {"side", kinds::whole_ranges, grid.sides, "N,A:B,...", "The sizes of every dimension"},
      {"shape", kinds::shapes, grid.shapes, "AxBxC,...", "Other shapes to generate"},
      {"density", kinds::number_ranges, grid.densities, "P,A:B,...", "As for generate"},
      {"tuples", kinds::whole_ranges, grid.tuples, "N,A:B,...", "As for generate"},
      {"precision", kinds::number_ranges, grid.precisions, "B,A:B,...", "For dirichlet, as for generate"},
      {"boxes", kinds::whole_ranges, grid.boxes, "N,A:B,...", "For planted, as for generate"},
      {"box_shape", kinds::shapes, grid.box_shapes, "AxBxC,...", "For planted, as for generate"},
      {"dropout", kinds::number_ranges, grid.dropouts, "P,A:B,...", "For planted, as for generate"},
      {"seeds", kinds::whole_ranges, grid.seeds, "N,A:B,...", "For the random models [1]"},
  };
}

Table options_of(Study& study) {
  // Each item of these lists is read as the option of a Control is.
  const auto timed_at = [&](std::string_view name, auto member, auto& list) {
    return [=, &study, &list](const Texts& items) {
      Control control;
      Table table = options_of(control);
      study.timed = true;
      list.clear();
      for (const std::string& item : items) {
        option_named(table, name).take_text(item);
        list.push_back(control.*member);
      }
    };
  };
  return {
      {"timed", kinds::flag, study.timed, "", "Run one at a time, and plot the times"},
      {"algorithm", kinds::names, timed_at("algorithm", &Control::algorithm, study.algorithms), "fast|paper",
       "One algorithm, or both as fast,paper; implies --timed [fast]"},
      {"threads", kinds::names, timed_at("threads", &Control::threads, study.threads), "N,...",
       "The numbers of threads; implies --timed [1]"},
      {"time_limit", kinds::seconds, study.time_limit, "TIME",
       "For each count, which then stays as a lower bound"},
      {"estimate", kinds::flag, study.estimate, "",
       "Enter an estimate where a count runs out of time [of 10s]"},
      {"no_concepts", kinds::flag, [&](bool is_set) { study.count_concepts = !is_set; }, "",
       "Count the introducers alone"},
      {"shard", kinds::shard, study.shard, "K/N",
       "Make the K-th of N parts of the runs; all can share the folder"},
  };
}

Option format_option(std::string& format, std::string_view choices) {
  return {"format", kinds::text, format, choices, "The format to write [by the extension of -o, else the first]",
          {.field = "output_format"}};
}

Option count_option(bool& count, std::string_view help) {
  return {"count", kinds::flag, count, "", help, {.field = "keeps_results"}};
}

Option from_option(std::string& file) {
  return {"from", kinds::text, file, "FILE", "Go on from this context, which may be smaller than the shape"};
}

const std::vector<std::pair<std::string_view, Table>>& all_tables() {
  static const std::vector<std::pair<std::string_view, Table>> tables{
      {"Control", options_of(unused<Control>())},
      {"ReadOptions", reading_options(unused<ReadOptions>())},
      {"ReadOptions", table_options(unused<ReadOptions>())},
      {"ReadOptions", shaping_options(unused<ReadOptions>())},
      {"Query", options_of(unused<Query>(), unused<Names>())},
      {"CoverQuery", options_of(unused<CoverQuery>())},
      {"RuleQuery", options_of(unused<RuleQuery>())},
      {"Flattening", options_of(unused<Flattening>(), unused<Names>())},
      {"OrderOptions", options_of(unused<OrderOptions>(), unused<Names>())},
      {"VerifyOptions", options_of(unused<VerifyOptions>())},
      {"Job", options_of(unused<Job>())},
      {"Listing", options_of(unused<Listing>())},
      {"WriteOrderOptions", options_of(unused<WriteOrderOptions>())},
      {"PageOptions", options_of(unused<PageOptions>())},
      {"Recipe", options_of(unused<Recipe>())},
      {"ShuffleOptions", options_of(unused<ShuffleOptions>())},
      {"WorstSearch", options_of(unused<WorstSearch>())},
      {"Grid", options_of(unused<Grid>())},
      {"Study", options_of(unused<Study>())},
      {"arguments", {format_option(unused<std::string>()), count_option(unused<bool>()),
                     from_option(unused<std::string>())}},
  };
  return tables;
}

const Option* option_for(std::string_view parameter) {
  // A field comes before a name, since `format` is the field of --input-format.
  const Option* named = nullptr;
  for (const auto& entry : all_tables()) {
    for (const Option& option : entry.second) {
      if (option.traits.field == parameter) return &option;
      if (option.name == parameter && named == nullptr) named = &option;
    }
  }
  return named;
}

}  // namespace polyad::options
