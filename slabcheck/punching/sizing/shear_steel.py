"""The lightest layout of studs or stirrups that passes.

The search is led by the names of what fails. So a code takes part by naming its checks and
rules as the others do.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product, takewhile

from slabcheck.model.connection import Connection, Layout, ShearReinforcement, ShearSteel, Support
from slabcheck.model.materials import STEEL_DENSITY, Steel
from slabcheck.model.punching_results import ConnectionResult, Cure, CureKind
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import LIMITS_OF_SHEAR_STEEL, check_name
from slabcheck.punching.codes import CODES
from slabcheck.punching.geometry.plan import Plan
from slabcheck.punching.geometry.rows import Rows
from slabcheck.punching.sizing.trial import (
    STAYS_SHORT,
    Trials,
    as_shown,
    failed_checks,
    stays_broken,
)
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Phrase

_CURED_BY_ROWS = {"outer", "extent", "rows"}
_CURED_BY_STEEL = ("basic", "zone", "minimum_amount", "tangential_spacing", "outer_tangential")
_FARTHEST_ROW, _SHORT_ZONE = 8, 1.5
"""In effective depths. In a short zone, a further row also crosses the first failure surface."""
_CLOSEST_ROWS, _CLOSEST_RAILS = 50.0, 100.0


class ShearSteelSizing:
    def __init__(self, trials: Trials, kind: CureKind) -> None:
        self.trials, self.kind, self.type = trials, kind, ShearSteel(kind.value)
        self.bare = replace(trials.connection, shear_reinforcement=None)
        self.plan = Plan(self.bare)
        studs, catalogue = self.type is ShearSteel.STUDS, trials.catalogue
        self.diameters = catalogue.stud_diameters if studs else catalogue.stirrup_diameters
        self.grade = self._grade()
        self.tried: dict[ShearReinforcement, ConnectionResult] = {}
        self.best: ShearReinforcement | None = None
        self.least_mass = math.inf

    def cure(self) -> Cure:
        bare = self.trials.run(self.bare)
        failing = {check.support for check in failed_checks(bare)}
        faults, supports = self._faults(bare), self.plan.connection.supports
        swaying = {support.name for support in supports if check_name("drift", support) in faults}
        failing, self.sways = failing | swaying, bool(swaying)
        if not failing and bare.mode and bare.alert:
            failing = {bare.mode.support}
        if self.grade is None:
            return Cure(self.kind, reason=Phrase("needs {key}", key="steel"))
        if not failing:
            return Cure(self.kind, reason=Phrase("the failure is not one of shear resistance"))
        if len(failing) > 1:
            reason = Phrase("the slab fails round more than one support, and one zone cannot serve")
            return Cure(self.kind, reason=reason)
        (self.support,) = (support for support in supports if support.name in failing)

        obstacles = [self._search(layout) for layout in self._layouts()]
        if self.best is None:
            obstacle = obstacles[0] if all(obstacles) else self._common_obstacle()
            return Cure(self.kind, reason=obstacle)
        cured = self.trials.in_full(replace(self.bare, shear_reinforcement=self.best))
        return Cure(self.kind, cured, steel_mass=self.least_mass)

    def _grade(self) -> Steel | None:
        """That of the steel it replaces. Otherwise the bars', unless a code's studs are weaker."""
        old, settings = self.trials.connection.shear_reinforcement, self.trials.settings
        if old and old.steel_stated and old.type is self.type:
            return old.steel
        grades = [self.bare.steel]
        if self.type is ShearSteel.STUDS:
            grades += [CODES[c].usual_studs(inch_pound=settings.inch_pound) for c in settings.codes]
        return min(filter(None, grades), key=lambda steel: steel.strength, default=None)

    def _layouts(self) -> tuple[Layout, ...]:
        return (Layout.RADIAL,) if self.support.footprint.round else (Layout.RADIAL, Layout.CROSS)

    def _search(self, layout: Layout) -> Phrase | None:
        """Improves on the best so far. It returns what rules the whole layout out, if anything."""
        too_short = self._reach_that_falls_short(layout)
        if isinstance(too_short, Phrase):
            return too_short
        for first, spacing in self._spacings():
            rows = max(int((too_short - first) / spacing + 1e-9) + 2, 2)
            for diameter in self.diameters:
                if not self._lighten(self._steel(diameter, 1, rows, first, spacing, layout)):
                    break
        return None

    def _reach_that_falls_short(self, layout: Layout) -> float | Phrase:
        """Lavish steel shows how far any must reach, and whether any can work."""
        step, too_short = self.support.d / 2, 0.0
        for rows in range(2, 2 * _FARTHEST_ROW + 1):
            lavish = self._steel(self.diameters[-1], 240, rows, step, step, layout)
            result = self._try(lavish)
            if obstacle := self._beyond_shear_steel(result):
                return obstacle
            outer = [check for check in failed_checks(result) if check.name == "outer"]
            if not outer and not (self.sways and "extent" in self._faults(result)):
                return too_short
            too_short = lavish.last
        if not outer:
            return Phrase("no layout that can be built passes")
        return Phrase(
            "the slab outside the shear steel still fails ({clause})",
            clause=citation(outer[0].clause),
        )

    def _spacings(self) -> Iterator[tuple[float, float]]:
        """Of the first row and of the rest: each limit that some code has, widest first."""
        d, catalogue = self.support.d, self.trials.catalogue
        limits = 0.75 * d, min(0.75 * d, 300), 0.6 * d, d / 2, min(d / 3, 100)
        spacings = {s for s in map(catalogue.spacing_below, limits) if s >= _CLOSEST_ROWS}
        firsts = set(map(catalogue.spacing_below, (d / 2, 0.4 * d, min(d / 2, 50))))
        return product(sorted(firsts, reverse=True), sorted(spacings, reverse=True))

    def _lighten(self, steel: ShearReinforcement) -> bool:
        """Seeks rows and rails that beat the best. False where thicker steel would fail too."""
        while choices := self._lighter_choices(steel):
            result = self._try(choices[-1])
            faults = self._faults(result)
            lacks_steel = faults - _CURED_BY_ROWS
            if self.trials.accepts(result):
                least = bisect_left(choices, True, key=lambda s: self.trials.accepts(self._try(s)))
                self.best, self.least_mass = choices[least], self._mass(choices[least])
            elif not all(name.startswith(_CURED_BY_STEEL) for name in lacks_steel):
                return False
            elif (lacks_steel or not faults) and steel.last >= _SHORT_ZONE * self.support.d:
                break
            steel = replace(steel, rows=steel.rows + 1)
        return True

    def _lighter_choices(self, steel: ShearReinforcement) -> list[ShearReinforcement]:
        """From two rails on every face. Each face gains alike, and a stirrup has two legs."""
        if steel.last > _FARTHEST_ROW * self.support.d or steel.spacing < 4 * steel.diameter:
            return []
        try:
            faces = len(self._rows(steel).faces)
        except CannotCheckError:  # The rails would run out to edges on both sides.
            return []
        step = faces if self.type is ShearSteel.STUDS else 2 * faces

        def is_choice(choice: ShearReinforcement) -> bool:
            gap = self._rows(choice).tangential_spacing(choice.first)
            return self._mass(choice) < self.least_mass * (1 - 1e-9) and gap >= _CLOSEST_RAILS

        return [*takewhile(is_choice, (replace(steel, per_row=n) for n in count(2 * faces, step)))]

    def _faults(self, result: ConnectionResult) -> set[str]:
        names = {check.name for check in failed_checks(result)}
        return names | {rule.name for rule in self.trials.broken_rules(result)}

    def _beyond_shear_steel(self, result: ConnectionResult) -> Phrase | None:
        if limits := [c for c in failed_checks(result) if c.name.startswith(LIMITS_OF_SHEAR_STEEL)]:
            worst = max(limits, key=lambda check: check.utilisation)
            return Phrase(
                "the load is {ratio} times the maximum resistance ({clause})",
                ratio=as_shown(worst.utilisation),
                clause=citation(worst.clause),
            )
        if self.trials.settings.strict and result.mode and result.mode.falls_short:
            return STAYS_SHORT
        return self.trials.refusal(result)

    def _common_obstacle(self) -> Phrase:
        results = list(self.tried.values())
        common = set.intersection(*map(self._faults, results))
        for rule in self.trials.broken_rules(results[-1]):
            if rule.name in common:
                return stays_broken(rule)
        return Phrase("no layout that can be built passes")

    def _steel(
        self, diameter: float, per_row: int, rows: int, first: float, spacing: float, layout: Layout
    ) -> ShearReinforcement:
        assert self.grade is not None
        sizes = diameter, per_row, rows, first, spacing
        return ShearReinforcement(
            self.type, *sizes, self.grade, self.support.name, layout, steel_stated=True
        )

    def _try(self, steel: ShearReinforcement) -> ConnectionResult:
        if steel not in self.tried:
            self.tried[steel] = self.trials.run(replace(self.bare, shear_reinforcement=steel))
        return self.tried[steel]

    def _rows(self, steel: ShearReinforcement) -> Rows:
        return Rows(self.plan, self.support.footprint, steel)

    def _mass(self, steel: ShearReinforcement) -> float:
        """Of the shanks or the closed loops, without heads, rails or hooks."""
        length = _leg_length(self.bare, self.support)
        if self.type is ShearSteel.STIRRUPS:
            length += self._rows(steel).tangential_spacing((steel.first + steel.last) / 2)
        return steel.rows * steel.per_row * steel.leg_area * length * STEEL_DENSITY


def _leg_length(connection: Connection, support: Support) -> float:
    cover = connection.cover or (connection.h - max(connection.depths)) / 2
    return support.h - 2 * cover
