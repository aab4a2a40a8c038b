"""Where things lie round a column, as the calculation had them. In mm from its centre."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from slabcheck.geometry.shapes import Side
from slabcheck.model.connection import Connection, Layout
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import CheckResult, ConnectionResult
from slabcheck.punching.code import Check
from slabcheck.punching.engine import code_workings
from slabcheck.punching.evaluation import WorkedCase
from slabcheck.punching.geometry.perimeter import Perimeter
from slabcheck.punching.geometry.pieces import Arc, Piece, Point
from slabcheck.punching.geometry.plan import Plan
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import Step

_PEAK_TITLES = (
    "Most stressed point, east of the centroid",
    "Most stressed point, north of the centroid",
)
_ARC_CHORDS = 12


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
    unbroken = Perimeter(line.outline, line.edges).length
    return not math.isclose(line.length + line.hidden_length, unbroken, rel_tol=1e-6)


def polyline(piece: Piece) -> list[Point]:
    chords = _ARC_CHORDS if isinstance(piece, Arc) else 1
    return [piece.point(n / chords) for n in range(chords + 1)]


def shear_steel(connection: Connection) -> list[Point]:
    """Every stud, leg or bent bar, spaced as `Rows` takes them to be."""
    support = next((support for support in connection.supports if support.reinforcement), None)
    if support is None or support.reinforcement is None:
        return []
    steel = support.reinforcement
    rows = Rows(Plan(connection), support.footprint, steel)
    row = _cross_row if steel.layout is Layout.CROSS else _radial_row
    return [point for distance in steel.distances for point in row(rows, distance)]


def _cross_row(rows: Rows, distance: float) -> Iterator[Point]:
    each, spare = divmod(rows.steel.per_row, len(rows.faces))
    for number, side in enumerate(rows.faces):
        count, size = each + (number < spare), rows.footprint.size
        out = side.sign * (size[side.axis] / 2 + distance)
        for n in range(count):
            along = size[1 - side.axis] * (n / (count - 1) - 0.5) if count > 1 else 0.0
            yield (along, out) if side.axis else (out, along)


def _radial_row(rows: Rows, distance: float) -> Iterator[Point]:
    line = rows.line(distance)
    chords = _in_order(line.pieces, list(rows.bare_sides))
    spacing = sum(math.dist(*chord) for chord in chords) / rows.steel.per_row
    ahead = spacing / 2 if rows.bare_sides else 0.0
    left = rows.steel.per_row
    for start, end in chords:
        length = math.dist(start, end)
        while left and ahead < length:
            share = ahead / length
            yield start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])
            ahead, left = ahead + spacing, left - 1
        ahead -= length


def _in_order(pieces: Sequence[Piece], bare: Sequence[Side]) -> list[tuple[Point, Point]]:
    """Short chords, anticlockwise from the slab's edge, or from due west where there is none."""
    origin = (-math.pi if bare[0].sign < 0 else 0) + bare[0].axis * math.pi / 2 if bare else math.pi

    def bearing(chord: tuple[Point, Point]) -> float:
        (x0, y0), (x1, y1) = chord
        return (math.atan2(y0 + y1, x0 + x1) - origin) % math.tau

    chords = []
    for piece in pieces:
        for n in range(_ARC_CHORDS):
            a, b = piece.point(n / _ARC_CHORDS), piece.point((n + 1) / _ARC_CHORDS)
            chords.append((a, b) if a[0] * b[1] > a[1] * b[0] else (b, a))
    return sorted(chords, key=bearing)
