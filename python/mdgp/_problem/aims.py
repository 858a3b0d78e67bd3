"""What makes one grouping better than another, rules aside: the objective and its keywords."""

from dataclasses import dataclass
from typing import Any

from mdgp._checks import is_list, one_of, whole_number
from mdgp._errors import InputError
from mdgp._job_options import DECLARED
from mdgp._options import option, switch
from mdgp._rules.kinds.spread import Spread

OBJECTIVES = tuple(DECLARED["objective"].choices)
BY_SUMS = ("variance", "kplus")
MOST_MOMENTS = 8


@dataclass(frozen=True)
class Aims:
    """`Problem.from_table` says what each means."""

    objective: str = "diversity"
    similar: Any = ()
    strata: Any = None
    moments: int = 2
    covariances: bool = False
    scale: bool = True

    def __post_init__(self) -> None:
        one_of("objective", self.objective, OBJECTIVES)
        moments, similar = whole_number("moments", self.moments, 1, MOST_MOMENTS), self.similar
        similar = () if similar is None else tuple(similar) if is_list(similar) else (similar,)
        object.__setattr__(self, "similar", similar)
        object.__setattr__(self, "moments", moments)
        if self.objective != "kplus" and (moments != 2 or self.covariances):
            extra = switch("covariances") if self.covariances else option("moments", moments)
            raise InputError(
                f"{extra} extends kplus, but the objective is {self.objective!r}; "
                f"drop it, or use {option('objective', 'kplus')}"
            )

    @property
    def matched(self) -> int:
        """How many of each number's moments the groups are to share."""
        return self.moments if self.objective == "kplus" else 1

    @property
    def is_usual(self) -> bool:
        return self.strata is None and not (self.similar or self.covariances or self.moments != 2)

    def strata_rule(self) -> tuple[Spread, ...]:
        """Groups can only be alike within a stratum if each has its share of it."""
        return () if self.strata is None else (Spread(self.strata),)
