"""The report's opening: the outcome in a few sentences that need no training."""

import numpy as np

from mdgp._cells import key_of
from mdgp._checks import counted, from_to, listed
from mdgp._report.balance import Balance
from mdgp._report.figures import texts
from mdgp._report.findings import Findings
from mdgp._report.verdicts import AS_ASKED, BEST_POSSIBLE, EVEN, UNEVEN, is_gathered
from mdgp._tables.notes import shortened

_ALIKE_WITHIN = 0.5  # of a `similar` column's variance; with more left, members are partly alike
_ON_COLUMNS = {
    EVEN: "alike in {}",
    BEST_POSSIBLE: "about as alike as their sizes allow in {}",
    AS_ASKED: "unequal in {}, as asked",
}


def headline(report: Findings) -> str:
    sizes = report.running_sizes
    verb = "is" if sum(sizes) == 1 else "are"
    rest = f", and {len(report.left_out):,} {report.without_group}" * bool(len(report.left_out))
    return (
        f"{counted(sum(sizes), report.roster.noun)} {verb} in {counted(len(sizes), 'group')} of "
        f"{from_to(min(sizes), max(sizes))}{rest}"
    )


def _with_and(names: list[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if 1 < len(names) < 5 else listed(names, 3)


def _names(columns: list[Balance]) -> str:
    return _with_and([shortened(each.column.name) for each in columns])


def _on_empty_groups(report: Findings) -> str:
    names = list(map(shortened, report.empty_names))
    if not names:
        return ""
    subject = "Group" if len(names) == 1 else "Groups"
    return f"{subject} {_with_and(names)} did not run."


def _on_rules(report: Findings) -> str:
    count, unmet = len(report.rules), sum(not each.is_surely_met for each in report.rules)
    if unmet and all(each.met for each in report.rules):
        subject = "The rule" if count == 1 else f"{unmet} of the {count} rules"
        return f"{subject} {'is' if unmet == 1 else 'are'} not met while a name is unsettled."
    if count == 1:
        return f"The rule is {'not ' * unmet}met."
    if unmet:
        return f"{unmet} of the {count} rules {'is' if unmet == 1 else 'are'} not met."
    return f"{'Both' if count == 2 else f'All {count}'} rules are met." if count else ""


def _on_unsettled(report: Findings) -> list[str]:
    return [
        f"In {each.term.rule}, {each.unsettled.in_words(report.labels)}."
        for each in report.rules
        if each.is_in_doubt
    ]


def _range(subject: str, low: str, high: str) -> str:
    return (
        f"{subject} is {low} in each." if low == high else f"{subject} runs from {low} to {high}."
    )


def _because(columns: list[Balance], report: Findings) -> str:
    """Columns mostly share their reason, so it is given for the worst."""
    worst = max(columns, key=lambda each: each.imbalance / (each.by_chance or 1))
    judged = report.verdicts[worst.column.name]
    reason = judged.reason
    if len(columns) > 1:
        reason = reason.replace("it competes", f"{_names([worst])} competes")
    return f"probably because {reason}; {judged.remedy}"


def _on_mixed(report: Findings) -> list[str]:
    by_verdict: dict[str, list[Balance]] = {word: [] for word in (*_ON_COLUMNS, UNEVEN)}
    for each in report.columns:
        if not each.within:
            by_verdict[report.verdicts[each.column.name].word].append(each)
    found = [
        form.format(_names(by_verdict[word]))
        for word, form in _ON_COLUMNS.items()
        if by_verdict[word]
    ]
    if uneven := by_verdict[UNEVEN]:
        found.append(f"uneven in {_names(uneven)}, {_because(uneven, report)}")
    return [f"{'They' if k else 'The groups'} are {words}." for k, words in enumerate(found)]


def _on_averages(report: Findings) -> list[str]:
    # Where totals are asked for, those are given instead.
    added = {key_of(title.removeprefix("total ")) for title in report.totals}
    numbers = [
        each
        for each in report.columns
        if each.column.kind == "number" and not np.isnan(each.overall[0])
        if not each.within and key_of(each.column.name) not in added
    ]
    if not numbers:
        return []
    worst = max(numbers, key=lambda each: each.imbalance)
    low, high = (texts(worst, end.reduce(worst.figures))[0] for end in (np.fmin, np.fmax))
    return [_range(f"Their average {shortened(worst.column.name)}", low, high)]


def _on_similar(report: Findings) -> list[str]:
    alike, partly, mixed = [], [], []
    for each in report.columns:
        if each.within is None:
            continue
        if not is_gathered(each.within):
            mixed.append(each)
        elif each.within.found <= _ALIKE_WITHIN:
            alike.append(each)
        else:
            partly.append(each)
    found = []
    if alike:
        found.append(f"alike in {_names(alike)}")
    if partly:
        found.append(f"partly alike in {_names(partly)}")
    if mixed:
        found.append(f"not alike in {_names(mixed)}, {_because(mixed, report)}")
    return [f"Within each group, members are {words}." for words in found]


def _on_totals(report: Findings) -> list[str]:
    found = [
        each.found.totals[report.running] for each in report.rules if each.found.totals is not None
    ]
    return [
        _range(f"Their {shortened(title)}", f"{totals.min():,.10g}", f"{totals.max():,.10g}")
        for title, totals in zip(report.totals, found, strict=False)
    ]


def verdict(report: Findings) -> str:
    sentences = [_on_empty_groups(report), _on_rules(report), *_on_unsettled(report)]
    if len(report.running) > 1:
        for part in _on_mixed, _on_averages, _on_similar, _on_totals:
            sentences += part(report)
    if report.claim:
        sentences.append(f"{report.claim[:1].upper()}{report.claim[1:]}.")
    return " ".join(filter(None, sentences))
