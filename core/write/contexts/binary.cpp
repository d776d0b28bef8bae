// polyad's binary format, whose layout is in io/binary_format.hpp.
#include <algorithm>

#include "context/tuple_store.hpp"
#include "io/binary_format.hpp"
#include "write/contexts/writers.hpp"

namespace polyad {
namespace {

std::string dimensions_as_bytes(const Context& context) {
  std::string bytes;
  const auto put = [&](auto number) { bytes += raw_bytes(&number); };
  const auto put_text = [&](const std::string& text) {
    put(static_cast<std::uint32_t>(text.size()));
    bytes += text;
  };
  for (const Dimension& dimension : context.dimensions()) {
    put_text(dimension.name());
    put(dimension.size());
    put(dimension.is_numbered() ? LabelKind::numbered : LabelKind::listed);
    if (dimension.is_numbered()) put(static_cast<Id>(std::stoul(dimension.label(0))));
    std::ranges::for_each(dimension.labels(), put_text);
  }
  bytes.append(-bytes.size() % sizeof(std::uint64_t), '\0');
  return bytes;
}

}  // namespace

void write_binary(ContextWriter& writer) {
  const Context& context = writer.context();
  const std::string dimensions = dimensions_as_bytes(context);
  const std::string_view tuples = bytes_of_tuples(context);
  BinaryHeader header{binary_version, static_cast<std::uint32_t>(context.arity()), context.tuple_count(),
                      dimensions.size(), 0};
  header.checksum = header_checksum(header);
  writer.put(binary_signature, raw_bytes(&header), dimensions);
  for (std::size_t at = 0; at < tuples.size(); at += checksum_block)
    writer.put(tuples.substr(at, checksum_block));
  for (const std::string_view section : {std::string_view(dimensions), tuples}) {
    const std::uint64_t checksum = section_checksum(section, writer.for_each());
    writer.put(raw_bytes(&checksum));
  }
}

}  // namespace polyad
