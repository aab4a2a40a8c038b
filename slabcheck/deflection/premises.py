"""What the analysis of a panel takes for granted about its bars and its edge beams."""

from collections.abc import Mapping

from slabcheck.deflection.faces import Face
from slabcheck.geometry.shapes import Side
from slabcheck.model.slab import Slab
from slabcheck.model.status import CannotCheckError
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity
from slabcheck.strength import concrete


def require_bars(slab: Slab, twisted: bool) -> None:
    """Plain concrete is stiffer than a cracked section, and must not carry load to a support."""
    section = slab.section
    for axis in (0, 1):
        ends, sagging, hogging = slab.ends(axis), *(Face(section, axis, s) for s in (True, False))
        if (twisted or all(edge.supported for edge in ends)) and not sagging.tension:
            raise CannotCheckError("no bars are given for {face}", face=sagging.name)
        if any(edge.restrained for edge in ends) and not hogging.tension:
            raise CannotCheckError(
                "no bars are given for {face}. Give top bars, or make that edge simple",
                face=hogging.name,
            )
    if twisted and not (all(section.top) and section.top_in_span):
        raise CannotCheckError(
            "the panel carries its load by twisting, which needs top bars both ways all over it"
        )


def warn_of_torsion(sheet: Sheet, slab: Slab, torques: Mapping[Side, float]) -> None:
    """By the threshold of GB 50010 6.4.2, with the characteristic strength and no shear."""
    overloads = []
    for side, torque in torques.items():
        beam = slab.edges[side].beam
        if beam and beam.concrete.has_strength:
            b, h = sorted((beam.width, beam.depth))
            f_tk = concrete.gb50010(Sheet(), beam.concrete, "").tensile.value
            cracking = 0.7 * f_tk * b**2 * (3 * h - b) / 6
            overloads.append((torque / cracking, torque, cracking))
    if overloads and max(overloads)[0] > 1:
        _, torque, cracking = max(overloads)
        sheet.warn(
            "An edge beam takes a torque of {torque}, and cracks at about {cracking}"
            " (GB 50010 6.4.2). It then holds the slab far less: check that edge as simple too.",
            torque=Quantity(torque, Dimension.MOMENT),
            cracking=Quantity(cracking, Dimension.MOMENT),
        )
