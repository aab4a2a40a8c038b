"""The plan of one storey of a building, with each connection's verdict."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from slabcheck.model.connection import Connection
from slabcheck.model.status import Status
from slabcheck.model.storey import Storey
from slabcheck.report.drawing.canvas import (
    BLUE,
    CONCRETE,
    GREY,
    PAGE,
    RED,
    THIN,
    Box,
    Canvas,
    Point,
    View,
)
from slabcheck.report.locale import utilisation
from slabcheck.report.view import Basis, Figure
from slabcheck.sheet.phrase import Phrase

_TALLEST, _MARGIN = 460.0, 30.0
_COLOURS = {Status.PASS: BLUE, Status.FAIL: RED, Status.NOT_CHECKED: GREY}


class Marked(NamedTuple):
    connection: Connection
    label: str
    centre: Point
    status: Status
    utilisation: float | None


def storey_plan(storey: Storey, columns: Sequence[Marked]) -> Figure:
    corners = [*(at for ring in storey.edges for at in ring), *(c.centre for c in columns)]
    world, width = Box.round(corners).grown(500), PAGE - 2 * _MARGIN
    height = min(_TALLEST, width * world.height / world.width)
    canvas = Canvas(PAGE, height + 2 * _MARGIN)
    view = View(world, Box(_MARGIN, _MARGIN, _MARGIN + width, _MARGIN + height))
    canvas.region((map(view, ring) for ring in storey.edges), CONCRETE[0], THIN)
    pitch = view.scale * math.sqrt(world.width * world.height / len(columns))
    size = min(max(pitch / 5, 5), 9.5)
    for each in columns:
        colour, connection = _COLOURS[each.status], each.connection
        shape = connection.column.polygon.turned(connection.angle).moved(each.centre)
        outline = [*map(view, shape.corners)]
        canvas.shape(outline, colour)
        box, x = Box.round(outline), view(each.centre)[0]
        canvas.label((x, box.y0 - 0.8 * size), each.label, size=size, colour=GREY)
        figure = _figure(each) + "*" * (each.status is Status.FAIL)
        canvas.label((x, box.y1 + 0.8 * size), figure, size=size, colour=colour)
    return canvas.figure(
        Phrase("{storey}: punching utilisation", storey=storey.name),
        Basis.STANDARD,
        Phrase("* fails    – not checked"),
    )


def _figure(column: Marked) -> str:
    if column.status is Status.NOT_CHECKED or column.utilisation is None:
        return "–"
    return str(utilisation(column.utilisation))
