"""Dates count as numbers: days since 1970."""

import datetime as dt
import re
from typing import Any

from mdgp._cells import text_of

_EPOCH = dt.datetime(1970, 1, 1)
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    r"((?P<iso>\d{4}[-/.]\d\d?[-/.]\d\d?)|\d\d?[-/]\d\d?[-/](\d\d){1,2}|\d\d?\.\d\d?\.(\d\d){1,2}"
    rf"|\d\d?[-. ]+{_MONTH}[-, ]+(\d\d){{1,2}}|{_MONTH} \d\d?,? \d{{4}})([ t]\d\d?:\d\d.*)?",
    re.IGNORECASE,
)


def read_date(cell: Any, day_first: bool) -> float | None:
    text = text_of(cell).strip()
    if not (written := _DATE.fullmatch(text)):
        return None
    try:
        moment = dt.datetime.fromisoformat(text)
    except ValueError:
        from dateutil import parser

        try:
            moment = parser.parse(text, dayfirst=day_first and not written["iso"], ignoretz=True)
        except (ValueError, OverflowError):
            return None
        # The parser quietly swaps day and month where it must; a column may not.
        first = re.match(r"(\d\d?)[-/.]\d", text)
        if first and int(first[1]) != (moment.day if day_first else moment.month):
            return None
    return (moment.replace(tzinfo=None) - _EPOCH) / dt.timedelta(days=1)
