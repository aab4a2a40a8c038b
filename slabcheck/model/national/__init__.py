"""One table for each code: its partial factors and nationally determined parameters.

A table is a dataclass whose fields are made by `parameter`. A code's options inherit from it, so
every value in it is a key under `[options]`, and holds in every check to that code.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from slabcheck.model.loads import Combination
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import OWN_VALUE, Sheet
from slabcheck.sheet.term import Term
from slabcheck.sheet.units import Dimension


class Parameter(NamedTuple):
    symbol: str
    title: Phrase
    clause: str
    usual: float
    limits: tuple[float, float]
    """Of what an engineer may give in its place."""
    annexes: Mapping[str, float]
    dimension: Dimension
    """A stress is in MPa and a length in mm, whatever the file's units."""


def parameter(
    symbol: str,
    title: str,
    clause: str,
    usual: float,
    limits: tuple[float, float],
    dimension: Dimension = Dimension.NONE,
    **annexes: float,
) -> Any:
    """A row of a table. The field itself holds the engineer's own value, if there is one."""
    row = Parameter(symbol, Phrase(title), clause, usual, limits, annexes, dimension)
    return field(default=None, metadata={"parameter": row})


@dataclass(frozen=True)
class NationalValues:
    """Every table has `dead_factor` and `live_factor`, and one with annexes has `annex`."""

    def parameter(self, name: str) -> Parameter:
        row: Parameter = self.__dataclass_fields__[name].metadata["parameter"]
        return row

    def value(self, name: str) -> float:
        return self._sourced(name)[0]

    def given(self, sheet: Sheet, name: str) -> Term:
        row, (value, source) = self.parameter(name), self._sourced(name)
        return sheet.given(row.symbol, value, row.dimension, row.title.template, source)

    @property
    def combinations(self) -> tuple[Combination, ...]:
        """The full load, and each part at its least, for moments that oppose one another."""
        dead, live = self.value("dead_factor"), self.value("live_factor")
        every = Combination(dead, live), Combination(dead, 0.0), Combination(1.0, live)
        return tuple(dict.fromkeys(every))

    def _sourced(self, name: str) -> tuple[float, str]:
        row, annex = self.parameter(name), getattr(self, "annex", "")
        if (own := getattr(self, name)) is not None:
            return own, OWN_VALUE
        if annex in row.annexes:
            return row.annexes[annex], f"{row.clause}; {annex.upper()} annex"
        return row.usual, row.clause
