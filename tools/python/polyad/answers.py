"""The small answers: estimates, verdicts and the reasons of a reduction."""
from typing import Hashable, NamedTuple


class Guess(NamedTuple):
    value: float
    low: float
    high: float


class HeavySlice(NamedTuple):
    dimension: Hashable
    element: Hashable
    #: Of all the work, from 0 to 1.
    share: float
    results: float


class Estimate(NamedTuple):
    """What a search would find and cost on this machine."""

    #: "exact", "fair", "unsure" or "at-least".
    confidence: str
    results: Guess
    #: To list the results as text, and to count them.
    seconds: Guess
    count_seconds: Guess
    memory_bytes: Guess
    heaviest_slices: tuple[HeavySlice, ...]


class Fault(NamedTuple):
    #: "unreadable", "not_a_box", "not_maximal", "wrong_introduces", "not_selected", "repeated" or "missing".
    kind: str
    #: From 1, or None for a missing concept.
    line: int | None
    message: str


class Verdict(NamedTuple):
    """True if there is no fault."""

    records: int
    fault_count: int
    #: The first few.
    faults: tuple[Fault, ...]

    def __bool__(self) -> bool:
        return self.fault_count == 0


class Reducible(NamedTuple):
    """An element whose slice is the intersection of those of others. A duplicate has one, and a full slice none."""

    dimension: Hashable
    element: Hashable
    intersection_of: tuple[Hashable, ...]
