"""The keys of a project file. What must hold between keys is checked where they are built."""

from typing import TYPE_CHECKING, Annotated, Literal

from slabcheck.geometry.shapes import Footprint, Pair, Point
from slabcheck.inputs import fields as f
from slabcheck.inputs.fields import Entry, OrFalse, pair_of, reading, spelled
from slabcheck.inputs.header import Header, options_table
from slabcheck.inputs.keys import declare
from slabcheck.inputs.notation import BAR_DIAMETER
from slabcheck.inputs.outlines import Angle, Outline
from slabcheck.inputs.punch.load_schema import ActionsEntry, CaseEntry, ForceTableEntry, LoadEntry
from slabcheck.inputs.quantities import Measure
from slabcheck.inputs.tables.naming import TableEntry, one_or_more
from slabcheck.model.connection import Layout, Position, ShearSteel, SupportName, WallPart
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


def _measured(dimension: Dimension, least: float, greatest: float, **allowed: bool) -> f.Reading:
    return reading(Measure(dimension, least, greatest, **allowed))


def _sides_of(footprint: Footprint) -> list[float] | None:
    return None if footprint.round or footprint.corners else [*footprint.size]


def _listed(corners: tuple[Point, ...]) -> list[list[float]] | None:
    return [[*corner] for corner in corners] or None


def _centre_of(footprint: Footprint) -> list[float] | None:
    return None if footprint.is_plain or footprint.corners else [*footprint.centre]


def _diameter_of(footprint: Footprint) -> float | None:
    return footprint.x if footprint.round else None


class FreeEdgesEntry(Entry):
    west: f.Distance | None = declare("west", lambda edges: edges.get("west"))
    east: f.Distance | None = declare("east", lambda edges: edges.get("east"))
    south: f.Distance | None = declare("south", lambda edges: edges.get("south"))
    north: f.Distance | None = declare("north", lambda edges: edges.get("north"))


class OpeningEntry(Entry):
    x: f.Coordinates | None = declare("x", lambda o: None if o.round or o.corners else [*o.x])
    y: f.Coordinates | None = declare("y", lambda o: None if o.round or o.corners else [*o.y])
    centre: f.Coordinates | None = declare("centre", lambda o: [*o.centre] if o.round else None)
    diameter: f.Size | None = declare("diameter", lambda o: o.size[0] if o.round else None)
    outline: Outline | None = declare("outline", lambda o: _listed(o.corners))


class HeadEntry(Entry):
    size: f.Sizes | None = declare("size", lambda head: _sides_of(head.footprint))
    diameter: f.Size | None = declare("diameter", lambda head: _diameter_of(head.footprint))
    centre: f.Coordinates | None = declare("centre", lambda head: _centre_of(head.footprint))
    outline: Outline | None = declare("outline", lambda head: _listed(head.footprint.corners))
    depth: f.Depth = declare("depth", default=...)


class WallEntry(Entry):
    part: Annotated[WallPart, spelled({"端部": "end", "转角": "corner"})] = declare(
        "part", default=...
    )
    thickness: f.Size = declare("thickness", default=...)


class FootingEntry(Entry):
    size: f.Sizes = declare("size", lambda footing: [*footing.size], default=...)


class RaftEntry(Entry):
    pressure: f.AreaLoad = declare("pressure", default=...)


class ShearReinforcementEntry(Entry):
    type: Annotated[ShearSteel, _SHEAR_STEEL] = declare("type", default=...)
    diameter: Annotated[float, reading(BAR_DIAMETER)] = declare("diameter", default=...)
    per_row: f.Count = declare("in each row", default=...)
    rows: f.Count = declare("rows", default=...)
    first: f.Depth = declare("first row", default=...)
    spacing: f.Depth | None = declare("spacing")
    layout: Annotated[Layout, spelled()] | None = declare("layout")
    around: Annotated[SupportName, _SUPPORT] | None = declare("round")
    angle: Annotated[float, _measured(Dimension.ANGLE, 30, 90)] | None = declare(
        "angle", lambda s: s.angle if s.type is ShearSteel.BENT_BARS else None
    )
    steel: f.SteelField | None = declare("steel", lambda s: s.steel if s.steel_stated else None)
    clear_of_openings: bool = declare("clear of the openings", default=False)


class PrestressEntry(Entry):
    stress: Annotated[Pair, pair_of(Measure(Dimension.STRESS, 0, 20, signed=True))] = declare(
        "stress", default=...
    )
    eccentricity: f.Distance = declare("eccentricity", default=0.0)
    uplift: f.Force = declare("uplift", default=0.0)


class IntegrityEntry(Entry):
    load: f.Force = declare("load", default=...)
    bar_area: Annotated[float, _measured(Dimension.AREA, 20, 1e6, zero=True)] = declare(
        "area of bars", default=...
    )
    tendon_force: f.Force = declare("strength of tendons", default=0.0)


