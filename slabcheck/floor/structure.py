"""A floor as a plate: its thickness, and the columns, walls and beams that hold it."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from slabcheck.deflection.panel import torsional_stiffness
from slabcheck.deflection.section import elastic_concrete
from slabcheck.floor.groups import clustered_columns
from slabcheck.geometry.shapes import Pair, Polygon
from slabcheck.model.floor import Floor, FloorBeam, FloorColumn, Region
from slabcheck.model.materials import Concrete
from slabcheck.model.slab import Beam, Section
from slabcheck.plate import (
    BeamStiffener,
    ColumnSupport,
    Line,
    Plate,
    Rigidity,
    WallSupport,
    Zone,
)
from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import PI, Term
from slabcheck.sheet.units import Dimension

LENGTH, BEAM_STIFFNESS = Dimension.LENGTH, Dimension.BEAM_STIFFNESS

_CAPITAL_SHARE = 0.5
"""Of its depth, that a tapering capital adds to the slab's stiffness."""
_CRACKED_BEAM = 0.5, 0.15
"""Of the EI and the GJ of a beam's rectangle, that are left in the cracked plate."""


def plate_of(floor: Floor, lines: Sequence[Line], *, cracked: bool = False) -> Plate:
    """The slab stays plane over each column, which bends. Only those in a cluster shorten."""
    section = floor.section
    rigidity = slab_rigidity(Sheet(), section)

    def of_depth(h: float) -> Rigidity:
        return Rigidity.isotropic(rigidity * (h / section.h) ** 3, section.poisson)

    zones = [Zone(zone.area, of_depth(zone.section.h)) for zone in floor.zones]
    for column in floor.columns:
        for area, depth in heads(column):
            zones += [
                Zone(part, of_depth(slab.h + depth)) for part, slab in over_zones(floor, area)
            ]
    clustered = clustered_columns(floor)
    return Plate(
        floor.outline,
        min(section.h for section in (section, *(zone.section for zone in floor.zones))),
        of_depth(section.h),
        floor.openings,
        zones,
        [_support(column, number in clustered) for number, column in enumerate(floor.columns)],
        [WallSupport(wall.line, wall.fixed, wall.id) for wall in floor.walls],
        [_stiffener(floor, beam, cracked) for beam in floor.beams],
        lines,
    )


def slab_rigidity(sheet: Sheet, section: Section) -> float:
    """Without the bars, so that a change of steel changes no force."""
    sheet.heading("Uncracked section")
    E, _ = elastic_concrete(sheet, section.layers[0].concrete, "")
    h = sheet.given("h", section.h, LENGTH, "Thickness")
    nu = sheet.given("ν", section.poisson, Dimension.NONE, "Poisson's ratio")
    D = E * h**3 / (12 * (1 - nu**2))
    return float(sheet.step("D", D, Dimension.RIGIDITY, "Rigidity of the plate").value)


def heads(column: FloorColumn) -> Iterator[tuple[Polygon, float]]:
    """From the outside in, each with the depth that counts below the slab there."""
    connection, depth = column.connection, 0.0
    for head, share in ((connection.drop_panel, 1.0), (connection.capital, _CAPITAL_SHARE)):
        if head:
            yield column.area_of(head.footprint), (depth := depth + share * head.depth)


def over_zones(floor: Floor, area: Polygon) -> list[tuple[Region, Section]]:
    """An area, in as many parts as there are sections under it."""
    if len(zones := floor.zones_in(area.shape())) == 1:
        return [(area, zones[0].section)]
    parts = ((region & area.shape(), zone.section) for region, zone in floor.parts)
    return [(part.buffer(0), section) for part, section in parts if part.area > 1]


def _support(column: FloorColumn, shortens: bool) -> ColumnSupport:
    """Three rigid columns side by side would prise the middle one up, as no real ones do."""
    bending = bending_stiffnesses(Sheet(), column, Term(_modulus(column.concrete), "E"))
    corners = column.connection.column.corners
    angle = column.angle + (_principal_axes(corners)[1] if corners else 0.0)
    axial = _modulus(column.concrete) * column.footprint.area / column.heights[0]
    return ColumnSupport(
        column.footprint, bending, angle, axial if shortens else math.inf, column.id
    )


