"""From the bytes of a CSV or XLSX file to the rows under its header."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from gearcalc.audit.workbook import Numeral, sheets, too_long
from gearcalc.errors import InputError
from gearcalc.files import decode

LARGEST_FILE = 2 * 2**20
MOST_ROWS = 10_000
MOST_COLUMNS = 100
_HEADER_WITHIN = 200  # lines
_HEADINGS = {
    "symbol": "symbol|notation|designation|символ|позначення|обозначение",
    "value": "value|значення|значение",
    "unit": r"unit|одиниц|единиц|од\b|ед\b|розмірність|размерность",
    # These stand in only where no column has one of the headings above.
    "symbol?": "parameter|quantity|name|параметр|величина",
    "value?": "result|результат|величина",
}


@dataclass(frozen=True)
class Written:
    """One row, as typed."""

    place: str
    symbol: str
    value: str
    unit: str
    separator: str = ""


def read_rows(content: bytes) -> list[Written]:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or a password-protected Excel file. Save it as plain XLSX or CSV.")
    if content.startswith(b"PK\x03\x04"):
        tables = [(sheet, "") for sheet in sheets(content, MOST_ROWS, MOST_COLUMNS)]
    else:
        text = decode(content)
        tables = [(_lines(text, separator), separator) for separator in ";\t,|"]
    for lines, separator in tables:
        for number, cells in lines:
            if columns := _header(cells):
                return _body(lines, columns, len(cells), separator)
            if number >= _HEADER_WITHIN:
                break
    raise InputError(
        "no header was found. Put a line with the columns symbol, value and unit above the rows."
    )


def _lines(text: str, separator: str) -> Iterator[tuple[int, Sequence[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if reader.line_num > MOST_ROWS:
                raise too_long(MOST_ROWS)
            yield reader.line_num, cells
    except csv.Error:
        raise InputError(f"line {reader.line_num}: a cell is too long. Check the quotes before it.") from None


def _header(cells: Sequence[str]) -> dict[str, int] | None:
    words = [cell.strip(" \t\xa0\ufeff\u200b#").casefold() for cell in cells[:MOST_COLUMNS]]
    columns: dict[str, int] = {}
    for role, pattern in _HEADINGS.items():
        free = [at for at in range(len(words)) if at not in columns.values() and len(words[at]) < 40]
        whole = [at for at in free if re.fullmatch(pattern, words[at])]
        if found := whole or [at for at in free if re.search(rf"^(\w+ )?({pattern})[^;,\t|]*$", words[at])]:
            if len(whole) > 1 and role == "value":
                raise InputError("the header has two columns of values. Keep one, or rename the other.")
            columns.setdefault(role.rstrip("?"), found[0])
    return columns if "symbol" in columns and "value" in columns else None


def _body(
    lines: Iterable[tuple[int, Sequence[str]]], columns: dict[str, int], width: int, separator: str
) -> list[Written]:
    rows = []
    for number, cells in lines:
        symbol, value, unit = (_cell(cells, columns.get(role)) for role in ("symbol", "value", "unit"))
        place = f"line {number}" if separator else f"cell {_letters(columns['value'])}{number}"
        if separator and any("\n" in cell and separator in cell for cell in (symbol, value, unit)):
            raise InputError(f"{place}: a quote that opens above runs over several rows. Close it.")
        if not value.strip("-–—") or (not re.search(r"\d", value) and _header(cells) == columns):
            continue
        spilt = len(cells) > width or columns.get("unit") == columns["value"] + 1
        after = _cell(cells, columns["value"] + 1)
        split = re.fullmatch(r"[-−+]?[\d ]+", value) and re.match(r"\d+(?![\d/])", after)
        if (
            separator == ","
            and spilt
            and split
            and (after != "1" or len(cells) > width or "unit" not in columns)
        ):
            raise InputError(
                f"{place}: a comma splits the value in two. Write a decimal point, or put the value in quotes."
            )
        rows.append(Written(place, symbol, value, unit, separator))
    if not rows:
        raise InputError("the table has no values. Fill in the column of values.")
    return rows


def _cell(cells: Sequence[str], at: int | None) -> str:
    cell = cells[at] if at is not None and at < len(cells) else ""
    return cell if isinstance(cell, Numeral) else cell.strip()


def _letters(column: int) -> str:
    return ("" if column < 26 else chr(64 + column // 26)) + chr(65 + column % 26)
