#include <deque>
#include <thread>

#include <polyad/mpi.hpp>

#include "context/tuple_store.hpp"
#include "jobs/checkpoint/wire.hpp"
#include "jobs/dispatcher.hpp"
#include "jobs/executor.hpp"
#include "jobs/mpi/job_specification.hpp"
#include "jobs/mpi/world.hpp"
#include "support/for_each.hpp"

namespace polyad::mpi {
namespace {

/// What a rank tells rank 0 each time that it comes free.
struct Report {
  enum class Kind : std::uint8_t { ready, turn_done, log_closed };

  Kind kind;
  /// Why the rank has stopped, if it has. That stops all the others.
  Stop stopped_by = Stop::none;
  Statistics stats{};
  std::vector<Unit> left{};

  void send() const {
    std::string bytes;
    wire::put(bytes, static_cast<std::uint64_t>(kind));
    wire::put(bytes, static_cast<std::uint64_t>(stopped_by));
    wire::put(bytes, stats);
    wire::put(bytes, left);
    World::send(0, bytes);
  }
  static Report from(std::string_view bytes) {
    wire::Reader reader(bytes);
    return {static_cast<Kind>(reader.number()), static_cast<Stop>(reader.number()), reader.stats(),
            reader.units()};
  }
};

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

/// Hands out turns until every other rank has closed its log, or the token says that rank 0 has failed.
void serve(const std::stop_token& token, int others, Dispatcher& dispatcher, Search& search) {
  std::deque<int> idle;
  while (others > 0 && !token.stop_requested()) {
    if (const auto message = World::try_receive()) {
      Report report = Report::from(message->bytes);
      search.credit(report.stats);
      if (report.stopped_by != Stop::none) search.run_control().stop(report.stopped_by);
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

/// Works on the turns that rank 0 hands out, until they are over.
void work_for_the_leader(const Context& context, const JobPart& job_part, const Call& call) {
  Run run{context, job_part.manifest.query()};
  run.query.shard = job_part.shard;
  run.tuning.has_stored_units = true;
  LogWriter log_writer(context, job_part);
  Search search(run, call, job_part.mode(), log_writer.sinks());
  Report{Report::Kind::ready, search.run_control().reason()}.send();
  for (auto turn = receive_turn(); !turn.units.empty(); turn = receive_turn()) {
    Backlog left = search.advance({.units = std::move(turn.units)}, turn.duration);
    Report{Report::Kind::turn_done, search.run_control().reason(), search.take_stats(), std::move(left.units)}
        .send();
  }
  log_writer.sync();
}

}  // namespace

class Ranks::State final : public Executor {
 public:
  State(int& argc, char**& argv) : world(argc, argv) {}

  void announce(const Run& run, const JobPart& job_part, const Call& call) override {
    World::broadcast(JobSpecification::encode(job_part, run.control.threads, call.time_left()));
    World::broadcast(bytes_of_tuples(run.context));
    phase = Phase::announced;
  }

  bool work_off(Backlog backlog, Search& search) override {
    phase = Phase::working;
    Dispatcher dispatcher(std::move(backlog), static_cast<std::size_t>(world.size()));
    std::jthread server(serve, world.size() - 1, std::ref(dispatcher), std::ref(search));
    take_turns(dispatcher, search);
    server.join();
    phase = Phase::released;
    // After a stop, another rank may have dropped a unit.
    return dispatcher.is_drained() && !search.problem().stopped();
  }

  enum class Phase : std::uint8_t { waiting, announced, working, released };
  World world;
  Phase phase = Phase::waiting;
};

Ranks::Ranks(int& argc, char**& argv) : state_(std::make_unique<State>(argc, argv)) {}
Ranks::~Ranks() = default;

bool Ranks::is_leader() const { return state_->world.rank() == 0; }

Written Ranks::run_job(const Context& context, const Query& query, const Job& job,
                       const std::optional<Listing>& listing, const Write& write, const Control& control) {
  const Run run{context, query, control};
  return listing ? lead_job(run, job, *state_, *listing, write) : Written{lead_job(run, job, *state_)};
}

void Ranks::abort(int status) { World::abort(status); }

bool Ranks::dismiss() {
  if (state_->phase == State::Phase::waiting) World::broadcast({});
  for (int left = state_->phase == State::Phase::announced ? state_->world.size() - 1 : 0; left > 0;) {
    const Message message = World::receive();
    Report::from(message.bytes).kind == Report::Kind::ready ? send_turn(message.sender, {})
                                                            : static_cast<void>(--left);
  }
  return state_->phase != State::Phase::working;
}

void Ranks::follow(const std::atomic<bool>& stop) {
  auto bytes = World::receive_broadcast<std::string>();
  if (bytes.empty()) return;

  const JobSpecification specification = JobSpecification::decode(std::exchange(bytes, {}));
  const JobPart& job_part = specification.job_part;
  const Call call =
      Call({.threads = specification.threads, .stop = &stop, .time_limit = specification.time_left})
          .without_memory_check();
  TupleStore tuples(World::receive_broadcast<RawVector<Id>>());
  Stop stopped_by = Stop::none;
  try {
    const Context context = std::move(tuples).into_context(job_part.manifest.dimensions, ForEach(call));
    call.execute([&] { work_for_the_leader(context, job_part, call); });
  } catch (const Stopped& stopped) {
    // The rank has not got as far as a search, and so has no turn to give back.
    stopped_by = stopped.reason();
  }
  Report{Report::Kind::log_closed, stopped_by}.send();
}

}  // namespace polyad::mpi
