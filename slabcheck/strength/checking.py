"""Design moments and shears against their sections: one code's verdict on strength."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from slabcheck.geometry.shapes import Pair
from slabcheck.model.materials import Bars
from slabcheck.model.national import NationalValues
from slabcheck.model.slab import Face
from slabcheck.model.status import Status
from slabcheck.model.strength_results import SectionCheck, Strength
from slabcheck.sheet.phrase import Detail, Phrase, joined
from slabcheck.sheet.sheet import Entry, Note, Rule, Sheet
from slabcheck.sheet.term import Term
from slabcheck.sheet.units import Dimension, Quantity
from slabcheck.strength.codes.common import MOMENT, SHEAR, STEEL, Role, StrengthCode, bars_of
from slabcheck.strength.wood_armer import Moments

_SLIGHT_TWIST = 1e-3
_TITLED = Phrase("{first}, {second}")


class Demand(NamedTuple):
    """A factored moment or shear per width. A face without bars has a layer of no area."""

    face: Face
    value: float
    place: Phrase
    at: Pair
    combination: str
    role: Role | None = None
    """None for bars that are not main ones, and so have no least area."""
    main: Bars | None = None
    """Set for distribution bars: the main bars that they cross."""
    working: Moments | None = None
    """What gave a moment at a point."""
    clause: str = ""
    """Of a rule that sets this moment, in place of the analysis."""
    mandatory: bool = True
    width: float | None = None
    """Over which it is the mean."""
    added: float = 0.0
    """The part of a moment that an edge column has shed."""


class Checker:
    """Many places share a section, so each one's working is done once."""

    def __init__(
        self, code: type[StrengthCode], values: object | None, *, inch_pound: bool = False
    ) -> None:
        assert isinstance(values, NationalValues | None)
        self.code, self.values = code, values or code.table()
        self.units = code.units(inch_pound)
        self._known: dict[tuple[Any, ...], tuple[Term, list[Entry]]] = {}

    def sheet(self) -> Sheet:
        return Sheet(recording=True, units=self.units)

    def quietly(self) -> StrengthCode:
        return self.code(Sheet(units=self.units), self.values)

    def bending_resistance(self, face: Face) -> float:
        return float(self._worked(self.code.bending, face)[0].value) * self.units.size(MOMENT)

    def shear_resistance(self, face: Face) -> float:
        return float(self._worked(self.code.shear, face)[0].value) * self.units.size(SHEAR)

    def least_steel(self, face: Face, role: Role) -> float:
        return float(self.quietly().least_steel(face, role).value) * self.units.size(STEEL)

    def verdict(
        self,
        sheet: Sheet,
        moments: Sequence[Demand],
        shears: Iterable[Demand],
        reason: Phrase | None = None,
    ) -> Strength:
        """`sheet` holds what came before, and `reason` says what could not be checked."""
        if main := next((demand for demand in moments if demand.role), None):
            assert main.role
            self.code(sheet, self.values).limit_slab(main.face, main.role)
        every = [(self._bending(sheet, demand), demand.mandatory) for demand in moments]
        checks = [check for check, mandatory in every if mandatory]
        reason = _lacking(checks) or reason
        checks += [self._shear(sheet, demand) for demand in shears if bars_of(demand.face).area]
        status = Status.NOT_CHECKED if reason else Status.PASS
        status = Status.FAIL if any(rule.fails for rule in sheet.rules) else status
        return Strength(status, tuple(checks), tuple(sheet.entries), reason)

    def _bending(self, sheet: Sheet, demand: Demand) -> SectionCheck:
        code, face = self.code(sheet, self.values), demand.face
        where = _TITLED.filled(first=face.name, second=demand.place)
        sheet.heading("Bending: {where}, {load}", where=where, load=demand.combination)
        working = demand.working
        if working and working.share * working.twist > _SLIGHT_TWIST * demand.value:
            effect = working.record(sheet, face.axis)
        else:
            _note_width(sheet, demand)
            title = "Moment under factored load"
            effect = sheet.given("m", demand.value - demand.added, MOMENT, title, demand.clause)
        if demand.added:
            effect += sheet.given("Δm", demand.added, MOMENT, "Moment shed by edge columns")
        M = sheet.step(code.notation.moment, code.design_effect(effect), MOMENT, "Design moment")
        resistance, least, clause = None, None, demand.clause or code.clauses.bending
        if bars_of(face).area:
            resistance = self._copied(sheet, self.code.bending, face)
            sheet.at_most(
                "bending",
                M,
                resistance,
                MOMENT,
                "Design moment",
                clause,
                mandatory=demand.mandatory,
            )
            sheet.entries[-1:] = _placed(sheet.entries[-1:], where)
        needed = code.steel_needed(face, M)
        if demand.role and resistance:
            least = self._copied(sheet, self.code.check_main_bars, face, demand.role)
        elif demand.role:
            least = code.least_steel(face, demand.role)
        elif demand.main:
            least = self._copied(sheet, self.code.check_distribution_bars, face, demand.main)
        return SectionCheck(
            "bending",
            face,
            demand.place,
            demand.at,
            demand.combination,
            clause,
            sheet.quantity(M, MOMENT).value,
            sheet.quantity(resistance, MOMENT).value if resistance else None,
            sheet.quantity(needed, STEEL).value if needed else None,
            sheet.quantity(least, STEEL).value if least else 0.0,
        )

    def _shear(self, sheet: Sheet, demand: Demand) -> SectionCheck:
        code, face = self.code(sheet, self.values), demand.face
        where = Phrase("along {axis}, {place}", axis="xy"[face.axis], place=demand.place)
        sheet.heading("One-way shear: {where}, {load}", where=where, load=demand.combination)
        _note_width(sheet, demand)
        effect = sheet.given("v", demand.value, SHEAR, "Shear under factored load")
        V = sheet.step(code.notation.shear, code.design_effect(effect), SHEAR, "Design shear")
        resistance = self._copied(sheet, self.code.shear, face)
        sheet.at_most("shear", V, resistance, SHEAR, "Design shear", code.clauses.shear)
        sheet.entries[-1:] = _placed(sheet.entries[-1:], where)
        return SectionCheck(
            "shear",
            face,
            demand.place,
            demand.at,
            demand.combination,
            code.clauses.shear,
            sheet.quantity(V, SHEAR).value,
            sheet.quantity(resistance, SHEAR).value,
        )

    def _worked(
        self, method: Callable[..., Term], face: Face, *more: object
    ) -> tuple[Term, list[Entry]]:
        key = method, face, *more
        if key not in self._known:
            code = self.code(self.sheet(), self.values)
            found = method(code, face, *more)
            self._known[key] = found, _placed(dict.fromkeys(code.sheet.entries), face.name)
        return self._known[key]

    def _copied(self, sheet: Sheet, method: Callable[..., Term], face: Face, *more: object) -> Term:
        found, entries = self._worked(method, face, *more)
        sheet.entries += [e for e in entries if not (isinstance(e, Note) and e in sheet.entries)]
        return found


