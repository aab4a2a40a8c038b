"""Punching, bending-punching or direct punching, by the punching span ratio."""

import math
from functools import reduce
from operator import or_
from typing import NamedTuple

from slabcheck.model.connection import Connection, Support, SupportName
from slabcheck.model.loads import Actions, LoadKind
from slabcheck.model.punching_results import BestEstimate, Mode
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.calculation import Calculation, Situation
from slabcheck.punching.codes.gb50010 import resistance
from slabcheck.punching.geometry.features import Feature
from slabcheck.punching.geometry.plan import Plan
from slabcheck.punching.mode.angles import cone_angles
from slabcheck.punching.mode.coverage import beyond_the_tests, known_to_flatter
from slabcheck.punching.mode.crack import Crack
from slabcheck.punching.mode.estimate import Estimate, Estimator, why_no_estimate
from slabcheck.punching.mode.fitted_angle import fitted_angle
from slabcheck.punching.mode.loading import Loading
from slabcheck.punching.mode.risk import Demand, Risk, risk, worst_demand
from slabcheck.punching.mode.span_ratio import likely_error, span_ratio
from slabcheck.punching.mode.strengths import design_strengths, mean_strengths
from slabcheck.punching.mode.surface import Capacities, Surface
from slabcheck.sheet.cases import where_greatest
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import Array, Term, greatest, least
from slabcheck.sheet.units import Dimension

_COVERED = frozenset({Feature.TURNED, Feature.SKEW_BARS, Feature.SHAPED, Feature.SKEW_EDGE})


class Finding(NamedTuple):
    """What one support's failure surface comes to."""

    surface: Surface
    crack: Crack
    mean: Capacities
    design: Capacities
    critical_ratio: Term
    demand: Demand
    estimate: Estimate
    risk: Risk

    @property
    def at_risk(self) -> bool:
        return bool(self.demand.load.value > self.risk.load.value)

    @property
    def utilisation(self) -> float:
        ratio: float = self.demand.load.value / least(self.design.V_p, self.risk.load).value
        return ratio


class Assessment(Calculation):
    """`loads` is a `load_table`."""

    def __init__(self, connection: Connection, loads: Array, sheet: Sheet) -> None:
        plan, (V, M_x, M_y, q, *_) = Plan(connection, _COVERED), loads
        plan.require_covered()
        connection = plan.connection
        super().__init__(Situation(connection, plan, Actions(V, M_x, M_y, q), LoadKind(), sheet))
        sheet.heading("Materials")
        self.mean = mean_strengths(sheet, connection.concrete, self.steel)
        self.design = design_strengths(sheet, connection.concrete, self.steel)
        line = resistance.control_perimeter(plan, connection.supports[0])
        self.loading = Loading(loads, line.centroid, plan.angle)

    def mode(self) -> Mode:
        findings = [found for s in self.connection.supports if (found := self.examine(s))]
        if not findings:
            raise CannotCheckError("needs spans, shear_span or sides")
        if len(findings) < len(self.connection.supports):
            self.sheet.warn("The failure mode was judged only at the supports that sides names.")
        worst = findings[0]
        if len(findings) > 1:
            worst = max(findings, key=lambda found: (found.at_risk, found.utilisation))
        return self._describe(worst, findings)

    def examine(self, support: Support) -> Finding | None:
        self.begin_support(support)
        h_0 = self.depth(support, "h_0", "")
        ratio = span_ratio(self, support, h_0, self.loading)
        if ratio is None:
            return None
        surface = Surface(self, support, h_0, ratio)
        self.sheet.heading("Mode, with mean strengths")
        mean = surface.capacities(self.mean)
        critical = surface.critical_span_ratio(mean)
        self.sheet.heading("Capacity, with design strengths")
        design = surface.capacities(self.design)

        self.sheet.heading("Failure load by the crack theory, with mean strengths")
        crack = Crack(surface, self.mean)
        estimator = Estimator(crack, mean)
        demand = worst_demand(estimator, self.loading, mean, design)
        estimate = estimator.at(demand.effect)

        self.sheet.heading("Risk")
        limit = risk(surface, design, demand.effect, estimate)
        capacity, title = least(design.V_p, limit.yield_load), "Bending-punching capacity"
        self.step("V_bp", capacity, Dimension.FORCE, title, OWN_METHOD)
        return Finding(surface, crack, mean, design, critical, demand, estimate, limit)

    def _describe(self, found: Finding, findings: list[Finding]) -> Mode:
        surface, support = found.surface, found.surface.support
        ratio, source, a = surface.ratio
        slenderness = None if a is None else a.value / surface.h_0.value
        direct = None
        if slenderness is not None and slenderness <= 1 and support.name != SupportName.DROP_PANEL:
            direct = surface.direct_capacity(self.design).value
        omega, perimeter = found.mean.omega, support.footprint.perimeter
        fit = self.connection.angle_fit
        untested = beyond_the_tests(surface, self.mean.f_c, found.demand.effect)
        return Mode(
            support=support.name,
            span_ratio=ratio.value,
            span_ratio_source=source,
            span_ratio_error=likely_error(self.connection, support, source),
            critical_span_ratio=found.critical_ratio.value,
            shear_span_ratio=slenderness,
            reinforcement_index=omega.value,
            untested=untested,
            may_overestimate=known_to_flatter(surface, self.loading),
            size_factor=surface.size_factor.value,
            size_matters=reduce(or_, map(self._size_matters, findings)),
            punching_capacity=found.design.V_p.value,
            yield_capacity=found.risk.yield_load.value,
            risk_load=found.risk.load.value,
            direct_capacity=direct,
            load=found.demand.load.value,
            safe_top_steel=self._safe_steel(found, findings),
            angles=cone_angles(self.sheet, self.mean, omega, surface.h_0, perimeter, a),
            fitted_angle=fitted_angle(self.sheet, fit, omega, ratio) if fit else None,
            estimate=self._weakest(findings, tested=untested == 0),
        )

    def _size_matters(self, found: Finding) -> bool:
        """Whether it is the size effect that takes GB 50010's capacity under some case's load."""
        forces = self.loading.shear(resistance.cone_area(self.plan, found.surface.support))
        (force,) = where_greatest(forces, forces)
        matters: bool = (found.design.V_p.value < force) & (force <= found.design.unreduced.value)
        return matters

    def _safe_steel(self, worst: Finding, findings: list[Finding]) -> float:
        area: float = greatest(*(found.demand.steel for found in findings)).value
        if self.sheet.recording and worst.at_risk and area < math.inf:
            title = "Top steel that takes the load at risk up to the design load"
            self.given("A_s,req", area, Dimension.STEEL_PER_WIDTH, title)
        return area

    def _weakest(self, findings: list[Finding], *, tested: bool) -> BestEstimate | Phrase:
        return why_no_estimate(self.connection) or min(
            BestEstimate(found.estimate.load.value, found.surface.support.name, tested)
            for found in findings
        )
