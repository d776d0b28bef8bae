#include "io/process.hpp"

#include <chrono>
#include <csignal>
#include <thread>

#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>
#if __has_include(<boost/process/v1.hpp>)
#define BOOST_PROCESS_VERSION 1
#include <boost/process/v1.hpp>
#include <boost/process/v1/extend.hpp>
#else
#include <boost/process.hpp>
#include <boost/process/extend.hpp>
#endif

#include "io/file.hpp"
#include "support/resources.hpp"

namespace polyad {

std::optional<ProgramOutput> run_program(const CommandLine& command, const Call& call) {
  namespace process = boost::process;
  const boost::filesystem::path name = command.program;
  const auto program = name.has_parent_path() ? process::search_path(name.filename(), {name.parent_path()})
                                              : process::search_path(name);
  if (program.empty()) return std::nullopt;

  // Unlike pipes, files let neither process wait for the other.
  const File in = File::temporary(usual_temp_dir());
  const File out = File::temporary(usual_temp_dir());
  const File err = File::temporary(usual_temp_dir());
  in.append(command.input);
  lseek(in.descriptor(), 0, SEEK_SET);

  process::child child(boost::filesystem::absolute(program), process::args(command.arguments),
                       process::start_dir(command.folder.string()), process::env["LC_ALL"] = "C.UTF-8",
                       process::posix::fd.bind(STDIN_FILENO, in.descriptor()),
                       process::posix::fd.bind(STDOUT_FILENO, out.descriptor()),
                       process::posix::fd.bind(STDERR_FILENO, err.descriptor()),
                       process::extend::on_exec_setup([&](auto& /*executor*/) {
                         prctl(PR_SET_PDEATHSIG, SIGKILL);
                         const rlimit size{command.most_bytes.value_or(0), command.most_bytes.value_or(0)};
                         if (command.most_bytes) setrlimit(RLIMIT_FSIZE, &size);
                       }));
  for (; child.running(); call.check()) std::this_thread::sleep_for(std::chrono::milliseconds(2));
  return ProgramOutput{child.native_exit_code() == 0, out.contents(), err.contents()};
}

}  // namespace polyad