class SideEntry(Entry):
    M: f.Moment = declare("M", default=...)
    V: f.SignedForce = declare("V", default=...)
    h0: f.Depth | None = declare("h_0", "depth")
    at: Annotated[SupportName, _SUPPORT] | None = declare("round")


_Coefficient = Annotated[float, _measured(Dimension.NONE, 0, 1e9, signed=True)]
_FitRange = Annotated[Pair, pair_of(Measure(Dimension.NONE, 0, 100, zero=True), single=False)]


class AngleFitEntry(Entry):
    coefficients: list[_Coefficient] = declare("coefficients", lambda a: [*a.coefficients], ...)
    reinforcement_index: _FitRange = declare("ω", lambda a: [*a.reinforcement_index], ...)
    span_ratio: _FitRange = declare("λ", lambda a: [*a.span_ratio], ...)


_TributaryArea = Annotated[
    float, reading(_read_tributary_area, f.Number | list[f.Number], Dimension.PLAN_AREA)
]


class ConnectionEntry(CaseEntry):
    id: f.Text | None = None
    column: f.Sizes | None = declare("Column", lambda c: None if c.wall else _sides_of(c.column))
    column_diameter: f.Size | None = declare("Column's diameter", lambda c: _diameter_of(c.column))
    column_outline: Outline | None = declare(
        "Column's outline", lambda c: _listed(c.column.corners)
    )
    wall: Annotated[WallEntry | None, OrFalse] = declare("Wall")
    angle: Angle | None = declare("Turn of the support", lambda c: c.angle or None)
    footing: Annotated[FootingEntry | None, OrFalse] = declare("Pad footing")
    raft: Annotated[RaftEntry | None, OrFalse] = declare("Raft")
    from_above: bool | None = declare("Load from above")
    h: f.Depth | None = declare("Slab thickness")
    d: f.Depths | None = declare("Effective depth", "depths")
    cover: f.Cover | None = declare("Cover")
    concrete: f.ConcreteField | None = declare("Concrete")
    steel: f.SteelField | None = declare("Steel")
    top: f.BarsPair | None = declare("Top steel")
    bottom: f.BarsPair | None = declare("Bottom steel")
    bar_angle: Angle | None = declare("Turn of the bars", lambda c: c.bar_angle or None)
    aggregate: f.Aggregate | None = declare("Aggregate size")
    spans: f.Spans | None = declare("Spans")
    shear_span: f.Size | None = declare("Shear span")
    r_s: f.Sizes | None = declare("Distance to zero moment", "zero_moment_radii")
    position: Annotated[Position, _POSITION] | None = None
    free_edges: FreeEdgesEntry | None = declare("Free edges, from the face")
    slab_outline: Outline | None = declare(
        "Slab's outline", lambda c: c.slab_outline and _listed(c.slab_outline.corners)
    )
    openings: list[OpeningEntry] | None = declare("Opening")
    capital: Annotated[HeadEntry | None, OrFalse] = declare("Capital")
    drop_panel: Annotated[HeadEntry | None, OrFalse] = declare("Drop panel")
    shear_reinforcement: Annotated[ShearReinforcementEntry | None, OrFalse] = declare(
        "Shear reinforcement"
    )
    prestress: Annotated[PrestressEntry | None, OrFalse] = declare("Prestress")
    seismic_grade: Annotated[Literal[1, 2, 3], f.one_of(1, 2, 3)] | None = declare("Seismic grade")
    integrity: Annotated[IntegrityEntry | None, OrFalse] = declare("Integrity steel")
    sides: list[SideEntry] | None = declare("Forces on one side")
    critical_span_ratio: Annotated[float, _measured(Dimension.NONE, 0.01, 100)] | None = declare(
        "Critical span ratio"
    )
    angle_fit: Annotated[AngleFitEntry | None, OrFalse] = declare("Fit of the cone angle")
    tributary_area: _TributaryArea | None = None
    self_weight: bool | None = None
    load: list[LoadEntry] | None = None
    options: Options | None = None


ALTERNATIVES = (
    ({"column"}, {"column_diameter"}, {"column_outline"}, {"wall"}),
    ({"position"}, {"free_edges"}, {"slab_outline"}),
    ({"footing"}, {"raft"}, {"from_above"}),
    (set(ActionsEntry.model_fields), {"dead", "live"}, {"load"}),
)


class ProjectFile(Header):
    loads: Annotated[list[ForceTableEntry], one_or_more(ForceTableEntry)] | None = None
    connections: Annotated[list[TableEntry], one_or_more(TableEntry)] | None = None
    options: Options | None = None
    defaults: ConnectionEntry | None = None
    connection: list[ConnectionEntry] | None = None
