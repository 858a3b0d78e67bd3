"""The saved file's fields and their types, which pydantic checks.

The job's options and the rules' keywords come from their declarations.
"""

import operator
from functools import cache, reduce
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError, create_model

from mdgp._checks import shown
from mdgp._declared import Cell, Data, Pairs
from mdgp._job_options import DECLARED, SECTIONS, names_in
from mdgp._rules.catalogue import KINDS
from mdgp._rules.keywords import keywords_of

_STRICT = ConfigDict(strict=True, extra="forbid", allow_inf_nan=False, defer_build=True)


def _model(needed: dict[str, Any], others: dict[str, Any]) -> Any:
    """The default None is never used or checked. It only marks a field that may be absent."""
    fields: dict[str, Any] = {name: (stored, ...) for name, stored in needed.items()}
    fields |= {name: (stored, None) for name, stored in others.items()}
    return create_model("Fields", __config__=_STRICT, **fields)


def _list_of(item: Any) -> Any:
    return list[item]


def _options(*topics: str) -> dict[str, Any]:
    names = [name for name in names_in(*topics) if name != "corrections"]
    return {name: DECLARED[name].stored for name in names}


def _rule_keywords() -> dict[str, Any]:
    """A keyword has any type that some rule gives it. The rule's own class then judges the value.

    So a value that is mistyped in the app is refused there in words, and the work still opens.
    """
    types: dict[str, list[Any]] = {}
    for kind in KINDS:
        for name, declared in keywords_of(kind).items():
            own = types.setdefault(name, [])
            own.append(declared.stored)
            # In Python, a level or a label may be a number, and bounds may be given by label.
            if declared.stored not in (bool, int, float, str):
                own += [list[Cell], Pairs]
    return {name: reduce(operator.or_, each) for name, each in types.items()}


@cache
def _file() -> type[BaseModel]:
    whom = {"by": str | list[str], "lines": list[int], "sets": list[list[Cell]], "data": Data}
    rule = _model({"kind": str}, _rule_keywords() | whom)
    correction = _model({"line": int | None, "name": str, "meant": int | str | None}, {})
    group = _model({"name": str, "members": list[int]}, {"locked": bool})
    grouping = _model({}, {"groups": _list_of(group), "spares": list[int], "locked": list[int]})
    row = _model({"line": int, "ids": list[str], "digest": str}, {})
    fields = {
        "table": str,
        **{section: _model({}, _options(*topics)) for section, topics in SECTIONS.items()},
        **_options("series"),
        "corrections": _list_of(correction),
        "rules": _list_of(rule),
        "keeps_order": bool,
        "groupings": _list_of(grouping),
        "outdated": bool,
        "pasted": str,
        "columns": list[str],
        "rows": _list_of(row),
    }
    model: type[BaseModel] = _model({"format": str, "version": int}, fields)
    return model


def _path(settings: Any, location: tuple[int | str, ...]) -> list[int | str]:
    """pydantic's location also names the member of a union that it tried. This leaves that out."""
    path, value = [], settings
    for step in location:
        is_item = isinstance(value, list) and isinstance(step, int)
        if is_item or (isinstance(value, dict) and step in value):
            path.append(step)
            value = value[step]
    return path


def _place(path: list[int | str]) -> str:
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
    return "".join(steps).removeprefix(".")


def fault_in(settings: Any) -> str | None:
    """In words, such as "sizes.size is '4'"."""
    try:
        _file().model_validate(settings)
    except ValidationError as refusal:
        # Of a union's members, the one that got furthest is the one that was meant.
        error = max(refusal.errors(), key=lambda each: len(_path(settings, each["loc"])))
    else:
        return None
    path = _path(settings, error["loc"])
    if error["type"] == "missing":
        return f"{_place(path)} lacks {error['loc'][-1]!r}"
    if error["type"] == "extra_forbidden":
        return f"{_place(path[:-1]) or 'the file'} has an unknown field {shown(path[-1])}"
    return f"{_place(path)} is {shown(error['input'])}"
