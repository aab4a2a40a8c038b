"""One floor of a drawing, with an account of what was taken from where, and what was left out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import shapely

from slabcheck.inputs.drawings.layers import (
    Role,
    choose_layers,
    is_called_bearing,
    listing,
    may_hold_voids,
)
from slabcheck.inputs.drawings.members import GAP, columns_in, openings_in, slabs_in
from slabcheck.inputs.drawings.regions import Shape, filled, touching
from slabcheck.inputs.drawings.scale import DECLARED, UNITS, plausible_units
from slabcheck.inputs.drawings.strokes import Drawing, faces_of, read_drawing
from slabcheck.inputs.drawings.walls import DrawnWall, walls_in
from slabcheck.inputs.errors import BadValueError, InputError, any_of, reason_of
from slabcheck.sheet.phrase import Phrase, joined
from slabcheck.sheet.units import SI, US, Dimension, Quantity, UnitSystem

_FAR_FROM_THE_ORIGIN = 1e6
_BETWEEN_FLOORS = 18_000.0
"""With no outline to go by, supports further apart than this are on different floors."""
_WIDEST_PEN = 125.0
"""A wider polyline is the wall or the column itself."""
_A_STOREY = 2000.0
_ROLES = {
    Role.SLAB: Phrase("Slab outlines"),
    Role.COLUMN: Phrase("Columns"),
    Role.WALL: Phrase("Walls"),
    Role.OPENING: Phrase("Openings"),
}
_SHARING = {Role.COLUMN: Role.WALL, Role.WALL: Role.COLUMN, Role.OPENING: Role.SLAB}
"""Where each is found if it has no layer of its own."""


@dataclass
class DrawnPlan:
    """In millimetres. It has one outline or none, unless it is only to be drawn."""

    title: str
    units: UnitSystem
    origin: tuple[float, float]
    """The drawing's point that the floor is measured from."""
    outlines: list[Shape]
    columns: list[Shape]
    walls: list[DrawnWall]
    openings: list[Shape]
    inner: list[Shape]
    left_out: list[Shape]
    floors: list[Shape]
    """The room that each takes, where several are shown."""
    remarks: list[Phrase] = field(default_factory=list)


def read_plan(
    path: Path,
    wanted: Mapping[str, Sequence[str] | None],
    units: str | None = None,
    floor: int | None = None,
    *,
    every_floor: bool = False,
) -> DrawnPlan:
    """`every_floor` takes them all, where there are several and none is chosen."""
    drawing = read_drawing(path)
    try:
        layers = choose_layers(drawing.strokes, wanted)
        if not (layers[Role.COLUMN] or layers[Role.WALL]):
            raise BadValueError(
                "has no layer that is named for columns or walls. Put each kind on its own layer, "
                "and name them with --column-layer and --slab-layer. {layers}",
                layers=listing(drawing.strokes),
            )
        strokes = {role: [s for n in layers[role] for s in drawing.strokes[n]] for role in Role}
        unit, remarks = _units(drawing, strokes, units)
        for role in (Role.COLUMN, Role.WALL):
            strokes[role] = [*_with_faces(strokes[role], drawing, _WIDEST_PEN / UNITS[unit])]
        scaled = {
            role: [*shapely.transform(lines, lambda points: points * UNITS[unit])]
            for role, lines in strokes.items()
        }
        plan = _floor(path.stem, US if unit in ("in", "ft") else SI, scaled, floor, every_floor)
    except ValueError as error:
        raise InputError.about(path, reason_of(error)) from None
    except shapely.errors.ShapelyError as error:
        raise InputError.about(
            path,
            "has lines that make no clear outline ({reason}). Tidy them, or choose layers",
            reason=str(error),
        ) from None
    plan.remarks = [*remarks, *_taken(plan, layers), *plan.remarks, *_passed_over(drawing, layers)]
    plan.remarks += _doubts(drawing, layers, UNITS[unit])
    return plan


def _with_faces(lines: Sequence[Shape], drawing: Drawing, widest_pen: float) -> Iterator[Shape]:
    for line in lines:
        width = drawing.widths.get(line, 0.0)
        yield from faces_of(line, width) if width > widest_pen else [line]


