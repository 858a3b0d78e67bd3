"""Spreadsheet files: xlsx, xls and ods."""

import io
import zipfile

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from mdgp._checks import shown, suggestion
from mdgp._errors import InputError
from mdgp._tables.table import Grid

MAX_UNPACKED_BYTES = 2_000_000_000
MAX_CELLS = 100_000_000


def read_sheet(data: bytes, sheet: str | int | None, notes: list[str]) -> Grid:
    """The named sheet, or else the largest visible one."""
    try:
        if data.startswith(b"PK"):
            unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
            if unpacked > MAX_UNPACKED_BYTES:
                raise InputError(f"it unpacks to {unpacked / 1e9:.1f} GB; save the sheet as CSV")
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        found = book.get_sheet_by_name(_choose(book, sheet, notes))
        if found.total_height * found.total_width > MAX_CELLS:
            raise InputError(f"the sheet reaches to {found.end}; delete its stray far cells")
        return [list(row) for row in found.to_python(skip_empty_area=False)]
    except (CalamineError, zipfile.BadZipFile, NotImplementedError) as error:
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
