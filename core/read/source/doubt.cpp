#include "read/source/doubt.hpp"

namespace polyad {
namespace {

constexpr std::size_t most_trials = 30;
constexpr std::size_t most_ways = 5;

/// Calls `visit(name, field)` for each option that the way sets.
void for_each_option(const Way& way, const auto& visit) {
  using O = ReadOptions;
  const auto fields = std::tuple(
      std::pair("format", &O::format), std::pair("scale", &O::scale), std::pair("value", &O::value),
      std::pair("above", &O::above), std::pair("header_rows", &O::header_rows), std::pair("key", &O::key),
      std::pair("bins", &O::bins), std::pair("columns", &O::columns), std::pair("ignore", &O::ignore),
      std::pair("delimiter", &O::delimiter), std::pair("split", &O::split), std::pair("quotes", &O::quotes),
      std::pair("no_quotes", &O::no_quotes), std::pair("comments", &O::comments),
      std::pair("skip_lines", &O::skip_lines), std::pair("header", &O::header),
      std::pair("skip_footer", &O::skip_footer), std::pair("skip_incomplete", &O::skip_incomplete));
  const auto visit_if_set = [&](const auto& field) {
    if (way.options.*field.second != O().*field.second) visit(field.first, field.second);
  };
  std::apply([&](const auto&... field) { (visit_if_set(field), ...); }, fields);
}

ReadOptions applied(const Way& way, ReadOptions options) {
  for_each_option(way, [&](const char* /*name*/, auto field) { options.*field = way.options.*field; });
  return options;
}

std::string as_setting(const char* name, const auto& value) { return fmt::format(" `{}={}`", name, value); }
std::string as_setting(const char* name, ContextFormat format) { return as_setting(name, name_of(format)); }
std::string as_setting(const char* name, const std::string& text) {
  if (text == " " || text == "\t") return as_setting(name, text == " " ? "space" : "tab");
  return as_setting(name, std::string_view(text));
}
std::string as_setting(const char* name, const std::vector<std::string>& columns) {
  return as_setting(name, fmt::format("{}", fmt::join(columns, ",")));
}
std::string as_setting(const char* name, const std::vector<SplitColumn>& lists) {
  std::string text;
  for (const auto& [column, separator] : lists)
    text += as_setting(name, column + '=' + (separator == " " ? "space" : separator));
  return text;
}
template <class Value>
std::string as_setting(const char* name, const std::optional<Value>& value) {
  return value ? as_setting(name, *value) : "";
}

std::string worded(std::string text, const Ways& ways, const std::string& remedy) {
  for (const Way& way : ways) {
    text += fmt::format("\n  to {}, pass", way.aim);
    for_each_option(way, [&](const char* name, auto field) { text += as_setting(name, way.options.*field); });
  }
  return remedy.empty() ? text : text + (ways.empty() ? "; " : "\n  or ") + remedy;
}

bool chooses_kind(const ReadOptions& options) {
  return options.format || options.scale || options.above || options.header_rows;
}

struct Trials {
  FunctionRef<void(const ReadOptions&)> read;
  /// Whether a way may get past a fault by more than leaving out columns.
  bool may_drop_rows = false;
  std::size_t count = 0;
  /// The last error that no option got past.
  std::optional<InputError> dead_end{};

  /// Gives the ways out of a doubt with which the text can be read. A way that meets another doubt is
  /// extended by the ways out of that one, unless they undo it.
  Ways working(const Doubt& doubt, const ReadOptions& given, const Way& so_far) {
    Ways found;
    for (const Way& step : doubt.ways) {
      const ReadOptions options = applied(step, given);
      if (options == given || (chooses_kind(step.options) && chooses_kind(so_far.options)) ||
          ++count > most_trials)
        continue;
      const Way way{so_far.aim.empty() ? step.aim : so_far.aim + " and " + step.aim,
                    applied(step, so_far.options)};
      try {
        read(options);
        found.push_back(way);
      } catch (Doubt& next) {
        if (!may_drop_rows && !next.remedy.empty())
          std::erase_if(next.ways, [](const Way& other) { return other.options.ignore.empty(); });
        if (!next.remedy.empty())
          dead_end.emplace(next.file(), next.line(), worded(next.cause, {}, next.remedy), next.kind());
        const Ways further = working(next, options, way);
        std::copy_n(further.begin(), std::min<std::size_t>(further.size(), 2), std::back_inserter(found));
      } catch (const InputError& error) {
        dead_end = error;
      }
    }
    return found;
  }
};

}  // namespace

Doubt::Doubt(const Source& source, std::size_t line, std::string with_cause, Ways with_ways,
             std::string with_remedy, Kind kind)
    : InputError(source.name(), line, worded(with_cause, with_ways, with_remedy), kind),
      cause(std::move(with_cause)),
      ways(std::move(with_ways)),
      remedy(std::move(with_remedy)) {}

InputError with_tried_ways(const Source& source, const Doubt& doubt, const ReadOptions& given,
                           FunctionRef<void(const ReadOptions&)> read, bool reads_whole_file) {
  Trials trials{read};
  Ways ways = trials.working(doubt, given, {});
  if (ways.empty() && doubt.remedy.empty()) ways = Trials{read, true}.working(doubt, given, {});
  // A trial on a part of the file may fail just because that is cut short.
  if (ways.empty() && !reads_whole_file) ways = doubt.ways;
  if (ways.empty() && doubt.remedy.empty() && trials.dead_end) return *trials.dead_end;
  ways.resize(std::min(ways.size(), most_ways));
  // Where a fault leaves only one way, a user who meant another has to learn of it.
  const bool hides_fault = ways.size() == 1 && doubt.remedy.empty() && trials.dead_end;
  const std::string remedy =
      hides_fault ? fmt::format("mend this: {}", trials.dead_end->what()) : doubt.remedy;
  return {source.name(), doubt.line(), worded(doubt.cause, ways, remedy), doubt.kind()};
}

}  // namespace polyad
