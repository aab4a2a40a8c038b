"""The loads of a project's connections, from the column forces in an ETABS export."""

import math
from collections.abc import Collection, Iterator
from itertools import compress, product
from pathlib import Path

import numpy as np

from slabcheck.inputs.etabs import export as tables
from slabcheck.inputs.etabs.cases import CaseKinds
from slabcheck.inputs.etabs.export import Export
from slabcheck.inputs.etabs.joint_forces import JointForces
from slabcheck.inputs.etabs.joints import Joint
from slabcheck.inputs.etabs.storeys import places_of
from slabcheck.inputs.folders import table_path
from slabcheck.inputs.punch.case_names import is_factored
from slabcheck.inputs.punch.doubtful_loads import warn_of_static
from slabcheck.inputs.punch.force_cases import CaseRoles, DeadAndLive
from slabcheck.inputs.punch.load_schema import CasesEntry, ForceTableEntry
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.inputs.tables.headings import spelling
from slabcheck.inputs.tables.selection import listed, matching
from slabcheck.inputs.tables.table import Labels
from slabcheck.model.loads import Actions, LoadCases, LoadKind
from slabcheck.model.project import Source
from slabcheck.model.storey import Place
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Array
from slabcheck.sheet.units import Dimension, Quantity

_OF_JOINTS = ("story", "column")
"""In `where`, these choose joints. The rows of the column above are still needed."""
_CORNERS = np.array([*product((1, -1), repeat=3)])
_CORNER_NAMES = [f"V {V}, Mx {Mx}, My {My}" for V, Mx, My in product(("max", "min"), repeat=3)]


