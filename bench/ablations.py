"""Runs TPSDP beside the variants of the thesis's chapter 6, and α = 0.05 beside α = 0."""

from mdgp import Params
from protocol import command

STUDIES = {
    "alpha": {"α = 0.05": Params(alpha=0.05)},
    "beta": {
        "β constant": Params(beta_schedule="constant"),
        "β linear": Params(beta_schedule="linear"),
    },
    "discard": {
        "discard by value and distance": Params(discard="value_and_distance", alpha=0.05),
        "discard by distance": Params(discard="distance"),
    },
    "phases": {
        "without phase 1": Params(phases=(2, 3)),
        "without phase 2": Params(phases=(1, 3)),
        "without phase 3": Params(phases=(1, 2)),
    },
    "theta": {f"θ {name}": Params(theta_schedule=name) for name in ("rising", "fixed", "random")},
}

if __name__ == "__main__":
    parser = command.parser(__doc__)
    parser.add_argument("--studies", nargs="+", choices=STUDIES, default=list(STUDIES))
    args = parser.parse_args()
    variants = {"tpsdp": Params()}
    for study in args.studies:
        variants |= STUDIES[study]
    command.run(args, {name: {"method": "tpsdp", "params": p} for name, p in variants.items()})
