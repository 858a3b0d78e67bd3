"""How a message names an option: as a keyword, as a flag, or as the app's control for it."""

import re
import shlex
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

from mdgp._job_options import DECLARED, flag_name

Style = Literal["keywords", "flags", "controls"]

_STYLE: ContextVar[Style] = ContextVar("style", default="keywords")
RULE_TITLES: dict[str, str] = {}  # by the name of the class; the catalogue of rules fills it in


@contextmanager
def naming(style: Style) -> Iterator[None]:
    token = _STYLE.set(style)
    try:
        yield
    finally:
        _STYLE.reset(token)


def names_controls() -> bool:
    return _STYLE.get() == "controls"


def option_name(keyword: str, label: str | None = None) -> str:
    """Such as `max_size`, `--max-size` or “At most”. A rule's keyword brings its own label."""
    if not names_controls():
        return f"--{flag_name(keyword)}" if names_flags() else keyword
    declared = DECLARED.get(keyword)
    return f"“{label or (declared.label if declared else keyword.replace('_', ' ').capitalize())}”"


def _control(keyword: str, value: object, label: str) -> str:
    declared = DECLARED.get(keyword)
    if keyword == "groups" and isinstance(value, list):
        label = "“Group names”"
    if value is None or value is True:
        return label
    if isinstance(value, Mapping):
        return ", ".join(f"the {label} of {key} set to {item}" for key, item in value.items())
    text = ", ".join(map(str, value)) if isinstance(value, list) else str(value)
    if declared and text in declared.choices:
        text = f"“{declared.choices[text]}”"
    return f"{label} {'for' if keyword in ('skip', 'ignore') else 'set to'} {text}"


def option(keyword: str, value: object = None, label: str | None = None) -> str:
    """Such as `skip=[7, 9]`, or `--skip 7,9`."""
    if names_controls():
        return _control(keyword, value, option_name(keyword, label))
    if _STYLE.get() == "keywords":
        return f"{keyword}={'' if value is None else repr(value)}"
    flag = f"--{flag_name(keyword)}"
    if isinstance(value, bool) and (value or keyword == "scale"):
        return flag
    if isinstance(value, Mapping):
        value = [f"{key}={item}" for key, item in value.items()]
    if isinstance(value, list):
        value = ",".join(map(str, value))
    return flag if value is None else f"{flag} {shlex.quote(str(value))}"


def switch(keyword: str) -> str:
    """Such as `covariances=True`, or `--covariances`."""
    return option(keyword, True if _STYLE.get() == "keywords" else None)


def flag_of(rule: str) -> str:
    return re.sub("(?<=[a-z])(?=[A-Z])", "-", rule).lower()


def rule_option(rule: str, column: str | list[str]) -> str:
    """Such as `Together('twin')`, or `--together twin`."""
    if names_controls():
        columns = column if isinstance(column, str) else ", ".join(column)
        return f"the rule “{RULE_TITLES[rule]}: {columns}”"
    return option(flag_of(rule), column) if _STYLE.get() == "flags" else f"{rule}({column!r})"


def wish_option(rule: str) -> str:
    """Such as `Apart(…, hard=False)`, or `--wish apart`."""
    if names_controls():
        return f"“If possible” for “{RULE_TITLES[rule]}”"
    return option("wish", flag_of(rule)) if _STYLE.get() == "flags" else f"{rule}(…, hard=False)"


def names_flags() -> bool:
    return _STYLE.get() == "flags"
