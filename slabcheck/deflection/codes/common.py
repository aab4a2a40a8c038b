"""What every code's check is made of."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from slabcheck.deflection.cracking import Demand
from slabcheck.deflection.datum import sag_of
from slabcheck.deflection.faces import BarTerms, Face, Transformed, geometry
from slabcheck.deflection.service import Bay, ServiceModel
from slabcheck.model.deflection_results import DEFLECTION_RULES, Surface
from slabcheck.model.slab import Section
from slabcheck.model.status import CannotCheckError
from slabcheck.plate import Solution
from slabcheck.sheet.sheet import OWN_METHOD, Rule, Sheet
from slabcheck.sheet.term import Term, greatest, least
from slabcheck.sheet.units import Dimension, Quantity, UnitSystem
from slabcheck.strength.concrete import Properties, layer_tags

LENGTH = Dimension.LENGTH

_NO_MOMENT = 1e-3  # N·mm/mm
_BENT = 0.3  # of the greatest moment: the faces whose bars stiffen a bay
_USUAL_PRECAMBER = 250  # the span over the most that EN 1992-1-1 7.4.1(4) advises


class LongTerm(NamedTuple):
    """A bay's whole deflection, before precamber."""

    total: Term
    surface: Surface
    demands: Sequence[Demand]
    crack_widths: Mapping[Face, Term]

    def shortfalls(self, rules: Sequence[Rule]) -> dict[Face, float]:
        """A guess, for sizing bars, at how many times its steel each face needs."""
        found: dict[Face, float] = {}
        for rule in (rule for rule in rules if rule.fails):
            limit = rule.limit.value
            if rule.name == "crack_width":
                excess = {face: w.value / limit for face, w in self.crack_widths.items()}
            elif rule.name in (*DEFLECTION_RULES, "steel_stress", "plank_steel_stress"):
                bent = (d.face for d in self.demands if d.moment >= _BENT * self.demands[0].moment)
                excess = dict.fromkeys(bent, rule.actual.value / limit)
            else:
                continue
            found |= {f: max(x**0.6, found.get(f, 1.0)) for f, x in excess.items() if x > 1}
        return found


class Analysis(Protocol):
    """A model, solved for one code."""

    units: UnitSystem

    def check(self, sheet: Sheet, bay: Bay) -> LongTerm:
        """Write one bay's working and rules on the sheet."""


class DeflectionCode(NamedTuple):
    id: str
    name: str
    label: str
    """Short enough to head a column."""
    options: type[Any]
    analyse: Callable[[ServiceModel, Any], Analysis]


class Materials(NamedTuple):
    E_s: Term
    layers: list[Properties]


def compression_steel(sheet: Sheet, face: Face, materials: Materials) -> BarTerms | None:
    """The bars that restrain creep. Those that run through a head may lie in the tension zone."""
    quiet = Sheet(units=sheet.units)
    shape = geometry(quiet, face)
    if shape.compression and face.section.head and not face.sagging:
        section = Transformed(quiet, shape, [p.E for p in materials.layers], materials.E_s)
        if shape.compression.depth.value >= section.cracked("cr").x.value:
            sheet.assume(
                "Over a head the bottom bars lie in the tension zone, and lessen no creep."
            )
            return None
    return shape.compression


def require_propped(model: ServiceModel) -> None:
    if model.planks:
        raise CannotCheckError("an unpropped composite slab is checked to GB 50010 only")


def open_section(sheet: Sheet, section: Section) -> Term:
    """Begin the working for a section, and give the modulus of its steel."""
    sheet.heading("Materials, {h} thick", h=Quantity(section.h, LENGTH))
    if section.truss_factor != 1:
        sheet.unused("The truss factor stiffens the elastic result only: no code provides for it.")
    for layer, tag in zip(section.layers, layer_tags(section), strict=True):
        if tag:
            sheet.given(f"h_{tag}", layer.thickness, LENGTH, "Thickness of a layer")
    return sheet.given("E_s", section.steel.modulus, Dimension.STRESS, "Modulus of the steel")


def by_section(demands: list[Demand]) -> dict[Section, list[Demand]]:
    """In the order of the working: x before y, and sagging before hogging."""
    groups: dict[Section, list[Demand]] = {}
    for demand in sorted(demands, key=lambda d: (d.face.axis, not d.face.sagging)):
        groups.setdefault(demand.face.section, []).append(demand)
    return groups


def main_demand(demands: list[Demand], bay: Bay) -> Demand:
    """The greatest moment in the span. In a cantilever it is the greatest of either sign.

    It must find steel, and so must any moment of half the greatest or more.
    """
    if demands[0].moment < _NO_MOMENT:
        raise CannotCheckError("no lasting load bends the slab")
    main = next((d for d in demands if d.face.sagging or bay.cantilever), demands[0])
    for demand in (main, *(d for d in demands if d.moment >= demands[0].moment / 2)):
        if demand.face.tension is None:
            raise CannotCheckError("no bars are given for {face}", face=demand.face.name)
    return main


def open_face(sheet: Sheet, demand: Demand) -> None:
    """Begin the working for a face."""
    sheet.heading("Stiffness: {face}", face=demand.face.name)
    if demand.face.tension is None:
        _require_uncracked(demand)
        sheet.warn("No bars are given for {face}: it is taken as uncracked.", face=demand.face.name)


def _require_uncracked(demand: Demand) -> None:
    if demand.cracked:
        raise CannotCheckError(
            "the slab cracks in {face}, and has no bars there", face=demand.face.name
        )


