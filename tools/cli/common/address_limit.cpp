#include "common/address_limit.hpp"

#include <algorithm>
#include <array>
#include <new>

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

namespace polyad::cli {
namespace {

constexpr std::size_t stack_bytes = std::size_t{512} << 10U;

bool has_room_for(std::size_t bytes) {
  void* const room = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return room != MAP_FAILED && munmap(room, bytes) == 0;
}

/// A stack that cannot grow is a segmentation fault, so this grows it while there is room.
[[gnu::noinline]] void grow_the_stack() {
  std::array<volatile char, stack_bytes> room;
  room.front() = 0;
}

}  // namespace

void prepare_for_an_address_limit() {
  rlimit addresses{};
  if (getrlimit(RLIMIT_AS, &addresses) != 0 || addresses.rlim_cur == RLIM_INFINITY) return;
  if (!has_room_for(2 * stack_bytes)) throw std::bad_alloc();
  grow_the_stack();
#ifdef __GLIBC__
  // Malloc reserves 64 MiB for the heap of each thread, which would leave nothing for the stacks of later
  // ones. The threads share so few heaps that these take an eighth of the limit at most.
  const rlim_t heaps = addresses.rlim_cur / (rlim_t{512} << 20U);
  mallopt(M_ARENA_MAX, static_cast<int>(std::clamp<rlim_t>(heaps, 1, 1024)));
#endif
}

}  // namespace polyad::cli
