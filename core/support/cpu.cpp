#include "support/cpu.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "support/error.hpp"

namespace polyad {
namespace {

constexpr std::array<std::string_view, 5> kernel_names{"automatic", "portable", "avx2", "avx512", "neon"};

Kernel kernel_of_environment() {
  const char* const setting = std::getenv("POLYAD_KERNEL");
  const auto* const name = std::ranges::find(kernel_names, setting != nullptr ? setting : "");
  return name != kernel_names.end() ? static_cast<Kernel>(name - kernel_names.begin()) : Kernel::automatic;
}

/// The CPUs before Ice Lake, which lack VBMI2, lower their clock for AVX-512. Only matrices repay that.
bool repays_avx512([[maybe_unused]] std::size_t axes) {
#ifdef __x86_64__
  return axes <= 2 || __builtin_cpu_supports("avx512vbmi2");
#else
  return false;
#endif
}

}  // namespace

std::string_view name_of(Kernel kernel) { return kernel_names.at(static_cast<std::size_t>(kernel)); }

std::vector<Kernel> runnable_kernels() {
  std::vector kernels{Kernel::portable};
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("popcnt") ||
      !__builtin_cpu_supports("bmi") || !__builtin_cpu_supports("bmi2"))
    return kernels;
  kernels.push_back(Kernel::avx2);
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl"))
    kernels.push_back(Kernel::avx512);
#elif defined(__AARCH64EL__)
  kernels.push_back(Kernel::neon);
#endif
  return kernels;
}

Kernel choose_kernel(Kernel wish, std::size_t axes) {
  const std::vector<Kernel> runnable = runnable_kernels();
  const Kernel named = wish != Kernel::automatic ? wish : kernel_of_environment();
  if (named == Kernel::automatic)
    return runnable.back() != Kernel::avx512 || repays_avx512(axes) ? runnable.back() : Kernel::avx2;
  if (std::ranges::count(runnable, named) > 0) return named;
  throw wrong_parameter("{} asks for {}, which this CPU lacks; its widest kernel is {}",
                        wish == named ? "`kernel`" : "POLYAD_KERNEL", name_of(named),
                        name_of(runnable.back()));
}

}  // namespace polyad
