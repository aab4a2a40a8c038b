"""A floor, from its plan to the verdict on every column and bay."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from slabcheck.floor.analysis import Analysis
from slabcheck.floor.bays import BayChecks, Progress
from slabcheck.floor.connections import connections
from slabcheck.floor.layout import Layout
from slabcheck.floor.strength.edges import free_to_shed
from slabcheck.floor.strength.verdicts import FloorStrength, read_gauges
from slabcheck.floor.strips import Strips
from slabcheck.floor.structure import slab_rigidity
from slabcheck.floor.wall_ends import wall_ends
from slabcheck.model.floor import Floor
from slabcheck.model.floor_results import (
    ColumnForces,
    FloorResult,
    OtherConnection,
)
from slabcheck.model.loads import Combination
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import CodeResult, ConnectionResult, CureKind
from slabcheck.model.status import Status
from slabcheck.punching.review import review_connections
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet

_INTEGRITY_LOAD = Combination(1.3, 0.65)
"""What integrity steel must hold: 1.3 times the dead load and half of the live load."""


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
    strips, strength = Strips(layout), None
    if deflection.codes and floor.criteria.strength:
        strength = FloorStrength(read_gauges(analysis, strips), strips)
    del analysis  # and with it the factor, which is the largest thing in memory
    progress(Phrase("Checking punching"))
    columns = [_with_integrity_load(column) for column in columns]

    def with_bars_of(trial: Floor) -> list[ColumnForces]:
        """An edge may shed its moment only where the span is checked for it."""
        codes = punching.codes if punching.design_code else deflection.codes
        codes = codes if strength and all(trial.section.bottom) else ()
        return [
            c._replace(
                connection=free_to_shed(
                    replace(c.connection, top=own.connection.top, steel=own.connection.steel), codes
                )
            )
            for c, own in zip(columns, trial.columns, strict=True)
        ]

    checked = with_bars_of(floor)
    results = list(_punching([*checked, *others], punching))
    bays = BayChecks(strips, strength, deflection, punching.design_code, progress)
    plain = replace(punching, design=False)
    return FloorResult(
        floor,
        checked,
        others,
        results,
        bays.results(loaded, results),
        dead,
        live,
        slab_rigidity(sheet, floor.section),
        tuple(sheet.entries),
        elements,
        loaded.deflection,
        bays.proposal(lambda trial: [*_punching(with_bars_of(trial), plain)])
        if punching.design
        else None,
    )


def _with_integrity_load(column: ColumnForces) -> ColumnForces:
    connection = column.connection
    if connection.integrity is None or connection.integrity.load:
        return column
    load = float(_INTEGRITY_LOAD.dead * column.dead.V + _INTEGRITY_LOAD.live * column.live.V)
    return column._replace(
        connection=replace(connection, integrity=connection.integrity._replace(load=load))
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
            yield _with_cures_for_a_floor(next(results), column)


def _with_cures_for_a_floor(
    result: ConnectionResult, place: ColumnForces | OtherConnection
) -> ConnectionResult:
    """Only those that a floor file has keys for. It has none for side forces."""
    if not result.cures:
        return result
    left_out = set() if isinstance(place, ColumnForces) else {CureKind.DROP_PANEL, CureKind.COLUMN}
    if place.connection.from_above and not place.connection.wall:
        left_out |= {CureKind.STUDS, CureKind.STIRRUPS}
    cures = (
        cure._replace(result=replace(cured, connection=replace(cured.connection, sides=())))
        if (cured := cure.result)
        else cure
        for cure in result.cures
        if cure.kind not in left_out
    )
    return replace(result, cures=tuple(cures))
