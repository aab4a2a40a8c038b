"""Every input that a record holds, in words, from the declarations of its keys."""

from collections.abc import Iterator
from typing import Any

from slabcheck.inputs.fields import Entry
from slabcheck.inputs.keys import Key, stated
from slabcheck.model.materials import Bars
from slabcheck.report.describing import Fact, describe_bars, each_way
from slabcheck.report.punch import wording
from slabcheck.sheet.phrase import Detail, Phrase, joined
from slabcheck.sheet.units import Quantity

_CHOICES: dict[Any, Phrase] = {
    **wording.SUPPORTS,
    **wording.SHEAR_STEEL,
    **wording.LAYOUTS,
    **wording.WALL_PARTS,
}


def input_facts(model: type[Entry], record: object) -> Iterator[Fact]:
    for key, value in stated(model, record):
        for each in value if key.is_list and key.table else [value]:
            yield key.title or Phrase("Item"), _described(key, each)


def _described(key: Key, value: Any) -> Detail:
    if key.is_grade:
        return str(value.name)
    if key.table:
        facts = input_facts(key.table, value)
        return joined(Phrase("{first} {second}", first=a, second=b) for a, b in facts)
    if isinstance(value, Bars):
        return describe_bars(value)
    if isinstance(value, list | tuple):
        parts = [_described(key, part) for part in value]
        if type(value) is tuple:
            return each_way(*parts)
        if key.name in ("column", "size"):
            return Phrase("{x} × {y}", x=parts[0], y=parts[1])
        return Phrase("({list})", list=joined(parts))
    if value is True:
        return Phrase("yes")
    return Quantity(value, key.dimension) if key.dimension else _CHOICES.get(value, value)
