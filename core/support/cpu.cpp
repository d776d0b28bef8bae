#include "support/cpu.hpp"

#include <cstdlib>

namespace polyad::inline support {
namespace {

bool has_avx2() {
#ifdef __x86_64__
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt") &&
         __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
#else
  return false;
#endif
}

}  // namespace

Cpu choose_cpu(Kernel wish) {
  const char* const setting = std::getenv("POLYAD_KERNEL");
  const bool portable = wish == Kernel::portable || (setting != nullptr && setting == name_of(Cpu::portable));
  return !portable && has_avx2() ? Cpu::avx2 : Cpu::portable;
}

std::string_view name_of(Cpu cpu) { return cpu == Cpu::avx2 ? "avx2" : "portable"; }

}  // namespace polyad::inline support
