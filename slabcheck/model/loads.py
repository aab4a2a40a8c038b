"""What a slab delivers to a column, and how dead and live parts combine."""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.term import Array, Value

LARGEST_LIVE_FACTOR = 1.6
"""Of any code. It tells whether a live load can lift the slab off a column."""


class Combination(NamedTuple):
    dead: float
    live: float

    @property
    def name(self) -> str:
        return f"{self.dead:g}D + {self.live:g}L" if self.live else f"{self.dead:g}D"


class Actions(NamedTuple):
    """Forces at a connection: single numbers, or arrays with a number for each load case.

    Moments are right-handed with z up: positive `My` raises the stress on the east side,
    and positive `Mx` on the south side.
    """

    V: Value
    Mx: Value = 0.0
    My: Value = 0.0
    q: Value = 0.0
    """Area load on the slab round the column."""
    strip_x: Value = 0.0
    """Mean hogging moment per width in the support strip, carried by the bars along x."""
    strip_y: Value = 0.0


class LoadKind(NamedTuple):
    """What a code must know of a load case to choose its formulas."""

    has_moments: bool = False
    about_perimeter: bool = False
    seismic: bool = False
    has_strip_moments: bool = False
    uplift: bool = False
    """The slab does not press on the column. No code checks such a case."""
    unchecked: Phrase | None = None
    """Why the forces are not known. They are then zeros, and `uplift` is set too."""


@dataclass(frozen=True, eq=False)
class LoadCases:
    """Cases of one kind, as a table with a row for each field of `Actions`.

    Where `live` is set, `table` holds the dead part and each code applies its own factors.
    """

    names: tuple[str, ...]
    kind: LoadKind
    table: Array
    live: Array | None = None
    self_weight_area: float = 0.0
    """The area of slab whose own weight is still to be added to the dead part."""

    @classmethod
    def of(cls, kind: LoadKind, cases: dict[str, Actions]) -> "LoadCases":
        return cls(tuple(cases), kind, as_table(list(cases.values())))

    @classmethod
    def unknown(
        cls, names: tuple[str, ...], reason: Phrase, *, seismic: bool = False
    ) -> "LoadCases":
        kind = LoadKind(seismic=seismic, uplift=True, unchecked=reason)
        return cls(names, kind, np.zeros((len(Actions._fields), len(names))))

    def case(self, index: int) -> Actions:
        return Actions(*self.table[:, index].tolist())

    def with_self_weight(self, slab: float, heads: float) -> "LoadCases":
        """Add the slab's weight per area, and the whole weight of its capital and drop panel."""
        if not self.self_weight_area:
            return self
        weight = as_table([Actions(V=slab * self.self_weight_area + heads, q=slab)])
        return LoadCases(self.names, self.kind, self.table + weight, self.live)

    def factored(self, combinations: tuple[Combination, ...]) -> "LoadCases":
        if self.live is None:
            return self
        names = (
            f"{name}: {combination.name}" if name else combination.name
            for combination in combinations
            for name in self.names
        )
        parts = [c.dead * self.table + c.live * self.live for c in combinations]
        return LoadCases(tuple(names), self.kind, np.hstack(parts))

    @cached_property
    def _all_press(self) -> bool:
        return bool(np.count_nonzero(self.table[0] > 0) == self.table.shape[1])

    def with_uplift_apart(self) -> list["LoadCases"]:
        """Of design loads: those that press on the column, then any that do not."""
        if self._all_press:
            return [self]
        lifts = self.table[0] <= 0
        return [
            LoadCases(
                tuple(compress(self.names, own)), self.kind._replace(uplift=up), self.table[:, own]
            )
            for up, own in ((False, ~lifts), (True, lifts))
            if own.any()
        ]


def as_table(cases: list[Actions]) -> Array:
    return np.array(cases, dtype=float).T