class EtabsForces:
    """Raises `InputError` if the export cannot be read. Other faults gather on `table`."""

    def __init__(self, entry: ForceTableEntry, project: Path) -> None:
        self._entry, export = entry, Export(table_path(project, entry.file))
        dialect = entry.dialect(project, tables.FORCES.fields)
        rows = {h: v for h, v in dialect.where.items() if spelling(h) not in _OF_JOINTS}
        self.table = table = entry.with_units(export.forces(dialect._replace(where=rows)))
        self._forces = forces = JointForces(export, table, entry.angles)
        self._numbers = {str(joint.name): n for n, joint in enumerate(forces.joints)}
        self._chosen = self._choose({spelling(h): v for h, v in dialect.where.items()})
        self._places = places_of(forces)
        self._notes = [*forces.notes()]
        self._doubts = [*forces.doubts()]
        self._stale = self._doubt_geometry()
        self._read_cases(CaseKinds(export, forces.cases))

    def _doubt_geometry(self) -> Phrase | None:
        """The forces are read at every run, but the project may be older than the model."""
        stated = self._entry.geometry
        if stated is None or stated == (now := self._forces.building.fingerprint()):
            return None
        return Phrase(
            "The model's sizes, concrete, edges or openings have changed since the import. Import "
            'it again, or bring the project up to date and give geometry = "{now}" under [loads]',
            now=now,
        )

    @property
    def source(self) -> Source:
        how = Phrase(
            "The forces at {count} joints come from the columns below and above them.",
            count=len(self._chosen),
        )
        # A workbook's other sheets are no tables of loads, and need no mention.
        notes = [n for n in self.table.source.notes if "sheets" not in n.details]
        return self.table.source._replace(notes=(*notes, how, *self._notes))

    def place_of(self, connection: str) -> Place | None:
        return self._places.get(connection)

    def _choose(self, where: dict[str, Collection[str]]) -> dict[str, Joint]:
        joints = self._forces.joints
        for part, heading in enumerate(_OF_JOINTS):
            if heading in where:
                present = [*dict.fromkeys(joint.name[part] for joint in joints)]
                matches = {text: matching(text, present) for text in where[heading]}
                for text in (text for text, match in matches.items() if not match):
                    self.table.problem(
                        None,
                        heading.title(),
                        'has no "{text}", which where names. It has {present}',
                        text=text,
                        present=listed(present),
                    )
                kept = {name for match in matches.values() for name in match}
                joints = [joint for joint in joints if joint.name[part] in kept]
        return {str(joint.name): joint for joint in joints}

    def _read_cases(self, kinds: CaseKinds) -> None:
        table, cases = self.table, self._forces.cases
        entry = self._entry.cases or CasesEntry.model_construct()
        known = dict.fromkeys((*kinds.names, *self._forces.ends.modes, *kinds.defined))
        roles = CaseRoles.read(entry, table, [*known], "Output Case")
        stated = {*roles.unfactored, *roles.design, *roles.ignored}
        checked = [n for n in kinds.names if n in roles.design or n in {*kinds.design} - stated]
        # Beside combinations, single cases are their parts. Alone, they would go unchecked.
        parts = [name for name in kinds.single if name not in stated and checked]
        if doubted := [n for n in kinds.names if n not in {*stated, *checked, *parts}]:
            table.problem(
                None,
                "Output Case",
                "names unfactored loads or service combinations ({doubted}). Under [loads.cases], "
                "list each as dead, live or design, or under ignore",
                doubted=listed(doubted),
            )
        elif not (checked or roles.dead):
            table.problem(None, "Output Case", "has only cases that are to be ignored. Keep one")
        elif not (roles.dead or roles.design):
            self._check_factors(kinds, checked)
        repeats = kinds.repeated_by(checked)
        checked = [name for name in checked if name not in repeats]
        self._notes += roles._replace(ignored=[*roles.ignored, *parts]).notes()
        if repeats:
            text = Phrase("These envelopes are left out, as their cases are checked: {cases}.")
            self._notes.append(text.filled(cases=", ".join(repeats)))
        seismic = self._seismic(kinds, roles, checked)
        self._unknown = self._unknown_cases(kinds, roles, checked)
        usable = [name for name in checked if name not in self._unknown]
        self._design = np.array([n for n, case in enumerate(cases) if case.name in usable], int)
        self._titles = [cases[n].title for n in self._design]
        self._is_seismic = np.array([cases[n].name in seismic for n in self._design], bool)
        # Max and Min rows may be the only sign of a spectrum.
        is_stated = self._entry.seismic is not None or roles.seismic is not None
        unsure = (cases[n] for n in self._design if self._forces.spread[:, n].any())
        self._maybe_spectra = [
            case.name
            for case in unsure
            if not (
                is_stated
                or case.name in seismic
                or tables.COMBINATIONS in self._forces.building.export
            )
        ]
        self._roles = roles
        self._parts = [n for n, case in enumerate(cases) if case.name in roles.unfactored]
        self._unfactored = self._dead_and_live() if roles.dead else None

    def _check_factors(self, kinds: CaseKinds, checked: list[str]) -> None:
        """A neutral name hides a service combination, but the forces may give it away."""
        if any(name in kinds.defined or is_factored(name) for name in checked):
            return
        sums, singles = (
            [n for n, case in enumerate(self._forces.cases) if case.name in names]
            for names in (checked, kinds.single)
        )
        if self._forces.are_unfactored(sums, singles):
            self.table.problem(
                None,
                "Output Case",
                "has only combinations with no factor above 1 ({checked}). Export the design "
                "combinations, or list these under cases.design",
                checked=listed(checked),
            )

    def _unknown_cases(
        self, kinds: CaseKinds, roles: CaseRoles, checked: list[str]
    ) -> dict[str, Phrase]:
        """Those that no joint can be checked for, each with the reason."""
        unknown = {
            case.name: Phrase(
                "“{load}” is an envelope or holds a spectrum, but has no Max and Min rows. Export "
                "both, with the column Step Type",
                load=case.name,
            )
            for case in compress(self._forces.cases, self._forces.ends.unmarked)
            if case.name in checked and not case.step and kinds.has_a_range(case.name)
        }
        lacking = [*kinds.not_exported(), *(n for n in roles.design if n not in kinds.names)]
        if absent := [name for name in dict.fromkeys(lacking) if name not in roles.ignored]:
            unknown[absent[0]] = Phrase(
                "The model has design combinations whose forces were not read: {cases}. Export "
                "them, or list them under cases.ignore",
                cases=listed(absent),
            )
        return unknown

    def _seismic(self, kinds: CaseKinds, roles: CaseRoles, checked: list[str]) -> list[str]:
        if self._entry.seismic is not None:
            seismic = checked if self._entry.seismic else []
        else:
            seismic = [n for n in checked if n in kinds.seismic or n in (roles.seismic or ())]
            if roles.seismic is None and (unknown := kinds.maybe_seismic(checked)):
                self.table.problem(
                    None,
                    "Output Case",
                    "names combinations that may hold the model's earthquake ({unknown}). Export "
                    '"{table}" too, or list those that do under [loads.cases], as seismic = [...]',
                    unknown=listed(unknown),
                    table=tables.COMBINATIONS.title,
                )
        for text, names in (
            (Phrase("Static combinations: {cases}."), [n for n in checked if n not in seismic]),
            (Phrase("Seismic combinations: {cases}."), seismic),
        ):
            self._notes += [text.filled(cases=listed(names))] if names else []
        return seismic

    def _dead_and_live(self) -> DeadAndLive | None:
        forces, parts = self._forces, self._parts
        cases = [forces.cases[n] for n in parts]
        varies = [(forces.spread[:, n] > 0).any() for n in parts]
        if odd := [c.name for c, v in zip(cases, varies, strict=True) if v or c.step]:
            self.table.problem(
                None,
                "Output Case",
                '"{odd}" is an envelope or has steps, and cannot be added to other cases. Export '
                "each of its cases",
                odd=odd[0],
            )
        if absent := [n for n in self._roles.unfactored if n not in {c.name for c in cases}]:
            self.table.problem(
                None, "Output Case", 'has no forces of "{absent}". Export them', absent=absent[0]
            )
        if odd or absent:
            return None
        # Each joint comes twice: its forces, and what an end offset would add to them.
        values = np.nan_to_num(np.vstack((forces.middle[:, parts], forces.by_offset[:, parts])))
        owners, kinds = np.indices(values.shape[:2]).reshape(2, -1)
        ids = Labels([str(n) for n in range(len(values))], owners)
        names = Labels([case.name for case in cases], kinds)
        return DeadAndLive(self.table, ids, names, _as_table(values.reshape(-1, 3)), self._roles)

    def cases_of(self, connection: ConnectionEntry, notes: Sheet) -> Iterator[LoadCases]:
        if (joint := self._chosen.get(connection.id or "")) is None:
            return
        number = self._numbers[str(joint.name)]
        seismic = self._is_seismic
        if self._entry.seismic is None and connection.seismic is not None:
            seismic = np.full_like(seismic, connection.seismic)
        if reason := joint.reason or self._stale or self._doubt_angle(connection):
            yield LoadCases.unknown(("–",), reason, seismic=bool(seismic.any()))
            return
        for doubt in self._doubts:
            notes.warn(doubt.template, **doubt.details)
        if self._maybe_spectra and connection.seismic is None:
            warn_of_static(notes, self._maybe_spectra[0])
        self._doubt_size(joint, connection, notes)
        offset = self._offset(connection, notes) if math.isnan(joint.length) else 0.0
        yield from self._unfactored_cases(number, offset)
        yield from (LoadCases.unknown((name,), why) for name, why in self._unknown.items())
        for flag in (False, True):
            if (own := seismic == flag).any():
                yield from self._design_cases(
                    number, own, offset, LoadKind(True, seismic=flag), notes
                )

    def _doubt_angle(self, connection: ConnectionEntry) -> Phrase | None:
        if connection.angle and not self._forces.knows_angles:
            return Phrase(
                "The column is turned, but the export has no angles to turn its forces by. "
                "Export the table “{table}”, or give angles under [loads]",
                table=tables.ANGLES.title,
            )
        return None

    def _doubt_size(self, joint: Joint, connection: ConnectionEntry, notes: Sheet) -> None:
        building = self._forces.building
        section = building.sections.get(joint.name, "")
        given = connection.column or (connection.column_diameter or 0.0,)
        sides = zip(sorted(given), sorted(building.sizes.get(section, ())), strict=False)
        if any(own > 1.01 * true for own, true in sides):
            notes.warn(
                "The column is larger than the model's “{section}”. If the model has changed, "
                "import it again.",
                section=section,
            )

    def _offset(self, connection: ConnectionEntry, notes: Sheet) -> float:
        """Without a beam, a column's last station lies no lower than the slab's soffit."""
        heads = (connection.capital, connection.drop_panel)
        offset = (connection.h or 0.0) + sum(head.depth for head in heads if head)
        notes.warn(
            "The column's length is not known, so each case is also tried with an end offset of "
            "{offset}. For the true moments, export the table “{table}”.",
            offset=Quantity(offset, Dimension.LENGTH),
            table=tables.STOREYS.title,
        )
        return offset

    def _unfactored_cases(self, number: int, offset: float) -> Iterator[LoadCases]:
        if not self._unfactored:
            return
        lacking = np.isnan(self._forces.middle[number, self._parts, 0])
        if names := tuple(self._forces.cases[n].name for n in compress(self._parts, lacking)):
            yield LoadCases.unknown(names, _lacks_rows(names[0]))
            return
        (cases,) = self._unfactored.cases_of(str(number), LoadKind(True))
        yield cases
        if offset:
            (added,) = self._unfactored.cases_of(str(number + len(self._numbers)), cases.kind)
            assert cases.live is not None and added.live is not None
            dead, live = cases.table + offset * added.table, cases.live + offset * added.live
            yield LoadCases(tuple(map(_with_offset, cases.names)), cases.kind, dead, live)

    def _design_cases(
        self, number: int, own: np.ndarray, offset: float, kind: LoadKind, notes: Sheet
    ) -> Iterator[LoadCases]:
        forces, at = self._forces, (number, self._design[own])
        names, middle, spread = [*compress(self._titles, own)], forces.middle[at], forces.spread[at]
        if offset:
            names += [*map(_with_offset, names)]
            middle = np.vstack((middle, middle + offset * forces.by_offset[at]))
            spread = np.vstack((spread, spread + offset * forces.offset_spread[at]))
        lacking, varies = np.isnan(middle[:, 0]), (spread > 0).any(axis=1)
        # Down a tall column the bound grows until it says nothing, and would only raise alarm.
        wide = varies & (middle[:, 0] <= spread[:, 0])
        for unknown, why in ((lacking, _lacks_rows), (wide, _too_wide)):
            if which := tuple(compress(names, unknown)):
                yield LoadCases.unknown(which, why(which[0]), seismic=kind.seismic)
        exact, bounded = ~(lacking | varies), varies & ~wide
        titles, values = [*compress(names, exact)], middle[exact]
        if bounded.any():
            notes.warn(
                "Envelopes and spectra are checked by a safe bound, which may be severe. If one "
                "governs, export its static cases instead."
            )
            titles += [f"{n} ({c})" for n in compress(names, bounded) for c in _CORNER_NAMES]
            corners = middle[bounded, None] + _CORNERS * spread[bounded, None]
            values = np.vstack((values, corners.reshape(-1, 3)))
        if titles:
            yield from LoadCases(tuple(titles), kind, _as_table(values)).with_uplift_apart()

    def check_ids(self, known: Collection[str]) -> None:
        absent = {name: joint for name, joint in self._chosen.items() if name not in known}
        if strays := [name for name, joint in absent.items() if not joint.reason]:
            self.table.problem(
                None,
                "",
                "has joints that are not connections: {strays}. Add them, or choose joints with "
                "where = {{ Story = [...], Column = [...] }}",
                strays=listed(strays),
            )
        elif absent:
            text = Phrase("{count} joints cannot be checked, and are not in the project: {joints}.")
            self._notes.append(text.filled(count=len(absent), joints=listed(absent)))
        if count := len(self._numbers) - len(self._chosen):
            self._notes.append(Phrase("{count} joints are left out by where.", count=count))


def _as_table(forces: Array) -> Array:
    table = np.zeros((len(Actions._fields), len(forces)))
    table[:3] = forces.T
    return table


def _with_offset(name: str) -> str:
    return f"{name} (end offset)"


def _lacks_rows(case: str) -> Phrase:
    return Phrase("A column at this joint lacks rows of “{load}”, or its Max or Min", load=case)


def _too_wide(case: str) -> Phrase:
    return Phrase(
        "“{load}” is an envelope or holds a spectrum, and a safe bound on it is too wide to use. "
        "Export its static cases instead",
        load=case,
    )
