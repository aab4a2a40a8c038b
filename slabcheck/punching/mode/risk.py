"""The load above which a connection is at risk, and the top steel that would lift it.

Local yield alone is normal in a flat slab. It is a risk where the slab is also close to failing.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from slabcheck.punching.codes.gb50010 import resistance
from slabcheck.punching.mode.crack import Eccentricity
from slabcheck.punching.mode.estimate import Estimate, Estimator
from slabcheck.punching.mode.loading import Loading
from slabcheck.punching.mode.surface import Capacities, Surface
from slabcheck.sheet.cases import where_greatest
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, Value, greatest, least, within
from slabcheck.sheet.units import Dimension

FORCE = Dimension.FORCE

_SPREAD_YIELD = 1.25
"""Of V_y: the yield is no longer local."""
_THIN_MARGIN = 0.8
"""Of the estimated punching load. Above it even local yield leaves a margin under 1.25."""
_LOW_STRESS, _HIGH_STRESS = 0.65, 0.75
"""Of GB 50010's capacity, which assumes elastic top steel. Between them the estimate decides."""
_LOW_END = 0.75
"""Of the estimated punching load."""


class Demand(NamedTuple):
    """The load case that calls for the most top steel."""

    load: Term
    effect: Eccentricity
    steel: float
    """Per width each way, to put no case at risk. It is infinite where no amount would."""


class Risk(NamedTuple):
    yield_load: Term
    load: Term


def worst_demand(
    estimator: Estimator, loading: Loading, mean: Capacities, design: Capacities
) -> Demand:
    crack, surface = estimator.crack, estimator.crack.surface
    calculation = surface.calculation
    forces = loading.shear(resistance.cone_area(calculation.plan, surface.support))
    offsets = loading.moment_about(surface.line.centroid) / forces
    effects = crack.eccentricity(Term(offsets, "e"))
    stress = forces / (effects.k_e * design.unreduced).value
    to_stay_elastic = _bending(surface, effects).value * forces
    to_stand, for_a_margin, for_the_low_end = (
        estimator.resistance_for(forces / share, forces, effects).value
        for share in (1.0, _THIN_MARGIN, _LOW_END)
    )

    def needed(of_design: Callable[[Value], Any], of_mean: Callable[[Value], Any]) -> Any:
        """The inverse of `risk`, in any measure that grows with the design or the mean m_R."""
        local = np.maximum(of_design(to_stay_elastic / _SPREAD_YIELD), of_mean(for_a_margin))
        harmless = np.minimum(of_design(to_stay_elastic), local)
        remote = np.where(stress > _HIGH_STRESS, np.inf, of_mean(for_the_low_end))
        remote = np.where(stress > _LOW_STRESS, remote, 0.0)
        return np.maximum(of_mean(to_stand), np.minimum(harmless, remote))

    shortfall = needed(lambda m_R: m_R / design.m_R.value, lambda m_R: m_R / mean.m_R.value)
    force, offset = where_greatest(shortfall, forces, offsets)
    areas = needed(
        partial(surface.steel_for, strengths=design.strengths),
        partial(surface.steel_for, strengths=mean.strengths),
    )
    load = calculation.given("F_l", force, FORCE, "Design shear force of the worst case")
    title = "Its eccentricity from the perimeter's centroid"
    e = calculation.given("e", offset, Dimension.LENGTH, title)
    return Demand(load, crack.recorded_eccentricity(e), *where_greatest(areas, areas))


def risk(
    surface: Surface, capacities: Capacities, effect: Eccentricity, estimate: Estimate
) -> Risk:
    step = surface.calculation.step
    V_y = yield_load(surface, capacities, effect)
    V_y = step("V_y,e", V_y, FORCE, "Load that yields the top steel, with the moment", OWN_METHOD)
    title = "Load that punches, with the moment and no size effect"
    V_GB = step("V_GB", effect.k_e * capacities.unreduced, FORCE, title, OWN_METHOD)
    high = within(_LOW_END * estimate.punching, _LOW_STRESS * V_GB, _HIGH_STRESS * V_GB)
    harmful = within(_THIN_MARGIN * estimate.punching, V_y, _SPREAD_YIELD * V_y)
    load = least(greatest(harmful, high), estimate.load)
    title = "Load above which the connection is at risk"
    return Risk(V_y, step("V_risk", load, FORCE, title, OWN_METHOD))


def yield_load(surface: Surface, capacities: Capacities, effect: Eccentricity) -> Term:
    return capacities.m_R / _bending(surface, effect)


def _bending(surface: Surface, effect: Eccentricity) -> Term:
    """The moment per width on the failure surface, over the shear force."""
    return surface.ratio.value * surface.h_0 / surface.u_m + effect.k_M
