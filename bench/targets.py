"""The default method beside its rivals, on generated cases. Each comparison prints one table."""

import argparse
import statistics
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from protocol.families import gap, instances, published
from protocol.tables import markdown
from runs import Outcome, Run, outcomes


@dataclass(frozen=True)
class Setting:
    seeds: int
    at_once: int
    earlier: dict[str, str] = field(default_factory=dict)  # the environment of an earlier build
    sketch: str = ""

    def means(self, rows: list[list[Run]], alone: bool = False) -> list[list[Outcome]]:
        """Each run's mean over the seeds. A `#` in a case stands for an instance for each seed."""
        seeds = range(self.seeds)
        runs = [_seeded(run, seed) for row in rows for seed in seeds for run in row]
        found = iter(map(_as_gap, runs, outcomes(runs, 1 if alone else self.at_once)))
        by_seed = [[[next(found) for _ in row] for _ in seeds] for row in rows]
        return [[_mean(same) for same in zip(*row, strict=True)] for row in by_seed]

    def table(
        self, columns: dict[str, Callable[[str], Run]], cases: list[str], alone: bool = False
    ) -> str:
        means = self.means([[run(case) for run in columns.values()] for case in cases], alone)
        rows = (
            [case, *(_shown(case, mean.figure) for mean in row)]
            for case, row in zip(cases, means, strict=True)
        )
        return markdown(["case", *columns], rows)


def _seeded(run: Run, seed: int) -> Run:
    case = run.case.replace("#", f"{10 - seed % 10:02}")
    return Run(case, run.options | {"seed": seed}, run.environment, run.solver)


def _as_gap(run: Run, outcome: Outcome) -> Outcome:
    kind, name, *_ = run.case.split()
    return outcome._replace(figure=gap(name, outcome.figure)) if kind == "published" else outcome


def _mean(same: tuple[Outcome, ...]) -> Outcome:
    return Outcome(*map(statistics.fmean, zip(*same, strict=True)))


def _shown(case: str, figure: float) -> str:
    if case.startswith("published"):
        return f"{figure:+.3f}"
    return f"{figure:.4g}" if case.startswith("table") else f"{figure:,.0f}"


def timed(
    seconds: float, environment: dict[str, str] | None = None, suffix: str = "", **options: Any
) -> Callable[[str], Run]:
    options = {"time_limit": seconds, "threads": 1} | options
    return lambda case: Run(case + suffix, options, environment or {})


def rules(setting: Setting) -> str:
    families = "RanInt_n240_ss", "RanReal_n960_ds", "Geo_n480_ds"
    columns = {"1 s": timed(1), "earlier, 30 s": timed(30, setting.earlier)}
    return setting.table(columns, [f"published {family}_# rules" for family in families])


def tables(setting: Setting) -> str:
    shapes = [
        "normal 200 10 40", "normal 480 20 24", "normal 1000 10 200", "normal 400 50 4",
        "correlated 2000 30 50", "normal 200 5 10 kplus", "skewed 3000 10 100 kplus",
        "yes/no 300 20 30 rules", "normal 3000 10 200 rules", "mixed 1000 12 20 kplus rules",
    ]  # fmt: skip
    columns = {"1 s": timed(1), "earlier, 10 s": timed(10, setting.earlier)}
    return setting.table(columns, [f"table {shape}" for shape in shapes])


def signed(setting: Setting) -> str:
    def table(seconds: float, kinds: list[str]) -> str:
        options = {"path": setting.sketch, "time_limit": seconds}
        columns = {
            f"auto, {seconds} s": timed(seconds),
            "plain anneal": lambda case: Run(case, options, solver="program"),
            "tpsdp": timed(seconds, method="tpsdp"),
        }
        return setting.table(columns, [f"signed {kind}" for kind in kinds])

    large = ["uniform5 500", "uniform100 1500", "clusters 1000"]
    return table(2, ["uniform100 100", *large, "communities 1000"]) + "\n\n" + table(20, large)


