"""Builds the library's context from each kind of input. Each function gives its labels, which refer to it."""
from typing import Any, Hashable, Iterable, Sequence

import numpy

from . import _core
from .calls import run
from .columns import Column, column_of, complete_rows, is_from, named_cells, places_of
from .crosses import axes_of, coordinates_of, in_given_order, table_columns, told_apart
from .errors import InputError
from .keywords import as_list
from .labels import Decoder, Labels, Originals, text_of

Keywords = dict[str, Any]


def _check_arity(arity: int, advice: str) -> None:
    least, most = _core.arities
    if not least <= arity <= most:
        raise InputError(f"a context has {least} to {most} dimensions, not {arity}; {advice}")


def _checked_names(names: Sequence[Hashable] | None, usual: Sequence[Hashable]) -> list[Hashable]:
    chosen = list(usual) if names is None else as_list(names)
    if len(chosen) != len(usual):
        raise InputError(f"names has {len(chosen)} entries, but there are {len(usual)} dimensions")
    if len(set(map(text_of, chosen))) < len(chosen):
        raise InputError(f"two of the dimensions {chosen} have one name; give each its own in names")
    return chosen


def _from_columns(columns: list[Column], names: Sequence[Hashable] | None, keywords: Keywords) -> Labels:
    names = _checked_names(names, [column.name for column in columns])
    encoded = [column._replace(name=name).encoded() for column, name in zip(columns, names)]
    context = run(_core.from_columns, [cells for cells, _ in encoded], keywords=keywords)
    return Labels(context, [decoder for _, decoder in encoded], names)


def from_rows(table: Any, names: Sequence[Hashable] | None, skips: bool, keywords: Keywords) -> Labels:
    cells = named_cells(table, None if names is None else len(as_list(names)))
    if "columns" in keywords:
        cells = [cells[j] for j in places_of("columns", keywords["columns"], cells)]
    _check_arity(len(cells), "each column is one, so pick some in columns, or call Context.from_table for a one-hot "
                             "table, or Context.scale for a table of values")
    columns = [column_of(name, column) for name, column in cells]
    return _from_columns(complete_rows(columns, table, skips), names, keywords)


def from_table(table: Any, names: Sequence[Hashable] | None, skips: bool, keywords: Keywords) -> Labels:
    return _from_columns(table_columns(table, keywords.get("key", []), keywords.get("above"), skips), names, keywords)


def from_array(array: Any, labels: Sequence[Iterable[Hashable]] | None, names: Sequence[Hashable] | None, skips: bool,
               keywords: Keywords) -> Labels:
    shape, coordinates = coordinates_of(array, keywords.get("above"), skips)
    _check_arity(len(shape), "each axis of the array is one")
    names = _checked_names(names, [str(j + 1) for j in range(len(shape))])
    if labels is None:
        tuples = numpy.stack([axis.astype(numpy.uint32) for axis in coordinates], axis=1).ravel()
        context = run(_core.from_coordinates, list(map(text_of, names)), shape, tuples, keywords=keywords)
        return Labels(context, [int] * len(shape), names)
    axes = list(map(in_given_order, names, labels))
    if len(labels) != len(shape) or tuple(len(axis.cells) for axis in axes) != shape:
        raise InputError(f"labels needs a list for each axis, with the lengths {shape}")
    columns = [axis._replace(cells=axis.cells[indices]) for axis, indices in zip(map(told_apart, axes), coordinates)]
    return _from_columns(complete_rows(columns, None, skips), names, keywords)


def scaled(table: Any, keywords: Keywords) -> tuple[Labels, list[str]]:
    """Scales a table of values, and gives the labels and the warnings."""
    columns = [column_of(name, cells) for name, cells in named_cells(table)]
    if not columns:
        raise InputError("the table has no column of values")
    if "key" not in keywords:
        rows = range(len(columns[0].cells))
        keys = axes_of(table.index, "object") if is_from("pandas", table) else [in_given_order("object", rows)]
        taken = {text_of(column.name) for column in columns}
        keys = [key._replace(name=f"{key.name} (index)") if text_of(key.name) in taken else key for key in keys]
        # They come last, so that the other columns keep their numbers.
        columns += keys
        keywords = {**keywords, "key": [text_of(key.name) for key in keys]}
    context, warnings = run(_core.scale, [column.encoded()[0] for column in columns], keywords, keywords=keywords)

    objects: Decoder = str
    [key, *others] = places_of("key", keywords["key"], [(column.name, None) for column in columns])
    if not others:
        values = columns[key].values or numpy.unique(columns[key].cells).tolist()
        objects = Originals(list(map(text_of, values)), values)
    return Labels(context, [objects, str]), warnings
