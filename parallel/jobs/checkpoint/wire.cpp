#include "jobs/checkpoint/wire.hpp"

#include <array>
#include <stdexcept>

namespace polyad::wire {
namespace {

constexpr unsigned digit_bits = 7;
constexpr unsigned more = 1U << digit_bits;

auto fields_of(auto& stats) {
  return std::array{&stats.reported, &stats.slice_concepts, &stats.search_nodes, &stats.extension_work,
                    &stats.ticks};
}

}  // namespace

void put(std::string& out, std::uint64_t number) {
  for (; number >= more; number >>= digit_bits) out += static_cast<char>(number | more);
  out += static_cast<char>(number);
}

void put_slice(std::string& out, SliceKey slice) {
  put(out, slice >> 32U);
  put(out, static_cast<Id>(slice));
}

void put_text(std::string& out, std::string_view text) {
  put(out, text.size());
  out += text;
}

void put(std::string& out, const Statistics& stats) {
  for (const std::uint64_t* const field : fields_of(stats)) put(out, *field);
}

void put(std::string& out, const Unit& unit) {
  put_slice(out, key_of(unit.slice));
  put(out, unit.path.size());
  for (const std::uint32_t child : unit.path) put(out, child);
  put(out, unit.first_child);
  put(out, unit.end_child + 1U);  // A unit with no end has 0.
}

void put(std::string& out, std::span<const Unit> units) {
  put(out, units.size());
  for (const Unit& unit : units) put(out, unit);
}

std::uint64_t Reader::number() {
  std::uint64_t number = 0;
  for (unsigned shift = 0; shift < 64 && !rest_.empty(); shift += digit_bits) {
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    number |= std::uint64_t{byte % more} << shift;
    if (byte < more) return number;
  }
  throw std::runtime_error("a job's data ends in the middle of a number");
}

SliceKey Reader::slice() {
  const std::uint64_t dimension = number();
  return (dimension << 32U) | small_number();
}

std::string_view Reader::text() {
  const std::uint64_t size = number();
  if (size > rest_.size()) throw std::runtime_error("a job's data ends in the middle of a text");
  const std::string_view text = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return text;
}

Statistics Reader::stats() {
  Statistics stats;
  for (std::uint64_t* const field : fields_of(stats)) *field = number();
  return stats;
}

Unit Reader::unit() {
  Unit unit{.slice = slice_of(slice())};
  for (std::uint64_t length = number(); length > 0; --length) unit.path.push_back(small_number());
  unit.first_child = small_number();
  unit.end_child = small_number() - 1U;
  return unit;
}

std::vector<Unit> Reader::units() {
  std::vector<Unit> units;
  for (std::uint64_t count = number(); count > 0; --count) units.push_back(unit());
  return units;
}

}  // namespace polyad::wire
