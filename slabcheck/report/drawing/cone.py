"""Half a section through a connection, with the failure cone at each author's angle."""

import math

from slabcheck.geometry.shapes import Side
from slabcheck.model.connection import Connection, Support
from slabcheck.model.punching_results import Mode
from slabcheck.punching.geometry.axes import in_own_axes
from slabcheck.punching.geometry.plan import Plan
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import (
    BLUE,
    CONCRETE,
    GREY,
    HAIR,
    PAGE,
    THIN,
    Box,
    Canvas,
    Pen,
    Point,
    View,
    spread,
)
from slabcheck.report.drawing.marks import length_text
from slabcheck.report.locale import Locale
from slabcheck.sheet.phrase import Phrase

_AUTHORS = {
    "cao": Phrase("Cao"),
    "bompa": Phrase("Bompa"),
    "xia": Phrase("Xia"),
    "lin": Phrase("Lin"),
    "deng": Phrase("Deng"),
}
_FLATTEST = 10.0
"""A cone flatter than this, in degrees, runs off the drawing."""
_TOP = 52


def section_side(connection: Connection) -> Side:
    """The first side on which the slab runs on, past neither an edge nor an opening."""
    connection = in_own_axes(connection)

    def solid_length(side: Side) -> float:
        ends = [Plan(connection).edges.get(side, math.inf)]
        for opening in connection.openings:
            along, across = (opening.y, opening.x) if side.axis else (opening.x, opening.y)
            near = min(side.sign * end for end in along)
            if near > 0 and across[0] < 0 < across[1]:
                ends.append(near)
        return min(ends)

    return max((Side.EAST, Side.WEST, Side.NORTH, Side.SOUTH), key=solid_length)


def cone_section(connection: Connection, mode: Mode, locale: Locale) -> Canvas:
    """x runs from the column's axis, and y up from the top of the slab."""
    connection = in_own_axes(connection)
    side = section_side(connection)
    support = next(support for support in connection.supports if support.name is mode.support)
    angles = [(_AUTHORS[name], a) for name, a in mode.angles._asdict().items() if a is not None]
    if mode.fitted_angle is not None:
        angles.append((Phrase("Fitted"), mode.fitted_angle))
    cones = sorted([(Phrase("GB 50010"), 45.0), *angles], key=lambda cone: -cone[1])
    face = support.footprint.size[side.axis] / 2
    flattest = math.radians(max(cones[-1][1], _FLATTEST))
    outermost = connection.supports[-1].footprint.size[side.axis] / 2
    reach = max(face + support.h / math.tan(flattest), outermost) + 0.6 * connection.h
    reach = min(reach, Plan(connection).edges.get(side, math.inf))
    depth = connection.supports[0].h + 0.35 * connection.h

    height = min(150.0, (PAGE - 120) * depth / reach)
    view = View(Box(0, -depth, reach, 0), Box(40, _TOP, PAGE - 80, _TOP + height))
    canvas = Canvas(PAGE, _TOP + height + 24)
    _concrete(canvas, view, connection, side.axis)
    _steel(canvas, view, connection, side.axis)
    _cones(canvas, view, support, face, [(locale.say(name), angle) for name, angle in cones])
    (right, top), (_, soffit) = view((reach, 0)), view((reach, -connection.h))
    marks.dimension(canvas, (right + 12, top), (right + 12, soffit), "")
    canvas.text((right + 18, (top + soffit) / 2), length_text(connection.h, locale), colour=GREY)
    marks.scale_bar(canvas, (view((0, 0))[0], canvas.height - 8), view.scale, 130, locale)
    return canvas


def _concrete(canvas: Canvas, view: View, connection: Connection, axis: int) -> None:
    world, h = view.world, connection.h
    soffit: list[Point] = [(world.x1, -h)]
    if panel := connection.drop_panel:
        edge = min(panel.footprint.size[axis] / 2, world.x1)
        soffit += [(edge, -h), (edge, -h - panel.depth)]
    if capital := connection.capital:
        soffit.append((min(capital.footprint.size[axis] / 2, world.x1), soffit[-1][1]))
    face = connection.column.size[axis] / 2
    soffit += [(face, -connection.supports[0].h), (face, world.y0)]
    canvas.shape(map(view, [(0, 0), (world.x1, 0), *soffit, (0, world.y0)]), CONCRETE[0])
    canvas.lines([map(view, soffit), map(view, [(0, 0), (world.x1, 0)])], THIN)
    (x, top), (_, bottom) = view((0, 0)), view((0, world.y0))
    canvas.line([(x, top - 10), (x, bottom + 6)], Pen(GREY, 0.7, "9 2 2 2"))


def _steel(canvas: Canvas, view: View, connection: Connection, axis: int) -> None:
    level = connection.depths[axis] - connection.h
    canvas.line(map(view, [(0, level), (view.world.x1, level)]), Pen(GREY, 1.8))
    for support in connection.supports:
        if steel := support.reinforcement:
            foot = -support.h - level
            lean = (level - foot) / 2 / math.tan(math.radians(steel.angle))
            places = (support.footprint.size[axis] / 2 + distance for distance in steel.distances)
            legs = ([(x + lean, foot), (x - lean, level)] for x in places if x < view.world.x1)
            canvas.lines((map(view, leg) for leg in legs), Pen(GREY, 1.2))


def _cones(
    canvas: Canvas, view: View, support: Support, face: float, cones: list[tuple[str, float]]
) -> None:
    ends = []
    for _, angle in cones:
        slope = math.tan(math.radians(min(max(angle, 1.0), 89.0)))
        run = min(support.h / slope, view.world.x1 - face)
        ends.append(view((face + run, run * slope - support.h)))
    places = spread([x for x, _ in ends], 56, 30, PAGE - 30)
    for (name, angle), end, x in zip(cones, ends, places, strict=True):
        pen = Pen(width=1.2, dashes="5 3") if angle == 45 else Pen(BLUE, 1.2)
        canvas.line([view((face, -support.h)), end], pen)
        canvas.line([end, (x, 33), (x, 29)], HAIR)
        canvas.text((x, 8), name, "middle", colour=GREY)
        canvas.text((x, 21), f"{angle:.1f}°", "middle", bold=True)
