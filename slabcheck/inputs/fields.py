"""The kinds of value that input files hold, as types for their schemas."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Annotated, Any, TypeVar, cast

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetCoreSchemaHandler,
    PlainValidator,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
)
from pydantic_core import CoreSchema, core_schema

from slabcheck.inputs import notation
from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.notation import WrittenBars
from slabcheck.inputs.quantities import Measure, plain, read_quantity, tidy
from slabcheck.model.materials import STEEL_MODULUS, Concrete, Steel
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import SI, Dimension, UnitSystem

T = TypeVar("T")

Number = float | str
"""What a quantity may be written as."""

_LIGHTWEIGHT_BELOW = 2200
LONGEST_TEXT = 200
NO_STRENGTH = Phrase("has no strength. Give grade, fc (cylinder) or fcu (cube)")
FLAGS = dict.fromkeys(("true", "yes", "y", "1", "是"), True)
FLAGS |= dict.fromkeys(("false", "no", "n", "0", "否"), False)


class Entry(BaseModel):
    """A table of an input file. Validate it with the file's units as the context."""

    model_config = ConfigDict(
        extra="forbid",
        allow_inf_nan=False,
        arbitrary_types_allowed=True,
        defer_build=True,
    )

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        """A table within another has its schema built when a file holds one, as most hold few."""
        if handler.field_name is None:
            return handler(source)
        return core_schema.with_info_plain_validator_function(
            lambda raw, info: cls.model_validate(raw, context=info.context),
            metadata={"written": cls},
        )


@dataclass(frozen=True)
class Reading(PlainValidator):
    dimension: Dimension | None = None
    is_pair: bool = False

    def __get_pydantic_core_schema__(self, _: Any, __: GetCoreSchemaHandler) -> CoreSchema:
        """Only a JSON Schema needs the schema of what may be written."""
        written, read = {"written": self.json_schema_input_type}, cast(Any, self.func)
        return core_schema.with_info_plain_validator_function(read, metadata=written)


def reading(
    read: Callable[[Any, UnitSystem], object],
    written: object = Number,
    dimension: Dimension | None = None,
    *,
    is_pair: bool = False,
) -> Reading:
    """Make a reader into a field's validator. `written` is the type that editors are offered."""

    def validate(raw: object, info: ValidationInfo) -> object:
        assert isinstance(info.context, UnitSystem)
        return read(raw, info.context)

    return Reading(validate, written, getattr(read, "dimension", dimension), is_pair)


def pair_of(
    read: Callable[[Any, UnitSystem], T], dimension: Dimension | None = None, *, single: bool = True
) -> Reading:
    """Two values, as a list or as text like `600x600`. With `single`, one may stand for both."""

    def read_pair(raw: object, units: UnitSystem) -> tuple[T, T]:
        parts = parts_of(raw)
        if len(parts) == 1 and single:
            return (read(parts[0], units),) * 2
        if len(parts) != 2:
            raise BadValueError("must be two values. Write them as [first, second]")
        return read(parts[0], units), read(parts[1], units)

    return reading(
        read_pair, Number | list[Number], getattr(read, "dimension", dimension), is_pair=True
    )


def parts_of(raw: object) -> Sequence[object]:
    if isinstance(raw, str) and len(raw) <= LONGEST_TEXT:
        return _parts_of_text(raw)
    return raw if isinstance(raw, list | tuple) else [raw]


@lru_cache(maxsize=1024)
def _parts_of_text(raw: str) -> Sequence[str]:
    parts = re.split(r"\s*[xX×*]\s*(?=[-\d])", plain(raw))
    # In "8.1 x 7.8 m" the unit belongs to both.
    unit = re.search(r"[a-z]+$", parts[-1])
    return [
        part + unit[0] if unit and part[-1:].isdigit() and len(parts) > 1 else part
        for part in parts
    ]


@dataclass(frozen=True, eq=False)
class Spellings:
    synonyms: Mapping[str, str]

    def __call__(self, raw: object) -> object:
        if not isinstance(raw, str):
            return raw
        word = re.sub(r"[\s-]+", "_", plain(raw).lower())
        return self.synonyms.get(word, word)


def spelled(synonyms: Mapping[str, str] | None = None) -> BeforeValidator:
    """Accept a choice in any case, with spaces or hyphens, or by another name."""
    return BeforeValidator(Spellings(synonyms or {}))


def one_of(*choices: object) -> BeforeValidator:
    """Accept a choice in any case, and a number with or without quotes."""
    known = {str(choice).lower(): choice for choice in choices}

    def choose(raw: object) -> object:
        word = plain(str(raw)).lower()
        return known.get(word, known.get(word.removesuffix(".0"), word))

    return BeforeValidator(choose)


def read_text(raw: object, _: UnitSystem) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int):
        raise BadValueError('must be text. Put it in quotes, as "B2"')
    text = tidy(str(raw))
    if not text or len(text) > LONGEST_TEXT:
        raise BadValueError("must have 1 to {longest_text} characters", longest_text=LONGEST_TEXT)
    if not text.isprintable() and {"Cc", "Cs", "Cn"} & set(map(unicodedata.category, text)):
        raise BadValueError("holds a line break or another control character. Remove it")
    return text


def _read_count(raw: object, units: UnitSystem) -> int:
    count = Measure(Dimension.NONE, 1, 1000)(raw, units)
    if count != int(count):
        raise BadValueError("must be a whole number, and is {text}", text=str(raw))
    return int(count)


