#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>

#include "support/terminator.hpp"

namespace polyad {

/// A thread that calls `tick` again and again, with this rest before each call, until it is destroyed.
std::jthread every(std::chrono::milliseconds rest, std::function<void()> tick);

/// Reports a stage that has no results, such as reading, for as long as it lives.
class StageMonitor {
 public:
  using Report = std::function<void(const Progress&)>;

  /// The report may be empty.
  StageMonitor(Stage stage, const Report& report);

  void set_share(double share) { share_ = share; }

 private:
  std::atomic<double> share_ = 0;
  std::jthread thread_;
};

}  // namespace polyad
