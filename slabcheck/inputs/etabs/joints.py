"""Pairs each column with the one above it, and tells where their difference is the slab's alone."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck.inputs.errors import InputError
from slabcheck.inputs.etabs import export as tables
from slabcheck.inputs.etabs.building import TOUCHING, Building, Line, Name, Position
from slabcheck.inputs.etabs.column_ends import ColumnEnds
from slabcheck.inputs.tables.selection import listed
from slabcheck.sheet.phrase import Phrase

NO_SLAB = Phrase("No slab meets this column there")
NO_FLOOR = Phrase("This joint takes load, but the export has no floor there. Export every floor")
STANDS = Phrase(
    "A column stands on this floor, with none below. Check its foot apart, with from_above"
)
SHARED = {
    tables.WALLS: Phrase("A wall shares this joint, so the slab's own forces are not known"),
    tables.BRACES: Phrase("A brace shares this joint, so the slab's own forces are not known"),
    tables.BEAMS: Phrase("A beam shares this joint, so the slab's own forces are not known"),
}
_PLUMB = 1e-3
"""Within this slope, ETABS gives a column the local axes of an upright one."""
_LONGEST_OFFSET = 0.4
_SHORTEST_COLUMN = 2000.0
"""Where its length is not known, a last station lower than this may be its middle one."""
_BESIDE = 500.0
"""A column that stands this near to another's head bears on that, and not on the slab."""
_OWN_WEIGHT = 25e3
"""More than the piece of a column above its last station is likely to weigh."""


class Joint(NamedTuple):
    name: Name
    """Also that of the column below it."""
    above: Name | None
    position: Position | None
    length: float
    """Of the column below. NaN where it is not known."""
    reason: Phrase | None = None
    """Why it cannot be checked."""
    has_forces: bool = True
    beside: Name | None = None
    """The column, where the joint is not at its head."""


