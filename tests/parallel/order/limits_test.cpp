#include <gtest/gtest.h>

#include "order/classes.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

TEST(OrderLimits, TheTimeAndTheMemoryEndAnOrder) {
  const Context context = generate::contranominal(2, 20);
  const ConceptList lattice = Miner(context).collect({Target::concepts}).concepts;
  EXPECT_THROW(order_of(context, lattice, {}, {.memory_limit = 1}), MemoryExceeded);
  EXPECT_THROW(order_of(context, lattice, {}, {.time_limit = Seconds(0)}), Stopped);
}

TEST(OrderLimits, AClassOfManyConceptsIsNotWrittenInOneStep) {
  const Context context = generate::where({1, 8, 8}, [](auto cell) { return cell[1] != cell[2]; });
  const Order order = order_of(context, Miner(context).collect().concepts);
  const std::atomic<bool> stop = true;
  EXPECT_THROW(introduced_by(order, order.classes.back(), Call({.stop = &stop})), Stopped);
}

TEST(OrderLimits, AWriterStopsAfterTheBlockInWhichTheFlagIsSet) {
  const Context context = generate::contranominal(2, 13);
  const Order order = order_of(context, Miner(context).collect({Target::concepts}).concepts);
  for (const OrderFormat format : {OrderFormat::dot, OrderFormat::json, OrderFormat::graphml}) {
    std::atomic<bool> stop = false;
    const Write write = [&](std::string_view /*text*/) { EXPECT_FALSE(stop.exchange(true)); };
    EXPECT_THROW(write_order(context, order, write, {format}, {.stop = &stop}), Stopped);
  }
}

}  // namespace
}  // namespace polyad::tests
