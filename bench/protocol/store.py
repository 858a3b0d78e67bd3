"""Finished runs, a line of JSON each, so that an interrupted benchmark resumes."""

import json
import sys
from concurrent.futures import Executor, as_completed
from contextlib import suppress
from pathlib import Path
from typing import Any

from tqdm import tqdm

from protocol.jobs import Job, perform

Run = dict[str, Any]


def load(path: Path) -> dict[Job, Run]:
    runs = {}
    for line in path.read_text().splitlines() if path.exists() else []:
        with suppress(json.JSONDecodeError):  # a line that was cut short is run again
            run = json.loads(line)
            names = "instance", "variant", "share", "seed", "threads", "seconds"
            runs[Job(*(run[name] for name in names))] = run
    return runs


def complete(jobs: list[Job], path: Path, executor: Executor) -> list[Run]:
    """Each job's run: from the file, or performed now and added to it."""
    runs = load(path)
    pending = {executor.submit(perform, job): job for job in jobs if job not in runs}
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        for future in tqdm(as_completed(pending), total=len(pending), disable=None, leave=False):
            runs[pending[future]] = future.result()
            with path.open("a") as file:
                file.write("\n" + json.dumps(future.result()))
    except KeyboardInterrupt:
        sys.exit(f"interrupted; the same command resumes from {path}")
    finally:
        for future in pending:
            future.cancel()
    return [runs[job] for job in jobs]
