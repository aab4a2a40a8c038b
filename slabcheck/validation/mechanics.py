"""A specimen worked through the failure-mode method of `punch`, at its measured strengths."""

from typing import NamedTuple

from slabcheck.model.loads import Actions, LoadKind
from slabcheck.model.punching_results import ConeAngles
from slabcheck.punching.calculation import Calculation, Situation
from slabcheck.punching.geometry.plan import Plan
from slabcheck.punching.mode.angles import cone_angles
from slabcheck.punching.mode.estimate import Estimate, best_estimate
from slabcheck.punching.mode.span_ratio import span_ratio
from slabcheck.punching.mode.strengths import mean_strengths
from slabcheck.punching.mode.surface import Surface
from slabcheck.sheet.sheet import Sheet
from slabcheck.validation.specimen import Specimen


class Mechanics(NamedTuple):
    omega: float
    span_ratio: float
    critical_span_ratio: float
    shear_span_ratio: float
    m_R: float
    V_p: float
    V_y: float
    estimate: Estimate
    angles: ConeAngles

    @property
    def bends(self) -> bool:
        return self.span_ratio > self.critical_span_ratio


def mechanics_of(specimen: Specimen) -> Mechanics | None:
    """None where the specimen lacks a value that the method needs."""
    if specimen.missing:
        return None
    connection, sheet = specimen.connection(load=1.0), Sheet()
    working = Calculation(Situation(connection, Plan(connection), Actions(1.0), LoadKind(), sheet))
    (support,) = connection.supports
    strengths = mean_strengths(sheet, connection.concrete, working.steel)
    h_0 = working.depth(support, "h_0", "")
    ratio = span_ratio(working, support, h_0)
    assert ratio and ratio.shear_span
    surface, a = Surface(working, support, h_0, ratio), ratio.shear_span
    mean = surface.capacities(strengths)
    return Mechanics(
        omega=mean.omega.value,
        span_ratio=ratio.value.value,
        critical_span_ratio=surface.critical_span_ratio(mean).value,
        shear_span_ratio=a.value / h_0.value,
        m_R=mean.m_R.value,
        V_p=mean.V_p.value,
        V_y=mean.V_y.value,
        estimate=best_estimate(surface, strengths.f_c, mean),
        angles=cone_angles(sheet, strengths, mean.omega, h_0, support.footprint.perimeter, a),
    )
