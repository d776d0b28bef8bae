"""Turns the many kinds of table into columns that the library takes. No Python code runs for each row."""
import collections
import itertools
import operator
import os
import sys
from typing import Any, Hashable, Mapping, NamedTuple, Sequence

import numpy
from numpy.typing import NDArray

from .errors import InputError
from .labels import Decoder, Originals, text_of


class Column(NamedTuple):
    name: Hashable
    #: The cells are integer labels, or else positions among the values, where -1 is a missing value.
    cells: NDArray[Any]
    values: list[Hashable] | None = None
    #: Whether the values are the elements, in their order, used or not.
    is_ordered: bool = False

    def missing_rows(self) -> NDArray[Any]:
        has_none = self.values is None or self.cells.min(initial=0) >= 0
        return numpy.empty(0, int) if has_none else numpy.flatnonzero(self.cells < 0)

    def without(self, rows: NDArray[Any]) -> "Column":
        cells = numpy.delete(self.cells, rows)
        if self.values is None or self.is_ordered:
            return self._replace(cells=cells)
        is_used = numpy.bincount(cells, minlength=len(self.values)) > 0
        return Column(self.name, (numpy.cumsum(is_used) - 1)[cells], list(itertools.compress(self.values, is_used)))

    def encoded(self) -> tuple[tuple[str, NDArray[Any], list[str] | None, bool], Decoder]:
        """The column as the binding takes it, and the way back from its texts."""
        name = text_of(self.name)
        if self.values is None:
            return (name, numpy.ascontiguousarray(self.cells, numpy.int64), None, False), int
        types = set(map(type, self.values))
        texts = list(map(str, self.values) if types <= {str, int, float} else map(text_of, self.values))
        if types != {str} and types != {int} and len(set(texts)) < len(texts):
            text = collections.Counter(texts).most_common(1)[0][0]
            first, second, *_ = itertools.compress(self.values, map(text.__eq__, texts))
            raise InputError(f"column {self.name!r} has {first!r} and {second!r}, which are written alike; "
                             "convert it to one type, or to texts that differ")
        try:
            "".join(itertools.filterfalse(str.isascii, [name, *texts])).encode()
        except UnicodeEncodeError:
            raise InputError(f"column {self.name!r} has a text with a lone surrogate, which is no Unicode; "
                             "read the data in its right encoding") from None
        decoder: Decoder = Originals(texts, self.values)
        if types == {str} and all(map(str.isascii, texts)):
            decoder = str
        elif types == {int} and max(map(len, texts)) < len(str(2**63)):
            decoder = int
        return (name, numpy.ascontiguousarray(self.cells, numpy.int32), texts, self.is_ordered), decoder


def _is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA is neither true nor false.
        return True


def _factorized(name: Hashable, cells: Sequence[Any]) -> Column:
    values = list(dict.fromkeys(cells))
    if not set(map(type, values)) <= {str, int}:
        values = list(itertools.filterfalse(_is_missing, values))
    codes = map(dict(zip(values, itertools.count())).get, cells, itertools.repeat(-1))
    return Column(name, numpy.fromiter(codes, numpy.int32, len(cells)), values)


def is_from(package: str, data: object) -> bool:
    """Whether the data is of a type of the package. It imports nothing, since the package need not be installed."""
    return any(kind.__module__.partition(".")[0] == package for kind in type(data).__mro__)


def _from_pandas(name: Hashable, cells: Any) -> Column:
    if cells.dtype.name == "category":
        return Column(name, cells.array.codes, cells.array.categories.tolist(), True)
    codes, values = cells.factorize()
    return Column(name, codes, values.tolist())


def _from_polars(name: Hashable, cells: Any) -> Column:
    if cells.dtype.is_integer() and not cells.has_nulls():
        return _from_array(name, cells.to_numpy())
    if isinstance(cells.dtype, sys.modules["polars"].Enum):
        codes = cells.to_physical().cast(int).fill_null(-1)
        return Column(name, codes.to_numpy(), cells.dtype.categories.to_list(), True)
    if cells.dtype.is_nested() or cells.dtype.is_object() or cells.is_null().all():
        return _factorized(name, cells.to_list())
    cells = cells.fill_nan(None) if cells.dtype.is_float() else cells
    values = cells.drop_nulls().unique()
    codes = cells.to_physical().replace_strict(values.to_physical(), numpy.arange(len(values)), default=-1)
    return Column(name, codes.to_numpy(), values.to_list())


def _from_arrow(name: Hashable, cells: Any) -> Column:
    import pyarrow.compute
    if pyarrow.types.is_integer(cells.type) and cells.null_count == 0:
        return _from_array(name, numpy.asarray(cells))
    is_ordered = pyarrow.types.is_dictionary(cells.type) and cells.type.ordered
    coded = pyarrow.chunked_array(cells).dictionary_encode().combine_chunks()
    indices = coded.indices.cast("int32").fill_null(-1).to_numpy()
    if pyarrow.types.is_timestamp(cells.type):  # Python takes the two 2:30s of an autumn night for one.
        return Column(name, indices, coded.dictionary.to_pylist())
    # The dictionary may have NaN, repeats, and entries that no row uses.
    entries = _factorized(name, coded.dictionary.to_pylist())
    codes = numpy.append(entries.cells, -1).take(indices)
    if is_ordered or numpy.bincount(codes + 1, minlength=len(entries.cells) + 1)[1:].all():
        return Column(name, codes, entries.values, is_ordered)
    return _factorized(name, cells.to_pylist())