_SIZE = Measure(Dimension.LENGTH, 30, 30_000)
_DEPTH = Measure(Dimension.LENGTH, 20, 6000)
_SPAN = Measure(Dimension.LENGTH, 500, 60_000)
FORCE = Measure(Dimension.FORCE, 0, 5e8, signed=True)
MOMENT = Measure(Dimension.MOMENT, 0, 1e12, signed=True)
_AREA_LOAD = Measure(Dimension.AREA_LOAD, 0, 2, zero=True)

Text = Annotated[str, reading(read_text, str)]
Count = Annotated[int, reading(_read_count, int, Dimension.NONE)]
Size = Annotated[float, reading(_SIZE)]
Sizes = Annotated[tuple[float, float], pair_of(_SIZE)]
Depth = Annotated[float, reading(_DEPTH)]
Depths = Annotated[tuple[float, float], pair_of(_DEPTH)]
Spans = Annotated[tuple[float, float], pair_of(_SPAN)]
Cover = Annotated[float, reading(Measure(Dimension.LENGTH, 5, 300))]
Distance = Annotated[float, reading(Measure(Dimension.LENGTH, 10, 60_000, zero=True))]
Coordinates = Annotated[
    tuple[float, float], pair_of(Measure(Dimension.LENGTH, 0, 1e6, signed=True), single=False)
]
Force = Annotated[float, reading(replace(FORCE, signed=False, zero=True))]
SignedForce = Annotated[float, reading(FORCE)]
Moment = Annotated[float, reading(MOMENT)]
AreaLoad = Annotated[float, reading(_AREA_LOAD)]
Aggregate = Annotated[float, reading(Measure(Dimension.LENGTH, 2, 150, zero=True))]
Poisson = Annotated[float, reading(Measure(Dimension.NONE, 0, 0.49, zero=True))]
Modulus = Annotated[float, reading(Measure(Dimension.STRESS, 2000, 300_000))]
BarsPair = Annotated[
    tuple[WrittenBars, WrittenBars], pair_of(notation.read_bars, Dimension.STEEL_PER_WIDTH)
]

Factor = BeforeValidator(lambda raw: read_quantity(raw, Dimension.NONE, SI))
"""A plain number. Left to itself, the schema would take `true` for 1."""

OrFalse = BeforeValidator(lambda raw: None if raw is False else raw)
"""Lets one item write `key = false` to do without what `[defaults]` gives the others."""


class ConcreteEntry(Entry):
    grade: (
        Annotated[Concrete, reading(lambda raw, _: notation.read_concrete_grade(str(raw)), str)]
        | None
    ) = None
    fc: Annotated[float, reading(notation.CONCRETE_STRENGTH)] | None = None
    fcu: Annotated[float, reading(notation.CONCRETE_STRENGTH)] | None = None
    E: Modulus | None = None
    density: Annotated[float, reading(Measure(Dimension.DENSITY, 600, 4000))] | None = None

    def build(self) -> Concrete:
        measured = {"fc": self.fc, "fcu": self.fcu}
        if self.grade and (self.fc or self.fcu):
            raise BadValueError("has both a grade and a strength. Keep one")
        if not (self.grade or self.fc or self.fcu or self.E):
            raise BadValueError(NO_STRENGTH)
        if self.fc and self.fcu and not 0.6 <= self.fc / self.fcu <= 1:
            raise BadValueError(
                "fc and fcu do not fit one concrete. Keep the one that was measured"
            )
        stated = [
            f"{key} {value:.4g} MPa" for key, value in (measured | {"E": self.E}).items() if value
        ]
        base = self.grade or Concrete(", ".join(stated), self.fcu, self.fc, measured=True)
        if self.density is None:
            return replace(base, modulus=self.E)
        lightweight = self.density < _LIGHTWEIGHT_BELOW
        if base.lightweight and not lightweight:
            raise BadValueError("is too dense for a lightweight grade. Check density")
        return replace(
            base,
            modulus=self.E,
            lightweight=lightweight,
            density=self.density,
            density_assumed=False,
        )


class SteelEntry(Entry):
    fy: Annotated[float, reading(notation.STEEL_STRENGTH)]
    E: Modulus | None = None

    def build(self) -> Steel:
        return Steel(f"fy {self.fy:.4g} MPa", self.fy, self.E or STEEL_MODULUS, measured=True)


@dataclass(frozen=True)
class GradeOrTable:
    """A material: a grade's name, or a table whose `build` method gives the material."""

    read_grade: Callable[[str], object]
    table: type[Entry]

    def __get_pydantic_core_schema__(self, _: object, handler: GetCoreSchemaHandler) -> CoreSchema:
        def read(raw: object, read_table: ValidatorFunctionWrapHandler) -> object:
            return read_table(raw).build() if isinstance(raw, dict) else self.read_grade(str(raw))

        table = handler.generate_schema(self.table)
        written = core_schema.union_schema([core_schema.str_schema(), table])
        return core_schema.no_info_wrap_validator_function(
            read, table, json_schema_input_schema=written
        )


ConcreteField = Annotated[Concrete, GradeOrTable(notation.read_concrete_grade, ConcreteEntry)]
SteelField = Annotated[Steel, GradeOrTable(notation.read_steel_grade, SteelEntry)]
