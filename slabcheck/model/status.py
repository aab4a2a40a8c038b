"""Verdicts, and how they add up."""

from collections.abc import Iterable, Mapping
from enum import StrEnum

from slabcheck.sheet.phrase import Detail, Phrase


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_CHECKED = "not_checked"


class CannotCheckError(Exception):
    """A code lacks an input, or has no provision for what it was given."""

    def __init__(self, reason: str, /, **details: Detail) -> None:
        super().__init__(reason)
        self.reason = Phrase(reason, **details)


def overall(statuses: Iterable[Status]) -> Status:
    """A failure outweighs a gap, and only a full set of passes is a pass."""
    found = set(statuses)
    if Status.FAIL in found:
        return Status.FAIL
    return Status.PASS if found == {Status.PASS} else Status.NOT_CHECKED


def verdict(by_code: Mapping[str, Status], design_code: str | None) -> Status:
    """The design code decides. Without one, every code that could be evaluated counts."""
    if design_code is not None:
        return by_code[design_code]
    return overall(status for status in by_code.values() if status is not Status.NOT_CHECKED)
