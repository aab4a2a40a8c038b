"""What is wrong with an input, said so that the engineer can mend it."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import NamedTuple, TypeAlias

from slabcheck.sheet.phrase import Detail, Phrase

Wording: TypeAlias = str | Phrase
"""A template, written as a literal and followed by its details; or a phrase that has them."""

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_LONGEST_PART = 1000
_SYSTEM_REASONS = (
    Phrase("No such file or directory"),
    Phrase("Permission denied"),
    Phrase("Operation not permitted"),
    Phrase("Is a directory"),
    Phrase("Not a directory"),
    Phrase("File name too long"),
    Phrase("No space left on device"),
    Phrase("Read-only file system"),
)


def printable(text: str) -> str:
    """Spell out control characters, which would steer a terminal or spoil HTML and XML."""
    return _UNPRINTABLE.sub(lambda letter: ascii(letter[0])[1:-1], text)


def as_phrase(wording: Wording, details: Mapping[str, Detail]) -> Phrase:
    return Phrase(wording, **details) if isinstance(wording, str) else wording.filled(**details)


def all_of(parts: Iterable[Detail]) -> Detail:
    return reduce(lambda a, b: Phrase("{first} and {second}", first=a, second=b), parts)


def any_of(parts: Iterable[Detail]) -> Detail:
    return reduce(lambda a, b: Phrase("{first} or {second}", first=a, second=b), parts)


def recognised(text: str, known: Iterable[Phrase]) -> Detail:
    """Another program's message: as a phrase if it is a usual one, and otherwise as it came."""
    return next((phrase for phrase in known if _in_english(phrase) == text), text)


def system_reason(error: OSError) -> Detail:
    return recognised(str(error.strerror or error), _SYSTEM_REASONS)


def _in_english(detail: Detail) -> str:
    """A message gives its numbers as text, since it quotes them as the file has them."""
    if not isinstance(detail, Phrase):
        return str(detail)
    return detail.template.format(**{k: _in_english(v) for k, v in detail.details.items()})


class English(str):
    """Plain text to a script, which keeps its phrase for the reader of another language."""

    phrase: Detail

    @classmethod
    def of(cls, phrase: Detail, say: Callable[[Detail], str] = _in_english) -> "English":
        text = cls(say(phrase))
        text.phrase = phrase
        return text


def phrase_of(text: str) -> Detail:
    return text.phrase if isinstance(text, English) else text


class Problem(NamedTuple):
    file: str
    item: str
    key: str
    message: str
    """The fault and its remedy."""

    @classmethod
    def worded(
        cls, file: str, item: Detail, key: Detail, wording: Wording, /, **details: Detail
    ) -> "Problem":
        return cls(file, *map(English.of, (item, key, as_phrase(wording, details))))

    def fit_to_print(self) -> "Problem":
        return Problem(*(printable(_shortened(part)) for part in self))

    def __str__(self) -> str:
        return ": ".join(filter(None, self.fit_to_print()))


def _shortened(text: str) -> str:
    half = _LONGEST_PART // 2
    return text if len(text) <= _LONGEST_PART else f"{text[:half]}…{text[-half:]}"


class InputError(Exception):
    """An input cannot be used. `problems` lists every fault that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))

    @classmethod
    def about(cls, subject: object, wording: Wording, /, **details: Detail) -> "InputError":
        """One problem, with a whole file or with a flag."""
        return cls([Problem.worded(str(subject), "", "", wording, **details)])


class BadValueError(ValueError):
    """A value cannot be used. Whoever catches this knows the file, the item and the key."""

    def __init__(self, wording: Wording, /, **details: Detail) -> None:
        self.reason = as_phrase(wording, details)
        super().__init__(_in_english(self.reason))


def reason_of(error: Exception) -> Phrase:
    return error.reason if isinstance(error, BadValueError) else Phrase("{text}", text=str(error))


def with_remedy(error: ValueError, wording: Wording, /, **details: Detail) -> BadValueError:
    """The same fault, with a remedy that suits the key better than its own did."""
    reason = reason_of(error)
    fault, remedy = reason.details.get("fault", reason), as_phrase(wording, details)
    return BadValueError("{fault}. {remedy}", fault=fault, remedy=remedy)
