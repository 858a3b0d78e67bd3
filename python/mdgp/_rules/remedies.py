"""The remedies for sizes and rules that cannot be met. Each is tried before it is offered.

To try one is to build the changed rulebook, and to find a grouping that meets it by a short search.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from mdgp._arrays import LEFT_OUT, Labels
from mdgp._changes import Change, Refusal, Remedy
from mdgp._errors import InfeasibleError, InputError
from mdgp._rules.audit import audit
from mdgp._rules.probe import nearest_grouping
from mdgp._rules.remedy_words import in_words
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._rules.rulebook import Rulebook
from mdgp._rules.seating import Placed
from mdgp._rules.task import Task
from mdgp._size_keywords import SizeKeywords
from mdgp._sizes import Sizes, plain_sizes

_MOST_OFFERED = 3  # A longer list is not read.
_MOST_STEPS = 5  # A change may only bring the next refusal, such as another section's.
# A trial takes time in proportion to the rows, so long tables get few.
_ROWS_IN_ALL_TRIALS, _FEWEST_TRIALS, _MOST_TRIALS = 500_000, 4, 40
# A search that fails spends all its work, while one that succeeds ends early.
_FAILURES_IF_SHORT, _FAILURES_IF_LONG, _MOST_ROWS_IF_SHORT = 3, 1, 2000


def _can_fail(book: Rulebook) -> bool:
    """Otherwise there are only sizes, and the rulebook has checked those."""
    return any(term.bends_sizes for term in book.terms)


def changes_for(book: Rulebook, labels: Labels, to_wishes: bool = False) -> list[Change]:
    """Those under which this grouping would do. A rule with no bound to ease becomes a wish."""
    sizes, placed = book.seating.sizes, Placed(labels, book.seating.sizes.titles)
    is_over = placed.sizes > sizes.upper
    is_under = sizes.misfits(placed.sizes) & ~is_over
    changes = []
    if is_over.any():
        changes.append(Change("max_size", int(placed.sizes[is_over].max())))
    if (is_under & (placed.sizes > 0)).any():
        changes.append(Change("min_size", int(placed.sizes[is_under & (placed.sizes > 0)].min())))
    if (is_under & (placed.sizes == 0)).any():
        changes.append(Change("optional", True))
    for outcome in audit(book, placed, hard_only=True):
        if not outcome.met:
            looser = [] if to_wishes else outcome.found.looser
            changes += looser or [Change.to_wish(outcome.term.rule)]
    return changes


def _merged(remedy: Remedy, more: Remedy) -> Remedy:
    return tuple({change.target: change for change in (*remedy, *more)}.values())


def _as_wishes(rules: Iterable[Rule]) -> Remedy:
    return _merged((), tuple(Change.to_wish(rule) for rule in rules if rule.hard))


class _Trials:
    """Tries remedies, until its share of work is spent."""

    def __init__(self, task: Task) -> None:
        n = task.roster.n
        self._task = task
        self._trials_left = min(_MOST_TRIALS, max(_FEWEST_TRIALS, _ROWS_IN_ALL_TRIALS // n))
        self._failures_left = _FAILURES_IF_SHORT if n <= _MOST_ROWS_IF_SHORT else _FAILURES_IF_LONG
        self.fault: InputError | None = None  # of the last trial

    @property
    def is_spent(self) -> bool:
        return self._trials_left <= 0 or self._failures_left <= 0

    def next_steps(self, remedy: Remedy) -> list[Remedy] | None:
        """None if it works. Otherwise, what might be added to it."""
        self._trials_left -= 1
        self.fault = None
        changed = self._task.changed(remedy)
        try:
            book = changed.rulebook(may_probe=False)
        except Refusal as refusal:
            return self._steps(changed, [[change] for change in refusal.changes])
        except InputError as fault:
            self.fault = fault
            return []
        if not _can_fail(book):
            return None
        nearest = nearest_grouping(book)
        changes = changes_for(book, nearest)
        # To leave everyone out breaks no rule, but is no grouping.
        if not changes and nearest.max() != LEFT_OUT:
            return None
        self._failures_left -= 1
        return self._steps(changed, [changes])

    def _steps(self, changed: Task, suggestions: list[list[Change]]) -> list[Remedy]:
        """They speak of the changed task's rules, and the steps of the user's own."""
        own = dict(zip(map(id, changed.rules), self._task.rules, strict=True))
        return [
            tuple(replace(change, rule=own.get(id(change.rule))) for change in step)
            for step in (changed.fitted(*changes) for changes in suggestions)
            if step
        ]

    def refined(self, remedy: Remedy) -> Remedy | None:
        """It changes the same keywords, perhaps further."""
        targets = {change.target for change in remedy}
        for _ in range(_MOST_STEPS):
            if self.is_spent:
                break
            if (steps := self.next_steps(remedy)) is None:
                return remedy
            further = [step for step in steps if {change.target for change in step} <= targets]
            if not further:
                break
            remedy = _merged(remedy, further[0])
        return None

    def completed(self, remedy: Remedy) -> Remedy | None:
        """With what each refusal suggests first, until none is left."""
        for _ in range(_MOST_STEPS):
            if (steps := self.next_steps(remedy)) is None:
                return remedy
            if not steps:
                break
            remedy = _merged(remedy, steps[0])
        return None

    def shrunk(self, remedy: Remedy) -> Remedy:
        """Without the wishes that it can do without, the last first."""
        for spare in [change for change in reversed(remedy) if change.keyword == "hard"]:
            rest = tuple(change for change in remedy if change is not spare)
            if rest and not self.is_spent and self.next_steps(rest) is None:
                remedy = rest
        return remedy


def _small_remedies(task: Task, guesses: Sequence[Remedy]) -> list[Remedy]:
    """The guesses that work. If no rule is among them, one that can be a wish is looked for."""
    trials = _Trials(task)
    found: list[Remedy] = []
    for guess in guesses:
        if len(found) < _MOST_OFFERED and (remedy := trials.refined(guess)):
            found.append(remedy)
    tried = {guess[0].target for guess in guesses if len(guess) == 1}
    for wish in _as_wishes(task.rules):
        has_wish = any(remedy[0].keyword == "hard" for remedy in found)
        if has_wish or len(found) == _MOST_OFFERED:
            break
        if wish.target not in tried and (remedy := trials.refined((wish,))):
            found.append(remedy)
    return found


def _large_remedy(task: Task, guesses: Sequence[Remedy]) -> str:
    """With no hard rule and no bounds there is always a grouping, so it starts from there."""
    blamed = [change.rule for guess in guesses for change in guess if change.rule is not None]
    wishes = _as_wishes([*blamed, *task.rules])
    # Sections are given up last, since the sizes and the groups' names depend on them.
    in_sections = tuple(wish for wish in wishes if not wish.rule._MAKES_SECTIONS)
    trials, faults = _Trials(task), []
    for kept in [in_sections, wishes] if len(in_sections) < len(wishes) else [wishes]:
        for sizes in (), task.without_bounds():
            if remedy := trials.completed((*sizes, *kept)):
                return in_words(_Trials(task).shrunk(remedy), task)
            faults += [trials.fault] if trials.fault else []
    # Some other mistake stands in the way of every trial, so that must be mended first.
    return f"and {faults[0]}" if faults else "give other sizes"


def advice(task: Task, guesses: Iterable[Remedy]) -> str:
    """The end of a message: each way out that was found to work."""
    distinct = {in_words(guess, task): guess for guess in guesses if guess}
    likely = list(distinct.values())
    found = dict.fromkeys(in_words(remedy, task) for remedy in _small_remedies(task, likely))
    return ", or ".join(found) or _large_remedy(task, likely)


def as_wishes_in_words(book: Rulebook, rules: Sequence[Rule] | None = None) -> str:
    """By default all hard rules. That needs no trial, and holds whoever is absent."""
    if rules is None:
        rules = [term.rule for term in book.terms if term.bends_sizes]
    task = Task(tuple(term.rule for term in book.terms), book.seating.roster, {})
    return in_words(_as_wishes(rules), task) or "give other sizes"


@contextmanager
def with_remedies(task: Task) -> Iterator[None]:
    """Turns a refusal of this task into the error that users see."""
    try:
        yield
    except Refusal as refusal:
        kind = InputError if isinstance(refusal, InputError) else InfeasibleError
        ways = advice(task, map(task.fitted, refusal.changes))
        raise kind(f"{refusal}{refusal.cause}; {ways}") from None


def sizes_without_rules(n: int, keywords: SizeKeywords) -> Sizes:
    task = Task.of((), Roster(n), keywords)
    with with_remedies(task):
        return plain_sizes(n, task.sizes)
