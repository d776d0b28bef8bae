#!/usr/bin/env python3
"""Races polyad against a peer on one thread, whole process, and compares the results.

A FILE for d-peeler has one tuple a line, split at white space, or is a seeded uniform context such as
24x24x24@0.8. A FILE for In-Close4 is a Burmeister .cxt, and one for FCA4J or fcaR any context of two dimensions.
For fcaR the peer is any executable that takes a .cxt file and prints one implication a line, as attribute numbers
from 0: `1 2 -> 5 7`. The status is 1 if any results differ.
"""

import argparse
import collections
import itertools
import json
import math
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

Box = Sequence[Iterable[str]]


@dataclass
class Lap:
    results: int
    theirs: float
    ours: float
    agree: bool
    remark: str = ""


def digest(boxes: Iterable[tuple[object, Box]]) -> tuple[int, int]:
    """The number of tagged boxes, and a hash that depends neither on their order nor on that of their labels."""
    count = total = 0
    for tag, box in boxes:
        count += 1
        total += hash((tag, *(tuple(sorted(component)) for component in box)))
    return count, total


def peeler_boxes(file: Path, tag: object = None) -> Iterator[tuple[object, Box]]:
    with file.open(encoding="utf-8") as lines:
        for line in lines:
            yield tag, [component.split(",") for component in line.split()]


def tuples_of(name: str) -> list[list[str]]:
    uniform = re.fullmatch(r"([\dx]+)@([\d.]+)", name)
    if not uniform:
        return [line.split() for line in Path(name).read_text(encoding="utf-8").splitlines() if line.strip()]
    chance = random.Random(1)
    cells = itertools.product(*(range(1, int(side) + 1) for side in uniform[1].split("x")))
    return [list(map(str, cell)) for cell in cells if chance.random() < float(uniform[2])]


class Track:
    """Runs both programs in one scratch folder."""

    def __init__(self, folder: Path, polyad: Path, peer: Path, rounds: int, constraint: str) -> None:
        self.folder, self.polyad, self.peer, self.rounds = folder, polyad, peer, rounds
        self.constraint = constraint
        self.ours = folder / "ours"

    def write(self, name: str, tuples: Iterable[Sequence[str]]) -> str:
        (self.folder / name).write_text("".join(" ".join(row) + "\n" for row in tuples), encoding="utf-8")
        return name

    def seconds(
        self, command: Sequence[str | Path], output: Path, answers: str = "", limit: float | None = None
    ) -> float:
        """Returns the seconds that the command takes, or infinity if it passes the limit."""
        with output.open("wb") as stream:
            start = time.perf_counter()
            try:
                subprocess.run(
                    command, cwd=self.folder, input=answers.encode(), stdout=stream, check=True, timeout=limit
                )
            except subprocess.TimeoutExpired:
                return math.inf
            return time.perf_counter() - start

    def run_polyad(self, *arguments: str) -> float:
        return self.seconds([self.polyad, *arguments, "--threads", "1", "--quiet"], self.ours)

    def run_peer(self, *arguments: str, answers: str = "") -> float:
        return self.seconds([self.peer, *arguments], self.folder / "log", answers)

    def best(self, theirs: Callable[[], float], ours: Callable[[], float]) -> tuple[float, float]:
        laps = [(theirs(), ours()) for _ in range(self.rounds)]
        return min(lap[0] for lap in laps), min(lap[1] for lap in laps)


def listing(track: Track, command: str, tuples: list[list[str]], min_size: str = "1") -> list[str]:
    """Both sides leave out empty components, since a slice's file does not tell d-peeler of unused elements."""
    return [command, track.write("context", tuples), "--no-header", "--delimiter", "space", "--min-size", min_size]


def peeler_constraint(track: Track, option: str, value: str, arity: int) -> list[str]:
    """d-peeler's words for one of polyad's constraints, and for a least size of 1."""
    sizes = ["-s", " ".join([value if option == "min-size" else "1"] * arity)]
    if option in ("containing", "excluding"):
        dimension, label = value.split("=")
        group = ["-g", track.write("group", [[str(int(dimension) - 1), label]])]
        return sizes + group + (["--gs", "0", "--gS", "0"] if option == "excluding" else [])
    others = {"max-size": ["-S", " ".join([value] * arity)], "min-area": ["-a", value], "max-area": ["-A", value]}
    return sizes + others.get(option, [])


def peeler_concepts(track: Track, name: str) -> Lap:
    tuples = tuples_of(name)
    option, _, value = track.constraint.partition("=")
    job = listing(track, "concepts", tuples, value) if option == "min-size" else [
        *listing(track, "concepts", tuples), f"--{option}", value]
    constraint = peeler_constraint(track, option, value, len(tuples[0]))
    theirs, ours = track.best(
        lambda: track.run_peer("context", *constraint, "-o", "theirs"),
        lambda: track.run_polyad(*job, "--format", "peeler"),
    )
    found = digest(peeler_boxes(track.ours))
    return Lap(found[0], theirs, ours, found == digest(peeler_boxes(track.folder / "theirs")))


