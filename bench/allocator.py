#!/usr/bin/env python3
"""Races the command's allocator hook, tools/cli/memory.cpp, against glibc's malloc and other allocators.

A FILE is a context, or a seeded uniform one such as 300x300x300@0.01. Each pair of figures is the CPU time and the peak
memory of `introducers --count` on one thread, over those with the hook. Allocators that are not installed are left out.
"""

import argparse
import ctypes.util
import os
import subprocess
import tempfile
from pathlib import Path

from long_runs import Runs

USUAL = ["500x500x500@0.002", "1500x1500x1500@0.0008"]
# Each library is asked for huge pages in its own way.
LIBRARIES = {
    "tbbmalloc_proxy": {"TBB_MALLOC_USE_HUGE_PAGES": "1"},
    "jemalloc": {"MALLOC_CONF": "thp:always"},
    "mimalloc": {"MIMALLOC_LARGE_OS_PAGES": "1"},
}


def environments() -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = {"malloc": {}}
    found["glibc.malloc.hugetlb=1"] = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
    for name, settings in LIBRARIES.items():
        if library := ctypes.util.find_library(name):
            found[name] = {"LD_PRELOAD": library, **settings}
    return found


def seconds_and_bytes(runs: Runs, program: Path, environment: dict[str, str]) -> tuple[float, float]:
    command = [str(program), "introducers", runs.file, "--count", "--threads", "1", "-q"]
    with subprocess.Popen(command, env=os.environ | environment, stdout=subprocess.PIPE) as process:
        usage = os.wait4(process.pid, 0)[2]
        runs.check(int(process.communicate()[0]))
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", nargs="*", default=USUAL)
    parser.add_argument("--build", type=Path, default=Path(__file__).parent.parent / "build")
    parser.add_argument("--rounds", type=int, default=3,
                        help="each figure is from the fastest of so many runs (default 3)")
    options = parser.parse_args()
    hooked, plain = options.build.resolve() / "polyad", options.build.resolve() / "bench_plain_malloc"
    others = environments()
    entrants: list[tuple[Path, dict[str, str]]] = [(hooked, {}), *((plain, some) for some in others.values())]
    print("| input | hook |", " | ".join(others), "|")
    print("| --- |" + " --: |" * len(entrants))
    for name in options.files:
        with tempfile.TemporaryDirectory() as folder:
            runs = Runs(hooked, Path(folder), name)
            laps = [[seconds_and_bytes(runs, *entrant) for entrant in entrants] for _ in range(options.rounds)]
        (seconds, peak), *rest = [min(lap[k] for lap in laps) for k in range(len(entrants))]
        ratios = (f"{other_seconds / seconds:.2f}, {other_peak / peak:.2f}" for other_seconds, other_peak in rest)
        print(f"| {name} | {seconds:.3f} s, {peak / 1e6:.0f} MB |", " | ".join(ratios), "|", flush=True)


if __name__ == "__main__":
    main()
