#!/usr/bin/env python3
"""Measures what a job and shards cost, whole process, and checks that each finds the same number of introducers.

A FILE is a context, or a seeded uniform one such as 56x56x56@0.5. Results are written to a temporary folder.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SHARDS = 8


class Runs:
    """Runs polyad on one context in several ways. Each way is a method that returns its seconds."""

    def __init__(self, polyad: Path, folder: Path, name: str) -> None:
        self.polyad, self.file = polyad, name
        self.stream_file, self.job_folder = folder / "stream.txt", folder / "job"
        if uniform := re.fullmatch(r"([\dx]+)@([\d.]+)", name):
            self.file = str(folder / "context.tns")
            self.run("generate", "uniform", "--shape", uniform[1].replace("x", ","), "--density", uniform[2],
                     "-o", self.file)
        self.results = int(self.run("introducers", self.file, "--count"))

    def run(self, *arguments: str | Path) -> str:
        return subprocess.check_output([str(word) for word in (self.polyad, *arguments, "-q")], text=True)

    def seconds(self, *options: str | Path) -> float:
        start = time.perf_counter()
        self.run("introducers", self.file, *options)
        return time.perf_counter() - start

    def check(self, results: int) -> None:
        if results != self.results:
            sys.exit(f"{self.file}: {results} results, but a plain count has {self.results}")

    def count(self, *options: str) -> float:
        start = time.perf_counter()
        self.check(int(self.run("introducers", self.file, "--count", *options)))
        return time.perf_counter() - start

    def stream(self) -> float:
        seconds = self.seconds("--stream", "-o", self.stream_file)
        with self.stream_file.open("rb") as lines:
            self.check(sum(1 for _ in lines))
        self.stream_file.unlink()
        return seconds

    def job(self, shards: int, *options: str) -> list[float]:
        parts = [
            self.seconds("--job", self.job_folder, "--shard", f"{k + 1}/{shards}", *options) for k in range(shards)
        ]
        self.check(int(self.run("merge", self.job_folder, "--count")))
        shutil.rmtree(self.job_folder)
        return parts


def measure(runs: Runs, rounds: int) -> str:
    laps = [
        [runs.stream(), *runs.job(1), *runs.job(1, "--threads", "1"), *runs.job(SHARDS, "--threads", "1")]
        for _ in range(rounds)
    ]
    best: list[float] = [min(times) for times in zip(*laps)]
    stream, job, whole, *shards = best
    return (
        f"{runs.results:,} results; a job {job:.2f} s / a stream {stream:.2f} s = {job / stream:.2f}; "
        f"{SHARDS} shards {sum(shards):.2f} s / one job {whole:.2f} s = {sum(shards) / whole:.2f} on one thread; "
        f"the longest shard / their mean = {SHARDS * max(shards) / sum(shards):.2f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", nargs="+")
    parser.add_argument("--polyad", type=Path, default=Path(__file__).parent.parent / "build/polyad")
    parser.add_argument("--rounds", type=int, default=3, help="each run's best of so many counts (default 3)")
    options = parser.parse_args()
    for name in options.files:
        with tempfile.TemporaryDirectory() as folder:
            try:
                runs = Runs(options.polyad.resolve(), Path(folder), name)
                print(f"{name}: {measure(runs, max(1, options.rounds))}", flush=True)
            except (OSError, subprocess.CalledProcessError) as error:
                sys.exit(f"{name}: {error}")


if __name__ == "__main__":
    main()
