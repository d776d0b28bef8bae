#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <stop_token>
#include <thread>
#include <utility>

namespace polyad::inline miner {

/// A thread that calls `tick` again and again, with this rest before each call, until it is destroyed.
template <class Tick>
std::jthread every(std::chrono::milliseconds rest, Tick tick) {
  return std::jthread([rest, tick = std::move(tick)](const std::stop_token& token) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    while (!never.wait_for(lock, token, rest, [&] { return token.stop_requested(); })) tick();
  });
}

}  // namespace polyad::inline miner
