"""Where things lie round a column, as the calculation had them. In mm, in its own axes."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.pieces import Line, Piece
from slabcheck.geometry.pieces import polyline as polyline
from slabcheck.geometry.shapes import SAME_PLACE, Point, Polygon, Rectangle, turned
from slabcheck.model.connection import Connection, Layout
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import CheckResult, ConnectionResult
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check
from slabcheck.punching.engine import code_workings
from slabcheck.punching.evaluation import WorkedCase
from slabcheck.punching.geometry.plan import Plan
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import Step

_PEAK_TITLES = (
    "Most stressed point, east of the centroid",
    "Most stressed point, north of the centroid",
)


class Control(NamedTuple):
    """A control perimeter with the checks made on it, the worst first."""

    line: Perimeter
    checks: list[CheckResult]
    peak: Point | None
    """The most stressed point in the worst check. None where the code spreads the stress."""


def controls(result: ConnectionResult, code_id: str, settings: Settings) -> list[Control]:
    """One code's perimeters, from the column outwards."""
    workings = {worked.load: worked for worked in code_workings(result, code_id, settings)}
    found: dict[tuple[Piece, ...], Control] = {}
    for outcome in sorted(result.codes[code_id].checks, key=lambda check: -check.utilisation):
        worked = workings[outcome.load]
        named = (check for check in worked.checks if check.name == outcome.name)
        check = max(named, key=lambda check: float(check.demand / check.resistance))
        control = Control(check.line, [], _recorded_peak(worked, check))
        found.setdefault(tuple(check.line.pieces), control).checks.append(outcome)
    return sorted(found.values(), key=lambda control: control.line.area)


def _recorded_peak(worked: WorkedCase, check: Check) -> Point | None:
    """Read from the sheet, so that the drawing cannot show another point than the one used."""
    if check.line.is_doubly_symmetric and not (worked.actions.Mx or worked.actions.My):
        return None
    latest = {
        entry.title.template: entry.quantity.value
        for entry in worked.sheet.entries[: check.end]
        if isinstance(entry, Step)
    }
    if _PEAK_TITLES[0] not in latest:
        return None
    (x, y), (east, north) = check.line.centroid, (latest[title] for title in _PEAK_TITLES)
    return x + east, y + north


def has_gaps(line: Perimeter) -> bool:
    """Whether the code leaves out part of a long side, or of the way between two rails."""
    unbroken = sum(piece.length for piece in line.unbroken)
    return not math.isclose(line.length + line.hidden_length, unbroken, rel_tol=1e-6)


def shear_steel(connection: Connection) -> list[Point]:
    """Every stud, leg or bent bar, spaced as `Rows` takes them to be."""
    plan = Plan(connection)
    support = next((s for s in plan.connection.supports if s.reinforcement), None)
    if support is None or support.reinforcement is None:
        return []
    steel = support.reinforcement
    try:
        rows = Rows(plan, support.footprint, steel)
    except CannotCheckError:
        return []  # The rows do not fit, and no code has counted them.
    row = _cross_row if steel.layout is Layout.CROSS else _radial_row
    return [point for distance in steel.distances for point in row(rows, distance)]


def _cross_row(rows: Rows, distance: float) -> Iterator[Point]:
    each, spare = divmod(rows.steel.per_row, len(rows.faces))
    for number, side in enumerate(rows.faces):
        count = each + (number < spare)
        facing_east = Polygon.hull(rows.footprint.polygon.turned(-side.angle).corners)
        reach, (low, high) = facing_east.bounds
        for n in range(count):
            along = low + (high - low) * (n / (count - 1) if count > 1 else 0.5)
            rail = Rectangle(reach, (along - SAME_PLACE, along + SAME_PLACE))
            yield turned((facing_east.within(rail).bounds.x[1] + distance, along), side.angle)


def _radial_row(rows: Rows, distance: float) -> Iterator[Point]:
    """From the slab's edge, or from the middle of a side where there is none."""
    line = rows.line(distance)
    spacing, last = line.length / rows.steel.per_row, line.pieces[-1]
    ahead = (
        spacing / 2 if line.edges.ends else (-last.length / 2 * isinstance(last, Line)) % spacing
    )
    for piece in line.pieces:
        while ahead < piece.length - SAME_PLACE:
            yield piece.point(ahead / piece.length)
            ahead += spacing
        ahead -= piece.length
