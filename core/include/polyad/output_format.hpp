// Which format a file is to have: the one that is named, or else that of the file's extension, or else the
// usual one. Each function throws InputError, and lists the formats, if none fits.
#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string_view>

#include <polyad/formatter.hpp>
#include <polyad/rule.hpp>
#include <polyad/write_context.hpp>
#include <polyad/write_order.hpp>

namespace polyad {

WriteOptions write_options_for(const std::filesystem::path& file, std::string_view format = {},
                               ContextFormat usual = ContextFormat::json);
ResultFormat result_format_for(const std::filesystem::path& file, std::string_view format = {});
RuleFormat rule_format_for(const std::filesystem::path& file, std::string_view format = {});
OrderFormat order_format_for(const std::filesystem::path& file, std::string_view format = {});

/// A format, and an extension that selects it, if any.
struct OutputFormat {
  std::string_view name;
  std::string_view extension;
};

/// The same for a client's own formats, of which the first is the usual one. Gives a position among them.
std::size_t choose_format(const std::filesystem::path& file, std::string_view format,
                          std::span<const OutputFormat> formats);

}  // namespace polyad
