"""What a connection may have beyond a plain column, which a method must say that it covers."""

from enum import Enum, auto

from slabcheck.model.connection import Connection
from slabcheck.model.status import CannotCheckError


class Feature(Enum):
    TURNED = auto()
    """The column's own axes are not the plan's, which the moments are given in."""
    SKEW_BARS = auto()
    SHAPED = auto()
    """A column or head that is a polygon, or off centre."""
    SKEW_EDGE = auto()
    """A perimeter that ends on a skew, curved or re-entrant edge."""
    WALL = auto()
    FOOTING = auto()
    RAFT = auto()
    FROM_ABOVE = auto()

    def refusal(self) -> CannotCheckError:
        return {
            Feature.TURNED: CannotCheckError("a turned column is not covered"),
            Feature.SKEW_BARS: CannotCheckError("bars skew to the column are not covered"),
            Feature.SHAPED: CannotCheckError("a support of this shape is not covered"),
            Feature.SKEW_EDGE: CannotCheckError("a skew, curved or re-entrant edge is not covered"),
            Feature.WALL: CannotCheckError("the end or corner of a wall is not covered"),
            Feature.FOOTING: CannotCheckError("a pad footing is not covered"),
            Feature.RAFT: CannotCheckError("a raft is not covered"),
            Feature.FROM_ABOVE: CannotCheckError("a load from above is not covered"),
        }[self]


def features_of(own: Connection) -> list[Feature]:
    """Of a connection in its own axes. A skew edge depends on the perimeter, and is left out."""
    present = {
        Feature.WALL: own.wall,
        Feature.FOOTING: own.footing,
        Feature.RAFT: own.raft,
        Feature.FROM_ABOVE: own.from_above,
        Feature.SHAPED: not all(support.footprint.is_plain for support in own.supports),
        Feature.SKEW_BARS: own.bar_angle,
        Feature.TURNED: own.axes,
    }
    return [feature for feature, is_present in present.items() if is_present]
