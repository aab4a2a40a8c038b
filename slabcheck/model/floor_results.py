"""What the analysis and the checks of a floor come to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from slabcheck.geometry.shapes import Pair, Point, Rectangle
from slabcheck.model.connection import Connection
from slabcheck.model.deflection_results import DeflectionCheck, Surface
from slabcheck.model.floor import Floor, FloorColumn, Region
from slabcheck.model.loads import Actions
from slabcheck.model.punching_results import ConnectionResult
from slabcheck.model.status import Status
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Entry, Note


class FloorBay(NamedTuple):
    """An area with a deflection limit of its own. A cantilever's `span` is its projection."""

    id: str
    area: Region
    middle: Point
    span: float
    cantilever: bool = False
    notes: tuple[Note, ...] = ()
    datum: tuple[Region, ...] = ()
    """The lines from which its deflection is measured, where its supports sag themselves."""

    @property
    def bounds(self) -> Rectangle:
        west, south, east, north = (round(at, 4) + 0.0 for at in self.area.bounds)
        return Rectangle((west, east), (south, north))


class Arrangement(NamedTuple):
    """One way for the live load to stand, as seen from one column."""

    bays: tuple[str, ...]
    """Which of the bays at the column are loaded."""
    vehicles: tuple[tuple[str, Rectangle], ...]


class ColumnForces(NamedTuple):
    """What the elastic analysis gives one column, unfactored."""

    column: FloorColumn
    dead: Actions
    live: Actions
    """With every bay loaded, and no vehicle."""
    connection: Connection
    """With a load case for each arrangement."""
    arrangements: tuple[Arrangement, ...]
    obstacle: Phrase | None
    """Why punching cannot be checked."""


class OtherConnection(NamedTuple):
    """Close columns together, a wall's end or corner, or a load from above."""

    at: Point | None
    """None for what may stand anywhere."""
    connection: Connection
    arrangements: tuple[Arrangement, ...] = ()
    obstacle: Phrase | None = None


class Totals(NamedTuple):
    """The whole of one kind of load, and where it goes."""

    load: float
    columns: float
    walls: float


@dataclass(frozen=True)
class BayResult:
    bay: FloorBay
    status: Status
    centre: float | None
    """Elastic, as the next two are. None where the centre lies in an opening."""
    largest: float
    largest_at: Pair
    codes: Mapping[str, DeflectionCheck]
    reason: Phrase | None
    """Why no code was tried on its deflection."""


class FloorProposal(NamedTuple):
    """The floor with bars that pass. Without one, `checks` are those of the last that was tried."""

    floor: Floor | None
    checks: Sequence[DeflectionCheck]


@dataclass(frozen=True)
class FloorResult:
    floor: Floor
    columns: Sequence[ColumnForces]
    others: Sequence[OtherConnection]
    connections: Sequence[ConnectionResult]
    """In the order of `columns`, and then of `others`."""
    bays: Sequence[BayResult]
    dead: Totals
    live: Totals
    rigidity: float
    """Of the uncracked slab, without its bars."""
    working: tuple[Entry, ...]
    """Of that rigidity."""
    elements: int
    surface: Surface
    """Elastic, under the dead load and the live load on every bay."""
    proposal: FloorProposal | None = None
