"""Rules between the attributes of objects."""
from __future__ import annotations

import itertools
import math
import operator
from typing import TYPE_CHECKING, Any, Hashable, Iterator, Mapping, NamedTuple, Sequence, overload

import numpy

from . import display
from .labels import Labels

if TYPE_CHECKING:
    import pandas

Items = tuple[Hashable, ...]


class Rule(NamedTuple):
    """A rule between attributes. An attribute is a label, or a tuple of labels above two dimensions."""

    premise: Items
    conclusion: Items
    #: The number of objects with both the premise and the conclusion.
    support: int
    confidence: float
    #: The lift is NaN if the support is 0.
    lift: float
    #: The objects with the premise that lack some of the conclusion, if they were asked for.
    exceptions: Items = ()


class _Attributes(dict[int, Hashable]):
    """Decodes attributes. The number of an attribute has the ids of its elements as digits."""

    def __init__(self, labels: Labels, dimensions: list[int]) -> None:
        self._labels, self._dimensions = labels, dimensions
        self.count = math.prod(labels.shape[j] for j in dimensions)

    def __missing__(self, attribute: int) -> Hashable:
        labels: Items = ()
        rest = attribute
        for j in reversed(self._dimensions):
            rest, element = divmod(rest, self._labels.shape[j])
            labels = (self._labels.by_id[j][element], *labels)
        return self.setdefault(attribute, labels if len(labels) > 1 else labels[0])

    def all_but(self, premise: Items) -> Items:
        return tuple(itertools.filterfalse(set(premise).__contains__, map(self.__getitem__, range(self.count))))


def _lists(packed: tuple[bytes, bytes], labels: Mapping[int, Hashable], first: int, end: int) -> list[Items]:
    bounds = numpy.frombuffer(packed[1], numpy.int64)[first:end + 1]
    items = tuple(map(labels.__getitem__, numpy.frombuffer(packed[0], numpy.uint64)[bounds[0]:bounds[-1]].tolist()))
    cuts = (bounds - bounds[0]).tolist()
    return list(map(items.__getitem__, map(slice, cuts, cuts[1:])))


class Rules(Sequence[Rule]):
    """A list of rules.

    >>> rules = Context([("bat", "flies"), ("bat", "wings"), ("hen", "wings")]).rules(kind="unary")
    >>> rules[0]
    Rule(premise=('flies',), conclusion=('wings',), support=1, confidence=1.0, lift=1.0, exceptions=())
    """

    def __init__(self, labels: Labels, packed: dict[str, Any]) -> None:
        self._labels, self._packed = labels, packed
        self._attributes = _Attributes(labels, packed["dimensions"])
        #: False if `limit` or `time_limit` ended the search. The list then has the first rules.
        self.complete: bool = packed["complete"]

    def to_frame(self) -> pandas.DataFrame:
        """A row for each rule, with the fields of `Rule`."""
        import pandas
        return pandas.DataFrame({name: pandas.Series(cells, dtype=getattr(cells, "dtype", object), copy=True)
                                 for name, cells in self._columns(0, len(self)).items()})

    def __len__(self) -> int:
        return len(self._packed["implies_everything"])

    @overload
    def __getitem__(self, index: int) -> Rule: ...

    @overload
    def __getitem__(self, index: slice) -> list[Rule]: ...

    def __getitem__(self, index: int | slice) -> Rule | list[Rule]:
        chosen = range(len(self))[index]
        return next(self._between(chosen, chosen + 1)) if isinstance(chosen, int) else [self[k] for k in chosen]

    def __iter__(self) -> Iterator[Rule]:
        step = 256
        for first in range(0, len(self), step):
            yield from self._between(first, min(first + step, len(self)))

    def __eq__(self, other: object) -> bool:
        # The lift follows from the rest, and NaN equals nothing.
        fields = operator.attrgetter("premise", "conclusion", "support", "confidence", "exceptions")
        return isinstance(other, Rules) and list(map(fields, self)) == list(map(fields, other))

    def __reduce__(self) -> tuple[Any, ...]:
        return Rules, (self._labels, self._packed)

    def __repr__(self) -> str:
        lines = ["{{{}}} → {{{}}}  (support {}, confidence {}, lift {})".format(*row)
                 for row in self._first_rows(display.shown)]
        return display.as_text(self._title(), lines, len(self))

    def _repr_html_(self) -> str:
        return display.as_table(self._title(), Rule._fields[:5], self._first_rows(display.as_markup), len(self))

    def _title(self) -> str:
        return display.counted(len(self), "rule") + ("" if self.complete else " (incomplete)")

    def _first_rows(self, show: Any) -> list[list[str]]:
        return [[*(display.listed(list(map(show, items[:display.MOST_LABELS])), len(items))
                   for items in (rule.premise, rule.conclusion)),
                 str(rule.support), f"{rule.confidence:.4g}", f"{rule.lift:.4g}"] for rule in self[:display.MOST_ROWS]]

    def _between(self, first: int, end: int) -> Iterator[Rule]:
        columns = self._columns(first, end).values()
        return map(Rule, *(cells if isinstance(cells, list) else cells.tolist() for cells in columns))

    def _columns(self, first: int, end: int) -> dict[str, Any]:
        packed = self._packed
        columns: dict[str, Any] = {side: _lists(packed[side], self._attributes, first, end)
                                   for side in ("premise", "conclusion")}
        for k in itertools.compress(itertools.count(), packed["implies_everything"][first:end]):
            columns["conclusion"][k] = self._attributes.all_but(columns["premise"][k])
        for name, kind in ("support", "i8"), ("confidence", "f8"), ("lift", "f8"):
            columns[name] = numpy.frombuffer(packed[name], kind)[first:end]
        if packed["exceptions"]:
            columns["exceptions"] = _lists(packed["exceptions"], self._labels.by_id[packed["objects"]], first, end)
        return columns
