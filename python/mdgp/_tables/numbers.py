"""Numbers as people write them: with decimal commas, thousands marks, signs and units."""

import datetime as dt
import decimal
import math
import numbers
import re
from typing import Any

from mdgp._cells import key_of

_CURRENCY = r"(?:[a-z]{0,2}\$|[€£¥₹₩₽¢]|eur|usd|gbp|chf)"
_UNIT = r"%|°[cf]?|[kcm]?[gml]|lbs?|[hs]|min|kr|zł|(?<= )[^\W\d]{1,8}\.?"
_WRITTEN = re.compile(
    rf"(?P<sign>[-+(]?) ?{_CURRENCY}? ?(?P<inner>-?)"
    r"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?(?:e[-+]?\d+)?)"
    rf" ?(?:{_CURRENCY}|(?P<unit>{_UNIT}))?\)?"
)
_DIGITS = {
    mark: re.compile(
        rf"(\d*|[1-9]\d{{0,2}}([{other}' ]\d{{2,3}})*[{other}' ]\d{{3}})(\{mark}\d+)?(e[-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?")
_NO_NUMBER = re.compile(r"|n/?a|nan|null|none|[-–—.?]|#(n/a|div/0!|value!|ref!|num!|null!|name\?)")


def is_typed(cell: Any) -> bool:
    return isinstance(cell, numbers.Real | decimal.Decimal) and not isinstance(cell, bool)


def read_number(cell: Any, mark: str) -> tuple[float, str | None] | None:
    """The value and its unit, with this decimal mark. NaN is missing, and None not a number."""
    if is_typed(cell):
        try:
            return None if math.isinf(cell) else (float(cell), None)
        except OverflowError:  # a whole number that no float holds
            return None
    if isinstance(cell, dt.timedelta):
        return cell.total_seconds(), None
    key = key_of(cell).replace("−", "-").replace("’", "'")
    if _NO_NUMBER.fullmatch(key):
        return math.nan, None
    if clock := _CLOCK.fullmatch(key):
        return 3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3] or 0), None
    written = _WRITTEN.fullmatch(key)
    if not written or not _DIGITS[mark].fullmatch(written["digits"]):
        return None
    value = float(re.sub(rf"[^\de+\{mark}-]", "", written["digits"]).replace(",", "."))
    negative = written["sign"] in ("-", "(") or written["inner"]
    return None if math.isinf(value) else (-value if negative else value, written["unit"])


def decimal_evidence(cells: list[Any]) -> set[str]:
    """The decimal marks that some cell can only be read with."""
    texts = [cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)]
    readable = ([mark for mark in ".," if read_number(text, mark)] for text in texts)
    return {marks[0] for marks in readable if len(marks) == 1}
