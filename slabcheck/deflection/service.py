"""A slab in service as the code checks see it: one panel, or a floor of many bays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol

import numpy as np

from slabcheck.model.floor import Region
from slabcheck.model.slab import Criteria, Section
from slabcheck.plate import Array, Factored, Index, Load, Mesh, Shape


class Bay(NamedTuple):
    """An area with limits of its own. A cantilever's `span` is its projection."""

    area: Shape
    span: float
    cantilever: bool = False
    criteria: Criteria = Criteria()
    datum: Sequence[Region] = ()
    """The lines from which its deflection is measured, where its supports sag themselves."""


class Strips(Protocol):
    """How the slab divides, for bending along one axis, into the beams that the codes speak of.

    In each strip, the sagging part of a span and the hogging part over a support each take the
    stiffness that belongs to their greatest moment.
    """

    @property
    def averaged(self) -> bool:
        """Average the moments across each strip, as the peaks at columns call for."""

    def parts(self, x: Array, y: Array) -> tuple[Index, Index, Index]:
        """The numbers, from 0, of the strip, the span and the support that each point is in."""

    def skews(self, x: Array, y: Array) -> Array:
        """By how many radians, within an eighth of a turn, the spans there lie off the axes."""


class StraightStrips(NamedTuple):
    axis: int
    supports: Sequence[float]
    """Ascending places along the axis. A free end is not one: it would cut a cantilever in two."""
    borders: Sequence[float] = ()
    """Ascending places across the axis at which one strip ends and the next begins."""
    averaged: bool = False

    def parts(self, x: Array, y: Array) -> tuple[Index, Index, Index]:
        (along, across), supports = (y, x) if self.axis else (x, y), np.array(self.supports)
        middles = (supports[1:] + supports[:-1]) / 2
        return (
            np.searchsorted(self.borders, across),
            supports.searchsorted(along),
            middles.searchsorted(along),
        )

    def skews(self, x: Array, y: Array) -> Array:
        return np.zeros(len(x))


class Planks(NamedTuple):
    """The bottom layer, spanning alone and simply supported under the wet slab's weight."""

    axis: int
    span: float
    load: float


@dataclass(frozen=True, eq=False)
class ServiceModel:
    mesh: Mesh
    sections: Sequence[Section]
    zones: Sequence[tuple[Shape, int]]
    """Where a section other than the first holds. Later zones override earlier ones."""
    strips: tuple[Strips, Strips]
    self_weight: Sequence[Load]
    dead: Sequence[Load]
    """Without the self-weight."""
    live: Sequence[Load]
    quasi_permanent: float
    planks: Planks | None = None
    hot_spots: Sequence[Shape] = ()
    """Small areas where thin-plate moments grow without bound, and are not read."""
    inch_pound: bool = False
    """Use a code's inch-pound edition, where it has one."""
    twisted: bool = False
    """Twisting carries so much of the load that it must count in the stiffness."""
    progress: Callable[[], None] = field(default_factory=lambda: lambda: None)
    """Called after each pass of a cracked analysis."""

    def loads(self, *, self_weight: float = 1.0, dead: float = 1.0, live: float) -> list[Load]:
        """The three kinds of load, each with its factor."""
        return [
            Factored(self_weight, self.self_weight),
            Factored(dead, self.dead),
            Factored(live, self.live),
        ]

    def scaled(self, factor: float) -> "ServiceModel":
        planks = self.planks and self.planks._replace(load=factor * self.planks.load)
        self_weight, dead, live = (
            [Factored(factor, k)] for k in (self.self_weight, self.dead, self.live)
        )
        return replace(self, self_weight=self_weight, dead=dead, live=live, planks=planks)
