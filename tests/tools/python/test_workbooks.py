"""Workbooks: the text that the script makes of a sheet, and what the command and the module then read."""
import datetime
import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

import polyad

SCRIPT = Path(__file__).parents[3] / "core/read/source/workbook.py"
RIGHTS = [["user", "right"], ["ann", "read"], ["bob", "write"]]


def save(rows=(), merges=(), hidden=(), **sheets):
    """Writes f.xlsx with openpyxl. The keywords are further sheets."""
    book = openpyxl.Workbook()
    for name, table in {"Sheet": rows, **sheets}.items():
        sheet = book.active if name == "Sheet" else book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in table:
            sheet.append(row)
    book.save("f.xlsx")
    if merges:
        ranges = "".join(f'<mergeCell ref="{cells}"/>' for cells in merges)
        patch("</sheetData>", f"</sheetData><mergeCells>{ranges}</mergeCells>")


def patch(pattern, replacement, part="xl/worksheets/sheet1.xml"):
    with zipfile.ZipFile("f.xlsx") as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    parts[part], count = re.subn(pattern, replacement, parts[part])
    assert count > 0
    with zipfile.ZipFile("f.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)


def text():
    """Gives the script's text for f.xlsx, with commas for tabs and semicolons for line feeds."""
    with open("f.xlsx", "rb") as file:
        fields = subprocess.check_output([sys.executable, SCRIPT, "10000000", ""], stdin=file).decode().split("\0")
    assert fields[1] == "read"
    return fields[-1].replace("\t", ",").replace("\n", ";")


def convert(options="--header", **environment):
    return subprocess.run(f"polyad convert f.xlsx {options}", shell=True, text=True, capture_output=True,
                          env={**os.environ, **environment})


def tuples(finished):
    assert finished.returncode == 0, finished.stderr
    return json.loads(finished.stdout)["tuples"]


def refusal(options="--header"):
    finished = convert(options)
    assert finished.returncode == 2
    return finished.stderr


def assert_cells(cells, **options):
    """Each cell is a value, its format and its text. XlsxWriter writes them."""
    with xlsxwriter.Workbook("f.xlsx", options) as book:
        sheet = book.add_worksheet()
        for row, (value, code, _) in enumerate(cells):
            sheet.write(row, 0, value, book.add_format({"num_format": code}))
    assert text() == "".join(expected + ";" for _, _, expected in cells)


def test_numbers_are_whole_whatever_their_format():
    units = ['0 "days"', '#,##0 "USD"', r"0\ \d\a\y\s", "0.0_m", "[Red]0", "[$-409]0.00E+00", '"a;d"0', "0 days", "@"]
    assert_cells([(12000, code, "12000") for code in units] + [
        (1, "0.0", "1"), (10, "0.0", "10"), (100, "0%", "100"), (0.1234561, "0.00", "0.1234561"), (1e-9, "0", "1e-09"),
        (1234567890123457, "0", "1234567890123457"), (1e23, "0", "1" + "0" * 23), (True, "", "TRUE"),
        (False, "", "FALSE")])


def test_dates_times_and_durations_keep_all_that_they_store():
    assert_cells([
        (45356, "mmm", "2024-03-05"), (45356, 31, "2024-03-05"), (45356, "[$-F800]dddd", "2024-03-05"),
        (45356 + 12.5 / 24, "d/m/yy", "2024-03-05 12:30:00"), (45356.5, "h:mm", "2024-03-05 12:00:00"),
        (45356.4166666667, 22, "2024-03-05 10:00:00"), (45356.99999999999, 22, "2024-03-06"),
        (45356 + 0.25 / 86400, "hh:mm:ss.000", "2024-03-05 00:00:00.25"),
        (0.000251 / 86400, "mm:ss", "00:00:00.000251"), (2958465.99998843, 22, "9999-12-31 23:59:59"),
        (59, 14, "1900-02-28"), (60, 14, "1900-02-29"), (61, 14, "1900-03-01"), (1e9, 14, "1000000000"),
        (0, "h:mm", "00:00:00"), (0.5, "h:mm AM/PM", "12:00:00"), (1 / 24, "[h]:mm", "01:00:00"),
        (25 / 24, "[h]:mm", "25:00:00"), (-1.5, "[mm]:ss", "-36:00:00"), (1.5 / 86400, "[s].00", "00:00:01.5")])


def test_the_1904_system_moves_dates_but_no_times():
    assert_cells([(datetime.date(2024, 3, 5), 14, "2024-03-05"), (0, 14, "1904-01-01"), (59, 14, "1904-02-29"),
                  (0.5, "h:mm", "12:00:00"), (2, "[h]", "48:00:00")], date_1904=True)


def test_a_date_may_be_stored_as_text():
    book = openpyxl.Workbook(iso_dates=True)
    book.active.append([datetime.date(2024, 3, 5), datetime.datetime(2024, 3, 5, 1, 2, 3), datetime.time(12, 30)])
    book.save("f.xlsx")
    assert text() == "2024-03-05,2024-03-05 01:02:03,12:30:00;"


@pytest.mark.parametrize("inline", [False, True])
def test_texts_are_joined_decoded_and_quoted_where_they_must_be(inline):
    with xlsxwriter.Workbook("f.xlsx", {"constant_memory": inline}) as book:
        sheet = book.add_worksheet()
        sheet.write_rich_string(0, 0, "pay ", book.add_format({"bold": True}), "read")
        sheet.write_row(0, 1, ["a\rb", "_x000D_", "a\tb", '5"', "\\N", "NA", "#N/A", "007", "é"])
    assert text() == 'pay read,"a\rb",_x000D_,"a,b","5""","\\N",NA,#N/A,007,é;'


def test_formulas_give_their_stored_values_and_errors_are_empty():
    with xlsxwriter.Workbook("f.xlsx") as book:
        sheet = book.add_worksheet()
        for column, value in enumerate([7, "none", "#N/A", "#DIV/0!", False, 0, "a"]):
            sheet.write_formula(0, column, "=Z9", None, value)
    patch("<v>none</v>", "<v></v>")
    patch(' fullCalcOnLoad="1"', "", "xl/workbook.xml")
    assert text() == "7,,,,FALSE,0,a;"


def test_a_formula_that_was_never_computed_is_refused():
    save(RIGHTS + [["cy", "=B2"]])
    assert "formula in cell B4" in refusal()
    with xlsxwriter.Workbook("f.xlsx") as book:
        book.add_worksheet().write_row(0, 0, ["ann", "=1+1"])
    assert "formula in cell B1" in refusal()


def test_a_merged_cell_counts_throughout_unless_it_is_a_title():
    save([[None, "Title"], [None, None, "may"], [None, "ann", "x"], [None, None, "y"], [None, "bob"], [None, "Note"]],
         merges=["B1:D1", "C2:D2", "B3:B4", "C4:D5", "B6:C7"])
    patch('(<row r="3".*?)</row>', r'\1<c r="D3"><v>1</v></c></row>')
    assert text() == ",Title,,;,,may,may;,ann,x,1;,ann,y,y;,bob,y,y;,Note,,;"


def test_the_cells_alone_give_a_sheet_its_size():
    save([[], ["a", "b", "c"], [], ["d", "e"]], merges=["B4:XFD1048576"])
    patch('<dimension ref=".*?"', '<dimension ref="A1:A2"')
    patch('<row r="4"', '<row r="4" hidden="1"')
    patch("</sheetData>", '<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>')
    assert text() == ",,;a,b,c;,,;d,e,e;"
    patch('s="0"/></row></sheetData>', "><v>1</v></c></row></sheetData>")
    assert "XFD1048576" in refusal()


def test_rows_and_cells_need_no_addresses():
    save(RIGHTS)
    patch(' r="[A-Z]*[0-9]+"', "")
    assert text() == "user,right;ann,read;bob,write;"


def test_the_only_shown_table_is_read():
    save([["Notes"], [None, "=1+1"]], Old=[["a", "b"]], Rights=RIGHTS, hidden=["Old"])
    finished = convert()
    assert tuples(finished) == RIGHTS[1:]
    assert "the sheet 'Rights' (--sheet)" in finished.stderr and "warning" not in finished.stderr
    assert tuples(convert("--sheet old --no-header")) == [["a", "b"]]
    assert "--sheet Rights" in refusal("--sheet Plants")


def test_a_chart_sheet_holds_no_table():
    with xlsxwriter.Workbook("f.xlsx") as book:
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Data!$A$1:$B$1"})
        book.add_chartsheet().set_chart(chart)
        book.add_worksheet("Data").write_row(0, 0, [1, 2])
    assert text() == "1,2;"


def test_each_of_several_tables_has_its_option():
    save(RIGHTS, **{"R&D 2024": [["user", "right"], ["cy", "own"]]})
    message = refusal()
    assert "has 2 sheets with a table" in message
    options = re.findall(r"pass (--sheet (?:'.*?'|\w+))", message)
    assert [tuples(convert(f"--header {option}")) for option in options] == [RIGHTS[1:], [["cy", "own"]]]
    with pytest.raises(polyad.InputError, match="to read 'R&D 2024', pass sheet='R&D 2024'"):
        polyad.read("f.xlsx")


def test_damaged_foreign_and_swollen_archives_are_refused():
    save(RIGHTS)
    whole = Path("f.xlsx").read_bytes()
    patch("</sheetData>", "")
    assert "damaged" in refusal()
    Path("f.xlsx").write_bytes(whole[:len(whole) // 2])
    assert "damaged" in refusal()
    Path("f.xlsx").write_bytes(re.sub(rb"(?s)(PK\x01\x02....).", lambda entry: entry[1] + b"\1", whole))
    assert "encrypted" in refusal()
    with zipfile.ZipFile("f.xlsx", "w") as archive:
        archive.writestr("rights.csv", "ann,read\n")
    assert "no workbook" in refusal()
    with zipfile.ZipFile("f.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(100_000_000))
    assert "250 times its size" in refusal()
    save([["a" * 30_000, "b"]] + [[None, "b"]] * 4000, merges=["A1:A4001"])
    assert "250 times its size" in refusal()


def test_no_module_comes_from_the_current_folder():
    save(RIGHTS)
    Path("openpyxl.py").write_text("raise SystemExit")
    assert tuples(convert(PYTHONPATH=".")) == RIGHTS[1:]


def test_a_python_without_openpyxl_is_passed_over(tmp_path):
    save(RIGHTS)
    assert tuples(convert(POLYAD_PYTHON="/bin/false")) == RIGHTS[1:]
    Path("openpyxl.py").write_text("raise ImportError")
    assert "pip install openpyxl" in convert(PYTHONPATH=str(tmp_path)).stderr
