"""The slab round one column: the perimeters that its edges and openings allow."""

import math
from collections.abc import Collection, Hashable, Iterator
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import combinations
from typing import NamedTuple

from slabcheck.geometry.edges import CLOSED, OpenEdges
from slabcheck.geometry.numbers import greater, held, lesser
from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.rim import Gaps, Rim
from slabcheck.geometry.shadows import Shadow, shadow_of, widened
from slabcheck.geometry.shapes import Footprint, Point, Polygon, Rectangle, Side
from slabcheck.model.connection import Connection, Support
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.geometry.axes import in_own_axes, window, with_rim_as_edge
from slabcheck.punching.geometry.features import Feature, features_of
from slabcheck.punching.geometry.voids import wide_openings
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
    """All in the column's own axes. It keeps what it has drawn, as load cases share that.

    It draws no perimeter for a connection with a feature that its user does not cover.
    """

    def __init__(self, connection: Connection, covers: Collection[Feature] = ()) -> None:
        self.connection = own = in_own_axes(connection)
        self.column, self.openings, self.covers = own.column, own.openings, covers
        self.angle = own.axes or 0.0
        """Of the own x axis, in the plan."""
        self.edges = {s: own.column.reach(s.angle) + gap for s, gap in own.free_edges.items()}
        """From the column's centre, straight out."""
        self.stops = own.wall.stops(own.supports[0].d) if own.wall else {}
        self.features = features_of(own)
        self.rim: Rim | None = None
        self._gaps: dict[Hashable, Gaps] = {}
        if own.slab_outline:
            self.rim, self._gaps = _rim(own.slab_outline, window(own), tuple(self.stops.items()))
        self._drawn: dict[Hashable, Perimeter] = {}
        if self.rim or own.raft or own.footing:
            alike = own.column, self.rim, *self.edges.items(), tuple(self.stops.items())
            self._drawn = _drawn_in(cache_key((alike, frozenset(covers), *self.features)))

    def require_covered(self) -> None:
        for feature in self.features:
            if feature not in self.covers:
                raise feature.refusal()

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
            self.require_covered()
            self._drawn[key] = self._shortest(outline, shadows, longest_side, longest_gap)
        return self._drawn[key]

    def candidates(
        self,
        outline: Outline,
        shadows: tuple[Shadow, ...] = (),
        *,
        up_to: float = 1.5,
        longest_side: float = math.inf,
        longest_gap: float = math.inf,
    ) -> list[Perimeter]:
        """The shortest, and then the shortest open to each other set of sides, or closed.

        One counts while it is at most `up_to` times as long, with legs at their full length.
        """
        best = self.perimeter(outline, shadows, longest_side=longest_side, longest_gap=longest_gap)
        limit = up_to * Perimeter(outline, best.edges).length
        found = {frozenset(best.edges): best}
        for edges in self._possible(outline).possible:
            if frozenset(edges) not in found and Perimeter(outline, edges).length <= limit:
                line = Perimeter(outline, edges, shadows, longest_side, longest_gap)
                found[frozenset(edges)] = self._usable(line)
        return list(found.values())

    def to_rims(
        self,
        outline: Outline,
        shadows: tuple[Shadow, ...],
        *,
        longest_side: float = math.inf,
        longest_gap: float = math.inf,
    ) -> Iterator[tuple[Perimeter, float]]:
        """Those that take a wide opening's rim as a free edge, each with how nearly it is one."""
        for plan, share in self._beside_rims:
            rules = (OpeningRule(self.column, math.inf, widen) for widen in (False, True))
            others = [shadow for rule in rules for shadow in plan.shadows(rule)]
            left = tuple(shadow for shadow in shadows if shadow in others)
            with suppress(CannotCheckError):
                line = plan.perimeter(
                    outline, left, longest_side=longest_side, longest_gap=longest_gap
                )
                if line.edges.turn < self.perimeter(outline, shadows).edges.turn - 1e-6:
                    yield line, share

    @cached_property
    def _beside_rims(self) -> list[tuple["Plan", float]]:
        own = self.connection
        return [
            (Plan(with_rim_as_edge(own, group), self.covers), share)
            for group, share in wide_openings(own)
        ]

    @property
    def is_strip(self) -> bool:
        return _has_opposites(self.edges)

    def enclosure(self, outline: Outline) -> Perimeter:
        """Round the slab inside an outline."""
        return Perimeter(outline, self.edges_cutting(outline))

    def area(self, outline: Outline) -> float:
        return self.enclosure(outline).area

    def loaded(self, inside: Perimeter) -> tuple[float, Point]:
        """The area of slab inside a perimeter, without its openings, and the centroid of that.

        The box round each stands for it, which leaves less load to deduct and needs no branch.
        """
        area, (x, y) = inside.area, inside.area_centroid
        if not self.openings:
            return area, (x, y)
        left, east, north = area, area * x, area * y
        for opening in self.openings:
            (x_0, x_1), (y_0, y_1) = (
                [held(at, *within) for at in span]
                for span, within in zip(opening.bounds, inside.bounds, strict=True)
            )
            gone = lesser(
                (x_1 - x_0) * (y_1 - y_0), lesser(opening.area, left - _LEAST_SHARE * area)
            )
            left = left - gone
            east, north = east - gone * (x_0 + x_1) / 2, north - gone * (y_0 + y_1) / 2
        return left, (east / left, north / left)

    def share(self, outline: Outline) -> float:
        """Of the area inside an outline of any size, that lies within the edges straight out."""
        whole, cutting = Perimeter(outline, {}), self._square_edges_cutting(outline)
        if not _has_opposites(cutting):
            return Perimeter(outline, cutting).area / whole.area
        west, east, south, north = (cutting.get(side, outline.reach(side)) for side in Side)
        return lesser((west + east) * (south + north) / whole.area, 1.0)

    def edges_cutting(self, outline: Outline) -> OpenEdges:
        """Those that the outline must stay open to, wherever else a perimeter might be shorter."""
        possible = self._possible(outline).possible
        if not possible:
            raise self._strip()
        return CLOSED if self.rim and any(e is CLOSED for e in possible) else possible[0]

    def _square_edges_cutting(self, outline: Outline) -> dict[Side, float]:
        return {s: at for s, at in self.edges.items() if at < outline.reach(s) + _SAME_LENGTH}

    def _possible(self, outline: Outline) -> Gaps:
        if self.rim:
            if outline not in self._gaps:
                self._gaps[outline] = self.rim.gaps(outline)
            return self._gaps[outline]
        cutting = self._square_edges_cutting(outline)
        cutting = {s: at for s, at in cutting.items() if s not in self.stops or at < self.stops[s]}
        others = [side for side in self.edges if side not in cutting and side not in self.stops]
        choices = (
            cutting | {side: self.edges[side] for side in chosen}
            for count in range(len(others) + 1)
            for chosen in combinations(others, count)
        )
        possible = [
            OpenEdges.square(sides, self.stops)
            for sides in choices
            if not _has_opposites([*{*sides, *self.stops}])
        ]
        bounds, across = self.edges, math.inf
        for a, b in ((Side.WEST, Side.EAST), (Side.SOUTH, Side.NORTH)):
            if a in bounds and b in bounds:
                across = lesser(across, (bounds[a] + bounds[b]) * (2 if len(bounds) == 2 else 1))
        return Gaps(possible, across)

    def _shortest(
        self, outline: Outline, shadows: tuple[Shadow, ...], longest_side: float, longest_gap: float
    ) -> Perimeter:
        possible, across = self._possible(outline)
        if not possible:
            raise self._strip()
        cutting = self.edges_cutting(outline) if self.rim else possible[0]
        best = Perimeter(outline, cutting, shadows, longest_side, longest_gap)
        if others := [edges for edges in possible if edges is not cutting]:
            # Legs are compared at full length: capped, they would reach any edge for nothing.
            limit = Perimeter(outline, cutting, shadows).length + _SAME_LENGTH
            for edges in others[:: -1 if self.rim else 1]:
                if Perimeter(outline, edges, shadows).length <= limit:
                    rival = Perimeter(outline, edges, shadows, longest_side, longest_gap)
                    if rival.length <= best.length + _SAME_LENGTH:
                        best = rival
        # A wall's V is that which crosses its own section, so no other can stand in for it.
        if not self.stops and across < math.inf and across < Perimeter(outline, best.edges).length:
            raise self._strip()
        return self._usable(best)

    def _usable(self, line: Perimeter) -> Perimeter:
        if line.shadows and _is_remnant(line):
            raise CannotCheckError("openings hide nearly all of the control perimeter")
        if not line.edges.is_square and _is_remnant(line):
            raise self._strip()
        if not line.edges.is_square and Feature.SKEW_EDGE not in self.covers:
            raise Feature.SKEW_EDGE.refusal()
        return line

    def _strip(self) -> CannotCheckError:
        if self.stops:
            return CannotCheckError(
                "the wall runs out to the slab's edge: check one-way shear along its faces"
            )
        return CannotCheckError(
            "the slab ends close by on opposite sides: check this strip for one-way shear"
        )


@lru_cache(maxsize=32)
def _rim(
    slab: Polygon, frame: Rectangle, stops: tuple[tuple[Side, float], ...]
) -> tuple[Rim, dict[Hashable, Gaps]]:
    """With the gaps found in it so far. They are dear, and every code and trial needs them."""
    return Rim(slab, frame, dict(stops)), {}


@lru_cache(maxsize=32)
def _drawn_in(_plan: Hashable) -> dict[Hashable, Perimeter]:
    """A foundation's search draws dozens of perimeters, and each trial of a cure draws the same."""
    return {}


def _has_opposites(sides: Collection[Side]) -> bool:
    return len({side.axis for side in sides}) < len(sides)


def _is_remnant(line: Perimeter) -> bool:
    """Too little is left, or one straight leg, which can take no moment about itself."""
    if line.hidden_length * _LEAST_SHARE > line.length * (1 - _LEAST_SHARE):
        return True
    xx, yy, xy = line.second_moments
    return xx * yy - xy * xy < _SAME_LENGTH * line.length**2 * (xx + yy)
