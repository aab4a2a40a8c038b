"""Each joint as the keys of a connection, as far as the export tells them. Lengths are in mm."""

import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from slabcheck.geometry.shapes import Point, Polygon, Side, turned
from slabcheck.inputs.etabs import export as tables
from slabcheck.inputs.etabs.building import TOUCHING, Area
from slabcheck.inputs.etabs.joint_forces import JointForces
from slabcheck.inputs.etabs.joints import NO_FLOOR, NO_SLAB, STANDS, Joint
from slabcheck.sheet.phrase import Phrase

Keys = dict[str, Any]

_SOLID = ("slab", "drop", "mat", "footing", "")
_NEAR = 10
"""In thicknesses beyond a support's own width: an edge or an opening further off is left out."""
_THINNER = 6
"""In thicknesses: a thinner slab this near to a support gives the connection its own thickness."""
_USUAL_THICKNESS, _USUAL_WIDTH = 400.0, 1000.0
"""Only to judge what is near, where the true ones are not known."""
_IN_LINE = math.tan(math.radians(25))
_FLUSH, _WIDEST_DROP = 10.0, 4000.0
_CUBE_CODES = re.compile(r"(?i)BS|IS ?456|Indian|Hong|HK|Singapore|CP|Chin|GB|SP ?63")
_CUBE_GRADE = re.compile(r"(?i)(?<![a-z])[CM](\d\d)(?![\d/_-])")
_PRISM = 0.66
"""A Chinese grade's Fc may be its fck, which is about this much of its cube strength."""


class ImportedConnection(NamedTuple):
    joint: Joint
    keys: Keys
    """A key that is needed, but that the export lacks, holds None."""
    remarks: list[Phrase]


class _Slab(NamedTuple):
    shape: BaseGeometry
    kind: str
    material: str
    h: float


