"""A short length of slab in section: its layers, its bars and its neutral axis."""

from collections.abc import Iterator

from slabcheck.model.slab import BarLayer, Section
from slabcheck.report.describing import describe_bars, length
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import (
    BLUE,
    CONCRETE,
    HAIR,
    INK,
    PAGE,
    THIN,
    Box,
    Canvas,
    Pen,
    View,
    spread,
    text_width,
)
from slabcheck.report.drawing.marks import length_text
from slabcheck.report.locale import Locale
from slabcheck.report.working import attributed
from slabcheck.sheet.phrase import Detail, Phrase

_TOP, _BOTTOM, _RIGHT = 10, 106, 326


def layered_section(section: Section, neutral_axis: float, locale: Locale) -> Canvas:
    """Cut along x: the bars along x run across the drawing, and those along y are dots."""
    widest = max(text_width(concrete.name) for _, concrete in section.layers)
    frame = Box(min(max(widest, 48) + 16, _RIGHT / 2), _TOP, _RIGHT, _BOTTOM)
    world = Box(0, 0, section.h * frame.width / frame.height, section.h)
    canvas, view = Canvas(PAGE, _BOTTOM + 10), View(world, frame)
    labels: list[tuple[float, Detail]] = []
    below, middles = 0.0, []
    for number, (thickness, _) in enumerate(section.layers):
        box = view.box(Box(0, below, world.x1, below + thickness))
        canvas.shape(box.corners, CONCRETE[(len(section.layers) - number + 1) % 2])
        canvas.lines([box.corners[:2], box.corners[2:]], THIN)
        marks.dimension(canvas, (box.x0 - 8, box.y0), (box.x0 - 8, box.y1), "")
        middles.append(box.centre[1])
        below += thickness
    places = spread(middles[::-1], 25, _TOP + 2, _BOTTOM - 2)
    for (thickness, concrete), y in zip(section.layers[::-1], places, strict=True):
        canvas.text((frame.x0 - 14, y - 6), concrete.name, "end", size=9.5, bold=True)
        canvas.text((frame.x0 - 14, y + 6), length_text(thickness, locale), "end", size=9.5)
    for axis, height, layer, name in _bar_layers(section):
        _bars(canvas, view, axis, height, layer)
        labels.append((height, attributed(name, describe_bars(layer.bars))))
    canvas.line(map(view, [(0, neutral_axis), (world.x1, neutral_axis)]), Pen(BLUE, 0.9, "9 2 2 2"))
    z = length(neutral_axis)
    labels.append((neutral_axis, Phrase("Uncracked neutral axis, {z} above the soffit", z=z)))

    labels.sort(key=lambda label: -label[0])
    levels = [view((0, level))[1] for level, _ in labels]
    canvas.height = max(canvas.height, 13 * len(labels) + 4)
    for (_, text), level, y in zip(
        labels, levels, spread(levels, 13, 7, canvas.height - 7), strict=True
    ):
        x = _RIGHT
        canvas.line([(x + 2, level), (x + 8, level), (x + 26, y), (x + 30, y)], HAIR)
        canvas.text((x + 34, y), locale.say(text), size=10)
    return canvas


def _bar_layers(section: Section) -> Iterator[tuple[int, float, BarLayer, Phrase]]:
    for axis, (bottom, top) in enumerate(zip(section.bottom, section.top, strict=True)):
        if bottom:
            yield axis, bottom.centre, bottom, Phrase("Bottom bars along {axis}", axis="xy"[axis])
        if top:
            height = section.h - top.centre
            yield axis, height, top, Phrase("Top bars along {axis}", axis="xy"[axis])


def _bars(canvas: Canvas, view: View, axis: int, height: float, layer: BarLayer) -> None:
    """Bars given only by their area are a thin line, as their size is unknown."""
    diameter, spacing, width = layer.bars.diameter, layer.bars.spacing, view.world.x1
    ends = [view((0, height)), view((width, height))]
    if not (diameter and spacing):
        canvas.line(ends, Pen(INK, 1.4, "1.4 5" if axis else ""))
    elif axis == 0:
        canvas.line(ends, Pen("#7b8594", round(diameter * view.scale, 1)))
    else:
        count = max(round(width / spacing), 1)
        for n in range(count):
            x = width / 2 + (n - (count - 1) / 2) * spacing
            canvas.circle(view((x, height)), diameter * view.scale / 2)
