"""A worked example as data: its source, its input, and the figures that it prints."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property

from tests.punching.support import by_code

USUAL_TOLERANCE = 0.005


class Kind(Enum):
    PUBLICATION = "Publication"
    EXAMINATION = "Examination problem"
    PRINTOUT = "Design sheet"
    PEER = "Peer's calculation"


@dataclass(frozen=True)
class Source:
    name: str
    kind: Kind
    address: str = ""
    quoted_by: str = ""
    """Where the figures were read, if not in the source itself."""


@dataclass(frozen=True)
class Figure:
    label: str
    printed: str
    """With the source's own digits. Empty where the source stops short of this figure."""
    ours: Callable
    tolerance: float = USUAL_TOLERANCE
    by_hand: float | None = None
    """What to expect in place of the printed figure. It needs a reason."""
    reason: str = ""

    @property
    def expected(self):
        return float(self.printed) if self.by_hand is None else self.by_hand


@dataclass(frozen=True)
class Example:
    title: str
    source: Source
    code: str
    keys: dict
    figures: list[Figure]
    options: dict = field(default_factory=dict)
    units: str = "SI"
    note: str = ""
    status: str = ""
    """The verdict to expect, where it matters."""
    work: Callable = by_code

    @cached_property
    def result(self):
        return self.work(self.code, self.keys, units=self.units, **self.options)


def step(symbol, check="basic", unit=1):
    return lambda result: result.step(symbol, check) / unit


def _of_a_check(key):
    return lambda check="basic": lambda result: result.check(check)[key]


perimeter, demand, resistance, utilisation = map(
    _of_a_check, ("perimeter", "demand", "resistance", "utilisation")
)


def capacity(result):
    return result["capacity"]


def rule(name):
    return lambda result: result.rule(name)["value"]
