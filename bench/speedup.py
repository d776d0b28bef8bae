#!/usr/bin/env python3
"""Measures the speed-up of `polyad introducers --count` on this machine, on 1, 2, 4, ... threads.

A FILE is a context, or a seeded uniform one such as 68x68x68@0.5. Times are of the whole process, reading included.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from long_runs import Runs

USUAL = ["68x68x68@0.5", "1000x1000x1000@0.01", "5000x5000x5000@0.00024"]


def thread_counts(most: int) -> list[int]:
    return [1 << power for power in range(most.bit_length()) if 1 << power < most] + [most]


def measure(runs: Runs, counts: list[int], rounds: int) -> list[str]:
    laps = [[runs.count("--threads", str(threads)) for threads in counts] for _ in range(rounds)]
    best: list[float] = [min(times) for times in zip(*laps)]
    return [f"{best[0]:.2f} s", *(f"{best[0] / seconds:.1f}×" for seconds in best[1:])]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", nargs="*", default=USUAL)
    parser.add_argument("--polyad", type=Path, default=Path(__file__).parent.parent / "build/polyad")
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)),
                        help="the most to try (default: every core)")
    parser.add_argument("--rounds", type=int, default=3, help="each time is the best of so many runs (default 3)")
    options = parser.parse_args()
    counts = thread_counts(max(1, options.threads))
    print("| input | 1 thread |", *(f"{threads} threads |" for threads in counts[1:]))
    print("| --- |" + " --: |" * len(counts))
    for name in options.files:
        with tempfile.TemporaryDirectory() as folder:
            try:
                runs = Runs(options.polyad.resolve(), Path(folder), name)
                row = measure(runs, counts, max(1, options.rounds))
            except (OSError, subprocess.CalledProcessError) as error:
                sys.exit(f"{name}: {error}")
        print(f"| {name} |", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main()
