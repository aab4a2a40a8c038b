"""A slab-column connection. In plan x runs east and y north, from the column's centre."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property, reduce
from typing import NamedTuple

from slabcheck.geometry.edges import Position as Position
from slabcheck.geometry.numbers import greater
from slabcheck.geometry.shapes import FAR, Footprint, Opening, Pair, Point, Polygon, Rectangle, Side
from slabcheck.model.angle_fit import AngleFit
from slabcheck.model.loads import Combination, LoadCases
from slabcheck.model.materials import Bars, Concrete, Steel, bar_area
from slabcheck.model.storey import Place
from slabcheck.sheet.sheet import Note

WALL_LEG = 1.5
"""In effective depths: how much of a wall's face counts, from its end or its corner."""


class Head(NamedTuple):
    """A capital or a drop panel: its size in plan, and how much depth it adds."""

    footprint: Footprint
    depth: float


class WallPart(StrEnum):
    END = "end"
    CORNER = "corner"


class Wall(NamedTuple):
    """Its `column` is the square at its tip. From there it runs west, and a corner south too."""

    part: WallPart
    thickness: float
    facing: float = 0.0
    """Quarter turns that the connection's own axes add to that, in degrees."""

    @property
    def tip(self) -> Footprint:
        return Footprint(self.thickness, self.thickness)

    def stops(self, d: float) -> dict[Side, float]:
        """How far from the tip's centre its perimeters run along it."""
        runs = (180,) if self.part is WallPart.END else (180, 270)
        return {Side.facing(run + self.facing): WALL_LEG * d - self.thickness / 2 for run in runs}


class Footing(NamedTuple):
    """A pad, centred on the column and turned with it."""

    size: Pair


class Raft(NamedTuple):
    pressure: float
    """The design net pressure of the ground."""


class SupportName(StrEnum):
    COLUMN = "column"
    CAPITAL = "capital"
    DROP_PANEL = "drop_panel"


class ShearSteel(StrEnum):
    STUDS = "studs"
    STIRRUPS = "stirrups"
    BENT_BARS = "bent_bars"


class Layout(StrEnum):
    RADIAL = "radial"
    CROSS = "cross"


@dataclass(frozen=True)
class ShearReinforcement:
    """Rows round a support, each of `per_row` studs, stirrup legs or bent bars."""

    type: ShearSteel
    diameter: float
    per_row: int
    rows: int
    first: float
    spacing: float
    steel: Steel
    around: SupportName = SupportName.COLUMN
    layout: Layout = Layout.RADIAL
    angle: float = 90.0
    steel_stated: bool = False
    """Otherwise `steel` is only that of the slab's bars."""
    clear_of_openings: bool = False
    """The engineer states that all of `per_row` stand outside the openings' shadows."""

    @property
    def leg_area(self) -> float:
        return bar_area(self.diameter)

    @property
    def distances(self) -> list[float]:
        """Of each row, from the support's face."""
        return [self.first + row * self.spacing for row in range(self.rows)]

    @property
    def last(self) -> float:
        return self.first + (self.rows - 1) * self.spacing

    def last_within(self, reach: float) -> float:
        """The distance of the last row within a reach, or of the first where none is."""
        return max((x for x in self.distances if x <= reach), default=self.first)

    def rows_between(self, inner: float, outer: float) -> int:
        return sum(inner - 1e-6 <= distance <= outer + 1e-6 for distance in self.distances)


class Prestress(NamedTuple):
    stress: Pair
    """Mean over the slab's own thickness, along x and y. Compression is positive."""
    eccentricity: float = 0.0
    """Of the tendons above the slab's mid-depth, at the column."""
    uplift: float = 0.0
    """The vertical component of the tendons that cross the critical section."""


class Integrity(NamedTuple):
    """Steel that would hold the slab on the column after punching, and the load it must hold."""

    load: float
    bar_area: float
    tendon_force: float = 0.0


class SideForces(NamedTuple):
    """The hogging moment and the shear on one side of a support's failure surface."""

    M: float
    V: float
    depth: float | None
    at: SupportName


class Support(NamedTuple):
    """An area that the slab may punch round, with the section that would be cut."""

    name: SupportName
    footprint: Footprint
    h: float
    depths: Pair
    reinforcement: ShearReinforcement | None
    taper: Pair | None = None
    """Projection and depth of a capital that thins away from this support."""

    @property
    def d(self) -> float:
        return (self.depths[0] + self.depths[1]) / 2


