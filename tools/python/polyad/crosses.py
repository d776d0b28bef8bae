"""Cross tables and arrays, whose cells mark the tuples."""
from typing import Any, Callable, Hashable

import numpy
from numpy.typing import NDArray

from . import _core
from .columns import Column, column_of, complete_rows, is_from, missing_value, named_cells, places_of, row_name
from .errors import InputError, warn
from .labels import text_of


def _crosses(cells: Any, above: float | None, skips: bool, refuse: Callable[[Any], InputError],
             place: str = "the array") -> NDArray[Any]:
    """Tells which cells are crosses. `refuse` makes the error for the index of a missing cell."""
    numbers = numpy.asarray(cells)
    if numbers.dtype.kind == "O" or numpy.ma.is_masked(cells):
        coded = column_of("", numpy.ma.asarray(cells if numpy.ma.is_masked(cells) else numbers).ravel())
        numbers = numpy.array([*(coded.values or ()), numpy.nan])[coded.cells].reshape(numbers.shape)
    if numbers.dtype.kind not in "biuf":
        raise InputError(f"{place} has a cell that is no number and no truth value; name a column of objects in key, "
                         "or call Context.scale for a table of values")
    if numbers.dtype.kind == "f" and (is_missing := numpy.isnan(numbers)).any():
        if not skips:
            raise refuse(numpy.argwhere(is_missing)[0])
        return numpy.logical_and(~is_missing, numbers != 0 if above is None else numbers > above)
    return numbers.astype(bool, copy=False) if above is None else numbers > above


def in_given_order(name: Hashable, labels: Any) -> Column:
    """Gives a column in which every label is an element, in the order of their first appearance."""
    column = column_of(name, labels)
    if column.is_ordered:
        return column
    distinct, firsts, codes = numpy.unique(column.cells, return_index=True, return_inverse=True)
    order = numpy.argsort(firsts)
    if column.values is None:
        return Column(name, numpy.argsort(order)[codes], distinct[order].tolist(), True)
    kept = distinct[order][distinct[order] >= 0]
    ranks = numpy.full(len(column.values) + 1, -1)
    ranks[kept] = numpy.arange(len(kept))
    return Column(name, ranks[column.cells], list(map(column.values.__getitem__, kept.tolist())), True)


def axes_of(index: Any, usual_name: str) -> list[Column]:
    """A column for each level of a pandas index."""
    names = [usual_name] if index.nlevels == 1 else [f"{usual_name} {j + 1}" for j in range(index.nlevels)]
    return [in_given_order(usual if name is None else name, index.get_level_values(j))
            for j, (name, usual) in enumerate(zip(index.names, names))]


def told_apart(axis: Column) -> Column:
    """Makes a label that comes again another element, as in a file: "a", and then "a (2)"."""
    places = numpy.flatnonzero(axis.cells >= 0)
    if len(numpy.unique(axis.cells[places])) == len(places):
        return axis
    labels = list(map((axis.values or ()).__getitem__, axis.cells[places].tolist()))
    texts, first = _core.make_distinct(list(map(text_of, labels)))
    warn([f"more than one {axis.name} is named {first!r}; the later ones get a number, as in '{first} (2)'"])
    cells = axis.cells.astype(int)
    cells[places] = numpy.arange(len(places))
    return axis._replace(cells=cells, values=[label if text == text_of(label) else text
                                              for label, text in zip(labels, texts)])


def table_columns(table: Any, key: list[str], above: float | None, skips: bool) -> list[Column]:
    """A row for each cross, with the labels of its row and its column."""
    cells = named_cells(table)
    keys = places_of("key", key, cells)
    marks = [j for j in range(len(cells)) if j not in keys]
    if not marks:
        raise InputError("the table has no column of crosses")
    if is_from("pandas", table):
        objects, attributes = axes_of(table.index, "object"), axes_of(table.columns[marks], "attribute")
    else:
        objects = [in_given_order("object", range(len(cells[0][1])))]
        attributes = [in_given_order("attribute", [cells[j][0] for j in marks])]
    objects = [in_given_order(*cells[j]) for j in keys] or objects
    # Where several levels name a row together, their labels come again and again.
    objects, attributes = (axes if len(axes) > 1 else [told_apart(axes[0])] for axes in (objects, attributes))

    def rows_in(name: Hashable, column: Any) -> NDArray[Any]:
        return numpy.flatnonzero(_crosses(
            column, above, skips, lambda at: missing_value(row_name(table, int(at[0])), name), f"column {name!r}"))

    rows = [rows_in(*cells[j]) for j in marks]
    places = numpy.concatenate(rows), numpy.repeat(numpy.arange(len(rows)), list(map(len, rows)))
    if not skips:
        complete_rows(objects, table, skips)
    return complete_rows([axis._replace(cells=axis.cells[place]) for axes, place in zip((objects, attributes), places)
                          for axis in axes], None, skips)


def coordinates_of(array: Any, above: float | None, skips: bool) -> tuple[tuple[int, ...], tuple[NDArray[Any], ...]]:
    """The shape, and for each axis the index of each cross."""
    def refuse(index: Any) -> InputError:
        row, *others = map(int, index)
        return missing_value(str(row), others[0] if len(others) == 1 else tuple(others))

    if not hasattr(array, "tocoo"):
        crosses = _crosses(array, above, skips, refuse)
        return crosses.shape, numpy.atleast_1d(crosses).nonzero()
    if above is not None and above < 0:
        raise InputError("above is negative, so every zero of the sparse matrix would be a tuple; make it dense")
    entries = array.tocoo(copy=True)
    entries.sum_duplicates()
    axes = getattr(entries, "coords", None) or (entries.row, entries.col)
    crosses = _crosses(entries.data, above, skips, lambda at: refuse(axis[at[0]] for axis in axes))
    return entries.shape, tuple(axis[crosses] for axis in axes)
