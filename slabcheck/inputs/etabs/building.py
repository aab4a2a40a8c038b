"""Where a building's members lie: from the tables of objects, or else from those of the mesh."""

import hashlib
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slabcheck.inputs.errors import InputError
from slabcheck.inputs.etabs import export as tables
from slabcheck.inputs.etabs.export import Export, Layout

Position = tuple[float, float, float]

TOUCHING = 25.0
"""Members that come this near to a joint are joined to it."""
_SEAM = 2.0
# ETABS labels its frames by their kind.
_LETTERS = {tables.COLUMNS: "C", tables.BEAMS: "B", tables.BRACES: "D"}


class Name(NamedTuple):
    """Of a frame, and of the joint at the top of a column."""

    storey: str
    label: str

    def __str__(self) -> str:
        return f"{self.storey}/{self.label}"


class Line(NamedTuple):
    start: Position
    end: Position


class Area(NamedTuple):
    storey: str
    name: str
    corners: list[Position]

    @property
    def levels(self) -> tuple[float, float]:
        return min(z for *_, z in self.corners), max(z for *_, z in self.corners)

    @property
    def shape(self) -> BaseGeometry:
        return shapely.Polygon([corner[:2] for corner in self.corners]).buffer(0)

    def level_at(self, x: float, y: float) -> float:
        """On its plane, which may slope."""
        low, high = self.levels
        if high - low <= TOUCHING:
            return high
        corners = np.subtract(self.corners, (x, y, 0))
        plane = np.column_stack((np.ones(len(corners)), corners[:, :2]))
        return float(np.linalg.lstsq(plane, corners[:, 2], rcond=None)[0][0])

    def reaches(self, level: float) -> bool:
        low, high = self.levels
        return low - TOUCHING <= level <= high + TOUCHING


