"""From a job's options to the fields of the saved file, and back."""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields
from typing import Any

from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._job.lines import OnLine, SavedLine, record_in
from mdgp._job.values import is_blank, thaw
from mdgp._job_options import SECTIONS, Options, given_in, names_in
from mdgp._rules.catalogue import KINDS
from mdgp._rules.rule import Rule
from mdgp._settings.format import KIND_NAMED, Settings, blank

StoredRule = dict[str, Any]

_SOURCES = ("by", "data", "sets")  # Each says, in its own way, whom a rule is about.
_RECORD = ("table", "columns", "rows")  # These say who was on each line.


def keywords_given(rule: Rule) -> dict[str, Any]:
    """Those from which its class builds it again."""
    found = {}
    for each in fields(rule):
        value = getattr(rule, each.name)
        default = rule._hard_by_default() if each.name == "hard" else each.default
        if each.init and (default is MISSING or value != default):
            found[each.name] = value
    return found


def _packed(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {"pairs": [[_packed(key), _packed(item)] for key, item in value.items()]}
    if isinstance(value, tuple):
        return list(map(_packed, value))
    return None if is_blank(value) else value


def _unpacked(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_unpacked, value))
    if not isinstance(value, dict):
        return value
    try:
        return dict(map(_unpacked, value["pairs"]))
    except (KeyError, TypeError, ValueError):
        raise InputError(
            f"in the settings, {shown(value)} is not a list of pairs; save them again"
        ) from None


def names_columns(rule: Rule) -> bool:
    if isinstance(rule.by, tuple) and rule._TAKES_COLUMNS:
        return bool(rule.by) and all(isinstance(each, str) for each in rule.by)
    return isinstance(rule.by, str)


def _stored_rule(rule: Rule) -> StoredRule:
    if type(rule) not in KINDS:
        raise InputError(
            f"the rule {rule} cannot be saved, since its class is not one of mdgp's; "
            "use the class that it derives from"
        )
    found: StoredRule = {"kind": type(rule).__name__}
    for name, value in keywords_given(rule).items():
        if name == "by" and not names_columns(rule):
            found["data"] = _packed(value)
        elif name == "sets" and len(value) == 1 and _are_lines(value[0]):
            found["lines"] = [each.line for each in value[0]]
        else:
            found[name] = _packed(value)
    return found


def _are_lines(members: tuple[Any, ...]) -> bool:
    return len(members) > 1 and all(isinstance(each, OnLine) for each in members)


def is_complete(rule: StoredRule) -> bool:
    """The app holds a rule while its columns or rows are still being chosen."""
    if "lines" in rule:
        return len(rule["lines"]) > 1
    if "data" in rule or "sets" in rule or rule.get("by"):
        return True
    needed = needed_keywords(KIND_NAMED[rule["kind"]])
    return bool(needed) and all(rule.get(name) for name in needed)


def needed_keywords(kind: type[Rule]) -> list[str]:
    return [each.name for each in fields(kind) if each.init and each.default is MISSING]


def rule_from(stored: StoredRule, mark: Callable[[int], int] = int) -> Rule:
    kind = KIND_NAMED[stored["kind"]]
    keywords = {name: _unpacked(value) for name, value in stored.items() if name != "kind"}
    if len(sources := [name for name in (*_SOURCES, "lines") if name in keywords]) > 1:
        raise InputError(
            f"a rule in the settings has both {sources[0]!r} and {sources[1]!r}; keep one"
        )
    if "lines" in keywords:
        keywords["sets"] = [[OnLine(mark(line)) for line in keywords.pop("lines")]]
    elif "data" in keywords:
        keywords["by"] = keywords.pop("data")
    elif isinstance(by := keywords.get("by"), list) and len(by) == 1:
        keywords["by"] = by[0]
    try:
        return kind(**keywords)
    except TypeError as error:
        raise InputError(f"a rule in the settings is wrong ({error}); save them again") from None


def _place_among_flags(rule: StoredRule) -> int:
    flags = [(kind.__name__, flag) for kind in KINDS for flag in kind._FLAGS]
    return max(
        place
        for place, (kind, flag) in enumerate(flags)
        if kind == rule["kind"] and flag.implied.items() <= rule.items()
    )


def rules_in_force(settings: Settings) -> list[StoredRule]:
    """They take the order of the command's flags, so that a seed gives the same groups there."""
    rules = list(filter(is_complete, settings["rules"]))
    return rules if settings.get("keeps_order") else sorted(rules, key=_place_among_flags)


def _stored_correction(key: Any, meant: Any) -> dict[str, Any]:
    line, name = key if isinstance(key, tuple) and len(key) == 2 else (None, key)
    return {"line": line, "name": name, "meant": meant}


def settings_of(options: Options) -> Settings:
    """They are not checked. A value that JSON cannot hold is still in them."""
    settings = blank()
    for section, topics in SECTIONS.items():
        settings[section] = thaw(given_in(options, *topics))
    corrections = settings["reading"].pop("corrections", {})
    settings["corrections"] = [_stored_correction(*each) for each in corrections.items()]
    settings |= {name: _packed(value) for name, value in given_in(options, "series").items()}
    settings["rules"] = list(map(_stored_rule, options.rules))
    if rules_in_force(settings) != settings["rules"]:
        settings["keeps_order"] = True
    return settings | dict(record_in(options) or {})


def keywords_in(settings: Settings) -> dict[str, Any]:
    """Those of `Job`. If the settings say who was on each line, the lines remember it."""
    record = {name: value for name, value in settings.items() if name in _RECORD}

    def mark(line: Any) -> Any:
        return SavedLine.of(line, record) if "rows" in record and isinstance(line, int) else line

    keywords = {name: value for section in SECTIONS for name, value in settings[section].items()}
    keywords |= {name: _unpacked(settings[name]) for name in names_in("series") if name in settings}
    keywords["skip"] = list(map(mark, keywords.get("skip", ())))
    keywords["corrections"] = {}
    for each in settings["corrections"]:
        key = each["name"] if each["line"] is None else (mark(each["line"]), each["name"])
        keywords["corrections"][key] = mark(each["meant"])
    keywords["rules"] = [rule_from(rule, mark) for rule in rules_in_force(settings)]
    return keywords