@dataclass(frozen=True)
class Connection:
    """The formulas read no field that has `compare=False`: they are handed their loads.

    The column, its heads and a footing are in axes that `angle` turns. Pairs of bars, depths and
    spans are in those that `bar_angle` turns. All else is in the plan's.
    """

    id: str = field(compare=False)
    column: Footprint
    h: float
    depths: Pair
    concrete: Concrete
    loads: tuple[LoadCases, ...] = field(compare=False)
    steel: Steel | None = None
    top: tuple[Bars, Bars] | None = None
    bottom: tuple[Bars, Bars] | None = None
    cover: float | None = None
    spans: Pair | None = None
    shear_span: float | None = None
    zero_moment_radii: Pair | None = None
    aggregate: float | None = None
    free_edges: Mapping[Side, float] = field(default_factory=dict)
    """From the column's face to the slab's edge."""
    slab_outline: Polygon | None = None
    openings: tuple[Opening, ...] = ()
    angle: float = 0.0
    bar_angle: float = 0.0
    axes: float | None = None
    """Once its shapes have been put into the column's own axes: the angle of those in the plan."""
    wall: Wall | None = None
    footing: Footing | None = None
    raft: Raft | None = None
    from_above: bool = False
    capital: Head | None = None
    drop_panel: Head | None = None
    shear_reinforcement: ShearReinforcement | None = None
    prestress: Prestress | None = None
    seismic_grade: int | None = None
    integrity: Integrity | None = None
    sides: tuple[SideForces, ...] = ()
    critical_span_ratio: float | None = None
    angle_fit: AngleFit | None = None
    options: Mapping[str, object] = field(default_factory=dict)
    """Each code's own options, by the code's id."""
    derived_keys: tuple[str, ...] = ()
    """Inputs that an analysis supplied, and which are therefore never reported as unused."""
    notes: tuple[Note, ...] = field(default=(), compare=False)
    """What was assumed in reading the connection."""
    outline_centroid: Point | None = field(default=None, compare=False)
    """Where `column_outline` was given: its centroid among the file's points."""
    place: Place | None = field(default=None, compare=False)

    def factored_loads(self, combinations: tuple[Combination, ...]) -> list[LoadCases]:
        loads = self.weighed_loads()
        return [
            part for cases in loads for part in cases.factored(combinations).with_uplift_apart()
        ]

    def weighed_loads(self) -> Sequence[LoadCases]:
        """The loads, with the slab's own weight where they leave it to be added."""
        if not any(cases.self_weight_area for cases in self.loads):
            return self.loads
        weight = self.concrete.unit_weight
        slab, heads = weight * self.h, weight * self.head_volume
        return [cases.with_self_weight(slab, heads) for cases in self.loads]

    @property
    def sags(self) -> bool:
        """Whether the column presses from above, so that the bottom bars are in tension."""
        return bool(self.from_above or self.footing or self.raft)

    @property
    def tension_bars(self) -> tuple[Bars, Bars] | None:
        return self.bottom if self.sags else self.top

    @property
    def slab(self) -> Polygon | None:
        """Its outline, however the edges were given. None where it has none near."""
        if self.slab_outline or not self.free_edges:
            return self.slab_outline
        west, east, south, north = (
            self.column.reach(side.angle - self.angle) + self.free_edges.get(side, FAR)
            for side in Side
        )
        return Rectangle((-west, east), (-south, north)).polygon

    @property
    def head_volume(self) -> float:
        """Of the capital and the drop panel, each as a prism round the column."""
        heads = (head for head in (self.capital, self.drop_panel) if head)
        return sum((head.footprint.area - self.column.area) * head.depth for head in heads)

    @property
    def moment_support(self) -> SupportName:
        """Where the slab hands its moments over: a capital is part of the column."""
        return SupportName.CAPITAL if self.capital else SupportName.COLUMN

    @cached_property
    def supports(self) -> tuple[Support, ...]:
        """From the column outwards. Each is as deep as the slab and every head beyond it."""
        capital, panel = self.capital, self.drop_panel
        panel_depth = panel.depth if panel else 0.0
        capital_depth = capital.depth if capital else 0.0
        column = self._support(SupportName.COLUMN, self.column, panel_depth + capital_depth)
        supports = [column]
        if capital:
            reach = (capital.footprint.reach(s.angle) - self.column.reach(s.angle) for s in Side)
            supports[0] = column._replace(taper=(reduce(greater, reach), capital.depth))
            supports.append(self._support(SupportName.CAPITAL, capital.footprint, panel_depth))
        if panel:
            supports.append(self._support(SupportName.DROP_PANEL, panel.footprint, 0.0))
        return tuple(supports)

    def _support(self, name: SupportName, footprint: Footprint, extra: float) -> Support:
        steel = self.shear_reinforcement
        depths = (self.depths[0] + extra, self.depths[1] + extra)
        around = steel if steel and steel.around is name else None
        return Support(name, footprint, self.h + extra, depths, around)
