"""Punching, bending-punching or direct punching, by the punching span ratio."""

import math
from functools import reduce
from operator import or_
from typing import NamedTuple

from slabcheck.model.connection import Support, SupportName
from slabcheck.model.punching_results import BestEstimate, Mode
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.mode.angles import cone_angles
from slabcheck.punching.mode.estimate import best_estimate, why_no_estimate
from slabcheck.punching.mode.fitted_angle import fitted_angle
from slabcheck.punching.mode.span_ratio import span_ratio
from slabcheck.punching.mode.strengths import design_strengths, mean_strengths
from slabcheck.punching.mode.surface import Capacities, Surface
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, least
from slabcheck.sheet.units import Dimension

# What the laboratory tests behind the criterion cover, but for a few outliers.
_TESTED_DEPTHS = (45, 300)
_TESTED_RATIOS = (0.003, 0.035)
_TESTED_STRENGTHS = (10, 100)


class Finding(NamedTuple):
    """What one support's failure surface comes to."""

    surface: Surface
    mean: Capacities
    design: Capacities
    critical_ratio: Term
    load: Term
    capacity: Term
    steel_needed: float
    estimate: BestEstimate | Phrase


class Assessment(Calculation):
    def mode(self) -> Mode:
        concrete = self.connection.concrete
        self.sheet.heading("Materials")
        self.mean = mean_strengths(self.sheet, concrete, self.steel)
        self.design = design_strengths(self.sheet, concrete, self.steel)
        findings = [found for s in self.connection.supports if (found := self._examine(s))]
        if not findings:
            raise CannotCheckError("needs spans, shear_span or sides")
        if len(findings) < len(self.connection.supports):
            self.sheet.warn("The failure mode was judged only at the supports that sides names.")
        worst = max(findings, key=lambda found: found.load.value / found.capacity.value)
        return self._describe(worst, findings)

    def _examine(self, support: Support) -> Finding | None:
        self.begin_support(support)
        h_0 = self.depth(support, "h_0", "")
        ratio = span_ratio(self, support, h_0)
        if ratio is None:
            return None
        surface = Surface(self, support, h_0, ratio)
        self.sheet.heading("Mode, with mean strengths")
        mean = surface.capacities(self.mean)
        critical = surface.critical_span_ratio(mean)
        self.sheet.heading("Capacity, with design strengths")
        design = surface.capacities(self.design)
        capacity, title = least(design.V_p, design.V_y), "Bending-punching capacity"
        capacity = self.step("V_bp", capacity, Dimension.FORCE, title, OWN_METHOD)
        load = surface.design_load()
        yields = design.V_y.value < load.value
        steel_needed = surface.steel_to_carry(load, self.design) if yields else 0.0
        estimate = why_no_estimate(self.connection) or self._estimate(surface, mean)
        return Finding(surface, mean, design, critical, load, capacity, steel_needed, estimate)

    def _estimate(self, surface: Surface, mean: Capacities) -> BestEstimate:
        self.sheet.heading("Best estimate, with mean strengths and concentric load")
        load = best_estimate(surface, self.mean.f_c, mean).load
        return BestEstimate(load, surface.support.name)

    def _describe(self, found: Finding, findings: list[Finding]) -> Mode:
        surface, support = found.surface, found.surface.support
        ratio, source, a = surface.ratio
        slenderness = None if a is None else a.value / surface.h_0.value
        direct = None
        if slenderness is not None and slenderness <= 1 and support.name != SupportName.DROP_PANEL:
            direct = surface.direct_capacity(self.design).value
        omega, perimeter = found.mean.omega, support.footprint.perimeter
        needed = max(f.steel_needed for f in findings)
        fit = self.connection.angle_fit
        estimates = (f.estimate for f in findings if isinstance(f.estimate, BestEstimate))
        return Mode(
            support=support.name,
            span_ratio=ratio.value,
            span_ratio_source=source,
            critical_span_ratio=found.critical_ratio.value,
            shear_span_ratio=slenderness,
            reinforcement_index=omega.value,
            extrapolated=self._beyond_the_tests(surface),
            size_factor=surface.size_factor.value,
            punching_capacity=found.design.V_p.value,
            yield_capacity=found.design.V_y.value,
            direct_capacity=direct,
            load=found.load.value,
            top_steel_needed=needed if 0 < needed < math.inf else None,
            punches_anyway=reduce(or_, (f.design.V_p.value < f.load.value for f in findings)),
            angles=cone_angles(self.sheet, self.mean, omega, surface.h_0, perimeter, a),
            fitted_angle=fitted_angle(self.sheet, fit, omega, ratio) if fit else None,
            estimate=min(estimates, default=found.estimate),
        )

    def _beyond_the_tests(self, surface: Surface) -> tuple[Phrase, ...]:
        connection = self.connection
        features = (
            (connection.free_edges, _FREE_EDGE),
            (surface.line.shadows, _OPENINGS),
            (in_any_case((self.actions.Mx != 0) | (self.actions.My != 0)), _MOMENTS),
            (connection.capital or connection.drop_panel, _HEAD),
            (connection.shear_reinforcement, _SHEAR_STEEL),
            (connection.prestress, _PRESTRESS),
            (connection.concrete.lightweight, _LIGHTWEIGHT),
            (_outside(surface.h_0, _TESTED_DEPTHS), _DEPTH),
            (_outside(surface.rho, _TESTED_RATIOS), _RATIO),
            (_outside(self.mean.f_c, _TESTED_STRENGTHS), _STRENGTH),
        )
        return tuple(phrase for present, phrase in features if present)


_FREE_EDGE = Phrase("a free edge")
_OPENINGS = Phrase("openings")
_MOMENTS = Phrase("unbalanced moments")
_HEAD = Phrase("a capital or drop panel")
_SHEAR_STEEL = Phrase("shear reinforcement")
_PRESTRESS = Phrase("prestress")
_LIGHTWEIGHT = Phrase("lightweight concrete")
_DEPTH = Phrase("this depth")
_RATIO = Phrase("this steel ratio")
_STRENGTH = Phrase("this concrete strength")


def _outside(term: Term, limits: tuple[float, float]) -> bool:
    return not limits[0] <= term.value <= limits[1]
