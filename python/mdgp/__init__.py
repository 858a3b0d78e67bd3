"""A fast solver for the maximally diverse grouping problem, also known as anticlustering."""

from mdgp._errors import InfeasibleError, InputError
from mdgp._instances.files import read_instance
from mdgp._instances.published import published_instance
from mdgp._job.job import Job
from mdgp._problem.evaluate import evaluate
from mdgp._problem.inspect import inspect
from mdgp._problem.problem import Problem
from mdgp._report.report import report
from mdgp._rules.kinds.apart import Apart
from mdgp._rules.kinds.avoid import Avoid
from mdgp._rules.kinds.capacity import Capacity
from mdgp._rules.kinds.forbid import Forbid
from mdgp._rules.kinds.not_alone import NotAlone
from mdgp._rules.kinds.overlap import Overlap
from mdgp._rules.kinds.pin import Pin
from mdgp._rules.kinds.prefer import Prefer
from mdgp._rules.kinds.quota import Quota
from mdgp._rules.kinds.rate import Rate
from mdgp._rules.kinds.request import Request
from mdgp._rules.kinds.spread import Spread
from mdgp._rules.kinds.stay import Stay
from mdgp._rules.kinds.together import Together
from mdgp._rules.kinds.total import Total
from mdgp._rules.kinds.within import Within
from mdgp._search.bound import bound
from mdgp._search.params import Params
from mdgp._search.result import Result
from mdgp._search.solve import solve
from mdgp._search.solve_front import solve_front
from mdgp._search.solve_many import solve_many
from mdgp._search.solve_rounds import solve_rounds
from mdgp._search.swaps import best_swaps

__version__ = "0.1.0"

__all__ = [
    "Apart",
    "Avoid",
    "Capacity",
    "Forbid",
    "InfeasibleError",
    "InputError",
    "Job",
    "NotAlone",
    "Overlap",
    "Params",
    "Pin",
    "Prefer",
    "Problem",
    "Quota",
    "Rate",
    "Request",
    "Result",
    "Spread",
    "Stay",
    "Together",
    "Total",
    "Within",
    "best_swaps",
    "bound",
    "evaluate",
    "inspect",
    "published_instance",
    "read_instance",
    "report",
    "solve",
    "solve_front",
    "solve_many",
    "solve_rounds",
]
