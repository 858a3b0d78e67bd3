"""How a keyword of a job or of a rule is declared.

Its flag, its check in the saved file and its control on the page all follow from the declaration.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Annotated, Any, Literal

# The types of values in the saved file. A mark tells apart those that are spelt differently.
Cell = str | bool | float | None
Counts = int | list[int]
Numbers = float | list[float]
Switches = bool | list[bool]
Columns = Annotated[list[str], "columns"]
Lines = Annotated[list[int], "lines"]
Shares = Annotated[list[float], "shares"]
Weights = dict[str, float]
Kinds = dict[str, str | list[Cell]]
# Any other text would be a path, which a saved file must not be able to have opened.
Groups = int | Literal["any"] | list[str] | dict[str, list[Cell]]
Sheet = str | int
ColumnOrLabels = str | list[Cell]
# A mapping of elements is stored as a list of pairs, since JSON would turn an index into text.
_Entry = Cell | list[Cell | list[Cell]] | dict[Literal["pairs"], list[list[Cell | list[Cell]]]]
Pairs = dict[Literal["pairs"], list[list[_Entry]]]
Data = list[_Entry] | Pairs  # What a rule brings with it in place of a column.
Absences = str | Data
Corrections = Annotated[list[dict[str, Any]], "corrections"]


@dataclass(frozen=True)
class Declared:
    stored: Any  # The value's type in the saved file.
    label: str  # The words on its control in the app.
    help: str
    placeholder: str = ""  # What stands for the value in `--help`.
    choices: Mapping[str, str] = field(default_factory=dict)  # Each value, with the app's words.
    least: float | None = None  # No number in the value may be less.
    topic: str = ""  # For a job's keyword: which part of the job it belongs to.
    flag: str = ""  # Only where the flag does not carry the keyword's name.
    qualifies: bool = False  # For a rule's keyword: the rule's own flag cannot say it.


def declare(stored: Any, label: str, help: str, *, default: Any = None, **more: Any) -> Any:
    """A dataclass field that carries its declaration."""
    return field(default=default, metadata={Declared: Declared(stored, label, help, **more)})


def declarations(owner: Any) -> dict[str, Declared]:
    """Those of a dataclass's fields, by name."""
    return {
        each.name: each.metadata[Declared] for each in fields(owner) if Declared in each.metadata
    }
