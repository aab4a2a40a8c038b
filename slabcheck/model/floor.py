"""A flat slab of any outline, with what holds it and loads it. In plan x runs east and y north."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from string import ascii_uppercase
from typing import Any, NamedTuple

from slabcheck.geometry.shapes import Footprint, Pair, Point, Polygon, Rectangle, bearing
from slabcheck.model.connection import Connection, ShearReinforcement
from slabcheck.model.materials import Concrete
from slabcheck.model.slab import Criteria, Section, Wall
from slabcheck.sheet.sheet import Note

Region = Any
"""A part of the plan as `shapely` holds it: it may have holes, or be in pieces."""

SLIVER = 10.0
"""Lines closer than this are one."""


def line_name(axis: int, index: int) -> str:
    """A to Z and then AA along x; numbers along y."""
    if axis:
        return str(index + 1)
    turns, letter = divmod(index, len(ascii_uppercase))
    return (line_name(0, turns - 1) if turns else "") + ascii_uppercase[letter]


class GridLines(NamedTuple):
    """Where the lines cross the x axis, and the y axis."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    @property
    def points(self) -> dict[str, Point]:
        """By name, row by row from the south-west."""
        return {
            line_name(0, i) + line_name(1, j): (x, y)
            for j, y in enumerate(self.y)
            for i, x in enumerate(self.x)
        }


@dataclass(frozen=True)
class FloorColumn:
    id: str
    at: Point
    connection: Connection
    """Its sizes and steel. What follows from its place and from the analysis is still to come."""
    heights: tuple[float, ...]
    """Of the storey below and, if the column goes on, the storey above."""
    concrete: Concrete
    stiffness_factor: float = 1.0

    @property
    def angle(self) -> float:
        return self.connection.angle

    @cached_property
    def footprint(self) -> Polygon:
        return self.area_of(self.connection.column)

    @cached_property
    def outline(self) -> Polygon:
        """Of its widest head, or of the column where it has none."""
        return self.placed(self.connection.supports[-1].footprint.polygon)

    def area_of(self, footprint: Footprint) -> Polygon:
        """As the analysis takes it: a circle becomes the square of the same area."""
        square = Rectangle.centred(footprint.centre, (math.sqrt(footprint.area),) * 2)
        return self.placed((square if footprint.round else footprint).polygon)

    def placed(self, polygon: Polygon) -> Polygon:
        """From the column's own axes into the plan."""
        return polygon.turned(self.angle).moved(self.at)

    def face(self, way: Point) -> float:
        """How far the column reaches from its centre in a direction."""
        return self.connection.column.reach(bearing(way) - self.angle)


class WallLine(NamedTuple):
    """A wall under the slab, by its centre line. A closed one ends where it starts."""

    id: str
    line: tuple[Point, ...]
    thickness: float
    fixed: bool = False
    shear_reinforcement: ShearReinforcement | None = None
    """At each of its ends and corners."""

    @property
    def segments(self) -> list[tuple[Point, Point]]:
        return list(pairwise(self.line))

    @property
    def body(self) -> Region:
        import shapely

        line = shapely.LineString(self.line)
        return line.buffer(self.thickness / 2, cap_style="flat", join_style="mitre")


class FloorBeam(NamedTuple):
    """It has a `size`, its width and whole depth, for whichever of EI and GJ is not given."""

    id: str
    line: tuple[Point, ...]
    size: Pair | None
    EI: float | None = None
    GJ: float | None = None

    @property
    def segments(self) -> list[tuple[Point, Point]]:
        return list(pairwise(self.line))


class Zone(NamedTuple):
    name: str
    area: Polygon
    section: Section
    blank: Connection
    """The slab here, for a punching check at what is no column. Its own column stands for none."""


class AreaLoad(NamedTuple):
    name: str
    area: Polygon
    dead: float
    live: float
    quasi_permanent: float


class Wheel(NamedTuple):
    load: float
    size: Pair


