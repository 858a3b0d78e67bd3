"""A table, with the settings and the groups that the user has so far."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

import mdgp
from mdgp._arrays import LEFT_OUT, Labels, Mask, groups_of
from mdgp._errors import InputError
from mdgp._job.job import Job
from mdgp._job.lines import references
from mdgp._job.stored import StoredRule, is_complete, keywords_in, rules_in_force
from mdgp._options import RULE_TITLES
from mdgp._problem.variants import with_drawn_teams, with_teams_named
from mdgp._rules.group_names import Exactly
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._search.absences import who_is_present
from mdgp._settings.format import Settings, blank
from mdgp._tables.grid.files import LoadedFile
from mdgp._tables.reading import Reading

UNPLACED = -2  # the label of a row that came after the groups were made

Grouping = dict[str, Any]


class _Locks(mdgp.Pin):
    """The page has no rule for these, so messages must not speak of one."""

    _TO_GIVE_UP = "take the locks off"

    def __str__(self) -> str:
        return "the locks"

    def __repr__(self) -> str:
        return repr(mdgp.Pin({}))


def _only(fields: dict[str, Any], *names: str) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if name in names}


def for_reading(settings: Settings) -> Settings:
    """The part that bears on how the table is read. A fault in the rest must not hide the table."""
    own = _only(settings, "reading", "corrections", "absent")
    own["aims"] = _only(settings["aims"], "similar", "strata")
    own["rules"] = [rule for rule in rules_in_force(settings) if "by" in rule]
    if isinstance(settings["sizes"].get("groups"), list | dict):
        own["sizes"] = _only(settings["sizes"], "groups")
    return blank() | own


@dataclass(frozen=True, eq=False)
class Draft:
    file: LoadedFile
    settings: Settings

    def with_groups_of(self, settings: Settings) -> "Draft":
        """For settings that pose the same problem. What has been built from these is kept."""
        draft = Draft(self.file, settings)
        vars(draft).update(_only(vars(self), "reading", "_roster", "elements", "_posed"))
        return draft

    @cached_property
    def job(self) -> Job:
        return Job(**keywords_in(self.settings))

    @property
    def rules(self) -> list[StoredRule]:
        """One for each of the job's rules."""
        return rules_in_force(self.settings)

    @cached_property
    def reading(self) -> Reading:
        return Job(**keywords_in(for_reading(self.settings))).inspect(self.file)

    @cached_property
    def _roster(self) -> Roster:
        return Roster(self.reading.rows, self.reading)

    @cached_property
    def elements(self) -> dict[int, int]:
        """By their lines."""
        return {line: u for u, line in enumerate(self.reading.lines)}

    @cached_property
    def _posed(self) -> mdgp.Problem:
        return self.job.problem(self.file)

    @cached_property
    def problem(self) -> mdgp.Problem:
        """Where lots decide which earlier groups close, it has those of the groups so far."""
        if not self.settings["groupings"]:
            return self._posed
        names = [group["name"] for group in self.settings["groupings"][0]["groups"]]
        return mdgp.Problem._of(with_teams_named(self._posed._spec, names))

    def drawn(self, seed: int) -> "Draft":
        """In it the seed has drawn which earlier groups close, whatever the groups so far are."""
        draft = self.with_groups_of(self.settings)
        vars(draft)["problem"] = mdgp.Problem._of(with_drawn_teams(self._posed._spec, seed))
        return draft

    @property
    def is_open(self) -> bool:
        """Whether the search chooses the number of groups."""
        return self.problem._spec.sizes.is_open

    def problem_with(self, more: list[Rule]) -> mdgp.Problem:
        posed = self.job.replace(rules=[*self.job.rules, *more]).problem(self.file)
        return mdgp.Problem._of(with_teams_named(posed._spec, self.problem.group_names))

    def locks_in(self, grouping: Grouping | None) -> list[Rule]:
        """The rule that holds them, if there are any."""
        pins = self.pins(grouping) if grouping else {}
        if not pins:
            return []
        if self.is_open:
            raise InputError(
                "locks cannot hold while the search chooses the number of groups; "
                "unlock all, or give a number of groups"
            )
        elements = list(references(self.reading).values())
        return [_Locks({elements[u]: groups for u, groups in pins.items()})]

    def title_of(self, rule: dict[str, Any]) -> str:
        """For one about rows that were picked."""
        names = self._roster.names(np.array(self.elements_on(rule["lines"]), int), 4)
        return RULE_TITLES[rule["kind"]] + f": {names}" * bool(names)

    def doubts(self) -> list[str]:
        """What the settings ask for, but cannot have."""
        idle = [
            self.title_of(rule) if "lines" in rule else RULE_TITLES[rule["kind"]]
            for rule in self.settings["rules"]
            if (
                len(self.elements_on(rule["lines"])) < 2
                if "lines" in rule
                else not is_complete(rule)
            )
        ]
        gone = [
            group["name"]
            for each in self.settings["groupings"]
            for group, name in zip(each["groups"], self.names_for(each), strict=True)
            if name is None and (group["locked"] or set(group["members"]) & set(each["locked"]))
        ]
        return [
            f"the rule “{title}” does nothing, since it lacks a column or a second row"
            for title in idle
        ] + [
            f"the locks in group {name} will not hold, since there are fewer groups now"
            for name in dict.fromkeys(gone)
        ]

    def elements_on(self, lines: list[int]) -> list[int]:
        return [self.elements[line] for line in lines if line in self.elements]

    def names_for(self, grouping: Grouping) -> list[str | None]:
        """What each of its groups is called now. They may have been renamed, or become fewer."""
        old, new = [group["name"] for group in grouping["groups"]], self.problem.group_names
        known = set(new)
        unused = iter(sorted(known - set(old), key=new.index))
        return [name if name in known else next(unused, None) for name in old]

    def pins(self, grouping: Grouping) -> dict[int, Any]:
        """Nobody leaves a locked group, and nobody joins it."""
        groups = list(zip(grouping["groups"], self.names_for(grouping), strict=True))
        closed, locked = (
            {name for group, name in groups if group["locked"]} - {None},
            set(grouping["locked"]),
        )
        others = tuple(Exactly(name) for name in self.problem.group_names if name not in closed)
        pins: dict[int, Any] = dict.fromkeys(range(self.reading.rows), others) if closed else {}
        for group, name in groups:
            own = [line for line in group["members"] if group["locked"] or line in locked]
            if name:
                pins |= dict.fromkeys(self.elements_on(own), Exactly(name))
        return pins

    @cached_property
    def _attendance(self) -> Mask:
        return who_is_present(self.job.absent, self.job.rounds, self._roster)

    def attending(self, k: int) -> Mask:
        """Who is in the kth grouping. There may be more of those than rounds are wanted now."""
        if k < len(self._attendance):
            own: Mask = self._attendance[k]
            return own
        return np.ones(self.reading.rows, bool)

    def labels(self, grouping: Grouping, k: int) -> Labels:
        """For it as the kth grouping, by its own order of groups."""
        labels = np.full(self.reading.rows, UNPLACED)
        if "leave_out" in self.settings["sizes"]:
            labels[self.elements_on(grouping["spares"])] = LEFT_OUT
        for g, group in enumerate(grouping["groups"]):
            labels[self.elements_on(group["members"])] = g
        labels[~self.attending(k)] = LEFT_OUT
        return labels

    def named_labels(self, grouping: Grouping, k: int) -> list[str]:
        """Blank for those who have no group, or one that is gone."""
        names = [name or "" for name in self.names_for(grouping)] + ["", ""]
        return [names[g] for g in self.labels(grouping, k).tolist()]

    def fits(self, grouping: Grouping, k: int) -> bool:
        """Whether it has the problem's groups, and all rows that attend."""
        names, wanted = set(self.names_for(grouping)), set(self.problem.group_names)
        has_groups = names <= wanted if self.is_open else names == wanted
        return has_groups and UNPLACED not in self.labels(grouping, k)

    def all_fit(self, groupings: list[Grouping]) -> bool:
        return all(self.fits(each, k) for k, each in enumerate(groupings))

    def grouping_of(self, result: mdgp.Result, before: Grouping | None) -> Grouping:
        """With the locks of the one before, as far as their groups are still there."""
        lines, names = np.array(self.reading.lines), self.names_for(before) if before else []
        kept = [
            (group, name)
            for group, name in zip(before["groups"] if before else [], names, strict=True)
            if name
        ]
        closed, held = (
            {name for group, name in kept if group["locked"]},
            {line for group, _ in kept for line in group["members"]},
        )
        is_spare = result.labels == LEFT_OUT
        if result._attendance:
            is_spare &= result._attendance.present
        members = groups_of(result.labels, len(result.group_names))
        return {
            "groups": [
                {"name": name, "members": lines[own].tolist(), "locked": name in closed}
                for name, own in zip(result.group_names, members, strict=True)
            ],
            "spares": lines[is_spare].tolist(),
            "locked": [line for line in (before["locked"] if before else []) if line in held],
        }
