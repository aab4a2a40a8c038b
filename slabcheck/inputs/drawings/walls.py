"""Finds each wall's centre line and thickness from the lines of its two faces."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.geometry.shapes import Point
from slabcheck.inputs.drawings.regions import Shape, crosses, faces, is_thinner, parts, sides_of

_THINNEST, _THICKEST = 90.0, 1000.0
_THICKEST_IF_OPEN = 600.0
"""Of a wall whose ends are not drawn. Lines further apart than this may be two walls."""
_PARALLEL = 0.1
_LEAST_DUCT, _LEAST_PIER = 400.0, 140.0


class DrawnWall(NamedTuple):
    line: tuple[Point, ...]
    thickness: float | None
    """None where the wall is one line."""


class Walls(NamedTuple):
    walls: list[DrawnWall]
    columns: list[Shape]
    """Those that share the walls' layer, alone or as part of a wall."""
    shafts: list[Shape]
    """Those that are marked with an X."""
    unread: list[Shape]


class _Piece(NamedTuple):
    start: complex
    end: complex
    thickness: float

    @property
    def line(self) -> Shape:
        return shapely.LineString([(p.real, p.imag) for p in self[:2]])

    @property
    def body(self) -> Shape:
        return self.line.buffer(self.thickness / 2, cap_style="flat")


def walls_in(strokes: Sequence[Shape], gap: float) -> Walls:
    if not strokes:
        return Walls([], [], [], [])
    marked, rest = crosses(strokes)
    drawn = shapely.union_all(shapely.buffer(rest or None, gap))
    shafts = [x for x in marked if sides_of(x)[0] > _THICKEST and drawn.covers(x.exterior)]
    inside = shapely.union_all(shafts).buffer(-gap)
    strokes = [stroke for stroke in strokes if not stroke.intersects(inside)]
    solid = _solid(faces(strokes, gap))
    loose = shapely.union_all(strokes, grid_size=0.1) - solid.buffer(gap)
    singles = parts(shapely.line_merge(loose))
    columns = [column for part in parts(solid) for column in _columns(part)]
    solid -= shapely.union_all([column.buffer(0.5, join_style="mitre") for column in columns])
    pieces = _pieces(solid)
    pieces += _between([*_segments(singles)], None)
    walls = []
    pieces = _meeting(pieces)
    for thickness in sorted({piece.thickness for piece in pieces}):
        lines = shapely.union_all([p.line for p in pieces if p.thickness == thickness], grid_size=1)
        walls += [_wall(line, thickness) for line in parts(shapely.line_merge(lines))]
    covered = shapely.union_all([piece.line.buffer(piece.thickness + gap) for piece in pieces])
    lone = parts(shapely.line_merge(loose - covered))
    walls += [_wall(line, None) for line in lone if line.length > _THICKEST_IF_OPEN]
    walls = sorted((wall for wall in walls if len(set(wall.line)) > 1), key=lambda wall: wall.line)
    unread = [part for part in parts(solid - covered) if not is_thinner(part, _THINNEST)]
    return Walls(walls, columns, shafts, unread)


def _pieces(solid: Shape) -> list[_Piece]:
    return _between([*_segments(parts(solid.boundary or shapely.LineString()))], solid)


def _columns(solid: Shape) -> list[Shape]:
    """The whole, if it is too short for a wall. Else the lumps in it."""

    def is_stocky(shape: Shape, ratio: float) -> bool:
        short, long = sides_of(shape)
        return _LEAST_PIER <= short >= long / ratio and shape.area > 0.75 * short * long

    if is_stocky(solid, 4) and not solid.interiors:
        return [solid] if sides_of(solid)[1] < 2 * _THICKEST else []
    radius = 0.7 * min((piece.thickness for piece in _pieces(solid)), default=_THICKEST)
    lumps = solid.buffer(-radius, join_style="mitre").buffer(radius, join_style="mitre")
    return [lump for lump in parts(lumps) if is_stocky(lump, 2) and solid.buffer(5).covers(lump)]


def _wall(line: Shape, thickness: float | None) -> DrawnWall:
    return DrawnWall(tuple(line.simplify(10).normalize().coords), thickness)


