"""A rectangular slab panel. In plan x runs east and y north, from its south-west corner."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

from slabcheck.geometry.shapes import Pair, Side
from slabcheck.model.materials import Bars, Concrete, Steel
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Note

USUAL_DIAMETER = 12.0
_LEAST_LONE_GJ = 1e9  # N·mm²: far below any real beam's


class Layer(NamedTuple):
    thickness: float
    concrete: Concrete


class BarLayer(NamedTuple):
    bars: Bars
    centre: float
    """From the nearer face to the centre of the bars."""


Mat = tuple[BarLayer | None, BarLayer | None]
"""The bars of one face: those along x, and those along y."""


class Placing(NamedTuple):
    """Where bars of any size lie: at stated centres, or else under a cover."""

    cover: float = 20.0
    outer_axis: int = 0
    centres: Pair | None = None

    def centres_for(self, diameters: Pair) -> Pair:
        if self.centres:
            return self.centres
        first, second = diameters[self.outer_axis], diameters[1 - self.outer_axis]
        outer, inner = self.cover + first / 2, self.cover + first + second / 2
        return (inner, outer) if self.outer_axis else (outer, inner)

    def mat(self, along_x: Bars | None, along_y: Bars | None) -> Mat:
        size_x, size_y = ((bars and bars.diameter) or 0.0 for bars in (along_x, along_y))
        x, y = self.centres_for((size_x, size_y))
        return BarLayer(along_x, x) if along_x else None, BarLayer(along_y, y) if along_y else None


@dataclass(frozen=True)
class Section:
    layers: tuple[Layer, ...]
    """From the soffit upward."""
    steel: Steel
    bottom: Mat = (None, None)
    top: Mat = (None, None)
    top_in_span: bool = True
    """False where the top bars stop near the supports, and so stiffen nothing in the span."""
    poisson: float = 0.2
    truss_factor: float = 1.0
    head: float = 0.0
    """How much of the thickness is a drop panel or capital. The bottom bars run on above it."""

    @property
    def h(self) -> float:
        return sum(layer.thickness for layer in self.layers)

    @property
    def weight(self) -> float:
        return sum(layer.thickness * layer.concrete.unit_weight for layer in self.layers)


class Face(NamedTuple):
    """A section bent one way: along x (axis 0) or y (axis 1), sagging or hogging."""

    section: Section
    axis: int
    sagging: bool

    @property
    def tension(self) -> BarLayer | None:
        return (self.section.bottom if self.sagging else self.section.top)[self.axis]

    def with_bars(self, layer: BarLayer) -> "Face":
        """In place of its tension bars."""
        x, y = self.section.bottom if self.sagging else self.section.top
        mat = (x, layer) if self.axis else (layer, y)
        if self.sagging:
            return self._replace(section=replace(self.section, bottom=mat))
        return self._replace(section=replace(self.section, top=mat))

    @property
    def depth(self) -> float:
        """From the compression face to the tension bars, which it must have."""
        assert self.tension
        return self.section.h - self.tension.centre

    @property
    def compression(self) -> BarLayer | None:
        if self.sagging:
            return self.section.top[self.axis] if self.section.top_in_span else None
        return self.section.bottom[self.axis]

    @property
    def layer_order(self) -> list[int]:
        """The layers' indices, from the compression face to the tension face."""
        return list(range(len(self.section.layers)))[:: -1 if self.sagging else 1]

    @property
    def name(self) -> Phrase:
        if self.sagging:
            return Phrase("sagging along {axis}", axis="xy"[self.axis])
        return Phrase("hogging along {axis}", axis="xy"[self.axis])


class EdgeKind(StrEnum):
    SIMPLE = "simple"
    FIXED = "fixed"
    FREE = "free"
    BEAM = "beam"


class Beam(NamedTuple):
    width: float
    depth: float
    concrete: Concrete


