"""What is to be grouped, into which sizes, and for which objective."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from mdgp._arrays import Floats
from mdgp._checks import from_to, one_of
from mdgp._errors import InputError
from mdgp._job_options import USUAL_OBJECTIVE
from mdgp._problem.aims import BY_SUMS, Aims
from mdgp._problem.build import build_spec
from mdgp._problem.distances import checked_matrix
from mdgp._problem.encoding import of_points
from mdgp._problem.features import METRICS, checked_features, feature_name, for_metric
from mdgp._problem.route import options_of, reading_of, spec_of
from mdgp._problem.sparse import SparseRows, is_sparse
from mdgp._problem.sparse_features import checked_sparse_features, of_sparse_points
from mdgp._problem.spec import Spec
from mdgp._rules.roster import Roster
from mdgp._rules.rule import Rule
from mdgp._size_keywords import SizeKeywords
from mdgp._tables.columns.column import Column, Numeric

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Problem:
    """Elements to split into groups. It is checked once, never changes, and can be pickled.

    Args:
        distances: A symmetric n × n matrix, or SciPy's condensed form. The diagonal is ignored.
            One of SciPy's sparse matrices stays sparse, and an absent entry is 0.
        objective: What to maximise: "diversity", "average-diversity" or "dispersion"; from
            features or a table, also "variance" or "kplus".
        rules: Such as `Apart` and `Request`; see the guide.
        strata: A label for each element. Groups are alike within each stratum too.
        groups: How many groups, or their names. Alone, it makes sizes as even as possible.
            "any" lets the search choose how many, for distances of both signs. A table has a row
            for each group: its name, any of `min_size`, `max_size`, `optional` and `copies`, and
            other columns for a rule's `across`.
        size: Instead of `groups`: as few groups as hold at most this many each.
        sizes: Instead of `groups`: the exact size of each group.
        shares: Instead of `groups`: sizes in this ratio, as nearly as the hard rules allow.
        min_size, max_size: With `groups`: bounds on the sizes, as a number or one for each group.
            Without: as many groups as hold `min_size` each, or else as few as hold `max_size`.
        optional: A group is either empty or within its bounds. One value, or one for each group.
        copies: How many times a named group may run. One number, or one for each group.
        leave_out: The sizes may add up to less than n, and the rest get the label −1. Those are
            the "outliers", or "any" whose absence makes the groups most alike.

    Raises:
        InputError: An argument is not usable.
        InfeasibleError: No grouping has such sizes, or the rules contradict each other.
    """

    __module__ = "mdgp"
    __slots__ = ("_spec",)
    _spec: Spec

    def __init__(
        self,
        distances: ArrayLike,
        *,
        objective: str = "diversity",
        rules: Iterable[Rule] = (),
        strata: Any = None,
        **sizes: Unpack[SizeKeywords],
    ) -> None:
        matrix, aims = checked_matrix(distances), Aims(objective, strata=strata)
        self.__setstate__(build_spec(matrix, aims, rules, sizes, Roster(len(matrix))))

    @classmethod
    def from_features(
        cls,
        features: ArrayLike,
        *,
        metric: str = "euclidean",
        objective: str = "diversity",
        rules: Iterable[Rule] = (),
        similar: Iterable[int] | None = None,
        strata: Any = None,
        moments: int = 2,
        covariances: bool = False,
        **sizes: Unpack[SizeKeywords],
    ) -> Problem:
        """A problem from one row of numbers for each element, used as given, without scaling.

        One of SciPy's sparse matrices stays sparse, unless `strata` or `covariances` is given.

        `metric` is "euclidean", "sqeuclidean", "manhattan" or "cosine". `similar` lists columns by
        their positions from 0; otherwise it and the keywords after it are as in `from_table`.
        """
        aims = Aims(objective, similar, strata, moments, covariances)
        points = (
            checked_sparse_features(features, aims)
            if is_sparse(features)
            else checked_features(features)
        )
        if one_of("metric", metric, METRICS) in ("manhattan", "cosine") and objective in BY_SUMS:
            raise InputError(
                f"{objective} is a sum of squares, so it cannot use {metric}; drop one"
            )
        table, columns = None, []
        if isinstance(points, SparseRows):
            elements, table = of_sparse_points(points, metric, aims), points
        else:
            elements = of_points(*for_metric(points, metric), aims)
            columns = [
                Column(feature_name(k), "number", "given", values=Numeric(values))
                for k, values in enumerate(points.T)
            ]
        spec = build_spec(elements, aims, rules, sizes, Roster(len(points)))
        alike = frozenset(feature_name(int(k)) for k in aims.similar)
        return cls._of(replace(spec, columns=columns, sparse_table=table, similar=alike))

    @classmethod
    def from_table(
        cls,
        table: Any,
        *,
        objective: str = USUAL_OBJECTIVE,
        rules: Iterable[Rule] = (),
        columns: Iterable[str] | None = None,
        ignore: Iterable[str] | None = None,
        categorical: Iterable[str] | None = None,
        weights: Mapping[str, float] | None = None,
        id: str | None = None,
        scale: bool = True,
        sheet: str | int | None = None,
        encoding: str | None = None,
        separator: str | None = None,
        header: int | None = None,
        decimal: str | None = None,
        dates: str | None = None,
        kinds: Mapping[str, str | Sequence[Any]] | None = None,
        skip: Iterable[int] | None = None,
        latest: str | None = None,
        corrections: Mapping[Any, int | str | None] | None = None,
        matrix: str | None = None,
        similar: Iterable[str] | None = None,
        strata: Any = None,
        moments: int = 2,
        covariances: bool = False,
        **sizes: Unpack[SizeKeywords],
    ) -> Problem:
        """A problem from a table. Columns are typed, scaled or left out, as `mdgp.inspect` shows.

        Args:
            table: A CSV, TSV, xlsx, xls or ods file; a pandas, Polars or Arrow table; a dict of
                columns; or a list of records.
            columns: Balance these and no others.
            ignore: Do not balance these.
            categorical: Take these as categories, even if they hold numbers.
            weights: How much a column counts; 1 by default.
            id: The column that names the rows, in rules and in messages.
            scale: False uses numbers as they are, not as z-scores.
            sheet: Its name, or its index from 0.
            encoding, separator: Of a text file; detected by default.
            header: In a file, its line from 1, or 0 for none. Then all rows below it count.
            decimal: "." or ",", where the cells leave it open.
            dates: "day-first" or "month-first", likewise.
            kinds: For a column, its kind in place of our guess: "number", "date", "ordinal",
                "category", "set", "people", "id" or "text"; or its levels, from the least.
            skip: These lines of a file, from 1, get no group; in memory, these rows, from 0.
            latest: Of rows with the same value in this column, only the last gets a group.
            corrections: For a name as written in a column of names, whom it means: a name, a line,
                or None for nobody. A key of (line, name) corrects it on that line only.
            matrix: "distance" or "similarity": the table is a square matrix or one triangle,
                labelled or not. The objective is then "diversity" by default; "kplus" and
                "variance" need features, and are refused.
            similar: In these columns a group's members are to be alike, while the others are mixed.
            strata: A column, or a label for each row. Groups are alike within each stratum too.
            moments: How many moments of each number "kplus" matches: 3 adds skew, and 4 kurtosis.
            covariances: True makes "kplus" match the correlations between numbers too.
        """
        options = options_of(locals())
        return cls._of(spec_of(reading_of(table, options), options))

    @classmethod
    def _of(cls, spec: Spec) -> Problem:
        problem = cls.__new__(cls)
        problem.__setstate__(spec)
        return problem

    @property
    def n(self) -> int:
        """The number of elements."""
        return self._spec.n

    @property
    def m(self) -> int:
        """The number of groups. With `groups="any"`, the most that there could be."""
        return len(self._spec.sizes.lower)

    @property
    def min_size(self) -> tuple[int, ...]:
        return self._spec.sizes.lower

    @property
    def max_size(self) -> tuple[int, ...]:
        return self._spec.sizes.upper

    @property
    def group_names(self) -> tuple[str, ...]:
        """The names given as `groups`, or else "1", "2", and so on.

        Where the seed draws which of `Stay`'s earlier groups close, a result may have others.
        """
        return self._spec.sizes.titles

    @property
    def objective(self) -> str:
        return self._spec.objective

    @property
    def name(self) -> str | None:
        """The name of the instance or file that the problem came from."""
        return self._spec.name

    @property
    def distances(self) -> Floats:
        """The n × n matrix, read-only. Where the search needs none, it is built on each call."""
        matrix = self._spec.full_matrix().view()
        matrix.flags.writeable = False
        return matrix

    def __getstate__(self) -> Spec:
        return self._spec

    def __setstate__(self, spec: Spec) -> None:
        if spec.matrix is not None:
            spec.matrix.flags.writeable = False
        object.__setattr__(self, "_spec", spec)

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"a Problem never changes; build a new one with another {name}")

    def __repr__(self) -> str:
        sizes = from_to(min(self.min_size), max(self.max_size))
        title = f" {self.name!r}" if self.name else ""
        count = "any number of" if self._spec.sizes.is_open else self.m
        rows = f"{self.n} {self._spec.noun}s"
        return f"<Problem{title}: {rows}, {count} groups of {sizes}, {self.objective}>"
