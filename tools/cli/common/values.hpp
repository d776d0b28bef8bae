// The values of options. Each function throws InputError, naming the option, if the text is not one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <polyad/control.hpp>
#include <polyad/query.hpp>

namespace polyad::cli {

std::vector<std::string> split_at_commas(std::string_view text);

std::size_t whole_number(std::string_view option, std::string_view text);
std::size_t positive_number(std::string_view option, std::string_view text);
std::vector<std::size_t> whole_numbers(std::string_view option, std::string_view text);

/// `95%` or `0.95`, as a number from 0 to 1.
double share_from(std::string_view option, std::string_view text);
/// `2,5%,1`, as sizes and as shares. Where an entry is of one kind, the other has the value that is given for
/// none.
std::pair<std::vector<std::size_t>, std::vector<double>> sizes_from(std::string_view option,
                                                                    std::string_view text,
                                                                    std::size_t no_size, double no_share);

/// `90`, `90s`, `15m`, `2.5h`, `3d`.
Seconds seconds_from(std::string_view option, std::string_view text);
/// `500M`, `4G`, `4GiB`, in powers of 1024.
std::uint64_t bytes_from(std::string_view option, std::string_view text);

std::size_t threads_from(std::string_view text);
Algorithm algorithm_from(std::string_view text);
/// `3/8`.
Shard shard_from(std::string_view text);

double decimal_number(std::string_view option, std::string_view text);

/// `100000000` or `1e8`.
std::uint64_t large_number(std::string_view option, std::string_view text);

/// `4,6,8`, where an item may be a range with its ends: `1:20`, `10:50:5` for steps of 5, or `8:64:x2` to
/// double.
std::vector<std::uint64_t> whole_ranges(std::string_view option, std::string_view text);
/// The same for `0.1:0.9:0.2`. The step is 0.1 unless given.
std::vector<double> decimal_ranges(std::string_view option, std::string_view text);

/// `100x20x5,9x9x4x2`, or a single one as `100,20,5`.
std::vector<std::vector<std::size_t>> shapes_from(std::string_view option, std::string_view text);

}  // namespace polyad::cli
