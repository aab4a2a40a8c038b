"""Wording that is translated, and its quantities converted, only when it is shown."""

from collections.abc import Iterable
from functools import reduce
from typing import TypeAlias, Union

from slabcheck.sheet.units import Quantity

Detail: TypeAlias = Union[str, int, float, Quantity, "Phrase"]


class Phrase:
    """An English template with `{named}` details.

    The template is the key in the catalogue of translations, so write it as a literal.
    A detail that is a plain string is the user's own text, and is never translated.
    """

    __slots__ = ("details", "template")

    def __init__(self, template: str, /, **details: Detail) -> None:
        self.template = template
        self.details = details

    def filled(self, **details: Detail) -> "Phrase":
        """The same wording, with further details."""
        return Phrase(self.template, **self.details, **details)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Phrase)
            and self.template == other.template
            and self.details == other.details
        )

    def __hash__(self) -> int:
        return hash(self.template)

    def __repr__(self) -> str:
        return f"Phrase({self.template!r}, **{self.details!r})"


_COMMA, _SPACE = Phrase("{first}, {second}"), Phrase("{first} {second}")


def joined(parts: Iterable[Detail]) -> Detail:
    """With the commas of the reader's language."""
    return _chained(parts, _COMMA)


def spaced(parts: Iterable[Detail]) -> Detail:
    """With spaces, in a language that has them."""
    return _chained(parts, _SPACE)


def _chained(parts: Iterable[Detail], link: Phrase) -> Detail:
    return reduce(lambda first, second: link.filled(first=first, second=second), [*parts] or [""])
