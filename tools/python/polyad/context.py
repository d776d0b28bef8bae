"""A context, and the questions that it answers."""
from __future__ import annotations

import os
import tempfile
from typing import TYPE_CHECKING, Any, Callable, Hashable, Iterable, Iterator, Sequence, TypeVar, Unpack

import numpy

from . import _core, display, frames
from .answers import Estimate, Fault, Guess, HeavySlice, Reducible, Verdict
from .calls import Supervisor, run
from .errors import in_keywords, warn
from .keywords import (Covering, Exploring, Name, Names, Ordering, Path, RuleSearch, Running, Scaling, Search,
                       Targeted, Verifying, converted)
from .labels import Labels, text_of
from .orders import Order
from .results import Cover, Result, Stream
from .rules import Rules

if TYPE_CHECKING:
    import pandas

T = TypeVar("T")

# A search of so few tuples ends in milliseconds, and to start threads would take longer than most such searches.
_FEW_TUPLES = 200


class Context:
    """A relation between two or more dimensions. It never changes, and its queries share one index.

    Each column of `data` is a dimension, and each row a tuple. It is a pandas, Polars or Arrow table, a dict of
    columns, a 2-D array or any iterable of tuples. `columns` picks some, and `names` renames them. A missing value is
    an error, unless `skip_incomplete` leaves its row out.

    >>> context = Context([("ann", "code", 2024), ("bob", "code", 2024)], names=["user", "folder", "year"])
    >>> context
    <context of 2 tuples: 2 user × 1 folder × 1 year>

    Every long call takes these keywords:

    threads        by default, all cores
    time_limit     in seconds. A search returns what it has found; a call with no part to give raises TimeoutError
    memory_limit   in bytes, for the whole process; by default, 80% of what is allowed
    progress       True or a tqdm bar, or a function that takes a `Progress`
    """

    def __init__(self, data: Any, *, columns: Names | None = None, names: Sequence[Hashable] | None = None,
                 skip_incomplete: bool = False, **running: Unpack[Running]) -> None:
        self._adopt(frames.from_rows(data, names, skip_incomplete, converted(running, Running, columns=columns)))

    @classmethod
    def from_table(cls, table: Any, *, key: Names | None = None, above: float | None = None,
                   names: Sequence[Hashable] | None = None, skip_incomplete: bool = False,
                   **running: Unpack[Running]) -> Context:
        """Makes a context from a one-hot table: each true or nonzero cell is a tuple, or each one `above` a number.

        The index names the rows, unless the columns in `key` do. Each level of a MultiIndex is a dimension.

        >>> list(Context.from_table({"who": ["ann", "bob"], "tea": [1, 0], "milk": [1, 1]}, key="who"))
        [('ann', 'tea'), ('ann', 'milk'), ('bob', 'milk')]
        """
        keywords = converted(running, Running, key=key, above=above)
        return cls._of(frames.from_table(table, names, skip_incomplete, keywords))

    @classmethod
    def from_array(cls, array: Any, *, labels: Sequence[Iterable[Hashable]] | None = None, above: float | None = None,
                   names: Sequence[Hashable] | None = None, skip_incomplete: bool = False,
                   **running: Unpack[Running]) -> Context:
        """Makes a context from a NumPy or a SciPy sparse array, whose cells mark the tuples as in `from_table`.

        The labels are its indices, or else a list for each axis.

        >>> list(Context.from_array([[1, 0], [1, 1]]))
        [(0, 0), (1, 0), (1, 1)]
        """
        keywords = converted(running, Running, above=above)
        return cls._of(frames.from_array(array, labels, names, skip_incomplete, keywords))

    @classmethod
    def scale(cls, table: Any, **options: Unpack[Scaling]) -> Context:
        """Makes a context from a table of values: each row is an object, with the attributes "column=value".

        The index names the objects, unless the columns in `key` do; several are joined into texts such as "a+b".
        `bins` cuts the columns of finite numbers at their quantiles, and the `ordinal` ones give "column>=value".
        A missing value gives no attribute.

        >>> list(Context.scale({"pet": ["cat", "dog"], "age": [3, 7]}, key="pet", ordinal="age"))
        [('cat', 'age>=3'), ('dog', 'age>=3'), ('dog', 'age>=7')]
        """
        labels, warnings = frames.scaled(table, converted(options, Scaling))
        warn(warnings)
        return cls._of(labels)

    @property
    def names(self) -> tuple[Hashable, ...]:
        """The names of the dimensions. Wherever one is asked for, a number from 1 will do, unless it is a name."""
        return self._labels.names

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of elements in each dimension."""
        return self._labels.shape

    def elements(self, dimension: Name) -> tuple[Hashable, ...]:
        """The labels of one dimension, in the order that components have them."""
        return self._labels.all_of(self._core.dimension_named(text_of(dimension)))

    def introducers(self, **query: Unpack[Search]) -> Result:
        """Finds the widest boxes that hold each element. These keywords select among them:

        dimension, element      only the introducers of these, as in element={"user": "ann"}
        containing, excluding   only those that hold all, or none, of these elements, as in {"user": ["ann", "bob"]}
        min_size, max_size      of the components: a number, a share such as "5%", or one for each dimension.
                                min_size=1 leaves out the boxes with an empty component
        min_area, max_area      the number of tuples in the box
        top                     only so many of the largest
        limit                   stop after so many

        >>> Context([("ann", "code"), ("ann", "wiki"), ("bob", "wiki")]).introducers(element={1: "bob"})
        1 concept
        {ann, bob*} × {wiki}
        """
        return Result(self._labels, *self._search(self._miner.collect, converted(query, Search)))

    def concepts(self, **query: Unpack[Search]) -> Result:
        """All boxes that cannot be enlarged.

        It takes the keywords of `introducers`, but for dimension and element.
        """
        return Result(self._labels, *self._search(self._miner.collect, converted(query, Search, of="concepts")))

    def count_introducers(self, **query: Unpack[Search]) -> int:
        """Counts the introducers, and stores none. At a time limit it warns, and gives what it has reached."""
        return _checked_count(*self._search(self._miner.count, converted(query, Search)))

    def count_concepts(self, **query: Unpack[Search]) -> int:
        """Counts the concepts, and stores none."""
        return _checked_count(*self._search(self._miner.count, converted(query, Search, of="concepts")))

    def stream_introducers(self, **query: Unpack[Search]) -> Stream:
        """Gives the introducers one at a time. Leaving the loop ends the search."""
        return self._stream(converted(query, Search))

    def stream_concepts(self, **query: Unpack[Search]) -> Stream:
        """Gives the concepts one at a time. Leaving the loop ends the search."""
        return self._stream(converted(query, Search, of="concepts"))

    def cover(self, **query: Unpack[Covering]) -> Cover[Context]:
        """The fewest concepts that hold all tuples, or a share of them (`coverage`), or the best `top` so many.

        It improves the cover until it is proven best, or for `time_limit`, by default 10 seconds, and then it warns.

        >>> Context([("ann", "code"), ("ann", "wiki"), ("bob", "wiki")]).cover().lower_bound
        2
        """
        keywords = converted(query, Covering)
        concepts, new_tuples, rest, lower_bound, optimal = run(self._miner.cover, keywords, keywords=keywords,
                                                               keeps_part=True)
        if not optimal:
            is_short = sum(new_tuples) < keywords.get("coverage", 1) * len(self) * (1 - 1e-12)
            bound = ("as many concepts may cover more" if len(new_tuples) == keywords.get("top") else
                     "more tuples may be in a concept of these sizes" if is_short else
                     f"its size, {len(new_tuples)}, is only an upper bound (the lower bound is {lower_bound})")
            warn([f"the cover is not proven best, so {bound}; a higher time_limit may do better"])
        return Cover(self._labels, concepts, new_tuples, self._with_labels(rest), lower_bound, optimal)

    def rules(self, **query: Unpack[RuleSearch]) -> Rules:
        """The rules between attributes, which are the elements of the dimensions other than `objects`.

        kind             "implications", the fewest from which all true ones follow; "unary"; "exclusions"; or
                         "associations", which hold for only some objects, and are the default with min_confidence
        min_support      a number of objects, or a share such as "5%"
        min_confidence, max_premise, limit
        given            only what holds under these elements, whose dimensions are left out
        exceptions       True also lists the objects that break each rule
        """
        keywords = converted(query, RuleSearch)
        if keywords.get("min_confidence") == 1 and keywords.get("kind", "associations") == "associations":
            warn(["no association has a confidence of 1; leave out min_confidence to get the rules that have"])
        return Rules(self._labels, run(_core.rules, self._core, keywords, keywords=keywords, keeps_part=True))

    def count_rules(self, **query: Unpack[RuleSearch]) -> int:
        """Counts the rules, and stores none."""
        keywords = converted(query, RuleSearch)
        return _checked_count(*run(_core.count_rules, self._core, keywords, keywords=keywords, keeps_part=True))

    def order(self, by: Name | None = None, **query: Unpack[Ordering]) -> Order:
        """The introducers, or with of="concepts" all concepts, ordered by their components in one dimension.

        `around` keeps the classes that introduce some elements, and those up to `depth` covers above or below them.
        The other keywords are those of `introducers`.
        """
        keywords = converted(query, Ordering, by=by)
        return Order(self._labels, run(self._miner.order, keywords, keywords=keywords), keywords.get("around", []))

    def explore(self, file: Path, **query: Unpack[Exploring]) -> None:
        """Writes a web page in which to search and browse the introducers. It takes the keywords of `order`."""
        keywords = converted(query, Exploring)
        run(self._miner.explore, os.fspath(file), keywords, keywords=keywords)

    def estimate(self, **query: Unpack[Targeted]) -> Estimate:
        """Predicts `introducers`, or with of="concepts" `concepts`, from samples. It takes `time_limit`, or 3 s."""
        keywords = converted(query, Targeted)
        confidence, guesses, slices = run(self._miner.estimate, keywords, keywords=keywords, keeps_part=True)
        results, seconds, count_seconds, memory_bytes = map(Guess._make, guesses)
        heaviest = tuple(HeavySlice(self.names[j], self._labels.by_id[j][id], *rest) for j, id, *rest in slices)
        return Estimate(confidence, results, seconds, count_seconds, memory_bytes, heaviest)

    def verify(self, results: Result | Path, **query: Unpack[Verifying]) -> Verdict:
        """Checks a result, or a file of JSON Lines, against the definitions. Pass the keywords that its search had.

        With complete=True it also finds what is missing.
        """
        if isinstance(results, Result):
            with tempfile.TemporaryDirectory() as folder:
                results.write(file := os.path.join(folder, "result.jsonl"))
                return self.verify(file, **query)
        keywords = converted(query, Verifying)
        records, count, first = run(self._miner.verify, os.fspath(results), keywords, keywords=keywords)
        faults = tuple(Fault(kind, line or None, in_keywords(text)) for kind, line, text in first)
        return Verdict(records, count, faults)

    def reduce(self, **running: Unpack[Running]) -> Context:
        """The context without its duplicate and reducible elements. It has as many concepts."""
        return self._with_labels(run(self._core.reduce, keywords=converted(running, Running))[0])

    def reducible(self, **running: Unpack[Running]) -> Iterator[Reducible]:
        """The elements that `reduce` drops, and why."""
        _, runs = run(self._core.reduce, keywords=converted(running, Running))
        return (Reducible(self.names[j], self._labels.by_id[j][id], self._labels.of(j, parts))
                for j, first, count, parts in runs for id in range(first, first + count))

    def slice(self, dimension: Name, element: Hashable) -> Context:
        """The tuples that hold one element, without its dimension.

        >>> list(Context([("ann", "code", 2024), ("bob", "wiki", 2025)]).slice(3, 2025))
        [('bob', 'wiki')]
        """
        part = self._core.slice(text_of(dimension), text_of(element))
        j = self._core.dimension_named(text_of(dimension))
        decoders = self._labels.decoders
        return self._of(Labels(part, decoders[:j] + decoders[j + 1:], self.names[:j] + self.names[j + 1:]))

    def to_frame(self) -> pandas.DataFrame:
        """A row for each tuple."""
        import pandas
        return pandas.DataFrame(dict(zip(self.names, self._columns()))).infer_objects()

    def write(self, file: Path, *, format: str | None = None, raw_labels: bool = False,
              **running: Unpack[Running]) -> None:
        """Writes json, tuples, cxt, tns, table, fimi, peeler or binary. The extension tells the format."""
        keywords = converted(running, Running, format=format, raw_labels=raw_labels)
        warn(run(self._core.write, os.fspath(file), keywords, keywords=keywords))

    def __len__(self) -> int:
        return self._core.tuple_count()

    def __iter__(self) -> Iterator[tuple[Hashable, ...]]:
        return zip(*(column.tolist() for column in self._columns()))

    def __eq__(self, other: object) -> bool:
        """Whether both would be written alike."""
        return isinstance(other, Context) and self._core.to_bytes() == other._core.to_bytes()

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._core, self._labels.decoders, self.names)

    def __repr__(self) -> str:
        sides = (str(size) if name == str(j + 1) else f"{size:,} {display.shown(name)}"
                 for j, (size, name) in enumerate(zip(self.shape, self.names)))
        return f"<context of {display.counted(len(self), 'tuple')}: {' × '.join(sides)}>"

    @classmethod
    def _of(cls, labels: Labels) -> Context:
        context = cls.__new__(cls)
        context._adopt(labels)
        return context

    def _adopt(self, labels: Labels) -> None:
        self._labels = labels
        self._core = labels.context
        self._miner = _core.Miner(labels.context)

    def _with_labels(self, part: _core.Context) -> Context:
        return self._of(Labels(part, self._labels.decoders, self.names))

    def _columns(self) -> list[Any]:
        ids = numpy.frombuffer(self._core.tuples(), numpy.uint32).reshape(-1, len(self.shape))
        return [self._labels.column(j, column) for j, column in enumerate(ids.T)]

    def _search(self, search: Callable[[dict[str, Any], _core.SharedControl], T], keywords: dict[str, Any]) -> T:
        if len(self) + sum(self.shape) <= _FEW_TUPLES and not keywords.keys() & {"algorithm", "progress"}:
            return search(keywords, _core.SharedControl({"threads": 1, **keywords}, False, True, False))
        return run(search, keywords, keywords=keywords, keeps_part=True)

    def _stream(self, keywords: dict[str, Any]) -> Stream:
        supervisor = Supervisor(keywords, keeps_part=True)
        return Stream(self._labels, self._miner.batches(keywords, supervisor.control), supervisor)


def _checked_count(count: int, is_out_of_time: bool) -> int:
    if is_out_of_time:
        warn(["the count is incomplete: it was stopped by time_limit"])
    return count


def _restored(context: _core.Context, decoders: Sequence[Any], names: Sequence[Hashable]) -> Context:
    return Context._of(Labels(context, decoders, names))
