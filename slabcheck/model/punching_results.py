"""What the checks of a connection come to."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Flag, StrEnum, auto
from math import inf
from typing import NamedTuple

from slabcheck.model.connection import Connection, SupportName
from slabcheck.model.status import Status
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Entry, Note, Rule

CLOSE_CALL = 0.15
"""λ within this share of λ_cr could go either way."""


class CheckResult(NamedTuple):
    """One comparison of design stresses, under the load case that is worst for it."""

    name: str
    clause: str
    support: SupportName
    perimeter: float
    demand: float
    resistance: float
    utilisation: float
    load: str

    @property
    def status(self) -> Status:
        return Status.PASS if self.utilisation <= 1 else Status.FAIL


@dataclass(frozen=True)
class CodeResult:
    status: Status
    checks: tuple[CheckResult, ...] = ()
    capacity: float | None = None
    rules: tuple[Rule, ...] = ()
    notes: tuple[Note, ...] = ()
    reason: Phrase | None = None
    """Why all of the load cases, or some, were not checked."""
    ignores_shear_steel: bool = False

    @property
    def governing(self) -> CheckResult | None:
        return max(self.checks, key=lambda check: check.utilisation, default=None)

    @property
    def utilisation(self) -> float | None:
        return max((check.utilisation for check in self.checks), default=None)


class ModeName(StrEnum):
    PUNCHING = "punching"
    BENDING_PUNCHING = "bending-punching"
    DIRECT_PUNCHING = "direct-punching"


class SpanRatioSource(StrEnum):
    SIDES = "sides"
    SHEAR_SPAN = "shear_span"
    SPANS = "spans"


class Untested(Flag):
    """What a connection may have, and the laboratory tests behind the method lack."""

    FREE_EDGE = auto()
    OPENINGS = auto()
    MOMENTS = auto()
    HEAD = auto()
    SHAPE = auto()
    SHEAR_STEEL = auto()
    PRESTRESS = auto()
    LIGHTWEIGHT = auto()
    THIN = auto()
    DEEP = auto()
    LIGHT_STEEL = auto()
    DEEP_AND_LIGHT = auto()
    HEAVY_STEEL = auto()
    WEAK = auto()
    STRONG = auto()


class ConeAngles(NamedTuple):
    """Degrees from the slab's plane, by author."""

    cao: float | None
    bompa: float
    xia: float
    lin: float
    deng: float


ESTIMATE_COV = 0.19
ESTIMATE_FRACTILES = (0.70, 1.29)
"""The scatter of V_test over the best estimate, and its 5% and 95% fractiles, in the tests."""


class BestEstimate(NamedTuple):
    """The likeliest failure load at the design eccentricity, with mean strengths and no factors."""

    load: float
    support: SupportName
    tested: bool
    """Whether the connection is like the tests, so that their scatter holds for it."""

    @property
    def likely_range(self) -> tuple[float, float] | None:
        low, high = ESTIMATE_FRACTILES
        return (low * self.load, high * self.load) if self.tested else None


class Mode(NamedTuple):
    """How the connection would fail, at the support with the least margin."""

    support: SupportName
    span_ratio: float
    span_ratio_source: SpanRatioSource
    span_ratio_error: float
    """How far an estimate at a free edge may be out. Elsewhere it is zero."""
    critical_span_ratio: float
    shear_span_ratio: float | None
    reinforcement_index: float
    untested: int
    """The value of its `Untested` flags."""
    may_overestimate: tuple[Phrase, ...]
    """What is known to put the method on the unsafe side."""
    size_factor: float
    size_matters: bool
    """Whether that factor would take GB 50010's capacity under the load, at any support."""
    punching_capacity: float
    yield_capacity: float
    risk_load: float
    """Above it the top steel has yielded, and the slab is close to failing."""
    direct_capacity: float | None
    load: float
    safe_top_steel: float
    """Per width each way, to put no load case at risk. It is infinite where no amount would."""
    angles: ConeAngles
    fitted_angle: float | None
    estimate: BestEstimate | Phrase
    """Or why there is none."""

    @property
    def name(self) -> ModeName:
        if self.direct_capacity is not None:
            return ModeName.DIRECT_PUNCHING
        bending = self.span_ratio > self.critical_span_ratio
        return ModeName.BENDING_PUNCHING if bending else ModeName.PUNCHING

    @property
    def close_within(self) -> float:
        return max(CLOSE_CALL * self.critical_span_ratio, self.span_ratio_error)

    @property
    def close(self) -> bool:
        gap = abs(self.span_ratio - self.critical_span_ratio)
        return self.direct_capacity is None and gap < self.close_within

    @property
    def capacity(self) -> float:
        """With design strengths. Local yield is normal, so a load above it is no alert."""
        return min(self.punching_capacity, self.yield_capacity)

    @property
    def at_risk_above(self) -> float | None:
        """None where the slab would punch by GB 50010 before its top steel made it a risk."""
        reached = self.risk_load <= max(self.punching_capacity / self.size_factor, self.load)
        return self.risk_load if reached else None

    @property
    def falls_short(self) -> bool:
        return self.risk_load < self.load

    @property
    def top_steel_needed(self) -> float | None:
        """To lift a connection out of risk, where some amount would."""
        return self.safe_top_steel if self.falls_short and self.safe_top_steel < inf else None


class CureKind(StrEnum):
    STUDS = "studs"
    STIRRUPS = "stirrups"
    DROP_PANEL = "drop_panel"
    THICKNESS = "thickness"
    COLUMN = "column"
    CONCRETE = "concrete"
    TOP_STEEL = "top_steel"


class Cure(NamedTuple):
    """The least change of one kind that passes; or, with no `result`, why there is none."""

    kind: CureKind
    result: "ConnectionResult | None" = None
    reason: Phrase | None = None
    steel_mass: float | None = None


class NominalValue(NamedTuple):
    """A resistance by a formula as a paper prints it, beside the standard's own."""

    code: str
    equations: str
    printed: float
    standard: float
    differences: tuple[Phrase, ...]
    working: tuple[Entry, ...]


@dataclass(frozen=True)
class ConnectionResult:
    connection: Connection
    status: Status
    codes: Mapping[str, CodeResult]
    mode: Mode | None
    mode_reason: Phrase | None
    """What the mode lacks, where its method applies."""
    notes: tuple[Note, ...]
    """From reading the connection, and from the failure-mode method."""
    alert: Phrase | None
    """Set where the codes pass and the mode falls short."""
    cures: tuple[Cure, ...] | None = None
    nominal: tuple[NominalValue, ...] | None = None
    """These two are None unless they were asked for."""
    mode_out_of_scope: Phrase | None = None
    """Why the method does not apply. Nothing is then left unchecked."""

    @property
    def why_no_mode(self) -> Phrase | None:
        return self.mode_reason or self.mode_out_of_scope
