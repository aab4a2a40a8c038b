"""Validates the tables of one file, and gathers every problem instead of stopping at the first."""

import dataclasses
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import chain
from typing import Any, Generic, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from slabcheck.inputs.errors import (
    InputError,
    Problem,
    Wording,
    any_of,
    as_phrase,
    reason_of,
    recognised,
)
from slabcheck.inputs.fields import Entry
from slabcheck.inputs.keys import keys_of
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.units import SI, Dimension, UnitSystem

EntryT = TypeVar("EntryT", bound=Entry)

Alternatives = Sequence[Sequence[set[str]]]
"""Ways of saying the same thing, by their keys. An item's own way displaces the defaults'."""

_TOP_KEYS = ("format", "title", "lang", "units", "design_code", "codes", "loads", "connections")
_OTHER_NAMES = {"thickness": "h", "depth": "d", "h0": "d", "name": "id", "rho": "top"}
_OTHER_NAMES |= dict.fromkeys(("fc", "fck", "fcu"), "concrete") | {"fy": "steel", "fyk": "steel"}
_DEPTH_NAMES = ("d", "h0", "depth")
_TYPE_MESSAGES = {
    "missing": Phrase("is missing. Add it"),
    "model_type": Phrase("must be a table. Write it as {{ key = value }}"),
    "dict_type": Phrase("must be a table. Write it as {{ key = value }}"),
    "list_type": Phrase("must be a list. Put it in [brackets]"),
    "bool_type": Phrase("must be true or false"),
    "bool_parsing": Phrase("must be true or false"),
    "literal_error": Phrase("must be {expected}"),
    "enum": Phrase("must be {expected}"),
    "greater_than_equal": Phrase("must be at least {ge}"),
    "less_than_equal": Phrase("must be at most {le}"),
    "finite_number": Phrase("must be a finite number"),
}
_PYDANTIC_MESSAGES = (
    Phrase("Input should be a valid number"),
    Phrase("Input should be a valid integer"),
    Phrase("Input should be a valid string"),
    Phrase("Input should be a valid tuple"),
)
_LABELS = {
    "connection": (Phrase('connection "{name}"'), Phrase("connection number {number}")),
    "slab": (Phrase('slab "{name}"'), Phrase("slab number {number}")),
}


@dataclasses.dataclass
class Reader:
    file: str
    units: UnitSystem = SI
    problems: list[Problem] = dataclasses.field(default_factory=list)

    def stop_if_faulty(self) -> None:
        if self.problems:
            raise InputError(dict.fromkeys(self.problems))

    def read(self, model: type[EntryT], raw: object, name: Detail) -> "Item[EntryT]":
        """Read a table whose keys are all optional. Faulty keys are reported and left out."""
        if not isinstance(raw, dict):
            self.problems.append(
                Problem.worded(self.file, name, "", "must be a table of keys and values")
            )
            return Item(self, name, model.model_construct(), set(model.model_fields))
        try:
            return Item(self, name, model.model_validate(raw, context=self.units), set())
        except ValidationError as error:
            faults = error.errors()
        faulty = set()
        for fault in faults:
            message, meant = _describe(model, fault)
            self.problems.append(Problem.worded(self.file, name, _key_path(fault["loc"]), message))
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
            self.problems.append(
                Problem.worded(self.file, "[defaults]", "id", "is never shared. Move it")
            )
        tables = document.get(key, [])
        if not isinstance(tables, list) or (not tables and from_tables is None):
            self.problems.append(
                Problem.worded(
                    self.file,
                    "",
                    "",
                    "has no [[{key}]]. Add one, with two brackets each side",
                    key=key,
                )
            )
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
    name: Detail
    entry: EntryT
    faulty: set[str]
    defaults: EntryT | None = None

    def problem(self, key: str, wording: Wording, /, **details: Detail) -> None:
        self.faulty.add(key)
        found = Problem.worded(self.reader.file, self.name, key, wording, **details)
        self.reader.problems.append(found)

    def missing(self, key: str, remedy: Wording, *others: str) -> None:
        """Report a key as absent, unless it, or one that could replace it, was there but faulty."""
        if self.faulty.isdisjoint((key, *others)):
            self.problem(key, "is missing. {remedy}", remedy=as_phrase(remedy, {}))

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


def _label(key: str, raw: object, number: int) -> Phrase:
    written = raw.get("id") if isinstance(raw, dict) else None
    named = isinstance(written, str | int) and str(written).isprintable()
    by_name, by_number = _LABELS[key]
    return by_name.filled(name=str(written)) if named else by_number.filled(number=number)


def _key_path(location: tuple[int | str, ...]) -> str:
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location)
    return "".join(parts).removeprefix(".")


def _describe_value(fault: ErrorDetails) -> Phrase:
    context = fault.get("ctx", {})
    if fault["type"] == "value_error":
        return reason_of(context["error"])
    if fault["type"] not in _TYPE_MESSAGES:
        return Phrase("{text}", text=recognised(fault["msg"], _PYDANTIC_MESSAGES))
    details = {name: any_of(str(value).split(" or ")) for name, value in context.items()}
    return _TYPE_MESSAGES[fault["type"]].filled(**details)


def _describe(model: type[Entry], fault: ErrorDetails) -> tuple[Phrase, str]:
    """The message, and for a misspelt key the one that was probably meant."""
    if fault["type"] != "extra_forbidden":
        return _describe_value(fault), ""
    *path, key = fault["loc"]
    known = {name.lower(): name for name in _keys_at(model, path)}
    if key in _TOP_KEYS and str(key).lower() not in known and "format" not in known:
        return Phrase("belongs at the top of the file. Move it above the first [table]"), ""
    word = str(key).lower()
    # One letter is as near to any short key as to another: `d` is no slip for `id`.
    close = get_close_matches(word, known, n=1, cutoff=0.6 if len(word) > 2 else 1.0)
    if word in _DEPTH_NAMES and "d" not in known and "bar_centre" in known:
        return Phrase(
            "is not a key here. Give cover or bar_centre, and the depth follows from h"
        ), ""
    if _OTHER_NAMES.get(word) in known and word not in known:
        close = [_OTHER_NAMES[word]]
    if close:
        meant = known[close[0]]
        return Phrase('is not a key. Did you mean "{meant}"?', meant=meant), meant
    keys = ", ".join(known.values())
    return Phrase("is not a key. The keys here are {keys}", keys=keys), ""


def _keys_at(model: type[Entry], path: list[int | str]) -> list[str]:
    for part in path:
        if isinstance(part, str):
            model = keys_of(model)[part].table or model
    return list(model.model_fields)
