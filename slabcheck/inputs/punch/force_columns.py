"""Reads and checks the columns of a table of forces. A misread force would be a wrong pass."""

import math
import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from slabcheck.inputs import fields as f
from slabcheck.inputs.punch.load_schema import ForceTableEntry
from slabcheck.inputs.quantities import unit_size
from slabcheck.inputs.tables import Field
from slabcheck.inputs.tables.cells import UNTRUSTED, text_of
from slabcheck.inputs.tables.table import Labels
from slabcheck.model.loads import Actions
from slabcheck.model.project import Source
from slabcheck.sheet.phrase import Phrase, joined
from slabcheck.sheet.term import Array
from slabcheck.sheet.units import Dimension, UnitSystem

ID_ALIASES = ("connection", "connection id", "column id", "编号", "柱号", "柱编号", "节点号")
_CASE_ALIASES = (
    *("load case", "output case", "case name", "combination", "load combination", "combo"),
    *("工况", "组合", "荷载工况", "荷载组合"),
)
_FIELDS = (
    Field("id", required=True, aliases=ID_ALIASES),
    Field("case", aliases=_CASE_ALIASES),
    Field("V", Dimension.FORCE, required=True, aliases=("V_Ed", "Vu", "冲切力")),
    Field("Mx", Dimension.MOMENT),
    Field("My", Dimension.MOMENT),
    Field("seismic", aliases=("抗震",)),
)
_RANGES = {"V": f.FORCE, "Mx": f.MOMENT, "My": f.MOMENT}
_UNFACTORED_WORDS = {"dead", "live", "dead load", "live load", "dl", "ll", "sdl", "恒载", "活载"}
_UNFACTORED_LETTERS = {"d", "l", "g", "q", "gk", "qk", "w", "wind", "snow", "恒", "活"}
_UNITS_IN_TITLES = re.compile(r"(?<![A-Za-z])(MN|kN|KN|N|[Kk]ips?|lbf?|tonf|tf|kgf)(?![a-ln-z])")


