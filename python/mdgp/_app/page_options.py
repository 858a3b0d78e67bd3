"""Writes static/options.js, the page's types and labels for a job's options, when it is run."""

import json
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from mdgp._job_options import DECLARED, SECTIONS, names_in

FILE = Path(__file__).with_name("static") / "options.js"

_PLAIN = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}


def _type(stored: Any) -> str:
    """As JSDoc spells it."""
    origin, parts = get_origin(stored), get_args(stored)
    if origin is Annotated:
        return _type(parts[0])
    if origin in (Union, UnionType):
        return " | ".join(dict.fromkeys(map(_type, parts)))
    if origin is Literal:
        return json.dumps(parts[0])
    if origin is list:
        return f"Array<{_type(parts[0])}>"
    if origin is dict and get_origin(parts[0]) is Literal:
        return "object"  # The page never looks into a mapping of elements.
    if origin is dict:
        return f"Record<string, {_type(parts[1])}>"
    return _PLAIN[stored]


def _typedef(section: str, topics: tuple[str, ...]) -> list[str]:
    names = [name for name in names_in(*topics) if name != "corrections"]
    properties = [f" * @property {{{_type(DECLARED[name].stored)}}} [{name}]" for name in names]
    return ["/**", f" * @typedef {{object}} {section.title()}Options", *properties, " */", ""]


def _constant(name: str, values: dict[str, Any]) -> list[str]:
    entries = [f"  {key}: {json.dumps(each, ensure_ascii=False)}," for key, each in values.items()]
    return [f"export const {name} = {{", *entries, "};", ""]


def text() -> str:
    lines = [
        "// deno-fmt-ignore-file",
        "// Made from _job_options.py by `python -m mdgp._app.page_options`. Do not edit it.",
        "",
    ]
    for section, topics in (SECTIONS | {"series": ("series",)}).items():
        lines += _typedef(section, topics)
    lines += _constant("LABELS", {name: each.label for name, each in DECLARED.items()})
    choices = {name: list(each.choices.items()) for name, each in DECLARED.items() if each.choices}
    names = " | ".join(map(json.dumps, choices))
    lines.append(f"/** @type {{Record<{names}, [string, string][]>}} */")
    return "\n".join(lines + _constant("CHOICES", choices))


if __name__ == "__main__":
    FILE.write_text(text(), "utf-8", newline="\n")
