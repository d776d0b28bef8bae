#include "jobs/mpi/world.hpp"

#include <algorithm>
#include <chrono>
#include <limits>
#include <stdexcept>
#include <thread>

#include <mpi.h>

namespace polyad::mpi {
namespace {

constexpr int tag = 0;
constexpr std::size_t longest_message = std::numeric_limits<int>::max();

void sleep_until_done(MPI_Request& request) {
  for (int is_done = 0; is_done == 0; rest()) MPI_Test(&request, &is_done, MPI_STATUS_IGNORE);
}

}  // namespace

void rest() { std::this_thread::sleep_for(std::chrono::microseconds(200)); }

World::World(int& argc, char**& argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &provided);
  if (provided < MPI_THREAD_SERIALIZED)
    throw std::runtime_error("this MPI library has no MPI_THREAD_SERIALIZED, which polyad-mpi needs");
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
}

// Rank 0 may merge for long after the others are done, and MPI_Finalize need not wait without spinning.
World::~World() {
  share_length(0);
  MPI_Finalize();
}

void World::broadcast(std::string_view bytes) {
  // MPI only reads the buffer of the rank that sends.
  share_bytes(const_cast<char*>(bytes.data()), share_length(bytes.size()));
}

std::uint64_t World::share_length(std::uint64_t length) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&length, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD, &request);
  sleep_until_done(request);
  return length;
}

void World::share_bytes(void* bytes, std::size_t length) {
  for (std::size_t first = 0; first < length; first += longest_message)
    MPI_Bcast(static_cast<char*>(bytes) + first, static_cast<int>(std::min(length - first, longest_message)),
              MPI_BYTE, 0, MPI_COMM_WORLD);
}

void World::send(int receiver, std::string_view bytes) {
  MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, receiver, tag, MPI_COMM_WORLD);
}

std::optional<Message> World::try_receive() {
  int has_come = 0;
  MPI_Status status{};
  MPI_Iprobe(MPI_ANY_SOURCE, tag, MPI_COMM_WORLD, &has_come, &status);
  if (has_come == 0) return std::nullopt;
  int length = 0;
  MPI_Get_count(&status, MPI_BYTE, &length);
  Message message{status.MPI_SOURCE, std::string(static_cast<std::size_t>(length), '\0')};
  MPI_Recv(message.bytes.data(), length, MPI_BYTE, message.sender, tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  return message;
}

Message World::receive() {
  for (;; rest()) {
    if (auto message = try_receive()) return std::move(*message);
  }
}

void World::abort(int status) { MPI_Abort(MPI_COMM_WORLD, status); }

}  // namespace polyad::mpi
