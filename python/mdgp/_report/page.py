"""The report as one HTML page, with no script and nothing to fetch."""

from importlib.resources import files

import jinja2
import numpy as np

from mdgp._report.balance import Balance
from mdgp._report.figures import amount, span, texts
from mdgp._report.findings import Findings
from mdgp._text import printable

_MOST_GROUPS, _MOST_MEMBERS = 500, 200


def _marks(balance: Balance) -> list[list[float]]:
    """For each group, heights from 0 at the top to 100: mean ± SD, or the levels' boundaries."""
    figures = balance.figures[:_MOST_GROUPS]
    if balance.unit == "SD":
        mean, spread = figures[:, :1] - balance.overall[0], np.nan_to_num(figures[:, 1:])
        heights = 50 - 25 * (mean + spread * [1, 0, -1]) / (balance.overall[1] or 1)
    else:
        edges = np.cumsum(np.pad(figures, ((0, 0), (1, 0))), axis=1)
        heights = 100 * edges / np.maximum(edges[:, -1:], 1)
    return [[] if np.isnan(row).any() else row.clip(0, 100).round(1).tolist() for row in heights]


def page(report: Findings) -> str:
    # Every value is escaped, so no cell can become markup.
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, finalize=lambda x: printable(str(x))
    )
    template = environment.from_string((files("mdgp._report") / "page.html").read_text("utf-8"))
    return template.render(
        report=report,
        names=report.group_names[:_MOST_GROUPS],
        sizes=report.sizes,
        members=report.members(_MOST_MEMBERS),
        marks=_marks,
        texts=texts,
        amount=amount,
        span=span,
    )
