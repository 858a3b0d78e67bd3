"""The report as one HTML page, with no script and nothing to fetch."""

from collections.abc import Mapping
from functools import partial
from importlib.resources import files

import jinja2

from mdgp._checks import listed
from mdgp._report.charts import chart
from mdgp._report.figures import judgements, span, texts
from mdgp._report.findings import Findings
from mdgp._report.summary import headline, verdict
from mdgp._text import printable

_MOST_GROUPS, _MOST_CHARTED, _MOST_MEMBERS = 500, 60, 200


def page(reports: Mapping[str, Findings], lead: str = "") -> str:
    """Each report under its title; one alone has an empty title. `lead` speaks of them all."""
    # Every value is escaped, so no cell can become markup.
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, finalize=lambda x: printable(str(x))
    )
    template = environment.from_string((files("mdgp._report") / "page.html").read_text("utf-8"))
    return template.render(
        reports=reports,
        first=next(iter(reports.values())),
        lead=lead,
        most_groups=_MOST_GROUPS,
        most_members=_MOST_MEMBERS,
        chart_of=partial(chart, most_groups=_MOST_CHARTED),
        listed=listed,
        headline=headline,
        verdict=verdict,
        judgements=judgements,
        texts=texts,
        span=span,
    )
