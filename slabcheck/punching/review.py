"""All that the settings ask of the connections: the check, and the extras on request."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from slabcheck.model.connection import Connection
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import ConnectionResult
from slabcheck.punching.engine import check_connections

_AT_A_TIME = 2500
"""Enough to share the formulas' cost, and few enough to keep the arrays small."""


def review_connections(
    connections: Sequence[Connection], settings: Settings
) -> Iterator[ConnectionResult]:
    for start in range(0, len(connections), _AT_A_TIME):
        for result in check_connections(connections[start : start + _AT_A_TIME], settings):
            yield _with_extras(result, settings)


def _with_extras(result: ConnectionResult, settings: Settings) -> ConnectionResult:
    if settings.design:
        from slabcheck.punching.sizing.cures import find_cures

        result = replace(result, cures=find_cures(result, settings))
    if settings.nominal:
        from slabcheck.punching.nominal import OUTSIDE_THE_PAPER, nominal_values, paper_covers

        result = replace(result, nominal=tuple(nominal_values(result.connection, settings.codes)))
        if not paper_covers(result.connection):
            result = replace(result, notes=(*result.notes, OUTSIDE_THE_PAPER))
    return result
