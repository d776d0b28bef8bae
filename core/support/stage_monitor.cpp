#include "support/stage_monitor.hpp"

#include <condition_variable>
#include <mutex>
#include <utility>

namespace polyad {

std::jthread every(std::chrono::milliseconds rest, std::function<void()> tick) {
  return std::jthread([rest, tick = std::move(tick)](const std::stop_token& token) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    while (!never.wait_for(lock, token, rest, [&] { return token.stop_requested(); })) tick();
  });
}

StageMonitor::StageMonitor(Stage stage, const Report& report) {
  if (!report) return;
  thread_ = every(std::chrono::milliseconds(200), [this, stage, report, watch = Stopwatch()] {
    Progress progress{.stage = stage, .elapsed = watch.elapsed()};
    if (const double share = share_; share > 0) progress.share = share;
    report(progress);
  });
}

}  // namespace polyad