def _note_width(sheet: Sheet, demand: Demand) -> None:
    if demand.width:
        sheet.given("b", demand.width, Dimension.LENGTH, "Width over which it is averaged")


def _placed(entries: Iterable[Entry], where: Detail) -> list[Entry]:
    """A broken rule is read apart from its heading, so its title must say where."""
    title = Phrase("{title} ({where})", where=where)
    return [
        e._replace(title=title.filled(title=e.title)) if isinstance(e, Rule) else e for e in entries
    ]


def _lacking(checks: Sequence[SectionCheck]) -> Phrase | None:
    """The most that each face without bars needs."""
    wants: dict[Phrase, float] = {}
    for check in checks:
        if check.resistance is None and check.demand:
            wanted = float("inf") if check.wanted is None else check.wanted
            wants[check.face.name] = max(wanted, wants.get(check.face.name, 0.0))
    if not wants:
        return None
    if float("inf") in wants.values():
        return Phrase("bars are missing, and no amount of them would do: the slab is too thin")
    each = Phrase("{area} for {face}")
    areas = (
        each.filled(area=Quantity(area, Dimension.STEEL_PER_WIDTH), face=name)
        for name, area in wants.items()
    )
    return Phrase("bars are missing. Strength needs {areas}", areas=joined(areas))
