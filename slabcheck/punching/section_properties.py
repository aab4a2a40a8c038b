"""The integrals round a perimeter that J, I_c and W are made of, worked piece by piece."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.pieces import Arc, Piece, split
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, total
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH
_DECIMALS = 8
"""Pieces that agree to so many places are shown once, and counted."""


class _Shape(NamedTuple):
    """A piece's length, its centre from the perimeter's centroid, and its spread about that centre.

    A straight piece spreads as its extents Δ do. An arc has radii of gyration.
    """

    length: float
    centre: tuple[float, ...]
    spread: tuple[float, ...] = ()
    is_arc: bool = False


def second_moment(sheet: Sheet, line: Perimeter, axis: int) -> Term:
    """∫x² ds about the centroid for axis 0, and ∫y² ds for axis 1."""
    name, value = "xy"[axis], line.second_moments[axis]
    if not sheet.recording:
        return Term(value / sheet.units.size(Dimension.LENGTH_3), "S")

    def part(shape: _Shape) -> Term:
        length, x = _length(sheet, shape), _centre(sheet, name, shape.centre[0])
        if shape.is_arc:
            i = sheet.given("i", shape.spread[0], LENGTH, "Radius of gyration of the arc")
            return length * (x**2 + i**2)
        return length * (x**2 + _extent(sheet, name, shape.spread[0]) ** 2 / 12)

    shapes = (_unsigned(_shape(line, piece), axis) for piece in line.pieces)
    return _summed(sheet, f"S_{name}{name}", shapes, part, Dimension.LENGTH_3, value)


def product_moment(sheet: Sheet, line: Perimeter) -> Term:
    """∫xy ds about the centroid."""
    value = line.second_moments.xy
    if not sheet.recording:
        return Term(value / sheet.units.size(Dimension.LENGTH_3), "S")

    def part(shape: _Shape) -> Term:
        length = _length(sheet, shape)
        x, y = (_centre(sheet, name, at) for name, at in zip("xy", shape.centre, strict=True))
        if shape.is_arc:
            title = "Product of inertia of the arc, per length"
            return length * (x * y + sheet.given("i_xy", shape.spread[2], Dimension.AREA, title))
        along_x, along_y = (
            _extent(sheet, "x", shape.spread[0]),
            _extent(sheet, "y", shape.spread[1]),
        )
        return length * (x * y + along_x * along_y / 12)

    shapes = (_shape(line, piece) for piece in line.pieces)
    return _summed(sheet, "S_xy", shapes, part, Dimension.LENGTH_3, value)


def plastic_modulus(sheet: Sheet, symbol: str, line: Perimeter, axis: int, clause: str) -> Term:
    """W = ∫|x| ds about the centroid for axis 0, and ∫|y| ds for axis 1."""
    value, title = line.plastic_modulus(axis), "Plastic modulus of the perimeter"
    if not sheet.recording:
        return sheet.given(symbol, value, Dimension.AREA, title)

    def part(shape: _Shape) -> Term:
        return _length(sheet, shape) * _centre(sheet, "xy"[axis], shape.centre[0])

    cut = [(1.0 - axis, float(axis), line.centroid[axis])]
    parts = (part for piece in line.pieces for part in split(piece, cut))
    shapes = (_unsigned(_shape(line, part), axis)._replace(spread=()) for part in parts)
    W = _summed(sheet, f"S_{'xy'[axis]}", shapes, part, Dimension.AREA, value)
    return sheet.step(symbol, W, Dimension.AREA, title, clause)


def _length(sheet: Sheet, shape: _Shape) -> Term:
    title = "Length of an arc" if shape.is_arc else "Length of a straight piece"
    return sheet.given("l", shape.length, LENGTH, title)


def _centre(sheet: Sheet, axis: str, at: float) -> Term:
    return sheet.given(axis, at, LENGTH, "Its centre, from the centroid")


def _extent(sheet: Sheet, axis: str, extent: float) -> Term:
    return sheet.given(f"Δ{axis}", extent, LENGTH, "Its extent along that axis")


def _shape(line: Perimeter, piece: Piece) -> _Shape:
    sums = piece.integrals()
    x, y = sums.x / sums.length, sums.y / sums.length
    if isinstance(piece, Arc):
        i_x = max(sums.xx / sums.length - x * x, 0) ** 0.5
        i_y = max(sums.yy / sums.length - y * y, 0) ** 0.5
        spread = [i_x, i_y, sums.xy / sums.length - x * y]
    else:
        spread = [end - start for start, end in zip(piece.point(0), piece.point(1), strict=True)]
    figures = sums.length, x - line.centroid[0], y - line.centroid[1], *spread
    length, *rest = (round(figure, _DECIMALS) + 0.0 for figure in figures)
    return _Shape(length, tuple(rest[:2]), tuple(rest[2:]), isinstance(piece, Arc))


def _unsigned(shape: _Shape, axis: int) -> _Shape:
    """Along one axis, so that mirror images count as alike."""
    return shape._replace(centre=(abs(shape.centre[axis]),), spread=(abs(shape.spread[axis]),))


def _summed(
    sheet: Sheet,
    symbol: str,
    shapes: Iterable[_Shape],
    part: Callable[[_Shape], Term],
    dimension: Dimension,
    value: float,
) -> Term:
    parts = []
    for number, (shape, count) in enumerate(Counter(shapes).items(), 1):
        formula = count * part(shape) if count > 1 else part(shape)
        title = "Part of the integral, from the pieces like this one"
        parts.append(sheet.step(f"{symbol},{number}", formula, dimension, title))
    if len(parts) == 1:
        return parts[0]
    whole = total(parts)
    # The pieces were rounded, to be counted.
    return Term(value / sheet.units.size(dimension), whole.name, whole.operands)
