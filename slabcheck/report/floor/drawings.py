"""The plans of a floor: its loads, its columns by utilisation and mode, and its deflection."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import shapely

from slabcheck.deflection.codes import CODES
from slabcheck.geometry.shapes import Polygon
from slabcheck.model.deflection_results import DeflectionGrid, Surface
from slabcheck.model.floor import SLIVER, Floor
from slabcheck.model.floor_results import BayResult, FloorResult
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import ModeName
from slabcheck.model.status import Status
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import (
    BLUE,
    CONCRETE,
    GREY,
    INK,
    RED,
    WHITE,
    Box,
    Canvas,
    Pen,
    Point,
    text_box,
)
from slabcheck.report.drawing.contours import draw_contours
from slabcheck.report.floor.plan import FloorPlan
from slabcheck.report.locale import Locale, utilisation
from slabcheck.report.punch.wording import MODES
from slabcheck.report.view import Basis, Figure, Item
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, Quantity

LENGTH = Dimension.LENGTH

_BANDS = (
    ("#7fc29b", "#e6f3eb", Phrase("passes, up to 0.8")),
    ("#f2c14e", "#fcf3d9", Phrase("passes, above 0.8")),
    (RED, "#f8dedb", Phrase("fails")),
    (WHITE, CONCRETE[0], Phrase("not checked")),
    ("#b565c9", WHITE, Phrase("at risk")),
)
"""A column's colour and a bay's, and what they mean."""
_LOAD_PENS = [Pen(c, 1.4, "5 3") for c in (BLUE, "#a8620a", "#2e7d4f", "#7b3fa0", "#0b7a85")]
_VEHICLE_PEN, _LINE_PEN = Pen(RED, 1.4, "2 2"), Pen("#c2571a", 2.5)
_BAY_PEN = Pen(WHITE, 0.8)
_LEAST_LABELLED_BAY, _LEAST_CONTOURED_BAY = 46, 60  # pixels
_SAMPLES = 130


def floor_figures(
    result: FloorResult, deflection: Settings, items: Sequence[Item], locale: Locale
) -> list[Figure]:
    """`items` are the connections, and then the bays."""
    figures = [_utilisations(result, items, locale), _contours(result, deflection, locale)]
    loading = result.floor.loading
    if loading.patches or loading.points or loading.lines or loading.vehicles:
        figures.append(_loads(result.floor, locale))
    return figures


def _band(item: Item) -> int:
    if item.at_risk:
        return 4
    if item.status is Status.PASS:
        return int((item.utilisation or 0) > 0.8)
    return 2 if item.status is Status.FAIL else 3


def _ratio_text(item: Item) -> str:
    """A mark tells of a failure or a risk that the number does not show."""
    if item.utilisation is None:
        return ""
    unseen = item.status is Status.FAIL and item.utilisation <= 1
    return utilisation(item.utilisation) + "*" * unseen + "!" * item.at_risk


def _mode_sign(mode: ModeName | None, fill: str, size: float, canvas: Canvas, at: Point) -> None:
    (x, y), pen = at, Pen(INK, 0.9)
    if mode is ModeName.BENDING_PUNCHING:
        reach = 1.3 * size
        canvas.shape([(x - reach, y), (x, y - reach), (x + reach, y), (x, y + reach)], fill, pen)
    elif mode is ModeName.PUNCHING:
        canvas.circle(at, size, fill, pen)
    elif mode is ModeName.DIRECT_PUNCHING:
        canvas.shape([(x - size, y - size), (x + size, y - size), (x, y + 1.2 * size)], fill, pen)
    else:
        canvas.shape(Box(*at, *at).grown(0.8 * size).corners, fill, pen)


def _utilisations(result: FloorResult, items: Sequence[Item], locale: Locale) -> Figure:
    plan = FloorPlan(result.floor, locale)
    canvas, labels = plan.canvas, plan.pitch >= _LEAST_LABELLED_BAY
    count = len(result.connections)
    bays = list(zip(result.bays, items[count:], strict=True))
    for bay, item in bays:
        plan.fill(bay.bay.area, _BANDS[_band(item)][1], _BAY_PEN)
    plan.draw_structure()
    size = min(7.0, plan.least_pitch / 2.8)
    places = [*(each.column.at for each in result.columns), *(each.at for each in result.others)]
    located = zip(places, result.connections, items[:count], strict=True)
    shown = [(plan.view(at), connection, item) for at, connection, item in located if at]
    taken = [*plan.voids, *(Box(*at, *at).grown(size) for at, *_ in shown)]
    for at, connection, item in shown:
        fill, text = _BANDS[_band(item)][0], _ratio_text(item)
        _mode_sign(connection.mode.name if connection.mode else None, fill, size, canvas, at)
        if not plan.floor.grid:
            text = f"{connection.connection.id} {text}".strip()
        beside = size + 2 + text_box(at, text, 10).width / 2
        corners = [(at[0] + x, at[1] + y) for y in (-14, 14, 0) for x in (beside, -beside)]
        if labels and text and (place := _free_place(corners, text, plan.frame, taken)):
            canvas.text(place, text, "middle", size=10, bold=True)
    for bay, item in bays:
        if labels and (text := _ratio_text(item)) and not bay.bay.cantilever:
            box = plan.box(bay.bay.bounds)
            (x, y), across, down = plan.view(bay.bay.middle), box.width / 3, box.height / 3
            middles = [(x, y), (x, y + down), (x, y - down), (x + across, y), (x - across, y)]
            if place := _free_place(middles, text, box, taken):
                canvas.text(place, text, "middle", size=10, colour=GREY)
    modes = {connection.mode.name for connection in result.connections if connection.mode}
    plan.key(
        [(marks.patch_sign(colour, Pen(INK, 0.6)), text) for colour, _, text in _BANDS]
        + [(partial(_mode_sign, m, CONCRETE[1], 5), MODES[m]) for m in ModeName if m in modes]
    )
    legend = Phrase(
        "Each column, wall end and load shows its punching check, and each bay the greater of "
        "its deflection and strength checks, by the codes that decide. "
        "* fails on another rule, such as crack width. ! is at risk."
    )
    return canvas.figure(Phrase("Utilisation and failure mode"), Basis.STANDARD, legend)


def _free_place(places: Sequence[Point], text: str, room: Box, taken: list[Box]) -> Point | None:
    """The first at which a label lies in the room and covers nothing. It is then taken."""
    for at in places:
        box = text_box(at, text, 10)
        if Box.round([*room.corners, *box.corners]) == room and not any(map(box.overlaps, taken)):
            taken.append(box)
            return at
    return None


def _contours(result: FloorResult, settings: Settings, locale: Locale) -> Figure:
    """By the code that comes nearest its limits, or elastic where none gave every bay's sag."""
    unit, bays = locale.units.label(LENGTH), result.bays
    whole = [
        code_id
        for code_id in settings.deciding_codes
        if all(code_id in bay.codes and bay.codes[code_id].surface for bay in bays)
    ]
    if whole:
        chief = max(whole, key=lambda code: max(bay.codes[code].utilisation or 0 for bay in bays))
        surfaces = [(bay, bay.codes[chief].surface or result.surface) for bay in bays]
        largest = max(bay.codes[chief].total or 0.0 for bay in bays)
        title = Phrase("Long-term deflection to {code}, {unit}", code=CODES[chief].name, unit=unit)
        legend = Phrase("Each point has the arrangement of live load that is worst for it.")
    else:
        surfaces, largest = [(bay, result.surface) for bay in bays], max(b.largest for b in bays)
        title = Phrase("Elastic deflection, {unit}", unit=unit)
        legend = Phrase("Uncracked and short-term, with every bay loaded.")
    plan, grid = FloorPlan(result.floor, locale), _sampled(result.floor, surfaces)
    i, j = np.unravel_index(np.nanargmax(grid.w), grid.w.shape)
    peak = plan.view((grid.x[i], grid.y[j]))
    clear = [Box(*peak, *peak).grown(6), *plan.voids]
    clear += [plan.box(column.outline).grown(3) for column in result.floor.columns]
    edge = result.floor.outline.shape().exterior.segmentize(8 / plan.view.scale)
    clear += [Box(*at, *at).grown(1) for at in map(plan.view, edge.coords)]
    if plan.pitch < _LEAST_CONTOURED_BAY:
        # Values on every small ring would hide the plan, so they stand round the peak only.
        x0, y0, x1, y1 = Box(*peak, *peak).grown(_LEAST_CONTOURED_BAY)
        end = plan.canvas.width
        clear += [
            Box(0, 0, x0, end),
            Box(x1, 0, end, end),
            Box(0, 0, end, y0),
            Box(0, y1, end, end),
        ]
    draw_contours(plan.canvas, plan.view, grid, locale, clear)
    plan.hide_outside()
    plan.draw_structure()
    marks.peak_sign(plan.canvas, peak)
    plan.key([(marks.peak_sign, Phrase("largest: {value}", value=Quantity(largest, LENGTH)))])
    return plan.canvas.figure(title, Basis.STANDARD if whole else Basis.ADVICE, legend)


