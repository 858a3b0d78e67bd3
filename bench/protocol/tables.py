"""Tables of runs in Markdown, after those of the thesis's chapter 5."""

import statistics
from collections import defaultdict
from collections.abc import Iterable, Sequence

from scipy import stats

from protocol.families import ALGORITHMS, family_of, gap, published, published_gaps
from protocol.store import Run

Values = dict[str, dict[str, list[float]]]  # by contestant, then by instance


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def contestant(run: Run) -> str:
    threads = f", {run['threads']} threads" if run["threads"] > 1 else ""
    return f"{run['variant']} at {100 * run['share']:g}%{threads}"


def by_family(runs: list[Run]) -> dict[str, Values]:
    families: dict[str, Values] = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    for run in runs:
        families[family_of(run["instance"])][contestant(run)][run["instance"]].append(run["value"])
    return families


def summary(runs: list[Run]) -> str:
    """A row for each family: the mean gap to the best published value, in percent."""
    ours = list(dict.fromkeys(map(contestant, runs)))
    rows = []
    for family, values in by_family(runs).items():
        theirs = published_gaps(list(next(iter(values.values()))))
        gaps = [theirs["tpsdp"], max(theirs.values())] + [
            statistics.fmean(
                gap(name, statistics.fmean(found)) for name, found in values[who].items()
            )
            for who in ours
        ]
        rows.append([family, *(f"{value:+.3f}" for value in gaps)])
    return markdown(["family", "published TPSDP mean", "best published mean", *ours], rows)


def comparison(values: Values) -> str:
    """One family: fbest and favg by instance, wins, and tests on favg against the first column."""
    names = list(next(iter(values.values())))
    best = {who: [max(found[name]) for name in names] for who, found in values.items()}
    mean = {who: [statistics.fmean(found[name]) for name in names] for who, found in values.items()}
    rows = [published()[name] for name in names]
    for algorithm in () if names[0].startswith("LIKE-a") else ALGORITHMS:
        if all(f"{algorithm}_best" in row and f"{algorithm}_avg" in row for row in rows):
            best[algorithm.upper()] = [row[f"{algorithm}_best"] for row in rows]
            mean[algorithm.upper()] = [row[f"{algorithm}_avg"] for row in rows]

    columns = [
        [f"{value:.2f}" for value in table[who]]
        + [f"{statistics.fmean(table[who]):.2f}", wins(table, who), wilcoxon(table, who)]
        for table in (best, mean)
        for who in table
    ]
    header = ["instance", *(f"{kind} {who}" for kind in ("fbest", "favg") for who in best)]
    body = zip([*names, "mean", "wins", "Wilcoxon p"], *columns, strict=True)
    return markdown(header, body) + friedman(mean)


def wins(table: dict[str, list[float]], who: str) -> int:
    """Ties count for all. Published values have two decimals."""
    tops = map(max, zip(*table.values(), strict=True))
    return sum(
        round(value, 2) >= round(top, 2) for value, top in zip(table[who], tops, strict=True)
    )


def wilcoxon(table: dict[str, list[float]], who: str) -> str:
    first = next(iter(table.values()))
    differences = [round(a - b, 2) for a, b in zip(first, table[who], strict=True)]
    return f"{stats.wilcoxon(differences).pvalue:.3g}" if any(differences) else ""


def friedman(table: dict[str, list[float]]) -> str:
    if len(table) < 3 or len({tuple(column) for column in table.values()}) == 1:
        return ""
    return f"\n\nFriedman test on favg: p = {stats.friedmanchisquare(*table.values()).pvalue:.3g}"
