#pragma once

#include <string>
#include <string_view>

#include <polyad/write.hpp>

#include "io/block_writer.hpp"
#include "support/escape.hpp"
#include "support/for_each.hpp"

namespace polyad {

/// Gives the writer of each format its context, its options, a buffer for the text, and the common checks.
class ContextWriter : public BlockWriter {
 public:
  ContextWriter(const Write& out, const Context& context, const WriteOptions& options,
                const ForEach& for_each)
      : BlockWriter{out, for_each.call()}, context_(context), options_(options), for_each_(for_each) {}

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] const WriteOptions& options() const { return options_; }
  [[nodiscard]] const ForEach& for_each() const { return for_each_; }

  /// Has all threads append the text of each tuple, by its index, to a block.
  void put_tuples(FunctionRef<void(std::size_t, std::string&)> append);
  /// Makes the EscapedLabels of a dimension, and checks the call on the way.
  [[nodiscard]] EscapedLabels escaped(const Dimension& dimension,
                                      FunctionRef<std::string(const std::string&)> escape,
                                      std::string_view number_quote = "") const;
  void put_label(const EscapedLabels& labels, Id element) { labels.append(element, text); }

  void note(std::string_view message) { report_.notes.emplace_back(message); }
  /// Adds the warning "FORMAT cannot hold WHAT; json can".
  void warn_of_loss(std::string_view what);
  [[noreturn]] void refuse(std::string_view what, std::string_view way_out = "write json instead") const;
  WriteReport finish() &&;

  void require_two_dimensions() const;
  /// Refuses an empty relation, which a format that lists only tuples cannot hold.
  void require_a_tuple() const;
  void warn_of_unused_elements();
  void warn_of_unused_elements(std::size_t dimension);
  /// Warns unless the labels count from `first`, as they do in a format that calls elements by their places.
  void warn_of_lost_labels(std::size_t dimension, Id first = 1);

  /// The dimension with each of these characters of its labels turned into a space, and the labels trimmed if
  /// asked. Warns if that changes any.
  Dimension without(std::size_t dimension, std::string_view characters, bool trimmed = false);

  /// Writes a row for each object of a 2-D context: calls `start` with the object and `cell` for each
  /// attribute, and then ends the line.
  void put_crosses(const auto& start, const auto& cell) {
    std::size_t t = 0;
    for (Id object = 0; object < context_.dimension(0).size(); ++object) {
      start(object);
      for (Id attribute = 0; attribute < context_.dimension(1).size(); ++attribute) {
        const bool has =
            t < context_.tuple_count() && context_.tuple(t)[0] == object && context_.tuple(t)[1] == attribute;
        t += has;
        cell(has);
      }
      put('\n');
    }
  }

 private:
  const Context& context_;
  const WriteOptions& options_;
  const ForEach& for_each_;

  WriteReport report_;
};

}  // namespace polyad
