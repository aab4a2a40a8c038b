"""Triangles on any plan: finest at the corners of supports, where moments are singular."""

import math
from collections.abc import Iterable, Sequence
from itertools import compress, pairwise
from typing import Any

import numpy as np
import pythoncdt as cdt
import shapely
from scipy.spatial import KDTree

from slabcheck.plate.arrays import Array, Index, components, cross, norm, ranges, side_keys
from slabcheck.plate.fineness import Fineness, require_room
from slabcheck.plate.plan import Line, Plate, PlateError, Shape, as_shapely, bounds_of
from slabcheck.plate.snapping import KINK, Network, turns
from slabcheck.plate.triangles import Triangles

_DECIMALS = 4  # of a millimetre: coordinates far from the origin have lost the rest
_LEAST_ANGLE = math.radians(20)
_ACROSS = 6  # the fewest triangles across a small plate, for each one of `to_a_support`
_NEEDLE, _FLAT = 0.1, 0.005  # of a sliver: the shortest side, and the least height
_SHORT = 6  # thicknesses
_LATTICE = np.array([[1, 0], [0.5, math.sqrt(0.75)]])
_AROUND = np.array([[0, 0], [1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]])


class _Drawing:
    """The plate about its own middle, with every line cut back to the slab."""

    def __init__(self, plate: Plate) -> None:
        self.plate, self.origin = plate, np.array(bounds_of(plate.outline).centre)
        openings = shapely.union_all([self.area(shape) for shape in plate.openings])
        self.slab = shapely.orient_polygons(shapely.normalize(self.area(plate.outline) - openings))
        if self.slab.buffer(-plate.sliver).is_empty:
            raise PlateError("has no slab near ({x}, {y}), or only a sliver", self.origin)
        self._reach = self.slab.buffer(0.6 * plate.sliver, join_style="mitre")
        shapely.prepare([self.slab, self._reach])
        self.columns = [self.area(column.shape) for column in plate.columns]
        self.zones = [self.area(zone.shape) for zone in plate.zones]
        self.rims = [
            shapely.get_coordinates(r) for r in shapely.get_rings(shapely.get_parts(self.slab))
        ]
        self.faces = [self._within(column.boundary) for column in self.columns]
        self.walls = [self._line(wall.line) for wall in plate.walls]
        self.beams = [self._line(beam.line) for beam in plate.beams]
        self.steps = [self._within(zone.boundary) for zone in self.zones]
        # A short line is a punching section, or the rim of a local load. Even triangles round it
        # give better forces than triangles that follow it.
        hints = [np.array(line, dtype=float) for line in plate.lines if len(line) > 1]
        short = [np.ptp(line, axis=0).max() < _SHORT * plate.thickness for line in hints]
        self.sections = [self._local(line) for line in compress(hints, short)]
        self.hints = [
            self._line(line) for line, is_short in zip(hints, short, strict=True) if not is_short
        ]

    def _local(self, points: Array) -> Array:
        return np.asarray((points - self.origin).round(_DECIMALS))

    def area(self, shape: Shape) -> Any:
        found = shapely.normalize(shapely.transform(as_shapely(shape), self._local))
        if not found.is_valid:
            raise PlateError(
                "has an outline that crosses itself, near ({x}, {y})", bounds_of(shape).centre
            )
        return found

    def _line(self, line: Line | Array) -> list[Array]:
        return self._within(shapely.LineString(self._local(np.array(line, dtype=float))))

    def _within(self, lines: Any) -> list[Array]:
        if not self._reach.covers(lines):
            lines = shapely.line_merge(lines & self._reach)
        parts: Any = (
            shapely.get_parts(shapely.normalize(shapely.remove_repeated_points(lines)))
            if lines.length
            else []
        )
        return [shapely.get_coordinates(part) for part in parts if part.length]


def _flat(groups: Iterable[list[Array]]) -> list[Array]:
    """In an order that does not depend on the order of the input."""
    return sorted((line for group in groups for line in group), key=lambda line: line.tolist())


