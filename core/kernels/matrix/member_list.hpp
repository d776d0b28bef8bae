#pragma once

#include "kernels/matrix/window.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// The rows or the columns of a window, sorted by their ids. A few vectors then list one side of any concept,
/// in order and with no branch.
class MemberList {
 public:
  struct Side {
    std::span<const Id> ids;
    /// Whether the concept has all the tuples of one of these members.
    bool has_whole_member;
  };

  void clear() { entries_.clear(); }
  /// A concept has the member unless `ruled_out_by` meets the set that is given for it.
  void add(const Member& member, RowMask ruled_out_by) {
    entries_.push_back({member.id, member.support, ruled_out_by});
  }

  /// It must be called after the last member is added.
  void sort() {
    boost::sort::pdqsort_branchless(entries_.begin(), entries_.end(),
                                    [](const Entry& a, const Entry& b) { return a.id < b.id; });
    for (auto* const list : {&ids_, &supports_, &ruled_out_by_, &side_})
      list->resize(entries_.size() + std::max<std::size_t>(lane_count, RecordPacker::padding));
    for (std::size_t k = 0; k < entries_.size(); ++k) {
      ids_[k] = entries_[k].id;
      supports_[k] = entries_[k].support;
      ruled_out_by_[k] = entries_[k].ruled_out_by;
    }
  }

  /// Lists the members that the set does not rule out. `across` is the size of the concept's other side.
  Side side_of(RowMask set, std::size_t across) {
    Id* end = side_.data();
    Word whole = 0;
    for (std::size_t k = 0, size = entries_.size(); k < size; k += lane_count) {
      const Word members = disjoint_lanes(load_vector<Lanes>(&ruled_out_by_[k]), Lanes{} + set) &
                           low_bits(std::min<std::size_t>(size - k, lane_count));
      whole |= members & ~occupied_lanes(load_vector<Lanes>(&supports_[k]) ^ static_cast<RowMask>(across));
      store_vector(end, compress(load_vector<Lanes>(&ids_[k]), members));
      end += count(members);
    }
    return {{side_.data(), end}, whole != 0};
  }

 private:
  struct Entry {
    Id id;
    std::uint32_t support;
    RowMask ruled_out_by;
  };

  RawVector<Entry> entries_;
  RawVector<Id> ids_;
  RawVector<std::uint32_t> supports_;
  RawVector<RowMask> ruled_out_by_;
  RawVector<Id> side_;
};

}  // namespace polyad::kernels::POLYAD_CPU
