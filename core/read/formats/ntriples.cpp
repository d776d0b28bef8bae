// RDF 1.1 N-Triples (W3C, section 7). A label is its term as written, escapes and all.
#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "read/formats/readers.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

constexpr std::string_view escape_letters = "tbnrf\"'\\";

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

// Each function that ends in `_length` gives the length of its part of the grammar at the start of the text,
// or 0 if the text begins otherwise.

std::size_t escape_length(std::string_view text, std::string_view letters) {
  if (text.size() < 2) return 0;
  if (letters.find(text[1]) != std::string_view::npos) return 2;
  if (text[1] != 'u' && text[1] != 'U') return 0;
  const std::size_t length = text[1] == 'u' ? 6 : 10;
  return std::min(text.find_first_not_of("0123456789abcdefABCDEF", 2), text.size()) >= length ? length : 0;
}

std::size_t iri_length(std::string_view text) {
  if (!text.starts_with('<')) return 0;
  // Published data has other characters that the grammar forbids, and they leave no doubt where a term ends.
  for (std::size_t at = 1, step = 1; at < text.size() && step > 0; at += step) {
    if (text[at] == '>') return at + 1;
    if (text[at] == '<' || is_blank(text[at])) break;
    step = text[at] == '\\' ? escape_length(text.substr(at), "") : 1;
  }
  return 0;
}

std::size_t blank_node_length(std::string_view text) {
  if (!text.starts_with("_:")) return 0;
  const auto in_name = [](char c) {
    return is_letter(c) || is_digit(c) || !is_ascii(c) || c == '_' || c == ':' || c == '-' || c == '.';
  };
  const std::string_view node(text.begin(), std::ranges::find_if_not(text, in_name));
  const std::size_t length = node.find_last_not_of('.') + 1;
  return length > 2 ? length : 0;
}

std::size_t suffix_length(std::string_view text) {
  if (text.starts_with("^^")) return iri_length(text.substr(2)) == 0 ? 0 : 2 + iri_length(text.substr(2));
  if (text.size() < 2 || text[0] != '@' || !is_letter(text[1])) return 0;
  const auto in_tag = [](char c) { return is_letter(c) || is_digit(c) || c == '-'; };
  return static_cast<std::size_t>(std::find_if_not(text.begin() + 1, text.end(), in_tag) - text.begin());
}

std::size_t literal_length(std::string_view text) {
  if (!text.starts_with('"')) return 0;
  for (std::size_t at = 1, step = 1; at < text.size() && step > 0; at += step) {
    if (text[at] == '"') return at + 1 + suffix_length(text.substr(at + 1));
    step = text[at] == '\\' ? escape_length(text.substr(at), escape_letters) : 1;
  }
  return 0;
}

struct Statement {
  std::array<std::string_view, 3> terms{};
  /// If the line is malformed, these say what should have come and what came.
  std::string_view expected{};
  std::string_view found{};
};

Statement parse_statement(std::string_view line) {
  constexpr std::array expected{"a subject, as <iri> or _:name,", "a predicate, as <iri>,",
                                "an object, as <iri>, _:name or \"text\","};
  Statement statement;
  for (std::size_t k = 0; k < expected.size(); ++k) {
    const std::size_t length =
        iri_length(line) + (k == 1 ? 0 : blank_node_length(line)) + (k == 2 ? literal_length(line) : 0);
    if (length == 0) return {.expected = expected[k], .found = line};
    statement.terms[k] = line.substr(0, length);
    line = trim(line.substr(length));
  }
  if (!line.starts_with('.')) return {.expected = "the final dot", .found = line};
  line = trim(line.substr(1));
  if (!line.empty() && !line.starts_with('#')) return {.expected = "the end of the line", .found = line};
  return statement;
}

/// Gives the character of a well-formed escape. An escape that stands for no character stays as it is.
std::string unescaped(std::string_view escape) {
  if (escape.size() == 2) return {"\t\b\n\r\f\"'\\"[escape_letters.find(escape[1])]};
  const std::string character = to_utf8(std::stoul(std::string(escape.substr(2)), nullptr, 16));
  return character.empty() ? std::string(escape) : character;
}

/// Gives one text for all spellings of a term, by section 3.3 of RDF 1.1 Concepts.
std::string canonical(std::string_view term) {
  constexpr std::string_view usual_type = "^^<http://www.w3.org/2001/XMLSchema#string>";
  std::string text;
  for (std::size_t at = 0; (at = term.find('\\')) != std::string_view::npos;) {
    const std::size_t length = escape_length(term.substr(at), escape_letters);
    text.append(term.substr(0, at)).append(unescaped(term.substr(at, length)));
    term.remove_prefix(at + length);
  }
  text += term;
  if (text.ends_with(usual_type)) text.resize(text.size() - usual_type.size());
  const std::size_t tag = text.starts_with('"') && !text.ends_with('>') ? text.rfind('"') : text.size();
  return to_nfc(text.substr(0, tag) + to_lower(text.substr(tag)));
}

/// A term that is spelled in several ways gets the shortest of them. Returns one that it has replaced.
std::string unify_spellings(LabelTable& terms, const Call& call) {
  // Most terms are in their canonical form, and need no entry.
  std::unordered_map<std::string, std::string> shortest;
  std::size_t steps = 0;
  for (const std::string& term : terms.labels()) {
    call.poll(++steps);
    const std::string form = canonical(term);
    if (form == term) continue;
    std::string& best = shortest.try_emplace(form, terms.find(form) ? form : term).first->second;
    if (std::pair(term.size(), term) < std::pair(best.size(), best)) best = term;
  }
  std::string replaced;
  terms.rewrite([&](std::string& term) {
    call.poll(++steps);
    const auto found = shortest.empty() ? shortest.end() : shortest.find(canonical(term));
    if (found != shortest.end() && to_nfc(term) != to_nfc(found->second))
      replaced = std::exchange(term, found->second);
  });
  return replaced;
}

}  // namespace

bool has_ntriples_signature(const Source& source) {
  LineReader lines(source);
  const auto line = lines.next_statement();
  return line && parse_statement(*line).expected.empty();
}

ContextBuilder read_ntriples(const Source& source, const ReadOptions& /*options*/) {
  ContextBuilder builder;
  std::vector<LabelTable> columns(3);
  LineReader lines(source);
  while (const auto line = lines.next_statement()) {
    const auto [terms, expected, found] = parse_statement(*line);
    if (!expected.empty())
      lines.fail("has {} where {} belongs; mend it, or convert the file to N-Triples",
                 found.empty() ? "nothing" : quote(found), expected);
    for (std::size_t k = 0; k < terms.size(); ++k)
      builder.tuples.push_back(columns[k].intern(lines.checked(terms[k])));
  }
  if (builder.tuples.empty()) source.fail(0, "has comments only; a context needs at least one triple");
  for (LabelTable& column : columns) {
    if (const std::string term = unify_spellings(column, source.call()); !term.empty())
      builder.warn(source, 0,
                   "{} is also spelled otherwise; each such term is one element, with its shortest spelling",
                   quote(term));
  }
  builder.gather(source, std::move(columns), std::array<std::string, 3>{"subject", "predicate", "object"});
  return builder;
}

}  // namespace polyad
