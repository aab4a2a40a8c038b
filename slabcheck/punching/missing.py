"""Names every input that a calculation lacks, though it stops at the first."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from slabcheck.model.connection import Connection
from slabcheck.model.materials import Bars, Steel
from slabcheck.model.status import CannotCheckError
from slabcheck.sheet.phrase import Phrase

_NEEDS = Phrase("needs {key}")
_STAND_INS: dict[str, Any] = {
    "steel": Steel("", 400.0),
    "top": (Bars.spaced(20.0, 100.0),) * 2,
    "bottom": (Bars.spaced(20.0, 100.0),) * 2,
    "spans": (7000.0, 7000.0),
    "seismic_grade": 1,
}
"""They only carry the calculation on to its next question. Nothing worked from them is kept."""


def whole_reason(
    reason: Phrase, connection: Connection, calculate: Callable[[Connection], object]
) -> Phrase:
    keys: list[str] = []
    further: Phrase | None = reason
    while further and further.template == _NEEDS.template:
        keys.append(key := str(further.details["key"]))
        further = None
        if key in _STAND_INS and getattr(connection, key) is None:
            connection = replace(connection, **{key: _STAND_INS[key]})
            try:
                calculate(connection)
            except CannotCheckError as error:
                further = error.reason
    if not keys:
        return reason
    needs = _NEEDS.filled(key=", ".join(keys))
    if further and further.template.startswith("needs"):
        return Phrase("{first}; {second}", first=needs, second=further)
    return needs