def _units(
    drawing: Drawing, strokes: Mapping[Role, list[Shape]], stated: str | None
) -> tuple[str, list[Phrase]]:
    declared = DECLARED.get(drawing.declared_units)
    fitting = plausible_units(strokes[Role.COLUMN], strokes[Role.SLAB] or strokes[Role.WALL])
    if stated is not None:
        if (unit := stated.lower()) not in UNITS:
            raise BadValueError(
                'cannot be in "{stated}". Give --units as {units}',
                stated=stated,
                units=", ".join(UNITS),
            )
        remark = Phrase("Units: {unit}, as you stated.", unit=unit)
    elif declared in fitting:
        unit = str(declared)
        remark = Phrase("Units: {unit}, as the drawing says and its sizes bear out.", unit=unit)
    elif len(fitting) == 1:
        unit = fitting[0]
        remark = Phrase(
            "Units: {unit}, judged by the sizes. The drawing does not say so.", unit=unit
        )
    else:
        ways = (
            Phrase("could be in {fitting}", fitting=any_of(fitting))
            if fitting
            else Phrase("fits no usual unit")
        )
        raise BadValueError(
            "{ways}, by the sizes in it. Give --units as {units}", ways=ways, units=", ".join(UNITS)
        )
    others = ", ".join(each for each in fitting if each != unit)
    if others and (stated is None or unit not in fitting):
        doubt = Phrase("Warning: the sizes would also suit {units}. Check them.", units=others)
        return unit, [remark, doubt]
    return unit, [remark]


def _floor(
    title: str,
    units: UnitSystem,
    strokes: Mapping[Role, list[Shape]],
    number: int | None,
    every_floor: bool,
) -> DrawnPlan:
    slabs, columns = slabs_in(strokes[Role.SLAB]), columns_in(strokes[Role.COLUMN])
    drawn = walls_in([*strokes[Role.WALL], *columns.wall_faces], GAP)
    if drawn.columns:
        columns = columns_in([*strokes[Role.COLUMN], *(each.exterior for each in drawn.columns)])
    # On a layer that is read for both, a long column would be a wall as well.
    solid = shapely.union_all(columns.shapes).buffer(GAP)
    walls = [wall for wall in drawn.walls if not solid.covers(shapely.LineString(wall.line))]
    openings, not_openings = openings_in(strokes[Role.OPENING])
    lines = [shapely.LineString(wall.line) for wall in walls]
    supports = [*columns.shapes, *lines]
    if not supports:
        raise BadValueError("has no column or wall on the layers chosen. Check them, and --units")
    clusters = (shapely.union_all(group).envelope for group in touching(supports, _BETWEEN_FLOORS))
    held = [each for each in slabs.outlines if shapely.dwithin(each, supports, GAP).any()]
    floors = _in_reading_order(
        held or [cluster.buffer(_BETWEEN_FLOORS / 4) for cluster in clusters]
    )
    chosen = _chosen(floors, number, every_floor)
    area = shapely.union_all(chosen)
    others = shapely.union_all([each for each in floors if each not in chosen]).buffer(GAP)

    def on_it(shapes: Sequence[Shape]) -> list[Shape]:
        return [shape for shape in shapes if shape.intersects(area)]

    standing = [shape for shape in columns.shapes if area.dwithin(shape.centroid, GAP)]
    under = [
        w for w, line in zip(walls, lines, strict=True) if area.dwithin(line, w.thickness or GAP)
    ]
    near = area.envelope.buffer(_BETWEEN_FLOORS / 4) - others - area.buffer(GAP)
    astray = [each for each in supports if near.contains(each.point_on_surface())]
    astray = [
        each for each in astray if not any(each.equals(shapely.LineString(w.line)) for w in under)
    ]
    unread = on_it([*slabs.unread, *columns.unread, *drawn.unread, *not_openings])
    dividing, added = on_it(slabs.dividing), [s for s in slabs.added if area.dwithin(s, GAP)]
    voids = filled(shapely.union_all(on_it([*slabs.openings, *drawn.shafts, *openings])))
    inner = [s for s in on_it(slabs.inner) if not any((s - v).area < 0.1 * s.area for v in voids)]
    west, south, *_ = shapely.union_all([*chosen * bool(held), *standing, *on_it(lines)]).bounds
    is_far = max(abs(west), abs(south)) > _FAR_FROM_THE_ORIGIN
    plan = DrawnPlan(
        title,
        units,
        (west, south) if is_far else (0.0, 0.0),
        chosen if held else [],
        _in_reading_order(standing),
        under,
        voids,
        inner,
        [*astray, *unread, *dividing, *on_it(columns.surrounds)],
        chosen if len(chosen) > 1 else [],
    )
    counted = {
        Phrase("Left out, as they stand off the slab: {count} columns or walls."): astray,
        Phrase("Left out, as they make no outline of a usual size: {count} lines."): unread,
        Phrase(
            "Left out: {count} larger outlines round columns. If they are heads, add them."
        ): on_it(columns.surrounds),
        Phrase("To decide: whether {count} outlines within the slab are zones or openings."): inner,
        Phrase(
            "Warning: the slab is taken as continuous across {count} lines on its layer. They may "
            "be joints, steps or notches."
        ): dividing,
        Phrase("Warning: the outline is open, and {count} straight sides close it."): added,
    }
    plan.remarks = [text.filled(count=len(shapes)) for text, shapes in counted.items() if shapes]
    if len(floors) > 1:
        which = joined(floors.index(each) + 1 for each in chosen)
        plan.remarks.append(Phrase("Floor {number} of {count}.", number=which, count=len(floors)))
    if is_far:
        x, y = (f"{units.express(at, Dimension.LENGTH):.1f}" for at in plan.origin)
        plan.remarks.append(Phrase("Points are measured from ({x}, {y}).", x=x, y=y))
    return plan


