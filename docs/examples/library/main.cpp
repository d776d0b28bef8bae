#include <iostream>

#include <polyad/polyad.hpp>

int main(int argc, char** argv) try {
  const polyad::Context context = polyad::read_context(argc > 1 ? argv[1] : "-").context;
  const polyad::Miner miner(context);
  const polyad::Result result = miner.collect({.dimensions = {0}, .constraints = {.min_size = {1}}});

  for (const polyad::Concept& found : result.concepts) {
    std::size_t tuples = 1;
    for (const polyad::Ids& component : found.components) tuples *= component.size();
    for (const polyad::Id id : found.introduces[0])
      std::cout << context.dimension(0).label(id) << " has a block of " << tuples << " tuples\n";
  }
} catch (const polyad::InputError& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
