"""What each floor delivers to each column: the difference between the columns below and above."""

from collections.abc import Iterator, Mapping

import numpy as np

from slabcheck.inputs.etabs import export as tables
from slabcheck.inputs.etabs.building import Building, Name
from slabcheck.inputs.etabs.column_ends import read_ends
from slabcheck.inputs.etabs.export import Export
from slabcheck.inputs.etabs.joints import Joints
from slabcheck.inputs.tables import Table
from slabcheck.inputs.tables.selection import matching
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.term import Array

_FOOT, _HEAD = 0, 1
_ROUNDING = np.array([1.0, 1e3, 1e3])
"""Max and Min that differ by less, in N and N·mm, are one state: that of a nonlinear case."""


class JointForces:
    """Arrays go by joint, case, and V, Mx and My. They hold NaN where a row is lacking.

    An envelope's forces lie within `spread` of `middle`, whichever of its cases act.
    """

    def __init__(
        self, export: Export, table: Table, angles: Mapping[str, float] | None = None
    ) -> None:
        self.building = building = Building(export)
        self.ends = ends = read_ends(table)
        self._joints = Joints(building, ends)
        self.joints, self.cases = self._joints.all, ends.cases
        self.knows_angles = angles is not None or building.angles is not None
        self.angles = (building.angles or {}) | _stated(angles or {}, ends.columns, table)
        numbers = {name: number for number, name in enumerate(ends.columns)}
        below = np.array([numbers.get(joint.name, 0) for joint in self.joints])
        above = np.array([numbers.get(j.above, -1) if j.above else -1 for j in self.joints])
        turns = np.radians([self.angles.get(name, 0.0) for name in ends.columns])[:, None]

        reaches = np.fmax.reduce(ends.stations[_HEAD, below], axis=1)
        known = np.array([joint.length for joint in self.joints])
        lengths = np.where(np.isnan(known), reaches, known)[:, None]
        gaps = np.nan_to_num(lengths - ends.stations[_HEAD, below])
        head = -_transfer(turns[below], gaps)
        foot = _transfer(turns[above], -ends.stations[_FOOT, above])
        self.middle, self.spread = (
            _applied(shape(head), values[_HEAD, below])
            + np.where(above[:, None, None] < 0, 0.0, _applied(shape(foot), values[_FOOT, above]))
            for shape, values in ((np.positive, ends.middle), (np.abs, ends.spread))
        )
        self.spread[(self.spread < _ROUNDING).all(axis=-1)] = 0.0
        self.middle[[not joint.has_forces for joint in self.joints]] = np.nan
        lever = _transfer(turns[below], np.zeros((1, 1))) - _transfer(turns[below], np.ones((1, 1)))
        self.by_offset = _applied(lever, ends.middle[_HEAD, below])
        """What each mm between the last station and the joint would add."""
        self.offset_spread = _applied(np.abs(lever), ends.spread[_HEAD, below])
        if not (building.heights or building.columns):
            self._check_order(table, above >= 0)

    def _check_order(self, table: Table, has_above: np.ndarray) -> None:
        """Rows that were sorted put a storey above one that carries it."""
        V = np.nansum(self.middle[..., 0], axis=1)
        storeys = np.array([joint.name.storey for joint in self.joints])
        for storey in dict.fromkeys(storeys[has_above].tolist()):
            own = V[has_above & (storeys == storey)]
            sound = [j.reason is None for j in self.joints if j.name.storey == storey and j.above]
            if any(sound) and (own[sound] < 0).mean() > 0.5:
                table.problem(
                    None,
                    "Story",
                    '"{storey}" carries less than the storey before it, so their order is in '
                    'doubt. Keep the rows as exported, or export "{table}" too',
                    storey=storey,
                    table=tables.STOREYS.title,
                )
                return

    def are_unfactored(self, combinations: list[int], singles: list[int]) -> bool:
        """Whether these cases are sums of those single ones, with no factor above 1."""
        rows = self.middle.transpose(0, 2, 1) / _ROUNDING[:, None]
        rows = rows.reshape(-1, len(self.cases))[:, [*singles, *combinations]]
        parts, sums = np.hsplit(rows[~np.isnan(rows).any(axis=1)], [len(singles)])
        if not (singles and combinations) or len(parts) <= len(singles):
            return False
        factors = np.linalg.lstsq(parts, sums, rcond=1e-4)[0]
        fits = abs(parts @ factors - sums).max() <= 1e-3 * abs(sums).max()
        return bool(fits and abs(factors).max() < 1.01)

    def doubts(self) -> Iterator[Phrase]:
        yield from self._joints.doubts()
        if not self.knows_angles:
            yield Phrase(
                "The columns' angles were not exported, so none is taken as turned. If any is, "
                "export the table “{table}”.",
                table=tables.ANGLES.title,
            )

    def notes(self) -> Iterator[Phrase]:
        yield from self._joints.notes()
        if tables.ANGLES not in self.building.export and self.knows_angles and not self.angles:
            yield Phrase("No angles were exported, and no column is taken as turned.")


def _stated(angles: Mapping[str, float], columns: list[Name], table: Table) -> dict[Name, float]:
    """By a column's label, on every storey, or by its id. Later entries override earlier ones."""
    ids = {str(name): name for name in columns}
    found: dict[Name, float] = {}
    for wanted, angle in angles.items():
        if not (matches := matching(wanted if "/" in wanted else f"*/{wanted}", [*ids])):
            table.problem(None, "Column", 'has no "{wanted}", which angles names', wanted=wanted)
        found |= {ids[match]: angle for match in matches}
    return found


def _transfer(turn: Array, distance: Array) -> Array:
    """Takes P, V2, V3, M2 and M3 at a station to V, Mx and My on a section this much higher.

    Local 2 is +X, turned anticlockwise. The result is what the column above that section adds.
    """
    cos, sin, x = np.broadcast_arrays(np.cos(turn), np.sin(turn), distance)
    one, zero = np.ones_like(x), np.zeros_like(x)
    # Before turning, Mx is M2 − V3 x, and My is −(M3 − V2 x).
    rows = (
        (one, zero, zero, zero, zero),
        (zero, -sin * x, -cos * x, cos, sin),
        (zero, cos * x, -sin * x, sin, -cos),
    )
    return np.array(rows)


def _applied(matrix: Array, forces: Array) -> Array:
    return np.asarray(np.einsum("ij...,...j->...i", matrix, forces))
