"""The files that the page hands to the browser. The server writes none."""

from dataclasses import dataclass
from typing import Any

import numpy as np

import mdgp
from mdgp._checks import one_of
from mdgp._options import option
from mdgp._report.series import Series
from mdgp._settings.format import dumped
from mdgp._settings.rows import with_rows
from mdgp._work.commands import settings_name, stem_of
from mdgp._work.draft import Draft
from mdgp._work.run import as_results, series_kind
from mdgp._writing import formats
from mdgp._writing.grouped import Grouped
from mdgp._writing.platforms import PLATFORMS, Export


@dataclass(frozen=True)
class Download:
    name: str
    data: bytes
    notes: list[str]


def _series(draft: Draft) -> Series:
    groupings = draft.settings["groupings"]
    if not (groupings and draft.all_fit(groupings)):
        raise mdgp.InputError(
            "some rows have no group, or the groups are not those of your wishes; regroup first"
        )
    kind = (series_kind(draft.settings) or "round") if len(groupings) > 1 else None
    return Series(draft.problem, as_results(draft, groupings), kind)


def _table(draft: Draft, suffix: str) -> Download:
    series = _series(draft)
    labels = np.stack([each.labels for each in series.results])
    suffix = (
        formats.own_suffix(draft.reading._table.grid) or suffix if suffix == ".xlsx" else suffix
    )
    data, notices = formats.as_file(
        Grouped(draft.reading, labels, series.results[0].group_names, series.kind), suffix
    )
    return Download(f"{stem_of(draft)}-groups{suffix}", data, [each.text for each in notices])


def _export(draft: Draft, platform: str, k: int, login: str | None, course: str | None) -> Download:
    series = _series(draft)
    own = draft.settings | {"reading": draft.settings["reading"] | {"id": login}}
    reading = Draft(draft.file, own).reading if login else draft.reading
    try:
        export = Export.of(platform, reading, series.results[0].group_names, course)
    except mdgp.InputError as error:  # here the column has a control of its own
        raise mdgp.InputError(str(error).replace(option("id"), "“Logins are in”")) from None
    name = f"{stem_of(draft)}-{platform}{f'-{k + 1}' * bool(series.kind)}.csv"
    notes = [each.text.replace(option("id"), "“Logins are in”") for each in export.notices]
    return Download(
        name, export.written(series.results[min(k, len(series.results) - 1)].labels), notes
    )


def download(draft: Draft, asked: dict[str, Any], k: int) -> Download:
    kind = one_of(
        "kind", asked.get("kind"), ("source", "settings", "report", "xlsx", "csv", *PLATFORMS)
    )
    if kind == "source":
        return Download(draft.file.name, draft.file.data, [])
    if kind == "settings":
        return Download(settings_name(draft), dumped(with_rows(draft.settings, draft.file)), [])
    if kind == "report":
        return Download(f"{stem_of(draft)}-report.html", _series(draft).to_html().encode(), [])
    if kind in PLATFORMS:
        login, course = (str(asked.get(name) or "") or None for name in ("login", "course"))
        return _export(draft, kind, k, login, course)
    return _table(draft, f".{kind}")
