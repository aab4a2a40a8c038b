"""Bars with which a panel passes strength, cracking and deflection together."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from slabcheck.deflection.ultimate import WAYS, Way
from slabcheck.model.deflection_results import DeflectionCheck, Proposal
from slabcheck.model.materials import Bars
from slabcheck.model.slab import Face, Slab
from slabcheck.model.status import Status, verdict
from slabcheck.model.strength_results import SectionCheck
from slabcheck.strength.bars import BarChoice, wanted_areas

Checks = Mapping[str, DeflectionCheck]

_MOST_TRIALS = 25


def propose_bars(
    slab: Slab, check: Callable[[Slab, bool], Checks], *, inch_pound: bool
) -> Proposal:
    """`check` gives the deciding codes' verdicts: on strength alone, if its flag is set.

    The bars start from what the elastic plate needs, and grow until nothing fails.
    """
    choice = BarChoice(slab.section.h, inch_pound=inch_pound)
    bare = replace(slab, section=replace(slab.section, bottom=(None, None), top=(None, None)))
    areas = wanted_areas(check(bare, True).values(), _way)
    # Corners can do without top bars. Those that are there come back if they are needed.
    restrained = any(edge.restrained for edge in slab.edges.values())
    if not (restrained or any(slab.section.top)) and all(e.supported for e in slab.edges.values()):
        areas = {way: area for way, area in areas.items() if way[1]}
    given = [way for way in WAYS if Face(slab.section, *way).tension]
    for axis, sagging in [*areas, *given]:
        areas.setdefault((axis, sagging), 0.0)
        areas.setdefault((1 - axis, sagging), 0.0)
    chosen = {way: choice.at_least(area) for way, area in areas.items()}
    for _ in range(_MOST_TRIALS):
        trial = _with_bars(slab, chosen)
        checks = check(trial, True)
        if _grow(chosen, wanted_areas(checks.values(), _way), choice):
            continue
        checks = check(trial, False)
        if verdict({code: each.status for code, each in checks.items()}, None) is Status.PASS:
            return Proposal(trial.section, checks)
        wanted = wanted_areas(checks.values(), _way) | _for_service(checks, chosen)
        if not _grow(chosen, wanted, choice):
            break
    return Proposal(None, checks)


def _way(check: SectionCheck) -> Way:
    return check.face.axis, check.face.sagging


def _grow(chosen: dict[Way, Bars], wanted: Mapping[Way, float], choice: BarChoice) -> bool:
    heavier = {
        way: bars
        for way, area in wanted.items()
        for bars in [choice.at_least(area)]
        if way not in chosen or min(area, bars.area) > chosen[way].area
    }
    chosen.update(heavier)
    return bool(heavier)


def _for_service(checks: Checks, chosen: Mapping[Way, Bars]) -> dict[Way, float]:
    """More steel in the faces that crack too widely, or in all main ones for deflection."""
    wanted: dict[Way, float] = {}
    for check in checks.values():
        if check.service is Status.NOT_CHECKED:
            wanted |= {way: 0.0 for way in WAYS if way not in chosen}
        for face, excess in check.shortfalls.items():
            way = face.axis, face.sagging
            if way in chosen:
                wanted[way] = max(wanted.get(way, 0.0), excess * chosen[way].area)
    return wanted


def _with_bars(slab: Slab, chosen: Mapping[Way, Bars]) -> Slab:
    bottom, top = (
        slab.placing.mat(chosen.get((0, sagging)), chosen.get((1, sagging)))
        for sagging in (True, False)
    )
    return replace(slab, section=replace(slab.section, bottom=bottom, top=top))
