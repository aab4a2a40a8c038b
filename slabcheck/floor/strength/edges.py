"""The moment that an edge column cannot take, which goes to its span."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, Final, NamedTuple

import numpy as np

from slabcheck.floor.reach import Reach
from slabcheck.floor.strips import Strips
from slabcheck.geometry.shapes import Point
from slabcheck.model.connection import Connection
from slabcheck.model.floor import FloorColumn
from slabcheck.model.punching_results import ConnectionResult
from slabcheck.plate import Array
from slabcheck.punching.codes import CODES
from slabcheck.punching.codes.edge_moment import LEAST_SHARE
from slabcheck.sheet.sheet import Rule

_ANALYSIS: Final = "finite_element"
_LEAST_REDISTRIBUTED, _LEAST_GAMMA_F = 0.8, 0.5
"""ACI 318's rule holds only the part carried in flexure. These put the excess on the safe side."""


class Shed(NamedTuple):
    """It is spread over the width of the column's design strip, and dies away along the span."""

    at: Point
    span: Reach
    across: tuple[float, float]
    """The ends of that width from the column, positive to the left of the span."""
    moment: float

    def added(self, points: Array) -> Array:
        """The sagging moment per width that it adds."""
        (x, y), (low, high) = self.span.direction, self.across
        along, across = np.array([[x, y], [-y, x]]) @ (points - self.at).T
        left = 1 - along / self.span.distance
        inside = (left >= 0) & (left <= 1) & (across >= low) & (across <= high)
        added: Array = inside * left * self.moment / (high - low)
        return added


def free_to_shed(connection: Connection, code_ids: Iterable[str]) -> Connection:
    """Where the floor checks its spans for the excess, an edge need take only its least share."""
    if not (connection.free_edges or connection.slab_outline):
        return connection
    options = dict(connection.options)
    for code_id in code_ids:
        own: Any = options.get(code_id) or CODES[code_id].Options()
        if getattr(own, "excess_to_span", _ANALYSIS) is None:
            options[code_id] = replace(own, excess_to_span=_ANALYSIS)
    return replace(connection, options=options)


def sheds(
    strips: Strips, results: Sequence[ConnectionResult], code_ids: Iterable[str]
) -> list[Shed]:
    """By the code that lets each column take the least. `results` start with the columns."""
    code_ids = list(code_ids)
    columns = zip(strips.layout.floor.columns, results, strict=False)
    return [shed for column, result in columns for shed in _of(strips, column, result, code_ids)]


def _of(
    strips: Strips, column: FloorColumn, result: ConnectionResult, code_ids: Sequence[str]
) -> Iterator[Shed]:
    reaches = strips.layout.reaches[column.id]
    for axis, name in enumerate("xy"):
        if all(reach.held for side, reach in reaches.items() if side.axis == axis):
            continue
        excess = 0.0
        for code_id in code_ids:
            analysis = getattr(result.connection.options.get(code_id), "excess_to_span", None)
            rules = result.codes[code_id].rules if analysis and code_id in result.codes else ()
            for rule in (rule for rule in rules if rule.name.endswith(f"_{name}")):
                excess = max(excess, _excess(rule, str(analysis)))
        low, high = (r.distance / (1 + r.held) for s, r in reaches.items() if s.axis != axis)
        for side, reach in reaches.items():
            if excess > 0 and side.axis == axis and reach.held:
                is_high_on_left = (side.sign > 0) != bool(axis)
                yield Shed(
                    column.at, reach, (-low, high) if is_high_on_left else (-high, low), excess
                )


def _excess(rule: Rule, analysis: str) -> float:
    """The rule holds the least share that the edge must take. Other rules give nothing."""
    kind, taken = rule.name[:-2], max(rule.limit.value, rule.actual.value)
    if kind in ("moment_transfer", "moment_bars"):
        return rule.actual.value / LEAST_SHARE[analysis] - taken
    if kind == "flexural_transfer":
        return (rule.actual.value / _LEAST_REDISTRIBUTED - taken) / _LEAST_GAMMA_F
    return 0.0
