"""Sizes, places and bars in words, as every command's report has them."""

from collections.abc import Iterable

from slabcheck.geometry.shapes import Pair, Side
from slabcheck.model.materials import Bars
from slabcheck.report.view import Cell, Table, TableColumn
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.units import Dimension, Quantity

Fact = tuple[Phrase, Detail]

SIDES = {
    Side.WEST: Phrase("west"),
    Side.EAST: Phrase("east"),
    Side.SOUTH: Phrase("south"),
    Side.NORTH: Phrase("north"),
}


def facts_table(title: Phrase, facts: Iterable[Fact]) -> Table:
    rows = [(Cell(name), Cell(value)) for name, value in facts]
    return Table(title, (TableColumn(Phrase("Item")), TableColumn(Phrase("Value"))), rows)


def length(value: float) -> Quantity:
    return Quantity(value, Dimension.LENGTH)


def point(at: Pair) -> Phrase:
    return Phrase("({x}, {y})", x=length(at[0]), y=length(at[1]))


def each_way(x: Detail, y: Detail) -> Detail:
    return x if x == y else Phrase("{x} along x, {y} along y", x=x, y=y)


def describe_bars(bars: Bars) -> Detail:
    area = Quantity(bars.area, Dimension.STEEL_PER_WIDTH)
    if not (bars.diameter and bars.spacing):
        return area
    size, spacing = length(bars.diameter), length(bars.spacing)
    return Phrase("{size} at {spacing} ({area})", size=size, spacing=spacing, area=area)