class _Sizes:
    """The side that a triangle should have, anywhere."""

    def __init__(self, drawing: _Drawing, fineness: Fineness) -> None:
        plate, slab = drawing.plate, drawing.slab
        self._growth, finest = fineness.triangle_growth, fineness.at_corners * plate.thickness
        faces, walls = _flat(drawing.faces), _flat(drawing.walls)
        step = math.sqrt(slab.area) / _ACROSS
        self.largest = step / fineness.to_a_support
        along = _points(shapely.segmentize(shapely.LineString(w), plate.thickness) for w in walls)
        if faces or walls:
            probes = _lattice(slab.bounds, step / 20) @ _LATTICE * step / 20
            probes = np.vstack([probes[shapely.contains_xy(slab, *probes.T)], *drawing.rims])
            furthest = float(np.max(KDTree(np.vstack([*faces, along])).query(probes)[0]))
            self.largest = min(
                self.largest, max(furthest, 4 * plate.thickness) / fineness.to_a_support
            )

        def corners(lines: Sequence[Array], sign: int = 0) -> list[Array]:
            found = ((line, turns(line)) for line in lines)
            return [line[(sign * turn if sign else np.abs(turn)) > KINK] for line, turn in found]

        rounds = [line for line in faces if not len(corners([line])[0])]
        sources = [
            (finest, [*corners(faces), *corners(drawing.rims, -1)]),
            (finest / 2, corners(walls)),
            (1.5 * finest, [*rounds, *drawing.sections]),
            (3 * finest, corners(_flat([*drawing.beams, *drawing.steps]))),
            (min(6 * finest, self.largest / 2), [along]),
        ]
        self._sources = [
            (max(size, 2 * plate.sliver), KDTree(np.vstack(points)))
            for size, points in sources
            if sum(map(len, points))
        ]
        self.smallest = min([self.largest, *(size for size, _ in self._sources)])

    def at(self, points: Array) -> Array:
        found = np.full(len(points), self.largest)
        for size, tree in self._sources:
            reach = max(self.largest - size, 0) / self._growth
            found = np.minimum(
                found, size + self._growth * tree.query(points, distance_upper_bound=reach)[0]
            )
        return found


def _points(lines: Iterable[Any]) -> Array:
    return np.asarray(shapely.get_coordinates(list(lines)))


def _lattice(bounds: Sequence[float], spacing: float) -> Index:
    """The whole-number coordinates of a triangular lattice that covers a box."""
    west, south, east, north = np.divide(bounds, spacing)
    rows = np.arange(math.floor(south / _LATTICE[1, 1]) - 1, math.ceil(north / _LATTICE[1, 1]) + 2)
    row, column = ranges(
        np.floor(west - rows / 2 - 1).astype(np.intp), np.ceil(east - rows / 2 + 2).astype(np.intp)
    )
    return np.column_stack([column, rows[row]])


def _inner_points(drawing: _Drawing, sizes: _Sizes) -> Array:
    """Lattices of half the spacing each time, each kept where the last is too coarse."""
    spacing = sizes.largest
    require_room(round(3 * drawing.slab.area / spacing**2))
    whole = _lattice(drawing.slab.bounds, spacing)
    found = [whole @ _LATTICE * spacing]
    while spacing > 1.3 * sizes.smallest:
        whole = whole[sizes.at(whole @ _LATTICE * spacing) < 1.2 * spacing]
        finer = (2 * whole[:, None] + _AROUND).reshape(-1, 2)
        whole = finer[np.unique(finer[:, 0] * 2**31 + finer[:, 1], return_index=True)[1]]
        spacing /= 2
        points = whole[(whole % 2).any(axis=1)] @ _LATTICE * spacing
        found.append(points[sizes.at(points) < 1.5 * spacing])
        require_room(2 * sum(map(len, found[1:])))
    points = np.vstack(found)
    points = points[shapely.contains_xy(drawing.slab, *points.T)]
    return np.asarray(points[~shapely.contains_xy(shapely.union_all(drawing.columns), *points.T)])


def _divided(points: Array, edges: Index, sizes: _Sizes) -> tuple[Array, Index]:
    """The same edges, cut into pieces of the size that is wanted."""
    start, run = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
    counts = np.ceil(norm(run) / sizes.smallest).astype(np.intp)
    edge, step = ranges(0 * counts, counts)
    middles = start[edge] + ((step + 0.5) / counts[edge])[:, None] * run[edge]
    running = np.append(0, np.cumsum((norm(run) / counts)[edge] / sizes.at(middles)))
    first = np.cumsum(counts) - counts
    wanted = running[first + counts] - running[first]
    pieces = np.ceil(wanted - 0.2).clip(min=1).astype(np.intp)
    edge, step = ranges(np.ones_like(pieces), pieces)
    at = np.interp(
        running[first[edge]] + wanted[edge] * step / pieces[edge], running, np.arange(len(running))
    )
    added = (start[edge] + ((at - first[edge]) / counts[edge])[:, None] * run[edge]).round(8)
    before = len(points) + np.cumsum(pieces - 1) - pieces
    edge, step = ranges(0 * pieces, pieces)
    a = np.where(step == 0, edges[edge, 0], before[edge] + step)
    b = np.where(step == pieces[edge] - 1, edges[edge, 1], before[edge] + step + 1)
    return np.vstack([points, added]), np.column_stack([a, b])


