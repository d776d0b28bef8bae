#include "study/runs/load_meter.hpp"

#include <algorithm>
#include <ctime>
#include <fstream>
#include <sstream>
#include <thread>

#include <sched.h>
#include <unistd.h>

#include "support/for_each.hpp"
#include "support/text.hpp"

namespace polyad::study {

Seconds cpu_time(bool of_this_thread) {
  timespec time{};
  clock_gettime(of_this_thread ? CLOCK_THREAD_CPUTIME_ID : CLOCK_PROCESS_CPUTIME_ID, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

// A core's line has its ticks as user, nice, system, idle, iowait, irq, softirq and steal: proc(5).
Seconds LoadMeter::time_of_others() {
  cpu_set_t allowed{};
  sched_getaffinity(0, sizeof allowed, &allowed);
  double busy_ticks = 0;
  std::ifstream stat("/proc/stat");
  for (std::string line; std::getline(stat, line) && line.starts_with("cpu");) {
    std::string_view rest = line;
    const auto core = parse_whole_number(take_word(rest).substr(3));
    if (!core || !CPU_ISSET(*core, &allowed)) continue;
    for (const bool is_work : {true, true, true, false, false, true, true, true}) {
      const double ticks = parse_number(take_word(rest)).value_or(0);
      if (is_work) busy_ticks += ticks;
    }
  }
  return Seconds(busy_ticks / static_cast<double>(sysconf(_SC_CLK_TCK))) - cpu_time();
}

double LoadMeter::lap() {
  constexpr Seconds shortest{0.1};
  if (load_ && watch_.elapsed() < shortest) return *load_;
  std::this_thread::sleep_for(shortest - watch_.elapsed());
  const Seconds before = std::exchange(others_, time_of_others());
  return load_.emplace(std::max(0.0, (others_ - before) / watch_.lap()));
}

bool LoadMeter::is_busy(double load) {
  cpu_set_t allowed{};
  sched_getaffinity(0, sizeof allowed, &allowed);
  return load >= std::max(0.4, 0.1 * CPU_COUNT(&allowed));
}

}  // namespace polyad::study
