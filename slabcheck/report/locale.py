"""Puts phrases and quantities into the reader's language and units."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, reduce
from importlib.resources import files

import tomli

from slabcheck.inputs.errors import Problem, phrase_of
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.units import SI, Quantity, UnitSystem


class Language(StrEnum):
    ENGLISH = "en"
    CHINESE = "zh"


@cache
def catalogue(language: Language) -> Mapping[str, str]:
    """Translations by English template. English is written where it is used."""
    if language is Language.ENGLISH:
        return {}
    phrases: dict[str, str] = {}
    for subject in sorted(files("slabcheck.report").joinpath(language).iterdir(), key=str):
        phrases |= tomli.loads(subject.read_text(encoding="utf-8"))
    return phrases


def number(value: float, digits: int = 4) -> str:
    """To so many significant digits, without ever rounding a whole number of ordinary size."""
    if value == 0:
        return "0"
    exponent = math.floor(math.log10(abs(value)))
    if -5 <= exponent < 7:
        text = f"{value:.{max(digits - 1 - exponent, 0)}f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(power)}"


def with_unit(value: str, label: str) -> str:
    return f"{value}{label}" if label in ("", "%", "°") else f"{value} {label}"


def utilisation(value: float) -> str:
    """A failure is never rounded down to 1.00."""
    return f"{max(value, 1.01) if value > 1 else value:.2f}"


@dataclass(frozen=True)
class Locale:
    units: UnitSystem = SI
    language: Language = Language.ENGLISH

    def say(self, detail: Detail) -> str:
        if isinstance(detail, Phrase):
            if not detail.details:
                return self.translate(detail.template).format()
            details = {name: self.say(value) for name, value in detail.details.items()}
            return self.translate(detail.template).format(**details)
        if isinstance(detail, Quantity):
            return with_unit(
                number(self.units.express(*detail)), self.units.label(detail.dimension)
            )
        return number(detail) if isinstance(detail, float) else str(detail)

    def say_problem(self, problem: Problem) -> str:
        if self.language is Language.ENGLISH:
            return str(problem)
        say = Locale(language=self.language).say
        parts = Problem(*(say(phrase_of(part)) for part in problem)).fit_to_print()
        return reduce(
            lambda source, text: say(Phrase("{source}: {text}", source=source, text=text)),
            filter(None, parts),
        )

    @property
    def header_keys(self) -> dict[str, str]:
        """What an input file that is written for this reader says at its top."""
        language = {} if self.language is Language.ENGLISH else {"lang": self.language.value}
        return language | {"units": self.units.name}

    def translate(self, english: str) -> str:
        return catalogue(self.language).get(english) or english
