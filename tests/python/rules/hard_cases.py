"""Tiny tables with sizes and hard rules drawn at random, so that many cannot be solved."""

import random

import mdgp

NAMES = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy"]
GROUPS = ["Art", "Bio", "Chess", "Drama"]
KINDS = [
    *("Together", "Apart", "Pin", "Forbid", "Within", "Capacity", "Stay", "Request"),
    *("Prefer", "Rate", "Overlap", "Quota", "NotAlone", "Spread", "Avoid", "Total"),
]
_NAMING = {"Pin", "Forbid", "Stay", "Prefer", "Rate"}


def _table(draw, n, groups):
    def cells(values):
        return [draw.choice(values) for _ in range(n)]

    table = {"name": NAMES[:n], "score": cells([1, 2, 3, 5, 8]), "age": draw.sample(range(40), n)}
    table |= {title: cells(["p", "p", "q", ""]) for title in ("twin", "foe", "rival")}
    table |= {title: cells(["x", "x", "y"]) for title in ("site", "role", "before")}
    table |= {title: cells([*groups, groups[0], ""]) for title in ("fixed", "barred", "second")}
    table |= {title: cells([*groups, groups[0]]) for title in ("first", "earlier")}
    table |= {group: cells([1, 3, 5]) for group in groups}
    table["friend"] = [draw.choice(NAMES[:u] + NAMES[u + 1 : n]) for u in range(n)]
    table["free"] = cells(["Mon;Tue", "Mon;Wed", "Tue;Wed", "Thu"])
    return table


def _sizes(draw, groups, needs_names, has_choices):
    m = len(groups)

    def bound(least, most):
        if draw.random() < 0.3:
            return [draw.randint(least, most) for _ in groups]
        return draw.randint(least, most)

    counted = {"groups": groups if needs_names or draw.random() < 0.4 else m}
    ways = [
        counted,
        counted | {"min_size": bound(1, 4)},
        counted | {"max_size": bound(1, 4)},
        counted | {"min_size": bound(2, 4), "max_size": bound(3, 4)},
        counted | {"sizes": [draw.randint(1, 4) for _ in groups]},
        counted | {"shares": [draw.randint(1, 4) for _ in groups]},
    ]
    if has_choices or not needs_names:
        ways += [{"size": draw.randint(1, 4)}, {"min_size": draw.randint(2, 5)}]
        ways += [{"min_size": 3, "max_size": draw.randint(3, 4)}, {"sizes": [3] * m}]
    sizes = dict(draw.choice(ways))
    if draw.random() < 0.12:
        sizes["leave_out"] = draw.choice(["any", "outliers"])
    if "shares" not in sizes and draw.random() < 0.2:
        sizes["optional"] = draw.choice([True, [draw.random() < 0.5 for _ in groups]])
    if "shares" not in sizes and sizes.get("groups") == groups and draw.random() < 0.15:
        sizes["copies"] = bound(1, 2)
    is_plain = set(sizes) <= {"groups", "min_size", "max_size", "optional", "copies"}
    if is_plain and sizes.get("groups") == groups and draw.random() < 0.25:
        columns = {key: own if isinstance(own, list) else [own] * m for key, own in sizes.items()}
        return {"groups": {"name": columns.pop("groups"), **columns}}
    return sizes


def _rule(draw, kind, groups, can_pool):
    labels = [draw.choice("KL") for _ in groups]
    pooled = {"across": labels} if can_pool and draw.random() < 0.35 else {}
    side = draw.choice(["at_least", "at_most"])
    each = can_pool and not pooled and draw.random() < 0.3
    count = [draw.randint(0, 3) for _ in groups] if each else draw.randint(1, 2)
    by, keywords = {
        "Together": ("twin", {}),
        "Apart": (draw.choice(["foe", "rival"]), pooled),
        "Pin": ("fixed", {}),
        "Forbid": ("barred", {}),
        "Within": ("site", {}),
        "Capacity": (labels, {side: draw.randint(2, 5)}),
        "Stay": ("earlier", {"moves": draw.choice([0, 1, None])}),
        "Request": ("friend", {}),
        "Prefer": (draw.choice(["first", ["first", "second"]]), {}),
        "Rate": (groups, {"at_least": draw.choice([3, 5])}),
        "Overlap": ("free", {"at_least": draw.randint(1, 2)}),
        "Quota": ("role", {side: count, **pooled}),
        "NotAlone": ("role", {}),
        "Spread": ("role", pooled),
        "Avoid": ("before", {}),
        "Total": ("score", draw.choice([{side: draw.randint(5, 14)}, {}]) | pooled),
    }[kind]
    return getattr(mdgp, kind)(by, **keywords, hard=True)


def hard_case(seed):
    """A table, its size keywords and its rules. Each kind of rule leads in turn, and then none."""
    draw = random.Random(seed)
    groups = GROUPS[: draw.randint(2, 4)]
    kinds = KINDS[seed % (len(KINDS) + 2) :][:1]
    if kinds:
        kinds += draw.sample(KINDS, draw.choice([0, 0, 1, 2]))
    kinds = [kind for k, kind in enumerate(kinds) if kind not in kinds[:k]]
    needs_names = bool(_NAMING & set(kinds)) or "Capacity" in kinds
    sizes = _sizes(draw, groups, needs_names, bool({"Prefer", "Rate"} & set(kinds)))
    rules = [_rule(draw, kind, groups, can_pool="groups" in sizes) for kind in kinds]
    if "Apart" in kinds and draw.random() < 0.4:
        rules.append(mdgp.Apart("before"))
    return _table(draw, draw.randint(5, 9), groups), sizes, rules
