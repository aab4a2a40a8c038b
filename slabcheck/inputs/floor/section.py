"""A floor's slab away from its columns."""

from slabcheck.inputs.floor.schema import FloorEntry
from slabcheck.inputs.notation import WrittenBars, read_steel_grade, steel_of, steel_ratio_fault
from slabcheck.inputs.reader import Item
from slabcheck.model.connection import Connection
from slabcheck.model.slab import BarLayer, Layer, Mat, Section
from slabcheck.sheet.sheet import Sheet


def read_section(item: Item[FloorEntry], notes: Sheet, typical: Connection) -> Section:
    entry = item.entry
    if entry.top and not typical.steel:
        item.missing("steel", 'Give its grade, such as "HRB400"')
    if entry.middle_top and not entry.top:
        item.missing("top", "Give the bars over the columns, beside middle_top")
    if entry.top and entry.bottom:
        notes.assume("The bottom bars lie as far from the soffit as the top bars do from the top.")
        if not entry.middle_top:
            notes.assume("The middle strips have the top bars of the columns: see middle_top.")
    return Section(
        (Layer(typical.h, typical.concrete),),
        # Without bars there is no deflection check, and the grade is never read.
        typical.steel or read_steel_grade("HRB400"),
        _mat(item, "bottom", entry.bottom, typical),
        _mat(item, "middle_top", entry.middle_top or entry.top, typical),
        entry.top_in_span,
        entry.poisson,
    )


def _mat(
    item: Item[FloorEntry],
    key: str,
    written: tuple[WrittenBars, WrittenBars] | None,
    typical: Connection,
) -> Mat:
    if written is None:
        return None, None
    try:
        steel_of(written, typical.steel)
    except ValueError as error:
        item.problem(key, str(error))
    layers = []
    for bars, d in zip(written, typical.depths, strict=True):
        layers.append(BarLayer(bars.at_depth(d), typical.h - d))
        if fault := steel_ratio_fault(layers[-1].bars.area / d):
            item.problem(key, fault)
    return layers[0], layers[1]
