"""A specimen worked through the failure-mode method of `punch`, at its measured strengths."""

from typing import NamedTuple

from slabcheck.model.punching_results import ConeAngles
from slabcheck.punching.mode.angles import cone_angles
from slabcheck.punching.mode.assessment import Assessment
from slabcheck.punching.mode.loading import load_table
from slabcheck.punching.mode.risk import yield_load
from slabcheck.sheet.sheet import Sheet
from slabcheck.validation.specimen import Specimen

_ANY_LOAD = 1e3


class Estimate(NamedTuple):
    """The load is the lesser of the other two."""

    punching: float
    flexure: float
    load: float


class Mechanics(NamedTuple):
    omega: float
    span_ratio: float
    critical_span_ratio: float
    shear_span_ratio: float
    V_p: float
    V_y: float
    crack_theory: float
    """As published: without η and the fitted factors, and up to the yield-line load."""
    estimate: Estimate
    angles: ConeAngles

    @property
    def bends(self) -> bool:
        return self.span_ratio > self.critical_span_ratio


def mechanics_of(specimen: Specimen) -> Mechanics | None:
    """None where the specimen lacks a value that the method needs."""
    if specimen.missing:
        return None
    connection, sheet = specimen.connection(_ANY_LOAD), Sheet()
    (support,) = connection.supports
    found = Assessment(connection, load_table(connection.loads), sheet).examine(support)
    assert found
    surface, crack, mean, estimate = found.surface, found.crack, found.mean, found.estimate
    effect, h_0, a = found.demand.effect, surface.h_0, surface.ratio.shear_span
    assert a
    published = crack.punching_load(effect.k_e * crack.V_0, estimate.yield_line)
    return Mechanics(
        omega=mean.omega.value,
        span_ratio=surface.ratio.value.value,
        critical_span_ratio=found.critical_ratio.value,
        shear_span_ratio=a.value / h_0.value,
        V_p=(effect.k_e * mean.V_p).value,
        V_y=yield_load(surface, mean, effect).value,
        crack_theory=min(published.value, estimate.yield_line.value),
        estimate=Estimate(estimate.punching.value, estimate.flexure.value, estimate.load.value),
        angles=cone_angles(sheet, mean.strengths, mean.omega, h_0, support.footprint.perimeter, a),
    )
