"""The types of the keywords, and the conversion of their values.

Each keyword is an option that tools/options/tables.cpp declares, and a test holds these types to the declarations.
"""
import datetime
import difflib
import math
import numbers
import os
from typing import Any, Callable, Hashable, Iterable, Literal, Mapping, Sequence, TypedDict

from .errors import KINDS, InputError
from .labels import text_of

Path = str | os.PathLike[str]
#: The name of a dimension or a column, or else its number from 1.
Name = Hashable
Names = Name | Sequence[Name]
#: Maps each of some dimensions to a label or a list of labels.
Elements = Mapping[Any, Any]
#: The binding takes labels as their dimension, the text of a tuple that may be one label, and the texts of its items.
Choice = tuple[str, str | None, list[str]]
#: A number, or a share such as 0.05 or "5%".
Size = int | float | str


class Running(TypedDict, total=False):
    threads: int | None
    time_limit: float | datetime.timedelta | None
    memory_limit: int | None
    progress: Any


class Selection(Running, total=False):
    dimension: Names | None
    element: Elements | None
    containing: Elements | None
    excluding: Elements | None
    min_size: Size | Sequence[Size] | None
    max_size: Size | Sequence[Size] | None
    min_area: int | None
    max_area: int | None
    top: int | None
    algorithm: Literal["fast", "paper"] | None


class Search(Selection, total=False):
    limit: int | None


class Targeted(Selection, total=False):
    of: Literal["introducers", "concepts"] | None


class Ordering(Targeted, total=False):
    around: Elements | None
    depth: int | None


class Look(TypedDict, total=False):
    labels: Literal["introduced", "full"] | None
    max_labels: int | None
    force: bool | None


class Drawing(Running, Look, total=False):
    pass


class Exploring(Ordering, Look, total=False):
    by: Name | None
    title: str | None


class Verifying(Targeted, total=False):
    complete: bool | None
    max_faults: int | None


class Covering(Running, total=False):
    top: int | None
    coverage: float | str | None
    min_size: Size | Sequence[Size] | None


class RuleSearch(Running, total=False):
    kind: Literal["implications", "unary", "exclusions", "associations"] | None
    objects: Name | None
    given: Elements | None
    min_support: Size | None
    min_confidence: float | str | None
    max_premise: int | None
    exceptions: bool | None
    limit: int | None


class Scaling(Running, total=False):
    key: Names | None
    bins: int | None
    ordinal: Names | None
    above: float | None
    columns: Names | None
    ignore: Names | None
    split: Mapping[Any, str] | None
    fold_case: bool | None
    names: Sequence[str] | None


class Reading(Scaling, total=False):
    input_format: str | None
    encoding: str | None
    header: bool | None
    delimiter: str | None
    quotes: bool | None
    no_quotes: bool | None
    comments: bool | None
    skip_lines: int | None
    skip_footer: int | None
    raw_labels: bool | None
    skip_incomplete: bool | None
    shape: Sequence[int] | None
    context: str | None
    sheet: str | None
    scale: bool | None
    value: Name | None
    header_rows: int | None
    #: Maps a dimension to a file of ids and names, or to a tuple of that file and those two columns.
    lookup: Mapping[Any, Path | tuple[Path, Name, Name]] | None


class Generating(Running, total=False):
    density: float | None
    tuples: int | None
    seed: int | None
    precision: float | None
    boxes: int | None
    box_shape: Sequence[int] | None
    dropout: float | None


def as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, (str, bytes)) else [value]


def _texts(values: Any) -> list[str]:
    return list(map(text_of, as_list(values)))


def _elements(labels: Elements) -> list[Choice]:
    return [(text_of(name), text_of(some) if isinstance(some, tuple) else None, _texts(some))
            for name, some in labels.items()]


def _some(texts: list[str]) -> list[str]:
    """Refuses an empty selection, which the library would take for all."""
    if not texts:
        raise ValueError
    return texts


def _some_elements(labels: Elements) -> list[Choice]:
    choices = _elements(labels)
    _some([text for _, _, texts in choices for text in texts])
    return choices


def _share(value: Any) -> float:
    share = float(value[:-1]) / 100 if isinstance(value, str) and value.endswith("%") else float(value)
    if not 0 <= share <= 1:
        raise ValueError
    return share


def _size(value: Any) -> int | float:
    """Gives an int for a number of elements, and a float for a share."""
    if isinstance(value, numbers.Integral):
        return _whole(value)
    if isinstance(value, str) and not value.endswith("%"):
        raise ValueError
    return _share(value)


def _seconds(value: Any) -> float:
    seconds = value.total_seconds() if isinstance(value, datetime.timedelta) else float(value)
    if math.isnan(seconds) or seconds < 0:
        raise ValueError
    return seconds


def _whole(value: Any, least: int = 0) -> int:
    if value != int(value) or not least <= value < 2**64:
        raise ValueError
    return int(value)


def _separator(text: str) -> str:
    if not text:
        raise ValueError
    return {"tab": "\t", "space": " "}.get(text, text)


def _lookup(files: Mapping[Any, Any]) -> list[tuple[str, Path, list[str]]]:
    return [(text_of(name), as_list(file)[0], _texts(as_list(file)[1:])) for name, file in files.items()]


# For each kind of value but flags and texts: how to convert a value, and what it has to be.
_FORMS: dict[str, tuple[Callable[[Any], Any], str]] = {
    "name": (text_of, "a name"),
    "names": (_texts, "a name or a list of names"),
    "some_names": (lambda names: _some(_texts(names)), "at least one name"),
    "elements": (_elements, "labels by dimension, as in {'user': ['ann']}"),
    "some_elements": (_some_elements, "at least one label, by its dimension, as in {'user': ['ann']}"),
    "size": (_size, "a whole number, or a share such as '5%'"),
    "sizes": (lambda sizes: list(map(_size, as_list(sizes))),
              "a whole number or a share such as '5%', or a list of them"),
    "share": (_share, "a share from 0 to 1, such as 0.95 or '95%'"),
    "number": (float, "a number"),
    "seconds": (_seconds, "seconds or a timedelta"),
    "bytes": (lambda size: _whole(size, 1), "a whole number of bytes"),
    "positive": (lambda count: _whole(count, 1), "a whole number from 1"),
    "whole": (_whole, "a whole number"),
    "shape": (lambda sides: list(map(_whole, sides)), "a whole number for each dimension"),
    "separator": (_separator, "some characters"),
    "separators": (lambda columns: [(text_of(name), _separator(text)) for name, text in columns.items()],
                   "separators by column, as in {'tags': ','}"),
    "lookup_files": (_lookup, "files by dimension, as in {'film': 'films.csv'}"),
}
_FORM_OF = {keyword: _FORMS[kind] for keyword, kind in KINDS.items() if kind not in ("flag", "text")}


def _checked(keyword: str, value: Any) -> Any:
    convert, form = _FORM_OF[keyword]
    try:
        return convert(value)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        raise InputError(f"{keyword} takes {form}, not {value!r:.80}") from None


def converted(given: Mapping[str, Any], allowed: Any, **more: Any) -> dict[str, Any]:
    """Gives the keywords, and `more`, as the binding takes them. The TypedDict `allowed` says which may be given."""
    for keyword in given:
        if keyword not in (known := allowed.__optional_keys__):
            nearest = difflib.get_close_matches(keyword, known, 1) or sorted(known)
            raise TypeError(f"unexpected keyword {keyword!r}; try {', '.join(nearest)}")
    values = {}
    for keyword, value in {**given, **more}.items():
        if value is not None:
            values[keyword] = _checked(keyword, value) if keyword in _FORM_OF else value
    return values
