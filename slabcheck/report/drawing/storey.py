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
from slabcheck.report.view import Basis, Figure, Item
from slabcheck.sheet.phrase import Phrase

_TALLEST, _MARGIN = 460.0, 30.0
_COLOURS = {Status.PASS: BLUE, Status.FAIL: RED, Status.NOT_CHECKED: GREY}
_AT_RISK = "#a8620a"


class Marked(NamedTuple):
    connection: Connection
    label: str
    centre: Point
    item: Item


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
        item, connection = each.item, each.connection
        colour = _AT_RISK if item.at_risk else _COLOURS[item.status]
        shape = connection.column.polygon.turned(connection.angle).moved(each.centre)
        outline = [*map(view, shape.corners)]
        canvas.shape(outline, colour)
        box, x = Box.round(outline), view(each.centre)[0]
        canvas.label((x, box.y0 - 0.8 * size), each.label, size=size, colour=GREY)
        figure = _figure(item) + "*" * (item.status is Status.FAIL) + "!" * item.at_risk
        canvas.label((x, box.y1 + 0.8 * size), figure, size=size, colour=colour)
    return canvas.figure(
        Phrase("{storey}: punching utilisation", storey=storey.name),
        Basis.STANDARD,
        Phrase("* fails    ! at risk    – not checked"),
    )


def _figure(item: Item) -> str:
    if item.status is Status.NOT_CHECKED or item.utilisation is None:
        return "–"
    return str(utilisation(item.utilisation))
