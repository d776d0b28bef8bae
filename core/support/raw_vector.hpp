#pragma once

#include <memory>
#include <vector>

#include <boost/core/noinit_adaptor.hpp>

namespace polyad::inline support {

/// A vector that leaves new values unset, so that its pages are first touched by the threads that fill them.
template <class Value>
using RawVector = std::vector<Value, boost::noinit_adaptor<std::allocator<Value>>>;

}  // namespace polyad::inline support
