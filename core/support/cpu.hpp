// Each kernel is written once and compiled for each CPU. `On<cpu>::run(work)` inlines all of `work` into a
// function with that CPU's instructions, so nothing outside it can come to depend on them.
#pragma once

#include <cstdlib>
#include <string_view>

#include <polyad/control.hpp>

namespace polyad::inline support {

inline bool has_avx2() {
#ifdef __x86_64__
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt") &&
         __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
#else
  return false;
#endif
}

/// `avx2` stands for AVX2 with POPCNT, BMI1 and BMI2.
enum class Cpu : std::uint8_t { portable, avx2 };

inline std::string_view name_of(Cpu cpu) { return cpu == Cpu::avx2 ? "avx2" : "portable"; }

inline Cpu choose_cpu(Kernel wish) {
  const char* const setting = std::getenv("POLYAD_KERNEL");
  const bool portable = wish == Kernel::portable || (setting != nullptr && setting == name_of(Cpu::portable));
  return !portable && has_avx2() ? Cpu::avx2 : Cpu::portable;
}

template <Cpu>
struct On {
  template <class Work>
  [[gnu::flatten, gnu::noinline]] static void run(const Work& work) {
    work();
  }
};

#ifdef __x86_64__
template <>
struct On<Cpu::avx2> {
  template <class Work>
  [[gnu::flatten, gnu::noinline, gnu::target("avx2,popcnt,bmi,bmi2")]] static void run(const Work& work) {
    work();
  }
};
#endif

/// Calls `work` with the `On` of a CPU that is known only at run time, and compiles it for that CPU.
template <class Work>
void dispatch(Cpu cpu, const Work& work) {
  if (cpu == Cpu::avx2) {
    On<Cpu::avx2>::run([&] { work(On<Cpu::avx2>{}); });
  } else {
    On<Cpu::portable>::run([&] { work(On<Cpu::portable>{}); });
  }
}

}  // namespace polyad::inline support
