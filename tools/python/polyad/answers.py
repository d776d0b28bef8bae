"""The small answers: estimates, verdicts and the reasons of a reduction."""
from typing import Hashable, NamedTuple


class Guess(NamedTuple):
    value: float
    low: float
    high: float


class HeavySlice(NamedTuple):
    dimension: Hashable
    element: Hashable
    #: The slice's share of all the work, from 0 to 1.
    share: float
    results: float


class Estimate(NamedTuple):
    """What a search would find and cost on this machine."""

    #: One of "exact", "fair", "unsure" or "at-least".
    confidence: str
    results: Guess
    #: The time to list the results as text.
    seconds: Guess
    #: The time to count them.
    count_seconds: Guess
    memory_bytes: Guess
    heaviest_slices: tuple[HeavySlice, ...]


class Fault(NamedTuple):
    #: One of "unreadable", "not_a_box", "not_maximal", "wrong_introduces", "not_selected", "repeated" or "missing".
    kind: str
    #: Lines count from 1. A missing concept has none.
    line: int | None
    message: str


class Verdict(NamedTuple):
    """What `verify` has found. It is true if there is no fault."""

    records: int
    fault_count: int
    #: The first few faults.
    faults: tuple[Fault, ...]

    def __bool__(self) -> bool:
        return self.fault_count == 0


class Reducible(NamedTuple):
    """An element whose slice is the intersection of those of others.

    A duplicate is that of one other element, and a full slice that of none.
    """

    dimension: Hashable
    element: Hashable
    intersection_of: tuple[Hashable, ...]