def _is_integers(cells: Any) -> bool:
    return isinstance(cells.dtype, numpy.dtype) and cells.dtype.kind in "iu" and not numpy.ma.is_masked(cells)


def _from_array(name: Hashable, cells: NDArray[Any]) -> Column:
    if _is_integers(cells) and (cells.dtype != numpy.uint64 or cells.max(initial=0) < 2**63):
        return Column(name, cells)
    # tolist would turn some times into integers.
    return _factorized(name, list(cells) if cells.dtype.kind in "mM" else cells.tolist())


def column_of(name: Hashable, cells: Any) -> Column:
    try:
        if is_from("pandas", cells) and hasattr(cells, "array"):
            return _from_array(name, cells.to_numpy()) if _is_integers(cells) else _from_pandas(name, cells)
        if is_from("polars", cells):
            return _from_polars(name, cells)
        if is_from("pyarrow", cells):
            return _from_arrow(name, cells)
        return _from_array(name, cells) if isinstance(cells, numpy.ndarray) else _factorized(name, list(cells))
    except (NotImplementedError, TypeError, UnicodeError) as error:
        raise InputError(f"column {name!r} has a cell that cannot be a label ({error}); "
                         "give a list a row for each of its items") from None


def _transposed(rows: list[Any], width: int | None) -> list[tuple[Hashable, Any]]:
    if not rows and width is None:
        raise InputError("there is no tuple; to make an empty context, give its dimensions in names")
    if rows and isinstance(rows[0], Mapping):
        return [(name, list(map(operator.methodcaller("get", name), rows))) for name in rows[0]]
    for kind in set(map(type, rows)):
        if issubclass(kind, (str, bytes, set, frozenset, Mapping)) or not hasattr(kind, "__len__"):
            row = list(map(type, rows)).index(kind)
            raise InputError(f"row {row} is {rows[row]!r:.80}, but has to be a tuple with a label for each dimension")
    width = len(rows[0]) if rows else width or 0
    if len(set(map(len, rows))) > 1:
        row = list(map(width.__eq__, map(len, rows))).index(False)
        raise InputError(f"row {row} has {len(rows[row])} labels, but the first row has {width}")
    names = getattr(rows[0] if rows else (), "_fields", map(str, range(1, width + 1)))
    return [(name, list(map(operator.itemgetter(j), rows))) for j, name in enumerate(names)]


def named_cells(table: Any, width: int | None = None) -> list[tuple[Hashable, Any]]:
    """The name and the cells of each column. `width` is for a table with no row."""
    if isinstance(table, (str, bytes, os.PathLike)):
        raise InputError("this takes a table, not a text; to read a file, call polyad.read")
    if hasattr(table, "tocoo"):
        raise InputError("a sparse matrix has no rows of labels; call Context.from_array")
    if is_from("polars", table) and hasattr(table, "lazy"):
        return [(cells.name, cells) for cells in table.lazy().collect().get_columns()]
    if isinstance(table, Mapping) or (is_from("pandas", table) and hasattr(table, "columns")):
        return list(table.items())
    if hasattr(table, "__arrow_c_stream__") and not is_from("pandas", table) and not is_from("polars", table):
        import pyarrow
        table = pyarrow.table(table)
        return list(zip(table.column_names, table.columns))
    if isinstance(table, numpy.ndarray) and table.dtype.names:
        return [(name, table[name]) for name in table.dtype.names]
    if isinstance(table, numpy.ndarray) and (table.ndim > 2 or table.dtype == bool):
        raise InputError("this array has no rows of labels; if its cells mark the tuples, call Context.from_array")
    if isinstance(table, numpy.ndarray) and table.ndim == 2:
        return [(str(j), cells) for j, cells in enumerate(numpy.ma.asarray(table).T, 1)]
    if not hasattr(table, "__iter__"):
        raise InputError(f"this takes a data frame or an iterable of tuples, not {table!r:.80}")
    return _transposed(list(table), width)


def places_of(keyword: str, wanted: list[str], cells: list[tuple[Hashable, Any]]) -> list[int]:
    """The positions of the columns with these names, or else with these numbers from 1."""
    places = {str(j + 1): j for j in range(len(cells))} | {text_of(name): j for j, (name, _) in enumerate(cells)}
    for name in wanted:
        if name not in places:
            known = ", ".join(repr(name) for name, _ in cells[:20])
            raise InputError(f"{keyword} names {name!r}, but the columns are {known}")
    return [places[name] for name in wanted]


def row_name(table: Any, row: int) -> str:
    """Names a row as the table's own package does."""
    return repr(table.index[row:row + 1].tolist()[0] if is_from("pandas", table) else row)


def missing_value(row: str, column: Hashable) -> InputError:
    return InputError(f"row {row} has no value in column {column!r}; fill it in, or pass skip_incomplete=True")


def complete_rows(columns: list[Column], table: Any, skips: bool) -> list[Column]:
    if len({len(column.cells) for column in columns}) > 1:
        lengths = ", ".join(f"{column.name!r} has {len(column.cells)}" for column in columns)
        raise InputError(f"the columns differ in length: {lengths}")
    gaps = [(rows, column.name) for column in columns if len(rows := column.missing_rows())]
    if not gaps:
        return columns
    if not skips:
        rows, name = min(gaps, key=lambda gap: int(gap[0][0]))
        raise missing_value(row_name(table, int(rows[0])), name)
    skipped = numpy.concatenate([rows for rows, _ in gaps])
    return [column.without(skipped) for column in columns]