class Edge(NamedTuple):
    """An edge on a beam has either the beam's `GJ` or its section."""

    kind: EdgeKind
    GJ: float | None = None
    beam: Beam | None = None

    @property
    def supported(self) -> bool:
        return self.kind is not EdgeKind.FREE

    @property
    def restrained(self) -> bool:
        return self.kind in (EdgeKind.FIXED, EdgeKind.BEAM) and self.GJ != 0


class Patch(NamedTuple):
    """Area loads on a rectangle."""

    x: Pair
    y: Pair
    dead: float
    live: float = 0.0


class Wall(NamedTuple):
    """Loads per length on a straight line."""

    start: Pair
    end: Pair
    dead: float
    live: float = 0.0


class Loading(NamedTuple):
    """Service loads. A total that was not split into dead and live is held as dead."""

    dead: float
    """Uniform, and without the self-weight."""
    live: float = 0.0
    self_weight: float = 0.0
    quasi_permanent: float | None = None
    """The share of the live load that is sustained. None where the load was not split."""
    patches: tuple[Patch, ...] = ()
    walls: tuple[Wall, ...] = ()

    @property
    def local(self) -> tuple[Patch | Wall, ...]:
        return *self.patches, *self.walls

    @property
    def uniform(self) -> float:
        return self.self_weight + self.dead + self.live


class Exposure(NamedTuple):
    """A class of GB 50010 or of the Eurocode. Each code's limit on cracks has two steps."""

    name: str
    mild: bool


class Criteria(NamedTuple):
    """What the engineer asks of the slab, beside each code's own limits."""

    precamber: float = 0.0
    limit: float | None = None
    span_ratio: float | None = None
    """The engineer's limit, where it is given as the span over this number."""
    sensitive_finishes: bool = False
    """The slab carries partitions or finishes that its deflection could damage."""
    exposure: Exposure | None = None
    strength: bool = True
    """False where only deflection and cracking are wanted."""


@dataclass(frozen=True)
class Slab:
    id: str
    spans: Pair
    section: Section
    edges: Mapping[Side, Edge]
    loading: Loading
    criteria: Criteria = field(default_factory=Criteria)
    unpropped_axis: int | None = None
    """Set where the bottom layer spans alone, along x (0) or y (1), while the rest is cast."""
    options: Mapping[str, object] = field(default_factory=dict)
    """Each code's own options, by the code's id."""
    notes: tuple[Note, ...] = ()
    """What was assumed in reading the slab."""
    placing: Placing = field(default_factory=Placing)

    def face(self, axis: int, sagging: bool) -> Face:
        """Where it has no bars, it gets a layer of no area at the depth that they would have."""
        face = Face(self.section, axis, sagging)
        if face.tension:
            return face
        centre = self.placing.centres_for((USUAL_DIAMETER, USUAL_DIAMETER))[axis]
        return face.with_bars(BarLayer(Bars(0.0), min(centre, self.section.h / 2)))

    def ends(self, axis: int) -> tuple[Edge, Edge]:
        """The two edges between which the slab spans along x (0) or y (1)."""
        first, second = (self.edges[side] for side in Side if side.axis == axis)
        return first, second


def stands(edges: Mapping[Side, Edge]) -> bool:
    """Any two supported edges hold a plate; a single one must also keep it from turning."""
    supported = [edge for edge in edges.values() if edge.supported]
    holding = (edge.restrained and (edge.GJ or math.inf) >= _LEAST_LONE_GJ for edge in supported)
    return len(supported) > 1 or any(holding)


def effective_span(spans: Pair, edges: Mapping[Side, Edge], axis: int) -> float:
    """A span with a free end counts at twice its length, and one with two as endless."""
    return spans[axis] * (1, 2, math.inf)[_free_ends(edges, axis)]


def _free_ends(edges: Mapping[Side, Edge], axis: int) -> int:
    return sum(not edge.supported for side, edge in edges.items() if side.axis == axis)


def spanning_axis(spans: Pair, edges: Mapping[Side, Edge]) -> int:
    """The direction of the shorter effective span."""
    return min(
        (0, 1), key=lambda axis: (effective_span(spans, edges, axis), _free_ends(edges, axis))
    )
