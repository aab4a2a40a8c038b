"""What a design code must provide to take part in a punching check."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar, cast

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import Connection, Support, SupportName
from slabcheck.model.loads import Combination
from slabcheck.model.national import NationalValues
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.calculation import Calculation, Situation
from slabcheck.punching.geometry.features import Feature
from slabcheck.sheet.term import Term, Value
from slabcheck.sheet.units import Dimension

OptionsT = TypeVar("OptionsT")

LIMITS_OF_SHEAR_STEEL = ("face", "max")
"""Checks whose names start so cannot be cured by more shear reinforcement."""


class Check(NamedTuple):
    """Design stresses on one perimeter, in MPa, for every load case."""

    name: str
    clause: str
    support: SupportName
    line: Perimeter
    perimeter: Value
    """The length that the code counts, which may be less than the line's."""
    demand: Value
    resistance: Value
    end: int
    """How many entries the sheet held when the check was done."""


class PunchingCode(Calculation, ABC, Generic[OptionsT]):
    """One standard, working through one connection from the column outwards."""

    id: ClassVar[str]
    name: ClassVar[str]
    label: ClassVar[str]
    """A few letters, to head a column of a table."""
    Options: ClassVar[type[Any]]
    """A frozen dataclass with a default for every field. It is the code's table in `[options]`."""
    covers: ClassVar[frozenset[Feature]] = frozenset()
    """The kinds of support, beyond a plain column, that the code can check."""
    uses: ClassVar[frozenset[str]]
    """The optional inputs that the code reads. Any other is reported as not used."""
    has_inch_pound_form: ClassVar[bool] = False
    covers_earthquake: ClassVar[bool] = False
    slights_size_effect: ClassVar[bool] = False
    """Whether a deep slab that passes it by little gets the warning of the size effect."""

    proportional = True
    """Whether utilisation grows in step with the load. If not, the capacity is searched for."""

    def __init__(self, situation: Situation) -> None:
        super().__init__(situation)
        self.options = cast(OptionsT, self.options_of(self.connection))

    @classmethod
    def options_of(cls, connection: Connection) -> Any:
        return connection.options.get(cls.id) or _usual_options(cls)

    @classmethod
    def combinations_for(cls, connection: Connection) -> tuple[Combination, ...]:
        return _combinations(cls.options_of(connection))

    def run(self) -> list[Check]:
        self.plan.require_covered()
        if self.kind.seismic and not self.covers_earthquake:
            raise CannotCheckError("its rules for seismic load cases are not covered")
        self.sheet.heading("Materials")
        self.prepare()
        checks: list[Check] = []
        for support in self.connection.supports:
            if support.reinforcement and support.taper:
                # The sections beyond such steel are shallower than the one at the column.
                raise CannotCheckError(
                    "shear steel within a capital is not covered, as the depth varies"
                )
            self._support = support.name
            self.begin_support(support)
            checks += self.check_support(support)
        if not checks:
            raise CannotCheckError(
                "the pad is no wider than what stands on it, so no section is in shear"
            )
        return checks

    @abstractmethod
    def prepare(self) -> None:
        """Work out the material values, and whatever else holds for the whole connection."""

    @abstractmethod
    def check_support(self, support: Support) -> Iterator[Check]: ...

    def national(self, name: str) -> Term:
        """A value from the code's table: the annex's, or the engineer's own."""
        return cast(NationalValues, self.options).given(self.sheet, name)

    def partial_factor(self, name: str) -> Term:
        """Such a value, which is 1 where the safety factors are left out."""
        if self.factored:
            return self.national(name)
        row = cast(NationalValues, self.options).parameter(name)
        return self.given(row.symbol, 1.0, Dimension.NONE, row.title.template, row.clause)

    def verify(
        self, name: str, clause: str, line: Perimeter, length: Term, demand: Term, resistance: Term
    ) -> Check:
        """Compare two stresses."""
        self.step("U", demand / resistance, Dimension.NONE, "Utilisation", clause)
        size = self.sheet.units.size
        stress = size(Dimension.STRESS)
        return Check(
            name,
            clause,
            self._support,
            line,
            length.value * size(Dimension.LENGTH),
            demand.value * stress,
            resistance.value * stress,
            len(self.sheet.entries),
        )


@cache
def _usual_options(code: type[PunchingCode[Any]]) -> Any:
    return code.Options()


@lru_cache(maxsize=256)
def _combinations(values: NationalValues) -> tuple[Combination, ...]:
    return values.combinations


def check_name(kind: str, support: Support) -> str:
    """`basic` round the column, `basic_capital` round the capital, and so on."""
    return kind if support.name is SupportName.COLUMN else f"{kind}_{support.name}"
