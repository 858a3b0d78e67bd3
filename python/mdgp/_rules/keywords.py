"""How a rule declares a keyword, so that the flags, the saved file and the page can follow."""

from dataclasses import dataclass, field, fields
from typing import Any


@dataclass(frozen=True)
class Keyword:
    stored: Any  # its type in the saved file, such as `int | list[int]`
    label: str  # beside its control in the page
    help: str
    qualifies: bool = False  # It has a flag of its own, which applies to the rule before it.


def keyword(default: Any, stored: Any, label: str, help: str, qualifies: bool = False) -> Any:
    """A field of a rule's dataclass."""
    return field(default=default, metadata={"keyword": Keyword(stored, label, help, qualifies)})


def keywords_of(kind: Any) -> dict[str, Keyword]:
    """Those of a kind of rule, in the order of its fields."""
    return {each.name: each.metadata["keyword"] for each in fields(kind) if each.metadata}
