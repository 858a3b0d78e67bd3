"""What each method did in a search."""

from typing import TypedDict

from mdgp import _core


class Activity(TypedDict):
    runs: int
    work: float  # in the units of `effort`
    improvements: int  # the runs that ended better than the best grouping before


Statistics = dict[str, Activity]


def statistics_of(run: _core.Run, work_per_effort: float) -> Statistics:
    return {
        name: {"runs": runs, "work": work / work_per_effort, "improvements": improvements}
        for name, runs, work, improvements in run.statistics()
    }


def added(first: Statistics, second: Statistics) -> Statistics:
    """The sum for each method, in the order of their names."""
    total: Statistics = {}
    for name in sorted(first | second):
        both = [each[name] for each in (first, second) if name in each]
        total[name] = {
            "runs": sum(each["runs"] for each in both),
            "work": sum(each["work"] for each in both),
            "improvements": sum(each["improvements"] for each in both),
        }
    return total
