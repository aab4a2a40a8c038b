"""Gathers the findings of many items, so that what they share is said once."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from slabcheck.report.locale import Locale
from slabcheck.report.view import Group, Item, Level
from slabcheck.report.working import attributed
from slabcheck.sheet.phrase import Detail, Phrase, joined

_MOST_IDS = 8
_MOST_EXCEPTIONS = 3


class Shared(NamedTuple):
    level: Level
    texts: dict[Item, Phrase]
    only_alike: bool = False
    """Whether the texts may differ in their figures, as they are shown."""

    @property
    def text(self) -> Phrase:
        return next(iter(self.texts.values()))

    @property
    def items(self) -> list[Item]:
        return list(self.texts)

    def whom(self, groups: Sequence[Group], most: int = _MOST_IDS) -> Detail:
        items, first = self.items, self.text
        if self.only_alike and any(text != first for text in self.texts.values()):
            return Phrase("{id}, and {count} like it", id=items[0].id, count=len(items) - 1)
        if len(items) == sum(len(group.items) for group in groups) > 1:
            return Phrase("All")
        for group in groups:
            others = [item.id for item in group.items if item not in self.texts]
            if len(group.items) - len(others) == len(items) > 1:
                if not others:
                    return group.everyone
                if len(others) <= _MOST_EXCEPTIONS and len(items) > _MOST_IDS:
                    return Phrase("{all} but {ids}", all=group.everyone, ids=", ".join(others))
        ids = ", ".join(item.id for item in items[:most])
        if len(items) <= most:
            return ids
        return Phrase("{ids} and {count} more", ids=ids, count=len(items) - most)


def each_finding(items: Sequence[Item], locale: Locale) -> list[Shared]:
    return _merged(_shared(items, locale.say), locale.say)


def each_kind_of_finding(items: Sequence[Item]) -> list[Shared]:
    """For a large run. Findings that differ only in their figures get the first one's line."""
    return _merged(_shared(items, _kind, only_alike=True), lambda text: text)


def by_level(findings: Sequence[Shared]) -> dict[Level, list[Shared]]:
    levels = dict.fromkeys(each.level for each in findings)
    return {level: [each for each in findings if each.level is level] for level in levels}


def _shared(
    items: Sequence[Item], key: Callable[[Phrase], Hashable], *, only_alike: bool = False
) -> list[Shared]:
    """Findings with the same key count as one."""
    found: dict[Level, dict[Hashable, dict[Item, Phrase]]] = {level: {} for level in Level}
    for item in items:
        for level, text in item.findings():
            found[level].setdefault(key(text), {}).setdefault(item, text)
    return [Shared(level, texts, only_alike) for level in found for texts in found[level].values()]


def _merged(findings: list[Shared], key: Callable[[Phrase], Hashable]) -> list[Shared]:
    """What several codes say alike of the same items is said once, for them all."""
    alike: dict[Hashable, list[Shared]] = {}
    for each in findings:
        words = tuple((item, key(_bare(text))) for item, text in each.texts.items())
        alike.setdefault((each.level, words), []).append(each)
    merged = []
    for first, *others in alike.values():
        sources = [each.text.details.get("source", "") for each in (first, *others)]
        if others:
            texts = {item: _bare(text) for item, text in first.texts.items()}
            if all(sources):
                texts = {item: attributed(joined(sources), text) for item, text in texts.items()}
            first = first._replace(texts=texts)
        merged.append(first)
    return merged


def _bare(text: Phrase) -> Phrase:
    inner = text.details.get("text")
    return inner if "source" in text.details and isinstance(inner, Phrase) else text


def _kind(text: Phrase) -> Hashable:
    """Its wording and its source, without its figures and the names of its load cases."""
    if not text.details:
        return text.template
    inner = [_kind(detail) for detail in text.details.values() if type(detail) is Phrase]
    return (text.template, text.details.get("source"), *inner)
