"""GB 50010, Appendix H: a slab cast on planks without props, and the shear at the joint."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from slabcheck.deflection.codes.common import Materials
from slabcheck.deflection.codes.gb50010.stiffness import Options, Reinforced
from slabcheck.deflection.cracking import Stiffness
from slabcheck.deflection.faces import Face
from slabcheck.deflection.service import Planks, ServiceModel
from slabcheck.model.gb_materials import concrete_values, steel_design_strength
from slabcheck.model.slab import Section
from slabcheck.plate import PanelMesh, Solution
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Array, Condition, Term, Value
from slabcheck.sheet.units import Dimension

LENGTH, NONE, STRESS = Dimension.LENGTH, Dimension.NONE, Dimension.STRESS
MOMENT, RIGIDITY = Dimension.MOMENT_PER_WIDTH, Dimension.RIGIDITY

_SHEAR_STRIPS = 5


class SecondStage(Reinforced):
    """Sagging along the planks once the topping has hardened. The moment does not change it."""

    def second_stage(self) -> Term:
        self.sheet.unconfirmed("H.0.10 is read with 4.5 α_E ρ. One printing has 45.")
        denominator = 0.7 + 0.6 * self.depth_ratio + 4.5 * self.alpha_E * self.rho
        title = "Short-term stiffness, second stage"
        return self.sheet.step("B_s2", self.steel_rigidity / denominator, RIGIDITY, title, "H.0.10")

    @property
    def depth_ratio(self) -> Term:
        return self.shape.slices[-1].thickness / self.shape.h

    def stiffness(self, moment: Value, cracked: Condition) -> Stiffness:
        return self.long_term(self.second_stage())


class BothStages(NamedTuple):
    deflection: Term
    """What the first stage's moment causes, at once and with time."""
    first_stress: Term
    crack_width: Term


def check_planks(
    sheet: Sheet,
    section: Section,
    planks: Planks,
    materials: Materials,
    options: Options,
    moment: float,
) -> BothStages:
    """`moment` is the second stage's greatest, under the quasi-permanent load."""
    sheet.heading("First stage: the planks alone")
    alone = replace(section, layers=section.layers[:1], top=(None, None))
    own_materials = materials._replace(layers=materials.layers[:1])
    first = Reinforced(sheet, Face(alone, planks.axis, True), own_materials, options)
    g_1 = sheet.given("g_1", planks.load, Dimension.AREA_LOAD, "Weight of planks and topping")
    l_1 = sheet.given("l_1", planks.span, LENGTH, "Span of the planks")
    M_1 = sheet.step("M_1Gk", g_1 * l_1**2 / 8, MOMENT, "Moment, first stage", "H.0.1")
    sigma_1 = first.steel_stress(M_1, "σ_s1k", "H.0.7")
    B_s1 = first.short_term(sigma_1, "B_s1")
    rho_te1 = sheet.step(
        "ρ_te1", first.rho_te, Dimension.PERCENT, "Steel ratio of the planks", "H.0.8"
    )
    strength = steel_design_strength(section.steel.strength)
    f_y = sheet.given("f_y", strength, STRESS, "Design strength of the steel", "4.2.3")
    M_1u = _plank_resistance(sheet, first, materials, f_y)

    sheet.heading("Second stage: the composite slab")
    second = SecondStage(sheet, Face(section, planks.axis, True), materials, options)
    B_s2, theta = second.second_stage(), second.creep_factor()
    second.long_term(B_s2, theta)
    M_2 = sheet.given("M_2q", moment, MOMENT, "Greatest moment, second stage")
    if M_1.value >= 0.35 * M_1u.value:
        M_2 = 0.5 * (1 + second.depth_ratio) * M_2
    sigma_2 = second.steel_stress(M_2, "σ_s2q", "H.0.7")
    sigma = sheet.step("σ_sq", sigma_1 + sigma_2, STRESS, "Steel stress of both stages", "H.0.7")
    sheet.at_most(
        "plank_steel_stress", sigma, 0.9 * f_y, STRESS, "Steel stress of both stages", "H.0.7"
    )
    psi = second.strain_factor(rho_te1 * sigma_1 + second.rho_te * sigma_2, "ψ_w", "H.0.8")
    width = second.width(2, psi, sigma, rho_te1, "H.0.8")

    # As a curvature, H.0.9 is M_1Gk/B_s1 + (θ − 1) M_1Gk/B_s2 + θ M_2q/B_s2.
    # The plate gives the last term.
    sag = 5 * M_1 * l_1**2 / 48 * (1 / B_s1 + (theta - 1) / B_s2)
    sag = sheet.step("f_1", sag, LENGTH, "Long-term deflection from the first stage", "H.0.9")
    h_1, h = second.shape.slices[-1].thickness, second.shape.h
    sheet.at_least("plank_depth", h_1, 0.4 * h, LENGTH, "Depth of planks without props", "9.5.1")
    return BothStages(sag, sigma_1, width)


