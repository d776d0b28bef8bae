// The file flows through a pipeline: read a block of lines, check its records on any thread, gather the
// findings in order. Repeats and missing records show afterwards, from a hash of each box.

#include <tbb/parallel_pipeline.h>

#include <polyad/error.hpp>
#include <polyad/miner.hpp>

#include "support/error.hpp"
#include "support/for_each.hpp"
#include "support/text.hpp"
#include "verify/checker.hpp"
#include "verify/least.hpp"
#include "verify/record_hashes.hpp"
#include "verify/record_parser.hpp"
#include "verify/text_blocks.hpp"
#include "write/listings/syntax.hpp"

namespace polyad {
namespace {

struct ByLine {
  bool operator()(const Fault& a, const Fault& b) const { return a.line < b.line; }
};

/// What one block of lines holds.
struct Findings {
  std::uint64_t records = 0;
  std::uint64_t malformed = 0;
  bool has_plain_concept = false;
  std::vector<Fault> faults{};
  std::vector<HashedRecord> boxes{};
};

/// Writes a box with its long sides cut, as in `{a, b} × {1, 2, 3, +9 more}`.
std::string in_short(const Context& context, const Concept& found) {
  const auto as_text = [](const std::string& label) { return escape(label, ResultFormat::text); };
  std::vector<std::string> components(context.arity());
  for (std::size_t j = 0; j < context.arity(); ++j)
    components[j] = abridged(context.dimension(j), found.components[j], 12, as_text);
  return fmt::format("{}", fmt::join(components, " × "));
}

class Verification {
 public:
  Verification(const Miner& miner, Query query, const VerifyOptions& options, const Control& control,
               Call call)
      : miner_(miner),
        context_(miner.context()),
        query_(std::move(query)),
        options_(options),
        control_(control),
        call_(std::move(call)),
        selection_(context_, query_),
        must_introduce_(options.all_concepts == false || !query_.dimensions.empty() ||
                        !query_.elements.empty()),
        faults_(options.max_faults),
        verdict_{.all_concepts = query_.target == Target::concepts} {}

  void check_lines(const std::filesystem::path& file) {
    InputStream input(file, call_);
    TextBlocks blocks(input, longest_record(context_));
    std::vector<FibreTrie> tries(context_.arity());
    ForEach{call_}(tries.size(),
                   [&](std::size_t along) { tries[along] = FibreTrie(context_, along, call_); });

    const Call reading = call_.in_stage(Stage::read);
    const auto read = [&](tbb::flow_control& control) {
      if (const std::uint64_t size = input.size().value_or(0); size > 0)
        reading.set_share(static_cast<double>(input.bytes_read()) / static_cast<double>(size));
      reading.check();
      TextBlock block = blocks.next();
      if (block.text.empty()) control.stop();
      return block;
    };
    const auto check = [&](const TextBlock& block) { return check_block(block, tries); };
    const auto gather = [&](const Findings& findings) { add(findings, input.name()); };
    tbb::parallel_pipeline(4 * call_.threads(),
                           tbb::make_filter<void, TextBlock>(tbb::filter_mode::serial_in_order, read) &
                               tbb::make_filter<TextBlock, Findings>(tbb::filter_mode::parallel, check) &
                               tbb::make_filter<Findings, void>(tbb::filter_mode::serial_in_order, gather));
    boxes_.sort(ForEach(call_));
    boxes_.for_each_repeat([&](std::uint64_t line, std::uint64_t first_line) {
      call_.poll(faults_.count());
      faults_.add({Fault::Kind::repeated, line, fmt::format("repeats line {}", first_line)});
    });
  }

  Verdict conclude() && {
    verdict_.fault_count = faults_.count();
    verdict_.faults.assign(faults_.kept().begin(), faults_.kept().end());
    if (query_.top > 0 && verdict_.records > query_.top) {
      add_general({Fault::Kind::not_selected, 0,
                   fmt::format("has {} records, and `top` asks for {}", verdict_.records, query_.top)});
    }
    if (options_.complete) find_missing();
    return std::move(verdict_);
  }

