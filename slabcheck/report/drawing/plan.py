"""The plan of a connection, with one code's control perimeters."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from slabcheck.geometry.shapes import Footprint, Side
from slabcheck.model.connection import Connection
from slabcheck.punching.geometry.plan import Plan
from slabcheck.punching.geometry.shadows import shadow_of
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import (
    BLUE,
    CONCRETE,
    GREY,
    HAIR,
    HEAVY,
    INK,
    PAGE,
    THIRD,
    WHITE,
    Box,
    Canvas,
    Pen,
    Point,
    View,
)
from slabcheck.report.drawing.layout import Control, has_gaps, polyline, shear_steel
from slabcheck.report.drawing.marks import KeyEntry, length_text
from slabcheck.report.locale import Locale, utilisation
from slabcheck.report.punch import wording
from slabcheck.report.punch.describing import describe_footprint
from slabcheck.report.working import attributed
from slabcheck.sheet.phrase import Detail, Phrase, joined

_COLUMN = "#8792a2"
_HEAD = Pen(GREY, 0.8, "5 2.5")
_HIDDEN = Pen(BLUE, 0.8, "1.2 2.2")
_TANGENT = Pen(INK, 0.7, "7 2 1.5 2")
_TAG_RADIUS = 6


def extent(connection: Connection, controls: Sequence[Control]) -> Box:
    """All that bears on these perimeters, with a margin."""
    x, y = connection.supports[-1].footprint.size
    points = [(-x / 2, -y / 2), (x / 2, y / 2), *shear_steel(connection)]
    for control in controls:
        points += [point for piece in control.line.whole for point in polyline(piece)]
    reach = max(math.hypot(*point) for point in points)
    tangents = [p for control in controls for shadow in control.line.shadows for p in shadow]
    reach = max([reach, *(math.hypot(*point) for point in tangents)])
    for opening in connection.openings:
        if opening.distance_from(Footprint(0, 0)) <= reach:
            # Of a stairwell or a long slot, the near end is enough.
            ends = zip(opening.x, opening.y, strict=True)
            points += [(_held(x, 1.5 * reach), _held(y, 1.5 * reach)) for x, y in ends]
    box = Box.round(points)
    margin = 0.07 * max(box.width, box.height)
    return _slab(connection, box.grown(margin), beyond=margin / 4)


def large_plan(connection: Connection, controls: Sequence[Control], locale: Locale) -> Canvas:
    world = extent(connection, controls)
    height = min(330.0, 370 * world.height / world.width)
    canvas, view = Canvas(PAGE, height + 22), View(world, Box(0, 2, 370, height + 2))
    _draw(canvas, view, connection, controls)
    marks.scale_bar(canvas, (view.box(world).x0, height + 14), view.scale, 130, locale)
    entries = [*_perimeter_key(controls, locale), *_general_key(connection, controls, locale)]
    end = marks.key(canvas, (392, 10), entries, PAGE - 392)
    canvas.height = max(canvas.height, end + 26)
    marks.axes(canvas, (398, canvas.height - 8))
    return canvas


def small_plan(
    connection: Connection, controls: Sequence[Control], world: Box, locale: Locale
) -> Canvas:
    height = min(150.0, THIRD * world.height / world.width)
    canvas, view = Canvas(THIRD, height), View(world, Box(0, 0, THIRD, height))
    _draw(canvas, view, connection, controls)
    marks.scale_bar(canvas, (view.box(world).x0, height + 9), view.scale, 80, locale)
    marks.key(canvas, (0, height + 26), _perimeter_key(controls, locale), THIRD, size=9)
    return canvas


def _held(value: float, limit: float) -> float:
    return min(max(value, -limit), limit)


def _slab(connection: Connection, world: Box, beyond: float = 0.0) -> Box:
    """The part of the world that lies within the slab's edges, or so far beyond."""
    edges = Plan(connection).edges
    west, east, south, north = (edges.get(side, math.inf) + beyond for side in Side)
    return Box(
        max(world.x0, -west), max(world.y0, -south), min(world.x1, east), min(world.y1, north)
    )


def _draw(canvas: Canvas, view: View, connection: Connection, controls: Sequence[Control]) -> None:
    world = view.world
    slab = _slab(connection, world)
    with canvas.clipped(view.box(slab)):
        canvas.shape(view.box(slab).corners, CONCRETE[0])
        for head, fill in (connection.drop_panel, CONCRETE[1]), (connection.capital, CONCRETE[2]):
            if head:
                _footprint(canvas, view, head.footprint, fill, _HEAD)
        _footprint(canvas, view, connection.column, _COLUMN, HAIR)
        shadows = dict.fromkeys(shadow for control in controls for shadow in control.line.shadows)
        radius = min(max(14 * view.scale, 1.0), 2.0)
        for point in shear_steel(connection):
            hidden = any(shadow.hides(point) for shadow in shadows)
            canvas.circle(view(point), radius, *((WHITE, HAIR) if hidden else ()))
        for opening in connection.openings:
            box = Box(opening.x[0], opening.y[0], opening.x[1], opening.y[1])
            marks.void(canvas, view.box(box), round=opening.round)
        for x, y in (point for shadow in shadows for point in shadow):
            beyond = (world.width + world.height) / math.hypot(x, y)
            canvas.line([view((0, 0)), view((x * beyond, y * beyond))], _TANGENT)
    south_west, south_east, north_east, north_west = map(view, slab.corners)
    edges = (
        (slab.x0 > world.x0, [south_west, north_west]),
        (slab.x1 < world.x1, [south_east, north_east]),
        (slab.y0 > world.y0, [south_west, south_east]),
        (slab.y1 < world.y1, [north_west, north_east]),
    )
    canvas.lines([line for is_edge, line in edges if is_edge], HEAVY)
    _perimeters(canvas, view, controls)


