"""Changes to the slab and the column. Each kind yields its candidates from the least upwards."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, takewhile

from slabcheck.geometry.shapes import Footprint, Opening, Point, Rectangle, Side, turned
from slabcheck.model.connection import Connection, Head, Prestress
from slabcheck.model.materials import Bars, Concrete
from slabcheck.punching.codes.heads import least_projection
from slabcheck.punching.sizing.catalogue import US_CUSTOMARY, Catalogue
from slabcheck.sheet.units import US, Dimension

_GREATEST_GROWTH = 3
"""A slab or a column more than this many times its size is another building."""
_GREATEST_STEEL_RATIO = 0.03
_USUAL_SPACING = 150
_EUROCODE_CLASSES = (
    *((20, 25), (25, 30), (30, 37), (35, 45), (40, 50), (45, 55)),
    *((50, 60), (55, 67), (60, 75), (70, 85), (80, 95), (90, 105)),
)
_LIGHTWEIGHT_CLASSES = ((20, 22), (25, 28), (30, 33), (35, 38), (40, 44), (45, 50), (50, 55))


def _multiples_above(value: float, step: float, limit: float) -> Iterator[float]:
    """Whole steps, as a drawing has them, up to a limit."""
    multiples = (n * step for n in count(int(value / step + 1e-6) + 1))
    return takewhile(lambda size: size <= limit + 1e-6, multiples)


def thicker_slabs(connection: Connection, catalogue: Catalogue) -> Iterator[Connection]:
    old, (d_x, d_y) = connection.h, connection.depths
    for h in _multiples_above(old, catalogue.depth_step, _GREATEST_GROWTH * old):
        prestress = connection.prestress and _diluted(connection.prestress, old / h)
        yield replace(connection, h=h, depths=(d_x + h - old, d_y + h - old), prestress=prestress)


def _diluted(prestress: Prestress, share: float) -> Prestress:
    """The same tendons over a thicker slab, rounded down to 0.01 MPa."""
    along_x, along_y = (math.floor(100 * share * s + 1e-9) / 100 for s in prestress.stress)
    return prestress._replace(stress=(along_x, along_y))


def larger_columns(connection: Connection, catalogue: Catalogue) -> Iterator[Connection]:
    old = connection.column
    for steps in count(1):
        growth = steps * catalogue.column_step
        column = old.grown(growth / 2)
        if growth > (_GREATEST_GROWTH - 1) * max(old.size) or not _has_room(connection, column):
            return
        larger = replace(connection, column=column)
        yield _about_centroid(larger) if column.corners else larger


def _has_room(connection: Connection, column: Footprint) -> bool:
    head, pad = connection.capital or connection.drop_panel, connection.footing
    openings = connection.openings
    if connection.angle:
        openings = tuple(opening.turned(-connection.angle) for opening in openings)
    return (
        (head is None or head.footprint.contains(column))
        and (pad is None or Footprint(*pad.size).contains(column.grown(1)))
        and _fits_the_bay(connection, column)
        and all(opening.distance_from(column) >= 0 for opening in openings)
    )


def _about_centroid(connection: Connection) -> Connection:
    """An outline's centroid moves as it grows, and everything is measured from there."""
    (x, y), slab = connection.column.polygon.centroid, connection.slab_outline
    east, north = connection.outline_centroid or (0.0, 0.0)
    back = turned((-x, -y), connection.angle)
    capital, panel = (
        head and Head(_moved(head.footprint, (-x, -y)), head.depth)
        for head in (connection.capital, connection.drop_panel)
    )
    return replace(
        connection,
        column=_moved(connection.column, (-x, -y)),
        outline_centroid=(east + x, north + y),
        capital=capital,
        drop_panel=panel,
        slab_outline=slab and slab.moved(back),
        openings=tuple(_moved_opening(opening, back) for opening in connection.openings),
    )


def _moved(footprint: Footprint, by: Point) -> Footprint:
    if footprint.corners:
        return Footprint.of(footprint.polygon.moved(by))
    return footprint._replace(centre=(footprint.centre[0] + by[0], footprint.centre[1] + by[1]))


def _moved_opening(opening: Opening, by: Point) -> Opening:
    if not opening.round:
        return Opening.of(opening.polygon.moved(by))
    centre = opening.centre[0] + by[0], opening.centre[1] + by[1]
    return Opening(*Rectangle.centred(centre, opening.size), round=True)


