"""The keys of a floor file. What must hold between keys is checked where they are built."""

import dataclasses
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator

from slabcheck.inputs import fields as f
from slabcheck.inputs.deflect import schema as deflect
from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.fields import Entry, OrFalse, pair_of, reading, spelled
from slabcheck.inputs.header import Header, options_table
from slabcheck.inputs.outlines import Angle, Outline
from slabcheck.inputs.punch import schema as punch
from slabcheck.inputs.quantities import Measure, plain
from slabcheck.model.garage_loads import NamedLoad
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, UnitSystem

LENGTH, NONE = Dimension.LENGTH, Dimension.NONE

MOST_SPANS = 40
MOST_POINTS = 2000
"""Of an outline or a line."""
MOST_ITEMS = {"columns": 2000, "openings": 500, "wall_lines": 500, "beams": 1000, "zones": 100}
MOST_ITEMS |= {"patches": 500, "line_loads": 1000, "point_loads": 500, "vehicles": 5}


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

_NO_LATERAL_LOAD = Phrase(
    "there is no lateral analysis. Take such forces from your own model to punch"
)
CANNOT_MODEL = {
    name: reason
    for names, reason in {
        "wind seismic earthquake seismic_grade lateral": _NO_LATERAL_LOAD,
        "prestress tendons": Phrase("the slab is reinforced, and not prestressed"),
        "layers ribs waffle voids": Phrase("the slab is solid, and cast in one piece"),
        "slope ramp steps": Phrase("the slab is level"),
        "settlement temperature": Phrase("supports do not move, and loads are by gravity only"),
    }.items()
    for name in names.split()
}
"""Keys that an engineer might look for, and why there is no such key."""
GIVEN_OTHERWISE = {
    name: way
    for names, way in {
        "beam edge_beam edge_beams edges": Phrase(
            "Give each beam as [[floor.beams]], with line and size"
        ),
        "core cores interior_walls shear_walls": Phrase("Give each wall as [[floor.wall_lines]]"),
        "offset": Phrase("To move a column, give its centre under [[floor.columns]]"),
        "rotation": Phrase("To turn a column, give its angle"),
        "skew radius": Phrase("Give the slab's outline, and the centre of each column"),
    }.items()
    for name in names.split()
}

_SPAN = Measure(LENGTH, 500, 25_000)
_COORDINATE = Measure(LENGTH, 0, 1e10, signed=True)
_BEAM_STIFFNESS = Measure(Dimension.BEAM_STIFFNESS, 1e9, 1e18, zero=True)


def _as_list(raw: object) -> list[object]:
    return raw if isinstance(raw, list) else [raw]


def _read_spans(raw: object, units: UnitSystem) -> tuple[float, ...]:
    spans = _as_list(raw)
    if not 1 <= len(spans) <= MOST_SPANS:
        raise BadValueError(
            "must list 1 to {most_spans} spans, as [8100, 8100]", most_spans=MOST_SPANS
        )
    return tuple(_SPAN(span, units) for span in spans)


def _read_points(raw: object, units: UnitSystem) -> tuple[tuple[float, float], ...]:
    if not isinstance(raw, list) or not all(isinstance(p, list) and len(p) == 2 for p in raw):
        raise BadValueError("must be a list of points, as [[0, 0], [8100, 0], [8100, 6000]]")
    if not 2 <= len(raw) <= MOST_POINTS:
        raise BadValueError(
            "must list 2 to {most_points} points, and has {count}",
            most_points=MOST_POINTS,
            count=len(raw),
        )
    return tuple((_COORDINATE(x, units), _COORDINATE(y, units)) for x, y in raw)


def _for_every_side(raw: object) -> object:
    return raw if isinstance(raw, dict) else {"all": raw}


Spans = Annotated[tuple[float, ...], reading(_read_spans, f.Number | list[f.Number])]
Coordinates = Annotated[tuple[float, float], pair_of(_COORDINATE, single=False)]
Points = Annotated[tuple[tuple[float, float], ...], reading(_read_points, list[list[f.Number]])]
Weight = Annotated[float, reading(Measure(Dimension.FORCE, 1e3, 5e6))]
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
    outline: Points | None = None
    x: Coordinates | None = None
    y: Coordinates | None = None
    centre: Coordinates | None = None
    diameter: f.Size | None = None


class WallLineEntry(Entry):
    id: f.Text | None = None
    line: Points
    thickness: Annotated[float, reading(Measure(LENGTH, 50, 3000))]
    fixed: bool = False
    shear_reinforcement: punch.ShearReinforcementEntry | None = None


class BeamEntry(Entry):
    id: f.Text | None = None
    line: Points
    size: (
        Annotated[tuple[float, float], pair_of(Measure(LENGTH, 100, 5000), single=False)] | None
    ) = None
    EI: Annotated[float, reading(_BEAM_STIFFNESS)] | None = None
    GJ: Annotated[float, reading(_BEAM_STIFFNESS)] | None = None


