// The whole library.
#pragma once

#include <polyad/analyse.hpp>
#include <polyad/describe.hpp>
#include <polyad/error.hpp>
#include <polyad/estimate.hpp>
#include <polyad/explore.hpp>
#include <polyad/generate.hpp>
#include <polyad/job.hpp>
#include <polyad/mine.hpp>
#include <polyad/miner.hpp>
#include <polyad/output_file.hpp>
#include <polyad/output_format.hpp>
#include <polyad/read.hpp>
#include <polyad/rules.hpp>
#include <polyad/slice.hpp>
#include <polyad/study.hpp>
#include <polyad/worst.hpp>
#include <polyad/write.hpp>
#include <polyad/write_context.hpp>
#include <polyad/write_order.hpp>
#include <polyad/write_report.hpp>
