"""What is to be grouped, into which sizes, and for which objective."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from mdgp import _core
from mdgp._checks import one_of
from mdgp._distances import METRICS, Floats, checked_features, checked_matrix, for_metric
from mdgp._machine import require_room_for_matrix
from mdgp._sizes import SizeKeywords, Sizes, resolve_sizes

if TYPE_CHECKING:
    from typing_extensions import Unpack

OBJECTIVES = ("diversity",)


@dataclass(frozen=True)
class Spec:
    """A problem's checked parts, for the package's own use."""

    matrix: Floats
    sizes: Sizes
    objective: str = "diversity"
    name: str | None = None

    def __post_init__(self) -> None:
        one_of("objective", self.objective, OBJECTIVES)


class Problem:
    """Elements to split into groups. It is checked once, never changes, and can be pickled.

    Args:
        distances: A symmetric n × n matrix, or SciPy's condensed form. The diagonal is ignored.
        objective: What to maximise.
        groups: How many groups, or their names. Alone, it makes sizes as even as possible.
        size: Instead of `groups`: as few groups as hold at most this many each.
        sizes: Instead of `groups`: the exact size of each group.
        min_size, max_size: With `groups`: bounds on the sizes, as a number or one for each group.

    Raises:
        InputError: An argument is not usable.
        InfeasibleError: No grouping has such sizes.
    """

    __module__ = "mdgp"
    __slots__ = ("_spec",)
    _spec: Spec

    def __init__(
        self, distances: ArrayLike, *, objective: str = "diversity", **sizes: Unpack[SizeKeywords]
    ) -> None:
        matrix = checked_matrix(distances)
        self.__setstate__(Spec(matrix, resolve_sizes(len(matrix), sizes), objective))

    @classmethod
    def from_features(
        cls,
        features: ArrayLike,
        *,
        metric: str = "euclidean",
        objective: str = "diversity",
        **sizes: Unpack[SizeKeywords],
    ) -> Problem:
        """A problem from one row of numbers for each element, used as given, without scaling.

        `metric` is "euclidean", "sqeuclidean", "manhattan" or "cosine".
        """
        points = checked_features(features)
        bounds = resolve_sizes(len(points), sizes)
        points, core_metric = for_metric(points, one_of("metric", metric, METRICS))
        require_room_for_matrix(len(points), "use fewer rows")
        return cls._of(Spec(_core.pairwise_distances(points, core_metric), bounds, objective))

    @classmethod
    def _of(cls, spec: Spec) -> Problem:
        problem = cls.__new__(cls)
        problem.__setstate__(spec)
        return problem

    @property
    def n(self) -> int:
        """The number of elements."""
        return len(self._spec.matrix)

    @property
    def m(self) -> int:
        """The number of groups."""
        return len(self._spec.sizes.lower)

    @property
    def min_size(self) -> tuple[int, ...]:
        return self._spec.sizes.lower

    @property
    def max_size(self) -> tuple[int, ...]:
        return self._spec.sizes.upper

    @property
    def group_names(self) -> tuple[str, ...]:
        """The names given as `groups`, or else "1", "2", and so on."""
        return self._spec.sizes.names or tuple(str(g + 1) for g in range(self.m))

    @property
    def objective(self) -> str:
        return self._spec.objective

    @property
    def name(self) -> str | None:
        """The name of the instance or file that the problem came from."""
        return self._spec.name

    @property
    def distances(self) -> Floats:
        """The n × n matrix, read-only."""
        return self._spec.matrix.view()

    def __getstate__(self) -> Spec:
        return self._spec

    def __setstate__(self, spec: Spec) -> None:
        spec.matrix.flags.writeable = False
        object.__setattr__(self, "_spec", spec)

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"a Problem never changes; build a new one with another {name}")

    def __repr__(self) -> str:
        least, most = min(self.min_size), max(self.max_size)
        sizes = f"{least}" if least == most else f"{least} to {most}"
        title = f" {self.name!r}" if self.name else ""
        return f"<Problem{title}: {self.n} elements, {self.m} groups of {sizes}, {self.objective}>"
