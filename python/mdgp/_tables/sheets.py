"""Spreadsheet files: xlsx, xls and ods."""

import io
import zipfile
import zlib

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from mdgp._checks import shown, suggestion
from mdgp._errors import InputError
from mdgp._tables.sheet_limits import require_room_for_archive, require_room_for_cells
from mdgp._tables.table import Grid


def read_sheet(data: bytes, sheet: str | int | None, notes: list[str]) -> Grid:
    """The named sheet, or else the largest visible one."""
    try:
        if data.startswith(b"PK"):
            require_room_for_archive(zipfile.ZipFile(io.BytesIO(data)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        found = book.get_sheet_by_name(_choose(book, sheet, notes))
        if found.end:
            require_room_for_cells(found.end[0] + 1, found.end[1] + 1)
        return found.to_python(skip_empty_area=False)
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(
            f"it cannot be read as a spreadsheet ({error}); save it again, with no password"
        ) from None


def _choose(book: CalamineWorkbook, sheet: str | int | None, notes: list[str]) -> str:
    names = book.sheet_names
    if isinstance(sheet, int) and 0 <= sheet < len(names):
        return names[sheet]
    if sheet is not None:
        for name in names:
            if name.casefold() == str(sheet).casefold():
                return name
        hint = suggestion(sheet, names) or f"; choose from {shown(names)}"
        raise InputError(f"there is no sheet {shown(sheet)}{hint}")
    visible = [one.name for one in book.sheets_metadata if one.visible == SheetVisibleEnum.Visible]
    sheets = map(book.get_sheet_by_name, visible)
    cells = {found.name: found.height * found.width for found in sheets if found.height}
    if not cells:
        raise InputError("no visible sheet has any cells; choose another file, or use --sheet")
    largest = max(cells, key=cells.__getitem__)
    if len(cells) > 1:
        notes.append(f"read the sheet {shown(largest)}; --sheet chooses from {shown(list(cells))}")
    return largest
