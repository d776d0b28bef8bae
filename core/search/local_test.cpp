#include "search/local_test.hpp"

#include <algorithm>

namespace polyad::inline search {

bool LocalTest::is_slice_concept(Box box, Element element) {
  std::ranges::copy(box, shrunk_.begin());
  shrunk_[element.dimension] = {&element.id, 1};
  const Box shrunk(shrunk_.data(), box.size());
  for (std::size_t j = 0; j < box.size(); ++j) {
    if (j != element.dimension && index_.fibres(j).can_grow(shrunk, scratch_)) return false;
  }
  return true;
}

}  // namespace polyad::inline search
