"""Gathers the findings of many items, so that what they share is said once."""

from collections.abc import Callable, Collection, Hashable, Sequence
from typing import NamedTuple

from slabcheck.report.locale import Locale
from slabcheck.report.view import Item, Level
from slabcheck.sheet.phrase import Phrase

_MOST_IDS = 8

Lines = dict[Level, list[tuple[str, str]]]
"""By level: whom a finding concerns, and its wording."""


class Shared(NamedTuple):
    texts: dict[Item, Phrase]

    @property
    def text(self) -> Phrase:
        return next(iter(self.texts.values()))

    @property
    def items(self) -> list[Item]:
        return list(self.texts)


def shared_findings(
    items: Sequence[Item], key: Callable[[Phrase], Hashable]
) -> dict[Level, list[Shared]]:
    """Findings with the same key count as one."""
    found: dict[Level, dict[Hashable, dict[Item, Phrase]]] = {level: {} for level in Level}
    for item in items:
        for level, text in item.findings():
            found[level].setdefault(key(text), {}).setdefault(item, text)
    return {level: [*map(Shared, kinds.values())] for level, kinds in found.items() if kinds}


def each_finding(
    items: Sequence[Item], locale: Locale, levels: Collection[Level] = tuple(Level), total: int = 0
) -> Lines:
    """`total` is the number of items in the file, where these are only some of them."""
    return {
        level: [(_named(s.items, total or len(items), locale), locale.say(s.text)) for s in shared]
        for level, shared in shared_findings(items, locale.say).items()
        if level in levels
    }


def each_kind_of_finding(items: Sequence[Item], locale: Locale) -> Lines:
    """For a large run. Findings that differ only in their figures get the first one's line."""

    def whom(shared: Shared) -> str:
        first = shared.text
        if all(text == first for text in shared.texts.values()):
            return _named(shared.items, len(items), locale)
        example, *others = shared.items
        return locale.say(Phrase("{id}, and {count} like it", id=example.id, count=len(others)))

    return {
        level: [(whom(each), locale.say(each.text)) for each in shared]
        for level, shared in shared_findings(items, _kind).items()
    }


def _kind(text: Phrase) -> Hashable:
    """Its wording and its source, without its figures and the names of its load cases."""
    inner = [_kind(detail) for detail in text.details.values() if isinstance(detail, Phrase)]
    return (text.template, text.details.get("source"), *inner)


def _named(items: list[Item], total: int, locale: Locale) -> str:
    if len(items) == total > 1:
        return locale.say(Phrase("All"))
    first = ", ".join(item.id for item in items[:_MOST_IDS])
    if len(items) <= _MOST_IDS:
        return first
    return locale.say(Phrase("{ids} and {count} more", ids=first, count=len(items) - _MOST_IDS))
