#include "commands/commands.hpp"
#include "common/address_limit.hpp"
#include "common/command.hpp"

int main(int argc, char** argv) {
  using namespace polyad::cli;
  handle_signals();
  return static_cast<int>(run_and_report([&] {
    prepare_for_an_address_limit();
    const Program program{
        "polyad",
        "Introducer concepts of n-dimensional relations, exactly and in parallel.",
        {introducers_command(), concepts_command(), cover_command(), rules_command(), estimate_command(),
         status_command(), merge_command(), info_command(), convert_command(), order_command(),
         explore_command(), verify_command(), reduce_command(), slice_command(), generate_command(),
         study_command(), worst_command()}};
    return parse_arguments(program, argc, argv)();
  }));
}
