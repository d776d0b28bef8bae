#!/usr/bin/env python3
"""Compares `polyad cover` with greedy choice, among all concepts and among the introducers.

Greedy choice takes the box that adds most tuples until none is left, and then drops the boxes that it can do without.
The status is 1 if polyad's cover misses a tuple, or if its lower bound is above a greedy cover.
"""

import argparse
import collections
import functools
import heapq
import json
import math
import operator
import subprocess
import sys
import tempfile
from pathlib import Path

Box = list[list[str]]


class Relation:
    """A set of tuples is an integer with a bit for each."""

    def __init__(self, tuples: list[list[str]]) -> None:
        self.all = (1 << len(tuples)) - 1
        self.slices: dict[tuple[int, str], int] = collections.defaultdict(int)
        for number, row in enumerate(tuples):
            for element in enumerate(row):
                self.slices[element] |= 1 << number

    def tuples_in(self, box: Box) -> int:
        sides = (union([self.slices[i, label] for label in side]) for i, side in enumerate(box))
        return functools.reduce(operator.and_, sides)


def union(sets: list[int]) -> int:
    return functools.reduce(operator.or_, sets, 0)


def greedy(relation: Relation, boxes: list[Box]) -> int:
    """What a box adds only falls, so it is counted again only when it comes to the top of the heap."""
    waiting = sorted((-math.prod(map(len, box)), k) for k, box in enumerate(boxes))
    left, chosen = relation.all, []
    while left:
        known, k = heapq.heappop(waiting)
        tuples = relation.tuples_in(boxes[k])
        added = (tuples & left).bit_count()
        if added == -known:
            chosen.append(tuples)
            left &= ~tuples
        elif added:
            heapq.heappush(waiting, (-added, k))
    for k in reversed(range(len(chosen))):
        if union(chosen[:k] + chosen[k + 1:]) == relation.all:
            del chosen[k]
    return len(chosen)


def compare(polyad: Path, file: str, stats_file: Path) -> bool:
    def run(command: str, *options: str | Path) -> str:
        return subprocess.check_output([polyad, command, file, "-q", *options], text=True)

    def boxes(command: str, *options: str | Path) -> list[Box]:
        return [json.loads(line)["concept"] for line in run(command, "--format", "jsonl", *options).splitlines()]

    relation = Relation(json.loads(run("convert"))["tuples"])
    cover = boxes("cover", "--stats", stats_file)
    stats = json.loads(stats_file.read_text())
    sizes = [greedy(relation, boxes(command, "--min-size", "1")) for command in ("concepts", "introducers")]
    print(f"| {Path(file).name} | {stats['tuples']:,} | {len(cover):,} | {stats['lower_bound']:,} |",
          f"{stats['seconds']:.2g} s | {sizes[0]:,} | {sizes[1]:,} |", flush=True)
    return union(list(map(relation.tuples_in, cover))) == relation.all and min(sizes) >= stats["lower_bound"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", nargs="+")
    parser.add_argument("--polyad", type=Path, default=Path(__file__).parent.parent / "build/polyad")
    options = parser.parse_args()
    print("| context | tuples | cover | lower bound | time | greedy | greedy on introducers |")
    print("| --- |" + " --: |" * 6)
    with tempfile.TemporaryDirectory() as folder:
        try:
            held = [compare(options.polyad, file, Path(folder) / "stats.json") for file in options.files]
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(str(error))
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
