"""What the checks of strength come to, per unit width of slab."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from slabcheck.geometry.shapes import Pair
from slabcheck.model.slab import Face
from slabcheck.model.status import Status
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Entry, Note, Rule, notes_in, rules_in


class SectionCheck(NamedTuple):
    """One design moment or shear, against the section that it acts on."""

    name: Literal["bending", "shear"]
    face: Face
    """Where no bars are given, it has a layer of no area at the depth that they would have."""
    place: Phrase
    at: Pair
    combination: str
    clause: str
    demand: float
    resistance: float | None
    """None where there are no bars."""
    needed: float | None = None
    """The steel for a moment, without the least steel. None where no amount would do."""
    least: float = 0.0

    @property
    def provided(self) -> float:
        return self.face.tension.bars.area if self.face.tension else 0.0

    @property
    def wanted(self) -> float | None:
        """The steel for the moment, or the least steel if that is more."""
        return None if self.needed is None else max(self.needed, self.least)

    @property
    def utilisation(self) -> float | None:
        return self.demand / self.resistance if self.resistance else None


@dataclass(frozen=True)
class Strength:
    """One code's verdict on the strength of one panel or bay."""

    status: Status
    checks: tuple[SectionCheck, ...] = ()
    entries: tuple[Entry, ...] = ()
    reason: Phrase | None = None
    """Why some or all of it was not checked."""

    @property
    def rules(self) -> tuple[Rule, ...]:
        return rules_in(self.entries)

    @property
    def notes(self) -> tuple[Note, ...]:
        return notes_in(self.entries)

    def governing(self, name: str | None = None) -> SectionCheck | None:
        """Among the checks of one kind, or among all."""
        checks = (c for c in self.checks if c.resistance and name in (None, c.name))
        return max(checks, key=lambda check: check.utilisation or 0.0, default=None)

    @property
    def utilisation(self) -> float | None:
        check = self.governing()
        return check.utilisation if check else None
