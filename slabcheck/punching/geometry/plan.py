"""The slab round one column: the perimeters that its edges and openings allow."""

import math
from collections.abc import Hashable
from itertools import combinations
from typing import NamedTuple

from slabcheck.geometry.edges import OpenEdges
from slabcheck.geometry.numbers import greater
from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shadows import Shadow, shadow_of, widened
from slabcheck.geometry.shapes import Footprint
from slabcheck.model.connection import Connection, Support
from slabcheck.model.status import CannotCheckError
from slabcheck.sheet.lanes import cache_key

_SAME_LENGTH = 1e-6
_LEAST_SHARE = 0.1


class OpeningRule(NamedTuple):
    """Openings count within `reach` of the footprint; some codes widen radial slots."""

    footprint: Footprint
    reach: float
    widen: bool = False


def opening_reach(support: Support, outline: Outline, usual: float) -> float:
    """The code's own, unless long rails carry the failure surface to farther openings."""
    return greater(usual, outline.reach_beyond(support.footprint) + support.d / 2)


class Plan:
    """Keeps the perimeters it has drawn, since codes and load cases share them."""

    def __init__(self, connection: Connection) -> None:
        self.column = connection.column
        self.openings = connection.openings
        self.edges = {
            side: connection.column.size[side.axis] / 2 + overhang
            for side, overhang in connection.free_edges.items()
        }
        self._drawn: dict[Hashable, Perimeter] = {}

    def shadows(self, rule: OpeningRule) -> tuple[Shadow, ...]:
        return tuple(
            shadow_of(widened(opening, self.column) if rule.widen else opening)
            for opening in self.openings
            if opening.distance_from(rule.footprint) <= rule.reach + _SAME_LENGTH
        )

    def perimeter(
        self,
        outline: Outline,
        shadows: tuple[Shadow, ...] = (),
        *,
        longest_side: float = math.inf,
        longest_gap: float = math.inf,
    ) -> Perimeter:
        """The shortest."""
        key = cache_key((outline, shadows, longest_side, longest_gap))
        if key not in self._drawn:
            self._drawn[key] = self._shortest(outline, shadows, longest_side, longest_gap)
        return self._drawn[key]

    def enclosure(self, outline: Outline) -> Perimeter:
        """Round the slab inside an outline."""
        return Perimeter(outline, self.edges_cutting(outline))

    def area(self, outline: Outline) -> float:
        return self.enclosure(outline).area

    def share(self, outline: Outline) -> float:
        """Of the area inside an outline, that lies within the slab."""
        return self.area(outline) / Perimeter(outline, {}).area

    def edges_cutting(self, outline: Outline) -> OpenEdges:
        return OpenEdges.square(
            {
                side: distance
                for side, distance in self.edges.items()
                if distance < outline.reach(side) + _SAME_LENGTH
            }
        )

    def _shortest(
        self, outline: Outline, shadows: tuple[Shadow, ...], longest_side: float, longest_gap: float
    ) -> Perimeter:
        cutting = self.edges_cutting(outline)
        best = Perimeter(outline, cutting, shadows, longest_side, longest_gap)
        for edges in self._further_edges(cutting):
            # Legs are compared at full length: capped, they would reach any edge for nothing.
            legs, closed = Perimeter(outline, edges, shadows), Perimeter(outline, cutting, shadows)
            if legs.length <= closed.length + _SAME_LENGTH:
                rival = Perimeter(outline, edges, shadows, longest_side, longest_gap)
                if rival.length <= best.length + _SAME_LENGTH:
                    best = rival
        if shadows and _is_remnant(best):
            raise CannotCheckError("openings hide nearly all of the control perimeter")
        return best

    def _further_edges(self, cutting: OpenEdges) -> list[OpenEdges]:
        others = [side for side in self.edges if side not in cutting]
        return [
            OpenEdges.square({**cutting, **{side: self.edges[side] for side in chosen}})
            for count in range(1, len(others) + 1)
            for chosen in combinations(others, count)
        ]


def _is_remnant(line: Perimeter) -> bool:
    """Too little is left, or one straight leg, which can take no moment about itself."""
    if line.hidden_length * _LEAST_SHARE > line.length * (1 - _LEAST_SHARE):
        return True
    xx, yy, xy = line.second_moments
    return xx * yy - xy * xy < _SAME_LENGTH * line.length**2 * (xx + yy)
