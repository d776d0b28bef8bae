// The index is a few large arrays that are read at random. Huge pages save most of their page faults and
// misses of the TLB, and Linux commonly gives them only to memory that asks. This is the command's choice
// alone: a program that links the library keeps its own allocator. bench/allocator.py races this hook against
// other allocators.
#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

void ask_for_huge_pages(char* block, std::size_t size) noexcept {
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(block) % huge_page;
  if (size >= skipped + huge_page)
    madvise(block + skipped, (size - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
}

/// Asks for huge pages at the start of the heap, which is all the memory of a small run, and makes malloc
/// keep that memory from one phase to the next.
const bool heap_is_prepared = []() noexcept {
  constexpr int reserve = 12 * huge_page;
  mallopt(M_TOP_PAD, reserve);
  mallopt(M_MMAP_THRESHOLD, 4 * huge_page);
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  char* const start = static_cast<char*>(sbrk(0));
  void* volatile growth = std::malloc(huge_page);
  std::free(growth);
  ask_for_huge_pages(start, static_cast<std::size_t>(static_cast<char*>(sbrk(0)) - start));
  return mallopt(M_TOP_PAD, huge_page) != 0;
}();

}  // namespace

void* operator new(std::size_t size) {
  void* const block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  ask_for_huge_pages(static_cast<char*>(block), size);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
