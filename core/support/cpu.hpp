// Each kernel is written once and compiled for each CPU. `On<cpu>::run(work)` inlines all of `work` into a
// function with that CPU's instructions, so nothing outside it can come to depend on them.
#pragma once

#include <cstdint>
#include <string_view>

#include <polyad/control.hpp>

namespace polyad::inline support {

/// `avx2` stands for AVX2 with POPCNT, BMI1 and BMI2.
enum class Cpu : std::uint8_t { portable, avx2 };

Cpu choose_cpu(Kernel wish);
std::string_view name_of(Cpu cpu);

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
