"""Finds the header of a table, and what each heading names."""

import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from slabcheck.inputs.quantities import plain, unit_size
from slabcheck.inputs.tables.cells import Cell, Row, text_of
from slabcheck.sheet.units import Dimension

_BRACKETED = re.compile(r"(.*?)\s*[(\[【](.*)[)\]】]", re.S)
_LONGEST_HEADING = 200


class Field(NamedTuple):
    """A column that is wanted. Its heading is the key or an alias, in any case or spacing."""

    key: str
    dimension: Dimension | None = None
    """None for text."""
    required: bool = False
    aliases: tuple[str, ...] = ()


class Heading(NamedTuple):
    place: int
    text: str
    unit: str = ""


Header = dict[str, list[Heading]]
"""The headings that answer to each field's key. More than one is a fault."""


def heading_of(cell: Cell) -> str:
    """A line break in a heading is a space."""
    return " ".join(text_of(cell).replace("_x000D_", " ").split())


def spelling(name: str) -> str:
    return re.sub(r"[\s_.*#-]", "", plain(name)).casefold()


def nearest_key(name: str, keys: Iterable[str]) -> str | None:
    """The one that a misspelt name was probably meant to be."""
    by_spelling = {spelling(key): key for key in keys}
    close = get_close_matches(spelling(name), by_spelling, n=1)
    return by_spelling[close[0]] if close else None


def match_header(
    row: Row, fields: Sequence[Field], chosen: Mapping[str, str], ignored: Sequence[str]
) -> Header:
    """`chosen` gives some fields the user's own heading, in place of their usual ones."""
    names = {
        spelling(name): field
        for field in fields
        if field.key not in chosen
        for name in (*field.aliases, field.key)
    }
    names |= {spelling(chosen[field.key]): field for field in fields if field.key in chosen}
    skipped = {"", *map(spelling, ignored)}
    header: Header = {}
    for place, text in enumerate(map(heading_of, row)):
        if len(text) > _LONGEST_HEADING or spelling(text) in skipped:
            continue
        if found := _match(plain(text), names):
            header.setdefault(found[0].key, []).append(Heading(place, text, found[1]))
    return header


def _match(text: str, names: Mapping[str, Field]) -> tuple[Field, str] | None:
    """Reads "V", "V (kN)", "V [kN]", "V/kN", "V, kN" and "V_kN"."""
    whole = names.get(spelling(text))
    if bracketed := _BRACKETED.fullmatch(text):
        field = whole or names.get(spelling(bracketed[1]))
        return (field, _unit_in(bracketed[2]) if field.dimension else "") if field else None
    for gap in re.finditer(r"[\s/,_]+", text):
        field, unit = whole or names.get(spelling(text[: gap.start()])), text[gap.end() :]
        subscript = gap[0] == "_" and unit.lower() == "t"
        if field and field.dimension and unit_size(unit, field.dimension) and not subscript:
            return field, unit
    return (whole, "") if whole else None


def _unit_in(text: str) -> str:
    return re.sub(r"(?i)^(?:单位|units?)\s*:?\s*", "", text.strip("()[]【】 "))


def units_in(row: Row, header: Header, fields: Sequence[Field]) -> dict[str, str]:
    """The units by key if this is a row of units, and otherwise nothing."""
    dimensions = {f.key: f.dimension for f in fields if f.dimension and f.key in header}
    places = {key: header[key][0].place for key in dimensions}
    cells = {key: plain(text_of(row[place])) for key, place in places.items() if place < len(row)}
    units = {key: _unit_in(cell) for key, cell in cells.items()}
    if any(re.match(r"[+-]?[.,]?\d", unit) for unit in units.values()):
        return {}
    units = {key: unit for key, unit in units.items() if unit.strip("-–—/")}
    return units if any(unit_size(unit, dimensions[key]) for key, unit in units.items()) else {}
