"""Convergence: the mean gap to the best published value, against time."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from protocol.families import family_of, gap
from protocol.store import Run
from protocol.tables import contestant


def _gaps_at(run: Run, seconds: np.ndarray) -> np.ndarray:
    times, values = np.array(run["history"]).T
    reached = values[np.maximum(np.searchsorted(times, seconds, side="right") - 1, 0)]
    return np.array([gap(run["instance"], value) for value in reached])


def convergence(runs: list[Run], path: Path) -> None:
    families = list(dict.fromkeys(family_of(run["instance"]) for run in runs))
    columns = min(len(families), 3)
    rows = -(-len(families) // columns)
    figure = Figure(figsize=(4.5 * columns, 3.2 * rows), layout="constrained")
    for place, family in enumerate(families, 1):
        axes = figure.add_subplot(rows, columns, place, xscale="log", title=family)
        kin = [run for run in runs if family_of(run["instance"]) == family]
        ends = []
        for who in dict.fromkeys(map(contestant, kin)):
            own = [run for run in kin if contestant(run) == who]
            seconds = own[0]["seconds"] * np.geomspace(0.01, 1.02, 100)
            curve = np.mean([_gaps_at(run, seconds) for run in own], axis=0)
            axes.plot(seconds, curve, label=who)
            ends.append(curve[-1])
        axes.axhline(0, color="grey", linewidth=0.8)
        reach = max(0.02, *np.abs(ends))
        axes.set(xlabel="seconds", ylabel="gap to the published best, %")
        axes.set_ylim(min(ends) - 3 * reach, max(0, *ends) + reach / 2)
        axes.legend(fontsize="small")
    figure.savefig(path)
