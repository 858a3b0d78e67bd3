"""Rows that a saved file knows by their lines, and finding them in today's table."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from mdgp._job_options import Options
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule

if TYPE_CHECKING:  # The readers load when a table is read.
    from mdgp._tables.reading import Reading


class SavedLine(int):
    """A line of the table as it was saved. It remembers who was on each line then."""

    record: Mapping[str, Any]  # The saved file's `table`, `columns` and `rows`.

    @classmethod
    def of(cls, line: int, record: Mapping[str, Any]) -> SavedLine:
        own = cls(line)
        own.record = record
        return own


@dataclass(frozen=True)
class OnLine:
    """In a rule's `sets`, a row that was picked in the app. A bare number would be an index."""

    line: int

    def __repr__(self) -> str:
        return f"<line {self.line}>"


def _sets_of(rule: Rule) -> tuple[tuple[Any, ...], ...]:
    return getattr(rule, "sets", None) or ()


def _with_members(rule: Rule, change: Callable[[int], Any]) -> Rule:
    """`change` gives what stands for the row on a line, or None if that row is gone."""
    if not _sets_of(rule):
        return rule
    sets = []
    for members in _sets_of(rule):
        changed = (change(each.line) if isinstance(each, OnLine) else each for each in members)
        sets.append(tuple(each for each in changed if each is not None))
    own = copy.copy(rule)
    own._set(sets=tuple(sets))
    return own


def _picked_lines(options: Options) -> Iterator[int]:
    for rule in options.rules:
        for members in _sets_of(rule):
            yield from (each.line for each in members if isinstance(each, OnLine))


def record_in(options: Options) -> Mapping[str, Any] | None:
    """That of the file from which the job's lines came, if it has any such lines."""
    lines: list[Any] = [*(options.skip or ()), *_picked_lines(options)]
    for key, meant in (options.corrections or {}).items():
        lines += [key[0] if isinstance(key, tuple) else None, meant]
    return next((line.record for line in lines if isinstance(line, SavedLine)), None)


def followed(options: Options, moves: Mapping[int, int]) -> dict[str, Any]:
    """The options that name lines, with each saved line moved to where its row is now."""

    def is_gone(line: Any) -> bool:
        return isinstance(line, SavedLine) and line not in moves

    def moved(line: Any) -> Any:
        return moves[line] if isinstance(line, SavedLine) else line

    def picked(line: int) -> OnLine | None:
        return None if is_gone(line) else OnLine(moved(line))

    corrections = {}
    for key, meant in (options.corrections or {}).items():
        line, name = key if isinstance(key, tuple) else (None, key)
        if not (is_gone(line) or is_gone(meant)):
            corrections[moved(line), name] = moved(meant)
    return {
        "skip": [moved(line) for line in options.skip or () if not is_gone(line)],
        "corrections": corrections,
        "rules": [_with_members(rule, picked) for rule in options.rules],
    }


def references(reading: Reading) -> dict[int, Any]:
    """How a rule names the element on each line. Among ids that are numbers, an index cannot."""
    ids = Roster(reading.rows, reading).ids if reading._id else [""]
    return dict(zip(reading.lines, ids if ids[0].isdigit() else range(reading.rows), strict=True))


def placed_rules(options: Options, reading: Reading) -> list[Rule]:
    """With elements in place of lines. A row that gets no group drops out of its set."""
    if not any(True for _ in _picked_lines(options)):
        return list(options.rules)
    by_line = references(reading)
    return [_with_members(rule, by_line.get) for rule in options.rules]
