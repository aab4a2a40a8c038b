"""A floor's walls and beams, and whether they and its columns fit on the slab."""

import math
from collections.abc import Iterator, Sequence
from itertools import compress, count

import shapely

from slabcheck.geometry.shapes import SAME_PLACE, Rectangle, Side
from slabcheck.inputs import plausibility
from slabcheck.inputs.errors import all_of
from slabcheck.inputs.floor.section import read_shear_steel
from slabcheck.inputs.floor.site import Site, show_point
from slabcheck.model.floor import SLIVER, Floor, FloorBeam, Region, WallLine, line_name
from slabcheck.sheet.phrase import Phrase


def read_walls(site: Site, columns: Sequence[str]) -> tuple[WallLine, ...]:
    """No wall has the id of another, or of one of the `columns`."""
    item, walls = site.item, list(_on_the_grid(site))
    entries = item.entry.wall_lines or ()
    taken = {*columns, *(wall.id for wall in walls)}
    written = taken | {entry.id for entry in entries}
    free_ids = (f"W{n}" for n in count(1) if f"W{n}" not in written)
    for number, entry in enumerate(entries, 1):
        key, name = f"wall_lines[{number}]", entry.id or next(free_ids)
        if name in taken:
            item.problem(
                f"{key}.id", '"{name}" is used twice. Give each wall its own id', name=name
            )
        taken.add(name)
        if line := site.line(key, entry.line):
            given = entry.shear_reinforcement
            steel = (
                read_shear_steel(item, Phrase('wall "{name}"', name=name), given) if given else None
            )
            walls.append(WallLine(name, line, entry.thickness, entry.fixed, steel))
            _require_bearing(site, key, walls[-1])
    return tuple(walls)


def _on_the_grid(site: Site) -> Iterator[WallLine]:
    """Each runs under the whole of an outer grid line, and is named after it."""
    for side in Side:
        if site.grid and (kind := getattr(site.item.entry.walls, side, None)):
            lines, extent = site.grid.lines[side.axis], site.extent
            index = len(lines) - 1 if side.sign > 0 else 0
            at = lines[index], lines[index]
            strip = Rectangle(extent.x, at) if side.axis else Rectangle(at, extent.y)
            yield WallLine(line_name(side.axis, index), strip.corners[::2], 0.0, kind == "fixed")


def _require_bearing(site: Site, key: str, wall: WallLine) -> None:
    """It may pass an opening. It may not just miss the slab, which it would then fail to hold."""
    line = shapely.LineString(wall.line)
    if site.bearing.covers(line):
        return
    near_misses = (line - site.bearing) & site.bearing.buffer(wall.thickness)
    miss = max(shapely.get_parts(shapely.line_merge(near_misses)), key=shapely.length, default=None)
    if miss is not None and miss.length > 3 * wall.thickness:
        place = site.show(miss)
        site.item.problem(
            key, "runs just off the slab at {place}. Take the slab to its centre line", place=place
        )
    elif (line & site.bearing).length < wall.thickness:
        site.item.problem(
            key, "lies off the slab, at {place}. Move it, or delete it", place=site.show(line)
        )


def read_beams(site: Site, h: float) -> tuple[FloorBeam, ...]:
    item, beams = site.item, []
    for number, entry in enumerate(item.entry.beams or (), 1):
        key = f"beams[{number}]"
        if not entry.size and (entry.EI is None or entry.GJ is None):
            item.problem(key, "needs size = [width, whole depth], or both EI and GJ")
        if entry.size and entry.size[1] <= h:
            item.problem(f"{key}.size", "is no deeper than the slab. Give [width, whole depth]")
        if line := site.line(key, entry.line):
            site.require_carried(key, shapely.LineString(line), "Keep its centre line on the slab")
            beams.append(FloorBeam(entry.id or key, line, entry.size, entry.EI, entry.GJ))
    if any(beam.EI is None or beam.GJ is None for beam in beams):
        site.notes.assume(
            "For cracking, a beam keeps 50% of its rectangle's EI and 15% of its GJ. Those that "
            "are given stay whole."
        )
    lines = [shapely.LineString(beam.line) for beam in beams]
    for first, second in _touching(lines):
        common = lines[first] & lines[second].buffer(SLIVER, cap_style="flat")
        if common.length > 2 * h:
            names, place = all_of((beams[first].id, beams[second].id)), site.show(common)
            item.problem(
                "beams",
                "{names} lie on one another at {place}. Delete one",
                names=names,
                place=place,
            )
    return tuple(beams)


def check_room(site: Site, floor: Floor) -> None:
    """Each column needs a place of its own on the slab."""
    item, columns = site.item, floor.columns
    if not (columns or floor.walls):
        item.problem("", "has no column left, and no wall. Add one")
    if not floor.slab.area:
        item.problem("openings", "leave no slab. Correct them")
    _check_spans(site, floor)
    voids = shapely.STRtree(floor.voids)
    for column in columns:
        place, connection = show_point(item, column.at), column.connection
        if floor.outline.distance_to(column.at) > SLIVER:
            item.problem(
                "columns",
                "column {id} stands off the slab, at {place}. Move it",
                id=column.id,
                place=place,
            )
        solid = (connection.capital or connection.supports[0]).footprint
        body = column.placed(solid.polygon).shape()
        for number in voids.query(body.buffer(-SLIVER), "intersects"):
            item.problem(
                f"openings[{number + 1}]",
                "lies over column {id} or its capital, at {place}. Stop it at the face, or take "
                "the column out",
                id=column.id,
                place=place,
            )
    if item.faulty.isdisjoint(("x_spans", "y_spans", "outline")):
        bodies = [column.outline.shape().buffer(-SAME_PLACE) for column in columns]
        for first, second in _touching(bodies)[:1]:
            item.problem(
                "columns",
                "{id} and {other}, or their heads, touch at {place}. Make them one column, or "
                "give a zone in place of the heads",
                id=columns[first].id,
                other=columns[second].id,
                place=show_point(item, columns[first].at),
            )


def _touching(shapes: Sequence[Region]) -> list[tuple[int, int]]:
    if not shapes:
        return []
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", SLIVER).T.tolist()
    return sorted((first, second) for first, second in pairs if first < second)


def _check_spans(site: Site, floor: Floor) -> None:
    """Without a grid, the columns are thought of as standing in a square one."""
    item, columns = site.item, floor.columns
    if site.grid:
        # Across a single row of columns, nothing spans.
        rows = [len({column.at[axis] for column in columns}) for axis in (0, 1)]
        keys = compress(("x_spans", "y_spans"), (n != 1 or max(rows) == 1 for n in rows))
        spans = {key: getattr(item.entry, key) for key in keys}
    else:
        bays = max(math.sqrt(len(columns)) - 1, 1)
        spans = {"outline": [max(floor.extent.size) / bays]}
    width = min((max(column.connection.column.size) for column in columns), default=None)
    for key, lengths in spans.items():
        plausibility.check_spans(item, site.notes, key, lengths, floor.section.h, width)
