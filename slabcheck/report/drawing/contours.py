"""Contours of deflection. The deeper the sag the darker the band, and each line has its value."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from contourpy import FillType, LineType, contour_generator

from slabcheck.model.deflection_results import DeflectionGrid
from slabcheck.report.drawing.canvas import BLUE, Box, Canvas, Pen, Point, View, text_box
from slabcheck.report.drawing.marks import round_step
from slabcheck.report.locale import Locale, number
from slabcheck.sheet.term import Array
from slabcheck.sheet.units import Dimension

_LIGHTEST, _DARKEST = np.array([247, 249, 252]), np.array([143, 173, 214])
_LABEL_SIZE = 8.5
_LEAST_LABELLED = 45
"""A shorter line, in pixels, has no room for its value."""


def draw_contours(
    canvas: Canvas, view: View, grid: DeflectionGrid, locale: Locale, keep_clear: Sequence[Box] = ()
) -> None:
    """Values are in the file's unit of length. No label is set in a box of `keep_clear`."""
    w = np.ma.masked_invalid(grid.w.T / locale.units.size(Dimension.LENGTH))
    low, high = float(w.min()), float(w.max())
    if high <= low:
        return
    step = round_step(high - low, 8)
    # Rounding noise on a support must not start a band of its own.
    first, last = math.floor(low / step + 0.02), math.ceil(high / step)
    levels = [n * step for n in range(first + 1, last)]
    generator = contour_generator(
        grid.x, grid.y, w, line_type=LineType.Separate, fill_type=FillType.OuterOffset
    )
    for band, (lower, upper) in enumerate(pairwise([low - step, *levels, high + step])):
        shade = _LIGHTEST + (_DARKEST - _LIGHTEST) * band / max(len(levels), 1)
        polygons, offsets = generator.filled(lower, upper)[:2]
        rings = (
            _placed(view, ring)
            for points, starts in zip(polygons, offsets, strict=True)
            for ring in np.split(np.asarray(points), np.asarray(starts)[1:-1])
        )
        canvas.region(rings, "#{:02x}{:02x}{:02x}".format(*shade.astype(int)))
    lines = {
        level: [_placed(view, np.asarray(line)) for line in generator.lines(level)]
        for level in reversed(levels)
    }
    canvas.lines((line for each in lines.values() for line in each), Pen(BLUE, 0.5))
    frame = view.box(Box(grid.x[0], grid.y[0], grid.x[-1], grid.y[-1]))
    for at, text in _labels(lines, frame, list(keep_clear)):
        canvas.label(at, text, size=_LABEL_SIZE, colour=BLUE)


def _placed(view: View, points: Array) -> list[Point]:
    return [view((x, y)) for x, y in points.tolist()]


def _labels(
    lines: dict[float, list[list[Point]]], frame: Box, taken: list[Box]
) -> Iterator[tuple[Point, str]]:
    """Each as far south on its line as it can go, so that the values read off in a column."""
    inside = frame.grown(-8)
    for level, each in lines.items():
        text = number(level)
        for line in each:
            if sum(math.dist(*pair) for pair in pairwise(line)) < _LEAST_LABELLED:
                continue
            for x, y in sorted(line, key=lambda point: -point[1]):
                box = text_box((x, y), text, _LABEL_SIZE)
                within = inside.x0 < box.x0 and box.x1 < inside.x1 and inside.y0 < y < inside.y1
                if within and not any(box.overlaps(other) for other in taken):
                    taken.append(box.grown(1.5))
                    yield (x, y), text
                    break
