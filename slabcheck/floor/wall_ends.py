"""The ends and corners of walls, where shear gathers and the slab may punch."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.floor.analysis import Analysis, side_forces
from slabcheck.floor.arrangements import Choice, worst_for
from slabcheck.floor.columns import LEAST_FORCE, case_names
from slabcheck.floor.surroundings import placed, slab_of, weakest_zone
from slabcheck.geometry.outline import Outline
from slabcheck.geometry.shapes import (
    Point,
    Polygon,
    bearing,
    between,
    nearest_on,
    unit_vector,
    wrapped,
)
from slabcheck.model.connection import (
    WALL_LEG,
    Connection,
    ShearReinforcement,
    SupportName,
    Wall,
    WallPart,
)
from slabcheck.model.floor import SLIVER, Floor, Region, WallLine
from slabcheck.model.floor_results import OtherConnection
from slabcheck.model.loads import LARGEST_LIVE_FACTOR, Actions, LoadCases, LoadKind, as_table
from slabcheck.model.status import CannotCheckError
from slabcheck.plate import Array, Line
from slabcheck.punching.geometry.features import Feature
from slabcheck.punching.geometry.plan import Plan
from slabcheck.sheet.sheet import Note, Sheet

_OFFSETS = 0.5, 2.0
"""In effective depths: the nearest and the furthest of the codes' control sections."""
_LEAST_TURN = 30.0
_LEAST_KINK, _LEAST_CURVE = 10.0, 20.0
"""In degrees: the slightest bends that are checked, beside a straight wall and along a curve."""
_STRAIGHT, _CHORD = 8.0, 2.0
"""In slab thicknesses: the shortest straight wall, and the chords that measure a curve's bend."""
_LEAST_IN_SLAB = 0.3
"""Of the nearest section. With less, the slab meets only one face, and spans one way there."""
_DEGREES_TO_A_CHORD = 30.0


class WallEnd(NamedTuple):
    """An end or a corner. The slab lies anticlockwise from the first arm to the last."""

    id: str
    at: Point
    """The centre of the square at its tip."""
    thickness: float
    first: float
    turn: float
    """Of the section round it, in degrees: 180 at an end, and 90 at a square corner."""
    d: float
    shear_reinforcement: ShearReinforcement | None

    @property
    def wall(self) -> Wall:
        return Wall(WallPart.END if self.turn == 180 else WallPart.CORNER, self.thickness)

    @property
    def outward(self) -> float:
        return self.first + 90 + self.turn / 2

    @property
    def sections(self) -> list[Line]:
        return [self._section(offset * self.d) for offset in _OFFSETS]

    def _section(self, offset: float) -> Line:
        """Anticlockwise. Its legs stop 1.5 d along the wall from the tip's faces."""
        half, start = self.thickness / 2, self.first + 90
        count = 2 if self.turn > 90 + _LEAST_TURN else 1
        step, points = self.turn / count, []
        for number in range(count):
            out = half / math.cos(math.radians(step / 2))
            corner = self.at + out * np.array(unit_vector(start + (number + 0.5) * step))
            angles = start + step * (
                number + np.linspace(0, 1, max(round(step / _DEGREES_TO_A_CHORD), 1) + 1)
            )
            points += [corner + offset * np.array(unit_vector(angle)) for angle in angles]
        arms = (np.array(unit_vector(self.first + turn)) for turn in (0, self.turn + 180))
        before, after = (
            end + WALL_LEG * self.d * arm
            for end, arm in zip((points[0], points[-1]), arms, strict=True)
        )
        return [(float(x), float(y)) for x, y in (before, *points, after)]


def wall_ends(floor: Floor) -> list[WallEnd]:
    """Each goes by its wall and the number of its point. One at an edge is none."""
    found: list[WallEnd] = []
    seen: list[Point] = []
    points = [(wall, *each) for wall in floor.walls for each in enumerate(wall.line, 1)]
    # A slight bend must not take the place of a corner beside it.
    for wall, number, point in sorted(
        points, key=lambda p: _is_slight(_arms(floor, p[0], p[2])[0])
    ):
        is_new = all(math.dist(point, at) > wall.thickness for at in seen)
        if wall.thickness and is_new and (end := _end_at(floor, wall, number, point)):
            seen.append(point)
            found.append(end)
    return found


def _is_slight(arms: Sequence[float]) -> bool:
    return len(arms) == 2 and _widest_gap(arms)[1] < _LEAST_TURN


