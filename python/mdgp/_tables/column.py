"""A typed column: what problems are encoded from, and what reports describe."""

from dataclasses import dataclass

from mdgp._arrays import Codes, Floats


@dataclass(frozen=True, eq=False)
class Numeric:
    name: str
    values: Floats  # NaN where missing
    is_date: bool = False


@dataclass(frozen=True, eq=False)
class Category:
    name: str
    levels: list[str]
    codes: Codes  # −1 where missing


Column = Numeric | Category
