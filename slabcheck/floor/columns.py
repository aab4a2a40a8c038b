"""Each column of an analysed floor as a connection, ready for the punching checks."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, pairwise

import numpy as np
import shapely

from slabcheck.floor.analysis import Analysis, ByCase, failure_surface, side_forces
from slabcheck.floor.arrangements import Choice, worst_arrangements, worst_for
from slabcheck.floor.structure import beam_stiffnesses, slab_rigidity
from slabcheck.floor.surroundings import placed, with_thinner_slab
from slabcheck.geometry.shapes import Pair, Side, turned, wrapped
from slabcheck.model.connection import Connection, SideForces
from slabcheck.model.floor import SLIVER, FloorBeam, FloorColumn
from slabcheck.model.floor_results import ColumnForces
from slabcheck.model.loads import LARGEST_LIVE_FACTOR, Actions, LoadCases, LoadKind, as_table
from slabcheck.plate import Array, Cuts, Line, Readings
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Note, Sheet
from slabcheck.sheet.units import Dimension, Quantity

LEAST_FORCE = 1.0
_KIND = LoadKind(has_moments=True, has_strip_moments=True)
_STUB = 2.0
"""In slab thicknesses from a column. What a beam meets any nearer does not hold it."""
_SOME_OPENING = 6.0
"""In slab thicknesses. No code looks further for an opening."""


def as_actions(forces: Array) -> Array:
    """From the plate's three, on the last axis. Positive Mx presses on the south side."""
    return forces[..., [0, 2, 1]] * (1, -1, 1)


def case_names(count: int) -> tuple[str, ...]:
    return tuple(f"load {number}" for number in range(1, count + 1))


def choices_for(cases: ByCase, connection: Connection) -> tuple[list[Choice], float]:
    """The arrangements that could govern, and the least V that any can give."""
    width = sum(connection.column.size) / 2 + connection.supports[0].d
    is_open = bool(connection.free_edges or connection.slab_outline or connection.openings)
    choices = worst_arrangements(*cases, width, is_open=is_open)
    lightest = worst_for(-np.eye(len(cases.dead))[0], cases.parts, cases.vehicles)
    least = float(cases.dead[0] + LARGEST_LIVE_FACTOR * lightest.readings[0])
    return [*choices, lightest] if least <= 0 else choices, least  # so that an export shows it


def uplift(least_force: float) -> Phrase | None:
    if least_force > 0:
        return None
    return Phrase(
        "the slab can pull the column up, by {force} under 1.0D + 1.6L, and reversed "
        "punching is not covered. Check it both ways in punch, with from_above = true for the "
        "pull, or leave the column out",
        force=Quantity(-least_force, Dimension.FORCE),
    )


