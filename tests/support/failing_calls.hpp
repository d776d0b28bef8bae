#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <future>

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

namespace polyad::tests {

/// A system call that is to fail. With flags, it fails only if its third argument has one of them.
struct FailingCall {
  std::uint32_t number;
  std::uint32_t error;
  std::uint32_t flags = 0;
};

/// Does the work on a thread on which the call fails, as it does in the programs that the work starts. False
/// if the kernel cannot arrange that.
inline bool with_failing(FailingCall call, const std::function<void()>& work) {
  std::array<sock_filter, 6> steps{{
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call.number, 0, 3),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
      BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, call.flags, 0, call.flags != 0),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | call.error),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
  }};
  const sock_fprog filter{steps.size(), steps.data()};
  const auto on_its_thread = [&] {
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) != 0)
      return false;
    work();
    return true;
  };
  return std::async(std::launch::async, on_its_thread).get();
}

}  // namespace polyad::tests