def _chosen(floors: list[Shape], number: int | None, every_floor: bool) -> list[Shape]:
    if number is None and (every_floor or len(floors) == 1):
        return floors
    if number is None or not 1 <= number <= len(floors):
        raise BadValueError(
            "holds {count} floors. Choose with --floor 1 to {count}. With -o plan.svg alone, they "
            "are drawn and numbered",
            count=len(floors),
        )
    return [floors[number - 1]]


def _in_reading_order(shapes: list[Shape]) -> list[Shape]:
    """In rows from the north, and each row from the west."""
    rows: list[list[Shape]] = []
    for shape in sorted(shapes, key=lambda shape: -shape.centroid.y):
        if not rows or shape.bounds[3] < rows[-1][0].bounds[1]:
            rows.append([])
        rows[-1].append(shape)
    return [shape for row in rows for shape in sorted(row, key=lambda shape: shape.centroid.x)]


def _taken(plan: DrawnPlan, layers: Mapping[Role, list[str]]) -> Iterator[Phrase]:
    lines = [shapely.LineString(wall.line) for wall in plan.walls]
    bounds = np.reshape(shapely.total_bounds([*plan.outlines, *plan.columns, *lines]), (2, 2))
    x, y = (Quantity(round(size), Dimension.LENGTH) for size in np.ptp(bounds, axis=0).tolist())
    yield Phrase("The plan measures {x} by {y}.", x=x, y=y)
    found = plan.outlines, plan.columns, plan.walls, plan.openings
    for (role, name), shapes in zip(_ROLES.items(), found, strict=True):
        sources = layers[role] or (layers[_SHARING[role]] or layers[Role.WALL] if shapes else [])
        if sources:
            text = Phrase("{what}: {count}, from layer {layers}.")
            yield text.filled(what=name, count=len(shapes), layers=", ".join(sources))
        else:
            yield Phrase("{what}: none, as no layer is named for them.", what=name)
    if plan.walls and not all(map(is_called_bearing, layers[Role.WALL])):
        yield Phrase("Warning: every wall is taken as a support. Delete any that is a partition.")


def _doubts(drawing: Drawing, layers: Mapping[Role, list[str]], unit: float) -> Iterator[Phrase]:
    used = [name for names in layers.values() for name in names]
    for role in (Role.COLUMN, Role.WALL):
        if len({kind for name in layers[role] for kind in drawing.line_types[name]}) > 1:
            yield Phrase(
                "Warning: layer {layers} mixes line types. What stands only above the slab is no "
                "support: delete it, and give its load.",
                layers=", ".join(layers[role]),
            )
    if np.ptp([level for name in used for level in drawing.levels[name]]) * unit > _A_STOREY:
        yield Phrase("Warning: the lines lie at several levels, and are all read as one floor.")
    if shafts := sorted(filter(may_hold_voids, drawing.strokes.keys() - used)):
        yield Phrase(
            "Warning: layer {layers} may show stairs or shafts. Add any void that is missing.",
            layers=", ".join(shafts),
        )


def _passed_over(drawing: Drawing, layers: Mapping[Role, list[str]]) -> Iterator[Phrase]:
    used = [name for names in layers.values() for name in names]
    if hidden := [name for name in used if name in drawing.hidden]:
        yield Phrase("Read, though switched off: layer {layers}.", layers=", ".join(hidden))
    if unused := sorted(drawing.strokes.keys() - used):
        yield Phrase("Left out: layer {layers}.", layers=", ".join(unused))
    for layer, kinds in drawing.unread.items():
        yield Phrase(
            "Left out, as they are not plain lines: {count} objects on layer {layer} ({kinds}).",
            count=kinds.total(),
            layer=layer,
            kinds=", ".join(kinds),
        )
