// The front of the library.
#pragma once

#include <filesystem>
#include <memory>

#include <polyad/analyse.hpp>
#include <polyad/control.hpp>
#include <polyad/cover.hpp>
#include <polyad/estimate.hpp>
#include <polyad/job.hpp>
#include <polyad/mine.hpp>
#include <polyad/query.hpp>
#include <polyad/write.hpp>

namespace polyad {

class SharedIndex;

/// A search that runs only while its caller asks for more, so that its memory stays at some megabytes a
/// thread. The context must outlive it, and the miner need not.
class Batches {
 public:
  Batches(Batches&& other) noexcept;
  Batches& operator=(Batches&& other) noexcept;
  ~Batches();

  /// More results, in no fixed order, or an empty list at the end. Each result comes once.
  ConceptList next();
  /// Ends the search, if it is not over. The summary counts the results that were pulled.
  Summary finish();

 private:
  friend class Miner;
  class State;
  explicit Batches(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

/// Answers queries on one context, which must outlive it. All queries share one index, and so do copies of
/// the miner. Threads may share it. Each call throws InputError if the query does not fit the context.
class Miner {
 public:
  /// The first query that needs the index builds it, under its own control.
  explicit Miner(const Context& context);
  /// Builds the index now.
  Miner(const Context& context, const Control& control);
  Miner(const Context&&) = delete;
  Miner(const Context&&, const Control&) = delete;

  [[nodiscard]] const Context& context() const { return *context_; }

  /// Holds all results in memory. If the control's flag stops it, it returns none.
  [[nodiscard]] Result collect(const Query& query = {}, const Control& control = {}) const;
  /// The number of results is in the summary. None is stored.
  [[nodiscard]] Summary count(const Query& query = {}, const Control& control = {}) const;
  /// The control's time limit counts from this call.
  [[nodiscard]] Batches batches(const Query& query = {}, const Control& control = {}) const;
  /// Finds and writes the results, in bounded memory. If the flag stops it, it writes nothing more.
  [[nodiscard]] Written write(const Query& query, const Listing& listing, const Write& write,
                              const Control& control = {}) const;

  /// Improves a cover until it is proven best, or for the control's time limit, or for 10 seconds. Only a
  /// cover that the time has ended may differ from run to run. The control's flag makes it throw Stopped.
  [[nodiscard]] ConceptCover cover(const CoverQuery& query = {}, const Control& control = {}) const;

  /// Predicts a run from samples of its search tree, which it takes for the control's time limit, or for 3
  /// seconds. The query's shard and top play no part.
  [[nodiscard]] Estimate estimate(const Query& query = {}, const Control& control = {}) const;

  /// Works on the query's shard of a job. The summary includes the earlier runs, but the limits are on this
  /// one, which may pass `limit` by what its threads have at hand. Throws InputError if the folder is another
  /// job's, or if another process has the shard.
  [[nodiscard]] Summary run_job(const Query& query, const Job& job, const Control& control = {}) const;
  /// The same, and once the shard is complete, writes its results.
  [[nodiscard]] Written run_job(const Query& query, const Job& job, const Listing& listing,
                                const Write& write, const Control& control = {}) const;

  /// Checks a file of results in JSON Lines, or standard input for "-", against the definitions. It may be
  /// compressed, and takes 16 bytes of memory a record. The query is that of the run, and its shard plays no
  /// part. Throws InputError if the file cannot be read or holds something else.
  [[nodiscard]] Verdict verify(const std::filesystem::path& results, const Query& query = {},
                               const VerifyOptions& options = {}, const Control& control = {}) const;

 private:
  const Context* context_;
  std::shared_ptr<SharedIndex> index_;
};

}  // namespace polyad
