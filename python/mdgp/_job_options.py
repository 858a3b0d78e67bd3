"""Every option of a job, declared once. `Problem.from_table` says at length what each means."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

from mdgp._declared import (
    Absences,
    ColumnOrLabels,
    Columns,
    Corrections,
    Counts,
    Groups,
    Kinds,
    Lines,
    Shares,
    Sheet,
    Switches,
    Weights,
    declarations,
    declare,
)


class Unsaid(str):
    """A default that can be told from the same text given on purpose."""


USUAL_OBJECTIVE = Unsaid("kplus")  # For a matrix, which has no features, it means "diversity".

_sizes = partial(declare, topic="sizes")
_aims = partial(declare, topic="aims")
_columns = partial(declare, topic="columns")
_reading = partial(declare, topic="reading")
_series = partial(declare, topic="series")
_search = partial(declare, topic="search")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Options:
    """The values as they were given. `Job` checks and freezes them."""

    groups: Any = _sizes(
        Groups, "Number of groups", "how many groups, any, or their names: A,B,C", placeholder="M"
    )
    size: int | None = _sizes(
        int, "At most", "as few groups as hold at most N each", placeholder="N", least=1
    )
    sizes: Sequence[int] | None = _sizes(
        list[int], "Sizes", "the exact size of each group", placeholder="N,N", least=0
    )
    shares: Sequence[float] | None = _sizes(
        Shares, "Shares", "sizes in this ratio", placeholder="70,30", least=0
    )
    min_size: int | Sequence[int] | None = _sizes(
        Counts,
        "At least",
        "the least size, or one for each group; alone, as many groups as it allows",
        placeholder="N",
        least=0,
    )
    max_size: int | Sequence[int] | None = _sizes(
        Counts, "At most", "the greatest size, or one for each group", placeholder="N", least=0
    )
    optional: bool | Sequence[bool] | None = _sizes(
        Switches,
        "Groups may stay empty",
        "a group is empty or within its bounds; or yes or no for each",
        placeholder="yes,no",
    )
    copies: int | Sequence[int] | None = _sizes(
        Counts,
        "Times a group may run",
        "a named group may run up to N times; or a number for each",
        placeholder="N",
        least=1,
    )
    leave_out: str | None = _sizes(
        str,
        "Spares",
        "these get no group, if the sizes add up to less",
        choices={"outliers": "Leave out the outliers", "any": "Leave out any"},
    )

    rules: Iterable[Any] = ()  # Each kind of rule declares its own keywords.

    objective: str = _aims(
        str,
        "Aim",
        "kplus, for equal means and spreads; or diversity, average-diversity, variance, dispersion",
        default=USUAL_OBJECTIVE,
        placeholder="NAME",
        choices={
            "diversity": "Most variety within groups",
            "average-diversity": "Most variety, whatever the sizes",
            "variance": "Same averages",
            "kplus": "Same averages and spreads",
            "dispersion": "No near-twins together",
        },
    )
    similar: Iterable[str] | None = _aims(
        Columns, "Use", "in these, a group's members are alike, not mixed", placeholder="A,B"
    )
    strata: Any = _aims(
        ColumnOrLabels,
        "Also alike within each",
        "groups are alike within each of these too",
        placeholder="COLUMN",
    )
    moments: int = _aims(
        int,
        "Also match",
        "3 also matches skew, and 4 kurtosis",
        default=2,
        placeholder="N",
        least=1,
    )
    covariances: bool = _aims(
        bool, "Match the correlations between numbers", "also match the correlations", default=False
    )

    columns: Iterable[str] | None = _columns(
        Columns, "Use", "balance only these", placeholder="A,B"
    )
    ignore: Iterable[str] | None = _columns(
        Columns, "Use", "do not balance these", placeholder="A,B"
    )
    kinds: Mapping[str, str | Sequence[Any]] | None = _columns(
        Kinds,
        "Kind",
        "number, date, ordinal, category, set, people, id or text; or levels, as 'size=S<M<L'",
        placeholder="COLUMN=KIND",
        flag="kind",
    )
    categorical: Iterable[str] | None = _columns(
        Columns, "Kind", "take these as categories", placeholder="A,B"
    )
    weights: Mapping[str, float] | None = _columns(
        Weights, "Weight", "the default is 1", placeholder="A=2,B=0.5"
    )
    id: str | None = _columns(
        str, "Names are in", "the column that names the rows", placeholder="COLUMN"
    )
    scale: bool = _columns(
        bool,
        "Use numbers as they are, so that larger ones count for more",
        "use numbers as they are, not as z-scores",
        default=True,
        flag="no-scale",
    )

    sheet: str | int | None = _reading(Sheet, "Sheet", "default: the largest", placeholder="NAME")
    header: int | None = _reading(
        int,
        "Titles on line",
        "0 for none; all rows below it then count",
        placeholder="LINE",
        least=0,
    )
    skip: Iterable[int] | None = _reading(
        Lines, "Leave out", "these lines get no group", placeholder="7,9-12"
    )
    latest: str | None = _reading(
        str,
        "Only the last row for each",
        "of rows with the same value, only the last counts",
        placeholder="COLUMN",
    )
    corrections: Mapping[Any, int | str | None] | None = _reading(
        Corrections,
        "Names to check",
        "whom a name means: a name, a line, or nothing",
        placeholder="[LINE:]NAME=MEANT",
        flag="correct",
    )
    matrix: str | None = _reading(
        str,
        "Matrix",
        "the table is a square matrix, or one triangle",
        choices={"distance": "Of distances", "similarity": "Of similarities"},
    )
    encoding: str | None = _reading(str, "Encoding", "such as cp1250")
    separator: str | None = _reading(
        str, "Separator", "or the word tab, or space", placeholder="CHARACTER"
    )
    decimal: str | None = _reading(
        str,
        "Decimal mark",
        "the decimal mark: . or ,",
        placeholder="MARK",
        choices={".": "Point: 1.5", ",": "Comma: 1,5"},
    )
    dates: str | None = _reading(
        str,
        "Order of dates",
        "how to read 01/02/2024",
        choices={"day-first": "Day first", "month-first": "Month first"},
    )

    rounds: int = _series(
        int,
        "Rounds",
        "N rounds, in which few pairs meet twice",
        default=1,
        placeholder="N",
        least=1,
    )
    new_groups: bool = _series(
        bool,
        "Nobody gets the same group twice",
        "in rounds, nobody gets the same group twice",
        default=False,
    )
    absent: str | Mapping[Any, Any] | None = _series(
        Absences,
        "Missed rounds are in",
        "the rounds that each row misses, from 1",
        placeholder="COLUMN",
    )
    front: bool = _series(
        bool,
        "Offer several options, from the best balance to the fewest near-twins",
        "options that trade balance against near-twins",
        default=False,
    )

    seed: int | None = _search(int, "Seed", "drawn and reported when absent")
    effort: float | None = _search(
        float, "Search", "counted work, repeatable with --seed (default: 1)", least=0
    )


DECLARED = declarations(Options)
DEFAULTS = {each.name: each.default for each in fields(Options)}
TOPICS = tuple(dict.fromkeys(declared.topic for declared in DECLARED.values()))

# The topics in each section of the saved file. Those of a series stand at its top level.
SECTIONS = {
    "reading": ("reading", "columns"),
    "sizes": ("sizes",),
    "aims": ("aims",),
    "search": ("search",),
}


def names_in(*topics: str) -> list[str]:
    return [name for name, declared in DECLARED.items() if declared.topic in topics]


def given_in(options: Options, *topics: str) -> dict[str, Any]:
    """The options of these topics that do not have their default."""
    found = {}
    for name in names_in(*topics):
        value, default = getattr(options, name), DEFAULTS[name]
        if value is not None and (default is None or value != default):
            found[name] = value
    return found


def flag_name(keyword: str) -> str:
    own = DECLARED[keyword].flag if keyword in DECLARED else ""
    return own or keyword.replace("_", "-")
