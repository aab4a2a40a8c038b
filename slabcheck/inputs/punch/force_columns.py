"""Reads and checks the columns of a table of forces. A misread force would be a wrong pass."""

import math
import re
from pathlib import Path

import numpy as np

from slabcheck.inputs import fields as f
from slabcheck.inputs.errors import any_of, reason_of
from slabcheck.inputs.punch.force_cases import CaseRoles, check_factored
from slabcheck.inputs.punch.force_envelopes import PLAIN, check_unmarked, find_steps
from slabcheck.inputs.punch.load_schema import CasesEntry, ForceTableEntry
from slabcheck.inputs.quantities import unit_size
from slabcheck.inputs.tables import Field
from slabcheck.inputs.tables.cells import UNTRUSTED, text_of
from slabcheck.inputs.tables.stated_units import apply_stated_units
from slabcheck.inputs.tables.table import Labels
from slabcheck.model.loads import Actions
from slabcheck.model.project import Source
from slabcheck.sheet.phrase import Phrase, joined
from slabcheck.sheet.term import Array
from slabcheck.sheet.units import Dimension, UnitSystem

ID_ALIASES = ("connection", "connection id", "column id", "编号", "柱号", "柱编号", "节点号")
_CASE_ALIASES = (
    *("load case", "output case", "case name", "combination", "load combination", "combo"),
    *("工况", "组合", "荷载工况", "荷载组合", "load case/combo"),
)
_FIELDS = (
    Field("id", required=True, aliases=ID_ALIASES),
    Field("case", aliases=_CASE_ALIASES),
    Field("V", Dimension.FORCE, required=True, aliases=("V_Ed", "Vu", "冲切力")),
    Field("Mx", Dimension.MOMENT),
    Field("My", Dimension.MOMENT),
    Field("case_type", aliases=("load case type", "工况类型")),
    Field("step_type", aliases=("max/min", "步类型")),
    Field("seismic", aliases=("抗震",)),
)
_RANGES = {"V": f.FORCE, "Mx": f.MOMENT, "My": f.MOMENT}
_REACTIONS = re.compile(
    r"(?i)r[eé]a[ck]{1,2}[tc]i[oóe]|reazion|reaç|reakc|реакци|lager(?:kr|re)|auflager|stütz(?:en)?kr"
    r"|(?:support|bearing|restraint|constraint|spring|boundary|foundation|base)s?[ _-]*"
    r"(?:nod\w+[ _-]*)?(?:force|load|result|action|moment)"
    r"|(?:force|load|moment)s?[ _-]*(?:at|on|in|of)[ _-]*(?:the )?(?:support|bearing)"
    r"|appuis?\b|apoyos?\b|apoios?\b|vincolar|mesnet|tepki"
    r"|反力|反作用|반력|支[座承点點撑][内內受]?力|支座[荷弯]|约束力"
)
_COLUMN_FORCES = re.compile(r"TABLE:\s+(?:Element Forces - Columns|Column Forces)")
_REACTION_HEADINGS = re.compile(r"(?i)R[ _]?(?:F?[zv3]|M[xy12])?(?![^\W_])")
_BESIDE_REACTIONS = ("fx fy fz", "f1 f2 f3", "px py pz")


