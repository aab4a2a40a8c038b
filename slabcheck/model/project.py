"""What a file asks for, apart from the items in it."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import SI, US, UnitSystem

FORMAT = 1
"""The version of the input and result formats."""


class Source(NamedTuple):
    """A file that was read."""

    path: Path
    sha256: str
    notes: tuple[Phrase, ...] = ()
    """What had to be decided in reading it, such as its code page."""


@dataclass(frozen=True)
class Settings:
    """The codes to run, the one that decides, and the units to answer in."""

    codes: tuple[str, ...]
    design_code: str | None = None
    units: UnitSystem = SI
    title: str = ""
    strict: bool = False
    """Whether a shortfall by the failure-mode method counts as a failure."""
    design: bool = False
    """Whether to look for the cures of each failure."""
    nominal: bool = False
    """Whether to set the paper's formulas beside the standards'."""
    omits_design_code: bool = False
    """Whether the file has a design code that this run was told to leave out."""

    @property
    def deciding_codes(self) -> tuple[str, ...]:
        return (self.design_code,) if self.design_code else self.codes

    @property
    def inch_pound(self) -> bool:
        return self.units is US
