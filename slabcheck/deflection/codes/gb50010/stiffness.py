"""GB 50010, 7.1 and 7.2: stiffness and crack width of a reinforced section."""

from dataclasses import dataclass
from typing import Annotated

from annotated_types import Interval

from slabcheck.deflection.codes import common
from slabcheck.deflection.codes.common import Materials
from slabcheck.deflection.cracking import Stiffness
from slabcheck.deflection.faces import Face, Transformed, geometry
from slabcheck.model.national.gb50010 import Values
from slabcheck.model.slab import Section
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Condition, Operand, Term, Value, greatest, least, within
from slabcheck.sheet.units import Dimension
from slabcheck.strength import concrete

LENGTH, NONE, STRESS = Dimension.LENGTH, Dimension.NONE, Dimension.STRESS
MOMENT, PERCENT, RIGIDITY = Dimension.MOMENT_PER_WIDTH, Dimension.PERCENT, Dimension.RIGIDITY

THETA_WITHOUT_COMPRESSION_STEEL = 2.0


@dataclass(frozen=True)
class Options(Values):
    crack_width_limit: Annotated[float, Interval(ge=0.05, le=0.4)] | None = None
    """In mm, whatever the file's units. Without it, the exposure class sets the limit."""
    rho_te_floor: bool = True
    """Hold ρ_te to at least 0.01 in the stiffness too, which is on the safe side."""


def materials_of(sheet: Sheet, section: Section) -> Materials:
    E_s = common.open_section(sheet, section)
    if any(layer.concrete.lightweight for layer in section.layers):
        sheet.unconfirmed(
            "Lightweight concrete is given GB 50010's stiffness and crack width, with its own"
            " modulus. JGJ 12 has formulas of its own, which are not used."
        )
    return Materials(E_s, concrete.by_layer(sheet, section, concrete.gb50010))


class Unreinforced:
    """The code has no uncracked stiffness for a reinforced member: the prestressed one serves."""

    def __init__(self, sheet: Sheet, face: Face, materials: Materials) -> None:
        shape = geometry(sheet, face, "h_0")
        section = Transformed(sheet, shape, [p.E for p in materials.layers], materials.E_s)
        x, I_0 = section.uncracked("0", with_steel=True)
        f_tk = materials.layers[face.layer_order[-1]].tensile
        moment = concrete.plastic_factor(sheet, shape.h) * f_tk * I_0 / (shape.h - x)
        self.cracking_moment: float = sheet.step(
            "M_cr", moment, MOMENT, "Cracking moment", "7.2.3"
        ).value
        rigidity = 0.85 * section.E * I_0 / THETA_WITHOUT_COMPRESSION_STEEL
        self._B = sheet.step("B", rigidity, RIGIDITY, "Long-term stiffness, uncracked", "7.2.3")

    def stiffness(self, moment: Value, cracked: Condition) -> Stiffness:
        return Stiffness(self._B.value)


class Reinforced:
    """A face with tension steel. The code takes it as cracked under any moment."""

    cracking_moment = 0.0

    def __init__(self, sheet: Sheet, face: Face, materials: Materials, options: Options) -> None:
        self.sheet, self.face, self.options, self.E_s = sheet, face, options, materials.E_s
        self.materials = materials
        self.shape = shape = geometry(sheet, face, "h_0")
        assert shape.tension
        self.A_s, self.h_0 = shape.tension
        self.f_tk = materials.layers[face.layer_order[-1]].tensile
        E_c = materials.layers[face.layer_order[0]].E
        self.alpha_E = sheet.step(
            "α_E", self.E_s / E_c, NONE, "Modular ratio of the steel", "7.2.3"
        )
        self.rho = sheet.step("ρ", self.A_s / self.h_0, PERCENT, "Tension steel ratio", "7.2.3")
        self.bare_rho_te = self.A_s / (0.5 * shape.h)
        title = "Steel ratio of the effective tension area"
        self.rho_te = sheet.step("ρ_te", greatest(self.bare_rho_te, 0.01), PERCENT, title, "7.1.2")

    def stiffness(self, moment: Value, cracked: Condition) -> Stiffness:
        M_q = self.sheet.given("M_q", moment, MOMENT, "Greatest moment, quasi-permanent load")
        return self.long_term(self.short_term(self.steel_stress(M_q)))

    def steel_stress(self, moment: Term, symbol: str = "σ_sq", clause: str = "7.1.4") -> Term:
        stress = moment / (0.87 * self.h_0 * self.A_s)
        return self.sheet.step(symbol, stress, STRESS, "Steel stress at a crack", clause)

    def short_term(self, stress: Term, symbol: str = "B_s") -> Term:
        if self.options.rho_te_floor and self.bare_rho_te.value < 0.01:
            self.sheet.assume(
                "ρ_te is raised to 0.01 in the stiffness too, which is on the safe side."
            )
        rho_te = self.rho_te if self.options.rho_te_floor else self.bare_rho_te
        psi = self.strain_factor(rho_te * stress)
        rigidity = self.steel_rigidity / (1.15 * psi + 0.2 + 6 * self.alpha_E * self.rho)
        return self.sheet.step(symbol, rigidity, RIGIDITY, "Short-term stiffness", "7.2.3")

    @property
    def steel_rigidity(self) -> Term:
        return self.E_s * self.A_s * self.h_0**2

    def creep_factor(self) -> Term:
        title = "Factor for long-term load"
        compression = common.compression_steel(self.sheet, self.face, self.materials)
        if compression is None:
            return self.sheet.given("θ", THETA_WITHOUT_COMPRESSION_STEEL, NONE, title, "7.2.5")
        share = least(compression.area / self.A_s, 1)
        return self.sheet.step(
            "θ", THETA_WITHOUT_COMPRESSION_STEEL - 0.4 * share, NONE, title, "7.2.5"
        )

    def long_term(self, B_s: Term, theta: Term | None = None) -> Stiffness:
        rigidity = B_s / (theta or self.creep_factor())
        return Stiffness(
            self.sheet.step("B", rigidity, RIGIDITY, "Long-term stiffness", "7.2.2").value
        )

    def strain_factor(self, tension: Term, symbol: str = "ψ", clause: str = "7.1.2") -> Term:
        """`tension` is the steel's force over the effective tension area."""
        psi = within(1.1 - 0.65 * self.f_tk / tension, 0.2, 1)
        return self.sheet.step(
            symbol, psi, NONE, "Unevenness of steel strain between cracks", clause
        )

    def crack_width(self, stress: Term) -> Term:
        psi = self.strain_factor(self.rho_te * stress, "ψ_w")
        return self.width(1.9, psi, stress, self.rho_te, "7.1.2")

    def width(self, alpha_cr: Operand, psi: Term, stress: Term, rho_te: Term, clause: str) -> Term:
        sheet = self.sheet
        d = common.bar_diameter(sheet, self.face, "d")
        c_s = sheet.step(
            "c_s",
            within(self.shape.h - self.h_0 - d / 2, 20, 65),
            LENGTH,
            "Cover to the bars",
            "7.1.2",
        )
        d_eq = d if self.face.section.steel.ribbed else d / 0.7
        width = alpha_cr * psi * stress / self.E_s * (1.9 * c_s + 0.08 * d_eq / rho_te)
        return sheet.step("w_max", width, LENGTH, "Greatest crack width", clause)
