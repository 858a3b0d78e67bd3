"""TPSDP's parameters (the thesis's table 5.2) and the variants of its chapter 6."""

from collections.abc import Collection
from dataclasses import dataclass

from mdgp import _core
from mdgp._checks import one_of, real_number, shown, whole_number
from mdgp._errors import InputError

MAX_POPULATION = 1000


@dataclass(frozen=True, kw_only=True)
class Params:
    """Settings for `method="tpsdp"`. None stands for the thesis's value, which depends on n.

    `method="auto"` sizes its population from the budget, up to `beta_max`, and has no use for
    `beta_min`, `beta_schedule` or equation 4.6.

    Attributes:
        beta_max: The population size at the start.
        beta_min: The size at the end: 2 up to n = 400, else 1.
        theta_max: The greatest strength of the undirected perturbation: 1.2 up to n = 400, else 2.
        theta_min: The least: 0.1 up to n = 400, else 1.
        alpha: How much distance from its parent makes up for an offspring's lower value
            (equation 4.6). The thesis prints 0.05, but its tables were made with 0.
        eta_d: The rounds of the directed perturbation.
        beta_schedule: "recurrence" (equation 4.9), "linear", or "constant" at `beta_max`.
        theta_schedule: "falling", "rising", "random", or "fixed" at `theta_max`, which then
            defaults to 0.3 up to n = 400, else 1.9 (table 6.1).
        discard: Who leaves as the population shrinks: by "value", "value_and_distance" or
            "distance" (section 6.2.1). The second weighs distance by `alpha`.
        phases: Any of 1 (undirected), 2 (reconstruction) and 3 (directed); section 6.2.2.
    """

    beta_max: int = 15
    beta_min: int | None = None
    theta_max: float | None = None
    theta_min: float | None = None
    alpha: float = 0.0
    eta_d: int = 3
    beta_schedule: str = "recurrence"
    theta_schedule: str = "falling"
    discard: str = "value"
    phases: Collection[int] = (1, 2, 3)

    def __post_init__(self) -> None:
        whole_number("beta_max", self.beta_max, 1, MAX_POPULATION)
        if self.beta_min is not None:
            whole_number("beta_min", self.beta_min, 1, self.beta_max)
        if self.theta_min is not None:
            real_number("theta_min", self.theta_min, 0)
        if self.theta_max is not None:
            real_number("theta_max", self.theta_max, self.theta_min or 0)
        real_number("alpha", self.alpha, 0)
        whole_number("eta_d", self.eta_d, 0)
        one_of("beta_schedule", self.beta_schedule, _core.BetaSchedule.__members__)
        one_of("theta_schedule", self.theta_schedule, _core.ThetaSchedule.__members__)
        one_of("discard", self.discard, _core.Discard.__members__)
        phases = list(self.phases) if isinstance(self.phases, Collection) else []
        if not phases or any(phase not in (1, 2, 3) for phase in phases):
            raise InputError(f"phases is {shown(self.phases)}; list one or more of 1, 2 and 3")
        object.__setattr__(self, "phases", tuple(sorted(set(phases))))


Params.__module__ = "mdgp"


def core_params(params: Params, n: int) -> _core.Params:
    """Fill in the defaults for n elements, bending them to the values that were given."""
    beta_min, theta_min, theta_max, fixed = (2, 0.1, 1.2, 0.3) if n <= 400 else (1, 1.0, 2.0, 1.9)
    if params.theta_schedule == "fixed":
        theta_max = fixed
    if params.theta_max is not None:
        theta_max = params.theta_max
    theta_min = min(theta_min, theta_max) if params.theta_min is None else params.theta_min
    return _core.Params(
        beta_max=int(params.beta_max),
        beta_min=int(params.beta_min or min(beta_min, params.beta_max)),
        theta_max=max(theta_max, theta_min),
        theta_min=theta_min,
        alpha=params.alpha,
        eta_d=int(params.eta_d),
        beta_schedule=_core.BetaSchedule.__members__[params.beta_schedule],
        theta_schedule=_core.ThetaSchedule.__members__[params.theta_schedule],
        discard=_core.Discard.__members__[params.discard],
        undirected=1 in params.phases,
        reconstruction=2 in params.phases,
        directed=3 in params.phases,
    )
