"""A floor as a plate: its mesh, its thickness, and the columns and walls that hold it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise

import numpy as np

from slabcheck.deflection.section import elastic_concrete
from slabcheck.geometry.shapes import Pair, Rectangle
from slabcheck.model.floor import SLIVER, Floor, FloorColumn
from slabcheck.model.materials import Concrete
from slabcheck.model.slab import EdgeKind, Section
from slabcheck.model.status import CannotCheckError
from slabcheck.plate import (
    Array,
    ColumnSupport,
    Grid,
    Line,
    Mask,
    Plate,
    Support,
    graded,
)
from slabcheck.plate import Rectangle as PlateRectangle
from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import PI, Term
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH

_MOST_ELEMENTS = 400_000


def mesh(floor: Floor, breaks: Sequence[Iterable[float]], finest: float, growth: float) -> Grid:
    """Through the `breaks` of each axis, and finest at the columns' faces.

    `finest` is a share of the column's width. Elements grow by `growth` times their distance.
    """
    grid = Grid(*(_lines(floor, axis, breaks[axis], finest, growth) for axis in (0, 1)))
    if grid.areas.size > _MOST_ELEMENTS:
        raise CannotCheckError(
            "needs {count} elements, and the most is {most}. Split the floor, or give its columns "
            "fewer different sizes",
            count=grid.areas.size,
            most=_MOST_ELEMENTS,
        )
    return grid


def _lines(floor: Floor, axis: int, breaks: Iterable[float], finest: float, growth: float) -> Array:
    h, size = floor.section.h, max(b - a for a, b in pairwise(floor.lines[axis])) / 4
    walls = [floor.outer_line(side) for side in floor.walls if side.axis == axis]
    faces = {
        (at, finest * min(*area.size, 2 * h))
        for area in (column.area_of(column.connection.column) for column in floor.columns)
        for at in area[axis]
    }
    rims = [at for opening in floor.openings for at in opening[axis]]
    steps = [at for column in floor.columns for area, _ in heads(column) for at in area[axis]]
    ranks = floor.extent[axis], walls, [at for at, _ in faces], rims, steps, breaks
    fine = [*faces, *((at, 4 * finest * h) for at in (*rims, *walls))]
    stops = _apart(ranks, floor.extent[axis])
    lines = graded(stops, size, fine, growth)
    # The slab does not bend over a column, so little is gained by dividing it there.
    return lines[np.isin(lines, stops) | ~_over_columns(floor, axis, lines)]


def _over_columns(floor: Floor, axis: int, lines: Array) -> Mask:
    """Of each line: whether it cuts all the columns of some grid line, unless they are blades."""
    widths: dict[float, float] = {}
    for column in floor.columns:
        width = column.area_of(column.connection.column).size[axis]
        widths[column.at[axis]] = min(width, widths.get(column.at[axis], width))
    stocky = [width * (width <= 3 * floor.section.h) for width in widths.values()]
    return np.asarray((2 * np.abs(lines[:, None] - [*widths]) < stocky).any(axis=1))


def _apart(ranks: Iterable[Iterable[float]], ends: Pair) -> list[float]:
    """The places that are not too near one of a higher rank. Mirrored input stays mirrored."""
    kept: list[float] = []
    for places in ranks:
        for at in sorted(set(places), key=lambda at: abs(at - sum(ends) / 2)):
            if ends[0] <= at <= ends[1] and all(abs(at - k) >= SLIVER for k in kept):
                kept.append(at)
    return kept


def rectangle(area: Rectangle) -> PlateRectangle:
    return PlateRectangle(*area.x, *area.y)


def snapped(grid: Grid, area: Rectangle) -> PlateRectangle:
    """With each side on the nearest grid line, and so within the slab."""
    return PlateRectangle(
        *(
            float(lines[np.abs(lines - at).argmin()])
            for lines, ends in zip((grid.x, grid.y), area, strict=True)
            for at in ends
        )
    )


def slab_rigidity(sheet: Sheet, section: Section) -> float:
    """Without the bars, so that a change of steel changes no force."""
    sheet.heading("Uncracked section")
    E, _ = elastic_concrete(sheet, section.layers[0].concrete, "")
    h = sheet.given("h", section.h, LENGTH, "Thickness")
    nu = sheet.given("ν", section.poisson, Dimension.NONE, "Poisson's ratio")
    D = E * h**3 / (12 * (1 - nu**2))
    return float(sheet.step("D", D, Dimension.RIGIDITY, "Rigidity of the plate").value)


def heads(column: FloorColumn) -> Iterator[tuple[Rectangle, float]]:
    """Each with the depth that it adds to the stiffness: half its own for a tapering capital."""
    connection = column.connection
    for head, share in ((connection.drop_panel, 1.0), (connection.capital, 0.5)):
        if head:
            yield column.area_of(head.footprint), share * head.depth


def added_depths(floor: Floor, grid: Grid) -> Array:
    depths = np.zeros(grid.shape)
    for column in floor.columns:
        for area, depth in heads(column):
            depths[grid.cells(rectangle(area))] += depth
    return depths


def plate_of(floor: Floor, grid: Grid) -> Plate:
    """The slab stays plane over each column, which bends but does not shorten."""
    columns = []
    for column in floor.columns:
        area = snapped(grid, column.area_of(column.connection.column))
        k_x, k_y = bending_stiffnesses(Sheet(), column, Term(_modulus(column.concrete), "E"))
        columns.append(ColumnSupport(area, bending_x=k_x, bending_y=k_y))
    supports = []
    for side, kind in floor.walls.items():
        at = (floor.outer_line(side),) * 2
        wall = Rectangle(floor.extent.x, at) if side.axis else Rectangle(at, floor.extent.y)
        line = Line(**vars(snapped(grid, wall)))
        supports.append(Support(line, clamped=kind is EdgeKind.FIXED))
    solid = np.ones(grid.shape, dtype=bool)
    for opening in floor.openings:
        solid[grid.cells(rectangle(opening))] = False
    return Plate(grid, supports, columns=columns, solid=solid if floor.openings else None)


@cache
def _modulus(concrete: Concrete) -> float:
    return float(elastic_concrete(Sheet(), concrete, "")[0].value)


def bending_stiffnesses(sheet: Sheet, column: FloorColumn, E: Term) -> Pair:
    """Against slopes along x and y. The column is uncracked, and fixed at its far ends."""
    footprint = column.connection.column
    ends = 4 / sheet.given("H", column.heights[0], LENGTH, "Storey height")
    for height in column.heights[1:]:
        ends += 4 / sheet.given("H_a", height, LENGTH, "Storey height above")
    if column.stiffness_factor != 1:
        title = "Factor on the column's stiffness"
        ends *= sheet.given("α_c", column.stiffness_factor, Dimension.NONE, title)
    c_x = sheet.given("c_x", footprint.x, LENGTH, "Column size")
    c_y = sheet.given("c_y", footprint.y, LENGTH, "Column size")
    stiffnesses = []
    for name, along, across in (("x", c_x, c_y), ("y", c_y, c_x)):
        inertia = PI * along**4 / 64 if footprint.round else across * along**3 / 12
        inertia = sheet.step(f"I_{name}", inertia, Dimension.INERTIA, "Second moment of area")
        title = "Moment that turns the column by one radian"
        k = sheet.step(f"k_{name}", E * inertia * ends, Dimension.MOMENT, title, OWN_METHOD)
        stiffnesses.append(float(k.value))
    return stiffnesses[0], stiffnesses[1]
