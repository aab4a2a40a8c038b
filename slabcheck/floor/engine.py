"""A floor, from its grid to the verdict on every column and bay."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.deflection.service import Bay
from slabcheck.floor.analysis import Analysis
from slabcheck.floor.connections import column_forces
from slabcheck.floor.layout import Layout
from slabcheck.floor.service import service_mesh, service_model
from slabcheck.floor.structure import rectangle
from slabcheck.model.deflection_results import DeflectionCheck
from slabcheck.model.floor import Floor
from slabcheck.model.floor_results import BayResult, ColumnForces, FloorBay, FloorResult
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import CodeResult, ConnectionResult
from slabcheck.model.status import Status, verdict
from slabcheck.plate import Solution
from slabcheck.punching.review import review_connections
from slabcheck.sheet.phrase import Phrase


def check_floor(floor: Floor, punching: Settings, deflection: Settings) -> FloorResult:
    """Raises `CannotCheckError` for a floor that cannot be analysed."""
    layout = Layout(floor)
    analysis = Analysis(layout)
    columns, loaded = column_forces(analysis), analysis.loaded
    dead, live = analysis.totals(analysis.dead), analysis.totals(analysis.live)
    rigidity, working = analysis.rigidity, tuple(analysis.sheet.entries)
    del analysis  # and with it the factor, which is the largest thing in memory
    return FloorResult(
        floor,
        columns,
        list(_connections(columns, punching)),
        _bays(layout, loaded, deflection),
        dead,
        live,
        rigidity,
        working,
        int(loaded.plate.present.sum()),
        loaded.deflection,
    )


def _connections(columns: Sequence[ColumnForces], settings: Settings) -> Iterator[ConnectionResult]:
    results = review_connections([c.connection for c in columns if not c.obstacle], settings)
    for column in columns:
        if reason := column.obstacle:
            codes = dict.fromkeys(settings.codes, CodeResult(Status.NOT_CHECKED, reason=reason))
            connection, status = column.connection, Status.NOT_CHECKED
            yield ConnectionResult(connection, status, codes, None, reason, connection.notes, None)
        else:
            yield _with_cures_for_a_floor(next(results))


def _with_cures_for_a_floor(result: ConnectionResult) -> ConnectionResult:
    """A floor file has no key for side forces: they are found afresh."""
    if not result.cures:
        return result
    cures = (
        cure._replace(result=replace(cured, connection=replace(cured.connection, sides=())))
        if (cured := cure.result)
        else cure
        for cure in result.cures
    )
    return replace(result, cures=tuple(cures))


def _bays(layout: Layout, elastic: Solution, settings: Settings) -> list[BayResult]:
    plate = elastic.plate
    slab = plate.present_outside(column.area for column in plate.columns)
    bays = [bay for bay in layout.bays() if slab[plate.grid.cells(rectangle(bay.area))].any()]
    reason = _obstacle(layout.floor, settings)
    by_code = {} if reason else _checks(layout, bays, settings)
    results = []
    for number, bay in enumerate(bays):
        codes = {code_id: checks[number] for code_id, checks in by_code.items()}
        statuses = {code_id: check.status for code_id, check in codes.items()}
        status = Status.NOT_CHECKED if reason else verdict(statuses, settings.design_code)
        middle = float(elastic.deflection(*layout.middle(bay)))
        largest, x, y = elastic.largest_deflection(rectangle(bay.area))
        centre = None if math.isnan(middle) else middle
        results.append(BayResult(bay, status, centre, largest, (x, y), codes, reason))
    return results


def _obstacle(floor: Floor, settings: Settings) -> Phrase | None:
    if not settings.codes:
        return Phrase(
            "No code that decides has a deflection check here. Set deflection_code to one of "
            "{codes}.",
            codes=", ".join(CODES),
        )
    if not (all(floor.section.top) and all(floor.section.bottom)):
        return Phrase("The deflection checks need both top and bottom.")
    return None


def _checks(
    layout: Layout, bays: Sequence[FloorBay], settings: Settings
) -> dict[str, list[DeflectionCheck]]:
    floor = layout.floor
    model = service_model(layout, service_mesh(floor), inch_pound=settings.inch_pound)
    # A precamber is cast into the spans, and does nothing for a cantilever.
    level = floor.criteria._replace(precamber=0.0)
    areas = [
        Bay(b.area, b.span, b.cantilever, level if b.cantilever else floor.criteria) for b in bays
    ]
    return {
        code_id: check_bays(
            model, areas, CODES[code_id], floor.options.get(code_id), recording=True
        )
        for code_id in settings.codes
    }
