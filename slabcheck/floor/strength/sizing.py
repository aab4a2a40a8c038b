"""Bars with which every bay of a floor passes strength, cracking and deflection together."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from slabcheck.floor.strength.edges import Shed
from slabcheck.floor.strength.gauges import last_holding
from slabcheck.floor.strength.verdicts import FloorStrength
from slabcheck.model.deflection_results import DeflectionCheck
from slabcheck.model.floor import Floor
from slabcheck.model.floor_results import FloorProposal
from slabcheck.model.materials import Bars
from slabcheck.model.slab import BarLayer, Face, Section
from slabcheck.model.status import Status, verdict
from slabcheck.strength.bars import BarChoice, wanted_areas
from slabcheck.strength.checking import Checker
from slabcheck.strength.codes.common import Role

Checks = Mapping[str, Sequence[DeflectionCheck]]
"""By code, for each bay."""

_MOST_TRIALS = 15
_BLIND_STEP = 1.05
_OUTSIDE = -1


class _Set(NamedTuple):
    """One layer of bars that the input can name."""

    sagging: bool
    axis: int
    zone: int = _OUTSIDE
    column: int = _OUTSIDE


class Trials(NamedTuple):
    """How a floor with other bars is checked, by the codes that decide."""

    checkers: Mapping[str, Checker]
    sheds: Callable[[Floor], Mapping[str, Sequence[Shed]]]
    service: Callable[[Floor], Checks]


def propose_bars(strength: FloorStrength, trials: Trials, *, inch_pound: bool) -> FloorProposal:
    """The bars start from the least that is allowed, and grow until nothing fails."""
    floor, owners = strength.floor, _owners(strength)

    def at_least(key: _Set, area: float) -> Bars:
        return BarChoice(_section(floor, key).h, inch_pound=inch_pound).at_least(area)

    chosen = {key: at_least(key, area) for key, area in _least_areas(floor, trials.checkers)}
    # Punching relies on a column's top bars, so they are never lessened.
    for (number, column), axis in product(enumerate(floor.columns), (0, 1)):
        key, top = _Set(False, axis, column=number), column.connection.top
        chosen[key] = top[axis] if top else at_least(key, 0.0)
    groups = {key: np.flatnonzero([owner == key for owner in owners]) for key in set(owners)}
    checks: list[DeflectionCheck] = []
    for _ in range(_MOST_TRIALS):
        trial = _with_bars(floor, chosen)
        own, sheds, checks = strength.with_bars_of(trial), trials.sheds(trial), []
        wanted: dict[_Set, float] = {}
        for code_id, checker in trials.checkers.items():
            found = own.verdicts(checker, sheds[code_id], [*groups.values()])
            for key, each in zip(groups, found, strict=True):
                checks.append(DeflectionCheck(Status.PASS, strength=each))
                needs = wanted_areas(checks[-1:], lambda _: None).values()
                wanted[key] = max([wanted.get(key, 0.0), *needs])
        if all(area <= chosen[key].area for key, area in wanted.items()):
            service = trials.service(trial)
            by_code = [
                [
                    a.with_strength(b)
                    for a, b in zip(each, own.by_bay(trials.checkers[c], sheds[c]), strict=True)
                ]
                for c, each in service.items()
            ]
            bays = list(zip(*by_code, strict=True))
            checks = [check for bay in bays for check in bay]
            statuses = (
                verdict({str(n): c.status for n, c in enumerate(bay)}, None) for bay in bays
            )
            if all(status is Status.PASS for status in statuses):
                return FloorProposal(trial, checks)
            wanted = _for_service(own, owners, service, chosen)
        short = {k: at_least(k, area) for k, area in wanted.items() if area > chosen[k].area}
        heavier = {key: bars for key, bars in short.items() if bars.area > chosen[key].area}
        if not heavier:
            break
        chosen |= heavier
    return FloorProposal(None, checks)


def _owners(strength: FloorStrength) -> list[_Set]:
    """The bars that resist each gauge."""
    floor, strips = strength.floor, strength.strips
    zones = last_holding([zone.area.shape() for zone in floor.zones], strength.probes).tolist()
    caps = [strips.cap(column).shape() | column.outline.shape() for column in floor.columns]
    columns = last_holding(caps, strength.probes).tolist()
    return [
        _Set(g.sagging, g.axis, zone)
        if g.sagging or column < 0
        else _Set(False, g.axis, column=column)
        for g, zone, column in zip(strength.gauges, zones, columns, strict=True)
    ]


def _section(floor: Floor, key: _Set) -> Section:
    if key.column != _OUTSIDE:
        return floor.section_at(floor.columns[key.column].at)
    return floor.section if key.zone == _OUTSIDE else floor.zones[key.zone].section


def _least_areas(floor: Floor, checkers: Mapping[str, Checker]) -> Iterator[tuple[_Set, float]]:
    """Bottom bars are not lessened where a load from above may rely on them."""
    loading = floor.loading
    is_punched = bool(loading.points or any(vehicle.wheel for vehicle in loading.vehicles))
    for zone, sagging, axis in product(range(_OUTSIDE, len(floor.zones)), (True, False), (0, 1)):
        key = _Set(sagging, axis, zone)
        face = Face(_section(floor, key), axis, sagging)
        given = face.tension.bars.area if face.tension and sagging and is_punched else 0.0
        face = face.with_bars(BarLayer(Bars(0.0), floor.blank.h - floor.blank.depths[axis]))
        yield (
            key,
            max(given, *(each.least_steel(face, Role.FLAT_SLAB) for each in checkers.values())),
        )


def _for_service(
    strength: FloorStrength, owners: Sequence[_Set], checks: Checks, chosen: Mapping[_Set, Bars]
) -> dict[_Set, float]:
    wanted: dict[_Set, float] = {}
    for by_bay in checks.values():
        for check, gauges in zip(by_bay, strength.in_bays, strict=True):
            keys = {owners[n] for n in gauges}
            if check.service is Status.NOT_CHECKED:  # a floor with light bars may not settle
                wanted |= {k: max(wanted.get(k, 0.0), _BLIND_STEP * chosen[k].area) for k in keys}
            for key, (face, excess) in product(keys, check.shortfalls.items()):
                is_same_way = (key.sagging, key.axis) == (face.sagging, face.axis)
                if is_same_way and face.tension and face.tension.bars == chosen[key]:
                    wanted[key] = max(wanted.get(key, 0.0), excess * chosen[key].area)
    return wanted


def _with_bars(floor: Floor, chosen: Mapping[_Set, Bars]) -> Floor:
    def section(zone: int) -> Section:
        own, blank = (floor if zone == _OUTSIDE else floor.zones[zone]).section, floor.blank
        blank = blank if zone == _OUTSIDE else floor.zones[zone].blank
        bottom_x, bottom_y, top_x, top_y = (
            BarLayer(chosen[_Set(sagging, axis, zone)], blank.h - blank.depths[axis])
            for sagging, axis in product((True, False), (0, 1))
        )
        return replace(own, bottom=(bottom_x, bottom_y), top=(top_x, top_y))

    columns = []
    for number, column in enumerate(floor.columns):
        top = chosen[_Set(False, 0, column=number)], chosen[_Set(False, 1, column=number)]
        own = column.connection
        lost = max(_below_cover(top) - _below_cover(own.top or top, unknown=math.inf), 0.0)
        depths = own.depths[0] - lost, own.depths[1] - lost
        own = replace(own, top=top, depths=depths, steel=own.steel or floor.section.steel)
        columns.append(replace(column, connection=own))
    zones = tuple(zone._replace(section=section(n)) for n, zone in enumerate(floor.zones))
    return replace(floor, section=section(_OUTSIDE), zones=zones, columns=tuple(columns))


def _below_cover(top: Sequence[Bars], unknown: float = 0.0) -> float:
    """To the mean centre of two layers, with the thicker one uppermost."""
    thin, thick = sorted(bars.diameter or 0.0 for bars in top)
    return (thin + 3 * thick) / 4 if thin else unknown
