"""`inspect`: how a table is understood."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from mdgp._job_options import USUAL_OBJECTIVE
from mdgp._problem.route import options_of, reading_of
from mdgp._rules.rule import Rule
from mdgp._size_keywords import SizeKeywords

if TYPE_CHECKING:  # its readers load when a table is read
    from typing_extensions import Unpack

    from mdgp._tables.reading import Reading


def inspect(
    table: Any,
    *,
    rules: Iterable[Rule] = (),
    columns: Iterable[str] | None = None,
    ignore: Iterable[str] | None = None,
    categorical: Iterable[str] | None = None,
    weights: Mapping[str, float] | None = None,
    id: str | None = None,
    scale: bool = True,
    sheet: str | int | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    header: int | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    kinds: Mapping[str, str | Sequence[Any]] | None = None,
    skip: Iterable[int] | None = None,
    latest: str | None = None,
    corrections: Mapping[Any, int | str | None] | None = None,
    matrix: str | None = None,
    similar: Iterable[str] | None = None,
    strata: Any = None,
    objective: str = USUAL_OBJECTIVE,
    moments: int = 2,
    covariances: bool = False,
    **sizes: Unpack[SizeKeywords],
) -> Reading:
    """How `Problem.from_table` understands a table, given the same keywords, without grouping it.

    A column that `from_table` would refuse is shown as not used, with a warning. `rules`,
    `similar` and `strata` matter through the columns that they name. No size need be given.
    """
    return reading_of(table, options_of(locals()))
