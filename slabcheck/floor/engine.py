"""A floor, from its plan to the verdict on every column and bay."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.deflection.service import Bay
from slabcheck.floor.analysis import Analysis
from slabcheck.floor.connections import connections
from slabcheck.floor.layout import Layout
from slabcheck.floor.service import service_model
from slabcheck.floor.strips import Strips
from slabcheck.floor.structure import slab_rigidity
from slabcheck.floor.wall_ends import wall_ends
from slabcheck.model.deflection_results import DeflectionCheck
from slabcheck.model.floor import Floor
from slabcheck.model.floor_results import (
    BayResult,
    ColumnForces,
    FloorBay,
    FloorResult,
    OtherConnection,
)
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import CodeResult, ConnectionResult
from slabcheck.model.status import Status, verdict
from slabcheck.plate.api import Solution
from slabcheck.punching.review import review_connections
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet

Progress = Callable[[Phrase], object]
"""It is told of each step as that begins."""


def check_floor(
    floor: Floor, punching: Settings, deflection: Settings, progress: Progress = id
) -> FloorResult:
    """Raises `CannotCheckError` for a floor that cannot be analysed."""
    progress(Phrase("Analysing the floor"))
    layout, ends, sheet = Layout(floor), wall_ends(floor), Sheet(recording=True)
    analysis = Analysis(layout, [section for end in ends for section in end.sections])
    progress(Phrase("Finding the worst loads"))
    columns, others = connections(analysis, ends)
    (dead, live), loaded, elements = analysis.totals(), analysis.loaded, analysis.system.size
    del analysis  # and with it the factor, which is the largest thing in memory
    progress(Phrase("Checking punching"))
    return FloorResult(
        floor,
        columns,
        others,
        list(_punching([*columns, *others], punching)),
        _bays(layout, loaded, deflection, progress),
        dead,
        live,
        slab_rigidity(sheet, floor.section),
        tuple(sheet.entries),
        elements,
        loaded.deflection,
    )


def _punching(
    columns: Sequence[ColumnForces | OtherConnection], settings: Settings
) -> Iterator[ConnectionResult]:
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


def _bays(
    layout: Layout, elastic: Solution, settings: Settings, progress: Progress
) -> list[BayResult]:
    bays, reason = layout.bays, _obstacle(layout.floor, settings)
    by_code = {} if reason else _checks(layout, bays, settings, progress)
    results = []
    for number, bay in enumerate(bays):
        codes = {code_id: checks[number] for code_id, checks in by_code.items()}
        statuses = {code_id: check.status for code_id, check in codes.items()}
        status = Status.NOT_CHECKED if reason else verdict(statuses, settings.design_code)
        middle = float(elastic.deflection(*bay.middle))
        largest, x, y = elastic.largest_deflection(bay.area)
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
    if not all(all(mat) for _, z in floor.parts for mat in (z.section.top, z.section.bottom)):
        return Phrase("The deflection checks need both top and bottom.")
    return None


def _checks(
    layout: Layout, bays: Sequence[FloorBay], settings: Settings, progress: Progress
) -> dict[str, list[DeflectionCheck]]:
    floor = layout.floor
    model = service_model(Strips(layout), inch_pound=settings.inch_pound)
    # A precamber is cast into the spans, and does nothing for a cantilever.
    level = floor.criteria._replace(precamber=0.0)
    areas = [
        Bay(b.area, b.span, b.cantilever, level if b.cantilever else floor.criteria) for b in bays
    ]
    checks = {}
    for code_id in settings.codes:
        code, options = CODES[code_id], floor.options.get(code_id)
        progress(Phrase("Checking deflection to {code}", code=code.name))
        checks[code_id] = check_bays(model, areas, code, options, recording=True)
    return checks
