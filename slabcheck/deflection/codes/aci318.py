"""ACI 318-19, 24.2: effective inertia, and the multiplier for time."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated

from annotated_types import Ge

from slabcheck.deflection.codes import common
from slabcheck.deflection.codes.common import DeflectionCode, LongTerm
from slabcheck.deflection.cracking import CrackedPlate, Demand, Stiffness, crack
from slabcheck.deflection.datum import sag_of
from slabcheck.deflection.faces import Face, Transformed, geometry
from slabcheck.deflection.service import Bay, ServiceModel
from slabcheck.deflection.twist import regions_of
from slabcheck.model.national.aci318 import Values
from slabcheck.model.slab import Section
from slabcheck.plate import Solution, factorise
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import (
    Array,
    Condition,
    Term,
    Value,
    either,
    fraction,
    interpolated,
    least,
)
from slabcheck.sheet.units import NEWTON_MM, POUND_INCH, Dimension
from slabcheck.strength import concrete

LENGTH, NONE, MOMENT = Dimension.LENGTH, Dimension.NONE, Dimension.MOMENT_PER_WIDTH

# Table 24.2.4.1.3: ξ by the months under sustained load.
_TIME_FACTORS = {0: 0.0, 3: 1.0, 6: 1.2, 12: 1.4, 60: 2.0}


@dataclass(frozen=True)
class Options(Values):
    roof: bool = False
    """A flat roof, whose limit for live load is l/180 and not l/360."""
    partitions_after: Annotated[float, Ge(0)] = 0.0
    """Months under sustained load before partitions are attached."""
    precracked: bool = False
    """Construction loads have cracked the slab as far as its full service load would."""


def _materials(sheet: Sheet, section: Section) -> common.Materials:
    E_s = common.open_section(sheet, section)
    return common.Materials(E_s, concrete.by_layer(sheet, section, concrete.aci318))


class _Law:
    def __init__(self, sheet: Sheet, face: Face, materials: common.Materials) -> None:
        self.sheet = sheet
        shape = geometry(sheet, face)
        self.section = Transformed(sheet, shape, [p.E for p in materials.layers], materials.E_s)
        self.gross = self.section.uncracked("g", with_steel=False)
        self.cracked = self.section.cracked("cr") if shape.tension else None
        f_r = materials.layers[face.layer_order[-1]].tensile
        moment = f_r * self.gross.inertia / (shape.h - self.gross.x)
        M_cr = sheet.step("M_cr", moment, MOMENT, "Cracking moment", "24.2.3.5")
        self._threshold = fraction(2, 3) * M_cr
        self.cracking_moment = sheet.quantity(self._threshold, MOMENT).value

    def stiffness(self, moment: Value, cracked: Condition) -> Stiffness:
        return self.effective(self.sheet.given("M_a", moment, MOMENT, "Service moment"))

    def effective(self, M_a: Term, symbol: str = "I_e") -> Stiffness:
        I_g = inertia = self.gross.inertia
        if self.cracked:
            I_cr = self.cracked.inertia
            inertia = either(
                M_a.value <= self._threshold.value,
                lambda: I_g,
                lambda: I_cr / (1 - (self._threshold / M_a) ** 2 * (1 - I_cr / I_g)),
            )
            if I_cr.value > I_g.value:  # much steel in a soft concrete
                inertia = least(inertia, I_g)
        title = "Effective moment of inertia"
        I_e = self.sheet.step(symbol, inertia, Dimension.LENGTH_3, title, "Table 24.2.3.5")
        return Stiffness((self.section.E * I_e).value * self.sheet.units.size(Dimension.RIGIDITY))


def _steel_stress(sheet: Sheet, face: Face, moment: Term) -> Term:
    materials = _materials(Sheet(units=sheet.units), face.section)
    moduli = [layer.E for layer in materials.layers]
    section = Transformed(sheet, geometry(sheet, face), moduli, materials.E_s)
    return section.steel_stress(moment, section.cracked("cr"))


class _Analysis:
    def __init__(self, model: ServiceModel, options: Options) -> None:
        common.require_propped(model)
        self.options, self.model = options, model
        self.units = POUND_INCH if model.inch_pound else NEWTON_MM
        regions, quiet = regions_of(model), Sheet(units=self.units)

        @cache
        def law(face: Face) -> _Law:
            return _Law(quiet, face, _materials(quiet, face.section))

        @cache
        def stage(dead: float, live: float) -> CrackedPlate:
            return crack(regions, model.loads(dead=dead, live=live), law)

        self.full = stage(1.0, 1.0)
        rigidity = self.full.solution.rigidity
        precracked = factorise(model.mesh, rigidity) if options.precracked else None

        def immediate(dead: float, live: float) -> Solution:
            if precracked:
                return precracked.solve(model.loads(dead=dead, live=live))
            return stage(dead, live).solution

        self.dead, self.sustained = immediate(1.0, 0.0), immediate(1.0, model.quasi_permanent)
        self.sustained_stage = None if options.precracked else stage(1.0, model.quasi_permanent)
        self.before_partitions = immediate(0.0, 0.0) if options.partitions_after else None

    def check(self, sheet: Sheet, bay: Bay) -> LongTerm:
        demands = self.full.demands(bay.area)
        main = common.main_demand(demands, bay)
        self._stiffnesses(sheet, bay, demands)
        common.limit_steel_stress(sheet, demands, _steel_stress)

        if bay.criteria.exposure:
            sheet.unused("The exposure is not used: ACI 318 computes no crack width.")

        sheet.heading("Deflection")
        full = self.full.solution
        loaded, unloaded = sag_of(full, bay), sag_of(self.dead, bay)
        live = full.peak(lambda x, y: loaded(x, y) - unloaded(x, y), bay.area)
        d_full = common.given_peak(
            sheet, bay, full, "Δ_D+L", "Immediate deflection, dead and live load"
        )
        d_sus = common.given_peak(
            sheet, bay, self.sustained, "Δ_sus", "Immediate deflection, sustained load"
        )
        d_live = sheet.given(
            "Δ_L", max(live.value, 0.0), LENGTH, "Immediate deflection added by the live load"
        )
        in_all, early = self._multipliers(sheet, main)
        total = sheet.step(
            "Δ_total", d_full + in_all * d_sus, LENGTH, "Total long-term deflection", "24.2.4.1"
        )
        with_time = in_all * d_sus
        if early is not None and self.before_partitions:
            title = "Immediate deflection, self-weight"
            with_time -= early * common.given_peak(
                sheet, bay, self.before_partitions, "Δ_sw", title
            )
        title = "Deflection after partitions are attached"
        later = sheet.step("Δ_after", with_time + d_live, LENGTH, title, "Table 24.2.2")
        span = self._limits(sheet, bay, d_live, later)

        def dead_sag() -> Term:
            title = "Immediate deflection, dead load"
            return (1 + in_all) * common.given_peak(sheet, bay, self.dead, "Δ_D", title)

        if common.has_own_limit(bay):
            net = common.net_of_precamber(sheet, bay, total, dead_sag)
            common.apply_own_limit(sheet, bay, net, span)
        elif bay.criteria.precamber:
            sheet.unused("Precamber is not used: ACI 318 limits increments of deflection only.")

        def surface(x: Array, y: Array) -> Array:
            return full.deflection(x, y) + float(in_all.value) * self.sustained.deflection(x, y)

        return LongTerm(total, surface, demands, {})

    def _stiffnesses(self, sheet: Sheet, bay: Bay, demands: list[Demand]) -> None:
        lasting = self.sustained_stage.demands(bay.area) if self.sustained_stage else []
        sustained = {demand.face: demand.moment for demand in lasting}
        for section, group in common.by_section(demands).items():
            materials = _materials(sheet, section)
            for demand in group:
                common.open_face(sheet, demand)
                law = _Law(sheet, demand.face, materials)
                title = "Greatest moment, dead and live load"
                law.effective(sheet.given("M_a", demand.moment, MOMENT, title))
                if demand.face in sustained:
                    title = "Greatest moment, sustained load"
                    law.effective(
                        sheet.given("M_sus", sustained[demand.face], MOMENT, title), "I_e,sus"
                    )

    def _multipliers(self, sheet: Sheet, main: Demand) -> tuple[Term, Term | None]:
        """For five years or more, and for any time before the partitions are attached."""
        shape = geometry(Sheet(units=self.units), main.face)
        assert shape.tension
        materials = _materials(Sheet(units=self.units), main.face.section)
        bars = common.compression_steel(sheet, main.face, materials)
        ratio = bars.area.value / shape.tension.depth.value if bars else 0.0
        rho = sheet.given("ρ′", ratio, Dimension.PERCENT, "Compression steel ratio", "24.2.4.1.2")
        xi = sheet.given(
            "ξ",
            max(_TIME_FACTORS.values()),
            NONE,
            "Time factor, five years or more",
            "Table 24.2.4.1.3",
        )
        in_all = sheet.step("λ_Δ", xi / (1 + 50 * rho), NONE, "Long-term multiplier", "24.2.4.1.1")
        months = self.options.partitions_after
        if not months:
            sheet.assume("All creep and shrinkage is taken to follow the partitions.")
            return in_all, None
        sheet.assume("Only the self-weight creeps before the partitions are attached.")
        early = interpolated(months, list(_TIME_FACTORS), list(_TIME_FACTORS.values()))
        xi_t = sheet.given(
            "ξ_t", early, NONE, "Time factor when partitions are attached", "Table 24.2.4.1.3"
        )
        title = "Long-term multiplier, until the partitions"
        return in_all, sheet.step("λ_t", xi_t / (1 + 50 * rho), NONE, title, "24.2.4.1.1")

    def _limits(self, sheet: Sheet, bay: Bay, live: Term, later: Term) -> Term:
        clause, span = "Table 24.2.2", common.span_of(sheet, bay)
        limit = span / (180 if self.options.roof else 360)
        limit = sheet.step("Δ_L,lim", limit, LENGTH, "Limit for live load", clause)
        sheet.at_most("live", live, limit, LENGTH, "Deflection under live load", clause)
        limit = span / (480 if bay.criteria.sensitive_finishes else 240)
        limit = sheet.step("Δ_after,lim", limit, LENGTH, "Limit after partitions", clause)
        sheet.at_most(
            "after_partitions", later, limit, LENGTH, "Deflection after partitions", clause
        )
        return span


CODE = DeflectionCode("aci318", "ACI 318-19", "ACI", Options, _Analysis)
