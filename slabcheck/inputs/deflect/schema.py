"""The keys of a slab file. What must hold between keys is checked where they are built."""

import re
from typing import TYPE_CHECKING, Annotated, Literal, get_args

from pydantic import BeforeValidator

from slabcheck.deflection.codes import CODES
from slabcheck.inputs import fields as f
from slabcheck.inputs.errors import BadValueError, with_remedy
from slabcheck.inputs.fields import Entry, OrFalse, pair_of, reading, spelled
from slabcheck.inputs.header import Header, options_table
from slabcheck.inputs.notation import WrittenBars, read_bars
from slabcheck.inputs.quantities import Measure, plain
from slabcheck.model.slab import Criteria, Exposure
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, UnitSystem

OPTION_CLASSES = {code_id: code.options for code_id, code in CODES.items()}
if TYPE_CHECKING:
    Options = Entry
else:
    Options = options_table("DeflectionOptions", OPTION_CLASSES)

LENGTH, NONE = Dimension.LENGTH, Dimension.NONE

EDGE_CHOICES = Phrase(
    'must be one of "simple", "fixed", "free", {{ GJ = … }} and {{ beam = [b, h] }}'
)

SupportWord = Literal["simple", "fixed", "free"]
EDGE_SYNONYMS = {
    "简支": "simple",
    "固支": "fixed",
    "自由": "free",
    "clamped": "fixed",
    "pinned": "simple",
}


def _read_bars_or_none(raw: object, units: UnitSystem) -> WrittenBars | None:
    return None if raw in (0, "none") else read_bars(raw, units)


def _read_limit(raw: object, units: UnitSystem) -> Criteria:
    if isinstance(raw, str) and (match := re.fullmatch(r"(?:[Ll1]0?|span)\s*/(.+)", plain(raw))):
        return Criteria(span_ratio=Measure(NONE, 50, 5000)(match[1], units))
    try:
        return Criteria(limit=Measure(LENGTH, 0.1, 150)(raw, units))
    except ValueError as error:
        raise with_remedy(error, 'Write a deflection, or a share of the span as "L/400"') from None


def _read_exposure(raw: object, units: UnitSystem) -> Exposure:
    name = plain(str(raw)).replace(" ", "").removesuffix("类")
    name = name.translate(str.maketrans("一二三", "123"))
    if re.fullmatch("1|[23][ab]", name.lower()):
        return Exposure(name.lower(), mild=name == "1")
    if re.fullmatch("X0|XC[1-4]|X[DS][1-3]", name.upper()):
        return Exposure(name.upper(), mild=name.upper() in ("X0", "XC1"))
    raise BadValueError(
        'is not a class that limits cracks. Write "1", "2a", "2b", "3a" or "3b" of GB 50010, or '
        '"X0", "XC1" to "XC4", "XD1" to "XD3" or "XS1" to "XS3" of the Eurocode'
    )


def _edge_as_table(raw: object) -> object:
    if isinstance(raw, dict):
        return raw
    word = plain(str(raw)).lower()
    word = EDGE_SYNONYMS.get(word, word)
    if word not in get_args(SupportWord):
        raise BadValueError(EDGE_CHOICES)
    return {"support": word}


def _edges_as_table(raw: object) -> object:
    return {"all": raw} if isinstance(raw, str) else raw


Mat = Annotated[tuple[WrittenBars | None, WrittenBars | None], pair_of(_read_bars_or_none)]
LineLoad = Annotated[float, reading(Measure(Dimension.LINE_LOAD, 0, 500, zero=True))]
Limit = Annotated[Criteria, reading(_read_limit)]
ExposureClass = Annotated[Exposure, reading(_read_exposure)]
Precamber = Annotated[float, reading(Measure(LENGTH, 0.5, 300, zero=True))]
Share = Annotated[float, reading(Measure(NONE, 0, 1, zero=True))]


class LayerEntry(Entry):
    thickness: Annotated[float, reading(Measure(LENGTH, 5, 3000))]
    concrete: f.ConcreteField | None = None


class EdgeEntry(Entry):
    support: SupportWord | None = None
    GJ: Annotated[float, reading(Measure(Dimension.BEAM_STIFFNESS, 0, 1e30, zero=True))] | None = (
        None
    )
    beam: f.Sizes | None = None
    concrete: f.ConcreteField | None = None


EdgeField = Annotated[
    EdgeEntry, BeforeValidator(_edge_as_table, json_schema_input_type=EdgeEntry | SupportWord)
]


class EdgesEntry(Entry):
    all: EdgeField | None = None
    west: EdgeField | None = None
    east: EdgeField | None = None
    south: EdgeField | None = None
    north: EdgeField | None = None


EdgesField = Annotated[
    EdgesEntry, BeforeValidator(_edges_as_table, json_schema_input_type=EdgesEntry | SupportWord)
]


class PatchEntry(Entry):
    x: f.Coordinates
    y: f.Coordinates
    q: f.AreaLoad | None = None
    dead: f.AreaLoad | None = None
    live: f.AreaLoad | None = None


class LineLoadEntry(Entry):
    start: f.Coordinates
    end: f.Coordinates
    q: LineLoad | None = None
    dead: LineLoad | None = None
    live: LineLoad | None = None


class SlabEntry(Entry):
    id: f.Text | None = None
    spans: f.Spans | None = None
    h: f.Depth | None = None
    concrete: f.ConcreteField | None = None
    layers: list[LayerEntry] | None = None
    steel: f.SteelField | None = None
    bottom: Annotated[Mat | None, OrFalse] = None
    top: Annotated[Mat | None, OrFalse] = None
    top_in_span: bool | None = None
    bar_centre: Annotated[tuple[float, float], pair_of(Measure(LENGTH, 5, 400))] | None = None
    cover: f.Cover | None = None
    poisson: f.Poisson = 0.2
    truss_factor: Annotated[float, reading(Measure(NONE, 0.5, 2))] = 1.0
    edges: EdgesField | None = None
    q: f.AreaLoad | None = None
    dead: f.AreaLoad | None = None
    live: f.AreaLoad | None = None
    quasi_permanent: Share | None = None
    self_weight: bool | None = None
    patches: list[PatchEntry] | None = None
    line_loads: list[LineLoadEntry] | None = None
    propped: bool | None = None
    plank_direction: Annotated[Literal["x", "y"], spelled()] | None = None
    precamber: Precamber | None = None
    limit: Annotated[Limit | None, OrFalse] = None
    sensitive_finishes: bool | None = None
    exposure: ExposureClass | None = None
    strength: bool | None = None
    options: Options | None = None


ALTERNATIVES = (
    ({"h"}, {"layers"}),
    ({"bar_centre"}, {"cover"}),
    ({"q"}, {"dead", "live"}),
)


class SlabFile(Header):
    options: Options | None = None
    defaults: SlabEntry | None = None
    slab: list[SlabEntry] | None = None
