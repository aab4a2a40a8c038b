"""Tries changed connections against the codes that decide."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from slabcheck.model.connection import Connection
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import CheckResult, ConnectionResult
from slabcheck.model.status import Status
from slabcheck.punching.engine import check_connection, check_connections
from slabcheck.punching.sizing.catalogue import METRIC, US_CUSTOMARY
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Rule

STAYS_BROKEN = Phrase("the rule of {clause} stays broken")
STAYS_SHORT = Phrase("the connection stays at risk")


class Trials:
    """A change must satisfy every code that judged the original, and break no further advice."""

    def __init__(self, original: ConnectionResult, settings: Settings) -> None:
        judged = tuple(c for c in settings.deciding_codes if original.codes[c].checks)
        self.settings = replace(settings, codes=judged)
        self.connection = original.connection
        self.catalogue = US_CUSTOMARY if settings.inch_pound else METRIC
        self._unchecked = {c: original.codes[c].reason for c in judged}
        self._tolerated = {
            rule.name for c in judged for rule in original.codes[c].rules if not rule.met
        }

    def run(self, connection: Connection) -> ConnectionResult:
        return check_connections([connection], self.settings, as_trial=True)[0]

    def in_full(self, connection: Connection) -> ConnectionResult:
        """With the capacities and the failure mode, which a trial leaves out."""
        return check_connection(connection, self.settings)

    def run_all(self, candidates: Iterator[Connection]) -> Iterator[ConnectionResult]:
        """In growing batches: a cure is mostly near, and many go through the formulas at once."""
        size = 2
        while batch := [*islice(candidates, size)]:
            yield from check_connections(batch, self.settings, as_trial=True)
            size *= 3

    def refusal(self, result: ConnectionResult) -> Phrase | None:
        """Why a change cannot be checked. A code that does not decide alone may skip as before."""
        for code_id, code in result.codes.items():
            as_before = (
                self.settings.design_code is None and code.reason == self._unchecked[code_id]
            )
            if code.reason and not (as_before and code.checks):
                return code.reason
        return None

    def broken_rules(self, result: ConnectionResult) -> list[Rule]:
        rules = (rule for code in result.codes.values() for rule in code.rules if not rule.met)
        return [rule for rule in rules if rule.mandatory or rule.name not in self._tolerated]

    def accepts(self, result: ConnectionResult) -> bool:
        passed = result.status is Status.PASS
        return passed and not self.refusal(result) and not self.broken_rules(result)


def failed_checks(result: ConnectionResult) -> list[CheckResult]:
    checks = (check for code in result.codes.values() for check in code.checks)
    return [check for check in checks if check.status is Status.FAIL]


def as_shown(failing: float) -> float:
    """A utilisation above 1, to two places. It is never rounded down to 1."""
    return max(round(failing, 2), 1.01)


def stays_broken(rule: Rule) -> Phrase:
    return STAYS_BROKEN.filled(clause=citation(rule.clause))
