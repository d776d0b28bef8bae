"""Errors and warnings, with the library's parameters named as keywords."""
import itertools
import sys
import traceback
import warnings
from keyword import iskeyword
from typing import Iterable

from . import _core


class InputError(ValueError):
    """The data or a keyword is wrong. The message names the place, the cause and the way out."""

    file: str | None = None
    line: int | None = None


class MemoryLimitError(InputError, MemoryError):
    """An answer does not fit in memory."""


class PolyadWarning(UserWarning):
    """Something was skipped or renamed, or an answer is incomplete or unproven."""


#: The kind of value of each keyword. Where structs differ on it, the first one counts.
KINDS = {keyword: kind for table in reversed(_core.options.values()) for keyword, (kind, _) in table.items()}


def _as_keyword(keyword: str, value: str) -> str:
    """Writes the value, which is as the command takes it, as Python does."""
    kind = KINDS.get(keyword)
    if not value:
        return keyword + "_" * iskeyword(keyword)
    if kind == "separators":
        column, _, separator = value.partition("=")
        value = repr({column: separator})
    elif kind in ("names", "some_names"):
        value = repr(value.split(","))
    elif kind == "shape":
        value = f"({value})"
    elif kind in ("name", "separator", "text"):
        value = repr(value)
    elif kind == "flag":
        value = value.title()
    return f"{keyword}={value}"


def in_keywords(message: str) -> str:
    return _core.reword(message.replace("` `", "`, `"), _as_keyword)


def input_error(message: str, file: str, line: int) -> InputError:
    """Makes the exception for an InputError of the library."""
    error = InputError(in_keywords(message))
    error.file, error.line = file or None, line or None
    return error


def warn(messages: Iterable[str]) -> None:
    """Warns in the name of the first caller outside the package."""
    for message in messages:
        frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
        own = itertools.takewhile(lambda frame: frame.f_globals.get("__package__") == __package__, frames)
        warnings.warn(in_keywords(message), PolyadWarning, stacklevel=len(list(own)) + 1)


def memory_error(limit: int | None) -> MemoryLimitError:
    """The error for a call that has reached its limit, in bytes, or has run out of memory."""
    room = "memory" if limit is None else f"{limit >> 20:,} MiB (memory_limit)"
    return MemoryLimitError(f"the answer does not fit in {room}; take concepts one at a time from stream_introducers "
                            "or stream_concepts, or keep fewer with min_size, top or limit; for rules, raise "
                            "min_support")


_core.set_error_makers(input_error, memory_error)
