"""The saved file: reading, checking and writing it. Rows are known by their lines.

Stored files must open for ever. So a change that an older mdgp would misread needs a new VERSION,
and a step in migration.py that brings the version before up to it.
"""

import json
from typing import Any

from mdgp._checks import shown, whole_number
from mdgp._errors import InputError
from mdgp._rules.catalogue import KINDS
from mdgp._settings.migration import STEPS

VERSION = 2
KIND_NAMED = {kind.__name__: kind for kind in KINDS}

Settings = dict[str, Any]


def blank(table: str = "") -> Settings:
    return {
        "format": "mdgp",
        "version": VERSION,
        "table": table,
        "reading": {},
        "corrections": [],
        "sizes": {},
        "aims": {},
        "rules": [],
        "rounds": 1,
        "front": False,
        "search": {},
        "groupings": [],
        "outdated": False,
    }


def _fault_in(settings: Settings) -> str | None:
    from mdgp._settings.schema import fault_in  # It loads pydantic.

    return fault_in(settings)


def check_storable(settings: Settings) -> None:
    if fault := _fault_in(settings):
        raise InputError(
            f"the job cannot be saved, since {fault}; a file holds only text and finite numbers, "
            "so turn it into those, or name a column of the table instead"
        )


def _check_seats(settings: Settings) -> None:
    """Each grouping has each group once, and each row in one place."""
    names = {row["line"]: row["ids"][0] for row in settings.get("rows", []) if row["ids"]}
    for number, grouping in enumerate(settings["groupings"], 1):
        where = "in the settings"
        if len(settings["groupings"]) > 1:
            where = f"in grouping {number} of the settings"
        places = {"the spares": grouping["spares"]}
        for group in grouping["groups"]:
            place = f"group {group['name']!r}"
            if place in places:
                raise InputError(f"{where}, there is {place} twice; rename one")
            places[place] = group["members"]
        seats: dict[int, str] = {}
        for place, lines in places.items():
            for line in lines:
                if line in seats:
                    who = f"{names[line]} (line {line})" if line in names else f"line {line}"
                    raise InputError(
                        f"{where}, {who} is in {seats[line]} and again in {place}; "
                        f"take {line} out of one of them"
                    )
                seats[line] = place


def checked(given: Any) -> Settings:
    """In today's version, and with every field. Other values are checked where they are used."""
    if not isinstance(given, dict) or given.get("format") != "mdgp" or "version" not in given:
        raise InputError("these are not mdgp's settings; give the .json file that the app saved")
    if given["version"] not in range(1, VERSION + 1):
        raise InputError(
            f"the settings have the format version {shown(given['version'])}, and this mdgp knows "
            f"those up to {VERSION}; open them with a newer mdgp"
        )
    # So far each version has only added fields, so today's schema serves for all of them.
    if fault := _fault_in(given):
        raise InputError(f"in the settings, {fault}; correct that, or save them again from the app")
    whole_number("rounds", given.get("rounds", 1), 1)
    for rule in given.get("rules", []):
        if rule["kind"] not in KIND_NAMED:
            raise InputError(
                f"the settings have a rule {shown(rule['kind'])}; "
                f"choose from {', '.join(KIND_NAMED)}"
            )
    groupings = [
        {"spares": [], "locked": []}
        | each
        | {"groups": [{"locked": False} | group for group in each.get("groups", [])]}
        for each in given.get("groupings", [])
    ]
    settings: Settings = blank() | given | {"groupings": groupings}
    _check_seats(settings)
    for version in range(given["version"], VERSION):
        settings = STEPS[version](settings) | {"version": version + 1}
    return settings


def loaded(data: bytes) -> Settings:
    try:
        return checked(json.loads(data))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"the settings are not JSON ({error}); give the file that the app saved"
        ) from None


def dumped(settings: Settings) -> bytes:
    """A line for each field, and for each item of a list of objects."""

    def text(value: Any) -> str:
        if value and isinstance(value, list) and isinstance(value[0], dict):
            return "[\n    " + ",\n    ".join(map(text, value)) + "\n  ]"
        return json.dumps(value, ensure_ascii=False)

    fields = ",\n".join(f'  "{name}": {text(value)}' for name, value in settings.items())
    return f"{{\n{fields}\n}}\n".encode(errors="backslashreplace")
