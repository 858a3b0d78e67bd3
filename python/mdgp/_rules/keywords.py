"""How a rule declares a keyword, so that the flags, the saved file and the page can follow."""

from typing import Any

from mdgp._declared import Declared, declarations, declare


def keyword(default: Any, stored: Any, label: str, help: str, qualifies: bool = False) -> Any:
    """A field of a rule's dataclass. `Declared` says what the arguments mean."""
    return declare(stored, label, help, default=default, qualifies=qualifies)


def keywords_of(kind: Any) -> dict[str, Declared]:
    """Those of a kind of rule, in the order of its fields."""
    return declarations(kind)
