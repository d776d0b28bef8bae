"""Each kind of table gives the same context, and its labels come back as they went in."""
import collections
import datetime
import decimal
import gzip
import io
from pathlib import Path

import numpy
import pandas
import pytest
import scipy.sparse

import polyad
from polyad import Context, InputError

NAMES = ("user", "film", "day")
ROWS = [("ann", 10, datetime.date(2024, 3, 5)), ("bob", 9, datetime.date(2024, 3, 5)),
        ("bob", -1, datetime.date(2023, 1, 1))]
COLUMNS = dict(zip(NAMES, map(list, zip(*ROWS))))


def polars():
    return pytest.importorskip("polars")


def arrow():
    return pytest.importorskip("pyarrow")


@pytest.mark.parametrize("table", [
    lambda: COLUMNS,
    lambda: [dict(zip(NAMES, row)) for row in ROWS],
    lambda: map(collections.namedtuple("Row", NAMES)._make, ROWS + ROWS),
    lambda: pandas.DataFrame(COLUMNS),
    lambda: pandas.DataFrame(COLUMNS).convert_dtypes(),
    lambda: pandas.DataFrame(COLUMNS).astype("category")[::-1],
    lambda: pandas.DataFrame(COLUMNS).to_records(index=False),
    lambda: polars().DataFrame(COLUMNS),
    lambda: polars().LazyFrame(COLUMNS).cast({"user": polars().Categorical}),
    lambda: arrow().table(COLUMNS),
    lambda: arrow().table({name: arrow().array(cells).dictionary_encode() for name, cells in COLUMNS.items()}),
    lambda: arrow().table(COLUMNS).to_reader(max_chunksize=2),
])
def test_every_table_gives_the_same_context(table):
    context = Context(table())
    assert context == Context(ROWS, names=NAMES)
    assert (context.names, context.shape, set(context)) == (NAMES, (2, 3, 2), set(ROWS))


@pytest.mark.parametrize("labels", [
    ["7", "007", "NA", "", " ", "=1+1", "</script>", "שלום", "a\0b", "cafe\u0301"],
    [2**63 - 1, -2**63, 0], [2**70, 1], [0.1, 1e300], [True, False], [("a", 1), ("a", 2)], ["a", 1, 2.5],
    [decimal.Decimal("1.10")], [b"\xff"], list(pandas.to_datetime(["2024-03-05 00:00", "2024-03-05 12:30"])),
])
def test_labels_come_back_as_they_went_in(labels):
    for table in [(label, "x") for label in labels], pandas.DataFrame({"1": labels, "2": "x"}):
        context = Context(table)
        [concept] = context.concepts(containing={1: [labels[0]]})
        assert sorted(map(repr, concept.components[0])) == sorted(map(repr, labels))
        assert set(context.concepts().to_frame().element) == {*labels, "x"}


def test_a_label_is_found_by_the_frames_own_value():
    frame = pandas.DataFrame({"pair": [(1, 2), 1, 2], "share": numpy.array([0.1, 0.2, 0.2], "f4")})
    context = Context(frame)
    for label in {"pair": (1, 2)}, {"share": frame.share[0]}:
        assert context.concepts(containing=label, min_size=1)[0].components[0] == ((1, 2),)
    assert context.concepts(containing={"pair": (2, 1)}, min_size=1)[0].components[0] == (1, 2)


@pytest.mark.parametrize("table", [pandas.DataFrame, lambda frame: arrow().table(frame)])
def test_an_hour_that_comes_twice_has_two_labels(table):
    times = pandas.to_datetime(["2024-10-27 00:30", "2024-10-27 01:30"], utc=True).tz_convert("Europe/Paris")
    assert Context(table(pandas.DataFrame({"user": ["ann", "bob"], "time": times}))).shape == (2, 2)


def test_a_repeated_row_name_means_what_it_does_in_a_file():
    table = pandas.DataFrame(numpy.eye(3, dtype=int), index=list("xyx"), columns=list("abc"))
    with pytest.warns(polyad.PolyadWarning, match="more than one object is named 'x'") as warnings:
        assert list(Context.from_table(table)) == list(polyad.read(io.StringIO(table.to_csv())))
    with pytest.warns(polyad.PolyadWarning):
        assert list(Context.from_array([[1], [1]], labels=[[7, 7], ["a"]])) == [(7, "a"), ("7 (2)", "a")]
    keyed = table.assign(day=1).set_index("day", append=True).rename_axis(["who", "day"])
    assert Context.from_table(keyed).shape == polyad.read(io.StringIO(keyed.to_csv()), key=["who", "day"]).shape
    assert warnings[0].filename == __file__


def test_categories_keep_their_order_and_the_unused_ones():
    sizes = pandas.Categorical(["large", "small"], ["small", "medium", "large"])
    assert Context(pandas.DataFrame({"size": sizes, "n": [1, 2]})).elements("size") == ("small", "medium", "large")