def _sampled(floor: Floor, surfaces: Sequence[tuple[BayResult, Surface]]) -> DeflectionGrid:
    """Just off the slab a point takes the nearest value, so that contours run up to a skew edge."""
    step = max(floor.extent.size) / _SAMPLES
    lines = [np.linspace(*ends, 2 + round((ends[1] - ends[0]) / step)) for ends in floor.extent]
    x, y = np.meshgrid(*lines, indexing="ij")
    points, slab = np.asarray(shapely.points(x, y)), floor.slab.buffer(-2 * SLIVER)
    is_off = ~shapely.intersects_xy(slab, x, y)
    is_near = is_off & shapely.dwithin(slab, points, 1.5 * step)
    nearest = shapely.shortest_line(slab, points[is_near])
    x[is_near], y[is_near] = shapely.get_coordinates(nearest)[::2].T
    w = np.full(x.shape, np.nan)
    for result, surface in surfaces[::-1]:
        own = shapely.intersects_xy(result.bay.area, x, y) & (is_near | ~is_off)
        if own.any():
            w[own] = surface(x[own], y[own])
    return DeflectionGrid(lines[0], lines[1], w)


def _loads(floor: Floor, locale: Locale) -> Figure:
    plan, loading = FloorPlan(floor, locale), floor.loading
    canvas = plan.canvas
    plan.fill(floor.outline.shape(), CONCRETE[0])
    plan.draw_structure()
    entries: list[tuple[marks.Sign, Phrase]] = []

    def outline(area: Polygon, pen: Pen, text: Phrase) -> None:
        # Each lies a little further in, so that edges in common stay apart.
        box = plan.box(area)
        inset = min(2.5 * (1 + len(entries) % 4), min(box.width, box.height) / 4)
        shape = area.shape() & floor.outline.shape()
        plan.fill(shape.buffer(-inset / plan.view.scale, join_style="mitre") or shape, "none", pen)
        entries.append((marks.patch_sign("none", pen), text))

    for number, (name, area, *loads, _) in enumerate(loading.patches):
        dead, live = (Quantity(load, Dimension.AREA_LOAD) for load in loads)
        text = Phrase("{name}: dead {dead}, live {live}", name=name, dead=dead, live=live)
        outline(area, _LOAD_PENS[number % len(_LOAD_PENS)], text)
    for vehicle in loading.vehicles:
        weight = Quantity(vehicle.weight, Dimension.FORCE)
        text = Phrase("{name}: {weight}, anywhere within", name=vehicle.name, weight=weight)
        outline(vehicle.area.polygon, _VEHICLE_PEN, text)
    for load in loading.points:
        plan.fill(load.area.shape(), _LINE_PEN.colour, _LINE_PEN)
        x, y = plan.view(load.area.centroid)
        canvas.label((x, y - 7 - plan.box(load.area).height / 2), load.name)
    if loading.points:
        entries.append((marks.patch_sign(_LINE_PEN.colour, _LINE_PEN), Phrase("point load")))
    if loading.lines:
        canvas.lines((map(plan.view, (line.start, line.end)) for line in loading.lines), _LINE_PEN)
        entries.append((marks.stroke_sign(_LINE_PEN), Phrase("line load")))
    plan.key(entries, columns=2)
    return canvas.figure(Phrase("Loads beside the uniform ones"), Basis.INPUT)
