"""Twisting moments, turned into the moments that bars along x and y must resist."""

from typing import NamedTuple

import numpy as np

from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Array, Operand, Term, Value, either, greatest, value_of
from slabcheck.sheet.units import Dimension

MOMENT = Dimension.MOMENT_PER_WIDTH


class Moments(NamedTuple):
    """At one face, where a moment that puts that face in tension is positive."""

    along: Value
    """In the direction of the bars."""
    across: Value
    twist: Value
    """Its size."""
    share: float = 1.0
    """Of the twist, k times goes to these bars and 1/k to the others. Any k is safe."""

    def design(self) -> Array:
        along, across, twist = (Term(np.asarray(part), "") for part in self[:3])
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.asarray(_design_moment(along, across, twist, self.share).value)

    def record(self, sheet: Sheet, axis: int) -> Term:
        """For one point."""
        own, other = "xy"[axis], "yx"[axis]
        along = sheet.given(f"m_{own}", self.along, MOMENT, "Moment that these bars resist")
        across = sheet.given(f"m_{other}", self.across, MOMENT, "Moment across them")
        twist = sheet.given("m_xy", self.twist, MOMENT, "Twisting moment")
        title = "Share of the twist, by the strength of the bars each way"
        k = sheet.given("k", self.share, Dimension.NONE, title)
        title = "Moment with twist, after Wood and Armer"
        return sheet.step("m*", _design_moment(along, across, twist, k), MOMENT, title)


def _design_moment(along: Term, across: Term, twist: Term, k: Operand) -> Term:
    """Where the face is compressed across the bars, that takes some of the twist."""
    added = either(
        across.value + twist.value / value_of(k) >= 0,
        lambda: k * twist,
        lambda: twist**2 / abs(across),
    )
    return greatest(along + added, 0)