class ConnectionFinder:
    def __init__(self, forces: JointForces) -> None:
        self._forces, self._building = forces, forces.building
        records = self._building.export.records
        self._sizes: dict[str, Keys] = {
            name: {"column": [*size]} if len(size) == 2 else {"column_diameter": size[0]}
            for name, size in self._building.sizes.items()
        }
        self._properties = {name: rest for name, *rest in records(tables.SLABS)}
        self._concretes = {name: rest for name, *rest in records(tables.CONCRETES)}
        self._levels: dict[int, tuple[list[_Slab], shapely.STRtree, np.ndarray]] = {}
        self.strengths: dict[str, Keys] = {}
        """How each concrete's Fc was taken."""
        self.cut_columns = 0
        """How many the slab's edge runs through."""

    def connections(self) -> Iterator[ImportedConnection]:
        for joint in self._forces.joints:
            if joint.reason != NO_SLAB:
                yield self._connection(joint)

    def _connection(self, joint: Joint) -> ImportedConnection:
        section = self._building.sections.get(joint.beside or joint.name, "")
        keys = dict(self._sizes.get(section, {"column": None}))
        remarks = []
        if section and section not in self._sizes:
            remarks.append(Phrase("The size of “{section}” was not exported.", section=section))
        angle = math.remainder(self._forces.angles.get(joint.beside or joint.name, 0.0), 180)
        if keys.get("column") and math.isclose(abs(angle), 90):
            keys["column"] = keys["column"][::-1]
        elif "column" in keys and angle:
            keys["angle"] = angle
        keys |= {"h": None, "concrete": None}
        if joint.position is None or not self._building.floors or joint.reason == NO_FLOOR:
            return ImportedConnection(joint, keys | {"position": None}, remarks)
        *centre, level = joint.position
        column = affinity.translate(_footprint(keys), *centre)
        keys |= self._section(column, level, keys.get("angle", 0.0), remarks)
        keys |= self._spans(column, level)
        widest = column.union(self._drop(column, level)[0])
        return ImportedConnection(joint, keys | self._edges(column, widest, level, keys), remarks)

    def _at(self, level: float) -> tuple[list[_Slab], shapely.STRtree, np.ndarray]:
        """The floors there, their index, and the centres of the columns that carry them."""
        if (key := round(level)) not in self._levels:
            slabs = [self._slab(area) for area in self._building.floors if area.reaches(level)]
            places = (j.position for j in self._forces.joints if j.position and j.reason != STANDS)
            centres = np.array([(x, y) for x, y, z in places if abs(z - level) <= TOUCHING])
            tree = shapely.STRtree([slab.shape for slab in slabs])
            self._levels[key] = slabs, tree, centres.reshape(-1, 2)
        return self._levels[key]

    def _slab(self, area: Area) -> _Slab:
        name = self._building.area_sections.get(area.name, "")
        kind, material, h = self._properties.get(name, ("unknown", "", math.nan))
        return _Slab(area.shape, kind.casefold(), material, h)

    def _within(self, shape: BaseGeometry, level: float, reach: float) -> list[_Slab]:
        slabs, tree, _ = self._at(level)
        near = [slabs[number] for number in sorted(tree.query(shape, "dwithin", reach))]
        # A stiff area only stands for the column's own rigidity.
        return [slab for slab in near if slab.kind != "stiff"]

    def _drop(self, column: BaseGeometry, level: float) -> tuple[BaseGeometry, float]:
        """Its outline and its whole thickness. It is empty unless it lies under all the column."""
        drops = [slab for slab in self._within(column, level, _WIDEST_DROP) if slab.kind == "drop"]
        parts = shapely.get_parts(shapely.union_all([slab.shape for slab in drops]))
        for part in parts:
            if part.buffer(1).covers(column) and not part.interiors:
                return part, min(slab.h for slab in drops if slab.shape.intersects(part))
        return shapely.Polygon(), 0.0

    def _round_a_patch(self, column: BaseGeometry, level: float, h: float) -> list[_Slab]:
        """A thick patch round one column is a drop panel by another name, and may punch out."""
        slabs = self._within(column, level, _WIDEST_DROP)
        thick = shapely.union_all([slab.shape for slab in slabs if slab.h >= h]).buffer(1)
        for patch in shapely.get_parts(thick):
            if patch.intersects(column) and column.buffer(_WIDEST_DROP).envelope.covers(patch):
                return [slab for slab in slabs if slab.h < h and slab.shape.intersects(patch)]
        return []

    def _section(
        self, column: BaseGeometry, level: float, angle: float, said: list[Phrase]
    ) -> Keys:
        drop, thickness = self._drop(column, level)
        support = column.union(drop)
        own = [slab for slab in self._within(support, level, 1.0) if slab.kind != "drop"]
        if not own or any(slab.kind not in _SOLID for slab in own):
            said.append(Phrase("The floor is not known to be a solid slab here."))
            return {}
        thickest = max(slab.h for slab in own)
        near = self._within(support, level, _THINNER * thickest)
        near += self._round_a_patch(column, level, thickest)
        if any(slab.kind not in _SOLID for slab in near):
            said.append(Phrase("The floor is not known to be a solid slab here."))
            return {}
        h = min(slab.h for slab in near)
        if any(slab.h > h for slab in near if slab.kind != "drop" or drop.is_empty):
            said.append(
                Phrase("The slab's thickness changes near this column. The least is taken.")
            )
        keys: Keys = {"h": h}
        concretes = [self._concretes.get(slab.material) for slab in near]
        if any(concrete and concrete[1].casefold() == "yes" for concrete in concretes):
            said.append(Phrase("The concrete is lightweight: give its strength and its density."))
        elif all(concretes):
            keys["concrete"] = self._concrete(
                min((s.material for s in near), key=self._concretes.__getitem__)
            )
        if thickness > h:
            outline = [turned(at, -angle) for at in _corners(drop, column)]
            bounds = Polygon.through(outline).bounds
            plain = math.prod(bounds.size) < 1.001 * drop.area and math.hypot(*bounds.centre) < 1
            shape = {"size": [*bounds.size]} if plain else {"outline": outline}
            keys["drop_panel"] = shape | {"depth": thickness - h}
        return keys

    def _concrete(self, material: str) -> Keys:
        """Fc is a cube strength under some codes. In doubt it is taken so, which is the weaker."""
        strength = self._concretes[material][0]
        codes = [code for _, code in self._building.export.records(tables.PROGRAM) if code]
        grade = _CUBE_GRADE.search(material)
        if grade and math.isclose(strength, _PRISM * int(grade[1]), rel_tol=0.07):
            found = {"fcu": float(grade[1])}
        else:
            is_cube = _CUBE_CODES.match(codes[0]) if codes else grade
            found = {"fcu" if is_cube else "fc": strength}
        self.strengths[material] = found
        return found

    def _spans(self, column: BaseGeometry, level: float) -> Keys:
        """To the next column on each side, over slab. The longer of each pair is taken."""
        centre = shapely.get_coordinates(column.centroid)[0]
        offsets, slab = self._at(level)[2] - centre, self._building.slab_at(level)
        spans = [0.0, 0.0]
        for side in Side:
            along, across = side.sign * offsets[:, side.axis], offsets[:, 1 - side.axis]
            ahead = np.flatnonzero(
                (along > math.sqrt(column.area)) & (abs(across) <= _IN_LINE * along)
            )
            if len(ahead):
                nearest = ahead[np.argmin(np.hypot(along, across)[ahead])]
                halfway = shapely.Point(centre + offsets[nearest] / 2)
                if any(
                    _filled(part).dwithin(halfway, TOUCHING) for part in shapely.get_parts(slab)
                ):
                    spans[side.axis] = max(spans[side.axis], float(along[nearest]))
        return {"spans": spans} if all(spans) else {}

    def _edges(self, column: BaseGeometry, widest: BaseGeometry, level: float, keys: Keys) -> Keys:
        parts = shapely.get_parts(self._building.slab_at(level))
        if not shapely.dwithin(parts, column, TOUCHING).any():
            return {"position": None}
        slab = min(parts, key=column.centroid.distance)
        west, south, east, north = widest.bounds
        is_sized = keys.get("column", True) is not None
        width = max(east - west, north - south) if is_sized else 1.5 * _USUAL_WIDTH
        reach = width + _NEAR * (keys["h"] or _USUAL_THICKNESS)
        near, whole = widest.envelope.buffer(reach, join_style="mitre"), _filled(slab)
        found: Keys = {}
        if not whole.covers(near):
            self.cut_columns += not whole.buffer(1).covers(column)
            if is_sized and (gaps := _free_edges(whole, near, column)):
                found["free_edges"] = gaps
            else:
                # The cuts lie so far off that they count as no edges.
                pieces = shapely.get_parts(whole & near.buffer(reach, join_style="mitre"))
                piece = min(pieces, key=column.centroid.distance)
                found["slab_outline"] = _corners(piece, column)
        # A void is often drawn to a column's centre.
        holes = (shapely.Polygon(ring) for ring in slab.interiors if ring.intersects(near))
        clear = [part for hole in holes for part in _clear_of(hole, column)]
        if clear:
            found["openings"] = [_opening(_corners(part, column)) for part in clear]
        return found


