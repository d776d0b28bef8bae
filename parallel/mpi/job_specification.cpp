#include "mpi/job_specification.hpp"

#include <initializer_list>
#include <utility>

#include <polyad/error.hpp>

#include "checkpoint/wire.hpp"

namespace polyad::mpi {
namespace {

void put_all(std::string& out, std::initializer_list<std::uint64_t> numbers) {
  for (const std::uint64_t number : numbers) wire::put(out, number);
}

void put_list(std::string& out, const auto& items, const auto& number_of) {
  wire::put(out, std::size(items));
  for (const auto& item : items) wire::put(out, static_cast<std::uint64_t>(std::invoke(number_of, item)));
}

template <class List>
List take_list(wire::Reader& reader) {
  List list(reader.number(), typename List::value_type());
  for (auto& item : list) item = static_cast<List::value_type>(reader.number());
  return list;
}

Context take_context(wire::Reader& reader) {
  std::vector<Dimension> dimensions;
  for (const Id size : take_list<Ids>(reader)) dimensions.push_back(Dimension::numbered("", size));
  return {std::move(dimensions), take_list<Ids>(reader)};
}

}  // namespace

std::string JobSpecification::encode(const Run& run, const JobPart& job_part) {
  const Context& context = run.context;
  const Parameters& parameters = run.parameters;
  std::string out;
  put_all(out, {job_part.plan, job_part.job, job_part.shard.index, job_part.shard.count,
                job_part.keeps_results, run.target == Target::concepts, parameters.threads});
  put_list(out, std::filesystem::absolute(job_part.folder.path()).string(),
           [](unsigned char byte) { return byte; });
  wire::put(out, std::vector(job_part.done_early.begin(), job_part.done_early.end()));
  put_list(out, parameters.dimensions, std::identity());
  put_list(out, parameters.min_size, std::identity());
  put_list(out, parameters.elements, key_of);
  put_list(out, context.dimensions(), &Dimension::size);
  put_list(out, std::span(context.tuple(0).data(), context.tuple_count() * context.arity()), std::identity());
  return out;
}

JobSpecification JobSpecification::decode(std::string_view bytes) {
  wire::Reader reader(bytes);
  const std::uint32_t plan = reader.small_number();
  if (plan != Tuning().plan_version)
    throw InputError("the ranks run different releases of polyad-mpi; install the same on every node");
  const std::uint64_t job = reader.number();
  Parameters parameters{.shard = {reader.small_number(), reader.small_number()}};
  const bool keeps_results = reader.number() != 0;
  const Target target = reader.number() != 0 ? Target::concepts : Target::introducers;
  parameters.threads = reader.number();

  JobPart job_part{JobFolder(take_list<std::string>(reader)), job, parameters.shard, plan, keeps_results};
  for (Unit& unit : reader.units()) job_part.done_early.insert(std::move(unit));
  parameters.dimensions = take_list<std::vector<std::size_t>>(reader);
  parameters.min_size = take_list<std::vector<std::size_t>>(reader);
  for (const SliceKey key : take_list<std::vector<SliceKey>>(reader))
    parameters.elements.push_back(slice_of(key).value_or(Element()));
  return {take_context(reader), target, std::move(parameters), std::move(job_part)};
}

}  // namespace polyad::mpi
