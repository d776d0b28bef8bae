// The whole library.
#pragma once

#include <polyad/error.hpp>
#include <polyad/explore.hpp>
#include <polyad/generate.hpp>
#include <polyad/miner.hpp>
#include <polyad/order.hpp>
#include <polyad/read.hpp>
#include <polyad/reduce.hpp>
#include <polyad/rules.hpp>
#include <polyad/study.hpp>
#include <polyad/write.hpp>
