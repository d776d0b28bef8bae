#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace polyad::mpi {

struct Message {
  int sender;
  std::string bytes;
};

/// This process among its MPI ranks. One thread at a time may use it. Its waits sleep, where MPI's own would
/// take a core from the search.
class World {
 public:
  World(int& argc, char**& argv);
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }

  /// Rank 0 sends bytes of any length, and every other rank has to call `receive_broadcast`.
  static void broadcast(std::string_view bytes);
  template <class Values>
  [[nodiscard]] static Values receive_broadcast() {
    const std::uint64_t length = share_length(0);
    Values values;
    values.resize(length / sizeof(typename Values::value_type));
    share_bytes(values.data(), length);
    return values;
  }
  static void send(int receiver, std::string_view bytes);
  static std::optional<Message> try_receive();
  static Message receive();

  /// Ends every rank.
  static void abort(int status);

 private:
  /// Every rank calls both of these functions, and gets what rank 0 has passed.
  static std::uint64_t share_length(std::uint64_t length);
  static void share_bytes(void* bytes, std::size_t length);

  int rank_ = 0;
  int size_ = 1;
};

/// Sleeps for a moment, between two looks for something to do.
void rest();

}  // namespace polyad::mpi
