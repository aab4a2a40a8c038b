"""A slab's whole calculation: its inputs, each code's working, and the elastic plate."""

from collections.abc import Iterator

from slabcheck.model.deflection_results import SlabResult
from slabcheck.model.project import Settings
from slabcheck.model.slab import BarLayer, Edge, Loading, Slab
from slabcheck.report.deflect.checks import check_sections
from slabcheck.report.deflect.wording import EDGES
from slabcheck.report.describing import (
    SIDES,
    Fact,
    describe_bars,
    each_way,
    facts_table,
    length,
    point,
)
from slabcheck.report.view import Basis, Cell, ReportSection, Table, TableColumn, numeric_columns
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Note, NoteKind
from slabcheck.sheet.units import Dimension, Quantity

LOAD = Dimension.AREA_LOAD


def slab_sections(result: SlabResult, settings: Settings) -> list[ReportSection]:
    slab = result.slab
    facts = facts_table(Phrase("Slab"), _inputs(slab))
    elastic = list(result.entries)
    if result.one_term_reason:
        left_out = Phrase("No one-term result: {reason}.", reason=result.one_term_reason)
        elastic.append(Note(NoteKind.UNUSED, left_out))
    return [
        ReportSection(Phrase("Inputs"), Basis.INPUT, slab.notes, [facts, _loads(slab.loading)]),
        *check_sections(result.codes, settings),
        ReportSection(Phrase("Elastic, uncracked and short-term"), Basis.ADVICE, elastic),
    ]


def _describe_edge(edge: Edge) -> Phrase:
    if edge.beam:
        width, depth, concrete = edge.beam
        return Phrase(
            "on a beam {b} × {h} of {concrete}",
            b=length(width),
            h=length(depth),
            concrete=concrete.name,
        )
    if edge.GJ is not None:
        return Phrase("on a beam with GJ = {GJ}", GJ=Quantity(edge.GJ, Dimension.BEAM_STIFFNESS))
    return EDGES[edge.kind]


def _describe_bar_layer(layer: BarLayer) -> Phrase:
    return Phrase(
        "{bars}, centred {centre} from the face",
        bars=describe_bars(layer.bars),
        centre=length(layer.centre),
    )


def _inputs(slab: Slab) -> Iterator[Fact]:
    criteria = slab.criteria
    yield Phrase("Spans"), each_way(*map(length, slab.spans))
    yield from _section_inputs(slab)
    for side, edge in slab.edges.items():
        yield Phrase("Edge, {side}", side=SIDES[side]), _describe_edge(edge)
    if slab.unpropped_axis is not None:
        yield (
            Phrase("Construction"),
            Phrase("unpropped, on planks along {axis}", axis="xy"[slab.unpropped_axis]),
        )
    if criteria.precamber:
        yield Phrase("Precamber"), length(criteria.precamber)
    if criteria.sensitive_finishes:
        yield Phrase("Finishes"), Phrase("could be damaged by deflection")
    if criteria.exposure:
        yield Phrase("Exposure class"), criteria.exposure.name


def _section_inputs(slab: Slab) -> Iterator[Fact]:
    section = slab.section
    for number, (thickness, concrete) in enumerate(section.layers, 1):
        name = Phrase("Layer {number}", number=number)
        layer = Phrase(
            "{thickness} of {concrete}", thickness=length(thickness), concrete=concrete.name
        )
        yield name if len(section.layers) > 1 else Phrase("Section"), layer
    for axis, bottom in zip("xy", section.bottom, strict=True):
        if bottom:
            yield Phrase("Bottom bars along {axis}", axis=axis), _describe_bar_layer(bottom)
    for axis, top in zip("xy", section.top, strict=True):
        if top:
            yield Phrase("Top bars along {axis}", axis=axis), _describe_bar_layer(top)
    if any(section.top) and not section.top_in_span:
        yield Phrase("Extent of the top bars"), Phrase("over the supports only")
    if any(section.bottom + section.top):
        yield Phrase("Steel"), section.steel.name


def _loads(loading: Loading) -> Table:
    parts = [(Phrase("uniform"), loading.dead, loading.live, LOAD)]
    if loading.self_weight:
        parts.insert(0, (Phrase("self-weight"), loading.self_weight, 0.0, LOAD))
    for (west, east), (south, north), dead, live in loading.patches:
        name = Phrase(
            "patch from {start} to {end}", start=point((west, south)), end=point((east, north))
        )
        parts.append((name, dead, live, LOAD))
    for start, end, dead, live in loading.walls:
        name = Phrase("line from {start} to {end}", start=point(start), end=point(end))
        parts.append((name, dead, live, Dimension.LINE_LOAD))
    headings, legend = [Phrase("Total")], []
    if loading.quasi_permanent is not None:
        headings = [Phrase("Dead"), Phrase("Live")]
        share = loading.quasi_permanent
        legend = [Phrase("The quasi-permanent share of the live load is {share}.", share=share)]
    rows = [
        [Cell(name), *(Cell(Quantity(load, dimension)) for load in (dead, live)[: len(headings)])]
        for name, dead, live, dimension in parts
    ]
    columns = [TableColumn(Phrase("Load")), *numeric_columns(*headings)]
    return Table(Phrase("Loads"), columns, rows, legend)
