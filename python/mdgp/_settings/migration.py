"""For each earlier version of the saved file, the step that keeps its meaning in the next."""

from collections.abc import Callable
from typing import Any

_Settings = dict[str, Any]


def _from_version_1(settings: _Settings) -> _Settings:
    aims = dict(settings["aims"])
    # With a matrix, "kplus" used to mean "diversity". Now it is refused.
    if settings["reading"].get("matrix") and aims.get("objective") == "kplus":
        del aims["objective"]
    rounds = 1 if settings["front"] else settings["rounds"]  # A front took the place of rounds.
    return settings | {"aims": aims, "sizes": _with_saved_groups(settings), "rounds": rounds}


def _with_saved_groups(settings: _Settings) -> _Settings:
    """Where the sizes needed more groups than people chose, version 1 added numbered ones.

    No group is invented now, so the saved groups would no longer fit. They are named instead.
    """
    sizes: _Settings = settings["sizes"]
    has_choices = any(rule["kind"] == "Prefer" and rule.get("by") for rule in settings["rules"])
    has_sections = any(rule["kind"] == "Within" for rule in settings["rules"])
    is_counted = bool(sizes.keys() & {"groups", "sizes", "shares"})
    if not has_choices or has_sections or is_counted or settings["outdated"]:
        return sizes
    names = [group["name"] for each in settings["groupings"][:1] for group in each["groups"]]
    if not any(name.isdecimal() for name in names):
        return sizes
    named = sizes | {"groups": names}
    if "leave_out" not in named:
        named.pop("size", None)  # It only said how many groups there are.
    return named


STEPS: dict[int, Callable[[_Settings], _Settings]] = {1: _from_version_1}
