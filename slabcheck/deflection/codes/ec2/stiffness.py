"""EN 1992-1-1, 7.4.3: curvature between the uncracked and the fully cracked section."""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

from annotated_types import Ge, Interval

from slabcheck.deflection.codes import common
from slabcheck.deflection.codes.ec2.creep import creep_coefficient, shrinkage_strain
from slabcheck.deflection.cracking import Stiffness
from slabcheck.deflection.faces import Face, State, Transformed, geometry
from slabcheck.model.national.ec2 import Values
from slabcheck.model.slab import Section
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Condition, Term, Value, either, exp, greatest, least, sqrt, total
from slabcheck.sheet.units import Dimension
from slabcheck.strength import concrete

NONE, MOMENT = Dimension.NONE, Dimension.MOMENT_PER_WIDTH

_MATURE_AGE = 28


@dataclass(frozen=True)
class Options(Values):
    creep: Annotated[float, Interval(ge=0, le=10)] | None = None
    """The final creep coefficient. Without it, Annex B gives one."""
    shrinkage: Annotated[float, Interval(ge=0, le=0.002)] | None = None
    """The final free shrinkage strain, such as 0.0004. Without it, 3.1.4 gives one."""
    humidity: Annotated[float, Interval(ge=20, le=100)] = 50.0
    """Relative, in percent."""
    loading_age: Annotated[float, Ge(1)] = 28.0
    """In days."""


class Materials(NamedTuple):
    E_s: Term
    moduli: list[Term]
    tensile: list[Term]
    shrinkage: Term | None = None
    """None in the short term."""
    creep: float = 0.0
    """The greatest among the layers."""


def short_term(sheet: Sheet, section: Section) -> Materials:
    E_s = common.open_section(sheet, section)
    layers = concrete.by_layer(sheet, section, concrete.ec2)
    return Materials(E_s, [p.E for p in layers], [p.tensile for p in layers])


def long_term(sheet: Sheet, section: Section, options: Options) -> Materials:
    E_s = common.open_section(sheet, section)
    layers = concrete.by_layer(sheet, section, concrete.ec2)
    creep, shrinkage = _time_effects(sheet, section, [p.strength for p in layers], options)
    moduli = [
        sheet.step(f"E_eff{tag}", p.E / (1 + phi), Dimension.STRESS, "Effective modulus", "(7.20)")
        for p, phi, tag in zip(layers, creep, concrete.layer_tags(section), strict=True)
    ]
    tensile = _tensile_at_loading(sheet, section, [p.tensile for p in layers], options)
    return Materials(E_s, moduli, tensile, shrinkage, max(phi.value for phi in creep))


def _tensile_at_loading(
    sheet: Sheet, section: Section, mature: list[Term], options: Options
) -> list[Term]:
    """Concrete that is loaded young cracks sooner. No credit is taken for an age over 28 days."""
    if options.loading_age >= _MATURE_AGE:
        return mature
    t_0 = sheet.given("t_0", options.loading_age, NONE, "Age at loading, in days")
    growth = exp(0.25 * (1 - sqrt(_MATURE_AGE / t_0)))
    beta = sheet.step("β_cc", growth, NONE, "Share of the 28-day strength", "(3.2)")
    title = "Mean tensile strength at loading"
    return [
        sheet.step(f"f_ct{tag}", beta * f_ctm, Dimension.STRESS, title, "(3.4)")
        for f_ctm, tag in zip(mature, concrete.layer_tags(section), strict=True)
    ]