def _plank_resistance(sheet: Sheet, plank: Reinforced, materials: Materials, f_y: Term) -> Term:
    table = concrete_values(materials.layers[0].strength.value)
    f_c = sheet.given("f_c1", table.f_c, STRESS, "Design strength of the planks", "4.1.4")
    force = f_y * plank.A_s
    resistance = force * (plank.h_0 - force / (2 * f_c))
    return sheet.step("M_1u", resistance, MOMENT, "Bending resistance of the planks", "6.2.10")


def plank_shape(planks: Planks, x: Array, y: Array) -> Array:
    """The sag of a simple span under uniform load, as a share of its midspan value."""
    t = np.broadcast_arrays(x, y)[planks.axis] / planks.span
    shape: Array = 3.2 * t * (1 - 2 * t**2 + t**3)
    return shape


def check_interface(
    sheet: Sheet, model: ServiceModel, section: Section, design: Solution, options: Options
) -> None:
    """`design` carries the design loads that act on the composite slab."""
    sheet.heading("Shear at the joint between layers")
    factors, gamma_0 = options.combinations[0], options.given(sheet, "importance")
    sheet.rely_on(
        "The joint is roughened, no ties or lattice girders are counted,"
        " and the design load is {combination}.",
        combination=factors.name,
    )
    stresses = []
    for axis in (0, 1):
        centres = [bars.centre for bars in (section.bottom[axis], section.top[axis]) if bars]
        if not centres:
            continue
        name = "xy"[axis]
        title = "Design shear, composite slab"
        V = sheet.given(f"V_{name}", _greatest_shear(design, axis), Dimension.LINE_LOAD, title)
        if model.planks and model.planks.axis == axis:
            first = factors.dead * model.planks.load * model.planks.span / 2
            title = "Design shear, first stage"
            V = sheet.given("V_1G", first, Dimension.LINE_LOAD, title, "H.0.3") + V
        h_0 = sheet.given(f"h_0{name}", section.h - max(centres), LENGTH, "Effective depth")
        stresses.append(
            sheet.step(f"τ_{name}", gamma_0 * V / h_0, STRESS, "Shear stress at the joint", "H.0.4")
        )
    worst = max(stresses, key=lambda stress: stress.value)
    sheet.at_most("interface_shear", worst, 0.4, STRESS, "Shear stress at the joint", "H.0.4")


def _greatest_shear(solution: Solution, axis: int) -> float:
    """Averaged over each fifth of the width, since a plate's shear is singular at some corners."""
    mesh = solution.mesh
    assert isinstance(mesh, PanelMesh)
    shears = np.moveaxis(solution.cell_shears(axis)[mesh.numbers], axis, 0)
    along, across = mesh.lines[axis], mesh.lines[1 - axis]
    borders = np.linspace(across[0], across[-1], _SHEAR_STRIPS + 1)
    overlaps = np.diff(np.clip(across[:, None], borders[:-1], borders[1:]), axis=0)
    means = shears @ overlaps / np.diff(borders)
    # Shears are known at element centres: carry the outer two on to each support.
    sizes = np.diff(along)
    ends = [
        means[a] + (means[a] - means[b]) * sizes[a] / (sizes[a] + sizes[b])
        for a, b in ((0, 1), (-1, -2))
    ]
    return float(np.abs(np.vstack([means, *ends])).max())
