"""A floor's loads and places, in words."""

from slabcheck.geometry.shapes import Polygon, Rectangle
from slabcheck.model.floor import FloorLoading
from slabcheck.report.describing import length, point
from slabcheck.report.view import Cell, Table, TableColumn, numeric_columns
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.units import Dimension, Quantity

LOAD = Dimension.AREA_LOAD


def describe_area(area: Rectangle) -> Phrase:
    start, end = map(point, zip(*area, strict=True))
    return Phrase("from {start} to {end}", start=start, end=end)


def describe_polygon(area: Polygon) -> Phrase:
    bounds = describe_area(area.bounds)
    return (
        bounds
        if area.is_rectangle(within=1)
        else Phrase("within the rectangle {place}", place=bounds)
    )


def loads_table(loading: FloorLoading) -> Table:
    uniform, share = loading.uniform, loading.uniform.quasi_permanent
    parts: list[tuple[Detail, float, float, Dimension, float]] = [
        (Phrase("self-weight"), loading.self_weight, 0.0, LOAD, 0.0),
        (Phrase("uniform"), uniform.dead, uniform.live, LOAD, share),
    ]
    for name, area, dead, live, own_share in loading.patches:
        title = Phrase("{name} {place}", name=name, place=describe_polygon(area))
        parts.append((title, dead, live, LOAD, own_share))
    for name, area, dead, live, own_share in loading.points:
        title = Phrase("{name} at {place}", name=name, place=point(area.centroid))
        parts.append((title, dead * area.area, live * area.area, Dimension.FORCE, own_share))
    for start, end, dead, live in loading.lines:
        title = Phrase("line from {start} to {end}", start=point(start), end=point(end))
        parts.append((title, dead, live, Dimension.LINE_LOAD, share))
    for name, weight, (x, y), lane, own_share, _ in loading.vehicles:
        title = Phrase(
            "{name}, {x} × {y}, anywhere {place}",
            name=name,
            x=length(x),
            y=length(y),
            place=describe_area(lane),
        )
        parts.append((title, 0.0, weight, Dimension.FORCE, own_share))
    rows = [
        [
            Cell(title),
            *(Cell(Quantity(load, dimension) if load else "–") for load in (dead, live)),
            Cell(sustained if live else "–"),
        ]
        for title, dead, live, dimension, sustained in parts
    ]
    numbers = Phrase("Dead"), Phrase("Live"), Phrase("Sustained share")
    columns = [TableColumn(Phrase("Load")), *numeric_columns(*numbers)]
    return Table(Phrase("Loads on the floor"), columns, rows)
