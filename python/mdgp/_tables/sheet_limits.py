"""Refuses a workbook that is too large before it is read.

The reader lays out every cell up to the farthest one, and ends the process if that does not fit.
"""

import re
import zipfile
from typing import IO

from mdgp._errors import InputError
from mdgp._machine import memory_limit

_MEMORY_PER_BYTE, _MEMORY_PER_CELL = 10, 200
_MOST_EMPTY_CELLS = 10_000_000
_FILLED_CELL = re.compile(rb' r="([A-Z]{1,9})([0-9]{1,18})"[^<>/]*>\s*<[^/]')


def require_room_for_cells(rows: int, columns: int) -> None:
    if rows * columns > (most := memory_limit() // _MEMORY_PER_CELL):
        raise InputError(
            f"a sheet reaches to row {rows:,} and column {columns:,}, but only {most:,} cells fit "
            "in memory here; delete any stray far cells, or keep fewer columns"
        )


def require_room_for_archive(archive: zipfile.ZipFile) -> None:
    unpacked = sum(part.file_size for part in archive.infolist())
    if unpacked > memory_limit() // _MEMORY_PER_BYTE:
        raise InputError(f"it unpacks to {unpacked / 1e6:,.0f} MB, too large here; save it as CSV")
    for name in archive.namelist():
        if re.fullmatch(r"xl/worksheets/[^/]*\.xml", name):
            with archive.open(name) as sheet:
                rows, columns, filled = _extent(sheet)
            if rows * columns > 10 * filled + _MOST_EMPTY_CELLS:
                raise InputError(
                    f"a sheet reaches to row {rows:,} and column {columns:,}, but is nearly "
                    "empty; delete its stray far cells"
                )
            require_room_for_cells(rows, columns)


def _extent(sheet: IO[bytes]) -> tuple[int, int, int]:
    """The last row and column, and the count, of the cells that hold something.

    The extent that a sheet declares would also take in cells that are only formatted.
    """
    rows, columns, filled, text = 0, 0, 0, b""
    while chunk := sheet.read(1 << 20):
        text = text[-200:] + chunk  # a cell may straddle two chunks
        if cells := _FILLED_CELL.findall(text):
            letters, numbers = zip(*cells, strict=True)
            rows = max(rows, *map(int, set(numbers)))
            columns = max(columns, *map(_column_number, set(letters)))
            filled += len(cells)
    return rows, columns, filled


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
