"""A unit width of slab at the ultimate limit state, as every code sees it."""

import math
from abc import ABC, abstractmethod
from enum import Enum, auto
from typing import ClassVar, NamedTuple

from slabcheck.model.materials import Bars, Concrete, Steel
from slabcheck.model.national import NationalValues
from slabcheck.model.slab import Face
from slabcheck.model.status import CannotCheckError
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Operand, Term, greatest, least, sqrt
from slabcheck.sheet.units import NEWTON_MM, Dimension, UnitSystem

LENGTH, NONE, STRESS = Dimension.LENGTH, Dimension.NONE, Dimension.STRESS
MOMENT, SHEAR, STEEL = Dimension.MOMENT_PER_WIDTH, Dimension.LINE_LOAD, Dimension.STEEL_PER_WIDTH


class Role(Enum):
    """What a layer of main bars does. It decides their least area and greatest spacing."""

    ONE_WAY = auto()
    TWO_WAY = auto()
    CANTILEVER = auto()
    FLAT_SLAB = auto()
    FOOTING = auto()


class Block(NamedTuple):
    """The rectangular stress block, and the steel that balances it."""

    stress: Term
    deepest: Term
    """The block's greatest depth, over the effective depth."""
    f_y: Term
    reduction: Term | None = None
    longest_lever: Term | None = None
    """Over the effective depth."""


class Notation(NamedTuple):
    depth: str
    block: str
    moment: str
    bending_resistance: str
    shear: str
    shear_resistance: str


class Clauses(NamedTuple):
    bending: str
    neutral_axis: str
    shear: str
    least_steel: str


class Gathering(NamedTuple):
    """Half of the top steel must lie close to the column."""

    of_panel: bool
    """That of a whole panel, in a quarter of its width. Else that of a column strip, in c + 3h."""
    clause: str
    mandatory: bool


