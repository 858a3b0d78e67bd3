"""Labels that users bring."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mdgp._arrays import LEFT_OUT, Labelled, Labels, renamed, sizes_of
from mdgp._cells import ABSENT
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._problem.spec import Spec

_NO_GROUP = {"", "-1", "-1.0", "None", *ABSENT}


def _one_each(name: str, labels: Labelled | ArrayLike, spec: Spec) -> NDArray[np.generic]:
    if isinstance(labels, Labelled):
        labels = labels.labels
    try:
        array = np.asarray(labels)
    except ValueError:
        array = np.asarray(labels, dtype=object)
    if array.shape != (spec.n,):
        raise InputError(
            f"{name} has shape {array.shape}; give one label for each of the {spec.n} {spec.noun}s"
        )
    if array.dtype.kind in "fO" and not spec.leaves_out:
        for u, label in enumerate(array.tolist()):
            if label is None or str(label) in ABSENT:
                raise InputError(f"{name}[{u}] is {shown(label)}; give every {spec.noun} a group")
    return array.astype(str) if array.dtype.kind == "O" else array


def _marks_absence(found: list[Any], labels: Labelled | ArrayLike, spec: Spec) -> bool:
    """Whether −1 is a row that misses a round, rather than a name, as in two groups −1 and 1."""
    if isinstance(labels, Labelled):
        return True
    m = len(spec.sizes.lower)
    are_ours = all(type(label) is int and LEFT_OUT <= label < m for label in found)
    may_be_all_groups = len(found) == m and not spec.sizes.least_if_run
    return are_ours and not may_be_all_groups and not spec.sizes.is_open


def groups_in(name: str, labels: Labelled | ArrayLike, spec: Spec) -> tuple[Labels, list[Any]]:
    """The labels that occur, in order, and the place of each element's among them."""
    found, inverse = np.unique(_one_each(name, labels, spec), return_inverse=True)
    blank = _NO_GROUP - set(spec.sizes.titles) if spec.leaves_out else set()
    if name == "labels" and _marks_absence(found.tolist(), labels, spec):
        blank.add(str(LEFT_OUT))
    is_group = np.array([str(label) not in blank for label in found.tolist()])
    if not is_group.any():
        raise InputError(f"{name} gives no {spec.noun} a group; give some one")
    return np.where(is_group, np.cumsum(is_group) - 1, LEFT_OUT)[inverse], found[is_group].tolist()


def any_labels(labels: Labelled | ArrayLike, spec: Spec) -> Labels:
    """Labels of any kind, numbered from 0."""
    return groups_in("labels", labels, spec)[0]


def named_labels(labels: Labelled | ArrayLike, spec: Spec) -> tuple[Labels, list[str]]:
    """Labels of any kind as numbers, and the groups' names: the problem's, if the labels are."""
    (numbers, found), names = groups_in("labels", labels, spec), list(spec.sizes.titles)
    are_numbers = all(type(label) is int and 0 <= label < len(names) for label in found)
    if spec.sizes.is_open:  # Only the groups that have members exist.
        return numbers, [names[label] if are_numbers else str(label) for label in found]
    if are_numbers:
        return renamed(numbers, np.array(found)), names
    own, known = list(map(str, found)), {name: g for g, name in enumerate(names)}
    if all(name in known for name in own):
        return renamed(numbers, np.array([known[name] for name in own])), names
    return numbers, own


def feasible_labels(name: str, labels: Labelled | ArrayLike, spec: Spec) -> Labels:
    """Group numbers or names that meet the problem's sizes, as numbers."""
    (numbers, found), bounds = groups_in(name, labels, spec), spec.sizes
    known: dict[object, int] = {g: g for g in range(len(bounds.lower))}
    known.update({title: g for g, title in enumerate(bounds.titles)})
    if bounds.is_open:  # Its groups have no names of their own.
        known = {label: g for g, label in enumerate(found)}
    for label in (label for label in found if label not in known):
        raise InputError(
            f"{name} holds the label {shown(label)}; "
            f"use group numbers from 0 to {len(bounds.lower) - 1}"
        )
    numbers = renamed(numbers, np.array([known[label] for label in found]))
    sizes = sizes_of(numbers, len(bounds.lower))
    for g in np.flatnonzero(bounds.misfits(sizes)):
        least = max(bounds.lower[g], bounds.least_if_run[g] if bounds.least_if_run else 0)
        raise InputError(
            f"{name} puts {sizes[g]} {spec.noun}s in group {g}, which takes {least} "
            f"to {bounds.upper[g]}; give labels that meet the sizes"
        )
    return numbers