class Building:
    def __init__(self, export: Export) -> None:
        self.export = export
        self.heights: dict[str, float] = dict(export.records(tables.STOREYS))
        """Of the storeys, from the top."""
        self._points = _positions(export, tables.POINTS)
        self._slabs: dict[int, BaseGeometry] = {}
        self.columns = self._lines(tables.COLUMNS)

    @cached_property
    def _nodes(self) -> dict[str, Position]:
        return _positions(self.export, tables.MESH_JOINTS)

    @cached_property
    def sections(self) -> dict[Name, str]:
        return {Name(*row[:2]): row[2] for row in self.export.records(tables.FRAME_SECTIONS)}

    @cached_property
    def sizes(self) -> dict[str, tuple[float, ...]]:
        """Of each section: its depth and width, or its diameter."""
        rows = *self.export.records(tables.RECTANGLES), *self.export.records(tables.CIRCLES)
        return {name: tuple(size) for name, *size in rows}

    @cached_property
    def area_sections(self) -> dict[str, str]:
        return {row[1]: row[2] for row in self.export.records(tables.AREA_SECTIONS)}

    @cached_property
    def angles(self) -> dict[Name, float] | None:
        """Of the frames that are turned. None where the export cannot tell."""
        for layout in (tables.ANGLES, tables.FRAME_SUMMARY):
            if layout in self.export:
                rows = self.export.records(layout)
                return {Name(*row[:2]): row[2] for row in rows if not math.isnan(row[2])}
        return None

    @cached_property
    def off_centre(self) -> set[Name]:
        """The frames that the analysis has moved aside from their joints."""
        return {
            Name(storey, label)
            for storey, label, point, unmoved in self.export.records(tables.INSERTION)
            if point.partition(" ")[0] not in ("5", "10", "11") and unmoved.casefold() != "yes"
        }

    @cached_property
    def floors(self) -> list[Area]:
        return [a for a in self._areas(tables.FLOORS, "Floor") if not self._is_opening(a)]

    @cached_property
    def openings(self) -> list[Area]:
        areas = *self._areas(tables.NULL_AREAS, "Opening"), *self._areas(tables.FLOORS, "Floor")
        return [*filter(self._is_opening, areas), *self.presumed_openings]

    @cached_property
    def presumed_openings(self) -> list[Area]:
        """An area of no section may only carry a load. In doubt, it counts as a hole."""
        if self._opening_names:
            return []
        heads = np.array([line.end for line in self.columns.values()]).reshape(-1, 3)

        def holds_a_column(area: Area) -> bool:
            x, y, _ = heads[abs(heads[:, 2] - area.levels[1]) <= TOUCHING].T
            return bool(shapely.contains_xy(area.shape.buffer(-TOUCHING), x, y).any())

        empty = self._areas(tables.NULL_AREAS, "Opening")
        return [area for area in empty if area.shape.area and not holds_a_column(area)]

    @cached_property
    def _opening_names(self) -> set[str]:
        rows = self.export.records(tables.AREA_SECTIONS)
        return {row[1] for row in rows if "opening" in (row[2].casefold(), row[3].casefold())}

    def _is_opening(self, area: Area) -> bool:
        return area.name in self._opening_names

    def slab_at(self, level: float) -> BaseGeometry:
        """All the floors there as one shape, less their openings."""
        if (key := round(level)) not in self._slabs:
            solid, holes = (
                shapely.union_all([area.shape for area in areas if area.reaches(level)])
                for areas in (self.floors, self.openings)
            )
            whole = solid.buffer(_SEAM, join_style="mitre").buffer(-_SEAM, join_style="mitre")
            self._slabs[key] = (whole - holes).simplify(_SEAM / 2)
        return self._slabs[key]

    def touching(self, layout: Layout, joints: Mapping[Name, Position]) -> set[Name]:
        """The joints that a wall, a beam or a brace reaches, at an end or along its length."""
        if layout is tables.WALLS:
            walls = self._areas(layout, "Wall")
            members = [(area.corners, *area.levels) for area in walls]
        else:
            frames = self._lines(layout).items()
            lines = [line for name, line in frames if self.sections.get(name) != "None"]
            members = [([*line], *sorted((line.start[2], line.end[2]))) for line in lines]  # type: ignore[misc]
        if not (members and joints):
            return set()
        names, places = [*joints], np.array([*joints.values()])
        plans = [shapely.multipoints(points).convex_hull for points, _, _ in members]
        tree = shapely.STRtree(plans)
        found, near = tree.query(shapely.points(places[:, :2]), "dwithin", TOUCHING)
        low, high = np.array([levels for _, *levels in members])[near].T
        level = (low - TOUCHING <= places[found, 2]) & (places[found, 2] <= high + TOUCHING)
        return {
            names[joint]
            for joint, member in zip(found[level].tolist(), near[level].tolist(), strict=True)
            if layout is tables.WALLS or _is_on(joints[names[joint]], *members[member][0])
        }

    def shows(self, layout: Layout) -> bool:
        """Whether it can tell where such members are. ETABS leaves out a table that is empty."""
        listing = tables.AREA_SECTIONS if layout is tables.WALLS else tables.FRAME_SECTIONS
        return listing in self.export or self._locates(layout)

    def unlocated(self, layout: Layout) -> set[str]:
        """The storeys that are known to have such members, though not where."""
        if self._locates(layout):
            return set()
        return self.storeys_with(layout)

    def storeys_with(self, layout: Layout) -> set[str]:
        """By the tables that list such members, wherever they lie."""
        listings = layout, *tables.SIGNS_OF.get(layout, ())
        found = {row[0] for listing in listings for row in self.export.records(listing)}
        if layout is tables.WALLS:
            rows = self.export.records(tables.AREA_SECTIONS)
            return found | {storey for storey, *_, kind in rows if kind.casefold() == "wall"}
        return found | {
            name.storey
            for name, section in self.sections.items()
            if name.label.startswith(_LETTERS[layout]) and section != "None"
        }

    @cached_property
    def unlocated_openings(self) -> set[str]:
        """The storeys whose floors would be drawn without an opening that they have."""
        if not self.floors or tables.NULL_AREAS in self.export:
            return set()
        lost = self._opening_names - {area.name for area in self.openings}
        return {row[0] for row in self.export.records(tables.AREA_SECTIONS) if row[1] in lost}

    @cached_property
    def held_points(self) -> set[Position]:
        """Where a link, a spring or a restraint may take a share of V, Mx or My."""
        names = [name for row in self.export.records(tables.LINKS) for name in row]
        names += [
            name
            for name, restraints, spring in self.export.records(tables.JOINT_SUMMARY)
            if re.search("UZ|RX|RY", restraints) or spring not in ("", "None")
        ]
        return {self._points[name] for name in names if name in self._points}

    def floors_beside(self) -> Iterator[tuple[Name, str, float]]:
        """Each column with the storey and level of each floor that meets it below its head."""
        names, lines = [*self.columns], np.array([*self.columns.values()])
        tree = shapely.STRtree([floor.shape for floor in self.floors])
        column, near = tree.query(shapely.points(lines[:, 0, :2]), "dwithin", TOUCHING)
        low, high = np.array([floor.levels for floor in self.floors])[near].T
        met = (high >= lines[column, 0, 2] - TOUCHING) & (low < lines[column, 1, 2] - TOUCHING)
        for n, floor in zip(column[met].tolist(), near[met].tolist(), strict=True):
            area = self.floors[floor]
            yield names[n], area.storey, area.level_at(*lines[n, 0, :2])

    def fingerprint(self) -> str:
        """Of all that an import copies into a project. Units and the order of rows do not count."""
        records = self.export.records
        strengths = {name: (round(Fc, 1), light) for name, Fc, light in records(tables.CONCRETES)}
        slabs = {
            name: (kind, strengths.get(material), _whole(h))
            for name, kind, material, h in records(tables.SLABS)
        }
        parts = [
            (
                _whole(*line.end),
                _whole(*self.sizes.get(self.sections.get(name, ""), ())),
                _whole((self.angles or {}).get(name, 0.0)),
            )
            for name, line in self.columns.items()
        ]
        areas = [
            (sorted(_whole(*at) for at in a.corners), slabs.get(self.area_sections.get(a.name, "")))
            for a in (*self.floors, *self.openings)
        ]
        text = "".join(sorted(map(str, (*parts, *areas))))
        return hashlib.sha256(text.encode()).hexdigest()[:8]

    def _locates(self, layout: Layout) -> bool:
        mesh = tables.MESH_AREAS if layout is tables.WALLS else tables.MESH_FRAMES
        by_objects = layout in self.export and self._points
        return bool(self.columns and (by_objects or (mesh in self.export and self._nodes)))

    def _lines(self, layout: Layout) -> dict[Name, Line]:
        if layout in self.export and self._points:
            rows, points = self.export.records(layout), self._points
        elif tables.MESH_FRAMES in self.export and self._nodes:
            every, points = self.export.records(tables.MESH_FRAMES), self._nodes
            rows = [row for row in every if row[1].startswith(_LETTERS[layout])]
        else:
            return {}
        ends: dict[Name, list[Position]] = defaultdict(list)
        for storey, label, *names in rows:
            ends[Name(storey, label)] += self._located(names, points)
        return {name: _through(places) for name, places in ends.items()}

    def _areas(self, layout: Layout, kind: str) -> list[Area]:
        if layout in self.export and self._points:
            return [*self._objects(layout)]
        if tables.MESH_AREAS not in self.export or not self._nodes:
            return []
        return [
            Area(storey, name, self._located(corners, self._nodes))
            for storey, own, name, *corners in self.export.records(tables.MESH_AREAS)
            if own == kind
        ]

    def _objects(self, layout: Layout) -> Iterator[Area]:
        """One of more than four corners runs on over several rows."""
        areas: list[Area] = []
        for storey, name, *corners in self.export.records(layout):
            if not areas or name not in ("", areas[-1].name):
                areas.append(Area(storey, name, []))
            areas[-1].corners.extend(self._located(corners, self._points))
        return (area for area in areas if len(area.corners) > 2)

    def _located(self, names: list[str], points: Mapping[str, Position]) -> list[Position]:
        try:
            return [points[name] for name in names if name]
        except KeyError as error:
            title = (tables.POINTS if points is self._points else tables.MESH_JOINTS).title
            raise InputError.about(
                self.export.path,
                'lacks the point {point} in "{title}". Export it with nothing selected',
                point=str(error),
                title=title,
            ) from None


def _whole(*values: float) -> list[str]:
    # Models are full of halves, which a change of unit would tip either way.
    return [f"{value + 0.123:.0f}" for value in values]


def _positions(export: Export, layout: Layout) -> dict[str, Position]:
    """Empty where the table gives no levels, as in some versions."""
    return {n: (x, y, z) for n, x, y, z in export.records(layout) if not math.isnan(x + y + z)}


def _through(places: list[Position]) -> Line:
    """Of a frame that may be meshed into pieces, each of which runs the frame's own way."""
    starts, ends = places[::2], places[1::2]
    first = next((place for place in starts if place not in ends), starts[0])
    return Line(first, next((place for place in ends if place not in starts), ends[-1]))


def _is_on(point: Position, start: Position, end: Position) -> bool:
    along, offset = np.subtract(end, start), np.subtract(point, start)
    share = np.clip(offset @ along / max(along @ along, 1.0), 0, 1)
    return bool(np.linalg.norm(offset - share * along) <= TOUCHING)
