#include <polyad/mine.hpp>

#include "miner/run.hpp"

namespace polyad {

Result introducers(const Context& context, const Parameters& parameters) {
  return Run{context, Target::introducers, parameters}.list();
}

Result concepts(const Context& context, const Parameters& parameters) {
  return Run{context, Target::concepts, parameters}.list();
}

Summary count_introducers(const Context& context, const Parameters& parameters) {
  return Run{context, Target::introducers, parameters}.count();
}

Summary count_concepts(const Context& context, const Parameters& parameters) {
  return Run{context, Target::concepts, parameters}.count();
}

Summary for_each_introducer(const Context& context, const Parameters& parameters, const Visitor& visit) {
  return Run{context, Target::introducers, parameters}.visit(visit);
}

Summary for_each_concept(const Context& context, const Parameters& parameters, const Visitor& visit) {
  return Run{context, Target::concepts, parameters}.visit(visit);
}

}  // namespace polyad