def _solid(found: Sequence[Shape]) -> Shape:
    """The faces that are thin. One that a wall encloses is a shaft, however small."""
    thin = [face for face in found if face.buffer(-0.71 * _THICKEST).is_empty]
    shafts = shapely.union_all([shapely.Polygon(ring) for face in thin for ring in face.interiors])
    thin = [face for face in thin if not shafts.contains(face.point_on_surface())]
    whole = shapely.union_all(thin)

    def is_duct(face: Shape) -> bool:
        """Between walls that are drawn one by one."""
        if is_thinner(face, _LEAST_DUCT) or (face.boundary & whole.boundary).length > 1:
            return False
        beside = (other for other in thin if other is not face and other.intersects(face))
        return all(is_thinner(other, sides_of(face)[0] / 1.4) for other in beside)

    return shapely.union_all([face for face in thin if not is_duct(face)])


def _segments(lines: Sequence[Shape]) -> Iterator[tuple[complex, complex]]:
    for line in lines:
        points = [complex(*point) for point in line.simplify(2).coords]
        yield from ((a, b) for a, b in pairwise(points) if a != b)


def _between(sides: Sequence[tuple[complex, complex]], solid: Shape | None) -> list[_Piece]:
    """The thinnest pairs first, so that a wall's two ends are not taken for its faces."""
    if not sides:
        return []
    lines = [_Piece(*side, 0).line for side in sides]
    most = _THICKEST_IF_OPEN if solid is None else _THICKEST
    near = shapely.STRtree(lines).query(lines, "dwithin", most + 1).T
    found = (_facing(sides[i], sides[j]) for i, j in near if i < j)
    pieces: list[_Piece] = []
    bodies = np.empty(0, dtype=object)
    for piece in sorted(filter(None, found), key=lambda piece: piece.thickness):
        body = piece.body
        taken = shapely.area(shapely.intersection(bodies[shapely.intersects(bodies, body)], body))
        inside = solid is None or (body & solid).area > 0.9 * body.area
        if inside and taken.sum() < 0.2 * body.area:
            pieces.append(piece)
            bodies = np.append(bodies, body)
    return pieces


def _facing(first: tuple[complex, complex], second: tuple[complex, complex]) -> _Piece | None:
    """The centre line over the length that two parallel sides share."""
    length = abs(first[1] - first[0])
    along = (first[1] - first[0]) / length
    a, b = sorted(((point - first[0]) / along for point in second), key=lambda z: z.real)
    low, high = max(a.real, 0), min(b.real, length)
    if high - low < _THINNEST / 3 or abs((b - a).imag) > _PARALLEL * abs(b - a):
        return None
    gaps = np.interp([low, high], [a.real, b.real], [a.imag, b.imag]).tolist()
    start, end = (
        first[0] + along * complex(x, y / 2) for x, y in zip((low, high), gaps, strict=True)
    )
    thickness = abs(sum(gaps)) / 2
    return _Piece(start, end, round(thickness, 0)) if thickness >= _THINNEST else None


def _meeting(pieces: list[_Piece]) -> list[_Piece]:
    """Faces stop short of a junction. Carry each centre line on to the one that it meets."""
    lines = [piece.line for piece in pieces]
    tree = shapely.STRtree(lines)

    def carried(number: int, end: complex, other_end: complex) -> complex:
        along, thickness = (end - other_end) / abs(end - other_end), pieces[number].thickness
        point, best = shapely.Point(end.real, end.imag), []
        for n in tree.query(point, "dwithin", 1.5 * _THICKEST):
            reach = max(thickness, pieces[n].thickness)
            a, b = ((p - end) / along for p in pieces[n][:2])
            if n == number or lines[n].distance(point) > 1.5 * reach:
                continue
            if abs((b - a).imag) > 0.3 * abs(b - a):
                ahead = a.real - a.imag * (b - a).real / (b - a).imag
                if (
                    -1 < ahead < 1.5 * reach
                    and min(a.imag, b.imag) - reach < 0 < max(a.imag, b.imag) + reach
                ):
                    best.append((0, ahead, complex(ahead)))
            elif (
                abs((nearer := min(a, b, key=abs)).imag) < reach / 4
                and -1 < nearer.real < reach / 2
            ):
                best.append((1, abs(nearer), nearer / 2))
        return end + along * min(best, key=lambda each: each[:2])[2] if best else end

    # A curved wall's chords differ a little in thickness, and are one wall.
    usual: list[float] = []
    joined = []
    for number, (start, end, thickness) in enumerate(pieces):
        same = next((each for each in usual if abs(each - thickness) < 0.05 * each), thickness)
        usual.append(same)
        joined.append(_Piece(carried(number, start, end), carried(number, end, start), same))
    return joined