@cache
def _modulus(concrete: Concrete) -> float:
    return float(elastic_concrete(Sheet(), concrete, "")[0].value)


def bending_stiffnesses(sheet: Sheet, column: FloorColumn, E: Term) -> Pair:
    """Against slopes along its own x and y. The column is uncracked, and fixed at its far ends."""
    ends = 4 / sheet.given("H", column.heights[0], LENGTH, "Storey height")
    for height in column.heights[1:]:
        ends += 4 / sheet.given("H_a", height, LENGTH, "Storey height above")
    if column.stiffness_factor != 1:
        title = "Factor on the column's stiffness"
        ends *= sheet.given("α_c", column.stiffness_factor, Dimension.NONE, title)
    title = "Moment that turns the column by one radian"
    x, y = (
        sheet.step(f"k_{name}", E * inertia * ends, Dimension.MOMENT, title, OWN_METHOD)
        for name, inertia in zip("xy", _inertias(sheet, column), strict=True)
    )
    return float(x.value), float(y.value)


def _inertias(sheet: Sheet, column: FloorColumn) -> Iterator[Term]:
    footprint = column.connection.column
    if footprint.corners:
        for name, inertia in zip("xy", _principal_axes(footprint.corners)[0], strict=True):
            yield sheet.given(f"I_{name}", inertia, Dimension.INERTIA, "Principal second moment")
        return
    c_x = sheet.given("c_x", footprint.x, LENGTH, "Column size")
    c_y = sheet.given("c_y", footprint.y, LENGTH, "Column size")
    for name, along, across in (("x", c_x, c_y), ("y", c_y, c_x)):
        formula = PI * along**4 / 64 if footprint.round else across * along**3 / 12
        yield sheet.step(f"I_{name}", formula, Dimension.INERTIA, "Second moment of area")


def _principal_axes(corners: Sequence[Pair]) -> tuple[Pair, float]:
    """Of a polygon about its centroid, the origin: its second moments, and the first's angle."""
    a = np.array(corners)
    b = np.roll(a, -1, axis=0)
    weights = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 24
    values, axes = np.linalg.eigh(sum(weights * each.T @ each for each in (a, b, a + b)))
    return (values[0], values[1]), math.degrees(math.atan2(axes[1, 0], axes[0, 0]))


def beam_stiffnesses(sheet: Sheet, floor: Floor, beam: FloorBeam) -> Pair:
    """EI and GJ, which add to the slab's. A beam's size gives those of its whole rectangle."""
    concrete = floor.section.layers[0].concrete
    if beam.EI is None and beam.size:
        b = sheet.given("b", beam.size[0], LENGTH, "Width of the beam")
        h = sheet.given("h", beam.size[1], LENGTH, "Depth of the beam")
        E = sheet.given("E", _modulus(concrete), Dimension.STRESS, "Modulus of the concrete")
        EI = sheet.step("EI", E * b * h**3 / 12, BEAM_STIFFNESS, "Bending stiffness")
    else:
        EI = sheet.given("EI", beam.EI or 0.0, BEAM_STIFFNESS, "Bending stiffness")
    if beam.GJ is None and beam.size:
        GJ = torsional_stiffness(sheet, Beam(*beam.size, concrete), "GJ")
    else:
        GJ = sheet.given("GJ", beam.GJ or 0.0, BEAM_STIFFNESS, "Torsional stiffness")
    return float(EI.value), float(GJ.value)


def _stiffener(floor: Floor, beam: FloorBeam, cracked: bool) -> BeamStiffener:
    """A stiffness that the engineer gave is never lowered."""
    parts = zip(
        beam_stiffnesses(Sheet(), floor, beam), (beam.EI, beam.GJ), _CRACKED_BEAM, strict=True
    )
    EI, GJ = (whole * (share if cracked and given is None else 1) for whole, given, share in parts)
    return BeamStiffener(beam.line, EI, GJ, beam.id)
