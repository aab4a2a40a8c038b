"""Where a connection lies in a building."""

from dataclasses import dataclass
from typing import NamedTuple

from slabcheck.geometry.shapes import Point


@dataclass(frozen=True, eq=False)
class Storey:
    name: str
    edges: tuple[tuple[Point, ...], ...] = ()
    """The rings round its slabs and their openings, where these are known."""


class Place(NamedTuple):
    storey: Storey
    label: str
    centre: Point | None = None
    """In the building's axes."""
