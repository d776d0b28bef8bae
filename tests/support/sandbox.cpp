#include "tests/support/sandbox.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include <fmt/format.h>
#include <sys/wait.h>

namespace polyad::tests {

namespace fs = std::filesystem;

std::string signalled(std::string_view command, std::string_view condition, std::string_view signal) {
  // With no job control, the shell would start it with SIGINT ignored.
  return fmt::format("set -m; {} & until {} || ! kill -0 $!; do sleep 0.01; done; kill -{} $!; wait $!",
                     command, condition, signal);
}

Sandbox::Sandbox() {
  std::string name = fs::temp_directory_path() / "polyad-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  root_ = name;
  folder_ = root_ / "folder";
  const fs::path source = POLYAD_SOURCE_DIR;
  fs::create_directories(folder_ / "docs");
  fs::copy(source / "docs/examples", folder_ / "docs/examples");
  fs::copy(source / "tests/samples", folder_, fs::copy_options::recursive);
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

Finished Sandbox::run(std::string_view command) const {
  write(root_ / "script", command);
  // NOLINTNEXTLINE(bugprone-command-processor): the tests are shell commands.
  const int status = std::system(
      fmt::format("cd '{}' && PATH='{}':$PATH bash -o pipefail ../script </dev/null >../out 2>../err",
                  folder_.string(), POLYAD_BINARY_DIR)
          .c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(root_ / "out"), read(root_ / "err")};
}

std::string Sandbox::output_of(std::string_view command) const {
  const auto [status, out, err] = run(command);
  if (status != 0) throw std::runtime_error(fmt::format("'{}' ended with {}: {}", command, status, err));
  return out;
}

Finished Sandbox::run_with_enough_time(double seconds, std::string_view command,
                                       const std::function<bool(const Finished&)>& condition) const {
  for (;; seconds *= 2) {
    Finished finished = run(fmt::format("limit={}; {}", seconds, command));
    if (condition(finished) || seconds > 60) return finished;
  }
}

void Sandbox::write(const fs::path& name, std::string_view text) const {
  std::ofstream(folder_ / name) << text;
}

std::string Sandbox::read(const fs::path& name) const {
  const std::ifstream file(folder_ / name);
  if (!file) throw std::runtime_error("cannot read " + name.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

}  // namespace polyad::tests
