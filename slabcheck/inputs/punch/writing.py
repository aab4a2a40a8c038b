"""Writes a connection back as the keys of a project file."""

import dataclasses
import json
from collections.abc import Iterator
from enum import Enum
from typing import Any

from slabcheck.inputs.fields import Entry
from slabcheck.inputs.keys import Key, stated
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.model.angle_fit import AngleFit
from slabcheck.model.connection import (
    Connection,
)
from slabcheck.model.loads import Actions, LoadCases
from slabcheck.model.materials import US_BAR_AREAS, Bars, Concrete, Steel
from slabcheck.model.options import chosen_options
from slabcheck.sheet.units import INCH, US, Dimension, UnitSystem

Keys = dict[str, Any]

LENGTH, STRESS = Dimension.LENGTH, Dimension.STRESS
FORCE, MOMENT = Dimension.FORCE, Dimension.MOMENT


def as_lines(keys: Keys) -> str:
    """One line of TOML a key, so that each can be pasted into any table."""
    return "".join(f"{key} = {_inline(value)}\n" for key, value in keys.items())


def _inline(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_inline(inner)}" for key, inner in value.items()) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return json.dumps(value, ensure_ascii=False)


def angle_fit_keys(fit: AngleFit) -> Keys:
    return {key: list(numbers) for key, numbers in fit._asdict().items()}


def _given(keys: Keys) -> Keys:
    return {key: value for key, value in keys.items() if value not in (None, [], {})}


@dataclasses.dataclass(frozen=True)
class Writer:
    units: UnitSystem

    def connection(self, connection: Connection) -> Keys:
        """Everything but the loads."""
        options = {code: chosen_options(each) for code, each in connection.options.items()}
        keys = self.table(ConnectionEntry, connection)
        return _given({"id": connection.id, **keys, "options": _given(options)})

    def table(self, model: type[Entry], record: object) -> Keys:
        return {key.name: self._value(key, value) for key, value in stated(model, record)}

    def loads(self, connection: Connection) -> Iterator[Keys]:
        """A table for each `[[connection.load]]`, as forces."""
        for cases in connection.weighed_loads():
            kind = cases.kind
            for index, name in enumerate(cases.names):
                first = self._actions(cases.case(index), cases)
                if cases.live is not None:
                    live = Actions(*cases.live[:, index].tolist())
                    first = {"dead": first, "live": self._actions(live, cases)}
                about = "perimeter" if kind.about_perimeter else None
                extras = {"moments_about": about, "seismic": kind.seismic or None}
                yield _given({"name": name or None, **first, **extras})

    def _number(self, value: Any, dimension: Dimension = LENGTH) -> float | None:
        if value is None:
            return None
        number = float(f"{self.units.express(value, dimension):.10g}")
        return int(number) if number.is_integer() else number

    def _value(self, key: Key, value: Any) -> object:
        if isinstance(value, Concrete):
            return self._concrete(value)
        if isinstance(value, Steel):
            return self._steel(value)
        if isinstance(value, Bars):
            return self._bars(value)
        if key.table and key.is_list:
            return [self.table(key.table, each) for each in value]
        if key.table:
            return self.table(key.table, value)
        if isinstance(value, list | tuple):
            parts = [self._value(key, part) for part in value]
            return _one_or_both(parts) if type(value) is tuple else parts
        if isinstance(value, Enum):
            return value.value
        return self._number(value, key.dimension) if key.dimension else value

    def _concrete(self, concrete: Concrete) -> object:
        keys = {
            "grade": None if concrete.measured else concrete.name,
            "fc": self._number(concrete.cylinder, STRESS) if concrete.measured else None,
            "fcu": self._number(concrete.cube, STRESS) if concrete.measured else None,
            "E": self._number(concrete.modulus, STRESS),
            "density": self._number(concrete.density, Dimension.DENSITY),
        }
        return concrete.name if list(_given(keys)) == ["grade"] else _given(keys)

    def _steel(self, steel: Steel) -> object:
        if not steel.measured:
            return steel.name
        return {
            "fy": self._number(steel.strength, STRESS),
            "E": self._number(steel.modulus, STRESS),
        }

    def _bars(self, bars: Bars) -> object:
        """As bars where that reads back to the same area, and otherwise as the area."""
        if bars.diameter and bars.spacing:
            size, spacing = round(8 * bars.diameter / INCH), self._number(bars.spacing)
            if size in US_BAR_AREAS and bars == Bars.us(size, bars.spacing):
                return f"#{size}@{spacing}"
            if bars == Bars.spaced(bars.diameter, bars.spacing):
                mark = "Φ" if self.units is US else ""
                return f"{mark}{bars.diameter:g}@{bars.spacing:g}"
        return self._number(bars.area, Dimension.STEEL_PER_WIDTH)

    def _actions(self, actions: Actions, cases: LoadCases) -> Keys:
        keys: Keys = {"V": self._number(actions.V, FORCE)}
        if cases.kind.has_moments:
            keys |= {"Mx": self._number(actions.Mx, MOMENT), "My": self._number(actions.My, MOMENT)}
        if actions.q:
            keys["q"] = self._number(actions.q, Dimension.AREA_LOAD)
        if cases.kind.has_strip_moments:
            strips = [self._number(m, Dimension.MOMENT_PER_WIDTH) for m in actions[4:6]]
            keys["strip_moments"] = _one_or_both(strips)
        return keys


def _one_or_both(pair: list[Any]) -> Any:
    return pair[0] if pair[0] == pair[1] else pair
