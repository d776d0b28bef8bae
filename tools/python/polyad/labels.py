"""The engine knows a label by its text. This module turns ids back into the values that went in."""
import datetime
import functools
import itertools
import unicodedata
from typing import Any, Callable, Hashable, Iterable, Sequence

import numpy
from numpy.typing import NDArray

from . import _core

#: A decoder turns the text of a label into its value. It is `str`, `int` or an `Originals`.
Decoder = Callable[[str], Hashable]


def text_of(value: object) -> str:
    """Gives the text that a CSV file would have, where a date has no time."""
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return str(float(value) if isinstance(value, numpy.floating) else value)


class Originals:
    """A decoder for any values. A text that none of them has stays as it is."""

    def __init__(self, texts: list[str], values: list[Hashable]) -> None:
        self._texts, self._values = texts, values

    def __reduce__(self) -> tuple[Any, ...]:
        return Originals, (self._texts, self._values)

    def __call__(self, text: str) -> Hashable:
        return self._by_text.get(text, text)

    @functools.cached_property
    def _by_text(self) -> dict[str, Hashable]:
        return dict(zip(map(unicodedata.normalize, itertools.repeat("NFC"), self._texts), self._values))


class _ById(dict[int, Hashable]):
    """Decodes each label when it is first asked for, since a dimension may have 10⁸."""

    def __init__(self, context: _core.Context, dimension: int, decoder: Decoder) -> None:
        self._context, self._dimension, self._decoder = context, dimension, decoder

    def __missing__(self, element: int) -> Hashable:
        [text] = self._context.labels(self._dimension, numpy.array([element], numpy.uint32))
        return self.setdefault(element, self._decoder(text))


class Labels:
    """The names and the elements of the dimensions of a context."""

    def __init__(self, context: _core.Context, decoders: Sequence[Decoder], names: Iterable[Hashable] = ()) -> None:
        self.context = context
        self.decoders = tuple(decoders)
        self.names = tuple(names) or tuple(context.names())
        self.shape = tuple(context.shape())
        self.by_id = [_ById(context, j, decoder) for j, decoder in enumerate(decoders)]
        self._all: dict[int, tuple[Hashable, ...]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Labels, (self.context.without_tuples(), self.decoders, self.names)

    def of(self, dimension: int, ids: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple(map(self.by_id[dimension].__getitem__, ids))

    def all_of(self, dimension: int) -> tuple[Hashable, ...]:
        if dimension not in self._all:
            self._all[dimension] = tuple(self.array(dimension, numpy.arange(self.shape[dimension])).tolist())
        return self._all[dimension]

    def array(self, dimension: int, ids: NDArray[Any]) -> NDArray[Any]:
        """Gives the labels as an array of integers if they are integers, and else of objects."""
        decoder = self.decoders[dimension]
        texts = self.context.labels(dimension, ids.astype(numpy.uint32))
        return numpy.fromiter(map(decoder, texts), numpy.int64 if decoder is int else object, len(texts))

    def column(self, dimensions: NDArray[Any] | int, ids: NDArray[Any]) -> NDArray[Any]:
        """The label of each id, in its dimension. Each label is decoded once."""
        starts = numpy.cumsum((0, *self.shape))
        keys = starts.take(dimensions)
        keys += ids
        if starts[-1] <= len(keys):
            used = numpy.arange(starts[-1])
        else:
            used, keys = numpy.unique(keys, return_inverse=True)
        parts = numpy.split(used, numpy.searchsorted(used, starts[1:-1]))
        table = [self.array(j, part - starts[j]) for j, part in enumerate(parts)]
        if isinstance(dimensions, int):
            keys -= sum(map(len, table[:dimensions]))
            table = [table[dimensions]]
        return numpy.asarray(numpy.concatenate(table).take(keys))
