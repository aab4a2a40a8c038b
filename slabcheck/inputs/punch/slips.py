"""Sizes that are each within range, but cannot belong to one slab. Every one would ease a check."""

from slabcheck.geometry.shapes import Footprint
from slabcheck.inputs.plausibility import LEAST_CLEAR_SPAN, check_spans, doubt_feet
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.inputs.quantities import SLIPPED_SPAN, ask_for_unit
from slabcheck.inputs.reader import Item
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity

LENGTH = Dimension.LENGTH

_LEAST_COVER = 10.0
_ROUNDING = 0.99


def doubt_plan(item: Item[ConnectionEntry], notes: Sheet) -> None:
    entry = item.entry
    sides = entry.column or (entry.column_diameter or 0.0,)
    if entry.spans and entry.h and min(entry.spans) > min(sides):
        # A foundation may well be thick, so only short spans are doubted there.
        is_foundation = entry.footing or entry.raft
        if not is_foundation or max(entry.spans) < SLIPPED_SPAN:
            check_spans(item, notes, "spans", entry.spans, entry.h, max(sides))
    for number, opening in enumerate(entry.openings or (), 1):
        if opening.x and opening.y:
            doubt_feet(item, notes, f"openings[{number}]", opening.x, opening.y)


def check_plan(item: Item[ConnectionEntry], column: Footprint, widest: Footprint) -> None:
    entry, ask = item.entry, ask_for_unit(item.reader.units)
    reach = LEAST_CLEAR_SPAN * (entry.h or 0)
    # Spans lie along the bars, and a turned column's sides do not.
    turned = (entry.angle or 0) != (entry.bar_angle or 0)
    spans, sides = (sorted(pair) if turned else pair for pair in (entry.spans or (), widest.size))
    if any(span <= side for span, side in zip(spans, sides, strict=False)):
        item.problem("spans", "are no longer than the support is wide. {ask}", ask=ask)
    area = entry.tributary_area
    if area and area < min(SLIPPED_SPAN**2, (column.x + reach) * (column.y + reach)):
        item.problem(
            "tributary_area",
            "is only {size}. {ask}",
            size=item.show(area, Dimension.PLAN_AREA),
            ask=ask,
        )
    if entry.r_s and min(entry.r_s[0] / column.x, entry.r_s[1] / column.y) < _ROUNDING / 2:
        item.problem("r_s", "ends inside the column: measure it from the axis. {ask}", ask=ask)


def check_depth(item: Item[ConnectionEntry], notes: Sheet, h: float, d: float) -> None:
    """Of an effective depth that was given, and not found from the cover."""
    entry, defaults = item.entry, item.defaults
    upside_down = entry.footing or entry.raft or entry.from_above
    face, tension = ("bottom", entry.bottom) if upside_down else ("top", entry.top)
    bars = [layer.bars.diameter or 0 for layer in tension or () if layer.bars]
    cover = h - d - min(bars, default=0) / 2
    if d >= h:
        depth, thickness = item.show(d, LENGTH), item.show(h, LENGTH)
        item.problem(
            "d",
            "{depth} is not less than h, {thickness}. Measure d to the {face} bars' centre",
            depth=depth,
            thickness=thickness,
            face=face,
        )
    elif defaults and entry.d is defaults.d and h < (defaults.h or 0):
        item.problem("d", "comes from [defaults], where h is greater. Give this slab its own d")
    elif cover <= 0:
        item.problem("d", "leaves the {face} bars no cover. Measure it to their centre", face=face)
    elif entry.cover and d + entry.cover > h:
        item.problem("cover", "is more than h − d. Correct one of the three")
    elif cover < _LEAST_COVER:
        notes.warn("h and d leave a cover of at most {cover}.", cover=Quantity(cover, LENGTH))