class ColumnReader:
    """It says which `lines` it needs read, and then makes a connection of the readings."""

    def __init__(self, analysis: Analysis, number: int, radii: Pair) -> None:
        self.analysis, self.layout, self.floor = analysis, analysis.layout, analysis.floor
        self.number, self.radii = number, radii
        self.column = column = self.floor.columns[number]
        self.connection = placed(self.floor, with_thinner_slab(self.floor, column), column.at)
        self.spans, self.shape = self.layout.spans(column), column.outline.shape()
        self.surfaces = [failure_surface(column, support) for support in self.connection.supports]
        self.bands = self.layout.bands_near(column.footprint.shape(), SLIVER)
        near = self.connection.supports[0].d / 2
        self.in_a_wall = self.floor.gap_to_walls(column.footprint.shape()) < near
        framing = column.footprint.shape().dwithin(analysis.beam_lines, SLIVER)
        beams = [*compress(self.floor.beams, framing)]
        # The plate gives only the share of them all.
        self.beams = beams if all(self._is_stiff(b) and self._spans(b) for b in beams) else []
        self.has_idle_beams = len(self.beams) < len(beams)
        self.lines: list[Line] = [*map(self._support_strip, Side)]
        if self.in_a_wall:
            pieces = self.surfaces[0].shape().exterior.segmentize(2 * near)
            self.lines += pairwise(pieces.coords)

    @property
    def sides(self) -> list[Line]:
        return [side for surface in self.surfaces for side in surface.sides]

    def forces(self, found: Readings, lines: slice, sides: Cuts, first_side: int) -> ColumnForces:
        """`sides` are under the whole service load."""
        reactions = as_actions(found.columns[:, self.number])
        whole, cuts = self.analysis.split(reactions), found.cuts
        lengths = cuts.length[lines][:4]
        strips = -cuts.bending[:, lines][:, :4] / np.where(lengths > 0, lengths, np.inf)
        cases = self.analysis.split(np.hstack([self._punching_forces(found, lines), strips]))
        choices, least = choices_for(cases, self.connection)
        is_shared = self.in_a_wall or bool(self.beams)
        connection = replace(
            self.connection,
            id=self.column.id,
            loads=(self._load_cases(cases.dead, choices, least, is_shared),),
            spans=self.spans,
            zero_moment_radii=self.radii,
            derived_keys=("spans", "r_s", "strip_moments"),
            sides=self._side_forces(sides, first_side),
            notes=self.connection.notes + self._notes(whole.dead[0] - cases.dead[0]),
        )
        return ColumnForces(
            self.column,
            Actions(*whole.dead.tolist()),
            Actions(*whole.parts.sum(axis=0).tolist()),
            connection,
            tuple(self.analysis.arrangement(c, self.column.at, self.bands) for c in choices),
            None if is_shared else uplift(least),
        )

    def _punching_forces(self, found: Readings, lines: slice) -> Array:
        """What a wall or a deep beam brings to the column does not punch the slab."""
        if not self.in_a_wall:
            return as_actions(
                (found.slab_to_columns if self.beams else found.columns)[:, self.number]
            )
        cuts, pieces = found.cuts, slice(lines.start + len(Side), lines.stop)
        starts, ends = np.swapaxes(self.lines[len(Side) :], 0, 1) - self.column.at
        along = (ends - starts) / np.hypot(*(ends - starts).T)[:, None]
        shear, bending, twist = (each[:, pieces] for each in (cuts.shear, cuts.bending, cuts.twist))
        moments = shear @ (starts + ends) / 2 - bending @ (along[:, ::-1] * (1, -1)) - twist @ along
        return as_actions(np.column_stack([shear.sum(axis=1), moments]))

    def _side_forces(self, cuts: Cuts, first: int) -> tuple[SideForces, ...]:
        forces: list[SideForces] = []
        for support, surface in zip(self.connection.supports, self.surfaces, strict=True):
            forces += side_forces(
                cuts, slice(first, first := first + len(surface.corners)), support.name
            )
        return tuple(forces)

    def _load_cases(
        self, dead: Array, choices: Sequence[Choice], least: float, is_shared: bool
    ) -> LoadCases:
        q_dead, q_live = (0.0, 0.0) if is_shared else self._area_loads(least)
        permanent, variable = [], []
        for choice in choices:
            # Of the two faces each way, the one that this arrangement bends more.
            strips = np.abs(dead + choice.readings)[3:].reshape(2, 2)
            faces = 3 + np.array([0, 2]) + strips.argmax(axis=1)
            is_surrounded = self.analysis.loaded_bands(choice, self.bands) == self.bands
            V_dead, V_live = dead[0], choice.readings[0]
            if is_shared and least <= 0:
                V_dead, V_live = max(abs(V_dead), LEAST_FORCE), abs(V_live)
            permanent.append(Actions._make([V_dead, *dead[1:3], q_dead, *dead[faces]]))
            live = choice.readings
            variable.append(
                Actions._make([V_live, *live[1:3], q_live * is_surrounded, *live[faces]])
            )
        return LoadCases(case_names(len(choices)), _KIND, as_table(permanent), as_table(variable))

    def _area_loads(self, least_force: float) -> Pair:
        """Dead and live: only what is sure to lie on the whole of any control perimeter's area."""
        floor, loading, connection = self.floor, self.floor.loading, self.connection
        reach, outer = _SOME_OPENING * connection.supports[0].h, connection.supports[-1].footprint
        near, inside = (
            self.column.placed(outer.bounds.grown(margin).polygon).shape() & floor.slab
            for margin in (reach, 2 * connection.h)
        )
        covering = [loading.uniform]
        covering += [p for p in loading.patches if (near - p.area.shape()).area < SLIVER**2]
        dead = loading.self_weight + loading.head_weight * (connection.h - floor.section.h)
        dead += sum(load.dead for load in covering)
        holes = (o.turned(-connection.angle).distance_from(outer) for o in connection.openings)
        # A lightly loaded column is one that its neighbours relieve of the load round it.
        if min(holes, default=np.inf) <= reach or dead * inside.area > least_force:
            return 0.0, 0.0
        return dead, sum(load.live for load in covering)

    def _support_strip(self, side: Side) -> Line:
        """The Model Code's, along a face with the span on the left: b_s, or b_sr at a free edge."""
        column, (r_x, r_y) = self.column, self.radii
        angle = wrapped(column.angle, 90) + side.angle
        way, along = (np.array(turned((1.0, 0.0), angle - turn)) for turn in (0, 90))
        depth, width = (max(_extent(column, each), _extent(column, -each)) for each in (way, along))
        reaches = (r for s, r in self.layout.reaches[column.id].items() if s.axis == side.axis)
        edge = min((reach.distance for reach in reaches if not reach.held), default=np.inf)
        half = min(1.5 * (r_x * r_y) ** 0.5, *self.spans) / 2
        # Bars that run to a free edge can pass their moment to the column only close beside it.
        half = max(min(half, width + depth + edge), width)
        middle = column.at + _extent(column, way) * way
        return [tuple((middle + sign * half * along).tolist()) for sign in (-1, 1)]

    def _spans(self, beam: FloorBeam) -> bool:
        """To another support, a beam or an edge. The slab could punch round the end of a stub."""
        floor, h = self.floor, self.connection.h
        beyond = shapely.LineString(beam.line) - self.shape.buffer(_STUB * h)
        others = [column.outline.shape() for column in floor.columns]
        others += [
            line
            for line, b in zip(self.analysis.beam_lines, floor.beams, strict=True)
            if b is not beam
        ]
        ends = shapely.MultiPoint([beam.line[0], beam.line[-1]]) & beyond.buffer(SLIVER)
        return bool(
            beyond.dwithin([*others, *floor.wall_lines], h).any()
            or ends.dwithin(floor.outline.shape().exterior, h)
        )

    def _is_stiff(self, beam: FloorBeam) -> bool:
        """It is twice as deep as the slab or as stiff as half a bay."""
        if beam.size:
            return beam.size[1] >= 2 * self.connection.h
        slab = slab_rigidity(Sheet(), self.floor.section_at(self.column.at))
        return beam_stiffnesses(Sheet(), self.floor, beam)[0] >= slab * max(self.spans) / 2

    def _notes(self, not_in_the_slab: float) -> tuple[Note, ...]:
        notes, connection = Sheet(), self.connection
        outer, d = connection.supports[-1].footprint, connection.supports[-1].d
        if self.in_a_wall:
            notes.assume("It stands at a wall, so its forces are those that cross the slab at d/2.")
        elif self.floor.gap_to_walls(self.shape) < 2 * d:
            notes.warn("It is within 2 d of a wall, which a control perimeter may cross.")
        if self.beams and not self.in_a_wall:
            force = Quantity(not_in_the_slab, Dimension.FORCE)
            notes.assume("Beams bring {force} of its dead load.", force=force)
            notes.rely_on(
                "Only the load that the slab brings is checked here: design the beams for the rest."
            )
        elif self.has_idle_beams and not self.in_a_wall:
            notes.assume("A beam here is shallow or reaches no support, so all of V is checked.")
        holes = [] if connection.slab_outline else connection.openings
        if any(o.distance_from(outer) < 2 * d and max(o.size) > 6 * d for o in holes):
            notes.warn("A large opening lies close by: check one-way shear beside it as well.")
        for load in self.floor.loading.points:
            if load.area.shape().intersection(self.column.footprint.shape()).area:
                notes.assume(
                    "V includes the part of {load} that stands on the column.", load=load.name
                )
        return notes.notes


def _extent(column: FloorColumn, way: Array) -> float:
    """Of the column as it is analysed, from its centre."""
    return float((np.subtract(column.footprint.corners, column.at) @ way).max())
