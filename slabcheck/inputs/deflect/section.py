"""A slab's layers and bars."""

import math

from slabcheck.inputs.deflect.schema import SlabEntry
from slabcheck.inputs.errors import reason_of
from slabcheck.inputs.notation import (
    WrittenBars,
    note_assumed_density,
    read_steel_grade,
    steel_of,
    steel_ratio_fault,
)
from slabcheck.inputs.reader import Item
from slabcheck.model.materials import Steel
from slabcheck.model.slab import BarLayer, Layer, Mat, Placing, Section
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity

LENGTH = Dimension.LENGTH

_USUAL_STEEL = "HRB400"
_GREATEST_TESTED_TRUSS_FACTOR = 1.3


def read_placing(entry: SlabEntry, main_axis: int) -> Placing:
    """The bars along `main_axis` lie outermost, where only the cover is given."""
    return Placing(entry.cover or Placing().cover, main_axis, entry.bar_centre)


def read_section(item: Item[SlabEntry], notes: Sheet, placing: Placing) -> Section | None:
    entry, layers = item.entry, _layers(item, notes)
    steel = _steel(item, notes)
    if not layers:
        return None
    if entry.bar_centre and entry.cover:
        item.problem("cover", "and bar_centre say the same thing. Keep one")
    h = sum(layer.thickness for layer in layers)
    bottom, top = (_mat(item, notes, key, h, placing) for key in ("bottom", "top"))
    if any(top) and entry.top_in_span is None:
        notes.rely_on(
            "The top bars run across the whole panel. If they stop, set top_in_span = false."
        )
    elif any(top) and not entry.top_in_span:
        notes.assume("The top bars reach as far from the supports as the slab hogs.")
    if entry.q and not (entry.bottom or entry.top) and (entry.bar_centre or entry.cover):
        notes.unused("bar_centre and cover are not used, as there are no bars.")
    if entry.truss_factor > _GREATEST_TESTED_TRUSS_FACTOR:
        notes.warn("The truss factor is above the 1.2 to 1.3 that Gu et al. measured.")
    top_in_span = entry.top_in_span is not False
    return Section(layers, steel, bottom, top, top_in_span, entry.poisson, entry.truss_factor)


def _layers(item: Item[SlabEntry], notes: Sheet) -> tuple[Layer, ...]:
    entry = item.entry
    if entry.layers:
        written = [(layer.thickness, layer.concrete or entry.concrete) for layer in entry.layers]
        if entry.concrete and all(layer.concrete for layer in entry.layers):
            notes.unused("concrete is not used, as every layer has its own.")
    elif entry.h:
        written = [(entry.h, entry.concrete)]
    else:
        item.missing("h", "Give the slab's thickness, or its layers", "layers")
        return ()
    layers = tuple(Layer(size, concrete) for size, concrete in written if concrete)
    if len(layers) < len(written):
        item.missing("concrete", 'Give a grade such as "C30", or a modulus as {{ E = 30000 }}')
        return ()
    total = sum(layer.thickness for layer in layers)
    if entry.h and not math.isclose(total, entry.h, rel_tol=1e-6):
        item.problem(
            "h", "is not the sum of the layers, {size}. Leave h out", size=item.show(total, LENGTH)
        )
    for _, concrete in layers:
        note_assumed_density(notes, concrete)
    return layers


def _steel(item: Item[SlabEntry], notes: Sheet) -> Steel:
    entry = item.entry
    steel = entry.steel
    for key, mat in (("bottom", entry.bottom), ("top", entry.top)):
        try:
            steel = steel_of(tuple(bars for bars in mat or () if bars), steel)
        except ValueError as error:
            item.problem(key, reason_of(error))
    if steel is None and (entry.bottom or entry.top or entry.q is None):
        notes.rely_on("The steel is {grade}.", grade=_USUAL_STEEL)
    return steel or read_steel_grade(_USUAL_STEEL)


def _mat(item: Item[SlabEntry], notes: Sheet, key: str, h: float, placing: Placing) -> Mat:
    written = item.entry.bottom if key == "bottom" else item.entry.top
    if written is None or not item.faulty.isdisjoint(("bar_centre", "cover")):
        return None, None
    centres = item.entry.bar_centre
    if centres is None:
        along_x, along_y = map(_diameter, written)
        if along_x is None or along_y is None:
            item.missing(
                "bar_centre", Phrase("It is needed where {key} is an area or a ratio", key=key)
            )
            return None, None
        centres = placing.centres_for((along_x, along_y))
        assume = notes.assume if item.entry.cover else notes.rely_on
        assume(
            "The cover is {cover}, with the bars along {axis} outermost.",
            cover=Quantity(placing.cover, LENGTH),
            axis="xy"[placing.outer_axis],
        )
    x, y = (
        BarLayer(bars.at_depth(h - centre), centre) if bars else None
        for bars, centre in zip(written, centres, strict=True)
    )
    for layer in filter(None, (x, y)):
        _check_bars(item, key, layer, h)
    return x, y


def _diameter(written: WrittenBars | None) -> float | None:
    """Zero where there are no bars, and None where only their area is known."""
    if written is None:
        return 0.0
    return written.bars.diameter if written.bars else None


def _check_bars(item: Item[SlabEntry], key: str, layer: BarLayer, h: float) -> None:
    place = "bar_centre" if item.entry.bar_centre else "cover"
    centre = item.show(layer.centre, LENGTH)
    if layer.centre > h / 2:
        item.problem(
            place,
            "puts bars {centre} from their face, past mid-depth. Measure from the nearer face",
            centre=centre,
        )
    elif layer.centre < (layer.bars.diameter or 0) / 2:
        item.problem(
            place, "leaves the {key} bars outside the slab. Measure to their centre", key=key
        )
    elif fault := steel_ratio_fault(layer.bars.area / h):
        item.problem(key, fault)
