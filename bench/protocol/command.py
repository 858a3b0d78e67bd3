"""The flags and the course that the benchmark commands share."""

import argparse
import itertools
import sys
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from protocol import jobs, records, store, tables
from protocol.families import instances, published


def parser(purpose: str | None) -> argparse.ArgumentParser:
    flags = argparse.ArgumentParser(description=purpose)
    add = flags.add_argument
    add("families", nargs="+", help="names or patterns, such as RanInt_n960_ds or 'Geo_*'")
    add("--percent", nargs="+", type=float, default=[1], help="of the thesis's time limits")
    add("--seeds", nargs="+", type=int, default=[1], help="a run for each")
    add("--threads", nargs="+", type=int, default=[1], help="for each run")
    add("--first", type=int, default=20, help="use only this many instances of a family")
    add("--store", type=Path, default=Path("bench/runs/runs.jsonl"), help="the finished runs")
    add("--jobs", type=int, default=1, help="runs side by side on this machine")
    add("--dask", metavar="ADDRESS", help="send the runs to this Dask scheduler")
    add("--plot", type=Path, metavar="FILE", help="draw the convergence")
    add("--brief", action="store_true", help="print only the table of families")
    add("--records", action="store_true", help="add new best solutions to records.txt")
    return flags


@contextmanager
def _executor(args: argparse.Namespace) -> Iterator[Executor]:
    if args.dask is None:
        with ProcessPoolExecutor(args.jobs) as pool:
            yield pool
        return
    import cloudpickle
    from distributed import Client

    cloudpickle.register_pickle_by_value(jobs)
    with Client(args.dask) as client:
        yield client.get_executor(pure=False)


def run(args: argparse.Namespace, variants: dict[str, dict[str, Any]]) -> None:
    """`variants` gives `solve`'s keywords for each name. They alternate, so all meet like noise."""
    grid = itertools.product(
        instances(args.families, args.first), args.seeds, args.percent, args.threads, variants
    )
    wanted = []
    for name, seed, percent, threads, variant in grid:
        share = percent / 100
        seconds = share * published()[name]["seconds"]
        wanted.append(jobs.Job(name, variant, share, seed, threads, seconds, variants[variant]))
    with _executor(args) as executor:
        runs = store.complete(wanted, args.store, executor)

    sys.stdout.reconfigure(encoding="utf-8")  # variants have Greek names
    if args.records:
        records.update(runs)
    if not args.brief:
        for family, values in tables.by_family(runs).items():
            print(f"## {family}\n\n{tables.comparison(values)}\n")
    print(f"## Mean gap to the best published value, in percent\n\n{tables.summary(runs)}")
    if args.plot:
        from protocol.plot import convergence

        convergence(runs, args.plot)