def _footprint(canvas: Canvas, view: View, footprint: Footprint, fill: str, pen: Pen) -> None:
    x, y = footprint.x / 2, footprint.y / 2
    if footprint.round:
        canvas.circle(view((0, 0)), x * view.scale, fill, pen)
    else:
        canvas.shape(view.box(Box(-x, -y, x, y)).corners, fill, pen)


def _governing(controls: Sequence[Control]) -> Control | None:
    return max(controls, key=lambda control: control.checks[0].utilisation, default=None)


def _perimeters(canvas: Canvas, view: View, controls: Sequence[Control]) -> None:
    for control in controls:
        pen = Pen(BLUE, 2.2 if control is _governing(controls) else 1.1)
        if control.line.hidden_length:
            canvas.lines((map(view, polyline(piece)) for piece in control.line.whole), _HIDDEN)
        canvas.lines((map(view, polyline(piece)) for piece in control.line.pieces), pen)
    taken = [view(control.peak) for control in controls if control.peak]
    for point in taken:
        marks.peak_sign(canvas, point)
    for number, control in enumerate(controls, 1):
        taken.append(_tag_place(view, control, taken))
        _tag(number, canvas, taken[-1])


def _tag_place(view: View, control: Control, taken: Sequence[Point]) -> Point:
    """On the line, as near due east as leaves other marks clear."""

    def merit(point: Point) -> tuple[float, float]:
        room = min((math.dist(view(point), other) for other in taken), default=math.inf)
        return min(room, 2.6 * _TAG_RADIUS), -abs(math.atan2(point[1], point[0]))

    places = (piece.point(n / 10) for piece in control.line.pieces for n in range(1, 10))
    return view(max(places, key=merit))


def _tag(number: int, canvas: Canvas, at: Point) -> None:
    canvas.circle(at, _TAG_RADIUS, WHITE, Pen(BLUE, 0.9))
    canvas.text(at, str(number), "middle", size=8.5, colour=BLUE, bold=True)


def _perimeter_key(controls: Sequence[Control], locale: Locale) -> Iterator[KeyEntry]:
    for number, control in enumerate(controls, 1):
        counted, drawn = control.checks[0].perimeter, control.line.length
        size: Detail = length_text(counted, locale)
        if not math.isclose(counted, drawn, rel_tol=1e-3):
            size = Phrase(
                "{counted} counted of {drawn}", counted=size, drawn=length_text(drawn, locale)
            )
        checks = (
            Phrase(
                "{first} {second}",
                first=wording.check_title(check),
                second=f"U\u00a0=\u00a0{utilisation(check.utilisation)}",
            )
            for check in control.checks
        )
        text = attributed(size, joined(checks))
        yield KeyEntry(partial(_tag, number), locale.say(text), control is _governing(controls))
    if any(control.peak for control in controls):
        yield KeyEntry(marks.peak_sign, locale.say(Phrase("Most stressed point")))
    if any(has_gaps(control.line) for control in controls):
        text = Phrase("A gap is a length that the code does not count")
        yield KeyEntry(marks.stroke_sign(Pen(BLUE, 1, "5.5 5")), locale.say(text))


def _general_key(
    connection: Connection, controls: Sequence[Control], locale: Locale
) -> Iterator[KeyEntry]:
    def entry(sign: marks.Sign, text: Phrase) -> KeyEntry:
        return KeyEntry(sign, locale.say(text))

    supports = (
        (Phrase("Column"), connection.column, marks.patch_sign(_COLUMN, HAIR)),
        (Phrase("Capital"), connection.capital, marks.patch_sign(CONCRETE[2], _HEAD)),
        (Phrase("Drop panel"), connection.drop_panel, marks.patch_sign(CONCRETE[1], _HEAD)),
    )
    for name, part, sign in supports:
        if part:
            size = describe_footprint(part if isinstance(part, Footprint) else part.footprint)
            yield entry(sign, attributed(name, size))
    if connection.free_edges:
        yield entry(marks.stroke_sign(HEAVY), Phrase("Free edge"))
    if connection.openings:
        yield entry(marks.opening_sign, Phrase("Opening"))
    if shadows := {shadow for control in controls for shadow in control.line.shadows}:
        text = Phrase("Tangent to an opening")
        if not shadows <= set(map(shadow_of, connection.openings)):
            text = Phrase("Tangent to an opening, widened as the code requires")
        yield entry(marks.stroke_sign(_TANGENT), text)
        yield entry(marks.stroke_sign(_HIDDEN), Phrase("Length hidden by openings"))
    if steel := connection.shear_reinforcement:
        text = Phrase(
            "Shear reinforcement: {rows} rows of {per_row}", rows=steel.rows, per_row=steel.per_row
        )
        yield entry(lambda canvas, at: canvas.circle(at, 2), text)
        if any(shadow.hides(point) for shadow in shadows for point in shear_steel(connection)):
            text = Phrase("Between the tangents, and not counted")
            yield entry(lambda canvas, at: canvas.circle(at, 2, WHITE, HAIR), text)
