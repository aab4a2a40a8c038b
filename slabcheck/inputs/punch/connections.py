"""Builds a connection from its table, checking what must hold between the keys."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from slabcheck.geometry.shapes import Footprint, Pair
from slabcheck.inputs.errors import reason_of
from slabcheck.inputs.fields import NO_STRENGTH
from slabcheck.inputs.keys import as_read
from slabcheck.inputs.notation import note_assumed_density, steel_of, steel_ratio_fault
from slabcheck.inputs.punch import shape, slips
from slabcheck.inputs.punch.doubtful_loads import note_doubtful_loads, note_doubtful_signs
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.inputs.reader import Item
from slabcheck.model.angle_fit import PLANE, QUADRATIC, AngleFit
from slabcheck.model.connection import (
    Connection,
    Integrity,
    Layout,
    Prestress,
    ShearReinforcement,
    ShearSteel,
    SideForces,
    SupportName,
)
from slabcheck.model.loads import LoadCases
from slabcheck.model.materials import Bars, Concrete, Steel
from slabcheck.punching.geometry.voids import large_openings
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity

LENGTH = Dimension.LENGTH


def build_connection(
    item: Item[ConnectionEntry],
    loads: tuple[LoadCases, ...],
    options: Mapping[str, object],
    notes: Sheet,
) -> Connection | None:
    """None where the table is faulty; every fault has then been reported to the item."""
    entry = item.entry
    plan = shape.read_plan(item)
    column, capital, drop_panel = plan["column"], plan["capital"], plan["drop_panel"]
    supports = {SupportName.COLUMN: column}
    for name, head in ((SupportName.CAPITAL, capital), (SupportName.DROP_PANEL, drop_panel)):
        if head:
            supports[name] = head.footprint
    if column:
        slips.check_plan(item, column, [*supports.values()][-1] or column)
    _check_earthquake(item, loads)

    depths, concrete, steel = _depths(item, notes), _concrete(item, notes), _steel(item, notes)
    top, bottom = _bars(item, "top", depths), _bars(item, "bottom", depths)
    reinforcement = _shear_reinforcement(item, notes, supports, steel)
    sides, prestress = _sides(item, notes, supports), _prestress(item)
    angle_fit = _angle_fit(item)
    if item.faulty or not (entry.id and column and entry.h and depths and concrete):
        return None
    note_doubtful_loads(entry, notes, loads, column, depths[0])
    if _tension_face(entry) != "bottom":
        note_doubtful_signs(notes, loads, plan["free_edges"], column)
    built: dict[str, Any] = {
        "depths": depths,
        "steel": steel,
        "top": top,
        "bottom": bottom,
        "shear_reinforcement": reinforcement,
        "prestress": prestress,
        "integrity": entry.integrity and Integrity(**dict(entry.integrity)),
        "sides": sides,
        "angle_fit": angle_fit,
    }
    keys = as_read(entry) | built | plan
    connection = Connection(id=entry.id, loads=loads, options=options, notes=notes.notes, **keys)
    if large_openings(connection):
        notes.assume("The rim of a long opening counts as a free edge.")
        return replace(connection, notes=notes.notes)
    return connection


def _tension_face(entry: ConnectionEntry) -> str:
    return "bottom" if entry.from_above or entry.footing or entry.raft else "top"


def _depths(item: Item[ConnectionEntry], notes: Sheet) -> Pair | None:
    h, depths = item.entry.h, item.entry.d
    if h is None:
        item.missing("h", "Give the slab's thickness")
    if depths is None and "d" not in item.faulty:
        return _depths_from_cover(item, notes)
    if h and depths:
        slips.check_depth(item, notes, h, max(depths))
    return depths


def _depths_from_cover(item: Item[ConnectionEntry], notes: Sheet) -> Pair | None:
    entry, face = item.entry, _tension_face(item.entry)
    sizes = sorted(
        b.bars.diameter for b in getattr(entry, face) or () if b.bars and b.bars.diameter
    )
    if entry.cover is None or len(sizes) < 2:
        item.missing(
            "d",
            Phrase('Give it, or give cover and {face} as bars, like "16@150"', face=face),
            "cover",
            face,
        )
        return None
    if entry.h is None:
        return None
    # Which layer is uppermost is not known; the thicker one there gives the smaller mean.
    d = entry.h - entry.cover - (sizes[0] + 3 * sizes[1]) / 4
    if d < entry.h / 4:
        item.problem("cover", "and the bars leave almost no depth. Check cover and h")
        return None
    notes.assume(
        "From the cover and the bars, the mean effective depth is {d}.", d=Quantity(d, LENGTH)
    )
    return d, d


def _concrete(item: Item[ConnectionEntry], notes: Sheet) -> Concrete | None:
    concrete = item.entry.concrete
    if concrete is None:
        item.missing("concrete", 'Give a grade such as "C30", or {{ fc = 30 }}')
    elif not concrete.has_strength:
        item.problem("concrete", NO_STRENGTH)
    else:
        note_assumed_density(notes, concrete)
    if concrete and concrete.modulus:
        notes.unused("No punching check uses the concrete's modulus E.")
    return concrete


def _steel(item: Item[ConnectionEntry], notes: Sheet) -> Steel | None:
    try:
        steel = steel_of(item.entry.top or (), item.entry.steel)
    except ValueError as error:
        item.problem("top", reason_of(error))
        return None
    if steel and not item.entry.steel:
        notes.assume("The bars' letter stands for {steel}.", steel=steel.name)
    return steel


def _bars(item: Item[ConnectionEntry], face: str, depths: Pair | None) -> tuple[Bars, Bars] | None:
    written = getattr(item.entry, face)
    if written is None or depths is None:
        return None
    both = written[0].at_depth(depths[0]), written[1].at_depth(depths[1])
    for bars, d in zip(both, depths, strict=True):
        if fault := steel_ratio_fault(bars.area / d):
            item.problem(face, fault)
    return both


def _check_earthquake(item: Item[ConnectionEntry], loads: tuple[LoadCases, ...]) -> None:
    seismic = any(cases.kind.seismic for cases in loads)
    if item.entry.seismic_grade and loads and not seismic:
        item.problem("seismic_grade", "has no load to act on. Mark those loads seismic = true")


def _support_named(
    item: Item[ConnectionEntry],
    key: str,
    name: SupportName | None,
    supports: Mapping[SupportName, object],
) -> SupportName:
    if name and name not in supports and name not in item.faulty:
        item.problem(
            key,
            "names a {name} that the connection does not have. Add it, or correct this",
            name=name,
        )
    return name or [*supports][-1]


def _is_polygon(footprint: Footprint) -> bool:
    return bool(footprint.corners and footprint.turned(-footprint.polygon.direction()).corners)


def _shear_reinforcement(
    item: Item[ConnectionEntry],
    notes: Sheet,
    supports: Mapping[SupportName, Footprint | None],
    slab_steel: Steel | None,
) -> ShearReinforcement | None:
    entry, key = item.entry.shear_reinforcement, "shear_reinforcement"
    if entry is None:
        return None
    around = _support_named(item, f"{key}.around", entry.around, supports)
    if entry.around is None and len(supports) > 1:
        notes.rely_on("The shear reinforcement lies round the outermost head.")
    footprint, bent = supports.get(around), entry.type is ShearSteel.BENT_BARS
    is_round = footprint is not None and footprint.round
    is_rectangle = footprint is None or not (is_round or _is_polygon(footprint))
    in_arms = entry.type is ShearSteel.STIRRUPS and is_rectangle
    layout = entry.layout or (Layout.CROSS if in_arms else Layout.RADIAL)
    if layout is Layout.CROSS and is_round:
        item.problem(f"{key}.layout", 'cannot be a cross at a round support. Use "radial"')
    if entry.spacing is None and not (bent and entry.rows == 1):
        item.problem(f"{key}.spacing", "is missing. Give the distance between rows")
    if entry.angle is None and bent:
        item.problem(f"{key}.angle", "is missing. Give the bars' angle to the slab, in degrees")
    if entry.angle not in (None, 90) and not bent:
        item.problem(f"{key}.angle", "is for bent bars only. Studs and stirrups stand upright")
    steel = entry.steel or slab_steel
    if steel is None:
        item.missing(f"{key}.steel", 'Give its grade, such as "HRB400"', "steel", "top")
        return None
    sizes = entry.diameter, entry.per_row, entry.rows, entry.first, entry.spacing or entry.first
    stated = entry.steel is not None, entry.clear_of_openings
    angle = entry.angle or 90.0
    return ShearReinforcement(entry.type, *sizes, steel, around, layout, angle, *stated)


def _sides(
    item: Item[ConnectionEntry], notes: Sheet, supports: Mapping[SupportName, object]
) -> tuple[SideForces, ...]:
    entries = item.entry.sides or ()
    sides = tuple(
        SideForces(side.M, side.V, side.h0, _support_named(item, "sides", side.at, supports))
        for side in entries
    )
    if len(supports) > 1 and any(side.at is None for side in entries):
        notes.assume("The side forces act round the outermost head.")
    for support in {side.at for side in sides}:
        group = [side for side in sides if side.at is support]
        depths_given = {side.depth is not None for side in group}
        if len(depths_given) > 1:
            item.problem("sides", "have h0 on some sides only. Give it on all, or on none")
        elif sum(side.V * (side.depth or 1) for side in group) <= 0 or sum(s.M for s in group) < 0:
            item.problem("sides", "add up to less than zero. Hogging M and downward V are positive")
    return sides


def _prestress(item: Item[ConnectionEntry]) -> Prestress | None:
    entry, h = item.entry.prestress, item.entry.h
    if entry is None:
        return None
    if h and entry.eccentricity >= h / 2:
        item.problem("prestress.eccentricity", "lies outside the slab. Measure it from mid-depth")
    return Prestress(entry.stress, entry.eccentricity, entry.uplift) if any(entry.stress) else None


def _angle_fit(item: Item[ConnectionEntry]) -> AngleFit | None:
    entry = item.entry.angle_fit
    if entry is None:
        return None
    if len(entry.coefficients) not in (PLANE, QUADRATIC):
        item.problem(
            "angle_fit.coefficients", "must be 3 or 6 numbers. Copy them from slabcheck fit-angle"
        )
    for key in ("reinforcement_index", "span_ratio"):
        least, greatest = getattr(entry, key)
        if least > greatest:
            item.problem(f"angle_fit.{key}", "is the wrong way round. Write [least, greatest]")
    return AngleFit(tuple(entry.coefficients), entry.reinforcement_index, entry.span_ratio)