def drop_panels(connection: Connection, catalogue: Catalogue) -> Iterator[Connection]:
    """By volume. A panel projects by at least its own depth, and the slab's."""
    inner = connection.capital.footprint if connection.capital else connection.column
    old, step = connection.drop_panel, catalogue.panel_step
    depth_step = 5 * catalogue.depth_step
    depths = [old.depth] if old else []
    depths += _multiples_above(old.depth if old else 0, depth_step, 2 * connection.h)
    base = old.footprint if old else _centred_round(inner, step)
    shapes = [base.grown(n * step / 2) for n in range(int(12 * connection.h / step) + 1)]
    panels = [Head(shape, depth) for depth in depths for shape in shapes]
    for panel in sorted(panels, key=lambda p: (p.footprint.area * p.depth, p.depth)):
        wide_enough = least_projection(panel.footprint, inner) >= max(panel.depth, connection.h)
        if wide_enough and _fits_the_bay(connection, panel.footprint):
            yield replace(connection, drop_panel=panel)


def _centred_round(inner: Footprint, step: float) -> Footprint:
    """The smallest rectangle about the column's centre. Round an outline, in whole steps."""
    if inner.is_plain:
        return inner._replace(round=False)
    x, y = (max(inner.reach(side.angle) for side in Side if side.axis == axis) for axis in (0, 1))
    return Footprint(math.ceil(2 * x / step) * step, math.ceil(2 * y / step) * step)


def _fits_the_bay(connection: Connection, footprint: Footprint) -> bool:
    spans = connection.spans
    return spans is None or (footprint.x <= spans[0] / 2 and footprint.y <= spans[1] / 2)


def stronger_concretes(connection: Connection, catalogue: Catalogue) -> Iterator[Connection]:
    for concrete in _grades_above(connection.concrete, catalogue):
        yield replace(connection, concrete=concrete)


def _grades_above(old: Concrete, catalogue: Catalogue) -> Iterator[Concrete]:
    """In the way that the old one was written."""
    prefix, highest = ("LC", 60) if old.lightweight else ("C", 80)
    if old.cylinder and old.measured:
        for f_c in _multiples_above(old.cylinder, catalogue.strength_step, 0.9 * highest):
            psi = US.express(f_c, Dimension.STRESS)
            name = f"fc {psi:.0f} psi" if catalogue is US_CUSTOMARY else f"fc {f_c:g} MPa"
            yield replace(old, name=name, cylinder=f_c, cube=None)
    elif old.cylinder and not old.cube:
        for f_c in _multiples_above(old.cylinder, US_CUSTOMARY.strength_step, 0.9 * highest):
            yield replace(old, name=f"{US.express(f_c, Dimension.STRESS):.0f} psi", cylinder=f_c)
    elif old.cylinder:
        for f_ck, f_cu in _LIGHTWEIGHT_CLASSES if old.lightweight else _EUROCODE_CLASSES:
            if f_ck > old.cylinder:
                yield replace(old, name=f"{prefix}{f_ck}/{f_cu}", cylinder=f_ck, cube=f_cu)
    elif old.cube:
        for cube in _multiples_above(old.cube, 5, highest):
            yield replace(old, name=f"{prefix}{cube:g}", cube=cube, measured=False)


def heavier_tension_steel(connection: Connection, catalogue: Catalogue) -> Iterator[Connection]:
    if (old := connection.tension_bars) is None:
        return
    for bars in catalogue.top_bars:
        if min(b.area for b in old) < bars.area <= _GREATEST_STEEL_RATIO * min(connection.depths):
            new = (max(old[0], bars, key=_area), max(old[1], bars, key=_area))
            # Thicker bars lie deeper under the same cover.
            loss = max(0.0, *(_diameter(n) - _diameter(o) for n, o in zip(new, old, strict=True)))
            depths = (connection.depths[0] - loss, connection.depths[1] - loss)
            top, bottom = (connection.top, new) if connection.sags else (new, connection.bottom)
            yield replace(connection, top=top, bottom=bottom, depths=depths)


def _diameter(bars: Bars) -> float:
    """Where only an area was given, that of bars at a usual spacing."""
    return bars.diameter or round(math.sqrt(4 * bars.area * _USUAL_SPACING / math.pi))


def _area(bars: Bars) -> float:
    return bars.area
