"""What the checks of a slab come to. Deflections are positive downward."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from slabcheck.geometry.shapes import Pair, Side
from slabcheck.model.slab import Face, Section, Slab
from slabcheck.model.status import Status, overall
from slabcheck.model.strength_results import Strength
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Entry, Note, Rule, notes_in, rules_in
from slabcheck.sheet.term import Array

Surface = Callable[[Array, Array], Array]
"""The deflection at any x and y, which broadcast together."""

DEFLECTION_RULES = ("total", "live", "after_partitions", "own_limit")
"""The rules that limit a deflection. Others limit a crack width, a stress or a size."""


class DeflectionGrid(NamedTuple):
    x: Array
    y: Array
    w: Array
    """Indexed [along x, along y]."""


CURVE_REACH = 1.25
"""How far a load curve runs, as a multiple of the service load."""


class LoadCurve(NamedTuple):
    """Largest deflection against load, with every load raised in proportion."""

    load: tuple[float, ...]
    """The whole service load over the panel's area."""
    deflection: tuple[float, ...]


@dataclass(frozen=True)
class DeflectionCheck:
    """One code's verdict on one panel or bay."""

    service: Status
    """On deflection and cracking."""
    total: float | None = None
    """The largest long-term deflection, before precamber."""
    surface: Surface | None = None
    entries: tuple[Entry, ...] = ()
    reason: Phrase | None = None
    """Why its deflection was not checked."""
    shortfalls: Mapping[Face, float] = field(default_factory=dict)
    """About how many times its steel a face needs, for the cracks and the deflection to pass."""
    strength: Strength | None = None
    """None where it was not asked for."""
    options: object | None = None

    @property
    def status(self) -> Status:
        return overall([self.service, self.strength.status]) if self.strength else self.service

    @property
    def parts(self) -> "list[DeflectionCheck | Strength]":
        """Each has its own rules, notes, utilisation and reason."""
        return [self, self.strength] if self.strength else [self]

    def with_strength(self, strength: Strength | None) -> "DeflectionCheck":
        return replace(self, strength=strength)

    @property
    def rules(self) -> tuple[Rule, ...]:
        return rules_in(self.entries)

    @property
    def notes(self) -> tuple[Note, ...]:
        return notes_in(self.entries)

    def rule(self, name: str) -> Rule | None:
        return next((rule for rule in self.rules if rule.name == name), None)

    @property
    def governing(self) -> Rule | None:
        """The limit on deflection that has the least margin."""
        limits = (rule for rule in self.rules if rule.name in DEFLECTION_RULES)
        return min(limits, key=lambda rule: rule.margin, default=None)

    @property
    def utilisation(self) -> float | None:
        rule = self.governing
        return rule.actual.value / rule.limit.value if rule else None


class Proposal(NamedTuple):
    """Bars that pass. Where none were found, `checks` are those of the last that were tried."""

    section: Section | None
    checks: Mapping[str, DeflectionCheck]


@dataclass(frozen=True)
class ElasticResult:
    """The uncracked, short-term plate under the whole service load."""

    load: float
    """The whole service load over the panel's area."""
    centre: float
    largest: float
    largest_at: Pair
    error: float
    """The relative change in the largest deflection when the mesh was last halved."""
    span_moments: Pair
    support_moments: Mapping[Side, float]
    """Negative, at each edge that is fixed or on a beam."""
    torques: Mapping[Side, float]
    simple_bound: float | None
    """The largest deflection with every supported edge simple, if the slab would then stand."""
    fixed_bound: float
    cracking_load: float | None
    """The value of `load` at the first crack. None where the concrete has no strength given."""
    surface: Surface

    @property
    def cracked(self) -> bool:
        return self.cracking_load is not None and self.load > self.cracking_load


class OneTermResult(NamedTuple):
    centre: float
    edge_moment_coefficients: Pair
    """M/(q a²) on the west and east edges, and on the south and north edges; a lies along x."""


@dataclass(frozen=True)
class SlabResult:
    slab: Slab
    status: Status
    neutral_axis: float
    """Above the soffit."""
    rigidities: Pair
    """Along x and y, with the truss factor."""
    elastic: ElasticResult
    one_term: OneTermResult | None
    one_term_reason: Phrase | None
    codes: Mapping[str, DeflectionCheck]
    """Empty where the load was not split into dead and live."""
    entries: tuple[Entry, ...]
    """The working of the section, the elastic plate and the one-term method."""
    proposal: Proposal | None = None

    @property
    def elastic_only(self) -> bool:
        return self.slab.loading.quasi_permanent is None

    @property
    def rigidity(self) -> float:
        return float(np.sqrt(self.rigidities[0] * self.rigidities[1]))

    @property
    def notes(self) -> tuple[Note, ...]:
        return self.slab.notes + self.elastic_notes

    @property
    def elastic_notes(self) -> tuple[Note, ...]:
        return notes_in(self.entries)

    def grid(self, surface: Surface, points: int = 41) -> DeflectionGrid:
        """Sample `elastic.surface`, or a code's, for a drawing."""
        x, y = (np.linspace(0, span, points) for span in self.slab.spans)
        return DeflectionGrid(x, y, surface(x[:, None], y))
