"""Changes to the slab and the column. Each kind yields its candidates from the least upwards."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, takewhile

from slabcheck.geometry.shapes import Footprint
from slabcheck.model.connection import Connection, Head, Prestress
from slabcheck.model.materials import Bars, Concrete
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
    old, head = connection.column, connection.capital or connection.drop_panel
    for steps in count(1):
        growth = steps * catalogue.column_step
        column = Footprint(old.x + growth, old.y + growth, old.round)
        if (
            growth > (_GREATEST_GROWTH - 1) * max(old.size)
            or (head and not head.footprint.contains(column))
            or not _fits_the_bay(connection, column)
            or any(opening.distance_from(column) < 0 for opening in connection.openings)
        ):
            return
        yield replace(connection, column=column)


def drop_panels(connection: Connection, catalogue: Catalogue) -> Iterator[Connection]:
    """By volume. A panel projects by at least its own depth, and the slab's."""
    inner = connection.capital.footprint if connection.capital else connection.column
    old, step = connection.drop_panel, catalogue.panel_step
    depth_step = 5 * catalogue.depth_step
    depths = [old.depth] if old else []
    depths += _multiples_above(old.depth if old else 0, depth_step, 2 * connection.h)
    base = old.footprint if old else inner._replace(round=False)
    panels = [
        Head(base._replace(x=base.x + n * step, y=base.y + n * step), depth)
        for depth in depths
        for n in range(int(12 * connection.h / step) + 1)
    ]
    for panel in sorted(panels, key=lambda p: (p.footprint.area * p.depth, p.depth)):
        projection = min(panel.footprint.x - inner.x, panel.footprint.y - inner.y) / 2
        wide_enough = projection >= max(panel.depth, connection.h)
        if wide_enough and _fits_the_bay(connection, panel.footprint):
            yield replace(connection, drop_panel=panel)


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


def heavier_top_steel(connection: Connection, catalogue: Catalogue) -> Iterator[Connection]:
    if connection.top is None:
        return
    old = connection.top
    for bars in catalogue.top_bars:
        if min(b.area for b in old) < bars.area <= _GREATEST_STEEL_RATIO * min(connection.depths):
            top = (max(old[0], bars, key=_area), max(old[1], bars, key=_area))
            # Thicker bars lie deeper under the same cover.
            loss = max(0.0, *(_diameter(n) - _diameter(o) for n, o in zip(top, old, strict=True)))
            depths = (connection.depths[0] - loss, connection.depths[1] - loss)
            yield replace(connection, top=top, depths=depths)


def _diameter(bars: Bars) -> float:
    """Where only an area was given, that of bars at a usual spacing."""
    return bars.diameter or round(math.sqrt(4 * bars.area * _USUAL_SPACING / math.pi))


def _area(bars: Bars) -> float:
    return bars.area
