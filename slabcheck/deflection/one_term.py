"""The superposition of Gu et al. 2018 with one term of each series, for any ratio of the sides.

A simply supported plate carries the load, and a half sine wave of moment on each pair of edges.
The moments make the plate's slope at the middle of each edge equal to the beam's twist there.
"""

from collections.abc import Mapping
from typing import NamedTuple

from slabcheck.geometry.shapes import Side
from slabcheck.model.deflection_results import OneTermResult
from slabcheck.model.slab import Slab
from slabcheck.model.status import CannotCheckError
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import PI, Term, cosh, tanh, total
from slabcheck.sheet.units import Dimension

LENGTH, NONE = Dimension.LENGTH, Dimension.NONE


class _Pair(NamedTuple):
    """Two opposite edges under a moment M: their responses, times D/M and made dimensionless."""

    sag: Term
    """At the centre of the plate, over a²."""
    turn: Term
    """Of plate and beam together at the middle of these edges, over a."""


def one_term(sheet: Sheet, slab: Slab, D: Term, GJ: Mapping[Side, Term]) -> OneTermResult:
    _require_scope(slab)
    sheet.heading("One-term superposition (Gu et al. 2018)")
    a = sheet.given("a", slab.spans[0], LENGTH, "Span along x")
    b = sheet.given("b", slab.spans[1], LENGTH, "Span along y")
    q = sheet.given("q", slab.loading.uniform, Dimension.AREA_LOAD, "Uniform load")
    r = sheet.step("r", b / a, NONE, "Ratio of the spans")
    k_1 = sheet.step(
        "k_1",
        16 / (PI**6 * (1 + 1 / r**2) ** 2),
        NONE,
        "Centre deflection of the simple plate, over q a⁴/D",
        "Gu 2018 (14)",
    )
    x = _pair(sheet, slab, Side.WEST, r, a * D, GJ)
    y = _pair(sheet, slab, Side.SOUTH, r, a * D, GJ)

    coefficients, parts = [0.0, 0.0], [k_1]
    for axis, (pair, formula) in _edge_moments(k_1, r, x, y).items():
        mu = sheet.step(
            f"μ_{'xy'[axis]}", formula, NONE, "Edge moment over q a²", "Gu 2018 (27)-(29)"
        )
        coefficients[axis] = mu.value
        parts.append(mu * pair.sag)
    w = sheet.step(
        "w", total(parts) * q * a**4 / D, LENGTH, "Deflection at the centre", "Gu 2018 (13)"
    )
    return OneTermResult(w.value, (coefficients[0], coefficients[1]))


def _edge_moments(
    k_1: Term, r: Term, x: _Pair | None, y: _Pair | None
) -> dict[int, tuple[_Pair, Term]]:
    """By axis. A sag w at the centre brings a slope of π w over the span at mid-edge."""
    if x and y:
        determinant = x.turn * y.turn - PI**2 * x.sag * y.sag / r
        return {
            0: (x, -PI * k_1 * (y.turn - PI * y.sag / r) / determinant),
            1: (y, -PI * k_1 * (x.turn - PI * x.sag) / (r * determinant)),
        }
    if x:
        return {0: (x, -PI * k_1 / x.turn)}
    return {1: (y, -PI * k_1 / (r * y.turn))} if y else {}


def _pair(
    sheet: Sheet, slab: Slab, side: Side, r: Term, aD: Term, GJ: Mapping[Side, Term]
) -> _Pair | None:
    if not slab.edges[side].restrained:
        return None
    name = "xy"[side.axis]

    def by_length(term: Term, power: int) -> Term:
        """The west and east edges are r times as long as the span a."""
        return term if side.axis else (r**power if power > 1 else r) * term

    angle = PI * r / 2 if side.axis else PI / (2 * r)
    alpha = sheet.step(f"α_{name}", angle, NONE, "Argument of the series' first term")
    sag = by_length(alpha * tanh(alpha) / (2 * PI**2 * cosh(alpha)), 2)
    sag = sheet.step(
        f"c_{name}", sag, NONE, "Centre deflection from a unit edge moment", "Gu 2018 (23)"
    )
    turn = by_length((tanh(alpha) + alpha / cosh(alpha) ** 2) / (2 * PI), 1)
    if side in GJ:
        turn += by_length(aD / (PI**2 * GJ[side]), 2)
    title = "Slope of the plate and twist of the beam from a unit edge moment"
    return _Pair(sag, sheet.step(f"s_{name}", turn, NONE, title, "Gu 2018 (26)"))


def _require_scope(slab: Slab) -> None:
    if not all(edge.supported for edge in slab.edges.values()):
        raise CannotCheckError("the one-term method needs all four edges supported")
    if any(first != second for first, second in map(slab.ends, (0, 1))):
        raise CannotCheckError("the one-term method needs opposite edges alike")
    if slab.loading.local:
        raise CannotCheckError("the one-term method is for a uniform load only")
