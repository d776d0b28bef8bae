#include "support/arena.hpp"

#include <atomic>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include <fmt/format.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>

#include "support/resources.hpp"
#include "support/stopwatch.hpp"

namespace polyad {

Arena::Arena(std::size_t threads) : arena_(static_cast<int>(threads)) {
  // This setting is of the whole process, so it only ever raises TBB's limit.
  if (std::cmp_greater(threads, tbb::info::default_concurrency()))
    beyond_the_cores_.emplace(tbb::global_control::max_allowed_parallelism, threads);
  if (threads > 1 && has_address_limit()) start_threads(threads);
}

// TBB starts a thread when it first needs it, and if that fails, it throws from a place where its tasks still
// point into the caller's stack. So this starts them all while there is known to be room. They stay for later
// arenas.
void Arena::start_threads(std::size_t threads) {
  static std::mutex mutex;
  static std::size_t started = 1;
  const std::scoped_lock lock(mutex);
  if (threads <= started) return;

  constexpr std::size_t beside_its_stack = std::size_t{1} << 20U;
  const std::size_t stack = tbb::global_control::active_value(tbb::global_control::thread_stack_size);
  if (!has_addresses_for(((threads - started) * stack) + ((threads + 4) * beside_its_stack)))
    throw std::system_error(std::make_error_code(std::errc::not_enough_memory),
                            fmt::format("cannot start {} threads; ask for fewer `threads`", threads));

  // Another call may be keeping some threads busy, so the wait for them has an end.
  std::atomic<std::size_t> arrived = 0;
  const Stopwatch watch;
  const auto wait_for_the_others = [&](std::size_t /*thread*/) {
    for (++arrived; arrived < threads && watch.elapsed() < Seconds(1);)
      std::this_thread::sleep_for(std::chrono::microseconds(100));
  };
  execute(
      [&] { tbb::parallel_for(std::size_t{0}, threads, wait_for_the_others, tbb::simple_partitioner()); });
  started = threads;
}

}  // namespace polyad