def peeler_introducers(track: Track, name: str) -> Lap:
    """d-peeler mines each slice. It is not charged for cutting the slices, nor for extending and merging."""
    tuples = tuples_of(name)
    job = listing(track, "introducers", tuples)
    slices = collections.defaultdict(list)
    for row in tuples:
        for i, label in enumerate(row):
            slices[i, label].append(row[:i] + row[i + 1:])
    files = {element: track.write(f"slice-{k}", rows) for k, (element, rows) in enumerate(slices.items())}
    sizes = " ".join("1" * (len(tuples[0]) - 1))
    theirs, ours = track.best(
        lambda: sum(track.run_peer(file, "-s", sizes, "-o", f"{file}.out") for file in files.values()),
        lambda: track.run_polyad(*job, "--format", "peeler"),
    )

    def slice_concepts() -> Iterator[tuple[object, Box]]:
        with track.ours.open(encoding="utf-8") as lines:
            for record in map(json.loads, lines):
                for i, labels in enumerate(record["introduces"]):
                    yield from (((i, label), record["concept"][:i] + record["concept"][i + 1:]) for label in labels)

    with track.ours.open("rb") as lines:
        results = sum(1 for _ in lines)
    track.run_polyad(*job, "--format", "jsonl")
    mined = (box for element, file in files.items() for box in peeler_boxes(track.folder / f"{file}.out", element))
    return Lap(results, theirs, ours, digest(slice_concepts()) == digest(mined))


def label_by_number(cxt: Path) -> None:
    lines = cxt.read_text(encoding="utf-8").splitlines()
    objects, attributes = int(lines[2]), int(lines[3])
    lines[5:5 + objects + attributes] = map(str, [*range(objects), *range(attributes)])
    cxt.write_text("\n".join(lines) + "\n")


def in_close_concepts(track: Track, name: str) -> Lap:
    """Both sides count against the clock, and then list for the comparison."""
    file = Path(shutil.copy(name, track.folder / "context.cxt"))
    theirs, ours = track.best(
        lambda: track.run_peer(answers="context.cxt\n0\n0\nn\nn\n"),
        lambda: track.run_polyad("concepts", file.name, "--count"),
    )
    counted = int(track.ours.read_text())

    # In-Close4 lists objects and attributes by number, so those become the labels. It leaves out an empty extent.
    label_by_number(file)
    track.run_peer(answers="context.cxt\n0\n0\ny\n1\nn\n")
    track.run_polyad("concepts", file.name, "--min-size", "1,0", "--format", "jsonl")
    listed = re.finditer(r'"attributes" : \[(.*)]\W+objects" : \[(.+)]', (track.folder / "concepts.json").read_text())
    mined = digest((None, [re.findall(r"\d+", match[side]) for side in (2, 1)]) for match in listed)
    with track.ours.open() as records:
        return Lap(counted, theirs, ours, mined == digest((None, json.loads(line)["concept"]) for line in records))


def write_numbered_context(track: Track, name: str) -> None:
    track.seconds([track.polyad, "convert", Path(name).resolve(), "--quiet", "-o", "context.cxt"], track.ours)
    label_by_number(track.folder / "context.cxt")


def race_fca4j(track: Track, job: str, variants: Iterable[str], polyad: Sequence[str]) -> tuple[float, float, str]:
    """FCA4J's time, polyad's, and the variant that FCA4J ran. Which variant is fastest depends on the input."""

    def run_fca4j(variant: str, limit: float | None = None) -> float:
        command = ["java", "-jar", str(track.peer), *job.split(), *variant.split()]
        return track.seconds(command, track.folder / "log", limit=limit)

    trials: dict[str, float] = {}
    for variant in variants:
        trials[variant] = run_fca4j(variant, min(trials.values(), default=None))
    fastest = min(trials, key=trials.__getitem__)
    theirs, ours = track.best(lambda: run_fca4j(fastest), lambda: track.run_polyad(*polyad))
    return min(theirs, trials[fastest]), ours, fastest


