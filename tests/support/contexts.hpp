#pragma once

#include <string>
#include <vector>

#include <polyad/polyad.hpp>

namespace polyad::tests {

inline Context paper_context() {
  return parse_context("layer,row,column\nα,1,a\nα,1,b\nα,3,a\nβ,1,a\nβ,2,a\nβ,3,a\nβ,3,c\n", "paper.csv")
      .context;
}

inline Context random_cube(std::size_t side) { return generate_context({.shape = {side, side, side}}); }

/// It has billions of concepts, so no test waits for the end of a search.
inline Context endless_context() { return generate_context({.shape = {500, 500}}); }

inline std::vector<Concept> all_of(const ConceptList& list) { return {list.begin(), list.end()}; }

inline Write into(std::string& text) {
  return [&text](std::string_view more) { text += more; };
}

}  // namespace polyad::tests