def test_a_frame_is_read_as_its_csv(command):
    context = Context(pandas.read_csv("docs/examples/rights.csv"))
    assert context == polyad.read("docs/examples/rights.csv") == Context(context.to_frame())
    context.write("rights.json")
    assert Path("rights.json").read_text() == command("convert docs/examples/rights.csv")


@pytest.mark.parametrize("gap", [None, numpy.nan, pandas.NA, pandas.NaT])
def test_a_missing_value_is_named_or_skipped(gap):
    frame = pandas.DataFrame({"user": ["ann", "bob"], "film": ["Up", gap]}, index=[5, 7])
    with pytest.raises(InputError, match="row 7 has no value in column 'film'.*skip_incomplete=True"):
        Context(frame)
    with pytest.raises(InputError, match="row 1 has no value in column '2'"):
        Context([("ann", "Up"), ("bob", gap)])
    assert Context(frame, skip_incomplete=True) == Context(frame[:1])


@pytest.mark.parametrize("table", [lambda columns: polars().DataFrame(columns), lambda columns: arrow().table(columns)])
@pytest.mark.parametrize("cells", [[1, None], ["a", None], [1.5, float("nan")]])
def test_so_is_one_in_other_frames(table, cells):
    with pytest.raises(InputError, match="row 1 has no value in column 'b'"):
        Context(table({"a": [1, 2], "b": cells}))


@pytest.mark.parametrize("array", [numpy.array, scipy.sparse.csr_matrix, scipy.sparse.coo_array, list])
def test_arrays_mark_their_tuples(array):
    cells = array([[2, 0, 0], [0, 0, 0], [1, 5, 0]])
    assert (list(Context.from_array(cells)), Context.from_array(cells).shape) == ([(0, 0), (2, 0), (2, 1)], (3, 3))
    assert list(Context.from_array(cells, above=1, labels=["zyx", "abc"])) == [("z", "a"), ("x", "b")]


def test_a_cross_table_has_a_dimension_for_each_level():
    rights = pandas.read_csv("docs/examples/rights.csv")
    for rows, columns in ([rights.user, rights.system], rights.right), (rights.user, [rights.system, rights.right]):
        context = Context.from_table(pandas.crosstab(rows, columns))
        assert (context.names, set(context)) == (tuple(rights), set(Context(rights)))


def test_a_table_of_values_is_scaled_as_its_csv():
    frame = pandas.DataFrame({"name": ["ann", "bob", "cy", "dee"], "age": [21, 34, 47, 60],
                              "pet": ["cat", None, "cat", "eel"]})
    frame.to_csv("people.csv", index=False)
    expected = list(polyad.read("people.csv", key="name", bins=2))
    assert list(Context.scale(frame, key="name", bins=2)) == expected
    assert list(Context.scale(frame.set_index("name"), bins=2)) == expected


def test_files_are_read_by_name_or_open():
    packed = gzip.compress(Path("docs/examples/access.csv").read_bytes())
    assert polyad.read(io.BytesIO(packed)) == polyad.read(Path("docs/examples/access.csv"))
    with pytest.raises(InputError, match="encoding='windows-1252'"):
        polyad.read("samples/refused/unknown-encoding.csv")
    with pytest.raises(InputError, match="skip_incomplete") as error:
        polyad.read(io.StringIO("a,b\nc,d\ne,\nf,g\n"), header=False)
    assert error.value.line == 3 and "--" not in str(error.value)


@pytest.mark.parametrize("make, message", [
    (lambda: Context([]), "no tuple"),
    (lambda: Context(5), "iterable of tuples"),
    (lambda: Context("rights.csv"), "polyad.read"),
    (lambda: Context(["ab", "cd"]), "row 0 is 'ab'"),
    (lambda: Context([(1, 2), (1, 2, 3)]), "row 1 has 3 labels"),
    (lambda: Context([(1,)]), "2 to 16 dimensions"),
    (lambda: Context([(1, 2), ("1", 2)]), "written alike"),
    (lambda: Context([([1], 2)]), "cannot be a label"),
    (lambda: Context([("\ud800", 2)]), "surrogate"),
    (lambda: Context([("x" * 2**21, 2)]), "limit"),
    (lambda: Context({"a": [1], "b": [1, 2]}), "differ in length"),
    (lambda: Context(COLUMNS, columns=["user", "tag"]), "the columns are 'user'"),
    (lambda: Context(ROWS, names="aab"), "names has 1"),
    (lambda: Context(numpy.eye(3, dtype=bool)), "from_array"),
    (lambda: Context.from_table(COLUMNS), "column 'user'.*Context.scale"),
    (lambda: Context.from_array([[1, numpy.nan]]), "row 0 has no value in column 1"),
    (lambda: Context.from_array(scipy.sparse.coo_matrix((2, 10**9))), "limit"),
    (lambda: polyad.read("absent.csv"), "absent.csv"),
    (lambda: polyad.generate("uniform", (3, 3), density=2), "density"),
])
def test_bad_input_names_its_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()