def limit_steel_stress(
    sheet: Sheet, demands: list[Demand], stress_of: Callable[[Sheet, Face, Term], Term]
) -> None:
    """Every code's stiffness presumes that no load has yielded the steel or broken a bare face.

    So `demands` are those of the full service load. `stress_of` takes a moment.
    """

    def stress(on: Sheet, demand: Demand) -> Term:
        title = "Greatest moment, dead and live load"
        moment = on.given("M_k", demand.moment, Dimension.MOMENT_PER_WIDTH, title)
        return stress_of(on, demand.face, moment)

    def share_of_yield(demand: Demand) -> float:
        found = stress(Sheet(units=sheet.units), demand)
        return float(found.value) / demand.face.section.steel.strength

    for demand in demands:
        if demand.face.tension is None:
            _require_uncracked(demand)
    reinforced = [demand for demand in demands if demand.face.tension]
    if not reinforced:
        raise CannotCheckError("no bars are given for {face}", face=demands[0].face.name)
    worst = max(reinforced, key=share_of_yield)
    sheet.heading("Steel stress under the full service load: {face}", face=worst.face.name)
    greatest_stress = stress(sheet, worst)
    f_y = sheet.given("f_yk", worst.face.section.steel.strength, Dimension.STRESS, "Yield strength")
    title = "Steel stress in service"
    sheet.at_most("steel_stress", greatest_stress, f_y, Dimension.STRESS, title, OWN_METHOD)


def bar_diameter(sheet: Sheet, face: Face, symbol: str) -> Term:
    bars = face.tension
    assert bars
    diameter = bars.bars.diameter
    if diameter is None:
        # A cover of at least one diameter bounds the bar.
        diameter = 2 * bars.centre / 3
        sheet.assume(
            "Steel given by area is taken as {d} bars for crack width,"
            " the largest that its cover allows.",
            d=Quantity(diameter, LENGTH),
        )
    return sheet.given(symbol, diameter, LENGTH, "Bar diameter")


def limit_crack_width(
    sheet: Sheet, widths: Mapping[Face, Term], limit: float, clause: str, *, assumed: bool
) -> None:
    sheet.heading("Crack width")
    if assumed:
        sheet.rely_on(
            "The slab is indoors and dry, where cracks may be {limit} wide. If not, set exposure.",
            limit=Quantity(limit, LENGTH),
        )
    widest = max((width.value for width in widths.values()), default=0.0)
    sheet.at_most("crack_width", widest, limit, LENGTH, "Crack width", clause)


def given_peak(
    sheet: Sheet, bay: Bay, solution: Solution, symbol: str, title: str, clause: str = ""
) -> Term:
    """Bring in the plate's largest deflection within a bay."""
    peak = solution.peak(sag_of(solution, bay), bay.area)
    return sheet.given(symbol, peak.value, LENGTH, title, clause)


def span_of(sheet: Sheet, bay: Bay, symbol: str = "l") -> Term:
    if bay.cantilever:
        return sheet.given(symbol, bay.span, LENGTH, "Projection of the cantilever")
    return sheet.given(symbol, bay.span, LENGTH, "Span")


def net_of_precamber(
    sheet: Sheet,
    bay: Bay,
    deflection: Term,
    dead_sag: Callable[[], Term],
    most: Term | None = None,
) -> Term:
    """Precamber offsets only what is sure to come: the long-term sag under dead load.

    `most` is the greatest precamber for which a code gives credit.
    """
    if not bay.criteria.precamber:
        return deflection
    precamber = sheet.given("w_c", bay.criteria.precamber, LENGTH, "Precamber")
    sag = dead_sag()
    bounds = [sag] if most is None else [sag, most]
    counted = sheet.step(
        "w_c,eff", least(precamber, *bounds), LENGTH, "Precamber that is counted", OWN_METHOD
    )
    details = {"most": sheet.quantity(counted, LENGTH)}
    if counted.value == sag.value < precamber.value:
        sheet.warn(
            "The precamber exceeds the long-term sag under dead load: only {most} is counted.",
            **details,
        )
    elif counted.value < precamber.value:
        sheet.warn("The precamber exceeds the code's limit: only {most} is counted.", **details)
    usual = (2 if bay.cantilever else 1) * bay.span / _USUAL_PRECAMBER
    if most is None and bay.criteria.precamber > usual:
        sheet.warn(
            "The precamber is more than span/250, {usual}. The slab still moves by its whole"
            " deflection, and stands high until it has crept.",
            usual=Quantity(usual, LENGTH),
        )
    return sheet.step(
        "w_net", greatest(deflection - counted, 0), LENGTH, "Deflection less precamber"
    )


def has_own_limit(bay: Bay) -> bool:
    return bay.criteria.limit is not None or bay.criteria.span_ratio is not None


def apply_own_limit(sheet: Sheet, bay: Bay, net: Term, span: Term) -> None:
    """The engineer's limit holds beside the code's, and never in place of it."""
    title = "The engineer's own limit"
    if bay.criteria.span_ratio is not None:
        limit = sheet.step("w_own", span / bay.criteria.span_ratio, LENGTH, title)
    elif bay.criteria.limit is not None:
        limit = sheet.given("w_own", bay.criteria.limit, LENGTH, title)
    else:
        return
    sheet.at_most(
        "own_limit", net, limit, LENGTH, "Long-term deflection", "the engineer's own limit"
    )
