"""`Job`: everything that a user asks for, apart from the table."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mdgp._cells import text_of
from mdgp._errors import InputError
from mdgp._job.checks import settled
from mdgp._job.lines import followed, placed_rules, record_in
from mdgp._job.stored import keywords_in, settings_of
from mdgp._job.values import comparable, thaw
from mdgp._job_options import DEFAULTS, TOPICS, Options, given_in
from mdgp._problem.problem import Problem
from mdgp._problem.route import reading_of, spec_of
from mdgp._settings.format import check_storable, dumped, loaded
from mdgp._tables.notice import warning
from mdgp._writing.whole import write_whole

if TYPE_CHECKING:  # The readers load when a table is read.
    from mdgp._tables.reading import Reading


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Job(Options):
    """Everything that a user asks for, apart from the table.

    It takes the keywords of `Problem.from_table`; `rounds`, `new_groups` and `absent`, as
    `solve_rounds` does; `front`, which asks for `solve_front`; and `seed` and `effort`. Each is an
    attribute, with tuples in place of lists. A job never changes, and can be hashed and pickled.
    Two jobs are equal if they ask for the same, with their rules in the same order.

    Raises:
        InputError: An argument is not usable, whatever the table.
    """

    __module__ = "mdgp"

    def __post_init__(self) -> None:
        for name, value in settled(self).items():
            object.__setattr__(self, name, value)

    def inspect(self, table: Any) -> Reading:
        """How the table is understood, as `mdgp.inspect` gives it."""
        return self._read(table)[1]

    def problem(self, table: Any) -> Problem:
        """The problem for this table, as `Problem.from_table` gives it."""
        job, reading = self._read(table)
        return job._problem_from(reading)

    def replace(self, **changes: Any) -> Job:
        """A new job with these keywords changed. None brings back a keyword's default."""
        return replace(self, **changes)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file that the app and `mdgp group --settings` open.

        Raises:
            InputError: The file cannot be written, or cannot hold the whole job, as when a rule's
                labels are dates. Then nothing is written.
        """
        settings = settings_of(self)
        check_storable(settings)
        data = dumped(settings)
        again = Job(**keywords_in(loaded(data)))
        for name in DEFAULTS:
            if comparable(getattr(self, name)) != comparable(getattr(again, name)):
                raise InputError(
                    f"the job cannot be saved, since a file would not give back the same {name}; "
                    "write them with plain text and numbers, or use pickle"
                )
        write_whole(Path(path), data)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Job:
        """The job in a saved file of any version. The file's groups and locks are no part of it.

        Rows that the file skips, corrects or picks for a rule are found again in a table that has
        since been sorted or edited.

        Raises:
            InputError: The file cannot be read, or is not one that mdgp saved.
        """
        from mdgp._tables.grid.files import LoadedFile

        return cls(**keywords_in(loaded(LoadedFile.at(path).data)))

    def _read(self, table: Any) -> tuple[Job, Reading]:
        """The job with its saved lines moved to where their rows are now, and the reading."""
        if (record := record_in(self)) is None:
            return self, reading_of(table, self)
        from mdgp._settings.rows import found_again
        from mdgp._tables.grid.files import LoadedFile

        if isinstance(table, str | os.PathLike):  # It is read twice, which a pipe cannot be.
            table = LoadedFile.at(table)
        stored = {**record, "reading": given_in(self, "reading", "columns")}
        moves, changes = found_again(stored, table)
        job = self.replace(**followed(self, moves))
        reading = reading_of(table, job)
        return job, replace(reading, _notices=[*map(warning, changes), *reading._notices])

    def _problem_from(self, reading: Reading) -> Problem:
        options = Options(**{**vars(self), "rules": placed_rules(self, reading)})
        return Problem._of(spec_of(reading, options))

    def _for_rounds(self) -> dict[str, Any]:
        """The keywords of `solve_rounds`, apart from its budget."""
        return {"rounds": self.rounds} | given_in(self, "series")

    def _key(self) -> tuple[Any, ...]:
        values = {name: getattr(self, name) for name in DEFAULTS}
        if isinstance(self.groups, Mapping):
            # The first column may hold the names, and a file has text where a frame has numbers.
            columns = self.groups.items()
            values["groups"] = tuple((title, *map(text_of, cells)) for title, cells in columns)
        return tuple(map(comparable, values.values()))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Job):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        given = thaw(given_in(self, *TOPICS))
        if self.rules:
            given["rules"] = list(self.rules)
        return f"Job({', '.join(f'{name}={value!r}' for name, value in given.items())})"