def _delaunay(points: Array, edges: Index, least: float) -> tuple[Array, Index, Index, Index]:
    """Nodes, triangles, the regions into which the edges part them, and the pieces of the edges."""
    mesh: Any = cdt.Triangulation(
        cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.TRY_RESOLVE, 1e-6
    )
    mesh.insert_vertices(np.ascontiguousarray(points))
    mesh.insert_edges(np.ascontiguousarray(edges, dtype=np.uintc))
    outside = mesh.collect_outer_triangles()
    mesh.refine_triangles(
        len(points), cdt.RefinementCriterion.SMALLEST_ANGLE, _LEAST_ANGLE, outside, least
    )
    mesh.finalize_triangulation(outside)
    vertices, triangles = mesh.vertices_array(), mesh.triangles_array()
    nodes = np.column_stack([vertices["x"], vertices["y"]])
    corners, beyond = triangles["vertices"].astype(np.intp), triangles["neighbors"].astype(np.intp)
    fixed = np.array([(edge.v1, edge.v2) for edge in mesh.fixed_edges_iter()], dtype=np.intp)
    fixed = np.unique(np.sort(fixed, axis=1), axis=0)
    is_open = ~np.isin(side_keys(corners, len(nodes)), side_keys(fixed, len(nodes))) & (
        beyond < len(corners)
    )
    return nodes, corners, components(len(corners), np.nonzero(is_open)[0], beyond[is_open]), fixed


def _without_needles(nodes: Array, corners: Index, firm: Index, least: float) -> Index:
    """The node that stands for each: refining a very sharp wedge leaves pairs that nearly touch.

    A `firm` node stays where it is, so that a wall is not kinked.
    """
    following = np.roll(corners, -1, axis=1)
    is_short = norm(nodes[corners] - nodes[following]) < least
    groups = components(len(nodes), corners[is_short], following[is_short])
    order = np.lexsort((~np.isin(np.arange(len(nodes)), firm), groups))
    return np.asarray(order[np.flatnonzero(np.diff(groups[order], prepend=-1))][groups])


def triangulate(plate: Plate, fineness: Fineness) -> Triangles:
    drawing = _Drawing(plate)
    sizes = _Sizes(drawing, fineness)
    inner = _inner_points(drawing, sizes)
    kinds = drawing.faces, drawing.walls, drawing.beams, drawing.steps, drawing.hints
    lines = [*drawing.rims, *(line for kind in kinds for line in _flat(kind))]
    network = Network(lines, plate.sliver, drawing.origin)
    points, edges = _divided(network.points, network.edges()[0], sizes)
    taken = KDTree(np.vstack([points, points[edges].mean(axis=1)]))
    inner = inner[taken.query(inner)[0] > 0.55 * sizes.at(inner)]
    nodes, corners, regions, fixed = _delaunay(np.vstack([points, inner]), edges, 2 * plate.sliver)

    # A whole region is judged by its largest triangle: on a skew edge, a thin one could mislead.
    outlines = nodes[corners]
    areas = cross(outlines[:, 1] - outlines[:, 0], outlines[:, 2] - outlines[:, 0])
    order = np.lexsort((areas, regions))
    probes = shapely.points(outlines[order[np.diff(regions[order], append=-1) != 0]].mean(axis=1))
    middles = shapely.STRtree(shapely.points(nodes[fixed].mean(axis=1)))
    paths = {id(line): path for line, path in zip(lines, network.paths, strict=True)}

    def edges_along(parts: list[Array]) -> Index:
        pairs = np.array(
            [pair for part in parts for pair in pairwise(paths[id(part)])], dtype=np.intp
        )
        moved = shapely.linestrings(network.points[pairs.reshape(-1, 2)])
        return np.asarray(fixed[np.unique(middles.query(moved, "dwithin", 1e-6 * plate.sliver)[1])])

    walls, beams = ([*map(edges_along, kind)] for kind in (drawing.walls, drawing.beams))
    merged = _without_needles(
        nodes, corners, np.vstack([fixed[:0], *walls]), _NEEDLE * plate.sliver
    )
    corners = merged[corners]
    solid = shapely.contains(drawing.slab, probes)[regions]
    runs = nodes[corners] - nodes[np.roll(corners, 1, axis=1)]
    solid &= cross(runs[:, 0], runs[:, 1]) > _FLAT * plate.sliver * norm(runs).max(axis=1)
    corners, regions = corners[solid], regions[solid]
    used, sides = np.unique(corners), np.unique(side_keys(corners, len(nodes)))
    require_room(3 * len(used))

    def on_the_slab(edges: Index) -> Index:
        keys = side_keys(merged[edges], len(nodes))[:, 0]
        return np.asarray(
            used.searchsorted(
                merged[edges][sides[sides.searchsorted(keys).clip(max=len(sides) - 1)] == keys]
            )
        )

    def last_of(shapes: Sequence[Any]) -> Index:
        found = np.full(len(probes), -1)
        if shapes:
            np.maximum.at(found, *shapely.STRtree(shapes).query(probes, "within"))
        return np.asarray(found[regions])

    return Triangles(
        plate,
        nodes[used] + drawing.origin,
        used.searchsorted(corners),
        last_of(drawing.zones),
        last_of(drawing.columns),
        [*map(on_the_slab, walls)],
        [*map(on_the_slab, beams)],
        plate.sliver,
    )
