#pragma once

#include <bit>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <polyad/context.hpp>

#include "support/for_each.hpp"

namespace polyad {

static_assert(std::endian::native == std::endian::little, "files hold numbers as they lie in memory");

inline std::string_view bytes_of_tuples(const Context& context) {
  return {reinterpret_cast<const char*>(context.tuple(0).data()),
          context.tuple_count() * context.arity() * sizeof(Id)};
}

/// The bytes for each tuple that a large sparse context takes with its index. Messages quote this figure.
inline double bytes_to_search_a_tuple(std::size_t arity) { return (17 * static_cast<double>(arity)) - 4; }

/// The ids of tuples on their way into a context.
class TupleStore {
 public:
  template <class Allocator>
  explicit TupleStore(std::vector<Id, Allocator> ids) : size_(ids.size()) {
    const auto owner = std::make_shared<std::vector<Id, Allocator>>(std::move(ids));
    ids_ = {owner, owner->data()};
  }

  TupleStore(TupleStore&&) = default;
  TupleStore& operator=(TupleStore&&) = default;
  ~TupleStore() = default;

  /// Makes a context of the tuples. If they are not yet distinct and in order, it sorts them in twice their
  /// memory. Throws InputError if the arity or an id is out of range.
  Context into_context(std::vector<Dimension> dimensions, const ForEach& for_each) &&;

 private:
  void sort(std::span<const Dimension> dimensions, const ForEach& for_each);
  void drop_repeats(std::size_t arity, const ForEach& for_each);

  std::shared_ptr<Id> ids_;
  std::size_t size_;
};

}  // namespace polyad
