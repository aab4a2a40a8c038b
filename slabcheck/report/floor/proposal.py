"""The bars that `--design` proposes for a floor."""

import json
from collections.abc import Iterator

from slabcheck.geometry.shapes import Pair
from slabcheck.model.floor import Floor
from slabcheck.model.floor_results import FloorResult
from slabcheck.model.slab import BarLayer, Mat, Section
from slabcheck.report.deflect.proposal import no_bars_will_do, written_mat
from slabcheck.report.view import Offer
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, UnitSystem


def floor_offers(result: FloorResult, units: UnitSystem) -> list[Offer]:
    if result.proposal is None:
        return []
    floor, checks = result.proposal
    if floor is None:
        return [no_bars_will_do(checks)]
    text = Phrase(
        "With these bars every bay passes strength, cracking and deflection. Set the first keys "
        "in [floor], and add the tables at the end of the file."
    )
    return [Offer(text, "\n".join(_lines(result.floor, floor, units)))]


def _lines(given: Floor, floor: Floor, units: UnitSystem) -> Iterator[str]:
    """The floor's own `top` stays, as the ends of walls are checked with it."""

    def written(mat: Mat) -> str:
        return written_mat(mat, floor.section.steel, units)

    def lengths(pair: Pair) -> list[float]:
        return [round(units.express(each, Dimension.LENGTH), 3) for each in pair]

    def keys(section: Section) -> list[str]:
        return [f"bottom = {written(section.bottom)}", f"middle_top = {written(section.top)}"]

    yield from keys(floor.section)
    if not given.blank.top:
        yield f"top = {written(floor.section.top)}"
    for zone in floor.zones:
        corners = [lengths(at) for at in zone.area.corners]
        yield from ("[[floor.zones]]", f"outline = {corners}", *keys(zone.section))
    groups: dict[str, list[str]] = {}
    for before, column in zip(given.columns, floor.columns, strict=True):
        if (top := column.connection.top) and top != before.connection.top:
            mat = BarLayer(top[0], 0.0), BarLayer(top[1], 0.0)
            steel = column.connection.steel or floor.section.steel
            x, y = lengths(column.connection.depths)  # thicker bars lie lower under one cover
            own = f"top = {written_mat(mat, steel, units)}\nd = {x if x == y else [x, y]}"
            groups.setdefault(own, []).append(column.id)
    for own, ids in groups.items():
        yield from ("[[floor.columns]]", f"at = {json.dumps(ids, ensure_ascii=False)}", own)
