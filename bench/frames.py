#!/usr/bin/env python3
"""Measures the Python module against the command, and against mlxtend if that is installed. It needs pandas."""

import argparse
import importlib.util
import json
import subprocess
import tempfile
import timeit
from pathlib import Path
from typing import Any, Callable

import numpy
import pandas

import polyad

ROUNDS = 3


def best(work: Callable[[], object], repeats: int = 1) -> float:
    return min(timeit.repeat(work, number=repeats, repeat=ROUNDS)) / repeats


def best_phase(phase: str, *command: str | Path) -> float:
    """The seconds of one phase of the command, by its own clock."""
    runs = (subprocess.check_output([*command, "-q", "-o", "/dev/null", "--stats", "-"]) for _ in range(ROUNDS))
    return min(float(json.loads(stats)["phases"][phase]) for stats in runs)


def report(job: str, ours: float, other: str, theirs: float, results: tuple[int, int]) -> None:
    if results[0] != results[1]:
        raise SystemExit(f"{job}: the module has {results[0]}, but {other} has {results[1]}")
    print(f"{job} ({results[0]:,}): {ours:.3g} s; {other} {theirs:.3g} s; ratio {theirs / ours:.1f}", flush=True)


def reading(command: Path, file: Path, rows: int) -> None:
    integers = pandas.DataFrame(numpy.random.default_rng(1).integers(0, (100_000, 20_000, 365), (rows, 3)))
    categories = integers.astype("category").apply(lambda cells: cells.cat.rename_categories("e{}".format))
    for kind, frame in ("integer", integers), ("categorical", categories):
        frame.to_csv(file, index=False, header=False)
        read: list[str | Path] = [file, "--input-format", "tuples", "--no-header"]
        tuples = json.loads(subprocess.check_output([command, "info", *read, "-q", "--format", "json"]))["tuples"]
        report(f"a context from {kind} columns", best(lambda: polyad.Context(frame)), "the command's reading",
               best_phase("read", command, "introducers", *read, "--count", "--element", f"1={frame.iat[0, 0]}"),
               (len(polyad.Context(frame)), tuples))


def listing(command: Path, file: Path) -> None:
    context = polyad.generate("uniform", (35, 35, 35))
    context.write(file)
    result = context.introducers()
    count = int(subprocess.check_output([command, "introducers", file, "-q", "--count"]))
    report("to_frame", best(result.to_frame), "the command's writing of CSV",
           best_phase("write", command, "introducers", file, "--format", "csv"), (len(result), count))


def closed_itemsets(table: Any, least_rows: int) -> int:
    """mlxtend lists all frequent itemsets. One is closed if no superset with one more item is as frequent."""
    from mlxtend.frequent_patterns import fpgrowth
    found = fpgrowth(table, min_support=(least_rows - 0.5) / len(table))
    support = dict(zip(found.itemsets, found.support))
    unclosed = {items - {item} for items in support for item in items if support.get(items - {item}) == support[items]}
    return len(support) - len(unclosed)


def against_mlxtend(rows: int = 5000, least_rows: int = 25) -> None:
    table = pandas.DataFrame(numpy.random.default_rng(1).random((rows, 40)) < 0.3)

    def concepts() -> polyad.Result:
        return polyad.Context.from_table(table).concepts(min_size=(least_rows, 1), threads=1)

    report("closed itemsets", best(concepts), "mlxtend", best(lambda: closed_itemsets(table, least_rows)),
           (len(concepts()), closed_itemsets(table, least_rows)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--polyad", type=Path, default=Path(__file__).parent.parent / "build/polyad")
    parser.add_argument("--rows", type=int, default=10_000_000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        reading(options.polyad, Path(folder, "rows.csv"), options.rows)
        listing(options.polyad, Path(folder, "cube.tns"))
    tiny = polyad.generate("uniform", (4, 4, 4))
    print(f"a count of a 4 × 4 × 4 context: {1000 * best(tiny.count_introducers, 1000):.3f} ms")
    if importlib.util.find_spec("mlxtend"):
        against_mlxtend()


if __name__ == "__main__":
    main()
