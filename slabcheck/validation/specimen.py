"""A laboratory specimen: an interior column with no shear steel."""

import re
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from slabcheck.geometry.shapes import Footprint
from slabcheck.model.connection import Connection
from slabcheck.model.loads import Actions, LoadCases, LoadKind
from slabcheck.model.materials import Bars, Concrete, Steel
from slabcheck.punching.codes import ec2_2023, mc2010
from slabcheck.sheet.phrase import Phrase

AGGREGATE = 16.0
_THICKNESS_OVER_DEPTH = 1.2
_WITH_MOMENTS = LoadKind(has_moments=True)
"""Moments that are given as zero keep the codes' simplified factors out."""
_OPTIONS: dict[str, object] = {"mc2010": mc2010.ModelCode2010.Options(level=2)}
# Its refined βe is never under 1.05, which is a margin for moments that such a test does not have.
_CONCENTRIC_OPTIONS = _OPTIONS | {"ec2_2023": ec2_2023.Options(beta=1.0)}

ASSUMPTIONS = (
    Phrase("Each specimen is an interior column with no shear steel. An eccentricity is along x."),
    Phrase("Strengths are as measured, with no safety factors. Each code keeps its own caps."),
    Phrase("The aggregate size is 16 mm, h = 1.2 d, Es = 200 GPa and fcu = fc/0.8."),
    Phrase("The moment is zero at the line of support. The Model Code is at level II."),
)


class Observed(StrEnum):
    PUNCHING = "punching"
    BENDING_PUNCHING = "bending-punching"
    FLEXURE = "flexure"


class Label(NamedTuple):
    """Where a test comes from."""

    series: str
    name: str
    row: int

    @property
    def author(self) -> str:
        """The series without its year, so that one author's series are left out together."""
        year_and_others = r"\bet al\b\.?|等|\b(?:19|20)\d\d[a-z]?\b|[\s(),（）]"
        return re.sub(year_and_others, "", self.series.casefold()) or self.series

    def __str__(self) -> str:
        return f"{self.series} {self.name or f'(row {self.row})'}".strip()


@dataclass(frozen=True)
class Specimen:
    column: Footprint
    d: float
    f_c: float
    f_y: float | None
    rho: float | None
    shear_span: float | None
    eccentricity: float = 0.0

    @property
    def missing(self) -> list[str]:
        """By the columns' names."""
        values = {"fy": self.f_y, "rho_percent": self.rho, "shear_span": self.shear_span}
        return [key for key, value in values.items() if value is None]

    def connection(self, load: float) -> Connection:
        """As `punch` would have it."""
        bars = Bars(self.rho * self.d) if self.rho else None
        return Connection(
            id="specimen",
            column=self.column,
            h=_THICKNESS_OVER_DEPTH * self.d,
            depths=(self.d, self.d),
            concrete=Concrete("measured", cylinder=self.f_c, measured=True),
            loads=(
                LoadCases.of(_WITH_MOMENTS, {"test": Actions(load, My=load * self.eccentricity)}),
            ),
            steel=Steel("measured", self.f_y, measured=True) if self.f_y else None,
            top=(bars, bars) if bars else None,
            shear_span=self.shear_span,
            aggregate=AGGREGATE,
            options=_OPTIONS if self.eccentricity else _CONCENTRIC_OPTIONS,
        )


class LoadTest(NamedTuple):
    label: Label
    specimen: Specimen
    load: float
    mode: Observed | None


class AngleTest(NamedTuple):
    """ω and λ are given, or else follow from the specimen."""

    label: Label
    specimen: Specimen | None
    angle: float
    omega: float | None
    span_ratio: float | None