class Joints:
    def __init__(self, building: Building, ends: ColumnEnds) -> None:
        self._building, self._ends = building, ends
        self._numbers = {name: number for number, name in enumerate(ends.columns)}
        self._storeys = [*(building.heights or dict.fromkeys(n.storey for n in ends.columns))]
        self._storey_above = {lower: upper for upper, lower in pairwise(self._storeys)}
        self._reach = np.fmax.reduce(ends.stations[1], axis=1).tolist()
        if building.columns:
            paired = [*self._by_position()]
            paired += self._below_heads({joint.above for joint in paired})
        else:
            paired = self._by_label()
        places = {joint.name: joint.position for joint in paired if joint.position}
        self._shared = {layout: building.touching(layout, places) for layout in SHARED}
        self._unlocated = {layout: building.unlocated(layout) for layout in SHARED}
        self._sees_walls = building.shows(tables.WALLS)
        self.all = [*map(self._judged, paired)]

    def _by_position(self) -> Iterator[Joint]:
        columns = self._building.columns
        if stray := [name for name in self._ends.columns if name not in columns]:
            raise InputError.about(
                self._building.export.path,
                'has forces of {stray}, which "{table}" lacks. Export all at once',
                stray=str(stray[0]),
                table=tables.COLUMNS.title,
            )
        standing = defaultdict(list)
        for name, line in columns.items():
            standing[min(line, key=lambda at: at[2])].append(name)
        heads = Counter(max(line, key=lambda at: at[2]) for line in columns.values())
        loose = np.array([at for at in standing if at not in heads]).reshape(-1, 3)
        # An export of some storeys shows nothing above them, as a roof does.
        shown = {name.storey for name in columns} | self._building.storeys_with(tables.WALLS)
        unplaced = self._building.sections.keys() - columns.keys()
        for name, line in columns.items():
            top = max(line, key=lambda at: at[2])
            above, upper = standing[top], self._storey_above.get(name.storey)
            joint = Joint(name, above[0] if above else None, top, math.dist(*line))
            if not all(_is_upright(columns[each]) for each in (name, *above)):
                joint = _without_forces(joint, Phrase("A column at this joint is not upright"))
            elif heads[top] > 1 or len(above) > 1 or (not above and _is_near(top, loose)):
                joint = _without_forces(joint, Phrase("Another column meets this joint"))
            elif upper and not above and (upper not in shown or (upper, name.label) in unplaced):
                reason = Phrase("The export lacks columns of {storey}, above", storey=upper)
                joint = _without_forces(joint, reason)
            yield joint

    def _below_heads(self, carried: set[Name | None]) -> Iterator[Joint]:
        """Where a column stands on a floor, or runs on through one."""
        columns = self._building.columns
        base = min(line.start[2] for line in columns.values())
        reason = Phrase("The column runs through this floor. Divide it there, in the model")
        found: dict[tuple[Name, int], Joint] = {}
        for name, storey, z in self._floors_beside():
            foot, head = columns[name]
            at, key = (*foot[:2], z), (name, round(z))
            if abs(z - foot[2]) <= TOUCHING and name not in carried and z > base + TOUCHING:
                found[key] = _foot(name, storey, at)
            elif foot[2] + TOUCHING < z < head[2] - TOUCHING:
                own = Name(storey, name.label)
                if own in columns or any(j.name == own for k, j in found.items() if k != key):
                    own = Name(storey, f"{name.label} at {z / 1000:.2f} m")
                found[key] = Joint(own, None, at, math.nan, reason, has_forces=False, beside=name)
        return filter(self._has_slab, found.values())

    def _floors_beside(self) -> Iterator[tuple[Name, str, float]]:
        """Without floors, there is taken to be one wherever a storey's columns end."""
        if self._building.floors:
            return self._building.floors_beside()
        columns = self._building.columns
        levels = {name.storey: line.end[2] for name, line in columns.items()}
        return ((name, *level) for name in columns for level in levels.items())

    def _by_label(self) -> list[Joint]:
        labels = defaultdict(set)
        for name in self._ends.columns:
            labels[name.storey].add(name.label)
        if stray := [storey for storey in labels if storey not in self._storeys]:
            raise InputError.about(
                self._building.export.path,
                'has forces on {stray}, which "{table}" lacks. Export all at once',
                stray=str(stray[0]),
                table=tables.STOREYS.title,
            )
        joints = []
        for name, reach in zip(self._ends.columns, self._reach, strict=True):
            upper = self._storey_above.get(name.storey)
            above = Name(upper, name.label) if upper and name.label in labels[upper] else None
            height = self._building.heights.get(name.storey, math.nan)
            joint = Joint(name, above, None, height if reach <= height + TOUCHING else math.nan)
            # A column that begins on this floor may be this one, under another label.
            renamed = upper and (labels[upper] - labels[name.storey] or not labels[upper])
            higher = self._storeys[: self._storeys.index(name.storey)]
            if not above and (renamed or any(name.label in labels[each] for each in higher)):
                reason = Phrase(
                    "The column above is not known. Export the table “{table}”",
                    table=tables.COLUMNS.title,
                )
                joint = _without_forces(joint, reason)
            joints.append(joint)
        for lower, upper in self._storey_above.items():
            planted = sorted(labels[upper] - labels[lower]) if labels[lower] else []
            joints += [_foot(Name(upper, label), lower, None) for label in planted]
        return joints

    def _judged(self, joint: Joint) -> Joint:
        own = [name for name in (joint.name, joint.above) if name]
        if not joint.has_forces:
            return joint
        if absent := [name for name in own if name not in self._numbers]:
            reason = Phrase("The export has no forces of {column}", column=str(absent[0]))
            return _without_forces(joint, reason)
        reach = self._reach[self._numbers[joint.name]]
        gap, is_short = joint.length - reach, math.isnan(joint.length) and reach < _SHORTEST_COLUMN
        if gap < -TOUCHING or gap > _LONGEST_OFFSET * joint.length or is_short:
            return _without_forces(joint, Phrase("The column's stations do not fit its length"))
        if not self._building.off_centre.isdisjoint(own):
            reason = Phrase("A column at this joint has its insertion point off its centre")
            return _without_forces(joint, reason)
        return joint._replace(reason=next(self._other_members(joint, own), None))

    def _other_members(self, joint: Joint, own: list[Name]) -> Iterator[Phrase]:
        storey = joint.name.storey
        for layout, reason in SHARED.items():
            if joint.name in self._shared[layout]:
                yield reason
        for layout, storeys in self._unlocated.items():
            upper = None if layout is tables.BEAMS else self._storey_above.get(storey)
            if storey in storeys or upper in storeys:
                yield Phrase(
                    "A wall, brace or beam may share this joint. Export the table “{table}”",
                    table=layout.title if self._building.columns else _with_places(layout.title),
                )
        if not self._sees_walls and any(self._ends.loaded_between[self._numbers[n]] for n in own):
            yield Phrase("A wall seems to share this joint, as a column is loaded between its ends")
        if joint.position in self._building.held_points:
            yield Phrase("A link, a spring or a restraint shares this joint")
        if not self._has_slab(joint):
            yield NO_FLOOR if self._takes_load(joint) else NO_SLAB
        if storey in self._building.unlocated_openings:
            yield Phrase(
                "This floor has openings that are not placed. Export the table “{table}”",
                table=tables.NULL_AREAS.title,
            )

    def _takes_load(self, joint: Joint) -> bool:
        feet, heads = self._ends.middle[..., 0]
        above = feet[self._numbers[joint.above]] if joint.above else 0.0
        return bool((abs(above - heads[self._numbers[joint.name]]) > _OWN_WEIGHT).any())

    def _has_slab(self, joint: Joint) -> bool:
        if joint.position is None or not self._building.floors:
            return True
        *centre, level = joint.position
        return bool(self._building.slab_at(level).dwithin(shapely.Point(centre), TOUCHING))

    def doubts(self) -> Iterator[Phrase]:
        """What the export cannot show, and could change any joint's forces."""
        if unseen := [layout.title for layout in SHARED if not self._building.shows(layout)]:
            yield Phrase(
                "The export cannot show whether a wall, brace or beam shares a joint. There the "
                "forces would be wrong. Tables that it lacks: {tables}.",
                tables=", ".join(unseen),
            )
        if not (self._building.heights or self._building.columns):
            yield Phrase(
                "Without the table “{table}”, the storeys are taken in the order of the rows, "
                "with “{roof}” as the roof.",
                table=tables.STOREYS.title,
                roof=self._storeys[0],
            )

    def notes(self) -> Iterator[Phrase]:
        seen = {joint.name.storey for joint in self.all}
        if absent := [storey for storey in self._storeys if storey not in seen]:
            yield Phrase("The export has no columns of {storeys}.", storeys=listed(absent))


def _foot(column: Name, storey: str, position: Position | None) -> Joint:
    name = Name(storey, f"{column.label} foot")
    return Joint(name, None, position, math.nan, STANDS, has_forces=False, beside=column)


def _is_near(point: Position, others: np.ndarray) -> bool:
    return bool((np.linalg.norm(others - point, axis=1) < _BESIDE).any())


def _with_places(title: str) -> str:
    return ", ".join((title, tables.COLUMNS.title, tables.POINTS.title))


def _without_forces(joint: Joint, reason: Phrase) -> Joint:
    return joint._replace(reason=reason, has_forces=False)


def _is_upright(line: Line) -> bool:
    foot, head = line
    return math.dist(foot[:2], head[:2]) < _PLUMB * (head[2] - foot[2])