class Vehicle(NamedTuple):
    """A live load spread over a rectangle, which may stand anywhere in `area`, either way round."""

    name: str
    weight: float
    size: Pair
    area: Rectangle
    quasi_permanent: float = 0.0
    wheel: Wheel | None = None
    """The heaviest, as it reaches the slab."""

    @property
    def stances(self) -> list[Pair]:
        """Its size along x and y, for each way round that it fits."""
        sizes, area = dict.fromkeys([self.size, (self.size[1], self.size[0])]), self.area
        return [size for size in sizes if area.covers(Rectangle.centred(area.centre, size))]


class FloorLoading(NamedTuple):
    """Service loads."""

    self_weight: float
    """Of the floor's own section, per area."""
    head_weight: float
    """Of heads, beams and other thicknesses, per volume. Zero where the dead load includes them."""
    uniform: AreaLoad
    patches: tuple[AreaLoad, ...] = ()
    points: tuple[AreaLoad, ...] = ()
    """Each is spread over its own small area, and acts as a whole."""
    lines: tuple[Wall, ...] = ()
    vehicles: tuple[Vehicle, ...] = ()
    patterned: bool = True

    @property
    def areas(self) -> tuple[AreaLoad, ...]:
        return self.uniform, *self.patches


@dataclass(frozen=True)
class Floor:
    outline: Polygon
    openings: tuple[Polygon, ...]
    """One may reach the outline, and so make a notch."""
    section: Section
    """Away from the columns and the zones."""
    zones: tuple[Zone, ...]
    """Later ones override earlier ones."""
    columns: tuple[FloorColumn, ...]
    walls: tuple[WallLine, ...]
    beams: tuple[FloorBeam, ...]
    loading: FloorLoading
    criteria: Criteria
    blank: Connection
    """As a zone has one."""
    options: Mapping[str, object]
    """Each deflection code's own options, by the code's id."""
    grid: GridLines | None = None
    """Its points name the bays, and are their corners even where a column is left out."""
    notes: tuple[Note, ...] = ()
    """What was assumed of the bays in reading the floor."""

    @cached_property
    def extent(self) -> Rectangle:
        return self.outline.bounds

    @cached_property
    def slab(self) -> Region:
        return slab_within(self.outline, self.openings)

    @cached_property
    def rim(self) -> Region:
        """The slab's edges, those of its openings included."""
        return self.slab.boundary

    @cached_property
    def free_rim(self) -> Region:
        """Those that no wall holds."""
        import shapely

        return self.rim - shapely.union_all(self.wall_lines).buffer(2 * self.section.h)

    @cached_property
    def voids(self) -> list[Region]:
        return [opening.shape() for opening in self.openings]

    @cached_property
    def wall_lines(self) -> list[Region]:
        import shapely

        return [shapely.LineString(wall.line) for wall in self.walls]

    def gap_to_walls(self, shape: Region) -> float:
        """To the nearest face. It is negative where they overlap."""
        gaps = zip(shape.distance(self.wall_lines), self.walls, strict=True)
        return float(min((gap - wall.thickness / 2 for gap, wall in gaps), default=math.inf))

    @cached_property
    def parts(self) -> list[tuple[Region, Zone]]:
        """The slab, shared out among the zones. What is left over comes last, as one more."""
        left, parts = self.slab, []
        for zone in self.zones[::-1]:
            parts.append((left & zone.area.shape(), zone))
            left -= zone.area.shape()
        parts.append((left, Zone("", self.outline, self.section, self.blank)))
        return [(region, zone) for region, zone in parts if region.area > SLIVER**2]

    def zones_in(self, shape: Region) -> list[Zone]:
        found = [zone for region, zone in self.parts if self.zones and (region & shape).area > 1]
        return found or [self.parts[-1][1]]

    def section_at(self, point: Point) -> Section:
        sections = (zone.section for zone in reversed(self.zones) if zone.area.holds(point))
        return next(sections, self.section)


def slab_within(outline: Polygon, openings: tuple[Polygon, ...]) -> Region:
    import shapely

    slab = outline.shape() - shapely.union_all([opening.shape() for opening in openings])
    shapely.prepare(slab)
    return slab