def fca4j_order(track: Track, name: str) -> Lap:
    """Both sides write the AOC-poset as JSON. FCA4J runs its fastest algorithm for this input, in Java or in C."""
    write_numbered_context(track, name)
    algorithms = ("HERMES", "PLUTON", "CERES", "ARES")
    variants = (f"-a {algorithm}{engine}" for engine in (" -native", "") for algorithm in algorithms)
    theirs, ours, fastest = race_fca4j(
        track, "aocposet context.cxt theirs.json", variants, ["order", "context.cxt", "--format", "json"]
    )

    def diagram(nodes: dict[int, Box], covers: Iterable[Sequence[int]]) -> tuple[object, object]:
        """A concept of an AOC-poset is known by what it introduces."""
        edges = ((None, [*nodes[lower], *nodes[upper]]) for lower, upper in covers)
        return digest((None, node) for node in nodes.values()), digest(edges)

    order = json.loads(track.ours.read_text())
    found = diagram({node["id"]: node["concepts"][0]["introduces"] for node in order["classes"]}, order["covers"])
    listed = json.loads((track.folder / "theirs.json").read_text())["concepts"]
    mined = diagram(
        {node["id"]: [node["objects"], node["attributes"]] for node in listed},
        ((node["id"], upper) for node in listed for upper in node["parents"]),
    )
    remark = f", with {len(order['covers']):,} covers; FCA4J ran {fastest}"
    return Lap(len(order["classes"]), theirs, ours, found == mined, remark)


def compare_bases(track: Track, implications: Path) -> tuple[int, bool]:
    """The number of polyad's rules, and whether the peer's are the same. A peer may repeat a premise on the right."""
    text = implications.read_text()
    # FCA4J writes `<support> 1, 2 => 5, 7`.
    sides = (re.split("[-=]>", line) for line in re.sub(r"<\d+>|,", " ", text).splitlines() if line.strip())
    mined = digest((None, [left.split(), set(right.split()) - set(left.split())]) for left, right in sides)
    track.run_polyad("rules", "context.cxt", "--format", "jsonl")
    with track.ours.open() as lines:
        found = digest((None, [rule["premise"], rule["conclusion"]]) for rule in map(json.loads, lines))
    return found[0], found == mined


def fcar_basis(track: Track, name: str) -> Lap:
    """Both sides write the Duquenne-Guigues basis as text."""
    write_numbered_context(track, name)
    theirs, ours = track.best(lambda: track.run_peer("context.cxt"), lambda: track.run_polyad("rules", "context.cxt"))
    rules, agree = compare_bases(track, track.folder / "log")
    return Lap(rules, theirs, ours, agree)


def fca4j_basis(track: Track, name: str) -> Lap:
    """Both sides write the Duquenne-Guigues basis as text. FCA4J runs its fastest LinCbO for this input."""
    write_numbered_context(track, name)
    choices = ("-a LINCBOPRUNING", "-a LINCBO"), (" -m BITSET_PACKED", " -native", ""), ("", " -clarify")
    variants = map("".join, itertools.product(*choices))
    theirs, ours, fastest = race_fca4j(track, "dg_basis context.cxt theirs.txt", variants, ["rules", "context.cxt"])
    rules, agree = compare_bases(track, track.folder / "theirs.txt")
    return Lap(rules, theirs, ours, agree, f"; FCA4J ran {fastest}")


RACES = {
    "d-peeler-introducers": peeler_introducers,
    "d-peeler-concepts": peeler_concepts,
    "in-close-concepts": in_close_concepts,
    "fca4j-order": fca4j_order,
    "fca4j-basis": fca4j_basis,
    "fcar-basis": fcar_basis,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("race", choices=RACES)
    parser.add_argument("peer", type=Path, help="the peer's binary, or FCA4J's jar")
    parser.add_argument("files", metavar="FILE", nargs="+")
    parser.add_argument("--polyad", type=Path, default=Path(__file__).parent.parent / "build/polyad")
    parser.add_argument("--rounds", type=int, default=3, help="each side's best of so many counts (default 3)")
    parser.add_argument("--constraint", default="min-size=1",
                        help="for d-peeler-concepts: an option of polyad, as min-area=30 or containing=1=7")
    options = parser.parse_args()

    laps = []
    for name in options.files:
        with tempfile.TemporaryDirectory() as folder:
            track = Track(Path(folder), options.polyad.resolve(), options.peer.resolve(), max(1, options.rounds),
                          options.constraint)
            try:
                lap = RACES[options.race](track, name)
            except (OSError, subprocess.CalledProcessError) as error:
                sys.exit(f"{name}: {error}")
        laps.append(lap)
        print(f"{lap.theirs / lap.ours:6.1f}x  {name}: {lap.theirs:.3f} s / {lap.ours:.3f} s, {lap.results:,} results,",
              ("the same" if lap.agree else "WHICH DIFFER") + lap.remark, flush=True)
    print(f"{math.prod(lap.theirs / lap.ours for lap in laps) ** (1 / len(laps)):6.1f}x  geometric mean")
    return 0 if all(lap.agree for lap in laps) else 1


if __name__ == "__main__":
    sys.exit(main())