def _end_at(floor: Floor, wall: WallLine, number: int, point: Point) -> WallEnd | None:
    arms, thickness = _arms(floor, wall, point)
    if not arms:
        return None
    (first, turn), place = _widest_gap(arms), shapely.Point(point)
    if _is_slight(arms) and (chords := _chords(floor, wall, number)):
        first, turn = _widest_gap(chords)
    if turn < (_LEAST_CURVE if _is_on_a_curve(floor, place, thickness) else _LEAST_KINK):
        return None
    d = weakest_zone(floor, place.buffer(thickness), sagging=False).blank.supports[0].d
    name = f"{wall.id}/{number}"
    end = WallEnd(
        name,
        point,
        thickness,
        first,
        180.0 if turn > 180 - _LEAST_TURN else turn,
        d,
        wall.shear_reinforcement,
    )
    near = (c for c in floor.columns if place.dwithin(c.footprint.shape(), d / 2))
    column = next(near, None)
    end = _round(end, column.outline.corners if column else ())
    section = shapely.LineString(end.sections[0])
    least = SLIVER if _shafts_beside(floor, end) else _LEAST_IN_SLAB * section.length
    if (section & floor.slab).length < least:
        return None
    try:
        plan = Plan(_connection(floor, end, sagging=False), set(Feature))
        plan.perimeter(Outline.rounded(plan.column, _OFFSETS[-1] * d))
    except CannotCheckError:
        return None  # it runs out to an edge, and the slab spans one way to each face
    return end


def _widest_gap(arms: Sequence[float]) -> tuple[float, float]:
    """The arm from which it starts, and by how much it exceeds half a turn."""
    gaps = {
        arm: (after - arm) % 360 or 360
        for arm, after in zip(arms, [*arms[1:], arms[0]], strict=True)
    }
    first = max(gaps, key=gaps.__getitem__)
    return first, gaps[first] - 180


def _chords(floor: Floor, wall: WallLine, number: int) -> list[float]:
    """The arms that a section's legs follow. By them, a rounded corner is a corner."""
    line, point = shapely.LineString(wall.line), wall.line[number - 1]
    if not line.is_closed and number in (1, len(wall.line)):
        return []
    here, leg = line.project(shapely.Point(point)), _CHORD * floor.section.h
    ends = np.array([here - leg, here + leg])
    ends = ends % line.length if line.is_closed else ends.clip(0, line.length)
    places = shapely.get_coordinates(line.interpolate(ends)).tolist()
    return sorted(round(bearing(between(point, (x, y))), 6) % 360 for x, y in places)


def _is_on_a_curve(floor: Floor, place: Region, thickness: float) -> bool:
    pieces = (shapely.LineString(each) for wall in floor.walls for each in wall.segments)
    near = (piece for piece in pieces if piece.dwithin(place, thickness))
    return all(piece.length < _STRAIGHT * floor.section.h for piece in near)


def _connection(floor: Floor, end: WallEnd, sagging: bool) -> Connection:
    shape = shapely.Point(end.at).buffer(end.thickness)
    connection = replace(
        slab_of(weakest_zone(floor, shape, sagging=sagging), sagging=sagging),
        id=end.id,
        column=end.wall.tip,
        wall=end.wall,
        shear_reinforcement=end.shear_reinforcement,
        angle=wrapped(end.outward - (0 if end.turn == 180 else 45)),
    )
    if not (shafts := _shafts_beside(floor, end)):
        return placed(floor, connection, end.at)
    ahead = floor.outline.shape() & _ahead_of(end, math.hypot(*floor.extent.size))
    slab = min(shapely.get_parts(ahead), key=shapely.Point(end.at).distance)
    outline = Polygon.through(slab.exterior.coords)
    others = (o for o in floor.openings if o not in shafts and slab.covers(o.shape()))
    return placed(replace(floor, outline=outline, openings=tuple(others)), connection, end.at)


def _shafts_beside(floor: Floor, end: WallEnd) -> list[Polygon]:
    """Those that take both legs of its section. It then meets the slab's edge, as a column does."""
    first, *_, last = end.sections[0]
    found = [[o for o in floor.openings if o.distance_to(at) < 0] for at in (first, last)]
    return found[0] + found[1] if end.turn == 180 and all(found) else []


def _ahead_of(end: WallEnd, reach: float) -> Region:
    """All that is not behind the square at its tip."""
    out = np.array(unit_vector(end.outward))
    line = shapely.LineString([end.at + run * out for run in (-end.thickness / 2, reach)])
    return line.buffer(reach, cap_style="flat")


