"""Builds a slab from its table, checking what must hold between the keys."""

from collections.abc import Mapping

from slabcheck.geometry.shapes import Side
from slabcheck.inputs import plausibility
from slabcheck.inputs.deflect.loading import read_loading
from slabcheck.inputs.deflect.schema import EDGE_CHOICES, EdgeEntry, SlabEntry
from slabcheck.inputs.deflect.section import read_placing, read_section
from slabcheck.inputs.reader import Item
from slabcheck.model.slab import (
    Beam,
    Criteria,
    Edge,
    EdgeKind,
    Exposure,
    Section,
    Slab,
    effective_span,
    spanning_axis,
    stands,
)
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension

_THIN_PLATE_RATIO = 10
_STIFFEST_BEAM = 1e17
"""In N·mm². A beam of 2 × 3 m has about half of it."""
_FOR_CODE_CHECKS = (
    "quasi_permanent",
    "propped",
    "plank_direction",
    "precamber",
    "limit",
    "sensitive_finishes",
    "exposure",
    "strength",
    "options",
)


def build_slab(item: Item[SlabEntry], options: Mapping[str, object]) -> Slab | None:
    """None where the table is faulty; every fault has then been reported to the item."""
    entry, notes = item.entry, Sheet()
    if entry.spans is None:
        item.missing("spans", "Give them along x and y, as [3600, 4200]")
    edges = _edges(item, notes)
    axis = spanning_axis(entry.spans, edges) if entry.spans and edges else 0
    if entry.plank_direction and entry.propped is False:
        axis = "xy".index(entry.plank_direction)
    placing = read_placing(entry, axis)
    section = read_section(item, notes, placing)
    loading = read_loading(item, notes, section.weight if section else 1.0)
    if entry.spans and section:
        plausibility.check_spans(item, notes, "spans", entry.spans, section.h)
    if item.faulty or not (entry.id and entry.spans and edges and section and loading):
        return None

    if effective_span(entry.spans, edges, axis) < _THIN_PLATE_RATIO * section.h:
        notes.warn("The slab is thick for its span: shear adds a deflection that is not counted.")
    if loading.quasi_permanent is None:
        _note_unused(entry, notes)
        return Slab(entry.id, entry.spans, section, edges, loading, notes=notes.notes)
    planks = _unpropped_axis(item, notes, section, edges, axis)
    criteria = read_criteria(notes, entry.limit, entry.precamber, entry.sensitive_finishes)
    criteria = with_scope(notes, criteria, entry.exposure, entry.strength)
    return Slab(
        entry.id,
        entry.spans,
        section,
        edges,
        loading,
        criteria,
        planks,
        options,
        notes.notes,
        placing,
    )


def _edges(item: Item[SlabEntry], notes: Sheet) -> dict[Side, Edge] | None:
    table = item.entry.edges
    if table is None:
        item.missing(
            "edges", 'Give them, as {{ all = "simple" }} or {{ all = "fixed", north = "free" }}'
        )
        return None
    edges = {}
    for side in Side:
        name = side.value if getattr(table, side) else "all"
        if getattr(table, name) is None:
            item.problem(f"edges.{side}", 'is missing. Give it, or give "all" for the rest')
        elif edge := _edge(item, notes, f"edges.{name}", getattr(table, name)):
            edges[side] = edge
    if len(edges) < len(Side):
        return None
    if any(edge.kind is EdgeKind.BEAM for edge in edges.values()):
        notes.rely_on("The edge beams do not sag: the slab's deflection is relative to them.")
    if not stands(edges):
        item.problem(
            "edges", "cannot hold the slab up: it is a mechanism. Support two edges, or fix one"
        )
    return edges


def _edge(item: Item[SlabEntry], notes: Sheet, key: str, entry: EdgeEntry) -> Edge | None:
    if sum(way is not None for way in (entry.support, entry.GJ, entry.beam)) != 1:
        item.problem(key, EDGE_CHOICES)
        return None
    # With q alone there is no verdict, and the limit of a rigid beam is worth studying.
    if (entry.GJ or 0) > _STIFFEST_BEAM and item.entry.q is None:
        item.problem(
            f"{key}.GJ",
            'is more than any beam has. Add its unit, as in "3.5e12 N·mm²"; or write "fixed"',
        )
    if entry.beam is None:
        if entry.concrete:
            item.problem(f"{key}.concrete", "belongs with beam = [b, h]. Remove it")
        return Edge(EdgeKind(entry.support)) if entry.support else Edge(EdgeKind.BEAM, entry.GJ)
    topping = item.entry.layers[-1].concrete if item.entry.layers else None
    concrete = entry.concrete or topping or item.entry.concrete
    if concrete and not entry.concrete:
        notes.assume(
            "The edge beams are of the slab's uppermost concrete, {name}.", name=concrete.name
        )
    return Edge(EdgeKind.BEAM, beam=Beam(*entry.beam, concrete)) if concrete else None


def _unpropped_axis(
    item: Item[SlabEntry], notes: Sheet, section: Section, edges: Mapping[Side, Edge], axis: int
) -> int | None:
    entry = item.entry
    if entry.propped is not False:
        if entry.propped is None and len(section.layers) > 1:
            notes.rely_on("The slab is propped until its topping has hardened.")
        if entry.plank_direction:
            notes.unused("plank_direction is not used, as the slab is propped.")
        return None
    name, bars, planks = "xy"[axis], section.bottom[axis], section.layers[0].thickness
    if len(section.layers) == 1:
        item.problem(
            "propped", "can be false for a composite slab only. Give layers, the planks first"
        )
    elif not all(edge.supported for side, edge in edges.items() if side.axis == axis):
        item.problem(
            "propped", "cannot be false: planks along {name} would have a free end", name=name
        )
    elif bars and bars.centre >= planks:
        depth = item.show(planks, Dimension.LENGTH)
        item.problem(
            "bottom", "lies above the planks, which are {depth} deep. Check bar_centre", depth=depth
        )
    if entry.plank_direction is None:
        notes.rely_on("The planks span along {axis}.", axis=name)
    return axis


def read_criteria(
    notes: Sheet, limit: Criteria | None, precamber: float | None, sensitive_finishes: bool | None
) -> Criteria:
    if sensitive_finishes is None:
        notes.rely_on(
            "The slab carries nothing that its deflection could damage."
            " If it does, set sensitive_finishes = true."
        )
    return (limit or Criteria())._replace(
        precamber=precamber or 0.0, sensitive_finishes=bool(sensitive_finishes)
    )


def with_scope(
    notes: Sheet, criteria: Criteria, exposure: Exposure | None, strength: bool | None
) -> Criteria:
    if strength is False:
        notes.warn("Bending, one-way shear and least steel were not checked, as strength = false.")
    return criteria._replace(exposure=exposure, strength=strength is not False)


def _note_unused(entry: SlabEntry, notes: Sheet) -> None:
    unused = [key for key in _FOR_CODE_CHECKS if getattr(entry, key) is not None]
    if entry.self_weight:
        unused.append("self_weight")
    if unused:
        notes.warn("With q as the whole load, these are not used: {keys}.", keys=", ".join(unused))
