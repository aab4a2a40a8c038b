"""Finds a cure of each kind for a connection that fails."""

from collections.abc import Callable, Iterator
from itertools import islice

from slabcheck.model.connection import Connection
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import ConnectionResult, Cure, CureKind
from slabcheck.model.status import Status
from slabcheck.punching.sizing import changes
from slabcheck.punching.sizing.catalogue import Catalogue
from slabcheck.punching.sizing.shear_steel import ShearSteelSizing
from slabcheck.punching.sizing.trial import (
    STAYS_BROKEN,
    STAYS_SHORT,
    Trials,
    as_shown,
    stays_broken,
)
from slabcheck.sheet.phrase import Phrase

_TOP_STEEL_TRIES = 3
_CANDIDATES: dict[CureKind, Callable[[Connection, Catalogue], Iterator[Connection]]] = {
    CureKind.DROP_PANEL: changes.drop_panels,
    CureKind.THICKNESS: changes.thicker_slabs,
    CureKind.COLUMN: changes.larger_columns,
    CureKind.CONCRETE: changes.stronger_concretes,
    CureKind.TOP_STEEL: changes.heavier_tension_steel,
}


def find_cures(result: ConnectionResult, settings: Settings) -> tuple[Cure, ...]:
    if result.status is not Status.FAIL:
        return ()
    trials = Trials(result, settings)
    cures = {kind: _cure(trials, kind) for kind in CureKind}
    if cures[CureKind.TOP_STEEL].result is None:
        rules = (rule for code in trials.settings.codes for rule in result.codes[code].rules)
        already = any(rule.fails for rule in rules)
        # Top steel may be too light already, or become so in a deeper or stronger slab.
        stuck = [
            kind
            for kind, cure in cures.items()
            if cure.reason and kind is not CureKind.TOP_STEEL
            if already or (kind in _CANDIDATES and cure.reason.template == STAYS_BROKEN.template)
        ]
        for heavier in islice(_with_enough_top_steel(trials), _TOP_STEEL_TRIES if stuck else 0):
            for kind in stuck:
                if (
                    not cures[kind].result
                    and (cure := _cure(Trials(heavier, settings), kind)).result
                ):
                    cures[kind] = cure
    return tuple(cures.values())


def _cure(trials: Trials, kind: CureKind) -> Cure:
    if reason := _makes_no_sense(trials.connection, kind):
        return Cure(kind, reason=reason)
    if kind in _CANDIDATES:
        return _first_to_pass(trials, kind)
    return ShearSteelSizing(trials, kind).cure()


def _makes_no_sense(connection: Connection, kind: CureKind) -> Phrase | None:
    if connection.wall and kind in (CureKind.COLUMN, CureKind.DROP_PANEL):
        return Phrase("the support is a wall")
    if connection.footing and kind in (CureKind.STUDS, CureKind.STIRRUPS, CureKind.DROP_PANEL):
        return Phrase("the slab is a pad footing")
    if connection.from_above and kind is CureKind.DROP_PANEL:
        return Phrase("the load presses from above")
    return None


def _with_enough_top_steel(trials: Trials) -> Iterator[ConnectionResult]:
    """The lightest that meets every rule, and then heavier ones, as a deeper slab needs more."""
    least = 0.0
    for result in trials.run_all(
        changes.heavier_tension_steel(trials.connection, trials.catalogue)
    ):
        area = min(bars.area for bars in result.connection.tension_bars or ())
        if area >= least and not trials.broken_rules(result):
            least = 1.4 * area
            yield result


def _first_to_pass(trials: Trials, kind: CureKind) -> Cure:
    nearest = None
    for result in trials.run_all(_CANDIDATES[kind](trials.connection, trials.catalogue)):
        if trials.accepts(result):
            return Cure(kind, trials.in_full(result.connection))
        nearest = min(nearest or result, result, key=_utilisation)
    return Cure(kind, reason=_obstacle(trials, nearest))


def _utilisation(result: ConnectionResult) -> float:
    return max(code.utilisation or float("inf") for code in result.codes.values())


def _obstacle(trials: Trials, nearest: ConnectionResult | None) -> Phrase:
    if nearest is None:
        return Phrase("there is nothing to increase, or no room for more")
    if refusal := trials.refusal(nearest):
        return refusal
    utilisation = _utilisation(nearest)
    if utilisation > 1 and utilisation >= _utilisation(trials.run(trials.connection)):
        return Phrase("it does not raise the resistance that governs")
    if utilisation > 1:
        ratio = as_shown(utilisation)
        return Phrase(
            "the most that is practical still leaves a utilisation of {ratio}", ratio=ratio
        )
    if rules := trials.broken_rules(nearest):
        return stays_broken(rules[0])
    return STAYS_SHORT
