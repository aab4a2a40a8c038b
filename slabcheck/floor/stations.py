"""The points between which a floor spans: its columns, its grid points and points of its walls."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.geometry.shapes import Point, Rectangle, nearest_on
from slabcheck.model.floor import SLIVER, Floor, FloorColumn, WallLine

NEAR = 2.0
"""In slab thicknesses: a wall that comes this near a station needs no other there."""


class Station(NamedTuple):
    name: str
    at: Point
    column: FloorColumn | None = None
    wall: WallLine | None = None

    @property
    def held(self) -> bool:
        """A grid point whose column is left out is not."""
        return bool(self.column or self.wall)


class Stations(list[Station]):
    def __init__(self, floor: Floor) -> None:
        super().__init__(Station(column.id, column.at, column) for column in floor.columns)
        self.floor, self.near = floor, NEAR * floor.section.h
        self.extend([*self._grid_points()])
        self._hull = Rectangle.around(floor.grid.points.values()) if floor.grid else None
        for wall in floor.walls:
            for corner in self.corners(wall):
                self.add_on(wall, corner, self.near)
        if floor.columns:
            self._add_opposite_columns()

    def add_on(self, wall: WallLine, at: Point, clear: float) -> bool:
        """Unless another lies within `clear`, or the place is in a grid's overhang."""
        if self._hull and not self._hull.grown(self.near).holds(at) and not wall.thickness:
            return False
        if any(math.dist(at, station.at) <= clear for station in self):
            return False
        number = 1 + sum(station.wall is wall for station in self)
        self.append(Station(f"{wall.id}.{number}", at, wall=wall))
        return True

    def _grid_points(self) -> Iterator[Station]:
        """A column that stands near a grid point takes its place."""
        floor = self.floor
        if floor.grid is None:
            return
        taken, points = {station.name for station in self}, floor.grid.points
        moved = [c.at for c in floor.columns if points.get(c.id) != c.at]
        reach = min(float(np.diff(lines).min()) for lines in floor.grid) / 3
        for name, at in points.items():
            if name not in taken and all(math.dist(at, other) > reach for other in moved):
                on = (w for w in floor.walls if _gap(w, at) <= w.thickness / 2 + SLIVER)
                yield Station(name, at, wall=next(on, None))

    def corners(self, wall: WallLine) -> list[Point]:
        """A curve counts by its chords."""
        return [*shapely.LineString(wall.line).simplify(self.near / 2).coords]

    def _add_opposite_columns(self) -> None:
        """A wall has a station square to each column that is the nearest one to it there."""
        centres, feet = shapely.points([column.at for column in self.floor.columns]), []
        tree = shapely.STRtree(centres)
        for wall in self.floor.walls:
            for segment in wall.segments:
                lines = shapely.shortest_line(shapely.LineString(segment), centres)
                places, gaps = shapely.get_coordinates(lines)[::2], shapely.length(lines)
                _, least = tree.query_nearest(
                    shapely.points(places), return_distance=True, all_matches=False
                )
                nearest = np.flatnonzero(gaps <= least + SLIVER)
                feet += [(float(gaps[n]), tuple(places[n].tolist()), wall) for n in nearest]
        for gap, foot, wall in sorted(feet, key=lambda each: each[0]):
            self.add_on(wall, foot, max(self.near, gap / 3))


def _gap(wall: WallLine, point: Point) -> float:
    return min(math.dist(nearest_on(*segment, point), point) for segment in wall.segments)
