"""Checks of single arguments, whose errors give the value and the remedy."""

import difflib
import math
import numbers
import re
import reprlib
from collections.abc import Collection, Iterable, Sequence
from typing import Any, TypeGuard

from numpy.typing import NDArray

from mdgp._errors import InputError

_SHORT = reprlib.Repr()
_SHORT.maxstring = _SHORT.maxother = 80


def shown(value: object) -> str:
    """A value as an error message quotes it: short, and with control characters escaped."""
    plain = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(plain, list | tuple):
        items = ", ".join(re.sub(r"^\[(.*)\]$", r"(\1)", _SHORT.repr(each)) for each in plain[:6])
        return f"the list {items}{', …' * (len(plain) > 6)}" if plain else "an empty list"
    return _SHORT.repr(plain)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[object] | NDArray[Any], most: int = 8, joint: str = ", ") -> str:
    """A list for a message, cut short."""
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return joint.join(map(str, items[:most])) + more


def from_to(least: object, most: object) -> str:
    return f"{least}" if least == most else f"{least} to {most}"


def is_list(value: object) -> TypeGuard[Iterable[Any]]:
    """Whether it holds several items, as text does not."""
    return (
        isinstance(value, Iterable)
        and not isinstance(value, str | bytes)
        and getattr(value, "ndim", 1) != 0
    )


def _is_finite(value: Any) -> bool:
    if isinstance(value, numbers.Integral):
        return not isinstance(value, bool) and int(value).bit_length() < 1000
    return isinstance(value, numbers.Real) and math.isfinite(value)


def whole_number(name: str, value: Any, least: int, most: int = 2**31 - 1) -> int:
    if not (_is_finite(value) and value == int(value) >= least):
        raise InputError(f"{name} is {shown(value)}; give a whole number of at least {least}")
    if value > most:
        raise InputError(f"{name} is {shown(value)}; give a number no greater than {most:,}")
    return int(value)


def real_number(name: str, value: Any, least: float = -math.inf) -> float:
    if not (_is_finite(value) and value >= least):
        bound = f" of at least {least:g}" if least > -math.inf else ""
        raise InputError(f"{name} is {shown(value)}; give a finite number{bound}")
    return float(value)


def suggestion(word: object, known: Iterable[str]) -> str:
    """The end of a message that offers the nearest known word, if any is near."""
    folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(str(word).casefold(), folded, n=1)
    return f"; did you mean {shown(folded[near[0]])}?" if near else ""


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    known = ", ".join(map(repr, choices))
    raise InputError(f"{name} is {shown(value)}; choose from {known}{suggestion(value, choices)}")


def quoted(items: Iterable[object], most: int = 8) -> str:
    """Users' own words in a message, each in quotes, and cut short."""
    return listed([shown(item) for item in items], most)
