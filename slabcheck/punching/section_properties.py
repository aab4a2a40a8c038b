"""The integrals round a perimeter that J, I_c and W are made of, worked piece by piece."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.pieces import Arc, Piece, split
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, total
from slabcheck.sheet.units import Dimension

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
        length, x = Term(shape.length, "l"), Term(shape.centre[0], name)
        if shape.is_arc:
            return length * (x**2 + Term(shape.spread[0], "i") ** 2)
        return length * (x**2 + Term(shape.spread[0], f"Δ{name}") ** 2 / 12)

    shapes = (_unsigned(_shape(sheet, line, piece), axis) for piece in line.pieces)
    return _summed(sheet, f"S_{name}{name}", shapes, part, Dimension.LENGTH_3, value)


def product_moment(sheet: Sheet, line: Perimeter) -> Term:
    """∫xy ds about the centroid."""
    value = line.second_moments.xy
    if not sheet.recording:
        return Term(value / sheet.units.size(Dimension.LENGTH_3), "S")

    def part(shape: _Shape) -> Term:
        length, x, y = Term(shape.length, "l"), *map(Term, shape.centre, "xy")
        if shape.is_arc:
            return length * (x * y + Term(shape.spread[2], "i_xy"))
        return length * (x * y + Term(shape.spread[0], "Δx") * Term(shape.spread[1], "Δy") / 12)

    shapes = (_shape(sheet, line, piece) for piece in line.pieces)
    return _summed(sheet, "S_xy", shapes, part, Dimension.LENGTH_3, value)


def plastic_modulus(sheet: Sheet, symbol: str, line: Perimeter, axis: int, clause: str) -> Term:
    """W = ∫|x| ds about the centroid for axis 0, and ∫|y| ds for axis 1."""
    value, title = line.plastic_modulus(axis), "Plastic modulus of the perimeter"
    if not sheet.recording:
        return sheet.given(symbol, value, Dimension.AREA, title)

    def part(shape: _Shape) -> Term:
        return Term(shape.length, "l") * Term(shape.centre[0], "xy"[axis])

    cut = [(1.0 - axis, float(axis), line.centroid[axis])]
    parts = (part for piece in line.pieces for part in split(piece, cut))
    shapes = (_unsigned(_shape(sheet, line, part), axis)._replace(spread=()) for part in parts)
    W = _summed(sheet, f"S_{'xy'[axis]}", shapes, part, Dimension.AREA, value)
    return sheet.step(symbol, W, Dimension.AREA, title, clause)


def _shape(sheet: Sheet, line: Perimeter, piece: Piece) -> _Shape:
    size, sums = sheet.units.size(Dimension.LENGTH), piece.integrals()
    x, y = sums.x / sums.length, sums.y / sums.length
    if isinstance(piece, Arc):
        i_x = max(sums.xx / sums.length - x * x, 0) ** 0.5
        i_y = max(sums.yy / sums.length - y * y, 0) ** 0.5
        spread = [i_x, i_y, (sums.xy / sums.length - x * y) / size]
    else:
        spread = [end - start for start, end in zip(piece.point(0), piece.point(1), strict=True)]
    figures = sums.length, x - line.centroid[0], y - line.centroid[1], *spread
    length, *rest = (round(figure / size, _DECIMALS) + 0.0 for figure in figures)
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
        if shape.is_arc:
            title = "Arc: its length, and its centre from the centroid"
        else:
            title = "Straight piece: its length, and its centre from the centroid"
        parts.append(sheet.step(f"{symbol},{number}", formula, dimension, title))
    whole = total(parts)
    # The pieces were rounded, to be counted.
    return Term(value / sheet.units.size(dimension), whole.name, whole.operands)
