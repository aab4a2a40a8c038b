"""How fine a mesh is, and how large it may be."""

from typing import NamedTuple

from slabcheck.plate.plan import PlateError

MOST_UNKNOWNS = 1_000_000


class Fineness(NamedTuple):
    """Elements grow by a `growth` times their distance from where they are finest."""

    at_faces: float
    """Rectangles at a column, as a share of its width or of twice the slab's thickness."""
    rectangle_growth: float
    to_a_span: float
    """The fewest rectangles."""
    at_corners: float
    """Triangles at a corner, as a share of the slab's thickness."""
    triangle_growth: float
    to_a_support: float
    """The fewest triangles between a support and the point that is furthest from any."""

    def refined(self, times: float) -> "Fineness":
        a, b, c, d, e, f = self
        return Fineness(a / times, b / times, c * times, d / times, e / times, f * times)


FOR_FORCES = Fineness(0.15, 0.6, 4, 0.2, 0.35, 6.5)
FOR_DEFLECTION = Fineness(0.25, 1.2, 4, 0.4, 0.6, 5)
"""Coarser, as a cracked plate is solved many times over."""


def require_room(unknowns: int) -> None:
    if unknowns > MOST_UNKNOWNS:
        raise PlateError(
            "is too large: it needs {count} unknowns or more, and the most is {most}. Split it",
            count=unknowns,
            most=MOST_UNKNOWNS,
        )
