"""The slab in plan, and the reading of whatever is placed on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely

from slabcheck.geometry.shapes import Pair, Point, Polygon, Rectangle
from slabcheck.inputs import plausibility
from slabcheck.inputs.errors import Wording, as_phrase, reason_of
from slabcheck.inputs.floor.grid import ColumnGrid
from slabcheck.inputs.floor.schema import FloorEntry, OpeningEntry, PlacedEntry
from slabcheck.inputs.quantities import ask_for_unit
from slabcheck.inputs.reader import Item
from slabcheck.model.floor import SLIVER, Region, slab_within
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH

_SMALLEST_AREA = 50.0
_SHORTEST_LINE = 200.0
_SIDES_OF_A_CIRCLE = 24


def show_point(item: Item[FloorEntry], point: Sequence[float]) -> str:
    units = item.reader.units
    x, y = (round(units.express(at, LENGTH), 1) + 0.0 for at in point)
    return f"({x:.12g}, {y:.12g})"


def read_polygon(item: Item[FloorEntry], key: str, points: Sequence[Point]) -> Polygon | None:
    """A gap or a side shorter than a sliver is closed."""
    corners = _without_repeats(points)
    if len(corners) > 1 and math.dist(corners[0], corners[-1]) < SLIVER:
        del corners[-1]
    if min(Rectangle.around(points).size) < _SMALLEST_AREA or len(corners) < 3:
        ask = ask_for_unit(item.reader.units)
        item.problem(key, "encloses almost nothing. Give three corners or more. {ask}", ask=ask)
        return None
    shape = shapely.Polygon(corners)
    if not shape.is_valid:
        crossing = shapely.is_valid_reason(shape).rpartition("[")[2].removesuffix("]")
        place = show_point(item, [*map(float, crossing.split())])
        item.problem(
            key, "crosses or touches itself at {place}. List its corners in order", place=place
        )
        return None
    return Polygon.through(corners)


def _without_repeats(points: Sequence[Point]) -> list[Point]:
    kept = [points[0]]
    for point in points[1:]:
        if math.dist(point, kept[-1]) >= SLIVER:
            kept.append(point)
    return kept


@dataclass(frozen=True)
class Site:
    item: Item[FloorEntry]
    notes: Sheet
    grid: ColumnGrid | None
    outline: Polygon

    @cached_property
    def extent(self) -> Rectangle:
        return self.outline.bounds

    @cached_property
    def openings(self) -> tuple[Polygon, ...]:
        entries = enumerate(self.item.entry.openings or (), 1)
        return tuple(filter(None, (self._opening(f"openings[{n}]", each) for n, each in entries)))

    @cached_property
    def slab(self) -> Region:
        return slab_within(self.outline, self.openings)

    @cached_property
    def bearing(self) -> Region:
        """The slab, and a sliver round it: what lies on a rim is carried."""
        return self.slab.buffer(SLIVER, join_style="mitre")

    def show(self, region: Region) -> str:
        return show_point(self.item, region.representative_point().coords[0])

    def area(self, key: str, entry: PlacedEntry) -> Polygon:
        """Of a load or a zone. A range that is left out is the whole slab's."""
        item, extent, outline = self.item, self.extent, getattr(entry, "outline", None)
        ways = [way for way in (outline, entry.between, entry.x or entry.y) if way]
        area: Polygon | None = None
        if len(ways) > 1:
            item.problem(key, "is placed twice. Keep one of outline, between, and x with y")
        elif outline:
            area = read_polygon(item, f"{key}.outline", outline)
        elif entry.between is None:
            area = self._rectangle(key, entry.x or extent.x, entry.y or extent.y)
        elif self.grid is None:
            item.problem(f"{key}.between", "needs a grid. Give x and y, or an outline")
        else:
            try:
                area = self.grid.between(entry.between, extent).polygon
            except ValueError as error:
                item.problem(f"{key}.between", reason_of(error))
        if area is None or not self.require_within(key, area.bounds):
            return extent.polygon
        if not (area.shape() & self.slab).area:
            item.problem(key, "lies wholly in an opening, or off the slab. Move it")
        return area

    def line(self, key: str, points: Sequence[Point]) -> tuple[Point, ...] | None:
        line = _without_repeats(points)
        if len(line) < 2 or shapely.LineString(line).length < _SHORTEST_LINE:
            self.item.problem(
                key, "has almost no length. {ask}", ask=ask_for_unit(self.item.reader.units)
            )
            return None
        if len(line) > 3 and math.dist(line[0], line[-1]) < SLIVER:
            line[-1] = line[0]
        plausibility.doubt_feet(self.item, self.notes, key, *Rectangle.around(line), self.extent)
        return tuple(line)

    def require_carried(self, key: str, shape: Region, remedy: Wording) -> None:
        if not self.bearing.covers(shape):
            place = self.show(shape - self.bearing)
            self.item.problem(
                key,
                "crosses an opening or the slab's edge at {place}. {remedy}",
                place=place,
                remedy=as_phrase(remedy, {}),
            )

    def require_within(self, key: str, area: Rectangle) -> bool:
        if self.extent.grown(SLIVER).covers(area):
            plausibility.doubt_feet(self.item, self.notes, key, *area, self.extent)
            return True
        west, east, south, north = (
            self.item.show(at + 0.0, LENGTH) for e in self.extent for at in e
        )
        self.item.problem(
            key,
            "reaches outside the slab, where x runs from {west} to {east} and y from {south} to "
            "{north}",
            west=west,
            east=east,
            south=south,
            north=north,
        )
        return False

    def _rectangle(self, key: str, x: Pair, y: Pair) -> Polygon | None:
        area = Rectangle.around(zip(x, y, strict=True))
        if min(area.size) >= _SMALLEST_AREA:
            return area.polygon
        width = self.item.show(min(area.size), LENGTH)
        self.item.problem(
            key, "is only {width} wide. Give [from, to] each way, and check the unit", width=width
        )
        return None

    def _opening(self, key: str, entry: OpeningEntry) -> Polygon | None:
        given, opening = entry.model_fields_set, None
        if entry.outline and len(given) == 1:
            opening = read_polygon(self.item, f"{key}.outline", entry.outline)
        elif entry.x and entry.y and len(given) == 2:
            opening = self._rectangle(key, entry.x, entry.y)
        elif entry.centre and entry.diameter and len(given) == 2:
            circle = shapely.Point(entry.centre).buffer(entry.diameter / 2, _SIDES_OF_A_CIRCLE // 4)
            opening = Polygon.through(circle.exterior.coords)
        else:
            self.item.problem(key, "needs an outline, or x and y, or centre and diameter. Give one")
        if opening is None or not self.require_within(key, opening.bounds):
            return None
        if not (opening.shape() & self.outline.shape()).area:
            self.item.problem(
                key, "lies off the slab, at {place}. Move it", place=self.show(opening.shape())
            )
        return opening
