"""Deflection against load, with the cracking load and the limit."""

from collections.abc import Iterator
from typing import NamedTuple

from slabcheck.model.deflection_results import (
    CURVE_REACH,
    DeflectionCheck,
    ElasticResult,
    LoadCurve,
)
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import (
    BLUE,
    FAINT,
    GREY,
    HALF,
    INK,
    RED,
    THIN,
    WHITE,
    Box,
    Canvas,
    Pen,
    Point,
)
from slabcheck.report.drawing.marks import KeyEntry, Sign, stroke_sign
from slabcheck.report.locale import Locale, number
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, Quantity

LENGTH, LOAD = Dimension.LENGTH, Dimension.AREA_LOAD

_FRAME = Box(44, 8, HALF - 12, 178)


class _Trace(NamedTuple):
    """A line, or without a pen one marked point. Points are (deflection, load)."""

    points: list[Point]
    pen: Pen | None
    sign: Sign
    text: Phrase


def load_chart(
    elastic: ElasticResult, check: DeflectionCheck | None, curve: LoadCurve | None, locale: Locale
) -> Canvas:
    governing = check.governing if check else None
    sags = [CURVE_REACH * elastic.largest, *(curve.deflection if curve else ())]
    widest = max(*sags, 1.05 * governing.limit.value if governing else 0.0)
    cracking = elastic.cracking_load or 0.0
    highest = max(CURVE_REACH * elastic.load, min(1.08 * cracking, 3 * elastic.load))
    along = marks.ticks(locale.units.express(widest, LENGTH), 7)
    up = marks.ticks(locale.units.express(highest, LOAD), 7)
    right, top = along[-1] * locale.units.size(LENGTH), up[-1] * locale.units.size(LOAD)

    def place(point: Point) -> Point:
        sag, load = point
        return _FRAME.x0 + _FRAME.width * sag / right, _FRAME.y1 - _FRAME.height * load / top

    canvas = Canvas(HALF, _FRAME.y1)
    _axes(canvas, along, up, locale)
    traces = [*_elastic_traces(elastic, right), *_code_traces(elastic.load, check, curve, top)]
    for trace in traces:
        if trace.pen:
            with canvas.clipped(_FRAME):
                canvas.line(map(place, trace.points), trace.pen)
    for trace in traces:
        if not trace.pen:
            trace.sign(canvas, place(trace.points[0]))
    entries = [KeyEntry(trace.sign, locale.say(trace.text)) for trace in traces]
    marks.key(canvas, (_FRAME.x0 - 8, _FRAME.y1 + 42), entries, _FRAME.width + 16, size=9.5)
    return canvas


def _axes(canvas: Canvas, along: list[float], up: list[float], locale: Locale) -> None:
    x0, y0, x1, y1 = _FRAME
    for tick in along:
        x = x0 + _FRAME.width * tick / along[-1]
        canvas.line([(x, y0), (x, y1)], Pen(FAINT, 0.4))
        canvas.text((x, y1 + 9), number(tick), "middle", size=9.5, colour=GREY)
    for tick in up:
        y = y1 - _FRAME.height * tick / up[-1]
        canvas.line([(x0, y), (x1, y)], Pen(FAINT, 0.4))
        canvas.text((x0 - 4, y), number(tick), "end", size=9.5, colour=GREY)
    canvas.line([(x0, y0), (x0, y1), (x1, y1)], THIN)
    x, y = _FRAME.centre
    sag = Phrase("Largest deflection, {unit}", unit=locale.units.label(LENGTH))
    load = Phrase("Whole service load, {unit}", unit=locale.units.label(LOAD))
    canvas.text((x, y1 + 23), locale.say(sag), "middle", size=9.5, colour=GREY)
    canvas.text((8, y), locale.say(load), "middle", size=9.5, colour=GREY, upright=True)


def _line(points: list[Point], pen: Pen, text: Phrase) -> _Trace:
    return _Trace(points, pen, stroke_sign(pen), text)


def _dot(at: Point, fill: str, colour: str, text: Phrase) -> _Trace:
    return _Trace([at], None, lambda canvas, at: canvas.circle(at, 3, fill, Pen(colour, 1.2)), text)


def _elastic_traces(elastic: ElasticResult, right: float) -> Iterator[_Trace]:
    load, sag = Quantity(elastic.load, LOAD), Quantity(elastic.largest, LENGTH)
    text = Phrase("Elastic, uncracked: {deflection} at {load}", deflection=sag, load=load)
    yield _line([(0, 0), (4 * elastic.largest, 4 * elastic.load)], Pen(GREY, 1), text)
    if (cracking := elastic.cracking_load) is not None:
        text = Phrase("Cracking load of the elastic plate: {load}", load=Quantity(cracking, LOAD))
        yield _line([(0, cracking), (right, cracking)], Pen(INK, 1, "1.5 2.5"), text)


def _code_traces(
    load: float, check: DeflectionCheck | None, curve: LoadCurve | None, top: float
) -> Iterator[_Trace]:
    if not (check and curve and check.total is not None):
        return
    points = list(zip(curve.deflection, curve.load, strict=True))
    yield _line(points, Pen(BLUE, 2), Phrase("Long-term, with every load raised in proportion"))
    text = Phrase("At the service load: {deflection}", deflection=Quantity(check.total, LENGTH))
    yield _dot((check.total, load), BLUE, BLUE, text)
    if rule := check.governing:
        # A limit may hold for a part only, such as what follows the partitions or the precamber.
        if abs(rule.actual.value - check.total) > 1e-6 * abs(check.total):
            text = Phrase("The part that is limited: {deflection}", deflection=rule.actual)
            yield _dot((max(rule.actual.value, 0), load), WHITE, RED, text)
        limit = [(rule.limit.value, 0), (rule.limit.value, top)]
        yield _line(limit, Pen(RED, 1.4, "6 3"), Phrase("Limit: {limit}", limit=rule.limit))
