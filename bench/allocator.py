#!/usr/bin/env python3
"""Races the command's allocator hook, tools/cli/memory.cpp, against glibc's malloc and other allocators.

A FILE is a context, or a seeded uniform one such as 300x300x300@0.01. Each figure is the CPU time of
`introducers --count` on one thread, over that with the hook. Allocators that are not installed are left out.
"""

import argparse
import ctypes.util
import os
import resource
import subprocess
import tempfile
from pathlib import Path

from long_runs import Runs

USUAL = ["20x20x20@0.5", "500x500x500@0.002", "1500x1500x1500@0.0008"]
# Each library is asked for huge pages in its own way.
LIBRARIES = {
    "tbbmalloc_proxy": {"TBB_MALLOC_USE_HUGE_PAGES": "1"},
    "jemalloc": {"MALLOC_CONF": "thp:always"},
    "mimalloc": {"MIMALLOC_LARGE_OS_PAGES": "1"},
}


def environments() -> dict[str, dict[str, str]]:
    found = {"malloc": {}, "glibc.malloc.hugetlb=1": {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}}
    for name, settings in LIBRARIES.items():
        if library := ctypes.util.find_library(name):
            found[name] = {"LD_PRELOAD": library, **settings}
    return found


def cpu_seconds(runs: Runs, program: Path, environment: dict[str, str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    runs.check(int(subprocess.check_output([str(program), "introducers", runs.file, "--count", "--threads", "1", "-q"],
                                           env=os.environ | environment)))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", nargs="*", default=USUAL)
    parser.add_argument("--build", type=Path, default=Path(__file__).parent.parent / "build")
    parser.add_argument("--rounds", type=int, default=3, help="the best of so many runs counts (default 3)")
    options = parser.parse_args()
    hooked, plain = options.build.resolve() / "polyad", options.build.resolve() / "bench_plain_malloc"
    others = environments()
    entrants = [(hooked, {}), *((plain, environment) for environment in others.values())]
    print("| input | hook |", " | ".join(others), "|")
    print("| --- |" + " --: |" * len(entrants))
    for name in options.files:
        with tempfile.TemporaryDirectory() as folder:
            runs = Runs(hooked, Path(folder), name)
            laps = [[cpu_seconds(runs, *entrant) for entrant in entrants] for _ in range(options.rounds)]
        hook, *rest = map(min, zip(*laps))
        print(f"| {name} | {hook:.3f} s |", " | ".join(f"{seconds / hook:.2f}" for seconds in rest), "|", flush=True)


if __name__ == "__main__":
    main()
