// The kernels are written once and compiled for each kind of CPU. One of them is chosen for a run.
#pragma once

#include <string_view>
#include <vector>

#include <polyad/control.hpp>

namespace polyad {

std::string_view name_of(Kernel kernel);

/// The kernels that this CPU can run, the widest last.
std::vector<Kernel> runnable_kernels();

/// Chooses a kernel other than `automatic` for slices with so many axes. Throws InputError if the wish, or
/// else the environment, names one that cannot run.
Kernel choose_kernel(Kernel wish, std::size_t axes);

}  // namespace polyad
