#include "context/labels.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "context/label_table.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

/// Labels of unpadded ASCII, with no letter in both cases, cannot look alike. This test spares most
/// dimensions a hash table.
bool may_have_lookalikes(const Dimension& dimension) {
  std::array<bool, 256> seen{};
  for (const std::string& label : dimension.labels()) {
    if (trim(label).size() != label.size()) return true;
    for (const char c : label) seen[static_cast<unsigned char>(c)] = true;
  }
  for (std::size_t k = 0; k < 26; ++k) {
    if (seen['a' + k] && seen['A' + k]) return true;
  }
  return std::ranges::count(std::span(seen).subspan(128), true) > 0;
}

}  // namespace

std::optional<Lookalikes> find_lookalikes(const Dimension& dimension) {
  if (!may_have_lookalikes(dimension)) return std::nullopt;
  std::optional<Lookalikes> found;
  LabelTable forms;
  std::vector<const std::string*> first_with_form;
  for (const std::string& label : dimension.labels()) {
    const Id form = forms.intern(trim(folded(label)));
    if (form == first_with_form.size()) {
      first_with_form.push_back(&label);
      continue;
    }
    if (!found) found = {*first_with_form[form], label};
    ++found->pairs;
  }
  return found;
}

bool is_mostly_unused(const Context& context, std::size_t dimension) {
  constexpr std::size_t few_elements = 50'000;
  const Dimension& elements = context.dimension(dimension);
  return elements.is_numbered() && elements.size() / 2 > std::max(context.tuple_count(), few_elements);
}

bool counts_from(const Dimension& dimension, Id first) {
  const Id to_check = dimension.is_numbered() ? std::min<Id>(dimension.size(), 1) : dimension.size();
  for (Id id = 0; id < to_check; ++id) {
    if (dimension.label(id) != std::to_string(first + id)) return false;
  }
  return true;
}

std::optional<std::string> make_distinct(std::vector<std::string>& names) {
  LabelTable taken;
  const Ids ids = taken.intern_all(names);
  std::vector<std::size_t> uses(taken.size());
  std::optional<std::string> first_repeat;
  for (std::size_t k = 0; k < names.size(); ++k) {
    std::string& name = names[k];
    std::size_t& use = uses[ids[k]];
    if (++use == 1) continue;
    if (!first_repeat) first_repeat = name;
    while (taken.find(fmt::format("{} ({})", name, use))) ++use;
    name = fmt::format("{} ({})", name, use);
    taken.intern(name);
  }
  return first_repeat;
}

}  // namespace polyad
