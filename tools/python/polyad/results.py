"""A concept, and concepts as a list, a cover or a stream."""
from __future__ import annotations

import math
import operator
import os
from typing import (TYPE_CHECKING, Any, Generator, Generic, Hashable, Iterator, NamedTuple, Sequence, Sized, TypeVar,
                    Unpack, overload)

import numpy

from . import _core, display
from .calls import Supervisor, run
from .keywords import Path, Running, converted
from .labels import Labels

if TYPE_CHECKING:
    import pandas

#: The type of `Cover.rest`. It is always Context, whose module imports this one.
Rest = TypeVar("Rest", bound=Sized)


class Concept(NamedTuple):
    """A box inside the relation that cannot be enlarged. Both fields have a tuple of labels for each dimension."""

    components: tuple[tuple[Hashable, ...], ...]
    #: The elements of each component for which this concept is a widest box.
    introduces: tuple[tuple[Hashable, ...], ...]

    @property
    def area(self) -> int:
        """The number of tuples that it covers."""
        return math.prod(map(len, self.components))


def _concept_at(labels: Labels, concepts: _core.ConceptList, position: int) -> Concept:
    components, introduces = concepts.at(position)
    dimensions = range(len(components))
    return Concept(tuple(map(labels.of, dimensions, components)), tuple(map(labels.of, dimensions, introduces)))


class Result(Sequence[Concept]):
    """A list of concepts, packed into a few bytes for each element. A slice of it is a Result too.

    >>> result = Context([("ann", 1), ("ann", 2), ("bob", 2)], names=["user", "film"]).concepts()
    >>> result[0]
    Concept(components=(('ann',), (1, 2)), introduces=(('ann',), (1,)))
    >>> result[1:].to_frame()
       concept dimension element  introduced
    0        1      user     ann       False
    1        1      user     bob        True
    2        1      film       2        True
    """

    def __init__(self, labels: Labels, concepts: _core.ConceptList | bytes, stats: dict[str, Any]) -> None:
        self._labels = labels
        self._concepts = _core.ConceptList(labels.context, concepts) if isinstance(concepts, bytes) else concepts
        #: What stopped the search, if anything, and its work and its seconds.
        self.stats = stats

    @property
    def complete(self) -> bool:
        """False if `limit` or `time_limit` ended the search. Each concept is true all the same."""
        return self.stats.get("stopped_by") is None

    @property
    def names(self) -> tuple[Hashable, ...]:
        """The names of the dimensions."""
        return self._labels.names

    def to_frame(self, **running: Unpack[Running]) -> pandas.DataFrame:
        """A row for each element of each concept: its number from 1, `dimension`, `element` and `introduced`."""
        import pandas
        keywords = converted(running, Running)
        rows = run(self._concepts.row_count, keywords=keywords)
        concept, dimension, element, introduced = (numpy.empty(rows, kind) for kind in ("i8", "i1", "u4", "?"))
        run(self._concepts.fill_columns, concept, dimension, element, introduced, keywords=keywords)
        concept += 1
        labels = self._labels.column(dimension, element)
        names = pandas.Index(self.names, tupleize_cols=False)
        return pandas.DataFrame({"concept": concept, "dimension": pandas.Categorical.from_codes(dimension, names),
                                 "element": pandas.Series(labels, dtype=labels.dtype, copy=False),
                                 "introduced": introduced}, copy=False)

    def write(self, file: Path, *, format: str | None = None, max_labels: int | None = None,
              raw_labels: bool = False, **running: Unpack[Running]) -> None:
        """Writes text, jsonl, csv, peeler or summary, as the command does. The extension tells the format."""
        keywords = converted(running, Running, format=format, max_labels=max_labels, raw_labels=raw_labels)
        new_tuples = getattr(self, "new_tuples", None)
        run(self._concepts.write, self._labels.context, os.fspath(file), new_tuples, keywords, keywords=keywords)

    def __len__(self) -> int:
        return self._concepts.size()

    @overload
    def __getitem__(self, index: int) -> Concept: ...

    @overload
    def __getitem__(self, index: slice) -> Result: ...

    def __getitem__(self, index: int | slice) -> Concept | Result:
        if isinstance(index, slice):
            positions = numpy.arange(*index.indices(len(self)))
            return Result(self._labels, self._concepts.select(positions), self.stats)
        return _concept_at(self._labels, self._concepts, range(len(self))[index])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and len(self) == len(other) and all(map(operator.eq, self, other))

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self._labels, self._concepts.to_bytes(), self.stats)

    def __repr__(self) -> str:
        rows = self._first_rows(lambda label, is_introduced: display.shown(label) + "*" * is_introduced)
        return display.as_text(self._title(), ["{" + "} × {".join(row) + "}" for row in rows], len(self))

    def _repr_html_(self) -> str:
        title = f"{self._title()}, with what each introduces in bold"
        return display.as_table(title, self.names, self._first_rows(display.as_markup), len(self))

    def _title(self) -> str:
        return display.counted(len(self), "concept") + ("" if self.complete else " (incomplete)")

    def _first_rows(self, show: Any) -> list[list[str]]:
        def cell(j: int, ids: list[int], introduced: list[int]) -> str:
            first = [show(self._labels.by_id[j][id], id in introduced) for id in ids[:display.MOST_LABELS]]
            return display.listed(first, len(ids))

        return [list(map(cell, range(len(self.names)), *self._concepts.at(k)))
                for k in range(min(len(self), display.MOST_ROWS))]


