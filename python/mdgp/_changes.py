"""What a user could change, and the errors that suggest it.

A suggestion is only a guess. `_rules/remedies.py` tries it before any message offers it.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from mdgp._errors import InfeasibleError, InputError

UPPER_BOUNDS = ("max_size", "size", "at_most", "moves", "copies")
LOWER_BOUNDS = ("min_size", "at_least")


@dataclass(frozen=True, eq=False)
class Change:
    """A new value for a size keyword, or for a keyword of a rule. None drops the keyword."""

    keyword: str
    value: Any
    rule: Any = None

    @classmethod
    def to_wish(cls, rule: Any) -> "Change":
        return cls("hard", False, rule)

    @property
    def target(self) -> tuple[str, int]:
        return self.keyword, id(self.rule)

    def clips(self, old: Any) -> bool:
        """One number for a bound that has several changes only those that are stricter."""
        is_bound = self.keyword in UPPER_BOUNDS + LOWER_BOUNDS
        is_number = isinstance(self.value, int | float)
        return is_bound and is_number and isinstance(old, list | tuple | dict)

    def applied_to(self, old: Any) -> Any:
        if not self.clips(old):
            return self.value
        looser = max if self.keyword in UPPER_BOUNDS else min
        if isinstance(old, dict):
            return {label: looser(each, self.value) for label, each in old.items()}
        return tuple(looser(each, self.value) for each in old)


Remedy = tuple[Change, ...]  # They are to be made together.


class Refusal(ValueError):
    """Its text is only the reason. Each of its changes might end it, the likeliest first."""

    def __init__(self, reason: str, changes: Iterable[Change] = (), cause: str = "") -> None:
        super().__init__(reason)
        self.changes = tuple(changes)
        self.cause = cause  # in the table, in brackets


class Impossible(Refusal, InfeasibleError):
    """No grouping has these sizes, or meets these rules."""


class Mismatch(Refusal, InputError):
    """The size keywords do not suit what a rule says of the groups."""
