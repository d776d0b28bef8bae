"""The keywords that functions share. Each is the name of an option of the command."""
import datetime
import difflib
import math
import numbers
import os
from typing import Any, Callable, Hashable, Iterable, Literal, Mapping, Sequence, TypedDict

from .errors import InputError
from .labels import text_of

Path = str | os.PathLike[str]
#: The name of a dimension or a column, or else its number from 1.
Name = Hashable
Names = Name | Sequence[Name]
#: For each of some dimensions, a label or a list of labels.
Elements = Mapping[Any, Any]
#: For the binding: a dimension, the text of a tuple that may be one label, and else the texts of its labels.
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
    #: For a dimension, a file of ids and names, or a tuple of that file and those two columns.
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
    """The library would take an empty selection for all."""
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


def _size(value: Any, no_size: int, no_share: float) -> tuple[int, float]:
    if isinstance(value, numbers.Integral) and int(value) >= 0:
        return int(value), no_share
    if isinstance(value, str) and not value.endswith("%"):
        raise ValueError
    return no_size, _share(value)


def _sizes(values: Any, no_size: int, no_share: float) -> tuple[Any, ...]:
    return tuple(zip(*(_size(value, no_size, no_share) for value in as_list(values))))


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


def _lookup(files: Mapping[Any, Any]) -> dict[str, tuple[Path, list[str]]]:
    return {text_of(name): (as_list(file)[0], _texts(as_list(file)[1:])) for name, file in files.items()}


# For each group of keywords: how to convert a value, and what it has to be.
_FORMS: dict[str, tuple[Callable[[Any], Any], str]] = {
    "by objects value": (text_of, "a name"),
    "ignore key names ordinal": (_texts, "a name or a list of names"),
    "columns dimension": (lambda names: _some(_texts(names)), "at least one name"),
    "around element": (_some_elements, "at least one label, by its dimension, as in {'user': ['ann']}"),
    "containing excluding given": (_elements, "labels by dimension, as in {'user': ['ann']}"),
    "min_size": (lambda sizes: _sizes(sizes, 0, 0), "a whole number or a share such as '5%', or a list of them"),
    "max_size": (lambda sizes: _sizes(sizes, 2**63, 1), "a whole number or a share such as '5%', or a list of them"),
    "min_support": (lambda size: _size(size, 0, 0), "a whole number, or a share such as '5%'"),
    "coverage min_confidence": (_share, "a share from 0 to 1, such as 0.95 or '95%'"),
    "above": (float, "a number"),
    "time_limit": (_seconds, "seconds or a timedelta"),
    "memory_limit": (lambda size: _whole(size, 1), "a whole number of bytes"),
    "top threads rounds": (lambda count: _whole(count, 1), "a whole number from 1"),
    "bins boxes depth header_rows limit max_area max_faults max_labels max_premise min_area seed skip_footer "
    "skip_lines steps tuples": (_whole, "a whole number"),
    "box_shape shape": (lambda sides: list(map(_whole, sides)), "a whole number for each dimension"),
    "delimiter": (_separator, "some characters"),
    "split": (lambda columns: {text_of(name): _separator(text) for name, text in columns.items()},
              "separators by column, as in {'tags': ','}"),
    "lookup": (_lookup, "files by dimension, as in {'film': 'films.csv'}"),
}
_FORM_OF = {keyword: form for group, form in _FORMS.items() for keyword in group.split()}
_SHARE_OF = {"min_size": "min_share", "max_size": "max_share", "min_support": "min_support_share"}


def converted(given: Mapping[str, Any], kind: Any, **more: Any) -> dict[str, Any]:
    """The keywords as the binding takes them. `kind` says which may be given, and `more` go with them."""
    for keyword in given.keys() - kind.__optional_keys__:
        nearest = difflib.get_close_matches(keyword, kind.__optional_keys__, 1) or sorted(kind.__optional_keys__)
        raise TypeError(f"unexpected keyword {keyword!r}; try {', '.join(nearest)}")
    values = {keyword: value for keyword, value in {**given, **more}.items() if value is not None}
    for keyword in values.keys() & _FORM_OF.keys():
        convert, form = _FORM_OF[keyword]
        try:
            if keyword in _SHARE_OF:
                values[keyword], values[_SHARE_OF[keyword]] = convert(values[keyword])
            else:
                values[keyword] = convert(values[keyword])
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            raise InputError(f"{keyword} takes {form}, not {values[keyword]!r:.80}") from None
    return values
