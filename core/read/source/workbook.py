"""Turns one sheet of the .xlsx file on standard input into tab-separated text. workbook.cpp embeds and runs this.

The arguments are the limit on unpacked bytes, and the name of the sheet, which may be empty. The output is a list
of fields with a NUL after each: an empty one that shows that openpyxl was found, a verdict, and its details. After
the verdict "read", whose details are the names of the sheets, comes the text.

This uses the parts of openpyxl below `load_workbook`. That function either holds an object for every cell or hides
the merged ranges, and it shows a formula or its stored value, but never both.
"""
import datetime
import decimal
import re
import sys
import unicodedata
from collections import defaultdict
from typing import Any, Iterator, Optional

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import get_column_letter, range_boundaries
from openpyxl.utils.datetime import WINDOWS_EPOCH, to_excel
from openpyxl.worksheet._reader import FORMULA_TAG, INLINE_STRING, ROW_TAG, VALUE_TAG, WorkSheetParser
from openpyxl.xml.constants import ARC_STYLE, SHARED_STRINGS, SHEET_MAIN_NS
from openpyxl.xml.functions import fromstring, iterparse

STRING_TAG, TEXT_TAG, RUN_TAG, MERGE_TAG = (f"{{{SHEET_MAIN_NS}}}{tag}" for tag in ("si", "t", "r", "mergeCell"))
MICROSECONDS_A_DAY = 86_400_000_000

# An escape such as _x000D_ is a unit of UTF-16. That of NUL stays as it is, since no label can hold one.
ESCAPES = re.compile(r"(?:_x(?!0000)[0-9A-Fa-f]{4}_)+")
NEEDS_QUOTES = re.compile(r'[\t\n\r"]|^ *\\N *$')
# These parts of a number format show no field of a date: literals, padding, colours, conditions and currencies.
DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]|(?<=[s\]])[.,]0+')
# openpyxl lacks the built-in formats of East Asian and Thai dates (ECMA-376, part 1, 18.8.30).
LOCAL_FORMATS = {**dict.fromkeys([*range(27, 37), *range(50, 59), *range(71, 82)], "d"), 79: "[h]"}
ISO_KINDS = {datetime.time: "time", datetime.timedelta: "duration"}


class Refusal(Exception):
    """The arguments of a refusal are a verdict and its details."""


def as_field(text: str) -> str:
    if "_x" in text:
        text = ESCAPES.sub(lambda run: bytes.fromhex(re.sub("[_x]", "", run[0])).decode("utf-16-be", "replace"), text)
    if text.isspace():
        return ""
    return '"' + text.replace('"', '""') + '"' if NEEDS_QUOTES.search(text) else text


def string_field(string: Any) -> str:
    """Joins the runs of a string, without its phonetic guide. openpyxl's own reader would drop each "x005F_"."""
    runs = [run.findtext(TEXT_TAG, "") for run in string.findall(RUN_TAG)]
    return as_field(string.findtext(TEXT_TAG, "") + "".join(runs))


def number_field(number: float) -> str:
    """Gives the fewest digits that tell the number from all others, and no exponent to what may be an id."""
    if isinstance(number, float) and number.is_integer() and abs(number) < 1e30:
        return str(int(decimal.Decimal(repr(number))))
    return repr(number)


def kind_of_format(code: str) -> str:
    code = DECORATION.sub("", code.lower()).split(";")[0]
    if re.search("[0#?]", code) or not re.search("[ymdhs]", code):
        return "number"
    if "[" in code:
        return "duration"
    return "time" if re.search("[hs]", code) and not re.search("[yd]", code) else "date"


def microseconds_in(days: float) -> int:
    """Writers may keep only 15 digits of the days, so a time that near to a whole millisecond is taken for it."""
    whole, fraction = divmod(days, 1)
    exact = fraction * MICROSECONDS_A_DAY
    noise = MICROSECONDS_A_DAY * 10.0 ** (max(len(str(int(whole))), 5) - 15)
    nearest = round(exact / 1000) * 1000
    return int(whole) * MICROSECONDS_A_DAY + (nearest if abs(exact - nearest) < noise else round(exact))


