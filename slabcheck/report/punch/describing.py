"""The parts of a connection, in words."""

from slabcheck.geometry.shapes import Footprint
from slabcheck.model.connection import Connection, Head, ShearReinforcement
from slabcheck.model.materials import Bars
from slabcheck.report.describing import describe_bars, each_way, length
from slabcheck.report.punch import wording
from slabcheck.report.working import attributed
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.units import Dimension, Quantity


def describe_footprint(footprint: Footprint) -> Phrase:
    if footprint.round:
        return Phrase("diameter {size}", size=length(footprint.x))
    size = Phrase("{x} × {y}", x=length(footprint.x), y=length(footprint.y))
    return Phrase("an outline within {size}", size=size) if footprint.corners else size


def describe_support(connection: Connection) -> Phrase:
    if wall := connection.wall:
        part, thickness = wording.WALL_PARTS[wall.part], length(wall.thickness)
        text = Phrase("Wall: its {part}, {thickness} thick", part=part, thickness=thickness)
    else:
        text = attributed(Phrase("Column"), describe_footprint(connection.column))
    if connection.angle:
        angle = Quantity(connection.angle, Dimension.ANGLE)
        return Phrase("{support}, turned by {angle}", support=text, angle=angle)
    return text


def describe_shear_steel(steel: ShearReinforcement) -> Phrase:
    return Phrase(
        "{type} of {diameter}, {layout} round the {support}: {rows} rows of {per_row}, "
        "the first at {first} and then every {spacing}",
        type=wording.SHEAR_STEEL[steel.type],
        diameter=length(steel.diameter),
        layout=wording.LAYOUTS[steel.layout],
        support=wording.SUPPORTS[steel.around],
        rows=steel.rows,
        per_row=steel.per_row,
        first=length(steel.first),
        spacing=length(steel.spacing),
    )


def describe_head(head: Head) -> Phrase:
    size = describe_footprint(head.footprint)
    return Phrase("{size}, {depth} deep", size=size, depth=length(head.depth))


def describe_top(top: tuple[Bars, Bars]) -> Detail:
    return each_way(*map(describe_bars, top))
