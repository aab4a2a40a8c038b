"""Values that are each within range, but probably a slip. Every command asks the same of them.

What no slab could have is refused. What a rare slab could have gets a warning.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from slabcheck.geometry.shapes import Pair
from slabcheck.inputs.quantities import SLIPPED_SPAN, ask_for_unit
from slabcheck.inputs.reader import Item
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import FOOT, US, Dimension, Quantity

LEAST_CLEAR_SPAN = 4
"""In thicknesses."""

# For each kind of load: what is refused, which is just under 1 psf for an area load, and the
# units that are a thousand times those of an SI file and of a US file.
_SLIPPED_LOADS = {
    Dimension.AREA_LOAD: (0.045e-3, "MPa", "ksf"),
    Dimension.LINE_LOAD: (0.045, "MN/m", ""),
    Dimension.FORCE: (100.0, "MN", ""),
}
_LIGHTEST_LOAD = 2
"""A warning is given up to this many times the load that is refused."""


def check_load_sizes(
    item: Item[Any],
    notes: Sheet,
    loads: Mapping[str, float | None],
    dimension: Dimension = Dimension.AREA_LOAD,
) -> None:
    """Of loads by their keys, which may be a thousand times too small."""
    least, metric, customary = _SLIPPED_LOADS[dimension]
    units = item.reader.units
    for key, load in loads.items():
        if not load or abs(load) >= _LIGHTEST_LOAD * least:
            continue
        if abs(load) >= least:
            shown = Quantity(load, dimension)
            notes.warn("{key} is only {load}: check its unit.", key=key, load=shown)
            continue
        meant, number = customary if units is US else metric, units.express(load, dimension)
        remedy = (
            Phrase(
                'If you meant {meant}, write "{number} {meant}"', meant=meant, number=f"{number:g}"
            )
            if meant
            else Phrase("Check its unit")
        )
        item.problem(
            key,
            "is only {size}. {remedy}; for no load, write 0",
            size=item.show(load, dimension),
            remedy=remedy,
        )


def note_missing_loads(notes: Sheet, **parts: object) -> None:
    """Of `dead` and `live`, where one was given and the other is None."""
    for key in (key for key, part in parts.items() if part is None):
        notes.warn("No {key} load is given, so it is 0. If that is so, write {key} = 0.", key=key)


def check_spans(
    item: Item[Any],
    notes: Sheet,
    key: str,
    spans: Iterable[float],
    h: float,
    support: float | None = None,
) -> None:
    """Catches spans in cm or feet, and a thickness with a digit too many.

    `support` is the width of a column. Without it, the slab rests on walls or beams.
    """
    longest = max(spans)
    least = (h if support is None else support) + LEAST_CLEAR_SPAN * h
    span, depth = Quantity(longest, Dimension.LENGTH), Quantity(h, Dimension.LENGTH)
    if longest < min(SLIPPED_SPAN, least):
        shown = item.show(longest, Dimension.LENGTH)
        item.problem(
            key, "are only {shown}. {ask}", shown=shown, ask=ask_for_unit(item.reader.units)
        )
    elif longest < SLIPPED_SPAN:
        notes.warn("The longest of {key} is only {span}: check its unit.", key=key, span=span)
    elif longest < least:
        notes.warn(
            "A thickness of {h} is very great for a span of {span}: check both, and their units.",
            h=depth,
            span=span,
        )


def doubt_feet(
    item: Item[Any],
    notes: Sheet,
    key: str,
    x: Pair,
    y: Pair,
    slab: tuple[Pair, Pair] | None = None,
) -> None:
    """Of an opening or a load, by its ranges. Feet that are read as inches shrink it twelvefold.

    On a `slab` with known ranges, it then lies by the origin. Elsewhere it is merely small.
    """
    if item.reader.units is not US:
        return
    if slab:
        ranges = zip((x, y), slab, strict=True)
        shrunk = all(low <= 12 * end <= high for own, (low, high) in ranges for end in own)
    else:
        shrunk = max(abs(x[1] - x[0]), abs(y[1] - y[0])) < 0.99 * FOOT
    if shrunk:
        notes.warn('{key} may be in feet, but is read in inches. For feet, write "6 ft".', key=key)