class StrengthCode(ABC):
    """Each method writes its steps and rules on the sheet, and answers per unit width.

    A face must have tension bars. Bars at the compression face are not counted.
    """

    id: ClassVar[str]
    table: ClassVar[type[NationalValues]]
    notation: ClassVar[Notation]
    clauses: ClassVar[Clauses]
    must_be_ductile: ClassVar[bool] = False
    """Too much steel fails. Otherwise the excess merely does not count."""
    shear_offset: ClassVar[float]
    """From a support's face to the section for shear, in effective depths."""
    punching_reach: ClassVar[float]
    """A load cannot punch if one-way shear holds on a perimeter so many depths from it."""
    gathering: ClassVar[Gathering | None] = None
    drop_slope: ClassVar[float] = math.inf
    """A drop panel's depth counts in bending up to this share of its projection."""
    two_bars_clause: ClassVar[str] = ""
    """Where the code wants two bottom bars each way through a column."""

    def __init__(self, sheet: Sheet, values: NationalValues | None = None) -> None:
        self.sheet, self.values = sheet, values or self.table()

    @staticmethod
    def units(inch_pound: bool) -> UnitSystem:
        """Of the sheet that the formulas want."""
        return NEWTON_MM

    def design_effect(self, effect: Term) -> Term:
        """The effect of factored loads, as it is set against a resistance."""
        return effect

    @abstractmethod
    def block(self, concrete: Concrete, steel: Steel) -> Block: ...

    @abstractmethod
    def shear_stress(self, concrete: Concrete, steel: Term, d: Term) -> Term:
        """What a section without shear steel resists, over its effective depth."""

    @abstractmethod
    def plain_strength(self, concrete: Concrete) -> Term:
        """The design tensile strength of concrete without bars."""

    @abstractmethod
    def least_steel(self, face: Face, role: Role) -> Term: ...

    @abstractmethod
    def limit_spacing(self, face: Face, role: Role, spacing: Term) -> None: ...

    @abstractmethod
    def distribution_steel(self, face: Face, main: Bars) -> tuple[Term, Term, str]:
        """The least area and the greatest spacing of bars across the main ones, and the clause."""

    def limit_steel(self, face: Face, area: Term) -> None:  # noqa: B027
        """Beside the limit on the neutral axis, which is all that most codes have."""

    def limit_slab(self, face: Face, role: Role) -> None:  # noqa: B027
        """Rules on the slab as a whole, such as its least thickness."""

    def bending(self, face: Face) -> Term:
        sheet, symbols, clauses = self.sheet, self.notation, self.clauses
        block, (A_s, d) = self._block_of(face), self._tension(face)
        title = "Depth of the stress block"
        a = sheet.step(
            symbols.block, block.f_y * A_s / block.stress, LENGTH, title, clauses.bending
        )
        title = "Its greatest depth"
        most = sheet.step(f"{a.name}_lim", block.deepest * d, LENGTH, title, clauses.neutral_axis)
        sheet.at_most(
            "neutral_axis",
            a,
            most,
            LENGTH,
            "Depth of the stress block",
            clauses.neutral_axis,
            mandatory=self.must_be_ductile,
        )
        force = block.f_y * A_s
        if a.value > most.value:
            a, force = most, block.stress * most
        moment = force * _lever(block, a, d)
        moment = moment if block.reduction is None else block.reduction * moment
        title = "Bending resistance"
        return sheet.step(symbols.bending_resistance, moment, MOMENT, title, clauses.bending)

    def steel_needed(self, face: Face, moment: Term) -> Term | None:
        """At the depth of the face's bars. None where the concrete cannot balance enough steel."""
        quiet = type(self)(Sheet(units=self.sheet.units), self.values)
        block, (_, d) = quiet._block_of(face), quiet._tension(face)
        M = moment if block.reduction is None else moment / block.reduction
        deepest = block.deepest * d
        if M.value > (block.stress * deepest * _lever(block, deepest, d)).value:
            return None
        z = (d + sqrt(d**2 - 2 * M / block.stress)) / 2
        if block.longest_lever is not None:
            z = least(z, block.longest_lever * d)
        title = "Steel that the moment needs"
        return self.sheet.step("A_s,req", M / (block.f_y * z), STEEL, title, self.clauses.bending)

    def shear(self, face: Face) -> Term:
        """Of layers, the weakest concrete counts over the whole depth."""
        A_s, d = self._tension(face)
        quiet = type(self)(Sheet(units=self.sheet.units), self.values)
        weakest = min(concretes(face), key=lambda mix: quiet.shear_stress(mix, A_s, d).value)
        resistance = self.shear_stress(weakest, A_s, d) * d
        symbol, title = self.notation.shear_resistance, "One-way shear resistance"
        return self.sheet.step(symbol, resistance, SHEAR, title, self.clauses.shear)

    def check_main_bars(self, face: Face, role: Role) -> Term:
        """Area and spacing. Gives the least area."""
        sheet, bars = self.sheet, bars_of(face)
        area, least_area = self._area(bars), self.least_steel(face, role)
        sheet.at_least(
            "least_steel", area, least_area, STEEL, "Steel area", self.clauses.least_steel
        )
        self.limit_steel(face, area)
        if bars.spacing:
            spacing = sheet.given("s", bars.spacing, LENGTH, "Spacing of the bars")
            self.limit_spacing(face, role, spacing)
        else:
            sheet.rely_on("Steel that is given by area is within the code's limits on spacing.")
        return least_area

    def check_distribution_bars(self, face: Face, main: Bars) -> Term:
        """They are detailing, and only warn. Gives their least area."""
        sheet, bars = self.sheet, bars_of(face)
        least_area, widest, clause = self.distribution_steel(face, main)
        title = "Least distribution steel"
        least_area = sheet.step("A_s,min", least_area, STEEL, title, clause)
        name, title = "distribution_steel", "Distribution steel"
        sheet.at_least(name, self._area(bars), least_area, STEEL, title, clause, mandatory=False)
        if bars.spacing:
            spacing = bars.spacing / sheet.units.size(LENGTH)
            self.spacing_rule(spacing, widest, clause, mandatory=False)
        return least_area

    def spacing_rule(
        self, spacing: Operand, widest: Operand, clause: str, *, mandatory: bool
    ) -> None:
        title = "Spacing of the bars"
        self.sheet.at_most("spacing", spacing, widest, LENGTH, title, clause, mandatory=mandatory)

    def gap_rule(self, face: Face, spacing: Term, clause: str) -> None:
        """For aggregate of 20 mm. Sets of added bars may be bundled, so it only warns."""
        if diameter := bars_of(face).diameter:
            size = self.sheet.units.size(LENGTH)
            gap, narrowest = spacing - diameter / size, greatest(diameter / size, 25 / size)
            title = "Clear gap between the bars"
            self.sheet.at_least("gap", gap, narrowest, LENGTH, title, clause, mandatory=False)

    def thickness(self, face: Face) -> Term:
        return self.sheet.given("h", face.section.h, LENGTH, "Thickness")

    def _area(self, bars: Bars) -> Term:
        return Term(bars.area / self.sheet.units.size(STEEL), "A_s")

    def _tension(self, face: Face) -> tuple[Term, Term]:
        return (
            self.sheet.given("A_s", bars_of(face).area, STEEL, "Tension steel"),
            self.sheet.given(self.notation.depth, face.depth, LENGTH, "Effective depth"),
        )

    def _block_of(self, face: Face) -> Block:
        """Of the weakest concrete that the block reaches."""
        steel, mixes = face.section.steel, concretes(face)
        if len(set(mixes)) == 1:
            return self.block(mixes[0], steel)
        quiet = type(self)(Sheet(units=self.sheet.units), self.values)
        blocks = {mix: quiet.block(mix, steel) for mix in mixes}
        weakest, reached = mixes[0], 0.0
        for index, mix in zip(face.layer_order, mixes, strict=True):
            weakest = min(weakest, mix, key=lambda each: blocks[each].stress.value)
            reached += face.section.layers[index].thickness
            if (blocks[weakest].f_y / blocks[weakest].stress).value * bars_of(face).area <= reached:
                break
        return self.block(weakest, steel)


def _lever(block: Block, a: Term, d: Term) -> Term:
    z = d - a / 2
    return z if block.longest_lever is None else least(z, block.longest_lever * d)


def bars_of(face: Face) -> Bars:
    assert face.tension
    return face.tension.bars


def concretes(face: Face) -> list[Concrete]:
    """From the compression face to the tension face."""
    mixes = [face.section.layers[index].concrete for index in face.layer_order]
    if not all(mix.has_strength for mix in mixes):
        raise CannotCheckError("the concrete has a modulus but no strength or grade")
    return mixes
