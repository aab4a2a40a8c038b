"""Units that a table states away from its headings: in its title, or in a column of their own."""

import re
from collections.abc import Iterator

from slabcheck.inputs.quantities import plain, unit_size
from slabcheck.inputs.tables.cells import text_of
from slabcheck.inputs.tables.table import Table
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, UnitSystem

FORCE, MOMENT = Dimension.FORCE, Dimension.MOMENT

_ON_UNITS = re.compile(r"(?i)(?<![a-z])(?:units?|uom)(?![a-z])|单位|量纲")
_LENGTH = r"(?i:mm|cm|m|ft|in)|[毫厘]?米"
_FORCE = (
    r"MN|(?i:kN|kips?|lb[fs]?|tonf|tonnes?|m?tons?|toneladas?|tn|tf|kgf)|daN|N"
    r"|吨力?|千牛|牛顿|公斤|千克力"
)
# These are units only where a unit is expected, as in "(t)", "Units: t" and "t·m".
_AFTER_A_CUE = r"(?i:(?:[(\[]|\bin|\bunits?|单位[为是]?|[:=,;/])\s*(t|kg|k|牛)(?![\w=.]|\s+=))"
_BEFORE_A_LENGTH = r"(?i:t|kg|k)(?=[-·⋅•*.](?:c?m|ft|in)(?![a-z]))"
_VEHICLE = r"级?(?:消防|汽|货|卡)?车|(?i: (?:fire )?(?:truck|vehicle|lorry))"
_MENTION = re.compile(
    rf"(?<![A-Za-z])({_FORCE}|{_BEFORE_A_LENGTH})(?:[-·⋅•*.]?({_LENGTH}))?(?![a-z]|{_VEHICLE})"
    rf"|{_AFTER_A_CUE}"
)


def apply_stated_units(table: Table, units: UnitSystem) -> None:
    """A column of units is read. A title is free text, so another unit there is only a fault."""
    keys = [key for key, column in table.columns.items() if column.dimension in (FORCE, MOMENT)]
    if not keys:
        return
    texts = {Phrase("the title"): table.title, Phrase("the sheet's name"): table.sheet}
    for heading, stated in list(_unit_columns(table)):
        if len(stated) > 1:
            table.problem(
                None,
                heading,
                "names several units ({stated}). Give each number its own unit, or read the rows "
                "of each with where",
                stated=", ".join(stated),
            )
            continue
        texts[Phrase('the column "{heading}"', heading=heading)] = stated[0]
        table.unused = {other: cells for other, cells in table.unused.items() if other != heading}
        for word in re.split(r"\s*[,;/、]\s*", stated[0]):
            for key in keys:
                if unit_size(word, table.columns[key].dimension or FORCE):
                    table.state_unit(key, word)
    for place, text in texts.items():
        for key in keys:
            _check_mentions(table, key, place, plain(text), units)


def _unit_columns(table: Table) -> Iterator[tuple[str, list[str]]]:
    """Each with its different values. "Unit" may also head a column of flats."""
    for heading, cells in table.unused.items():
        headed = bool(_ON_UNITS.search(heading))
        if not headed and not _is_unit(text_of(cells[0])):
            continue
        texts = [plain(text) for text in dict.fromkeys(map(text_of, dict.fromkeys(cells))) if text]
        if (headed and any(_MENTION.search(f"({text})") for text in texts)) or all(
            map(_is_unit, texts)
        ):
            yield heading, texts


def _is_unit(text: str) -> bool:
    return (len(text) > 1 or text == "吨") and bool(
        unit_size(text, FORCE) or unit_size(text, MOMENT)
    )


def _check_mentions(table: Table, key: str, place: Phrase, text: str, units: UnitSystem) -> None:
    _, dimension, stated, _ = table.columns[key]
    if stated or not dimension:
        return
    for force, length, cued in _MENTION.findall(f"({text})"):
        unit, kind = force or cued, FORCE
        if length and dimension is MOMENT:
            unit, kind = f"{force}·{length}", MOMENT
        if not 0.999 < (unit_size(unit, kind) or 0) / units.size(kind) < 1.001:
            example = unit if kind is dimension and unit_size(unit, kind) else ""
            example = example or ("tonf" if dimension is FORCE else "tonf·m")
            table.problem(
                None,
                key,
                "states no unit, and {place} mentions {unit}. Add its own unit to the heading, as "
                'in "{key} ({example})" or "{key} ({other})"',
                place=place,
                unit=unit,
                key=key,
                example=example,
                other=units.label(dimension),
            )
            return
