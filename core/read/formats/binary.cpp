// polyad's binary format. Its tuples are read straight into the memory of the context. To map the file would
// save that copy, but whoever wrote to the file later would change the context under a running search.
#include "io/binary_format.hpp"
#include "read/formats/readers.hpp"
#include "support/resources.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

class BinaryReader {
 public:
  BinaryReader(const Source& source, InputStream input) : source_(source), input_(std::move(input)) {}

  ContextBuilder read() && {
    const std::uint64_t size = input_.size().value_or(0);
    if (size < binary_signature.size() + sizeof(BinaryHeader))
      source_.fail(0, "is cut short in its header; copy or write it again");
    read_values<char>(binary_signature.size());
    const BinaryHeader header = read_values<BinaryHeader>(1).front();
    check(header, size);
    require_memory(source_.name(), static_cast<double>(header.tuples),
                   static_cast<double>(sizeof(Id) * header.arity), bytes_to_search_a_tuple(header.arity));

    ContextBuilder builder;
    const auto labels = read_values<char>(header.dimension_bytes);
    builder.tuples = read_values<Id>(header.tuples * header.arity);
    const auto checksums = read_values<std::uint64_t>(2);
    std::string_view dimensions = raw_bytes(labels.data(), labels.size());
    const std::string_view tuples = raw_bytes(builder.tuples.data(), builder.tuples.size());
    if (checksums[0] != section_checksum(dimensions, source_.for_each())) refuse("its labels");
    if (checksums[1] != section_checksum(tuples, source_.for_each())) refuse("its tuples");

    while (builder.dimensions.size() < header.arity) builder.dimensions.push_back(take_dimension(dimensions));
    return builder;
  }

 private:
  template <class Value>
  RawVector<Value> read_values(std::size_t count) {
    RawVector<Value> values(count);
    const std::span bytes(reinterpret_cast<char*>(values.data()), count * sizeof(Value));
    if (input_.read(bytes, source_.for_each()) < bytes.size())
      source_.fail(0, "is cut short; copy or write it again");
    return values;
  }

  [[noreturn]] void refuse(std::string_view part) const {
    source_.fail(0, "is damaged in {}; copy or write it again", part);
  }

  void check(const BinaryHeader& header, std::size_t size) const {
    if (header.checksum != header_checksum(header)) refuse("its header");
    if (header.version != binary_version)
      source_.fail(0, "has version {} of the binary format, and this release reads {}; install a newer one",
                   header.version, binary_version);
    if (header.arity < min_arity || header.arity > max_arity)
      source_.fail(0, "has {}, but a context has {} to {}", counted(header.arity, "dimension"), min_arity,
                   max_arity);
    if (header.tuples > max_tuples) refuse_tuple_count(source_);
    if (header.dimension_bytes % sizeof(std::uint64_t) != 0 || header.dimension_bytes > SIZE_MAX / 2)
      refuse("its header");
    const std::size_t whole = binary_signature.size() + sizeof header + header.dimension_bytes +
                              (header.tuples * header.arity * sizeof(Id)) + (2 * sizeof(std::uint64_t));
    if (size < whole)
      source_.fail(0, "is cut short: it has {} of its {} bytes; copy or write it again", size, whole);
    if (size > whole)
      source_.fail(0, "has {} past its end; binary contexts cannot be joined, so write it again",
                   counted(size - whole, "byte"));
  }

  std::string_view take_bytes(std::string_view& rest, std::size_t size) const {
    if (size > rest.size()) refuse("its labels");
    return std::exchange(rest, rest.substr(size)).substr(0, size);
  }

  template <class Value>
  Value take(std::string_view& rest) const {
    Value value{};
    take_bytes(rest, sizeof value).copy(reinterpret_cast<char*>(&value), sizeof value);
    return value;
  }

  std::string take_text(std::string_view& rest) const {
    const std::string_view text = take_bytes(rest, take<std::uint32_t>(rest));
    if (!all_ascii(text) && find_invalid_utf8(text))
      source_.fail(0, "has the label {}, which is not UTF-8", quote(text));
    return to_nfc(source_.checked(text, 0));
  }

  Dimension take_dimension(std::string_view& rest) const {
    std::string name = take_text(rest);
    const auto size = take<Id>(rest);
    const auto kind = take<LabelKind>(rest);
    if (kind > LabelKind::numbered) refuse("its labels");
    if (kind == LabelKind::numbered) return Dimension::numbered(std::move(name), size, take<Id>(rest));
    std::vector<std::string> labels;
    while (labels.size() < size) {
      source_.call().poll(labels.size());
      labels.push_back(take_text(rest));
    }
    return {std::move(name), std::move(labels)};
  }

  const Source& source_;
  InputStream input_;
};

}  // namespace

ContextBuilder read_binary(const Source& source, const ReadOptions& /*options*/) {
  const std::optional<InputStream>& input = source.binary();
  if (!input) source.fail(0, "does not begin as a binary context does; name its real `format`");
  return BinaryReader(source, *input).read();
}

}  // namespace polyad