def _footprint(keys: Keys) -> BaseGeometry:
    if diameter := keys.get("column_diameter"):
        return shapely.Point(0, 0).buffer(diameter / 2)
    x, y = keys["column"] or (1.0, 1.0)
    return affinity.rotate(shapely.box(-x / 2, -y / 2, x / 2, y / 2), keys.get("angle", 0.0))


def _filled(slab: BaseGeometry) -> BaseGeometry:
    return shapely.Polygon(shapely.get_exterior_ring(slab))


def _corners(shape: BaseGeometry, column: BaseGeometry) -> list[Point]:
    ring = shapely.get_coordinates(shapely.get_exterior_ring(shape))
    return [*Polygon.through((ring - shapely.get_coordinates(column.centroid)).tolist()).corners]


def _free_edges(slab: BaseGeometry, near: BaseGeometry, column: BaseGeometry) -> Keys:
    """Empty unless one straight edge, or two that meet square, lie along the axes."""
    part, gaps = slab & near, {}
    if part.is_empty or part.envelope.area - part.area > 1e-5 * part.area:
        return {}
    for side in Side:
        edge, limit, face = (
            s.bounds[side.axis + 2 * (side.sign > 0)] for s in (part, near, column)
        )
        if abs(edge - limit) > 1:
            gaps[side] = side.sign * (edge - face)
    if len({side.axis for side in gaps}) < len(gaps) or any(gap < -1 for gap in gaps.values()):
        return {}
    return {side.value: gap if gap >= _FLUSH else 0.0 for side, gap in gaps.items()}


def _clear_of(hole: BaseGeometry, column: BaseGeometry) -> list[BaseGeometry]:
    if (hole & column).area < 1:
        return [hole]
    parts = shapely.get_parts(hole - column.buffer(2, join_style="mitre"))
    return [part for part in parts if not part.buffer(-_FLUSH).is_empty]


def _opening(corners: list[Point]) -> Keys:
    polygon = Polygon(tuple(corners))
    if math.prod(polygon.bounds.size) < 1.001 * polygon.area:
        return {"x": [*polygon.bounds.x], "y": [*polygon.bounds.y]}
    return {"outline": corners}
