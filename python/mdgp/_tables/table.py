"""A table as it was saved, and where its header and rows lie."""

from dataclasses import dataclass, field
from typing import Any

from mdgp._cells import key_of
from mdgp._checks import shown, suggestion
from mdgp._errors import InputError

Grid = list[list[Any]]


@dataclass(frozen=True)
class Dialect:
    """How a text file was written, so that the output can be written alike."""

    separator: str = ","
    encoding: str = "utf-8-sig"
    line_end: str = "\r\n"
    first_line: str = ""  # such as sep=;


@dataclass(frozen=True)
class Table:
    grid: Grid  # every cell, titles and blank rows included; all rows are equally long
    header: int | None
    rows: list[int]  # those of the grid that are elements
    places: dict[str, int]  # of each column, by name
    lines: list[int] | None = None  # where each row of the grid is in its file
    dialect: Dialect | None = None
    notes: list[str] = field(default_factory=list)

    categories: frozenset[str] = frozenset()  # columns that a data frame declares as such

    def cells(self, name: str) -> list[Any]:
        place, grid = self.places[name], self.grid
        return [grid[row][place] for row in self.rows]

    def where(self, element: int) -> str:
        if self.lines is None:
            return f"row {element}"
        return f"{'line' if self.dialect else 'row'} {self.lines[self.rows[element]]}"

    def find(self, name: object) -> str:
        """The column that the user means by this name."""
        if isinstance(name, str) and name in self.places:
            return name
        matches = [known for known in self.places if key_of(known) == key_of(name)]
        if len(matches) != 1:
            hint = suggestion(name, self.places) or f"; choose from {shown(list(self.places))}"
            raise InputError(f"there is no column {shown(name)}{hint}")
        return matches[0]
