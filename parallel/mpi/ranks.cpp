#include "mpi/ranks.hpp"

#include <deque>
#include <thread>
#include <utility>

#include "checkpoint/wire.hpp"
#include "graph/threads.hpp"
#include "jobs/dispatcher.hpp"
#include "mpi/job_specification.hpp"

namespace polyad::mpi {
namespace {

/// A rank's word to rank 0, each time that it comes free.
struct Report {
  enum class Kind : std::uint8_t { ready, turn_done, turn_stopped, log_closed };

  Kind kind;
  Statistics stats{};
  std::vector<Unit> left{};

  void send() const {
    std::string bytes;
    wire::put(bytes, static_cast<std::uint64_t>(kind));
    wire::put(bytes, stats);
    wire::put(bytes, left);
    World::send(0, bytes);
  }
  static Report from(std::string_view bytes) {
    wire::Reader reader(bytes);
    return {static_cast<Kind>(reader.number()), reader.stats(), reader.units()};
  }
};

using Milliseconds = std::chrono::duration<std::uint64_t, std::milli>;

void send_turn(int rank, const Dispatcher::Turn& turn) {
  std::string bytes;
  wire::put(bytes, turn.units);
  wire::put(bytes, std::chrono::round<Milliseconds>(turn.duration).count());
  World::send(rank, bytes);
}

Dispatcher::Turn receive_turn() {
  const Message message = World::receive();
  wire::Reader reader(message.bytes);
  return {reader.units(), Milliseconds(reader.number())};
}

/// Until every other rank has closed its log, or the token says that rank 0 has failed.
void serve(const std::stop_token& token, int others, Dispatcher& dispatcher, Search& search) {
  std::deque<int> idle;
  while (others > 0 && !token.stop_requested()) {
    if (const auto message = World::try_receive()) {
      Report report = Report::from(message->bytes);
      search.credit(report.stats);
      if (report.kind == Report::Kind::turn_stopped) search.watchdog().stop(Stop::request);
      if (search.problem().stopped()) dispatcher.stop();
      if (report.kind == Report::Kind::log_closed) {
        --others;
        continue;
      }
      if (report.kind != Report::Kind::ready) dispatcher.bring_back(std::move(report.left));
      idle.push_back(message->sender);
    } else if (const auto turn = idle.empty() ? std::nullopt : dispatcher.take()) {
      send_turn(idle.front(), *turn);
      idle.pop_front();
    } else {
      rest();
    }
  }
}

void take_turns(Dispatcher& dispatcher, Search& search) {
  while (true) {
    if (search.problem().stopped()) dispatcher.stop();
    auto turn = dispatcher.take();
    if (!turn) {
      rest();
    } else if (turn->units.empty()) {
      return;
    } else {
      dispatcher.bring_back(search.advance({.units = std::move(turn->units)}, turn->duration).units);
    }
  }
}

}  // namespace

void Ranks::announce(const Run& run, const JobPart& job_part) {
  std::string bytes = JobSpecification::encode(run, job_part);
  world_.broadcast(bytes);
  phase_ = Phase::working;
}

bool Ranks::work_off(Backlog backlog, Search& search) {
  Dispatcher dispatcher(std::move(backlog), static_cast<std::size_t>(world_.size()));
  std::jthread server(serve, world_.size() - 1, std::ref(dispatcher), std::ref(search));
  take_turns(dispatcher, search);
  server.join();
  phase_ = Phase::released;
  // After a stop, another rank may have dropped a unit.
  return dispatcher.is_drained() && !search.problem().stopped();
}

bool Ranks::dismiss() {
  std::string nothing;
  if (phase_ == Phase::waiting) world_.broadcast(nothing);
  return phase_ != Phase::working;
}

void follow(const World& world, const std::atomic<bool>& stop) {
  std::string bytes;
  world.broadcast(bytes);
  if (bytes.empty()) return;
  JobSpecification specification = JobSpecification::decode(std::exchange(bytes, {}));
  specification.parameters.stop = &stop;
  const Run run{specification.context, specification.target, specification.parameters};

  with_threads(run.parameters.threads, [&] {
    LogWriter log_writer(run.context, specification.job_part);
    Search search(run, specification.job_part.mode(), log_writer.sinks());
    Report{Report::Kind::ready}.send();
    for (auto turn = receive_turn(); !turn.units.empty(); turn = receive_turn()) {
      Backlog left = search.advance({.units = std::move(turn.units)}, turn.duration);
      const auto kind = search.problem().stopped() ? Report::Kind::turn_stopped : Report::Kind::turn_done;
      Report{kind, search.take_stats(), std::move(left.units)}.send();
    }
    log_writer.sync();
    Report{Report::Kind::log_closed}.send();
  });
}

}  // namespace polyad::mpi
