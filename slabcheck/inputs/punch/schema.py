"""The keys of a project file. What must hold between keys is checked where they are built."""

from typing import TYPE_CHECKING, Annotated, Literal

from slabcheck.inputs import fields as f
from slabcheck.inputs.fields import Entry, OrFalse, pair_of, reading, spelled
from slabcheck.inputs.header import Header, options_table
from slabcheck.inputs.notation import BAR_DIAMETER
from slabcheck.inputs.punch.load_schema import ActionsEntry, CaseEntry, ForceTableEntry, LoadEntry
from slabcheck.inputs.quantities import Measure
from slabcheck.inputs.tables.naming import TableEntry, one_or_more
from slabcheck.model.connection import Layout, Position, ShearSteel, SupportName
from slabcheck.punching.codes import CODES
from slabcheck.sheet.units import Dimension, UnitSystem

OPTION_CLASSES = {code_id: code.Options for code_id, code in CODES.items()}
if TYPE_CHECKING:
    Options = Entry
else:
    Options = options_table("PunchingOptions", OPTION_CLASSES)

_SUPPORT = spelled({"柱": "column", "柱帽": "capital", "托板": "drop_panel"})
_POSITION = spelled({"中柱": "interior", "边柱": "edge", "角柱": "corner", "internal": "interior"})
_SHEAR_STEEL = spelled(
    {"links": "stirrups", "箍筋": "stirrups", "栓钉": "studs", "弯起钢筋": "bent_bars"}
)
_TRIBUTARY_AREA = Measure(Dimension.PLAN_AREA, 1e5, 2e9)
_TRIBUTARY_SIDE = Measure(Dimension.LENGTH, 300, 60_000)


def _read_tributary_area(raw: object, units: UnitSystem) -> float:
    if len(sides := f.parts_of(raw)) == 2:
        return _TRIBUTARY_SIDE(sides[0], units) * _TRIBUTARY_SIDE(sides[1], units)
    return _TRIBUTARY_AREA(raw, units)


class FreeEdgesEntry(Entry):
    west: f.Distance | None = None
    east: f.Distance | None = None
    south: f.Distance | None = None
    north: f.Distance | None = None


class OpeningEntry(Entry):
    x: f.Coordinates | None = None
    y: f.Coordinates | None = None
    centre: f.Coordinates | None = None
    diameter: f.Size | None = None


class HeadEntry(Entry):
    size: f.Sizes | None = None
    diameter: f.Size | None = None
    depth: f.Depth


class ShearReinforcementEntry(Entry):
    type: Annotated[ShearSteel, _SHEAR_STEEL]
    diameter: Annotated[float, reading(BAR_DIAMETER)]
    per_row: f.Count
    rows: f.Count
    first: f.Depth
    spacing: f.Depth | None = None
    layout: Annotated[Layout, spelled()] | None = None
    around: Annotated[SupportName, _SUPPORT] | None = None
    angle: Annotated[float, reading(Measure(Dimension.ANGLE, 30, 90))] | None = None
    steel: f.SteelField | None = None
    clear_of_openings: bool = False


class PrestressEntry(Entry):
    stress: Annotated[tuple[float, float], pair_of(Measure(Dimension.STRESS, 0, 20, signed=True))]
    eccentricity: f.Distance = 0.0
    uplift: f.Force = 0.0


class IntegrityEntry(Entry):
    load: f.Force
    bar_area: Annotated[float, reading(Measure(Dimension.AREA, 20, 1e6, zero=True))]
    tendon_force: f.Force = 0.0


class SideEntry(Entry):
    M: f.Moment
    V: f.SignedForce
    h0: f.Depth | None = None
    at: Annotated[SupportName, _SUPPORT] | None = None


_FIT_RANGE = pair_of(Measure(Dimension.NONE, 0, 100, zero=True), single=False)


class AngleFitEntry(Entry):
    coefficients: list[Annotated[float, reading(Measure(Dimension.NONE, 0, 1e9, signed=True))]]
    reinforcement_index: Annotated[tuple[float, float], _FIT_RANGE]
    span_ratio: Annotated[tuple[float, float], _FIT_RANGE]


class ConnectionEntry(CaseEntry):
    id: f.Text | None = None
    column: f.Sizes | None = None
    column_diameter: f.Size | None = None
    h: f.Depth | None = None
    d: f.Depths | None = None
    cover: f.Cover | None = None
    concrete: f.ConcreteField | None = None
    steel: f.SteelField | None = None
    top: f.BarsPair | None = None
    aggregate: f.Aggregate | None = None
    spans: f.Spans | None = None
    shear_span: f.Size | None = None
    r_s: f.Sizes | None = None
    position: Annotated[Position, _POSITION] | None = None
    free_edges: FreeEdgesEntry | None = None
    openings: list[OpeningEntry] | None = None
    capital: Annotated[HeadEntry | None, OrFalse] = None
    drop_panel: Annotated[HeadEntry | None, OrFalse] = None
    shear_reinforcement: Annotated[ShearReinforcementEntry | None, OrFalse] = None
    prestress: Annotated[PrestressEntry | None, OrFalse] = None
    seismic_grade: Annotated[Literal[1, 2, 3], f.one_of(1, 2, 3)] | None = None
    integrity: Annotated[IntegrityEntry | None, OrFalse] = None
    sides: list[SideEntry] | None = None
    critical_span_ratio: Annotated[float, reading(Measure(Dimension.NONE, 0.01, 100))] | None = None
    angle_fit: Annotated[AngleFitEntry | None, OrFalse] = None
    tributary_area: (
        Annotated[float, reading(_read_tributary_area, f.Number | list[f.Number])] | None
    ) = None
    self_weight: bool | None = None
    load: list[LoadEntry] | None = None
    options: Options | None = None


ALTERNATIVES = (
    ({"column"}, {"column_diameter"}),
    ({"position"}, {"free_edges"}),
    (set(ActionsEntry.model_fields), {"dead", "live"}, {"load"}),
)


class ProjectFile(Header):
    loads: Annotated[list[ForceTableEntry], one_or_more(ForceTableEntry)] | None = None
    connections: Annotated[list[TableEntry], one_or_more(TableEntry)] | None = None
    options: Options | None = None
    defaults: ConnectionEntry | None = None
    connection: list[ConnectionEntry] | None = None
