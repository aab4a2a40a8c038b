"""The uncracked, layered section as one plate (Gu et al. 2018, for any number of layers)."""

from typing import NamedTuple

from slabcheck.model.materials import Concrete
from slabcheck.model.slab import Section
from slabcheck.plate import Rigidity
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, sqrt, total
from slabcheck.sheet.units import Dimension
from slabcheck.strength import concrete

LENGTH, NONE, STRESS = Dimension.LENGTH, Dimension.NONE, Dimension.STRESS
RIGIDITY, MOMENT = Dimension.RIGIDITY, Dimension.MOMENT_PER_WIDTH


class _Layer(NamedTuple):
    E: Term
    tensile: Term | None
    thickness: Term
    centre: Term


class _Bars(NamedTuple):
    axis: int
    stiffness: Term
    """(E_s − E_c) A_s: the bars, less the concrete that they displace."""
    level: Term


class ElasticSection(NamedTuple):
    neutral_axis: float
    """Above the soffit."""
    rigidities: tuple[float, float]
    """Along x and y, with the truss factor."""
    mean: Term
    poisson: float
    cracking_moments: tuple[float, float] | None
    """Sagging and hogging, where the concrete of both faces has a strength."""

    @property
    def rigidity(self) -> Rigidity:
        return Rigidity.orthotropic(*self.rigidities, self.poisson)


def elastic_concrete(sheet: Sheet, mix: Concrete, tag: str) -> tuple[Term, Term | None]:
    """The modulus and the tensile strength, by the standard to which the grade belongs."""
    if mix.has_strength:
        E, tensile, _ = concrete.native_standard(mix)(sheet, mix, tag)
        return E, tensile
    modulus = concrete.measured_modulus(sheet, mix, f"E_c{tag}")
    assert modulus is not None
    return modulus, None


def elastic_section(sheet: Sheet, section: Section) -> ElasticSection:
    sheet.heading("Uncracked section")
    nu = sheet.given("ν", section.poisson, NONE, "Poisson's ratio")
    layers = _layers(sheet, section)
    bars = _bars(sheet, section, layers)
    z_0 = _neutral_axis(sheet, layers, bars, nu)

    own = total(p.E * (p.thickness**3 / 12 + p.thickness * (p.centre - z_0) ** 2) for p in layers)
    D_c = sheet.step("D_c", own / (1 - nu**2), RIGIDITY, "Rigidity of the concrete", "Gu 2018 (11)")
    D_x, D_y = (
        sheet.step(
            f"D_{'xy'[axis]}",
            total([D_c, *(b.stiffness * (b.level - z_0) ** 2 for b in bars if b.axis == axis)]),
            RIGIDITY,
            "Rigidity with the bars of one direction",
            "Gu 2018 (11)",
        )
        for axis in (0, 1)
    )
    mean, clause = sqrt(D_x * D_y), ""
    if section.truss_factor != 1:
        clause = "Gu 2018 (30)"
        mean = sheet.given("β", section.truss_factor, NONE, "Factor for lattice girders") * mean
    D = sheet.step("D", mean, RIGIDITY, "Rigidity of the plate", clause)
    moments = _cracking_moments(sheet, section, layers, z_0, (1 - nu**2) * sqrt(D_x * D_y))
    rigidities = (section.truss_factor * D_x.value, section.truss_factor * D_y.value)
    return ElasticSection(z_0.value, rigidities, D, section.poisson, moments)


def _layers(sheet: Sheet, section: Section) -> list[_Layer]:
    layers, below = [], 0.0
    for (size, mix), tag in zip(section.layers, concrete.layer_tags(section), strict=True):
        E, tensile = elastic_concrete(sheet, mix, tag)
        thickness = sheet.given(f"h_{tag}" if tag else "h", size, LENGTH, "Thickness")
        centre = sheet.given(
            f"z_{tag or 'c'}", below + size / 2, LENGTH, "Its centre above the soffit"
        )
        layers.append(_Layer(E, tensile, thickness, centre))
        below += size
    return layers


def _bars(sheet: Sheet, section: Section, layers: list[_Layer]) -> list[_Bars]:
    mats = {"b": section.bottom} | ({"t": section.top} if section.top_in_span else {})
    placed = [
        (face, axis, bars) for face, mat in mats.items() for axis, bars in enumerate(mat) if bars
    ]
    if not placed:
        return []
    E_s = sheet.given("E_s", section.steel.modulus, STRESS, "Modulus of the steel")
    found = []
    for face, axis, (bars, centre) in placed:
        name = face + "xy"[axis]
        if face == "b":
            area = sheet.given(f"A_{name}", bars.area, Dimension.STEEL_PER_WIDTH, "Bottom steel")
        else:
            area = sheet.given(f"A_{name}", bars.area, Dimension.STEEL_PER_WIDTH, "Top steel")
        height = centre if face == "b" else section.h - centre
        level = sheet.given(f"z_{name}", height, LENGTH, "Its centre above the soffit")
        host = next(p for p in layers if height <= p.centre.value + p.thickness.value / 2)
        found.append(_Bars(axis, (E_s - host.E) * area, level))
    return found


def _neutral_axis(sheet: Sheet, layers: list[_Layer], bars: list[_Bars], nu: Term) -> Term:
    """Under equal curvature both ways. The steel is the mean of the two directions."""
    force = total(p.E * p.thickness for p in layers)
    moment = total(p.E * p.thickness * p.centre for p in layers)
    if bars:
        force += (1 - nu) / 2 * total(b.stiffness for b in bars)
        moment += (1 - nu) / 2 * total(b.stiffness * b.level for b in bars)
    EA = sheet.step("EA", force, Dimension.LINE_LOAD, "Axial stiffness")
    ES = sheet.step("ES", moment, MOMENT, "Its first moment about the soffit")
    return sheet.step("z_0", ES / EA, LENGTH, "Neutral axis above the soffit", "Gu 2018 (6)")


def _cracking_moments(
    sheet: Sheet, section: Section, layers: list[_Layer], z_0: Term, EI: Term
) -> tuple[float, float] | None:
    if layers[0].tensile is None or layers[-1].tensile is None:
        return None
    h = total(layer.thickness for layer in layers)
    moments = []
    for index, lever, symbol in ((0, z_0, "M_cr,b"), (-1, h - z_0, "M_cr,t")):
        E, tensile, *_ = layers[index]
        assert tensile is not None
        if concrete.native_standard(section.layers[index].concrete) is concrete.gb50010:
            tensile = concrete.plastic_factor(sheet, h) * tensile
        moment = tensile * EI / (E * lever)
        moments.append(sheet.step(symbol, moment, MOMENT, "Cracking moment").value)
    return moments[0], moments[1]