 private:
  [[nodiscard]] Findings check_block(const TextBlock& block, std::span<const FibreTrie> tries) const {
    Findings findings;
    Checker checker(context_, tries, selection_);
    Concept record;
    std::string_view rest = block.text;
    for (std::uint64_t number = block.first_line; !rest.empty(); ++number) {
      const std::string_view line = take_until(rest, '\n');
      if (line.find_first_not_of(" \t\r") == std::string_view::npos) continue;
      call_.check();
      ++findings.records;
      if (auto failure = parse_record(context_, line, record)) {
        findings.malformed += failure->is_malformed;
        findings.faults.push_back({Fault::Kind::unreadable, number, std::move(failure->message)});
        continue;
      }
      findings.boxes.emplace_back(record, number);
      if (auto fault = checker.check(record)) {
        findings.faults.push_back({fault->kind, number, std::move(fault->message)});
      } else if (std::ranges::all_of(record.introduces, std::ranges::empty)) {
        findings.has_plain_concept |= !must_introduce_;
        if (must_introduce_)
          findings.faults.push_back({Fault::Kind::not_selected, number, "introduces no chosen element"});
      }
    }
    return findings;
  }

  void add(const Findings& findings, const std::string& name) {
    if (verdict_.records == 0 && findings.records > 0 && findings.malformed == findings.records) {
      const Fault& first = findings.faults.front();
      throw malformed(name, first.line, "{}; results are verified in JSON Lines, the format jsonl",
                      first.message);
    }
    verdict_.records += findings.records;
    verdict_.all_concepts |= findings.has_plain_concept;
    for (const Fault& fault : findings.faults) faults_.add(fault);
    boxes_.add(findings.boxes);
  }

  void add_general(Fault fault) {
    ++verdict_.fault_count;
    if (verdict_.faults.size() < options_.max_faults) verdict_.faults.push_back(std::move(fault));
  }

  void find_missing() {
    Least<Concept> missing(options_.max_faults);
    query_.target = verdict_.all_concepts ? Target::concepts : Target::introducers;
    Batches batches = miner_.batches(query_, call_.for_step({.progress = control_.progress,
                                                             .algorithm = control_.algorithm,
                                                             .kernel = control_.kernel}));
    Concept result;
    for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next()) {
      for (std::size_t k = 0; k < batch.size(); ++k) {
        call_.poll(k);
        batch.unpack(k, result);
        if (!boxes_.has(result)) missing.add(result);
      }
    }
    // Only a whole search shows that nothing is missing.
    const Summary summary = batches.finish();
    if (!summary.complete) throw Stopped(summary.stopped_by);
    const std::uint64_t results = summary.results;
    for (const Concept& found : missing.kept())
      add_general({Fault::Kind::missing, 0, "missing: " + in_short(context_, found)});
    verdict_.fault_count += missing.count() - missing.kept().size();
    // The records are true and distinct, so this would be a fault of the search.
    if (verdict_.fault_count == 0 && results != verdict_.records) {
      add_general({Fault::Kind::not_selected, 0,
                   fmt::format("has {} true records, but the search found {}", verdict_.records, results)});
    }
  }

  const Miner& miner_;
  const Context& context_;
  Query query_;
  const VerifyOptions& options_;
  const Control& control_;
  Call call_;
  Selection selection_;
  bool must_introduce_;

  RecordHashes boxes_;
  Least<Fault, ByLine> faults_;
  Verdict verdict_;
};

}  // namespace

Verdict Miner::verify(const std::filesystem::path& results, const Query& query, const VerifyOptions& options,
                      const Control& control) const {
  Query whole = query;
  whole.shard = {};
  if (options.all_concepts) whole.target = *options.all_concepts ? Target::concepts : Target::introducers;
  const Call call(control);
  Verification verification(*this, std::move(whole), options, control, call);
  call.execute([&] { verification.check_lines(results); });
  return std::move(verification).conclude();
}

}  // namespace polyad
