"""Validates the tables of one file, and gathers every problem instead of stopping at the first."""

import dataclasses
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import chain
from typing import Any, Generic, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from slabcheck.inputs.errors import InputError, Problem
from slabcheck.inputs.fields import Entry
from slabcheck.inputs.keys import keys_of
from slabcheck.sheet.units import SI, Dimension, UnitSystem

EntryT = TypeVar("EntryT", bound=Entry)

Alternatives = Sequence[Sequence[set[str]]]
"""Ways of saying the same thing, by their keys. An item's own way displaces the defaults'."""

_TOP_KEYS = ("format", "title", "units", "design_code", "codes", "loads", "connections")
_OTHER_NAMES = {"thickness": "h", "depth": "d", "h0": "d", "name": "id", "rho": "top"}
_OTHER_NAMES |= dict.fromkeys(("fc", "fck", "fcu"), "concrete") | {"fy": "steel", "fyk": "steel"}
_DEPTH_NAMES = ("d", "h0", "depth")
_TYPE_MESSAGES = {
    "missing": "is missing. Add it",
    "model_type": "must be a table. Write it as {{ key = value }}",
    "dict_type": "must be a table. Write it as {{ key = value }}",
    "list_type": "must be a list. Put it in [brackets]",
    "bool_type": "must be true or false",
    "bool_parsing": "must be true or false",
    "literal_error": "must be {expected}",
    "enum": "must be {expected}",
    "greater_than_equal": "must be at least {ge}",
    "less_than_equal": "must be at most {le}",
    "finite_number": "must be a finite number",
    "value_error": "{error}",
}


@dataclasses.dataclass
class Reader:
    file: str
    units: UnitSystem = SI
    problems: list[Problem] = dataclasses.field(default_factory=list)

    def stop_if_faulty(self) -> None:
        if self.problems:
            raise InputError(dict.fromkeys(self.problems))

    def read(self, model: type[EntryT], raw: object, name: str) -> "Item[EntryT]":
        """Read a table whose keys are all optional. Faulty keys are reported and left out."""
        if not isinstance(raw, dict):
            self.problems.append(Problem(self.file, name, "", "must be a table of keys and values"))
            return Item(self, name, model.model_construct(), set(model.model_fields))
        try:
            return Item(self, name, model.model_validate(raw, context=self.units), set())
        except ValidationError as error:
            faults = error.errors()
        faulty = set()
        for fault in faults:
            message, meant = _describe(model, fault)
            self.problems.append(Problem(self.file, name, _key_path(fault["loc"]), message))
            faulty |= {str(fault["loc"][0]), meant if len(fault["loc"]) == 1 else ""}
        sound = {key: value for key, value in raw.items() if key not in faulty}
        return Item(self, name, model.model_validate(sound, context=self.units), faulty - {""})

    def read_items(
        self,
        model: type[EntryT],
        document: Mapping[str, Any],
        key: str,
        alternatives: Alternatives = (),
        from_tables: "Iterable[Item[EntryT]] | None" = None,
    ) -> Iterator["Item[EntryT]"]:
        """Read each `[[key]]`, filled in from `[defaults]`, and see that every id is its own."""
        defaults = self.read(model, document.get("defaults", {}), "[defaults]")
        if getattr(defaults.entry, "id", None):
            self.problems.append(Problem(self.file, "[defaults]", "id", "is never shared. Move it"))
        tables = document.get(key, [])
        if not isinstance(tables, list) or (not tables and from_tables is None):
            message = f"has no [[{key}]]. Add one, with two brackets each side"
            self.problems.append(Problem(self.file, "", "", message))
            return
        written = (self.read(model, raw, _label(key, raw, n)) for n, raw in enumerate(tables, 1))
        seen = set()
        for item in chain(written, from_tables or ()):
            identity = getattr(item.entry, "id", None)
            if identity is None:
                item.missing("id", 'Name it, as id = "B2"')
            elif identity in seen:
                item.problem("id", "is used twice. Give each its own id")
            seen.add(identity)
            yield item.filled_from(defaults, alternatives)


@dataclasses.dataclass
class Item(Generic[EntryT]):
    """One table as far as it could be read, and a place to report what else is wrong with it."""

    reader: Reader
    name: str
    entry: EntryT
    faulty: set[str]
    defaults: EntryT | None = None

    def problem(self, key: str, message: str) -> None:
        self.faulty.add(key)
        self.reader.problems.append(Problem(self.reader.file, self.name, key, message))

    def missing(self, key: str, remedy: str, *others: str) -> None:
        """Report a key as absent, unless it, or one that could replace it, was there but faulty."""
        if self.faulty.isdisjoint((key, *others)):
            self.problem(key, f"is missing. {remedy}")

    def show(self, value: float, dimension: Dimension) -> str:
        units = self.reader.units
        return f"{units.express(value, dimension):.5g} {units.label(dimension)}".strip()

    def filled_from(self, defaults: "Item[EntryT]", alternatives: Alternatives) -> "Item[EntryT]":
        own = self.entry.model_fields_set | self.faulty
        inherited = defaults.entry.model_fields_set - own - {"id"}
        for group in alternatives:
            if not all(map(inherited.isdisjoint, group)) and not all(map(own.isdisjoint, group)):
                inherited = inherited.difference(*filter(own.isdisjoint, group))
        entry = self.entry.model_copy(update={k: getattr(defaults.entry, k) for k in inherited})
        faulty = self.faulty | (defaults.faulty - own)
        return Item(self.reader, self.name, entry, faulty, defaults.entry)


def _label(key: str, raw: object, number: int) -> str:
    written = raw.get("id") if isinstance(raw, dict) else None
    named = isinstance(written, str | int) and str(written).isprintable()
    return f'{key} "{written}"' if named else f"{key} number {number}"


def _key_path(location: tuple[int | str, ...]) -> str:
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location)
    return "".join(parts).removeprefix(".")


def _describe(model: type[Entry], fault: ErrorDetails) -> tuple[str, str]:
    """The message, and for a misspelt key the one that was probably meant."""
    if fault["type"] != "extra_forbidden":
        template = _TYPE_MESSAGES.get(fault["type"])
        return template.format(**fault.get("ctx", {})) if template else fault["msg"], ""
    *path, key = fault["loc"]
    known = {name.lower(): name for name in _keys_at(model, path)}
    if key in _TOP_KEYS and str(key).lower() not in known and "format" not in known:
        return "belongs at the top of the file. Move it above the first [table]", ""
    word = str(key).lower()
    # One letter is as near to any short key as to another: `d` is no slip for `id`.
    close = get_close_matches(word, known, n=1, cutoff=0.6 if len(word) > 2 else 1.0)
    if word in _DEPTH_NAMES and "d" not in known and "bar_centre" in known:
        return "is not a key here. Give cover or bar_centre, and the depth follows from h", ""
    if _OTHER_NAMES.get(word) in known and word not in known:
        close = [_OTHER_NAMES[word]]
    if close:
        return f'is not a key. Did you mean "{known[close[0]]}"?', known[close[0]]
    return f"is not a key. The keys here are {', '.join(known.values())}", ""


def _keys_at(model: type[Entry], path: list[int | str]) -> list[str]:
    for part in path:
        if isinstance(part, str):
            model = keys_of(model)[part].table or model
    return list(model.model_fields)
