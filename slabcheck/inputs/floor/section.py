"""A floor's slab away from its columns, and the zones in which it differs."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import shapely

from slabcheck.geometry.shapes import Polygon
from slabcheck.inputs.errors import reason_of
from slabcheck.inputs.floor.schema import FloorEntry, ZoneEntry
from slabcheck.inputs.floor.site import Site
from slabcheck.inputs.notation import WrittenBars, read_steel_grade, steel_of, steel_ratio_fault
from slabcheck.inputs.punch.connections import build_connection
from slabcheck.inputs.punch.schema import ConnectionEntry, ShearReinforcementEntry
from slabcheck.inputs.reader import Item
from slabcheck.model.connection import Connection, ShearReinforcement
from slabcheck.model.floor import SLIVER, Zone
from slabcheck.model.loads import Actions, LoadCases, LoadKind
from slabcheck.model.slab import BarLayer, Layer, Mat, Section
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import NoteKind, Sheet

_CONNECTION_KEYS = FloorEntry.model_fields.keys() & ConnectionEntry.model_fields.keys()
_CONNECTION_KEYS -= {"dead", "live", "self_weight", "openings", "bottom"}
_NO_COLUMN: dict[str, object] = {"column": (300.0, 300.0)}
_NO_COLUMN |= dict.fromkeys(
    (
        "column_diameter",
        "column_outline",
        "angle",
        "capital",
        "drop_panel",
        "shear_reinforcement",
        "integrity",
    )
)
_ZONE_KEYS = {"h", "d", "top", "middle_top", "bottom"}
_UNTIL_ANALYSED = (LoadCases.of(LoadKind(), {"": Actions(V=1e12)}),)


class ZoneKeys(NamedTuple):
    zone: Zone
    entry: FloorEntry
    """The floor's keys, as they stand in the zone."""


def read_connection(item: Item[FloorEntry], options: Mapping[str, object]) -> Connection | None:
    """Of a column with these keys, without its place and its loads."""
    entry = item.entry
    keys = {key: getattr(entry, key) for key in _CONNECTION_KEYS & entry.model_fields_set}
    as_connection = ConnectionEntry.model_construct(id="A1", **keys)
    faulty = item.faulty & _CONNECTION_KEYS
    connection = build_connection(
        Item(item.reader, item.name, as_connection, faulty), _UNTIL_ANALYSED, options, Sheet()
    )
    if connection is None:
        return None
    if min(connection.depths) <= connection.h / 2:
        item.problem("d", "puts the top bars below mid-depth. Check d and h")
        return None
    # The analysis uses the modulus, though no punching check does.
    notes = tuple(note for note in connection.notes if note.kind is not NoteKind.UNUSED)
    return replace(connection, loads=(), notes=notes)


def blank_connection(item: Item[FloorEntry], options: Mapping[str, object]) -> Connection | None:
    """The slab's own keys, read as a connection's are. Its column stands for none."""
    return read_connection(replace(item, entry=item.entry.model_copy(update=_NO_COLUMN)), options)


def read_shear_steel(
    item: Item[FloorEntry], name: Phrase, steel: ShearReinforcementEntry
) -> ShearReinforcement | None:
    """Of what is no column."""
    entry = item.entry.model_copy(update=_NO_COLUMN | {"shear_reinforcement": steel})
    connection = read_connection(Item(item.reader, name, entry, set()), {})
    return connection.shear_reinforcement if connection else None


def read_section(item: Item[FloorEntry], notes: Sheet, blank: Connection) -> Section:
    entry = item.entry
    if entry.top and not blank.steel:
        item.missing("steel", 'Give its grade, such as "HRB400"')
    if entry.middle_top and not entry.top:
        item.missing("top", "Give the bars over the columns, beside middle_top")
    if entry.top and entry.bottom:
        notes.assume("The bottom bars lie as far from the soffit as the top bars do from the top.")
        if not entry.middle_top:
            notes.rely_on("The middle strips have the top bars of the columns: see middle_top.")
    return Section(
        (Layer(blank.h, blank.concrete),),
        # Without bars there is no deflection check, and the grade is never read.
        blank.steel or read_steel_grade("HRB400"),
        _mat(item, "bottom", entry.bottom, blank),
        _mat(item, "middle_top", entry.middle_top or entry.top, blank),
        entry.top_in_span,
        entry.poisson,
    )


def _mat(
    item: Item[FloorEntry],
    key: str,
    written: tuple[WrittenBars, WrittenBars] | None,
    blank: Connection,
) -> Mat:
    if written is None:
        return None, None
    try:
        steel_of(written, blank.steel)
    except ValueError as error:
        item.problem(key, reason_of(error))
    layers = []
    for bars, d in zip(written, blank.depths, strict=True):
        layers.append(BarLayer(bars.at_depth(d), blank.h - d))
        if fault := steel_ratio_fault(layers[-1].bars.area / d):
            item.problem(key, fault)
    return layers[0], layers[1]


def read_zones(site: Site) -> list[ZoneKeys]:
    """Where two overlap, a further zone has the keys of both."""
    item = site.item
    zones: list[ZoneKeys] = []
    for number, change in enumerate(item.entry.zones or (), 1):
        key = f"zones[{number}]"
        if not change.model_fields_set & _ZONE_KEYS:
            item.problem(key, "changes nothing. Give h, d, top, middle_top or bottom")
        if not (change.outline or change.between or change.x or change.y):
            item.problem(key, "has no place. Give an outline, or x and y")
        area, name = site.area(key, change), change.name or key
        pieces, shape = [(area, item.entry)], area.shape()
        for zone, entry in zones:
            for common in shapely.get_parts(zone.area.shape() & shape):
                if common.area > SLIVER * common.length:
                    pieces.append((Polygon.through(common.exterior.coords), entry))
        for piece, entry in pieces:
            own = Item(
                item.reader, Phrase('zone "{name}"', name=name), _changed(entry, change), set()
            )
            if blank := blank_connection(own, {}):
                zone = Zone(name, piece, read_section(own, Sheet(), blank), blank)
                # Those that it hides wholly go, or nested zones would double at each step.
                zones = [z for z in zones if not piece.shape().covers(z.zone.area.shape())]
                zones.append(ZoneKeys(zone, own.entry))
    return zones


def _changed(entry: FloorEntry, change: ZoneEntry) -> FloorEntry:
    """Without a d of its own, a zone keeps the cover. Its `top` serves its middle strips too."""
    keys = {key: getattr(change, key) for key in change.model_fields_set & _ZONE_KEYS}
    if change.h and entry.h and entry.d:
        keys.setdefault("d", tuple(d + change.h - entry.h for d in entry.d))
    if change.top:
        keys.setdefault("middle_top", change.top)
    return entry.model_copy(update=keys)
