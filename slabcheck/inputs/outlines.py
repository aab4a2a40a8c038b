"""Outlines and angles in plan, as any input file holds them."""

import re
from typing import Annotated

from slabcheck.geometry.shapes import Polygon
from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.fields import Number, reading
from slabcheck.inputs.quantities import Measure, plain
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, UnitSystem

_COORDINATE = Measure(Dimension.LENGTH, 0, 1e7, signed=True)
_MOST_POINTS = 2000
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)"
_NOT_POINTS = Phrase(
    'must be a list of points. Write [[x, y], [x, y], ...], or in a table "x y; x y; ..."'
)


def _read_outline(raw: object, units: UnitSystem) -> Polygon:
    points = _points_in(raw) if isinstance(raw, str) else raw
    if not isinstance(points, list | tuple) or not all(
        isinstance(point, list | tuple) and len(point) == 2 for point in points
    ):
        raise BadValueError(_NOT_POINTS)
    if not 3 <= len(points) <= _MOST_POINTS:
        raise BadValueError(
            "has {count} points. Give from 3 to {most_points}",
            count=len(points),
            most_points=_MOST_POINTS,
        )
    polygon = Polygon.through([_COORDINATE(at, units) for at in point] for point in points)
    if len(polygon.corners) < 3:
        raise BadValueError("encloses no area, as its points lie on one line")
    if not polygon.is_simple:
        raise BadValueError("crosses or touches itself. List its corners in order, once round")
    return polygon


def _points_in(text: str) -> list[list[str]]:
    """A unit at the end belongs to every number."""
    figures = plain(text).rstrip("abcdefghijklmnopqrstuvwxyz ")
    unit = plain(text)[len(figures) :]
    points = [re.split(r"[\s,]+", part.strip()) for part in figures.strip(";").split(";")]
    if not all(re.fullmatch(_NUMBER, number) for point in points for number in point):
        raise BadValueError(_NOT_POINTS)
    return [[number + unit for number in point] for point in points]


Outline = Annotated[Polygon, reading(_read_outline, list[list[Number]] | str, Dimension.LENGTH)]
Angle = Annotated[float, reading(Measure(Dimension.ANGLE, 0, 360, signed=True))]
