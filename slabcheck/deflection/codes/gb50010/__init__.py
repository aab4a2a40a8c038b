"""GB 50010-2010: long-term deflection and crack width under the quasi-permanent load."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial

from slabcheck.deflection.codes import common
from slabcheck.deflection.codes.common import DeflectionCode, LongTerm, Materials
from slabcheck.deflection.codes.gb50010 import composite
from slabcheck.deflection.codes.gb50010.stiffness import (
    THETA_WITHOUT_COMPRESSION_STEEL,
    Options,
    Reinforced,
    Unreinforced,
    materials_of,
)
from slabcheck.deflection.cracking import CrackedPlate, Demand, Law, crack
from slabcheck.deflection.faces import Face
from slabcheck.deflection.service import Bay, ServiceModel
from slabcheck.deflection.twist import regions_of
from slabcheck.model.deflection_results import Surface
from slabcheck.model.status import CannotCheckError
from slabcheck.plate import Rigidity, Solution, factorise
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Array, Term
from slabcheck.sheet.units import NEWTON_MM, Dimension

LENGTH = Dimension.LENGTH

_MILD_CRACK_WIDTH, _EXPOSED_CRACK_WIDTH = 0.3, 0.2


class _Analysis:
    units = NEWTON_MM

    def __init__(self, model: ServiceModel, options: Options) -> None:
        self.model, self.options = model, options
        if model.planks and not model.sections[0].bottom[model.planks.axis]:
            raise CannotCheckError("the planks have no bars along their span")
        # Without props, the planks have taken the self-weight before the plate exists.
        self._self_weight = 0.0 if model.planks else 1.0
        self.regions = regions_of(model)
        self.lasting = self._long_term(model.quasi_permanent)

    def _long_term(self, live: float) -> CrackedPlate:
        loads = self.model.loads(self_weight=self._self_weight, live=live)
        return crack(self.regions, loads, self._law, creep=THETA_WITHOUT_COMPRESSION_STEEL)

    @cached_property
    def _under_dead_load(self) -> Solution:
        return self._long_term(0.0).solution

    def _law(self, face: Face) -> Law:
        sheet = Sheet()
        materials = materials_of(sheet, face.section)
        if face.tension is None:
            return Unreinforced(sheet, face, materials)
        kind = composite.SecondStage if self._along_planks(face) else Reinforced
        return kind(sheet, face, materials, self.options)

    def _along_planks(self, face: Face) -> bool:
        planks = self.model.planks
        return planks is not None and face.sagging and face.axis == planks.axis

    @cached_property
    def _under_full_load(self) -> CrackedPlate:
        """With the stiffness of the quasi-permanent load, which is all that the code gives."""
        lasting, restraint = self.lasting, 1 / THETA_WITHOUT_COMPRESSION_STEEL
        system = factorise(self.model.mesh, lasting.solution.rigidity, restraint=restraint)
        solution = system.solve(self.model.loads(self_weight=self._self_weight, live=1.0))
        moments, _ = lasting.regions.measure(solution)
        cracked = lasting.cracked.copy()
        for face, at in lasting.regions.faces:
            cracked[at] |= moments[at] > self._law(face).cracking_moment
        return replace(lasting, solution=solution, moments=moments, cracked=cracked)

    @cached_property
    def _under_design_loads(self) -> Solution:
        dead, live = self.options.combinations[0]
        loads = self.model.loads(self_weight=dead * self._self_weight, dead=dead, live=live)
        # One rigidity each way: shears are not defined where it steps from element to element.
        d = self.lasting.solution.rigidity
        areas = self.model.mesh.areas
        x, y = (float((part * areas).sum() / areas.sum()) for part in (d.x, d.y))
        rigidity = Rigidity.orthotropic(x, y, 0.0)
        return factorise(
            self.model.mesh, rigidity, restraint=1 / THETA_WITHOUT_COMPRESSION_STEEL
        ).solve(loads)

    def check(self, sheet: Sheet, bay: Bay) -> LongTerm:
        demands = self.lasting.demands(bay.area)
        main = common.main_demand(demands, bay).face.section
        planks, stages = self.model.planks, None
        widths: dict[Face, Term] = {}
        for section, group in common.by_section(demands).items():
            materials = materials_of(sheet, section)
            if planks:
                moment = next((d.moment for d in group if self._along_planks(d.face)), 0.0)
                stages = composite.check_planks(
                    sheet, section, planks, materials, self.options, moment
                )
                widths[Face(section, planks.axis, True)] = stages.crack_width
            others = (demand for demand in group if not self._along_planks(demand.face))
            widths |= {d.face: w for d in others if (w := self._crack_width(sheet, d, materials))}

        self._limit_crack_width(sheet, bay, widths)
        full = self._under_full_load.demands(bay.area)
        common.limit_steel_stress(sheet, full, partial(self._steel_stress, stages))
        if len(main.layers) > 1:
            design = self._under_design_loads
            composite.check_interface(sheet, self.model, main, design, self.options)
        total, surface = self._deflection(sheet, bay, stages.deflection if stages else None)
        return LongTerm(total, surface, demands, widths)

    def _crack_width(self, sheet: Sheet, demand: Demand, materials: Materials) -> Term | None:
        """Works through one face. None where it has no steel."""
        common.open_face(sheet, demand)
        title = "Greatest moment, quasi-permanent load"
        M_q = sheet.given("M_q", demand.moment, Dimension.MOMENT_PER_WIDTH, title)
        if demand.face.tension is None:
            Unreinforced(sheet, demand.face, materials)
            return None
        law = Reinforced(sheet, demand.face, materials, self.options)
        stress = law.steel_stress(M_q)
        law.long_term(law.short_term(stress))
        return law.crack_width(stress)

    def _steel_stress(
        self, stages: composite.BothStages | None, sheet: Sheet, face: Face, moment: Term
    ) -> Term:
        law = Reinforced(sheet, face, materials_of(Sheet(), face.section), self.options)
        if stages is None or not self._along_planks(face):
            return law.steel_stress(moment, "σ_sk")
        both = stages.first_stress + law.steel_stress(moment, "σ_s2k")
        return sheet.step("σ_sk", both, Dimension.STRESS, "Steel stress of both stages")

    def _limit_crack_width(self, sheet: Sheet, bay: Bay, widths: dict[Face, Term]) -> None:
        own, exposure = self.options.crack_width_limit, bay.criteria.exposure
        limit = own or _MILD_CRACK_WIDTH
        limit = min(limit, _EXPOSED_CRACK_WIDTH) if exposure and not exposure.mild else limit
        common.limit_crack_width(sheet, widths, limit, "3.4.5", assumed=not (own or exposure))

    def _deflection(self, sheet: Sheet, bay: Bay, first_stage: Term | None) -> tuple[Term, Surface]:
        sheet.heading("Deflection")
        solution, planks = self.lasting.solution, self.model.planks
        title = "Long-term deflection, quasi-permanent load"
        if first_stage is None:
            total = common.given_peak(sheet, bay, solution, "f", title, "7.2.1")
        else:
            later = "Long-term deflection from the second stage"
            f_2 = common.given_peak(sheet, bay, solution, "f_2", later)
            total = sheet.step("f", first_stage + f_2, LENGTH, title, "H.0.9")

        def dead_sag() -> Term:
            title = "Long-term deflection, dead load"
            sag = common.given_peak(sheet, bay, self._under_dead_load, "f_G", title)
            return sag if first_stage is None else first_stage + sag

        _limit_deflection(sheet, bay, total, dead_sag)

        def surface(x: Array, y: Array) -> Array:
            if planks is None or first_stage is None:
                return solution.deflection(x, y)
            alone = float(first_stage.value) * composite.plank_shape(planks, x, y)
            return solution.deflection(x, y) + alone

        return total, surface


def _limit_deflection(sheet: Sheet, bay: Bay, total: Term, dead_sag: Callable[[], Term]) -> None:
    span = l_0 = common.span_of(sheet, bay, "l" if bay.cantilever else "l_0")
    if bay.cantilever:
        l_0 = sheet.step("l_0", 2 * span, LENGTH, "Span", "3.4.3")
    if l_0.value < 7000:
        usual, strict = 200, 250
    elif l_0.value <= 9000:
        usual, strict = 250, 300
    else:
        usual, strict = 300, 400
    ratio = strict if bay.criteria.sensitive_finishes else usual
    limit = sheet.step("f_lim", l_0 / ratio, LENGTH, "Limit on sag", "3.4.3")
    net = common.net_of_precamber(sheet, bay, total, dead_sag)
    sheet.at_most("total", net, limit, LENGTH, "Long-term deflection", "3.4.3")
    common.apply_own_limit(sheet, bay, net, span)


CODE = DeflectionCode("gb50010", "GB 50010-2010", "GB", Options, _Analysis)