class Cover(Result, Generic[Rest]):
    """Few concepts that together hold the tuples. Each adds the most to those before it."""

    def __init__(self, labels: Labels, concepts: _core.ConceptList | bytes, new_tuples: Sequence[int], rest: Rest,
                 lower_bound: int, optimal: bool) -> None:
        super().__init__(labels, concepts, {})
        #: How many tuples each concept adds.
        self.new_tuples = tuple(new_tuples)
        #: The tuples that stay uncovered.
        self.rest = rest
        #: No fewer concepts can do as well.
        self.lower_bound = lower_bound
        #: Whether it is proven that no answer is better.
        self.optimal = optimal

    def __reduce__(self) -> tuple[Any, ...]:
        return Cover, (self._labels, self._concepts.to_bytes(), self.new_tuples, self.rest, self.lower_bound,
                       self.optimal)

    def _title(self) -> str:
        covered = sum(self.new_tuples)
        proof = "proven best" if self.optimal else f"the lower bound is {self.lower_bound:,}"
        return f"{super()._title()} for {covered:,} of {display.counted(covered + len(self.rest), 'tuple')} ({proof})"


class Stream(Iterator[Concept]):
    """Concepts as they are found, in no fixed order and in bounded memory. The search runs only while you ask."""

    def __init__(self, labels: Labels, batches: _core.Batches, supervisor: Supervisor) -> None:
        self._stats: dict[str, Any] = {}
        # The generator must not refer to the stream, so that dropping the stream ends the search at once.
        self._concepts = _pull(labels, batches, supervisor, self._stats)

    @property
    def complete(self) -> bool:
        """True once every concept has come."""
        return self._stats.get("stopped_by", "") is None

    def close(self) -> None:
        """Ends the search, and frees its memory."""
        self._concepts.close()

    def __next__(self) -> Concept:
        return next(self._concepts)

    def __enter__(self) -> Stream:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<{'complete ' * self.complete}stream of concepts>"


def _pull(labels: Labels, batches: _core.Batches, supervisor: Supervisor,
          stats: dict[str, Any]) -> Generator[Concept, None, None]:
    try:
        while (batch := supervisor.run(batches.next)).size():
            for position in range(batch.size()):
                yield _concept_at(labels, batch, position)
            supervisor.report()
        stats.update(batches.finish())
    finally:
        batches.finish()
        supervisor.close(stats.get("stopped_by", "") is None)