class ForceColumns:
    """Raises `InputError` if the file holds no such table. Other faults gather on `table`."""

    def __init__(self, entry: ForceTableEntry, project: Path, units: UnitSystem) -> None:
        self._entry, self._units = entry, units
        self.table = table = entry.read(project, _FIELDS)
        self._absent = [key for key in ("Mx", "My") if key not in table]
        self.has_moments = "Mx" in table or "My" in table
        self.is_of_columns = bool(_COLUMN_FORCES.search(table.title))
        self._check_unused_columns()
        apply_stated_units(table, units)
        self._check_scales()
        self._check_reactions()
        self._read_cases(entry.cases or CasesEntry.model_construct())
        self.ids, self.seismic = table.labels("id", required=True), self._seismic_flags()
        self.forces = np.zeros((len(Actions._fields), len(table)))
        for key in filter(table.__contains__, _RANGES):
            self.forces[Actions._fields.index(key)] = self._forces(key)
        live = {name for group in self.roles.live for name in group}
        self._check_downwards(self.forces[0, ~self.names.among(live)])

    @property
    def source(self) -> Source:
        """With notes that say how each force was read, as no sign or unit may pass unseen."""
        how = joined(self._how(key) for key in _RANGES if key in self.table)
        notes = [Phrase("{count} rows of design forces: {how}.", count=len(self.table), how=how)]
        if self.roles.dead:
            notes = [Phrase("{count} rows of forces: {how}.", count=len(self.table), how=how)]
        notes += self.roles.notes()
        if self.steps.any():
            notes.append(Phrase("Max and Min rows are tried in every mix of their extremes."))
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
        for heading in self.table.unexplained:
            cells = self.table.unused[heading]
            numeric = (c in UNTRUSTED or re.match(r"[-+−(]?[.,]?\d", text_of(c)) for c in cells)
            if any(numeric):
                moment = absent[0]
                self.table.problem(
                    None,
                    heading,
                    "is not recognised, and the table has no {absent}. If it is a moment, give "
                    'columns = {{ {moment} = "{heading}" }} under [loads]; if not, ignore = '
                    '["{heading}"]',
                    absent=any_of(absent),
                    moment=moment,
                    heading=heading,
                )

    def _is_scaled(self, key: str) -> bool:
        return self._entry.scale is not None and key in self._entry.scale.model_fields_set

    def _check_reactions(self) -> None:
        """A reaction acts on the slab, so its moments are the reverse of those on the column."""
        table = self.table
        moments = [key for key in ("Mx", "My") if key in table]
        if not moments or any(map(self._is_scaled, moments)):
            return
        headings = [table.columns[key].heading for key in ("V", *moments)]
        words = " | ".join((table.title, table.sheet, table.source.path.name, *headings))
        starts = {heading[:2].lower() for heading in (*headings, *table.unused)}
        six_forces = any({*six.split()} <= starts for six in _BESIDE_REACTIONS)
        if _REACTIONS.search(words) or any(map(_REACTION_HEADINGS.match, headings)) or six_forces:
            reverse = ", ".join(f"{key} = -1" for key in moments)
            table.problem(
                None,
                moments[0],
                "seems to hold reactions, so its signs must be stated. For moments that act on "
                "the slab, with z up, give scale = {{ {reverse} }} under [loads]; for moments "
                "that act on the column, give 1",
                reverse=reverse,
            )

    def _check_scales(self) -> None:
        """A stated unit is converted already. A scale for the same purpose would do it twice."""
        for key in filter(self.table.__contains__, _RANGES):
            unit, dimension = self.table.unit(key), _RANGES[key].dimension
            ratio = (unit_size(unit, dimension) or 0) / self._units.size(dimension) if unit else 1
            if ratio != 1 and math.isclose(abs(self._scale(key)), ratio, rel_tol=0.01):
                self.table.problem(
                    None,
                    key,
                    "is in {unit}, which is converted without a scale. Make its scale 1 or -1",
                    unit=unit,
                )

    def _check_downwards(self, V: Array) -> None:
        """Some rows may lift the slab. Where most do, the sign is probably reversed."""
        negative, scale = int((V < 0).sum()), -self._scale("V")
        if negative > len(V) / 2 and (not self._is_scaled("V") or not (V > 0).any()):
            message = Phrase(
                "is negative on {negative} of {count} rows, but V is the downward force on the "
                "column. If the export has compression negative, give scale = {{ V = {scale} }} "
                "under [loads], and check the moments' signs too",
                negative=negative,
                count=len(V),
                scale=f"{scale:g}",
            )
            if (V > 0).any():
                message = Phrase(
                    "{message}. If those rows are uplift, give V = 1 there", message=message
                )
            self.table.problem(None, "V", message)

    def _read_cases(self, entry: CasesEntry) -> None:
        table, written = self.table, self._case_names()
        self.names, self.steps = find_steps(table, written, entry.design or ())
        self.roles = CaseRoles.read(entry, table, self.names.texts)
        if self.roles.ignored:
            kept = np.flatnonzero(~self.names.among(self.roles.ignored))
            if not len(kept):
                table.problem(None, "case", "has only cases that are to be ignored. Keep one")
            table.stop_if_faulty()
            table.keep(kept)
            self.names, self.steps = self.names.take(kept), self.steps[kept]
        enveloped = self.names.among(self.roles.unfactored) & (self.steps != PLAIN)
        for row in np.flatnonzero(enveloped).tolist():
            table.problem(
                row,
                "case",
                '"{name}" is an envelope, and cannot be added to other cases. Export each of its '
                "cases",
                name=self.names.at(row),
            )
        check_factored(table, self.names, self.roles)
        # A lone V, as it is written, can only be the greatest.
        if self.has_moments or self._scale("V") < 0:
            check_unmarked(table, self.names, self.steps, self.roles.design)

    def _case_names(self) -> Labels:
        if "case" not in self.table:
            file = self.table.source.path.name
            texts = [f"{file} row {number}" for number in self.table.row_numbers]
            return Labels(texts, np.arange(len(texts)))
        names = self.table.labels("case", required=True)
        for name in filter(None, names.texts):
            try:
                f.read_text(name, self._units)
            except ValueError as error:
                self.table.problem(names.first_index(name), "case", reason_of(error))
                break
        return names

    def _seismic_flags(self) -> Labels:
        flags = self.table.labels("seismic")
        if odd := [text for text in flags.texts if text and text.casefold() not in f.FLAGS]:
            self.table.problem(
                flags.first_index(odd[0]), "seismic", '"{odd}" must be true or false', odd=odd[0]
            )
        if self.roles.seismic is None:
            return flags
        named = self.names.among(self.roles.seismic)
        texts = [*(text or "false" for text in flags.texts), "true"]
        return Labels(texts, np.where(named, len(flags.texts), flags.codes))