_LOAD_SYNONYMS = {
    "小客车": "cars",
    "消防车": "fire engine",
    "施工": "construction",
    "屋顶花园": "roof garden",
}


def _read_live(raw: object, units: UnitSystem) -> float | NamedLoad:
    if isinstance(raw, str) and not any(map(str.isdigit, raw)):
        word = plain(raw).lower().replace("_", " ").replace("-", " ")
        try:
            return NamedLoad(_LOAD_SYNONYMS.get(word, word))
        except ValueError:
            names = ", ".join(f'"{load}"' for load in NamedLoad)
            raise BadValueError(
                "is not a load. Write a number, or one of {names}", names=names
            ) from None
    return Measure(Dimension.AREA_LOAD, 0, 2, zero=True)(raw, units)


def _as_soil(raw: object) -> object:
    return raw if isinstance(raw, dict) else {"depth": raw}


class SoilEntry(Entry):
    depth: Annotated[float, reading(Measure(LENGTH, 50, 10_000))]
    density: Annotated[float, reading(Measure(Dimension.DENSITY, 500, 2600))] | None = None


class IntegrityEntry(punch.IntegrityEntry):
    load: f.Force = 0.0
    """Without it, the analysis gives it."""


Live = Annotated[float | NamedLoad, reading(_read_live)]
Soil = Annotated[SoilEntry, BeforeValidator(_as_soil, json_schema_input_type=SoilEntry | f.Number)]


class PlacedEntry(Entry):
    name: f.Text | None = None
    between: list[f.Text] | None = None
    x: Coordinates | None = None
    y: Coordinates | None = None


class ZoneEntry(PlacedEntry):
    outline: Points | None = None
    h: f.Depth | None = None
    d: f.Depths | None = None
    top: f.BarsPair | None = None
    middle_top: f.BarsPair | None = None
    bottom: f.BarsPair | None = None


class PatchEntry(PlacedEntry):
    outline: Points | None = None
    dead: f.AreaLoad | None = None
    soil: Soil | None = None
    live: Live | None = None
    quasi_permanent: deflect.Share | None = None


class WheelEntry(Entry):
    load: Weight
    size: f.Sizes


class VehicleEntry(PlacedEntry):
    weight: Weight
    size: Annotated[tuple[float, float], pair_of(Measure(LENGTH, 200, 30_000))]
    wheel: WheelEntry | None = None
    quasi_permanent: deflect.Share | None = None


class PointLoadEntry(Entry):
    name: f.Text | None = None
    centre: Coordinates
    size: f.Sizes
    dead: f.Force | None = None
    live: f.Force | None = None
    quasi_permanent: deflect.Share | None = None


class LineLoadEntry(Entry):
    start: Coordinates
    end: Coordinates
    dead: deflect.LineLoad | None = None
    live: deflect.LineLoad | None = None


class ColumnKeys(Entry):
    """What may differ from column to column."""

    column: f.Sizes | None = None
    column_diameter: f.Size | None = None
    column_outline: Outline | None = None
    angle: Angle | None = None
    d: f.Depths | None = None
    steel: f.SteelField | None = None
    top: f.BarsPair | None = None
    capital: Annotated[punch.HeadEntry | None, OrFalse] = None
    drop_panel: Annotated[punch.HeadEntry | None, OrFalse] = None
    shear_reinforcement: Annotated[punch.ShearReinforcementEntry | None, OrFalse] = None
    integrity: Annotated[IntegrityEntry | None, OrFalse] = None
    storey_height: Height | None = None
    storey_height_above: Annotated[Height | None, OrFalse] = None
    column_concrete: f.ConcreteField | None = None
    column_stiffness: Annotated[float, reading(Measure(NONE, 0, 10, zero=True))] | None = None


class ColumnsEntry(ColumnKeys):
    """With `at` it changes some columns. With `centre` alone it is a new one."""

    at: Names | None = None
    id: f.Text | None = None
    centre: Coordinates | None = None


class FloorEntry(ColumnKeys):
    outline: Points | None = None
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
    wall_lines: list[WallLineEntry] | None = None
    beams: list[BeamEntry] | None = None
    zones: list[ZoneEntry] | None = None
    openings: list[OpeningEntry] | None = None
    dead: f.AreaLoad | None = None
    soil: Soil | None = None
    live: Live | None = None
    quasi_permanent: deflect.Share | None = None
    self_weight: bool = True
    patterned: bool = True
    edge_load: deflect.LineLoad | None = None
    patches: list[PatchEntry] | None = None
    line_loads: list[LineLoadEntry] | None = None
    point_loads: list[PointLoadEntry] | None = None
    vehicles: list[VehicleEntry] | None = None
    precamber: deflect.Precamber | None = None
    limit: deflect.Limit | None = None
    sensitive_finishes: bool | None = None
    exposure: deflect.ExposureClass | None = None
    strength: bool | None = None


class FloorFile(Header):
    deflection_code: DeflectionCode | None = None
    options: Options | None = None
    floor: FloorEntry | None = None
