"""EN 1992-1-1:2004, 7.3 and 7.4: cracks and long-term sag under the quasi-permanent load."""

from functools import cache, cached_property

from slabcheck.deflection.codes import common
from slabcheck.deflection.codes.common import DeflectionCode, LongTerm
from slabcheck.deflection.codes.ec2.cracks import crack_width
from slabcheck.deflection.codes.ec2.stiffness import Law, Options, long_term, short_term
from slabcheck.deflection.cracking import CrackedPlate, Demand, crack
from slabcheck.deflection.datum import sag_of
from slabcheck.deflection.faces import Face, Transformed, geometry
from slabcheck.deflection.service import Bay, ServiceModel
from slabcheck.deflection.twist import regions_of
from slabcheck.model.deflection_results import DEFLECTION_RULES
from slabcheck.plate import Solution
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term
from slabcheck.sheet.units import NEWTON_MM, Dimension

LENGTH = Dimension.LENGTH

_EXPOSED_CRACK_WIDTH = 0.3
_ALMOST_CRACKED = 0.98
_SAFE_IN_A_FLOOR, _SAFE_IN_A_PANEL = 0.85, 0.5
"""Of a limit. One region is a small part of a floor's bay, but may be most of a panel."""


class _Analysis:
    units = NEWTON_MM

    def __init__(self, model: ServiceModel, options: Options) -> None:
        common.require_propped(model)
        self.model, self.options, self.regions = model, options, regions_of(model)
        # What the full service load cracks stays cracked under the quasi-permanent load.
        self.full = crack(self.regions, model.loads(live=1.0), _short_term_law)
        self.lasting = self._long_term(model.quasi_permanent)

    def _long_term(self, live: float) -> CrackedPlate:
        materials = cache(lambda section: long_term(Sheet(), section, self.options))
        return crack(
            self.regions,
            self.model.loads(live=live),
            lambda face: Law(Sheet(), face, materials(face.section)),
            creep=1 + max(materials(section).creep for section in self.model.sections),
            cracked=self.full.cracked,
        )

    @cached_property
    def _under_dead_load(self) -> Solution:
        return self._long_term(0.0).solution

    @cached_property
    def _when_struck(self) -> Solution:
        loads = self.model.loads(dead=0.0, live=0.0)
        return crack(self.regions, loads, _short_term_law).solution

    def check(self, sheet: Sheet, bay: Bay) -> LongTerm:
        demands = self.lasting.demands(bay.area)
        common.main_demand(demands, bay)
        widths, exposure = self._faces(sheet, demands), bay.criteria.exposure
        widest = self.options.value("crack_width_mild")
        widest = min(widest, _EXPOSED_CRACK_WIDTH) if exposure and not exposure.mild else widest
        common.limit_crack_width(sheet, widths, widest, "Table 7.1N", assumed=exposure is None)
        common.limit_steel_stress(sheet, self.full.demands(bay.area), self._steel_stress)
        sheet.heading("Deflection")
        solution = self.lasting.solution
        title = "Long-term deflection, quasi-permanent load"
        total = common.given_peak(sheet, bay, solution, "w_qp", title, "7.4.3")
        span = common.span_of(sheet, bay)
        limit = sheet.step("w_lim", span / 250, LENGTH, "Limit on sag", "7.4.1(4)")

        def dead_sag() -> Term:
            title = "Long-term deflection, dead load"
            return common.given_peak(sheet, bay, self._under_dead_load, "w_G", title)

        net = common.net_of_precamber(sheet, bay, total, dead_sag, most=limit)
        sheet.at_most("total", net, limit, LENGTH, "Long-term deflection", "7.4.1(4)")
        if bay.criteria.sensitive_finishes:
            self._after_construction(sheet, bay, span)
        common.apply_own_limit(sheet, bay, net, span)
        self._warn_of_cracking(sheet, bay)
        return LongTerm(total, solution.deflection, demands, widths)

    def _warn_of_cracking(self, sheet: Sheet, bay: Bay) -> None:
        """ζ jumps from 0 to 0.5 at the cracking moment, so a small error there is a large one."""
        limits = (rule for rule in sheet.rules if rule.name in DEFLECTION_RULES)
        used = max(rule.actual.value / rule.limit.value for rule in limits)
        if not (_SAFE_IN_A_FLOOR if self.regions.averaged else _SAFE_IN_A_PANEL) < used <= 1:
            return
        for face, numbers in self.regions.within(bay.area):
            moments = self.full.moments[numbers[~self.lasting.cracked[numbers]]]
            if (moments > _ALMOST_CRACKED * _short_term_law(face).cracking_moment).any():
                sheet.warn(
                    "The slab is within 2% of cracking in {face}. If it cracks there, the "
                    "deflection may exceed its limit.",
                    face=face.name,
                )
                return

    def _faces(self, sheet: Sheet, demands: list[Demand]) -> dict[Face, Term]:
        """Works through the stiffness of each, and gives the width of its cracks."""
        widths = {}
        for section, group in common.by_section(demands).items():
            materials = long_term(sheet, section, self.options)
            for demand in group:
                common.open_face(sheet, demand)
                law = Law(sheet, demand.face, materials)
                title = "Greatest moment, quasi-permanent load"
                M = sheet.given("M_qp", demand.moment, Dimension.MOMENT_PER_WIDTH, title)
                law.interpolated(M, demand.cracked)
                if demand.cracked and M.value < law.cracking_moment:
                    sheet.assume(
                        "A greater load has cracked the slab in {face}, so ζ is kept at 0.5.",
                        face=demand.face.name,
                    )
                if demand.cracked:
                    widths[demand.face] = crack_width(sheet, law, short_term(Sheet(), section), M)
        return widths

    def _steel_stress(self, sheet: Sheet, face: Face, moment: Term) -> Term:
        """After creep, which shortens the lever arm."""
        materials = long_term(Sheet(), face.section, self.options)
        section = Transformed(sheet, geometry(sheet, face), materials.moduli, materials.E_s)
        return section.steel_stress(moment, section.cracked("II"))

    def _after_construction(self, sheet: Sheet, bay: Bay, span: Term) -> None:
        sheet.assume("Only the immediate deflection under self-weight precedes the partitions.")
        late, early = sag_of(self.lasting.solution, bay), sag_of(self._when_struck, bay)
        peak = self.lasting.solution.peak(lambda x, y: late(x, y) - early(x, y), bay.area)
        title = "Deflection after partitions are attached"
        later = sheet.given("w_after", max(peak.value, 0.0), LENGTH, title)
        limit = sheet.step("w_after,lim", span / 500, LENGTH, "Limit after partitions", "7.4.1(5)")
        title = "Deflection after partitions"
        sheet.at_most("after_partitions", later, limit, LENGTH, title, "7.4.1(5)")


def _short_term_law(face: Face) -> Law:
    return Law(Sheet(), face, short_term(Sheet(), face.section))


CODE = DeflectionCode("ec2", "EN 1992-1-1:2004", "EC2", Options, _Analysis)
