"""A slab's service loads: one total, or dead and live parts."""

from slabcheck.geometry.shapes import Pair
from slabcheck.inputs import plausibility
from slabcheck.inputs.deflect.schema import LineLoadEntry, PatchEntry, SlabEntry
from slabcheck.inputs.quantities import ask_for_unit
from slabcheck.inputs.reader import Item
from slabcheck.model.slab import Loading, Patch, Wall
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity

USUAL_QUASI_PERMANENT = 0.5
_LEAST_SHARE_OF_WEIGHT = 0.9  # leaves room for a lower unit weight than ours
_ROUNDING = 1e-9
_SLIPPED_POSITION = 20.0
"""What 20 m comes to, if it is read as mm."""


def read_loading(item: Item[SlabEntry], notes: Sheet, weight: float) -> Loading | None:
    """`weight` is the section's own, per area."""
    entry = item.entry
    split = entry.dead is not None or entry.live is not None
    if entry.q is not None and split:
        item.problem("q", "is the whole load, and cannot stand beside dead and live. Keep one kind")
        return None
    if entry.q is None and not split:
        item.missing("dead", "Give dead and live, or q for the elastic result alone", "q", "live")
        return None
    patches = tuple(
        _patch(item, notes, f"patches[{n}]", p, split) for n, p in enumerate(entry.patches or (), 1)
    )
    walls = tuple(
        _wall(item, notes, f"line_loads[{n}]", w, split)
        for n, w in enumerate(entry.line_loads or (), 1)
    )
    if split:
        loading = _dead_and_live(item, notes, weight, Loading(0.0, patches=patches, walls=walls))
    else:
        loading = Loading(entry.q or 0.0, patches=patches, walls=walls)
    local = sum(load.dead + load.live for load in loading.local)
    if not loading.uniform + local and not item.faulty:
        item.problem("dead" if split else "q", "leaves the slab with no load at all. Give one")
    return loading


def _dead_and_live(item: Item[SlabEntry], notes: Sheet, weight: float, start: Loading) -> Loading:
    entry = item.entry
    dead, live, share = entry.dead or 0.0, entry.live or 0.0, entry.quasi_permanent
    weight, dead = weight_and_dead(notes, weight, dead, included=entry.self_weight is False)
    plausibility.check_load_sizes(item, notes, {"dead": entry.dead, "live": entry.live})
    plausibility.note_missing_loads(notes, dead=entry.dead, live=entry.live)
    if share is None:
        share = USUAL_QUASI_PERMANENT
        if live or any(load.live for load in start.local):
            notes.rely_on("The quasi-permanent share of the live load is {share}.", share=share)
    return start._replace(dead=dead, live=live, self_weight=weight, quasi_permanent=share)


def weight_and_dead(notes: Sheet, weight: float, dead: float, *, included: bool) -> Pair:
    """The self-weight and the rest of the dead load. `included` says that `dead` holds both."""
    load = Quantity(weight, Dimension.AREA_LOAD)
    if not included:
        notes.assume("The self-weight of {load} is added to the dead load.", load=load)
        return weight, dead
    if dead < _LEAST_SHARE_OF_WEIGHT * weight:
        notes.warn(
            "The dead load should include the self-weight of {load}, but is less than that.",
            load=load,
        )
    # The weight still comes first, on the planks or before the partitions.
    return min(weight, dead), max(dead - weight, 0.0)


def _parts(
    item: Item[SlabEntry], notes: Sheet, key: str, load: PatchEntry | LineLoadEntry, split: bool
) -> Pair:
    has_parts = load.dead is not None or load.live is not None
    if has_parts != split or (load.q is None) != split:
        wanted = Phrase("dead or live, and no q") if split else Phrase("q, and no dead or live")
        item.problem(key, "must have {wanted}, as the slab's own load does", wanted=wanted)
    dimension = Dimension.AREA_LOAD if isinstance(load, PatchEntry) else Dimension.LINE_LOAD
    parts = {f"{key}.dead": load.dead, f"{key}.live": load.live}
    plausibility.check_load_sizes(item, notes, parts, dimension)
    return load.q or load.dead or 0.0, load.live or 0.0


def _patch(item: Item[SlabEntry], notes: Sheet, key: str, entry: PatchEntry, split: bool) -> Patch:
    (west, east), (south, north) = sorted(entry.x), sorted(entry.y)
    if west == east or south == north:
        item.problem(key, "has no area. Give x and y as [from, to], or use line_loads")
    _check_place(item, key, (west, south), (east, north))
    return Patch((west, east), (south, north), *_parts(item, notes, key, entry, split))


def _wall(item: Item[SlabEntry], notes: Sheet, key: str, entry: LineLoadEntry, split: bool) -> Wall:
    if entry.start == entry.end:
        item.problem(key, "has no length. Give start and end as [x, y]")
    _check_place(item, key, entry.start, entry.end)
    return Wall(entry.start, entry.end, *_parts(item, notes, key, entry, split))


def _check_place(item: Item[SlabEntry], key: str, first: Pair, second: Pair) -> None:
    """Of a load between two points."""
    spans, edges = item.entry.spans, item.entry.edges
    if not spans:
        return
    furthest = max(first[0], second[0]), max(first[1], second[1])
    reach = max(furthest[0] / spans[0], furthest[1] / spans[1])
    if min(*first, *second) < 0 or reach > 1 + _ROUNDING:
        item.problem(key, "reaches outside the panel. Measure from its south-west corner")
    if not edges or key in item.faulty:
        return
    # Positions in m or ft shrink a load into the corner, where a support would swallow it.
    meeting = (edges.west or edges.all, edges.south or edges.all)
    held = any(edge and edge.support != "free" for edge in meeting)
    if reach <= (1 + _ROUNDING) / 12 and (held or max(furthest) < _SLIPPED_POSITION):
        item.problem(
            key, "lies in the south-west corner. {ask}", ask=ask_for_unit(item.reader.units)
        )
