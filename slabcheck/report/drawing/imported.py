"""What was understood of a drawing, to hold against the drawing itself."""

import shapely

from slabcheck.inputs.drawings.plan import DrawnPlan
from slabcheck.inputs.drawings.regions import Shape, parts
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import BLUE, CONCRETE, INK, RED, WHITE, Box, Canvas, Pen, View
from slabcheck.report.locale import Locale
from slabcheck.report.view import Basis
from slabcheck.sheet.phrase import Phrase

_WIDTH, _MARGIN = 1000, 30
_LEFT_OUT, _UNDECIDED = Pen(RED, 1.2), Pen(BLUE, 1.2, "5 3")
_MOST_LABELS = 300


def imported_plan(plan: DrawnPlan, locale: Locale) -> str:
    walls: list[Shape] = [
        shapely.LineString(line).buffer((thickness or 20) / 2, cap_style="flat", join_style="mitre")
        for line, thickness in plan.walls
    ]
    every = [*plan.outlines, *plan.columns, *walls, *plan.left_out]
    world = Box(*shapely.total_bounds(every).tolist()).grown(500)
    height = min(_WIDTH * world.height / world.width, _WIDTH)
    canvas = Canvas(_WIDTH, height + 3 * _MARGIN)
    view = View(world, Box(_MARGIN, _MARGIN, _WIDTH - _MARGIN, height + _MARGIN))

    def rings(shape: Shape) -> list[list[tuple[float, float]]]:
        return [
            [*map(view, line.coords)] for line in parts(shape.boundary if shape.area else shape)
        ]

    for shapes, fill in (
        (plan.outlines, CONCRETE[0]),
        (plan.openings, WHITE),
        (walls, CONCRETE[2]),
    ):
        for shape in shapes:
            canvas.region(rings(shape), fill, Pen())
    for shape in plan.openings:
        marks.void(canvas, rings(shape)[0][:-1])
    for shape in plan.columns:
        canvas.region(rings(shape), INK)
    doubts = (
        (plan.inner, _UNDECIDED, Phrase("A zone or an opening")),
        (plan.left_out, _LEFT_OUT, Phrase("Left out")),
    )
    for shapes, pen, _ in doubts:
        canvas.lines((ring for shape in shapes for ring in rings(shape)), pen)
    for number, floor in enumerate(plan.floors, 1):
        canvas.text(view(floor.point_on_surface().coords[0]), str(number), size=36, colour=BLUE)
    if not plan.floors and len(plan.columns) + len(walls) <= _MOST_LABELS:
        for letter, shapes in (("C", plan.columns), ("W", walls)):
            for number, shape in enumerate(shapes, 1):
                x, y = view(
                    shape.bounds[2:] if letter == "C" else shape.point_on_surface().coords[0]
                )
                canvas.text((x + 3, y - 5), f"{letter}{number}", "start")
    marks.scale_bar(canvas, (_MARGIN, height + 2 * _MARGIN), view.scale, _WIDTH / 5, locale)
    entries = [
        marks.KeyEntry(marks.stroke_sign(pen), locale.say(meaning))
        for shapes, pen, meaning in doubts
        if shapes
    ]
    marks.key(canvas, (_WIDTH / 2, height + 2 * _MARGIN), entries, _WIDTH / 2)
    return canvas.figure(Phrase("Plan"), Basis.INPUT).svg
