// The front of the library: a miner answers queries on one context.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string_view>
#include <vector>

#include <polyad/cover.hpp>
#include <polyad/job.hpp>
#include <polyad/query.hpp>
#include <polyad/verify.hpp>
#include <polyad/write.hpp>

namespace polyad {

struct Guess {
  double low = 0;
  double value = 0;
  double high = 0;
};

enum class Confidence : std::uint8_t {
  /// The whole search was run, so the number of results is no guess.
  exact,
  /// Independent samples agree.
  fair,
  /// The samples are few or far apart, and the truth may well lie outside the range, most likely above it.
  unsure,
  /// No sample reached the bottom of the search. The figures are lower bounds.
  at_least,
};

/// "exact", "fair", "unsure" or "at-least".
std::string_view name_of(Confidence confidence);

struct HeavySlice {
  Element element;
  /// The slice's share of all the work, from 0 to 1.
  double share = 0;
  double results = 0;
};

struct Estimate {
  Confidence confidence = Confidence::exact;
  Guess results{};
  /// The time on `threads` threads of this machine to list the results with no wait for a disk, and to count
  /// them.
  Guess seconds{};
  Guess count_seconds{};
  std::size_t threads = 1;
  /// The memory to list the results with no temporary file, and the size of that list in two formats.
  Guess memory_bytes{};
  Guess text_bytes{};
  Guess jsonl_bytes{};
  /// A few of the slices, the heaviest first.
  std::vector<HeavySlice> heaviest_slices{};
};

class SharedIndex;

/// A search that runs only while its caller asks for more, so that its memory stays at some megabytes a
/// thread. The context must outlive it, and the miner need not.
class Batches {
 public:
  Batches(Batches&& other) noexcept;
  Batches& operator=(Batches&& other) noexcept;
  ~Batches();

  /// Gives more results, in no fixed order, or an empty list at the end. Each result comes once.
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

  /// Holds all results in memory, and throws MemoryExceeded if they do not fit. If the control's flag stops
  /// it, it returns none.
  [[nodiscard]] Result collect(const Query& query = {}, const Control& control = {}) const;
  /// Counts the results, and stores none.
  [[nodiscard]] Summary count(const Query& query = {}, const Control& control = {}) const;
  /// Starts a search whose results are pulled. The time between the pulls counts towards the control's time
  /// limit.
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
  /// Works on the query's shard of a job and, once that is complete, writes its results.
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

/// Formats the list in parallel, and writes it in order under its header.
void write_concepts(const ConceptList& concepts, const Formatter& formatter, const Write& write,
                    const Control& control = {});

/// A hash of the concepts' labels and of what they introduce, whatever their order. Digests compare within
/// one release only.
std::uint64_t digest(const Context& context, const ConceptList& concepts, const Control& control = {});

}  // namespace polyad
