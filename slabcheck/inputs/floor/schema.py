"""The keys of a floor file. What must hold between keys is checked where they are built."""

import dataclasses
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator

from slabcheck.inputs import fields as f
from slabcheck.inputs.deflect import schema as deflect
from slabcheck.inputs.fields import Entry, OrFalse, pair_of, reading, spelled
from slabcheck.inputs.header import Header, options_table
from slabcheck.inputs.punch import schema as punch
from slabcheck.inputs.quantities import Measure
from slabcheck.sheet.units import Dimension, UnitSystem

LENGTH, NONE = Dimension.LENGTH, Dimension.NONE

MOST_SPANS = 40


def _both_kinds(code_id: str) -> type[Any]:
    """A code's options for punching and for deflection, which share one table here."""
    tables = deflect.OPTION_CLASSES, punch.OPTION_CLASSES
    bases = tuple(classes[code_id] for classes in tables if code_id in classes)
    return dataclasses.make_dataclass("Options", [], bases=bases, frozen=True)


OPTION_CLASSES = {code_id: _both_kinds(code_id) for code_id in punch.OPTION_CLASSES}
if TYPE_CHECKING:
    DeflectionCode = str
    Options = Entry
else:
    DeflectionCode = Annotated[Literal[*deflect.OPTION_CLASSES], f.one_of(*deflect.OPTION_CLASSES)]
    Options = options_table("FloorOptions", OPTION_CLASSES)

_NO_LATERAL_LOAD = "there is no lateral analysis. Take such forces from your own model to punch"
_OFF_THE_GRID = "the grid is rectangular, and every column stands on one of its points"
CANNOT_MODEL = {
    name: reason
    for names, reason in {
        "wind seismic earthquake seismic_grade lateral": _NO_LATERAL_LOAD,
        "beam beams edge_beam edge_beams edges": "the slab rests on columns and edge walls only",
        "core cores interior_walls shear_walls": "walls run under whole outer grid lines only",
        "prestress tendons": "the slab is reinforced, and not prestressed",
        "layers ribs waffle voids": "the slab is solid, and cast in one piece",
        "offset rotation angle skew radius outline": _OFF_THE_GRID,
        "slope ramp steps": "the slab is level",
        "settlement temperature": "supports do not move, and loads are by gravity only",
    }.items()
    for name in names.split()
}
"""Keys that an engineer might look for, and why there is no such key."""

_SPAN = Measure(LENGTH, 500, 25_000)


def _as_list(raw: object) -> list[object]:
    return raw if isinstance(raw, list) else [raw]


def _read_spans(raw: object, units: UnitSystem) -> tuple[float, ...]:
    spans = _as_list(raw)
    if not 1 <= len(spans) <= MOST_SPANS:
        raise ValueError(f"must list 1 to {MOST_SPANS} spans, as [8100, 8100]")
    return tuple(_SPAN(span, units) for span in spans)


def _for_every_side(raw: object) -> object:
    return raw if isinstance(raw, dict) else {"all": raw}


Spans = Annotated[tuple[float, ...], reading(_read_spans, f.Number | list[f.Number])]
Names = Annotated[list[f.Text], BeforeValidator(_as_list, json_schema_input_type=str | list[str])]
Height = Annotated[float, reading(Measure(LENGTH, 500, 30_000))]
Overhang = Annotated[float, reading(Measure(LENGTH, 10, 10_000, zero=True))]
WallKind = Annotated[Literal["simple", "fixed"], spelled(deflect.EDGE_SYNONYMS)]


class OverhangEntry(Entry):
    all: Overhang | None = None
    west: Overhang | None = None
    east: Overhang | None = None
    south: Overhang | None = None
    north: Overhang | None = None


Overhangs = Annotated[
    OverhangEntry, BeforeValidator(_for_every_side, json_schema_input_type=OverhangEntry | f.Number)
]


class WallsEntry(Entry):
    west: WallKind | None = None
    east: WallKind | None = None
    south: WallKind | None = None
    north: WallKind | None = None


class OpeningEntry(Entry):
    x: f.Coordinates
    y: f.Coordinates


class PlacedEntry(Entry):
    name: f.Text | None = None
    between: list[f.Text] | None = None
    x: f.Coordinates | None = None
    y: f.Coordinates | None = None
    quasi_permanent: deflect.Share | None = None


class PatchEntry(PlacedEntry):
    dead: f.AreaLoad | None = None
    live: f.AreaLoad | None = None


class VehicleEntry(PlacedEntry):
    weight: Annotated[float, reading(Measure(Dimension.FORCE, 1e3, 5e6))]
    size: Annotated[tuple[float, float], pair_of(Measure(LENGTH, 200, 30_000))]


class LineLoadEntry(Entry):
    start: f.Coordinates
    end: f.Coordinates
    dead: deflect.LineLoad | None = None
    live: deflect.LineLoad | None = None


class ColumnKeys(Entry):
    """What may differ from column to column."""

    column: f.Sizes | None = None
    column_diameter: f.Size | None = None
    d: f.Depths | None = None
    steel: f.SteelField | None = None
    top: f.BarsPair | None = None
    capital: Annotated[punch.HeadEntry | None, OrFalse] = None
    drop_panel: Annotated[punch.HeadEntry | None, OrFalse] = None
    shear_reinforcement: Annotated[punch.ShearReinforcementEntry | None, OrFalse] = None
    storey_height: Height | None = None
    storey_height_above: Annotated[Height | None, OrFalse] = None
    column_concrete: f.ConcreteField | None = None
    column_stiffness: Annotated[float, reading(Measure(NONE, 0, 10, zero=True))] | None = None


class ColumnsEntry(ColumnKeys):
    at: Names


class FloorEntry(ColumnKeys):
    x_spans: Spans | None = None
    y_spans: Spans | None = None
    overhang: Overhangs | None = None
    h: f.Depth | None = None
    cover: f.Cover | None = None
    concrete: f.ConcreteField | None = None
    aggregate: f.Aggregate | None = None
    poisson: f.Poisson = 0.2
    bottom: f.BarsPair | None = None
    middle_top: f.BarsPair | None = None
    top_in_span: bool = False
    columns: list[ColumnsEntry] | None = None
    omit: Names | None = None
    walls: WallsEntry | None = None
    openings: list[OpeningEntry] | None = None
    dead: f.AreaLoad | None = None
    live: f.AreaLoad | None = None
    quasi_permanent: deflect.Share | None = None
    self_weight: bool = True
    patterned: bool = True
    edge_load: deflect.LineLoad | None = None
    patches: list[PatchEntry] | None = None
    line_loads: list[LineLoadEntry] | None = None
    vehicles: list[VehicleEntry] | None = None
    precamber: deflect.Precamber | None = None
    limit: deflect.Limit | None = None
    sensitive_finishes: bool | None = None


class FloorFile(Header):
    deflection_code: DeflectionCode | None = None
    options: Options | None = None
    floor: FloorEntry | None = None