def _time_effects(
    sheet: Sheet, section: Section, strengths: list[Term], options: Options
) -> tuple[list[Term], Term]:
    """Each layer's creep coefficient, and the greatest shrinkage among them."""
    mixes = [layer.concrete for layer in section.layers]
    layers = list(zip(mixes, concrete.layer_tags(section), strengths, strict=True))
    if options.creep is None or options.shrinkage is None:
        sheet.rely_on(
            "Creep and shrinkage, where not given, are for {humidity}% humidity, loading at"
            " {age} days, cement of class N and drying from both faces.",
            humidity=options.humidity,
            age=options.loading_age,
        )
        h_0 = sheet.given("h_0", section.h, Dimension.LENGTH, "Notional size", "B.6")
        RH = sheet.given("RH", options.humidity, NONE, "Relative humidity, in percent")
    elif options.humidity != Options.humidity:
        sheet.unused("The humidity is not used, as creep and shrinkage are given.")
    if options.creep is not None and options.loading_age > _MATURE_AGE:
        sheet.unused("The age at loading is not used, as creep is given.")
    if options.creep is None:
        t_0 = sheet.given("t_0", options.loading_age, NONE, "Age at loading, in days")
        creep = [creep_coefficient(sheet, *layer, h_0, RH, t_0) for layer in layers]
    else:
        creep = [sheet.given("φ", options.creep, NONE, "Creep coefficient")] * len(layers)
    if options.shrinkage is not None:
        return creep, sheet.given("ε_cs", options.shrinkage, NONE, "Free shrinkage strain")
    strains = [shrinkage_strain(sheet, *layer, h_0, RH) for layer in layers]
    if len(strains) == 1:
        return creep, strains[0]
    return creep, sheet.step("ε_cs", greatest(*strains), NONE, "Free shrinkage strain")


class Law:
    def __init__(self, sheet: Sheet, face: Face, materials: Materials) -> None:
        self.sheet, self.face, self.shrinkage = sheet, face, materials.shrinkage
        self.shape = shape = geometry(sheet, face)
        self.section = Transformed(sheet, shape, materials.moduli, materials.E_s)
        self.uncracked = self.section.uncracked("I", with_steel=True)
        self.cracked = self.section.cracked("II") if shape.tension else None
        f_ctm = materials.tensile[face.layer_order[-1]]
        moment = f_ctm * self.uncracked.inertia / (shape.h - self.uncracked.x)
        self.M_cr = sheet.step("M_cr", moment, MOMENT, "Cracking moment", "7.4.3(4)")
        self.cracking_moment: float = self.M_cr.value

    def stiffness(self, moment: Value, cracked: Condition) -> Stiffness:
        return self.interpolated(self.sheet.given("M", moment, MOMENT, "Service moment"), cracked)

    def interpolated(self, M: Term, cracked: Condition) -> Stiffness:
        sheet, first, second = self.sheet, self.uncracked, self.cracked or self.uncracked
        zeta = sheet.step(
            "ζ", self._distribution(M, cracked), NONE, "Distribution coefficient", "(7.19)"
        )
        rigidity = self.section.E / (zeta / second.inertia + (1 - zeta) / first.inertia)
        B = sheet.step("B", rigidity, Dimension.RIGIDITY, "Flexural stiffness", "(7.18)")
        if self.shrinkage is None or not self.shape.bars:
            return Stiffness(B.value)
        before = self._shrinkage_curvature(self.shrinkage, first, "I")
        after = self._shrinkage_curvature(self.shrinkage, second, "II") if self.cracked else before
        curvature = zeta * after + (1 - zeta) * before
        kappa = sheet.step("κ_cs", curvature, Dimension.CURVATURE, "Shrinkage curvature", "(7.18)")
        return Stiffness(B.value, kappa.value)

    def _distribution(self, M: Term, cracked: Condition) -> Term:
        """A region that a greater load has cracked keeps the least ζ of a cracked one."""
        ratio = least(self.M_cr / M, 1)
        if self.shrinkage is None:
            return 1 - ratio**2
        return either(cracked, lambda: 1 - 0.5 * ratio**2, lambda: Term(0.0, "0"))

    def _shrinkage_curvature(self, strain: Term, state: State, suffix: str) -> Term:
        moment = total(bars.area * (bars.depth - state.x) for bars in self.shape.bars)
        S = self.sheet.step(f"S_{suffix}", moment, Dimension.AREA, "First moment of the steel")
        curvature = strain * self.section.alpha * S / state.inertia
        title = "Shrinkage curvature in one state"
        return self.sheet.step(f"κ_cs,{suffix}", curvature, Dimension.CURVATURE, title, "(7.21)")