def long(setting: Setting) -> str:
    shapes = [
        "normal 10000 2 2", "normal 10000 4 2000", "normal 10000 40 500", "normal 10000 200 50",
        "yes/no 10000 2 2000", "yes/no 10000 40 1000", "correlated 10000 200 1000",
        "skewed 10000 10 100", "skewed 4000 100 800", "one-hot 10000 40 10", "one-hot 50000 20 200",
    ]  # fmt: skip
    cases = [f"table {shape}" for shape in shapes]
    ways = [
        [Run(case, {"staged": staged}, solver="aba") for staged in (False, True)] for case in cases
    ]
    # Where both ways reach the same, the quicker one counts.
    better = [
        min(row, key=lambda way: (float(f"{way.figure:.6g}"), way.seconds))
        for row in setting.means(ways)
    ]
    runs = [
        [
            timed(aba.seconds)(case),
            Run(case, {"threads": 1}),
            Run(case, {"threads": 1}, setting.earlier),
        ]
        for case, aba in zip(cases, better, strict=True)
    ]
    rows = (
        [
            case,
            f"{aba.figure:.4g} in {aba.seconds:.2f} s",
            f"{same.figure:.4g}",
            *(f"{one.figure:.4g} in {one.seconds:.1f} s" for one in others),
        ]
        for case, aba, (same, *others) in zip(cases, better, setting.means(runs), strict=True)
    )
    return markdown(["case", "ABA", "in its time", "default effort", "earlier"], rows)


def families(setting: Setting) -> str:
    """At 1% of the thesis's time, but no more than 6 s. Geo gets 10% at n = 120."""

    def run(environment: dict[str, str]) -> Callable[[str], Run]:
        def at_its_time(case: str) -> Run:
            name = case.split()[1].replace("#", "01")
            part = 0.1 if name.startswith("Geo_n120") else 0.01
            return timed(min(6, part * published()[name]["seconds"]), environment)(case)

        return at_its_time

    names = instances(["Ran*", "Geo*", "MDG-c*48_72", "LIKE-a*_173_227", "LIKE-a*_10_10"], 1)
    cases = [f"published {name.replace('_01', '_#')}" for name in names]
    return setting.table({"auto": run({}), "earlier": run(setting.earlier)}, cases)


THREADED = [
    "published RanInt_n240_ds_#", "published RanInt_n960_ss_#", "published Geo_n480_ss_#",
    "published RanInt_n480_ss_# rules", "signed uniform100 1000",
    "table normal 1000 10 50 kplus rules", "table normal 20000 10 500",
]  # fmt: skip


def threads(setting: Setting) -> str:
    columns = {}
    for seconds in 0.3, 1:
        columns[f"two, {seconds} s"] = timed(seconds, threads=2)
        columns[f"one, {1.7 * seconds:g} s"] = timed(1.7 * seconds)
    return setting.table(columns, THREADED, alone=True)


def effort(setting: Setting) -> str:
    chosen = [(case, "auto") for case in THREADED] + [(case, "tpsdp") for case in THREADED[:3]]
    runs = [
        [Run(case, {"method": method, "threads": count}) for count in (1, 2)]
        for case, method in chosen
    ]
    rows = (
        [*each, f"{one.seconds / two.seconds:.2f}"]
        for each, (one, two) in zip(chosen, setting.means(runs, alone=True), strict=True)
    )
    return markdown(["case", "method", "speed of two threads"], rows)


if __name__ == "__main__":
    comparisons = {f.__name__: f for f in (rules, tables, signed, long, families, threads, effort)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("comparisons", nargs="+", choices=comparisons)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--at-once", type=int, default=1, help="one-thread runs side by side")
    parser.add_argument("--earlier", help="a folder with another build: pip install --target")
    parser.add_argument("--sketch", help="a program for free sizes; see solvers.by_program")
    args = parser.parse_args()
    for option, users in (
        ("earlier", {"rules", "tables", "long", "families"}),
        ("sketch", {"signed"}),
    ):
        if (needy := users.intersection(args.comparisons)) and not getattr(args, option):
            parser.error(f"{min(needy)} needs --{option}")
    setting = Setting(args.seeds, args.at_once, {"PYTHONPATH": args.earlier or ""}, args.sketch)
    for name in args.comparisons:
        print(f"## {name}\n\n{comparisons[name](setting)}\n", flush=True)
