"""Passes whose margin is less than the error in the forces that they rest on."""

from dataclasses import replace

import shapely

from slabcheck.floor.strength.supports import small_loads
from slabcheck.geometry.shapes import bearing, between, wrapped
from slabcheck.model.floor import Floor
from slabcheck.model.floor_results import FloorBay
from slabcheck.model.status import Status
from slabcheck.model.strength_results import Strength
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet

_BETWEEN_STANDS, _AGAINST_A_FACE, _AT_A_SKEW_FACE = 0.97, 0.8, 0.7
"""The least share of the true force that was read, in trials of each."""
_SKEW = 0.01
"""In degrees."""


class Doubts:
    def __init__(self, floor: Floor) -> None:
        self.floor, self.d = floor, max(floor.blank.depths)
        widths = [(wall.segments, wall.thickness) for wall in floor.walls]
        widths += [(beam.segments, beam.size[0] if beam.size else 0.0) for beam in floor.beams]
        faces = [
            (shapely.LineString(each).buffer(width / 2 + 1), bearing(between(*each)))
            for segments, width in widths
            for each in segments
        ]
        self._held = shapely.union_all([body for body, _ in faces])
        self._skew = shapely.union_all([b for b, angle in faces if abs(wrapped(angle, 90)) > _SKEW])
        beside = (load - self._held for load in small_loads(floor))
        self._loads = [load for load in beside if load.dwithin(self._held, self.d)]

    def about(self, strength: Strength, bay: FloorBay) -> Strength:
        if strength.status is not Status.PASS:
            return strength
        shears = (check for check in strength.checks if check.name == "shear")
        at_faces = (c for c in shears if self._held.dwithin(shapely.Point(c.at), self.d))
        shear = max((check.utilisation or 0.0 for check in at_faces), default=0.0)
        lanes = [v.area.polygon.shape() & bay.area for v in self.floor.loading.vehicles]
        if shear > _AT_A_SKEW_FACE and any(self._skew.dwithin(lane, self.d) for lane in lanes):
            reason = Phrase(
                "no vehicle was tried against the face of a skew wall or beam, and the shear there "
                "has under 30% to spare: check it by hand, or thicken the slab"
            )
        elif shear > _AGAINST_A_FACE and any(load.intersects(bay.area) for load in self._loads):
            reason = Phrase(
                "the shear from a small load beside a wall or beam may be read 20% low, and less "
                "than that is to spare: check it by hand, or thicken the slab"
            )
        else:
            notes = Sheet()
            if self.floor.loading.vehicles and (strength.utilisation or 0.0) > _BETWEEN_STANDS:
                notes.warn(
                    "Strength has under 3% to spare. A vehicle that stands between the places "
                    "tried may add that much."
                )
            return replace(strength, entries=strength.entries + notes.notes)
        return replace(strength, status=Status.NOT_CHECKED, reason=reason)
