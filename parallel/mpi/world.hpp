#pragma once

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

  /// Rank 0's bytes, of any length, become everyone's.
  void broadcast(std::string& bytes) const;
  /// Whether every rank says yes.
  static bool all_agree(bool yes);
  static void send(int receiver, std::string_view bytes);
  static std::optional<Message> try_receive();
  static Message receive();

  /// Ends every rank.
  static void abort(int status);

 private:
  int rank_ = 0;
  int size_ = 1;
};

/// Between two looks for something to do.
void rest();

}  // namespace polyad::mpi
