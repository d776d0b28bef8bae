// The units of a slice all start at its root, and many go on through the same few nodes. A thread builds a
// small node for itself, in memory that it uses again. A large one is built by the first thread that needs
// it, and shared for as long as any holds it.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <tuple>
#include <typeindex>
#include <utility>

#include "search/unit.hpp"

namespace polyad {

class SharedNodes {
 public:
  /// The data of the node at the end of a unit's path. If another thread is building it, this one waits.
  template <class Data>
  std::shared_ptr<const Data> get(Unit place, const auto& build) {
    struct Entry {
      std::mutex mutex;
      std::unique_ptr<Data> data;
    };
    std::unique_lock lock(mutex_);
    std::erase_if(entries_, [](const auto& known) { return known.second.expired(); });
    std::weak_ptr<void>& known = entries_[{key_of(place.slice), std::move(place.path), typeid(Data)}];
    auto entry = std::static_pointer_cast<Entry>(known.lock());
    if (!entry) known = entry = std::make_shared<Entry>();
    lock.unlock();

    const std::scoped_lock building(entry->mutex);
    if (!entry->data) {
      auto data = std::make_unique<Data>();
      build(*data);
      entry->data = std::move(data);
    }
    return {entry, entry->data.get()};
  }

 private:
  std::mutex mutex_;
  std::map<std::tuple<SliceKey, std::vector<std::uint32_t>, std::type_index>, std::weak_ptr<void>> entries_;
};

/// What a thread has of the node that it is in at one depth. It must let go of a child before its parent.
template <class Data>
class NodeData {
 public:
  const Data& operator*() const { return shared_ ? *shared_ : own_; }
  const Data* operator->() const { return &**this; }
  [[nodiscard]] bool is_shared() const { return shared_ != nullptr; }

  /// Builds the data of the cursor's node, which has at most so many tuples. `fill` must give the same on any
  /// thread.
  void build(const auto& cursor, std::size_t tuples, const auto& fill) {
    release();
    if (SharedNodes* const nodes = cursor.shared_nodes_for(tuples)) {
      shared_ = nodes->get<Data>(cursor.place(), fill);
    } else {
      fill(own_);
    }
  }
  void release() { shared_.reset(); }

 private:
  Data own_{};
  std::shared_ptr<const Data> shared_;
};

}  // namespace polyad