class ForceColumns:
    """Raises `InputError` if the file holds no such table. Other faults gather on `table`."""

    def __init__(self, entry: ForceTableEntry, project: Path, units: UnitSystem) -> None:
        self._entry, self._units = entry, units
        self.table = table = entry.read(project, _FIELDS)
        self._absent = [key for key in ("Mx", "My") if key not in table]
        self.has_moments = "Mx" in table or "My" in table
        self._check_unused_columns()
        self._check_title()
        self._check_scales()
        self.ids = table.labels("id", required=True)
        self.names, self.seismic = self._case_names(), self._seismic_flags()
        self.forces = np.zeros((len(Actions._fields), len(table)))
        for key in filter(table.__contains__, _RANGES):
            self.forces[Actions._fields.index(key)] = self._forces(key)
        self._check_downwards(self.forces[0])

    @property
    def source(self) -> Source:
        """With notes that say how each force was read, as no sign or unit may pass unseen."""
        how = joined(self._how(key) for key in _RANGES if key in self.table)
        notes = [Phrase("{count} rows of design forces: {how}.", count=len(self.table), how=how)]
        if not self.has_moments:
            notes.append(Phrase("It has no Mx or My, so no moments are given."))
        elif self._absent:
            notes.append(Phrase("It has no {key}, which is taken as 0.", key=self._absent[0]))
        return self.table.noted_source(*notes)

    def _how(self, key: str) -> Phrase:
        column, scale = self.table.columns[key], self._scale(key)
        unit = column.units[0] if column.units else self._units.label(_RANGES[key].dimension)
        if scale != 1 or key in (self._entry.columns or ()):
            factor = "" if scale == 1 else f"{scale:g} × "
            key = f"{key} = {factor}“{column.heading}”"
        return Phrase("{force} in {unit}", force=key, unit=unit)

    def _scale(self, key: str) -> float:
        scale: float = getattr(self._entry.scale, key, 1.0)
        return scale

    def _forces(self, key: str) -> Array:
        values = self.table.numbers(key, self._units, required=True) * self._scale(key)
        self.table.check_range(key, values, _RANGES[key], self._units)
        return values

    def _check_unused_columns(self) -> None:
        """A moment under a heading that we do not know would otherwise be left out."""
        if not (absent := self._absent):
            return
        for heading, cells in self.table.unused.items():
            numeric = (c in UNTRUSTED or re.match(r"[-+−(]?[.,]?\d", text_of(c)) for c in cells)
            if any(numeric):
                self.table.problem(
                    None,
                    heading,
                    f"is not recognised, and the table has no {' or '.join(absent)}. If it is a "
                    f'moment, give columns = {{ {absent[0]} = "{heading}" }} under [loads]; '
                    f'if not, ignore = ["{heading}"]',
                )

    def _check_title(self) -> None:
        named = _UNITS_IN_TITLES.findall(self.table.title)
        usual = self._units.size(Dimension.FORCE)
        other = [unit for unit in named if unit_size(unit, Dimension.FORCE) != usual]
        for key in _RANGES:
            if other and key in self.table and not self.table.columns[key].units:
                label = self._units.label(_RANGES[key].dimension)
                fault = f"states no unit, and the title mentions {other[0]}"
                self.table.problem(None, key, f'{fault}. Add the unit, as in "{key} ({label})"')

    def _check_scales(self) -> None:
        """A stated unit is converted already. A scale for the same purpose would do it twice."""
        for key in filter(self.table.__contains__, _RANGES):
            unit, dimension = self.table.unit(key), _RANGES[key].dimension
            ratio = (unit_size(unit, dimension) or 0) / self._units.size(dimension) if unit else 1
            if ratio != 1 and math.isclose(abs(self._scale(key)), ratio, rel_tol=0.01):
                message = (
                    f"is in {unit}, which is converted without a scale. Make its scale 1 or -1"
                )
                self.table.problem(None, key, message)

    def _check_downwards(self, V: Array) -> None:
        upwards = np.flatnonzero(V <= 0).tolist()
        if len(upwards) > len(V) / 2 and (V < 0).any():
            message = (
                f"is negative on {(V < 0).sum()} of {len(V)} rows, but V is the downward force on "
                f"the column. If the export has compression negative, give scale = "
                f"{{ V = {-self._scale('V'):g} }} under [loads], and check the moments' signs too"
            )
            self.table.problem(None, "V", message)
            return
        for index in upwards:
            message = "must be more than zero. Uplift is not covered: check it by other means"
            self.table.problem(index, "V", message)

    def _case_names(self) -> Labels:
        if "case" not in self.table:
            for heading, cells in self.table.unused.items():
                self._check_factored(heading, map(text_of, dict.fromkeys(cells)))
            file = self.table.source.path.name
            texts = [f"{file} row {number}" for number in self.table.row_numbers]
            return Labels(texts, np.arange(len(texts)))
        names = self.table.labels("case", required=True)
        for name in filter(None, names.texts):
            try:
                f.read_text(name, self._units)
            except ValueError as error:
                self.table.problem(names.first_index(name), "case", str(error))
                break
        self._check_factored("case", names.texts)
        return names

    def _check_factored(self, key: str, names: Iterable[str]) -> None:
        words = {name.casefold(): name for name in names}
        if words.keys() <= _UNFACTORED_WORDS | (_UNFACTORED_LETTERS if len(words) > 1 else set()):
            message = (
                f"names only unfactored loads ({', '.join(words.values())}), but each row is "
                "checked alone, as a design load. Export the factored combinations"
            )
            self.table.problem(None, key, message)

    def _seismic_flags(self) -> Labels:
        flags = self.table.labels("seismic")
        if odd := [text for text in flags.texts if text and text.casefold() not in f.FLAGS]:
            message = f'"{odd[0]}" must be true or false'
            self.table.problem(flags.first_index(odd[0]), "seismic", message)
        return flags
