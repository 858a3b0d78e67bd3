"""Spreadsheet files: xlsx, xlsm, xlsb, xls and ods."""

import pickle
import re
import subprocess
import sys
import zipfile
import zlib
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

from mdgp._checks import quoted, shown, suggestion
from mdgp._errors import InputError
from mdgp._machine import memory_limit
from mdgp._options import option
from mdgp._tables.grid import calamine_child
from mdgp._tables.grid.grid import Grid, Merge, Sheet, sheet_grid
from mdgp._tables.grid.ods import ods_sheet
from mdgp._tables.grid.sheet_limits import (
    most_cells,
    require_room_for_archive,
    require_room_for_cells,
)
from mdgp._tables.grid.xlsx import SheetXml, Xlsx
from mdgp._tables.notice import Notice
from mdgp._tables.titles import is_naming

_PADDED = re.compile(r'("[\w-]+"|(\\[\w-])+)?00+')
GROUP_LISTS = "Group lists"  # the sheet that we add to a workbook
BROKEN = (
    zipfile.BadZipFile,
    zlib.error,
    ParseError,
    EOFError,
    LookupError,
    RuntimeError,
    ValueError,
    OSError,
)


def unreadable(cause: object) -> InputError:
    return InputError(
        f"it cannot be read as a spreadsheet ({cause}); save it again, with no password"
    )


def _calamine(task: str, *arguments: Any) -> Any:
    if getattr(sys, "frozen", False) or not sys.executable:  # no Python to start
        return getattr(calamine_child, task)(*arguments)
    request = pickle.dumps((sys.path, memory_limit(), task, arguments))
    command = [sys.executable, "-I", "-S", str(Path(calamine_child.__file__))]
    done = subprocess.run(command, input=request, capture_output=True, check=False)
    if done.returncode:
        raise InputError(
            "it is damaged, or too large for the memory here; "
            "delete any stray far cells, or save the sheet as CSV"
        )
    failure, answer = pickle.loads(done.stdout)
    if failure is not None:
        raise unreadable(failure)
    return answer


def _chosen(sizes: Mapping[str, int | None], sheet: str | int | None, notices: list[Notice]) -> str:
    """The named sheet, or else the largest visible one."""
    names = list(sizes)
    if isinstance(sheet, int) and 0 <= sheet < len(names):
        return names[sheet]
    if sheet is not None:
        for name in names:
            if name.casefold() == str(sheet).casefold():
                return name
        hint = suggestion(sheet, names) or f"; choose from {quoted(names)}"
        raise InputError(f"there is no sheet {shown(sheet)}{hint}")
    filled = {name: size for name, size in sizes.items() if size}
    filled = {name: filled[name] for name in filled if not name.startswith(GROUP_LISTS)} or filled
    if not filled:
        raise InputError(
            f"no visible sheet has any cells; choose another file, or use {option('sheet')}"
        )
    largest, *others = sorted(filled, key=lambda name: -filled[name])
    if others:
        text = f"read the sheet {shown(largest)}; {option('sheet')} chooses from {quoted(filled)}"
        notices.append(Notice(text, is_warning=3 * filled[others[0]] > filled[largest]))
    return largest


def _among(sheet: Sheet, sizes: Mapping[str, int | None]) -> Sheet:
    return replace(sheet, siblings=[name for name, size in sizes.items() if size])


def _cells(data: bytes, name: str) -> tuple[list[list[Any]], list[Merge]]:
    extent, columns, merges = _calamine("cells", data, name, most_cells())
    require_room_for_cells(*extent)
    return columns, [Merge(*first, *last) for first, last in merges or ()]


def _pad_ids(columns: list[list[Any]], book: Xlsx, xml: SheetXml) -> None:
    """A format such as 00000 or "S"000 makes an id of a number. A mere 000 may only align it."""
    formats = {
        style: code for style, code in book.number_formats().items() if _PADDED.fullmatch(code)
    }
    titled = (
        [any(is_naming(x) for x in column[:20] if isinstance(x, str)) for column in columns]
        if formats
        else []
    )
    for row, place, code in xml.styled(formats):
        cell = columns[place][row] if place < len(columns) and row < len(columns[place]) else None
        zeros = len(code) - len(code.rstrip("0"))
        is_whole = isinstance(cell, float | int) and cell >= 0 and cell % 1 == 0
        if cell is not None and is_whole and (len(code) > 3 or titled[place]):
            columns[place][row] = re.sub(r'["\\]', "", code[:-zeros]) + f"{int(cell):0{zeros}}"


def _read_xlsx(data: bytes, book: Xlsx, sheet: str | int | None, notices: list[Notice]) -> Grid:
    choosing = sheet is None and len(book.sheets) > 1
    sizes = {
        name: (book.sheet(name).extent[2] if choosing else 1) if visible else None
        for name, (_, visible) in book.sheets.items()
    }
    name = _chosen(sizes, sheet, notices)
    xml = book.sheet(name)
    require_room_for_cells(*xml.extent)
    columns, merges = _cells(data, name)
    height = len(columns[0]) if columns else 0
    columns += [[""] * height for _ in range(xml.extent[1] - len(columns))]

    for row, place, error in xml.errors():
        if row < height and place < len(columns):
            columns[place][row] = error
    _pad_ids(columns, book, xml)
    uncomputed = Counter(place for _, place in xml.uncomputed())
    found = Sheet(name, merges, list(xml.hidden_rows()), uncomputed, book.from_1904, data)
    return sheet_grid(columns, _among(found, sizes), notices)


def read_sheet(data: bytes, sheet: str | int | None) -> Grid:
    notices: list[Notice] = []
    try:
        book = Xlsx(data) if data.startswith(b"PK") else None
        if book:
            require_room_for_archive(book.archive)
            if book.book_part:
                return _read_xlsx(data, book, sheet, notices)
        name = _chosen(sizes := _calamine("sizes", data), sheet, notices)
        columns, merges = _cells(data, name)
        found = Sheet(name, merges)
        if book and columns and "content.xml" in book.archive.namelist():
            found = ods_sheet(book.archive, name, len(columns[0]))
        return sheet_grid(columns, _among(found, sizes), notices)
    except InputError:
        raise
    except BROKEN as error:
        raise unreadable(error) from None
