"""Checks connections: every code, the failure mode, and the verdict."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from slabcheck.model.connection import Connection
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import CodeResult, ConnectionResult, Mode
from slabcheck.model.status import CannotCheckError, Status, verdict
from slabcheck.punching.codes import CODES
from slabcheck.punching.evaluation import Evaluation, WorkedCase
from slabcheck.punching.geometry.axes import in_own_axes
from slabcheck.punching.missing import whole_reason
from slabcheck.punching.mode.assessment import Assessment
from slabcheck.punching.mode.loading import load_table
from slabcheck.sheet.lockstep import Stacker, agree, in_lockstep
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Note, NoteKind, Sheet
from slabcheck.sheet.term import Array
from slabcheck.sheet.units import Dimension, Quantity

_SIZE_EFFECT = Note(
    NoteKind.WARNING,
    Phrase(
        "Size effect: deep slabs punch at a lower stress than GB 50010 assumes. With the size "
        "factor of Zheng et al. 2022, which is severe and in no code, its capacity would be under "
        "the load."
    ),
)
_YIELDS = Phrase(
    "The code check passes, but the load of {load} yields the top steel, and above {capacity} "
    "the slab may punch early. {remedy}"
)
_OVER_THE_ESTIMATE = Phrase(
    "The code check passes, but the load of {load} exceeds the {capacity} at which the slab "
    "would probably fail. {remedy}"
)
_WALL = Phrase(
    "The failure mode does not apply at a wall, where the slab bends mainly one way. The code's "
    "verdict stands."
)
_ON_THE_GROUND = Phrase(
    "The failure mode does not apply to a footing or a raft, as it is a method for suspended "
    "slabs. The code's verdict stands."
)
_FROM_ABOVE = Phrase(
    "The failure mode does not apply to a load from above, as it is a method for the top steel "
    "over a column. The code's verdict stands."
)
_NO_LOAD = Phrase(
    "The failure mode does not apply, as no load can be checked. The code's verdict stands."
)


class _OutOfScope(NamedTuple):
    reason: Phrase


_ModeAndNotes = tuple[Mode | Phrase | _OutOfScope | None, tuple[Note, ...]]


def check_connections(
    connections: Sequence[Connection], settings: Settings, *, as_trial: bool = False
) -> list[ConnectionResult]:
    """Far faster than one by one, as alike connections go through the formulas together.

    A trial leaves out what cannot change the status: the search for a capacity, and the mode.
    """
    own, stacker = [*map(in_own_axes, connections)], Stacker()
    by_code = [
        Evaluation(
            CODES[code_id], settings.inch_pound, finds_capacity=not as_trial, stacker=stacker
        ).results(own)
        for code_id in settings.codes
    ]
    modes: Sequence[_ModeAndNotes] = [(None, ())] * len(own)
    if settings.strict or not as_trial:
        loaded = [(connection, _design_loads(connection, settings)) for connection in own]
        modes = in_lockstep(_mode_and_notes, loaded, stacker)
    return [
        _conclude(connection, dict(zip(settings.codes, codes, strict=True)), mode, notes, settings)
        for connection, (mode, notes), *codes in zip(connections, modes, *by_code, strict=True)
    ]


def check_connection(connection: Connection, settings: Settings) -> ConnectionResult:
    return check_connections([connection], settings)[0]


def code_workings(result: ConnectionResult, code_id: str, settings: Settings) -> list[WorkedCase]:
    """The steps behind one code's result. A batch records none, so they are worked again."""
    evaluation = Evaluation(CODES[code_id], settings.inch_pound)
    return evaluation.workings(result.connection, result.codes[code_id])


def mode_working(result: ConnectionResult, settings: Settings) -> Sheet:
    sheet = Sheet(recording=True)
    loads = _design_loads(result.connection, settings)
    if result.mode and loads is not None:
        again = Assessment(in_own_axes(result.connection), loads, sheet).mode()
        if not agree(result.mode, again):
            raise RuntimeError(f"the working of {result.connection.id} disagrees with its mode")
    return sheet


def _design_loads(connection: Connection, settings: Settings) -> Array | None:
    """The mode's capacity is held against the design loads of the codes that decide."""
    codes = (CODES[code_id] for code_id in settings.deciding_codes)
    combinations = tuple(c for code in codes for c in code.combinations_for(connection))
    pressing = [cases for cases in connection.factored_loads(combinations) if not cases.kind.uplift]
    return load_table(pressing) if pressing else None


def _mode_and_notes(loaded: tuple[Connection, Array | None]) -> _ModeAndNotes:
    (connection, loads), sheet = loaded, Sheet()
    if reason := _out_of_scope(connection):
        return _OutOfScope(reason), ()
    if loads is None:
        return _OutOfScope(_NO_LOAD), ()
    try:
        return Assessment(connection, loads, sheet).mode(), sheet.notes
    except CannotCheckError as error:
        return whole_reason(
            error.reason, connection, lambda other: Assessment(other, loads, Sheet()).mode()
        ), ()


def _out_of_scope(connection: Connection) -> Phrase | None:
    if connection.footing or connection.raft:
        return _ON_THE_GROUND
    return _FROM_ABOVE if connection.from_above else _WALL if connection.wall else None


def _conclude(
    connection: Connection,
    codes: dict[str, CodeResult],
    found: Mode | Phrase | _OutOfScope | None,
    notes: tuple[Note, ...],
    settings: Settings,
) -> ConnectionResult:
    mode = found if isinstance(found, Mode) else None
    lacking = found if isinstance(found, Phrase) else None
    scope = found.reason if isinstance(found, _OutOfScope) else None
    status = verdict(
        {code_id: code.status for code_id, code in codes.items()}, settings.design_code
    )
    alert = None
    if status is Status.PASS:
        alert = _alert(mode, connection) if mode and mode.falls_short else None
        deciding = (CODES[code_id] for code_id in settings.deciding_codes)
        if mode and mode.size_matters and any(code.slights_size_effect for code in deciding):
            notes += (_SIZE_EFFECT,)
        if settings.strict:
            status = Status.NOT_CHECKED if lacking else Status.FAIL if alert else status
    if scope:
        notes += (Note(NoteKind.ASSUMPTION, scope),)
    notes = connection.notes + notes
    return ConnectionResult(
        connection, status, codes, mode, lacking, notes, alert, mode_out_of_scope=scope
    )


def _alert(mode: Mode, connection: Connection) -> Phrase:
    alert = (_YIELDS if mode.load > mode.yield_capacity else _OVER_THE_ESTIMATE).filled(
        capacity=Quantity(mode.risk_load, Dimension.FORCE),
        load=Quantity(mode.load, Dimension.FORCE),
        remedy=_remedy(mode),
    )
    if connection.prestress:
        return Phrase("{alert} This leaves out the tendons, which help.", alert=alert)
    return alert


def _remedy(mode: Mode) -> Phrase:
    if mode.top_steel_needed is None:
        return Phrase("No top steel would cure it: add depth, perimeter or shear steel.")
    # Rounded up, so that the printed amount is enough.
    scale = 10.0 ** (math.floor(math.log10(mode.top_steel_needed)) - 2)
    area = Quantity(math.ceil(mode.top_steel_needed / scale) * scale, Dimension.STEEL_PER_WIDTH)
    return Phrase("Top steel of {area} each way would cure it.", area=area)
