"""Writes a connection back as the keys of a project file."""

import dataclasses
import json
from collections.abc import Iterator, Mapping
from typing import Any

from slabcheck.geometry.shapes import Footprint, Opening
from slabcheck.model.angle_fit import AngleFit
from slabcheck.model.connection import (
    Connection,
    Head,
    Integrity,
    Prestress,
    ShearReinforcement,
    ShearSteel,
    SideForces,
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

    def connection(self, c: Connection) -> Keys:
        """Everything but the loads."""
        number, pair = self._number, self._pair
        keys = {
            "id": c.id,
            "column_diameter" if c.column.round else "column": self._size(c.column),
            "h": number(c.h),
            "d": pair(c.depths),
            "cover": number(c.cover),
            "concrete": self._concrete(c.concrete),
            "steel": c.steel and self._steel(c.steel),
            "top": c.top and _one_or_both([self._bars(bars) for bars in c.top]),
            "aggregate": number(c.aggregate),
            "spans": pair(c.spans),
            "shear_span": number(c.shear_span),
            "r_s": pair(c.zero_moment_radii),
            "free_edges": {side.value: number(gap) for side, gap in c.free_edges.items()},
            "openings": [self._opening(opening) for opening in c.openings],
            "capital": c.capital and self._head(c.capital),
            "drop_panel": c.drop_panel and self._head(c.drop_panel),
            "shear_reinforcement": c.shear_reinforcement
            and self._shear_steel(c, c.shear_reinforcement),
            "prestress": c.prestress and self._prestress(c.prestress),
            "seismic_grade": c.seismic_grade,
            "integrity": c.integrity and self._integrity(c.integrity),
            "sides": [self._side(side) for side in c.sides],
            "critical_span_ratio": c.critical_span_ratio,
            "angle_fit": c.angle_fit and angle_fit_keys(c.angle_fit),
            "options": _options(c.options),
        }
        return _given(keys)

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

    def _pair(self, values: tuple[Any, Any] | None, dimension: Dimension = LENGTH) -> Any:
        return values and _one_or_both([self._number(value, dimension) for value in values])

    def _size(self, footprint: Footprint) -> object:
        sides = [self._number(side) for side in footprint.size]
        return sides[0] if footprint.round else sides

    def _head(self, head: Head) -> Keys:
        key = "diameter" if head.footprint.round else "size"
        return {key: self._size(head.footprint), "depth": self._number(head.depth)}

    def _opening(self, opening: Opening) -> Keys:
        number = self._number
        if opening.round:
            return {"centre": [*map(number, opening.centre)], "diameter": number(opening.size[0])}
        return {"x": [*map(number, opening.x)], "y": [*map(number, opening.y)]}

    def _prestress(self, prestress: Prestress) -> Keys:
        return {
            "stress": self._pair(prestress.stress, STRESS),
            "eccentricity": self._number(prestress.eccentricity),
            "uplift": self._number(prestress.uplift, FORCE),
        }

    def _integrity(self, integrity: Integrity) -> Keys:
        return {
            "load": self._number(integrity.load, FORCE),
            "bar_area": self._number(integrity.bar_area, Dimension.AREA),
            "tendon_force": self._number(integrity.tendon_force, FORCE),
        }

    def _side(self, side: SideForces) -> Keys:
        forces = {"M": self._number(side.M, MOMENT), "V": self._number(side.V, FORCE)}
        return _given({**forces, "h0": self._number(side.depth), "at": side.at.value})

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

    def _shear_steel(self, connection: Connection, steel: ShearReinforcement) -> Keys:
        own_steel = steel.steel_stated or steel.steel != connection.steel
        keys = {
            "type": steel.type.value,
            "diameter": self._number(steel.diameter),
            "per_row": steel.per_row,
            "rows": steel.rows,
            "first": self._number(steel.first),
            "spacing": self._number(steel.spacing),
            "layout": steel.layout.value,
            "around": steel.around.value if len(connection.supports) > 1 else None,
            "angle": steel.angle if steel.type is ShearSteel.BENT_BARS else None,
            "steel": self._steel(steel.steel) if own_steel else None,
            "clear_of_openings": steel.clear_of_openings or None,
        }
        return _given(keys)

    def _actions(self, actions: Actions, cases: LoadCases) -> Keys:
        keys: Keys = {"V": self._number(actions.V, FORCE)}
        if cases.kind.has_moments:
            keys |= {"Mx": self._number(actions.Mx, MOMENT), "My": self._number(actions.My, MOMENT)}
        if actions.q:
            keys["q"] = self._number(actions.q, Dimension.AREA_LOAD)
        if cases.kind.has_strip_moments:
            strips = (actions.strip_x, actions.strip_y)
            keys["strip_moments"] = self._pair(strips, Dimension.MOMENT_PER_WIDTH)
        return keys


def _one_or_both(pair: list[Any]) -> Any:
    return pair[0] if pair[0] == pair[1] else pair


def _options(options: Mapping[str, object]) -> Keys:
    return _given({code_id: chosen_options(each) for code_id, each in options.items()})
