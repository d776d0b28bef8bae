#!/usr/bin/env python3
"""Generates and counts sparse contexts of growing size, and reports the time and the memory of each phase.

Each is uniform, of the shape SIDE x SIDE x SIDE, with 1.2 tuples to a fibre. The files go to $TMPDIR or
/var/tmp: 300 million tuples take 6 GB there, and 14 GB of memory. Memory is sampled, so a short phase may show none.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

PHASES = ("read", "index", "search")
TUPLES_ON_A_FIBRE = 1.2


@dataclass
class Trace:
    """A process's output, and its resident bytes by the seconds since its start."""

    output: str
    seconds: float
    memory: list[tuple[float, int]]

    def peak(self, start: float = 0, end: float = float("inf")) -> int:
        return max((size for moment, size in self.memory if start <= moment <= end), default=0)


def trace(*command: str | Path) -> Trace:
    start = time.perf_counter()
    memory = []
    with subprocess.Popen([*command, "-q"], stdout=subprocess.PIPE, text=True) as process:
        while process.poll() is None:
            status = Path(f"/proc/{process.pid}/status").read_text()
            memory += [(time.perf_counter() - start, 1024 * int(line.split()[1]))
                       for line in status.splitlines() if line.startswith("VmRSS")]
            time.sleep(0.005)
        output = process.communicate()[0]
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, [str(word) for word in command])
    return Trace(output, time.perf_counter() - start, memory)


def measure(polyad: Path, tuples: int, extension: str, threads: list[str], folder: Path) -> list[str]:
    def cell(seconds: float, size: int) -> str:
        return f"{seconds:.3g} s" + (f", {size / 1e6:,.0f} MB" if seconds > 0.03 else "")

    side = str(round((tuples / TUPLES_ON_A_FIBRE) ** 0.5))
    file, stats_file = folder / f"context.{extension}", folder / "stats.json"
    made = trace(polyad, "generate", "uniform", "--shape", ",".join([side] * 3), "--tuples", str(tuples), "-o", file,
                 *threads)
    counted = trace(polyad, "introducers", file, "--count", "--stats", stats_file, *threads)
    stats = json.loads(stats_file.read_text())
    cells = [f"{tuples:,}", side, extension, cell(made.seconds, made.peak())]
    start = 0.0
    for phase in PHASES:
        seconds = stats["phases"][phase]
        cells.append(cell(seconds, counted.peak(start, start + seconds)))
        start += seconds
    return [*cells, f"{stats['peak_memory_bytes'] / tuples:.0f}", f"{int(counted.output):,}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", metavar="TUPLES", type=float, nargs="*", default=[3e6, 3e7, 3e8])
    parser.add_argument("--polyad", type=Path, default=Path(__file__).parent.parent / "build/polyad")
    parser.add_argument("--formats", default="tns,pctx", help="extensions (default tns,pctx)")
    parser.add_argument("--threads", help="default: every core")
    options = parser.parse_args()
    threads = ["--threads", options.threads] if options.threads else []
    print("| tuples | side | file | generate |", " | ".join(PHASES), "| bytes a tuple | introducers |")
    print("| --: | --: | --- |" + " --: |" * 6)
    for tuples in (int(size) for size in options.sizes):
        counts = set()
        for extension in options.formats.split(","):
            try:
                with tempfile.TemporaryDirectory(dir=os.environ.get("TMPDIR", "/var/tmp")) as folder:
                    row = measure(options.polyad.resolve(), tuples, extension, threads, Path(folder))
            except (OSError, subprocess.CalledProcessError) as error:
                sys.exit(f"{tuples:,} tuples: {error}")
            print("|", " | ".join(row), "|", flush=True)
            counts.add(row[-1])
        if len(counts) > 1:
            sys.exit(f"{tuples:,} tuples: the formats give different counts")


if __name__ == "__main__":
    main()