def _round(end: WallEnd, column: Sequence[Point]) -> WallEnd:
    """From the end of the centre line to the tip, which takes in any column that stands there."""
    angles = (
        (end.outward, end.outward + 90)
        if end.turn == 180
        else (end.first + 90, end.first + 90 + end.turn)
    )
    axes, half = np.array([*map(unit_vector, angles)]), end.thickness / 2
    own = [(0, -half), (0, half)] if end.turn == 180 else [(half, half)]
    points = np.vstack([own, np.subtract(np.reshape(column, (-1, 2)), end.at) @ axes.T])
    low, high = points.min(axis=0), points.max(axis=0)
    sizes = (high - low)[1:] if end.turn == 180 else high - low
    thickness = max(end.thickness, float(sizes.min()))
    x, y = (end.at + np.linalg.solve(axes, high - thickness / 2)).round(6).tolist()
    return end._replace(at=(x, y), thickness=round(thickness, 6))


def _arms(floor: Floor, wall: WallLine, point: Point) -> tuple[list[float], float]:
    """The directions in which walls run from a point, and the thinnest of those walls."""
    arms, thickness = set(), wall.thickness
    for other in floor.walls:
        reach = (wall.thickness + other.thickness) / 2 + SLIVER
        for segment in other.segments:
            foot = nearest_on(*segment, point)
            if math.dist(foot, point) <= (SLIVER if other is wall else reach):
                least = SLIVER if other is wall else reach
                ends = (end for end in segment if math.dist(foot, end) > least)
                arms |= {round(bearing(between(foot, end)), 6) % 360 for end in ends}
                thickness = min(thickness, other.thickness or thickness)
    return sorted(arms), thickness


def wall_connection(analysis: Analysis, end: WallEnd, shears: Array) -> OtherConnection:
    """`shears` are by [case, section]. Where the slab pulls up harder than it presses, it sags."""
    floor, cases = analysis.floor, analysis.split(shears * _stretch(analysis.floor, end))

    def worst(sign: int) -> list[tuple[float, float, Choice]]:
        found = []
        for section, weights in enumerate(sign * np.eye(len(_OFFSETS))):
            choice = worst_for(weights, cases.parts, cases.vehicles)
            found.append((sign * cases.dead[section], sign * choice.readings[section], choice))
        return found

    def greatest(found: Sequence[tuple[float, float, Choice]]) -> float:
        return float(max(dead + LARGEST_LIVE_FACTOR * live for dead, live, _ in found))

    sagging = greatest(worst(-1)) > greatest(worst(1))
    found, shape = worst(-1 if sagging else 1), shapely.Point(end.at).buffer(end.thickness)
    spans = (analysis.layout.span_at(end.at),) * 2
    connection = replace(_connection(floor, end, sagging), spans=spans, derived_keys=("spans",))
    dead = as_table([Actions(max(dead, LEAST_FORCE)) for dead, _, _ in found])
    live = as_table([Actions(live) for _, live, _ in found])
    sides = side_forces(analysis.loaded.across(end.sections[:1]), slice(None), SupportName.COLUMN)
    connection = replace(
        connection,
        loads=(LoadCases(case_names(len(found)), LoadKind(), dead, live),),
        sides=() if sagging else tuple(sides),
        notes=connection.notes + tuple(_notes(end, sagging)),
    )
    bands = analysis.layout.bands_near(shape, 0)
    return OtherConnection(
        end.at,
        connection,
        tuple(analysis.arrangement(choice, end.at, bands) for *_, choice in found),
    )


def _stretch(floor: Floor, end: WallEnd) -> Array:
    """Where a longer section is checked than the one that was read, it gets the same stress."""
    if _shafts_beside(floor, end):
        lines = np.array([shapely.LineString(line) for line in end.sections])
        checked, own = (
            shapely.length(shapely.intersection(lines, slab))
            for slab in (_ahead_of(end, 10 * (end.d + end.thickness)), floor.slab)
        )
        return np.asarray(np.maximum(checked / np.maximum(own, SLIVER), 1))
    # An obtuse corner is checked as a square one.
    square, own = (
        2 * WALL_LEG + math.radians(turn) * np.array(_OFFSETS) for turn in (90, end.turn)
    )
    return np.asarray(np.maximum(square / own, 1))


def _notes(end: WallEnd, sagging: bool) -> Iterator[Note]:
    notes = Sheet()
    notes.assume("V is the shear that crosses the section: at d/2 in load 1, and at 2 d in load 2.")
    if end.turn != 180 and abs(end.turn - 90) > 1:
        notes.assume(
            "The corner is not square. It is checked as a square one, with no less stress."
        )
    if sagging:
        notes.assume("The wall holds the slab down here, so the bottom bars are in tension.")
    yield from notes.notes
