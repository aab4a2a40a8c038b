"""An ETABS export as a project, or as a table of its joints' forces."""

import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from slabcheck.inputs.errors import printable
from slabcheck.inputs.etabs import export as tables
from slabcheck.inputs.etabs.cases import CaseKinds
from slabcheck.inputs.etabs.connections import ConnectionFinder, ImportedConnection, Keys
from slabcheck.inputs.etabs.export import Export
from slabcheck.inputs.etabs.joint_forces import JointForces
from slabcheck.inputs.etabs.joints import NO_SLAB, SHARED
from slabcheck.inputs.punch.writing import as_lines
from slabcheck.inputs.tables import Dialect
from slabcheck.inputs.tables.selection import listed
from slabcheck.model.project import FORMAT
from slabcheck.report.formats.data import as_csv
from slabcheck.report.imported_file import ImportedFile
from slabcheck.report.locale import Language, Locale
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import SI, US, Dimension

_TO_FILL_IN = {
    "column": Phrase("Column"),
    "h": Phrase("Slab thickness"),
    "concrete": Phrase("Concrete"),
    "position": Phrase("interior, edge or corner; better, free_edges"),
}
_NEVER_EXPORTED = {
    "d": Phrase("Effective depth"),
    "steel": Phrase("Steel"),
    "top": Phrase("Top steel"),
}
_SOURCES = {
    "column": (tables.FRAME_SECTIONS, tables.RECTANGLES),
    "h": (tables.AREA_SECTIONS, tables.SLABS),
    "concrete": (tables.CONCRETES,),
    "position": (tables.POINTS, tables.COLUMNS, tables.FLOORS),
}
_SHARED_KEYS = ("column", "column_diameter", "h", "concrete", "spans")
_DIMENSIONS = {"fc": Dimension.STRESS, "fcu": Dimension.STRESS, "angle": Dimension.ANGLE}
_DEAD, _LIVE = ("dead", "super dead"), ("live", "reducible live", "roof live")


