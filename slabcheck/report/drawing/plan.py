"""The plan of a connection, with one code's control perimeters."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from slabcheck.geometry.pieces import polyline
from slabcheck.geometry.shadows import shadow_of
from slabcheck.geometry.shapes import Footprint, Polygon, Rectangle, turned
from slabcheck.model.connection import Connection, WallPart
from slabcheck.punching.geometry.axes import in_own_axes
from slabcheck.punching.geometry.voids import large_openings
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
from slabcheck.report.drawing.layout import Control, has_gaps, shear_steel
from slabcheck.report.drawing.marks import KeyEntry, length_text
from slabcheck.report.locale import Locale, utilisation
from slabcheck.report.punch import wording
from slabcheck.report.punch.describing import describe_footprint, describe_support
from slabcheck.report.working import attributed
from slabcheck.sheet.phrase import Detail, Phrase, joined

_COLUMN = "#8792a2"
_HEAD = Pen(GREY, 0.8, "5 2.5")
_HIDDEN = Pen(BLUE, 0.8, "1.2 2.2")
_TANGENT = Pen(INK, 0.7, "7 2 1.5 2")
_TAG_RADIUS = 6


class _Scene:
    """A connection as it lies in the plan, with perimeters that were found in its own axes."""

    def __init__(self, connection: Connection, controls: Sequence[Control]) -> None:
        self.connection, self.controls = connection, controls
        self.own, self.voids = in_own_axes(connection), large_openings(connection)
        self.shadows = [*dict.fromkeys(s for control in controls for s in control.line.shadows)]
        self.steel = shear_steel(self.own)
        footing = connection.footing
        self.slab = self.outline(Footprint(*footing.size)) if footing else connection.slab

    def in_plan(self, point: Point) -> Point:
        return turned(point, self.own.axes or 0.0)

    def outline(self, footprint: Footprint) -> Polygon:
        return footprint.polygon.turned(self.connection.angle)

    def support(self, reach: float) -> Polygon:
        """A wall runs on so far."""
        wall = self.connection.wall
        if wall is None:
            return self.outline(self.connection.column)
        t = wall.thickness / 2
        back = [(-t, -t), (-t, -reach), (t, -reach)] if wall.part is WallPart.CORNER else [(t, -t)]
        return Polygon(((t, t), (-reach, t), (-reach, -t), *back)).turned(self.connection.angle)


def extent(connection: Connection, controls: Sequence[Control]) -> Box:
    """All that bears on these perimeters, with a margin."""
    scene = _Scene(connection, controls)
    lines = [p for control in controls for piece in control.line.whole for p in polyline(piece)]
    points = [*map(scene.in_plan, [*scene.steel, *lines])]
    points += scene.outline(connection.supports[-1].footprint).corners
    points += scene.support(3 * connection.h).corners
    if connection.footing and scene.slab:
        points += scene.slab.corners
    tangents = [point for shadow in scene.shadows for point in shadow]
    reach = max(math.hypot(*point) for point in [*points, *tangents])
    for opening in connection.openings:
        if opening.polygon.distance_to((0.0, 0.0)) <= reach and opening not in scene.voids:
            # Of a stairwell or a long slot, the near end is enough.
            points += opening.polygon.within(Rectangle.centred((0, 0), (3 * reach,) * 2)).corners
    bounds = Rectangle.around(points)
    margin = 0.07 * max(bounds.size)
    world = bounds.grown(margin)
    if scene.slab:
        world = world.within(scene.slab.within(world).bounds.grown(margin / 4))
    return Box.round(world.corners)


def large_plan(connection: Connection, controls: Sequence[Control], locale: Locale) -> Canvas:
    world = extent(connection, controls)
    height = min(330.0, 370 * world.height / world.width)
    canvas, view = Canvas(PAGE, height + 22), View(world, Box(0, 2, 370, height + 2))
    _draw(canvas, view, _Scene(connection, controls))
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
    _draw(canvas, view, _Scene(connection, controls))
    marks.scale_bar(canvas, (view.box(world).x0, height + 9), view.scale, 80, locale)
    marks.key(canvas, (0, height + 26), _perimeter_key(controls, locale), THIRD, size=9)
    return canvas


def _draw(canvas: Canvas, view: View, scene: _Scene) -> None:
    connection, world = scene.connection, view.world
    around = Rectangle.around(world.corners).grown(world.width / 10)
    far = math.hypot(*around.size)

    def place(point: Point) -> Point:
        return view(scene.in_plan(point))

    with canvas.clipped(view.box(world)):
        canvas.shape(map(view, around.corners), CONCRETE[0])
        for head, fill in (connection.drop_panel, CONCRETE[1]), (connection.capital, CONCRETE[2]):
            if head:
                canvas.shape(map(view, scene.outline(head.footprint).corners), fill, _HEAD)
        radius = min(max(14 * view.scale, 1.0), 2.0)
        for point in scene.steel:
            hidden = any(shadow.hides(point) for shadow in scene.shadows)
            canvas.circle(place(point), radius, *((WHITE, HAIR) if hidden else ()))
        for opening in connection.openings:
            marks.void(canvas, [*map(view, opening.polygon.corners)])
        for x, y in (point for shadow in scene.shadows for point in shadow):
            beyond = far / math.hypot(x, y)
            canvas.line([place((0, 0)), place((x * beyond, y * beyond))], _TANGENT)
        for opening in scene.voids:
            canvas.shape(map(view, opening.polygon.corners), pen=HEAVY)
        if scene.slab:
            slab = [*map(view, scene.slab.within(around).corners)]
            canvas.region([map(view, around.corners), slab], WHITE)
            canvas.shape(slab, pen=HEAVY)
        canvas.shape(map(view, scene.support(far).corners), _COLUMN, HAIR)
    _perimeters(canvas, place, scene.controls)


def _governing(controls: Sequence[Control]) -> Control | None:
    return max(controls, key=lambda control: control.checks[0].utilisation, default=None)


def _perimeters(
    canvas: Canvas, view: Callable[[Point], Point], controls: Sequence[Control]
) -> None:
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


def _tag_place(view: Callable[[Point], Point], control: Control, taken: Sequence[Point]) -> Point:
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

    own = in_own_axes(connection)
    yield entry(marks.patch_sign(_COLUMN, HAIR), describe_support(connection))
    heads = (
        (Phrase("Capital"), connection.capital, CONCRETE[2]),
        (Phrase("Drop panel"), connection.drop_panel, CONCRETE[1]),
    )
    for name, head, fill in heads:
        if head:
            text = attributed(name, describe_footprint(head.footprint))
            yield entry(marks.patch_sign(fill, _HEAD), text)
    if connection.footing:
        size = describe_footprint(Footprint(*connection.footing.size))
        yield entry(marks.stroke_sign(HEAVY), attributed(Phrase("Pad footing"), size))
    if own.free_edges or own.slab_outline:
        yield entry(marks.stroke_sign(HEAVY), Phrase("Free edge"))
    if connection.openings:
        yield entry(marks.opening_sign, Phrase("Opening"))
    if shadows := {shadow for control in controls for shadow in control.line.shadows}:
        text = Phrase("Tangent to an opening")
        if not shadows <= set(map(shadow_of, own.openings)):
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
