"""An input key is declared once, as a field of its table's schema.

The field's type says how it is read, and `declare` what it is called and where the model holds it.
The columns of a table, the export and the report's list of inputs all follow from that.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, get_args

from pydantic import Field

from slabcheck.inputs.fields import Entry, GradeOrTable, OrFalse, Reading
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension


@dataclass(frozen=True)
class _Declaration:
    title: Phrase
    held: str | Callable[[Any], object] | None

    def __call__(self, schema: dict[str, Any]) -> None:
        schema["description"] = self.title.template


def declare(
    title: str, held: str | Callable[[Any], object] | None = None, default: Any = None
) -> Any:
    """`held` is the record's attribute, where that has another name; or it finds the value there.

    The `default` of a required key is `...`.
    """
    return Field(default, json_schema_extra=_Declaration(Phrase(title), held))


class Key(NamedTuple):
    name: str
    title: Phrase | None
    """None for what is no part of the record, or is only another way to write some of it."""
    held: str | Callable[[Any], object]
    dimension: Dimension | None
    is_pair: bool
    table: type[Entry] | None
    is_list: bool
    is_switch: bool
    is_grade: bool


@cache
def keys_of(model: type[Entry]) -> dict[str, Key]:
    keys = {}
    for name, field in model.model_fields.items():
        parts = [*_parts_of((field.annotation, *field.metadata))]
        reading = next((part for part in parts if isinstance(part, Reading)), None)
        tables = (part for part in parts if isinstance(part, type) and issubclass(part, Entry))
        declared = field.json_schema_extra
        keys[name] = Key(
            name,
            declared.title if isinstance(declared, _Declaration) else None,
            getattr(declared, "held", None) or name,
            reading.dimension if reading else None,
            bool(reading and reading.is_pair),
            next(tables, None),
            is_list=any(getattr(part, "__origin__", None) is list for part in parts),
            is_switch=any(part is bool or part is OrFalse for part in parts),
            is_grade=any(isinstance(part, GradeOrTable) for part in parts),
        )
    return keys


def _parts_of(annotations: tuple[object, ...]) -> Iterator[object]:
    for annotation in annotations:
        yield annotation
        is_material = isinstance(annotation, GradeOrTable)
        yield from _parts_of((vars(annotation)["table"],) if is_material else get_args(annotation))


def stated(model: type[Entry], record: object) -> Iterator[tuple[Key, Any]]:
    """What a record holds, key by key."""
    for each in keys_of(model).values():
        if each.title:
            held = each.held
            value = getattr(record, held) if isinstance(held, str) else held(record)
            if value is not None and value is not False and value not in ((), {}):
                yield each, value


def as_read(entry: Entry) -> dict[str, Any]:
    """By attribute, the values that a record takes just as they were read."""
    keys = keys_of(type(entry))
    return {
        each.held: getattr(entry, name)
        for name in entry.model_fields_set
        if (each := keys[name]).title and isinstance(each.held, str)
    }
