#pragma once

namespace polyad::cli {

/// Under `ulimit -v`, keeps the process from running out of addresses where no error could be reported.
/// Throws std::bad_alloc if it is too late for that.
void prepare_for_an_address_limit();

}  // namespace polyad::cli
