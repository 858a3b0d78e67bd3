"""For each declared type, how a value is read from a flag's text and written as one."""

import re
from argparse import ArgumentTypeError
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from mdgp._declared import (
    Columns,
    Corrections,
    Counts,
    Groups,
    Kinds,
    Lines,
    Numbers,
    Shares,
    Switches,
    Weights,
)
from mdgp._errors import InputError
from mdgp._rules.flag import items_of, joined
from mdgp._tables.column_lists import assignments, column_names
from mdgp._tables.layout.table import Table

_ANSWERS = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}


def _one_text(value: Any) -> list[str]:
    return [joined(value)]


@dataclass(frozen=True)
class Text:
    read: Callable[[str], Any] = str
    write: Callable[[Any], list[str]] = _one_text  # A text for each time that the flag is given.
    # A flag that may be repeated has one of these, to make one value of all that was read.
    gather: Callable[[list[Any]], Any] | None = None
    # A column's name may hold a comma or an equals sign, so this one needs the table's titles.
    gather_in: Callable[[list[str], Table], Any] | None = None


def _list_of(number: Callable[[str], Any], text: str, noun: str) -> list[Any]:
    try:
        return [number(item) for item in items_of(text)]
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a {noun}, or several such as 3,6") from None


def _whole_numbers(text: str) -> list[int]:
    return _list_of(int, text, "whole number")


def _one_or_each(items: list[Any]) -> Any:
    return items[0] if len(items) == 1 else items


def _shares(text: str) -> list[float]:
    try:
        return [float(item.strip().removesuffix("%")) for item in re.split("[,:/]", text)]
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not like 70,20,10") from None


def _groups(text: str) -> int | str | list[str]:
    if text.strip().lower() == "any":
        return "any"
    if "," in text:
        return items_of(text)
    if re.fullmatch(r"\s*[-+]?[0-9]+\s*", text):
        return int(text)
    raise ArgumentTypeError(f"{text!r} is not a whole number, any, or names such as A,B,C")


def _switches(text: str) -> Any:
    words = items_of(text.lower())
    if not words or not set(words) <= _ANSWERS.keys():
        raise ArgumentTypeError(f"{text!r} is not yes, no, or one for each group such as yes,no")
    return _one_or_each([_ANSWERS[word] for word in words])


def _written_switches(value: Any) -> list[str]:
    answers = value if isinstance(value, tuple) else (value,)
    return [",".join("yes" if each else "no" for each in answers)]


def _lines(text: str) -> list[int]:
    found = [re.fullmatch(r"([0-9]{1,7})(?:[-–]([0-9]{1,7}))?", item) for item in items_of(text)]
    spans = [range(int(each[1]), int(each[2] or each[1]) + 1) for each in found if each]
    if not spans or len(spans) < len(found) or not all(spans):
        raise ArgumentTypeError(f"{text!r} is not like 7,9 or 7-12")
    return [line for span in spans for line in span]


def _correction(text: str) -> tuple[Any, int | str | None]:
    if not (found := re.fullmatch(r"(?s)(?:([0-9]{1,9}):)?(.+)=\s*(.*?)\s*", text)):
        raise ArgumentTypeError(f"{text!r} is not like 'Jon=John Smith' or 7:Sam=12")
    line, written, meant = found.groups()
    key = (int(line), written) if line else written
    if re.fullmatch("[0-9]{1,9}", meant):
        return key, int(meant)
    return key, meant or None


def _written_corrections(corrections: Mapping[Any, Any]) -> list[str]:
    texts = []
    for key, meant in corrections.items():
        written = f"{key[0]}:{key[1]}" if isinstance(key, tuple) else key
        texts.append(f"{written}={joined(meant)}")
    return texts


def _weights(texts: list[str], table: Table) -> dict[str, float]:
    pairs = assignments("--weights", texts, table, "grade=2,age=0.5")
    try:
        return {name: float(weight) for name, weight in pairs.items()}
    except ValueError:
        raise InputError(
            f"--weights is {','.join(texts)!r}; write it like grade=2,age=0.5"
        ) from None


def _kinds(texts: list[str], table: Table) -> dict[str, str]:
    return assignments("--kind", texts, table, "region=category")


def _assigned(values: Mapping[str, Any]) -> list[str]:
    """A list is the levels of an ordinal."""
    return [
        f"{name}={'<'.join(map(str, value)) if isinstance(value, tuple) else value}"
        for name, value in values.items()
    ]


_TEXTS: dict[Any, Text] = {
    int: Text(int),
    float: Text(float),
    list[int]: Text(_whole_numbers),
    list[str]: Text(items_of),
    str | list[str]: Text(lambda text: items_of(text) if "," in text else text),
    Counts: Text(lambda text: _one_or_each(_whole_numbers(text))),
    Numbers: Text(lambda text: _one_or_each(_list_of(float, text, "number"))),
    Switches: Text(_switches, _written_switches),
    Shares: Text(_shares),
    Groups: Text(_groups),
    Lines: Text(_lines, gather=lambda lists: [line for lines in lists for line in lines]),
    Corrections: Text(_correction, _written_corrections, gather=dict),
    Columns: Text(gather_in=column_names),
    Weights: Text(write=_assigned, gather_in=_weights),
    Kinds: Text(write=_assigned, gather_in=_kinds),
}


def text_for(stored: Any) -> Text:
    """A type that is not listed is taken as the text itself."""
    return _TEXTS.get(stored, Text())
