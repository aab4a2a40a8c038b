"""The alert of `punch` against tests, each entered as a design that only just passes its code."""

from collections.abc import Sequence
from typing import NamedTuple

from slabcheck.model.project import Settings
from slabcheck.punching.codes import CODES
from slabcheck.punching.engine import check_connections
from slabcheck.punching.evaluation import Evaluation
from slabcheck.validation.specimen import LoadTest

DESIGN_CODE, UTILISATION = "gb50010", 0.99
DANGEROUS_UNDER, SAFE_OVER = 1.25, 1.5
"""Of the margin: V_test over the design load."""


class Design(NamedTuple):
    margin: float
    alerted: bool


class Rate(NamedTuple):
    tests: int
    alerted: int

    @property
    def share(self) -> float | None:
        return self.alerted / self.tests if self.tests else None


class AlertRecord(NamedTuple):
    dangerous: Rate
    safe: Rate


def as_designs(tests: Sequence[LoadTest]) -> list[Design]:
    """With the measured strengths as characteristic ones. Incomplete rows are left out."""
    complete = [test for test in tests if not test.specimen.missing]
    results = Evaluation(CODES[DESIGN_CODE]).results(
        [test.specimen.connection(test.load) for test in complete]
    )
    pairs = zip(complete, results, strict=True)
    loaded = [(test, UTILISATION * code.capacity) for test, code in pairs if code.capacity]
    connections = [test.specimen.connection(load) for test, load in loaded]
    checked = check_connections(connections, Settings((DESIGN_CODE,)))
    return [
        Design(test.load / load, result.mode.falls_short)
        for (test, load), result in zip(loaded, checked, strict=True)
        if result.mode
    ]


def alert_record(tests: Sequence[LoadTest]) -> AlertRecord:
    designs = as_designs(tests)
    dangerous = [design.alerted for design in designs if design.margin < DANGEROUS_UNDER]
    safe = [design.alerted for design in designs if design.margin > SAFE_OVER]
    return AlertRecord(*(Rate(len(alerts), sum(alerts)) for alerts in (dangerous, safe)))
