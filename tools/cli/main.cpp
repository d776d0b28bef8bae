#include "analysis/commands.hpp"
#include "common/options.hpp"
#include "common/signals.hpp"
#include "contexts/commands.hpp"
#include "mining/commands.hpp"
#include "synthetic/commands.hpp"

int main(int argc, char** argv) {
  using namespace polyad::cli;
  handle_signals();
  return static_cast<int>(run_and_report([&] {
    Program program{"polyad", "Introducer concepts of n-dimensional relations, exactly and in parallel.", {}};
    for (const auto& group :
         {mining_commands(), context_commands(), analysis_commands(), research_commands()})
      program.commands.insert(program.commands.end(), group.begin(), group.end());
    return parse_arguments(program, argc, argv)();
  }));
}
