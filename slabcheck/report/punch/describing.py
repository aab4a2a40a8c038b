"""The parts of a connection, in words."""

from slabcheck.geometry.shapes import Footprint
from slabcheck.model.connection import Head, ShearReinforcement
from slabcheck.model.materials import Bars
from slabcheck.report.describing import describe_bars, each_way, length
from slabcheck.report.punch import wording
from slabcheck.sheet.phrase import Detail, Phrase


def describe_footprint(footprint: Footprint) -> Phrase:
    if footprint.round:
        return Phrase("diameter {size}", size=length(footprint.x))
    return Phrase("{x} × {y}", x=length(footprint.x), y=length(footprint.y))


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
