"""Finds the header of a table, and what each heading names."""

import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from slabcheck.inputs.quantities import plain, unit_size
from slabcheck.inputs.tables.cells import Row, text_of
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
    for place, text in enumerate(map(text_of, row)):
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
        return (field, bracketed[2].strip() if field.dimension else "") if field else None
    for gap in re.finditer(r"[\s/,_]+", text):
        field, unit = whole or names.get(spelling(text[: gap.start()])), text[gap.end() :]
        if field and field.dimension and unit_size(unit, field.dimension):
            return field, unit
    return (whole, "") if whole else None


def units_in(row: Row, header: Header, fields: Sequence[Field]) -> dict[str, str]:
    """The units by key if this is a row of units, and otherwise nothing."""
    dimensions = {f.key: f.dimension for f in fields if f.dimension and f.key in header}
    places = {key: header[key][0].place for key in dimensions}
    cells = {key: plain(text_of(row[place])) for key, place in places.items() if place < len(row)}
    units = {key: cell.strip("()[]【】 ") for key, cell in cells.items()}
    if any(re.match(r"[+-]?[.,]?\d", unit) for unit in units.values()):
        return {}
    units = {key: unit for key, unit in units.items() if unit.strip("-–—/")}
    return units if any(unit_size(unit, dimensions[key]) for key, unit in units.items()) else {}