class ImportedBuilding(ImportedFile):
    """Raises `InputError`. `remarks` grows with each file that is made."""

    def __init__(self, path: Path, language: Language) -> None:
        self._export = export = Export(path)
        table = export.forces(Dialect())
        self._forces = forces = JointForces(export, table)
        table.stop_if_faulty()
        customary = table.unit("P").casefold().startswith(("kip", "lb"))
        self.locale = Locale(US if customary else SI, language)
        self.remarks = [*forces.doubts(), *forces.notes()]

    def as_forces(self) -> bytes:
        """In kN and kN·m. Beams deliver their forces with the slab's, and walls do not."""
        forces = self._forces
        varies = (forces.spread > 0).any(axis=-1)
        known = ~(np.isnan(forces.middle[..., 0]) | varies)
        values = (forces.middle / (1e3, 1e6, 1e6)).round(3) + 0.0
        sound = [joint.reason in (None, SHARED[tables.BEAMS]) for joint in forces.joints]
        ids, titles = [str(j.name) for j in forces.joints], [c.title for c in forces.cases]
        given = known & np.array(sound)[:, None]
        rows = [
            {"id": ids[joint], "case": titles[case], "V": V, "Mx": Mx, "My": My}
            for (joint, case), (V, Mx, My) in zip(
                np.argwhere(given).tolist(), values[given].tolist(), strict=True
            )
        ]
        if left := [forces.cases[n].title for n in np.flatnonzero(~known[sound].all(axis=0))]:
            text = Phrase("Left out, where they are envelopes, spectra or incomplete: {cases}.")
            self.remarks.append(text.filled(cases=listed(left)))
        if not all(sound):
            text = Phrase("{count} joints are left out, as their forces are not known.")
            self.remarks.append(text.filled(count=sound.count(False)))
        if any(math.isnan(joint.length) for joint in forces.joints if not joint.reason):
            self.remarks.append(
                Phrase(
                    "The columns' lengths are not known, so an end offset makes these moments "
                    "too small. Export the table “{table}”.",
                    table=tables.STOREYS.title,
                )
            )
        self._note_reasons()
        return as_csv(rows) if rows else b"id,case,V,Mx,My\n"

    def _note_reasons(self) -> None:
        reasons = dict.fromkeys(joint.reason for joint in self._forces.joints if joint.reason)
        for reason in reasons:
            names = listed(str(j.name) for j in self._forces.joints if j.reason == reason)
            self.remarks.append(Phrase("{file}: {note}", file=names, note=reason))

    def as_project(self, workbook: str) -> str:
        """`workbook` is its path from the project."""
        finder = ConnectionFinder(self._forces)
        found = [each._replace(keys=self._shown(each.keys)) for each in finder.connections()]
        self._note_gaps(found, finder.cut_columns)
        for material, keys in finder.strengths.items():
            cube = Phrase("“{material}” is given by its cube strength. Check that.")
            cylinder = Phrase("“{material}” is given by its cylinder strength. Check that.")
            self.remarks.append((cube if "fcu" in keys else cylinder).filled(material=material))
        comments = "".join(map(self._comment, self.remarks))
        self._note_reasons()
        title = printable(self._export.path.stem)
        kinds, defaults = CaseKinds(self._export, self._forces.cases), _defaults(found)
        building = self._forces.building
        return "".join(
            (
                comments,
                as_lines({"format": FORMAT, "title": title, **self.locale.header_keys}),
                self._to_fill_in("design_code", Phrase("gb50010, aci318 or ec2")),
                "\n[loads]\n" + as_lines({"file": workbook, "program": "etabs"}),
                as_lines({"geometry": building.fingerprint()}) if building.columns else "",
                *self._cases(kinds),
                "\n[defaults]\n",
                *self._default_lines(defaults, seismic=bool(kinds.seismic)),
                *(line for each in found for line in self._connection(each, defaults)),
            )
        )

    def _note_gaps(self, found: list[ImportedConnection], cut_columns: int) -> None:
        building = self._forces.building
        lacking = {key for each in found for key, value in each.keys.items() if value is None}
        absent = [
            t.title
            for key in _SOURCES
            if key in lacking
            for t in _SOURCES[key]
            if t not in self._export
        ]
        if absent:
            text = Phrase("To have more filled in, export these tables too: {tables}.")
            self.remarks.append(text.filled(tables=", ".join(absent)))
        if building.floors and tables.FLOORS in self._export and not building.openings:
            text = Phrase("No openings were exported. If there are any, export “{table}” too.")
            self.remarks.append(text.filled(table=tables.NULL_AREAS.title))
        if count := len(building.presumed_openings):
            text = Phrase("{count} null areas are taken as openings. Delete any that is none.")
            self.remarks.append(text.filled(count=count))
        if cut_columns:
            self.remarks.append(
                Phrase(
                    "In the model, the slab's edge runs through {count} columns, and only the part "
                    "inside it counts. If the true edge lies further out, give free_edges there.",
                    count=cut_columns,
                )
            )
        if not found:
            self.remarks.append(NO_SLAB)

    def _cases(self, kinds: CaseKinds) -> Iterator[str]:
        if kinds.design:
            if service := kinds.surely_service():
                yield self._comment(Phrase("These seem to be service loads. Check the list."))
                yield as_lines({"cases.ignore": service})
            if kinds.maybe_seismic(kinds.design):
                yield self._to_fill_in(
                    "cases.seismic", Phrase("The combinations with an earthquake")
                )
            return
        yield self._comment(Phrase("No design combination was exported. Say what each case is."))
        if dead := kinds.of_type(*_DEAD):
            yield as_lines({"cases.dead": dead, "cases.live": kinds.of_type(*_LIVE)})
        else:
            for key in ("cases.dead", "cases.live"):
                yield self._to_fill_in(key, Phrase("Some of {cases}", cases=listed(kinds.names)))

    def _default_lines(self, defaults: Keys, *, seismic: bool) -> Iterator[str]:
        for key, value in defaults.items():
            yield (
                self._to_fill_in(key, _TO_FILL_IN[key]) if value is None else as_lines({key: value})
            )
        yield from (self._to_fill_in(key, meaning) for key, meaning in _NEVER_EXPORTED.items())
        if seismic:
            yield self._to_fill_in("seismic_grade", Phrase("For gb50010: 1, 2 or 3"))
            yield self._to_fill_in(
                "options.aci318.drift", Phrase("For aci318: the storey drift ratio")
            )

    def _connection(self, found: ImportedConnection, defaults: Keys) -> Iterator[str]:
        yield "\n[[connection]]\n" + as_lines({"id": printable(str(found.joint.name))})
        if reason := found.joint.reason:
            yield self._comment(Phrase("Not checked: {reason}", reason=reason))
        yield from map(self._comment, found.remarks)
        for key, value in found.keys.items():
            if key in defaults and defaults[key] == value:
                continue
            if value is None:
                # A blank would take the default, which belongs to other columns.
                yield f'{key} = "?"   {self._fill_in(_TO_FILL_IN[key])}'
            else:
                yield as_lines({key: value})

    def _shown(self, value: Any, dimension: Dimension = Dimension.LENGTH) -> Any:
        if isinstance(value, dict):
            return {k: self._shown(v, _DIMENSIONS.get(k, dimension)) for k, v in value.items()}
        if isinstance(value, list | tuple):
            return [self._shown(part, dimension) for part in value]
        if value is None:
            return None
        fine = self.locale.units is US or dimension is Dimension.ANGLE
        number = round(self.locale.units.express(value, dimension), 3 if fine else 1)
        return int(number) if number == int(number) else number


def _defaults(found: list[ImportedConnection]) -> Keys:
    """The commonest value of each key. None where no connection has one."""
    defaults: Keys = {}
    for key in _SHARED_KEYS:
        values = [each.keys[key] for each in found if key in each.keys]
        # Nothing may take a default in place of what the export lacks.
        if not values or (key == "spans" and len(values) < len(found)):
            continue
        if key == "column_diameter" and "column" in defaults:
            continue
        known = {repr(value): value for value in values if value is not None}
        counts = Counter(repr(value) for value in values if value is not None)
        defaults[key] = known[counts.most_common(1)[0][0]] if known else None
    return defaults
