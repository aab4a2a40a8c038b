"""Pairs each column with the one above it, and tells where their difference is the slab's alone."""

import math
from collections import defaultdict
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
SHARED = {
    tables.WALLS: Phrase("A wall shares this joint, so the slab's own forces are not known"),
    tables.BRACES: Phrase("A brace shares this joint, so the slab's own forces are not known"),
    tables.BEAMS: Phrase("A beam shares this joint, so the slab's own forces are not known"),
}
_PLUMB = 1e-3
"""Within this slope, ETABS gives a column the local axes of an upright one."""
_LONGEST_OFFSET = 0.4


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


class Joints:
    def __init__(self, building: Building, ends: ColumnEnds) -> None:
        self._building, self._ends = building, ends
        self._numbers = {name: number for number, name in enumerate(ends.columns)}
        self._storeys = [*(building.heights or dict.fromkeys(n.storey for n in ends.columns))]
        self._storey_above = {lower: upper for upper, lower in pairwise(self._storeys)}
        self._reach = np.fmax.reduce(ends.stations[1], axis=1).tolist()
        paired = [*self._by_position(), *self._passed()] if building.columns else self._by_label()
        places = {joint.name: joint.position for joint in paired if joint.position}
        self._shared = {layout: building.touching(layout, places) for layout in SHARED}
        self._unlocated = {layout: building.unlocated(layout) for layout in SHARED}
        self._sees_walls = building.shows(tables.WALLS)
        self.all = [*map(self._judged, paired)]

    def _by_position(self) -> Iterator[Joint]:
        columns = self._building.columns
        if stray := [name for name in self._ends.columns if name not in columns]:
            fault = f'has forces of {stray[0]}, which "{tables.COLUMNS.title}" lacks'
            raise InputError.about(self._building.export.path, f"{fault}. Export all at once")
        standing = defaultdict(list)
        for name, line in columns.items():
            standing[min(line, key=lambda at: at[2])].append(name)
        for name, line in columns.items():
            top = max(line, key=lambda at: at[2])
            above = standing[top]
            joint = Joint(name, above[0] if above else None, top, math.dist(*line))
            if not all(_is_upright(columns[each]) for each in (name, *above)):
                joint = _without_forces(joint, Phrase("A column at this joint is not upright"))
            yield joint

    def _passed(self) -> Iterator[Joint]:
        """Where one column runs on through a floor."""
        columns = self._building.columns
        levels = {name.storey: line.end[2] for name, line in columns.items()}
        levels |= {floor.storey: floor.levels[1] for floor in self._building.floors}
        reason = Phrase("The column runs through this floor. Divide it there, in the model")
        for name, (foot, head) in columns.items():
            for storey, z in levels.items():
                if foot[2] + TOUCHING < z < head[2] - TOUCHING:
                    joint = Joint(Name(storey, name.label), None, (*head[:2], z), math.nan)
                    if joint.name not in columns and self._has_slab(joint):
                        yield _without_forces(joint, reason)

    def _by_label(self) -> list[Joint]:
        labels = defaultdict(set)
        for name in self._ends.columns:
            labels[name.storey].add(name.label)
        if stray := [storey for storey in labels if storey not in self._storeys]:
            fault = f'has forces on {stray[0]}, which "{tables.STOREYS.title}" lacks'
            raise InputError.about(self._building.export.path, f"{fault}. Export all at once")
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
        return joints

    def _judged(self, joint: Joint) -> Joint:
        own = [name for name in (joint.name, joint.above) if name]
        if not joint.has_forces:
            return joint
        if absent := [name for name in own if name not in self._numbers]:
            reason = Phrase("The export has no forces of {column}", column=str(absent[0]))
            return _without_forces(joint, reason)
        gap = joint.length - self._reach[self._numbers[joint.name]]
        if gap < -TOUCHING or gap > _LONGEST_OFFSET * joint.length:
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
        if not self._has_slab(joint):
            yield NO_SLAB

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
        columns = self._building.columns
        carried = {joint.above for joint in self.all}
        base = min((line.start[2] for line in columns.values()), default=0.0)
        feet = {
            name: line.start
            for name, line in columns.items()
            if name not in carried and line.start[2] > base + TOUCHING
        }
        if planted := [n for n, at in feet.items() if self._has_slab(Joint(n, None, at, 0.0))]:
            yield Phrase(
                "These columns stand on a floor, and their feet are not checked: {columns}.",
                columns=listed(map(str, planted)),
            )


def _with_places(title: str) -> str:
    return ", ".join((title, tables.COLUMNS.title, tables.POINTS.title))


def _without_forces(joint: Joint, reason: Phrase) -> Joint:
    return joint._replace(reason=reason, has_forces=False)


def _is_upright(line: Line) -> bool:
    foot, head = line
    return math.dist(foot[:2], head[:2]) < _PLUMB * (head[2] - foot[2])