def clock(microseconds: int) -> str:
    seconds, fraction = divmod(abs(microseconds), 1_000_000)
    text = "%s%02d:%02d:%02d" % ("-" * (microseconds < 0), seconds // 3600, seconds // 60 % 60, seconds % 60)
    return f"{text}.{fraction:06}".rstrip("0") if fraction else text


def time_field(days: float, kind: str, epoch: datetime.datetime) -> str:
    """A number that lies outside the years 1 to 9999 stays a number."""
    try:
        microseconds = microseconds_in(days)
        day, time = divmod(microseconds, MICROSECONDS_A_DAY)
        from_1900 = epoch == WINDOWS_EPOCH
        if kind == "duration" or (kind == "time" and day <= 0) or (from_1900 and day == 0):
            return clock(microseconds)
        # Excel counts a 29 February 1900, which never was.
        if from_1900 and day == 60:
            date = "1900-02-29"
        else:
            date = str(epoch.date() + datetime.timedelta(day + (from_1900 and 0 < day < 60)))
    except (OverflowError, ValueError):
        return number_field(days)
    return f"{date} {clock(time)}" if time else date


class Workbook:
    def __init__(self, most_bytes: int) -> None:
        reader = ExcelReader(sys.stdin.buffer, read_only=True, keep_links=False)
        self.archive = reader.archive
        if any(part.flag_bits & 1 for part in self.archive.infolist()):
            raise Refusal("encrypted")
        # No part can unpack to more than the size that it declares.
        if sum(part.file_size for part in self.archive.infolist()) > most_bytes:
            raise Refusal("too large")
        reader.read_manifest()
        reader.read_workbook()
        self.epoch = reader.wb.epoch

        sheets = [(sheet, link) for sheet, link in reader.parser.find_sheets() if link.Type.endswith("/worksheet")]
        if not sheets:
            raise Refusal("no worksheet")
        self.parts: dict[str, str] = {sheet.name: link.target for sheet, link in sheets}
        self.shown: list[str] = [sheet.name for sheet, _ in sheets if sheet.state not in ("hidden", "veryHidden")]
        # A writer that computes nothing, such as XlsxWriter, stores 0 for each formula and asks for a calculation.
        # openpyxl reports that request even where the file has none.
        request = fromstring(self.archive.read(reader.parser.workbook_part_name)).find("{*}calcPr[@fullCalcOnLoad]")
        self.has_placeholders = request is not None and request.get("fullCalcOnLoad") in ("1", "true")

        self.kinds = self.kinds_of_styles() if ARC_STYLE in reader.valid_files else {}
        self.strings: list[str] = []
        if (table := reader.package.find(SHARED_STRINGS)) is not None:
            self.strings = [string_field(string) for string in self.elements(table.PartName[1:], STRING_TAG)]

    def kinds_of_styles(self) -> dict[int, str]:
        styles = fromstring(self.archive.read(ARC_STYLE))
        own = {int(code.get("numFmtId")): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/*")}
        codes = {**BUILTIN_FORMATS, **LOCAL_FORMATS, **own}
        return {k: kind_of_format(codes.get(int(style.get("numFmtId", 0)), ""))
                for k, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))}

    def elements(self, part: str, *tags: str) -> Iterator[Any]:
        for _, element in iterparse(self.archive.open(part)):
            if element.tag in tags:
                yield element
                element.clear()

    def field(self, cell: dict[str, Any], element: Any) -> Optional[str]:
        """Gives None for a formula with no stored value."""
        value, stored_as = cell["value"], cell["data_type"]
        if not value and element.find(FORMULA_TAG) is not None:
            is_empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
            if (value is None and not is_empty_text) or (stored_as == "n" and self.has_placeholders):
                return None
        if value is None or stored_as == "e":
            return ""
        if stored_as == "n":
            kind = self.kinds.get(cell["style_id"], "number")
            return number_field(value) if kind == "number" else time_field(value, kind, self.epoch)
        if stored_as == "b":
            return "TRUE" if value else "FALSE"
        if stored_as == "d":
            return time_field(to_excel(value, self.epoch), ISO_KINDS.get(type(value), "date"), self.epoch)
        return str(value) if element.get("t") == "s" else as_field(value)

    def rows(self, name: str, merges: list[str]) -> Iterator[tuple[int, dict[int, Optional[str]]]]:
        """Gives each filled row's number and its fields by their columns, and adds the merged ranges to the list."""
        parser = WorkSheetParser(None, self.strings, data_only=True)
        for row in self.elements(self.parts[name], ROW_TAG, MERGE_TAG):
            if row.tag == MERGE_TAG:
                merges.append(row.get("ref"))
                continue
            parser.row_counter, parser.col_counter = int(float(row.get("r", parser.row_counter + 1))), 0
            fields = {}
            for element in row:
                # Taken out of the cell, a string is spared openpyxl's slow parsing of its fonts.
                string = element.find(INLINE_STRING)
                if string is not None:
                    element.remove(string)
                cell = parser.parse_cell(element)
                field = self.field(cell, element) if string is None else string_field(string)
                if field != "":
                    fields[cell["column"]] = field
            if fields:
                parser.row_counter = cell["row"]
                yield cell["row"], fields

    def choose(self, wanted: str) -> str:
        def folded(name: str) -> str:
            return unicodedata.normalize("NFKC", name).casefold().strip()

        if wanted:
            names = [wanted] if wanted in self.parts else [n for n in self.parts if folded(n) == folded(wanted)]
            if not names:
                raise Refusal("no such sheet", *self.parts)
            return names[0]
        if len(self.parts) == 1:
            return next(iter(self.parts))
        for verdict, cells in ("tables", 2), ("columns", 1):
            names = [name for name in self.shown if any(len(row) >= cells for _, row in self.rows(name, []))]
            if len(names) > 1:
                raise Refusal(verdict, *names)
            if names:
                return names[0]
        hidden = [name for name in self.parts if name not in self.shown]
        if hidden:
            raise Refusal("hidden", *hidden)
        return self.shown[0]


class Sheet:
    """The rows are held to the end, since the merged ranges follow them in the file."""

    def __init__(self, workbook: Workbook, name: str, most_bytes: int) -> None:
        self.bytes_left = most_bytes
        #: Each row is one string, with a NUL between its fields, which takes far less memory than a list.
        self.rows: dict[int, str] = {}
        #: For each row, these are the merged ranges that cross it: the first column, the last, and the field.
        self.spans: dict[int, list[tuple[int, int, str]]] = defaultdict(list)
        self.width = 0
        self.table_start = sys.maxsize
        merges: list[str] = []
        for number, fields in workbook.rows(name, merges):
            row = self.rows[number].split("\0") if number in self.rows else []
            row += [""] * (max(fields) - len(row))
            for column, field in fields.items():
                if field is None:
                    raise Refusal("formula", f"{get_column_letter(column)}{number}", name)
                row[column - 1] = field
            self.rows[number] = "\0".join(row)
            self.spend(len(self.rows[number]))
            self.width = max(self.width, len(row))
            if len(fields) > 1:
                self.table_start = min(self.table_start, *fields)
        self.height = max(self.rows, default=0)
        if self.height * self.width > most_bytes:
            raise Refusal("too wide", f"{get_column_letter(self.width)}{self.height}")
        self.spread(merges)

    def spend(self, size: int) -> None:
        self.bytes_left -= size
        if self.bytes_left < 0:
            raise Refusal("too large")

    def fields(self, number: int) -> list[str]:
        row = self.rows.get(number, "").split("\0")
        return row + [""] * (self.width - len(row))

    def spread(self, merges: list[str]) -> None:
        """A range ends at the last filled row and column. A title or a note that is alone in its rows is left."""
        at_start = []
        for left, top, right, bottom in map(range_boundaries, merges):
            left, top = left or 1, top or 1
            if left > self.width or not (field := self.fields(top)[left - 1]):
                continue
            span = (left, min(right or self.width, self.width), field)
            numbers = range(top, min(bottom or self.height, self.height) + 1)
            self.spend(len(numbers) * (span[1] - left + 1))
            for number in numbers:
                self.spans[number].append(span)
            if left <= self.table_start:
                at_start.append(numbers)
        for numbers in at_start:
            filled = sum(bool(field) for number in numbers for field in self.rows.get(number, "").split("\0"))
            if filled == 1 and all(len(self.spans[number]) == 1 for number in numbers):
                for number in numbers:
                    del self.spans[number]

    def lines(self) -> Iterator[bytes]:
        for number in range(1, self.height + 1):
            row = self.fields(number)
            for left, right, field in self.spans.get(number, ()):
                row[left - 1:right] = [field] * (right - left + 1)
            yield ("\t".join(row) + "\n").encode()


def say(*fields: str) -> None:
    sys.stdout.buffer.write("".join(field + "\0" for field in fields).encode())
    sys.stdout.buffer.flush()


def main(most_bytes: int, wanted: str) -> None:
    say("")
    try:
        workbook = Workbook(most_bytes)
        name = workbook.choose(wanted)
        sheet = Sheet(workbook, name, most_bytes)
    except Refusal as refusal:
        say(*refusal.args)
    except MemoryError:
        raise
    except Exception as error:  # A damaged file can raise nearly any kind.
        say("damaged", str(error))
    else:
        say("read", name, *(other for other in workbook.shown if other != name))
        sys.stdout.buffer.writelines(sheet.lines())


if __name__ == "__main__":
    main(int(sys.argv[1]), "".join(sys.argv[2:]))
