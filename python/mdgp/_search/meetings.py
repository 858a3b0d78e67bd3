"""Who meets whom over several rounds, and who sits out."""

from collections.abc import Sequence

import numpy as np

from mdgp import _core
from mdgp._arrays import LEFT_OUT, Labels
from mdgp._checks import counted, from_to
from mdgp._rules.seating import Seating
from mdgp._rules.sets import Sets
from mdgp._rules.tallies import clause_of_sets
from mdgp._rules.term import Clause


def _groups_as_sets(rounds: Labels) -> Sets:
    """A set for each group of each round."""
    numbers, elements = np.nonzero(rounds != LEFT_OUT)
    codes = numbers * (rounds.max() + 1) + rounds[numbers, elements]
    return Sets(elements.astype(np.int32), codes.astype(np.int32), [])


def sittings_of(rounds: Labels, benches: Sequence[int]) -> Labels:
    found: Labels = np.isin(rounds, benches).sum(axis=0)
    return found


def clauses_against(
    others: Labels,
    seating: Seating,
    benches: Sequence[int],
    sittings: Labels,
    repeats_tier: str = "repeats",
) -> list[Clause]:
    """What one round costs, given a row of labels for each other.

    Those in `benches` sit this round out, and `sittings` is how often each does so in the others.
    """
    clauses = [clause_of_sets("apart", repeats_tier, _groups_as_sets(others), seating)]
    if benches:
        elements = np.repeat(np.flatnonzero(sittings), len(benches))
        marks = np.tile(benches, len(elements) // len(benches))
        clauses.append(Clause("placement", "sitting_out", elements, marks, sittings[elements]))
    return clauses


def pairs_meeting_again(rounds: Sequence[Labels]) -> int:
    """How many pairs share a group in more than one round."""
    return _core.pairs_meeting_again(np.array(rounds, np.int32), len(rounds[0]))


def notes_on_meetings(rounds: Labels, seating: Seating) -> list[list[str]]:
    """For each round, its pairs that have met before.

    Those who are kept together by a rule do not count.
    """
    counts, again = _core.count_repeats(rounds.astype(np.int32), seating.unit)
    notes: list[list[str]] = [[] for _ in counts]
    for r, meets_again in enumerate(again.reshape(rounds.shape)):
        if counts[r]:
            names = seating.roster.names(meets_again.nonzero()[0])
            notes[r].append(f"in round {r + 1}, pairs that meet again ({names}): {counts[r]}")
    return notes


def notes_on_turns(sittings: Labels, any_left_out: bool, rounds: int) -> list[str]:
    if not (any_left_out or sittings.any()):
        return []
    how = "is left out" if any_left_out else "is alone"
    times = from_to(sittings.min(), sittings.max())
    return [f"each {how} in {times} of the {counted(rounds, 'round')}"]
