"""One timed run. This module is sent to remote workers whole, so it needs only mdgp."""

from dataclasses import dataclass, field
from typing import Any

import mdgp


@dataclass(frozen=True)
class Job:
    instance: str
    variant: str  # a method, or the name of an ablation
    share: float  # of the thesis's time limit
    seed: int
    threads: int
    seconds: float = field(compare=False)
    options: dict[str, Any] = field(compare=False, default_factory=dict)


def perform(job: Job) -> dict[str, Any]:
    problem = mdgp.published_instance(job.instance)
    result = mdgp.solve(
        problem, time_limit=job.seconds, seed=job.seed, threads=job.threads, **job.options
    )
    return {
        "instance": job.instance,
        "variant": job.variant,
        "share": job.share,
        "seed": job.seed,
        "threads": job.threads,
        "seconds": job.seconds,
        "value": mdgp.evaluate(problem, result.labels),
        "history": result.history,
        "labels": result.labels.tolist(),
    }
