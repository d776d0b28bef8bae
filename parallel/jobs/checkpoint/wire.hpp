// Numbers, units and statistics as bytes, for logs and for messages between processes. A number is an
// unsigned LEB128: seven bits a byte, the lowest first, with the high bit set on all but the last.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "search/unit.hpp"

namespace polyad::wire {

void put(std::string& out, std::uint64_t number);
void put_slice(std::string& out, SliceKey slice);
void put_text(std::string& out, std::string_view text);
void put(std::string& out, const Statistics& stats);
void put(std::string& out, const Unit& unit);
void put(std::string& out, std::span<const Unit> units);

/// Reads what `put` wrote. Each call throws std::runtime_error if the bytes end too soon.
class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  std::uint64_t number();
  std::uint32_t small_number() { return static_cast<std::uint32_t>(number()); }
  SliceKey slice();
  std::string_view text();
  Statistics stats();
  Unit unit();
  std::vector<Unit> units();

 private:
  std::string_view rest_;
};

}  // namespace polyad::wire
