"""The verdict on every bay of a floor: deflection, cracking and strength."""

import math
from collections.abc import Callable, Mapping, Sequence

from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.deflection.service import Bay
from slabcheck.floor.service import service_model
from slabcheck.floor.strength.doubts import Doubts
from slabcheck.floor.strength.edges import Shed, sheds
from slabcheck.floor.strength.sizing import Trials, propose_bars
from slabcheck.floor.strength.verdicts import FloorStrength
from slabcheck.floor.strips import Strips
from slabcheck.model.deflection_results import DeflectionCheck
from slabcheck.model.floor import Floor
from slabcheck.model.floor_results import BayResult, FloorProposal
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import ConnectionResult
from slabcheck.model.status import CannotCheckError, Status, verdict
from slabcheck.plate import Solution
from slabcheck.sheet.phrase import Phrase
from slabcheck.strength.checking import Checker
from slabcheck.strength.codes import CODES as STRENGTH_CODES

Progress = Callable[[Phrase], object]
"""It is told of each step as that begins."""


class BayChecks:
    """`strength` is None where it was not asked for. `punching_code` decides on the columns."""

    def __init__(
        self,
        strips: Strips,
        strength: FloorStrength | None,
        settings: Settings,
        punching_code: str | None,
        progress: Progress,
    ) -> None:
        self.strips, self.strength, self.settings = strips, strength, settings
        self.floor, self.bays = strips.layout.floor, strips.layout.bays
        self.punching_code, self.progress = punching_code, progress

    def results(self, elastic: Solution, columns: Sequence[ConnectionResult]) -> list[BayResult]:
        settings, reason = self.settings, _obstacle(self.floor, self.settings)
        by_code = {} if reason else self._service(self.strips, settings.codes)
        if self.strength:
            self.progress(Phrase("Checking strength"))
            doubts = Doubts(self.floor)
            for code_id, shed in self._sheds(columns, settings.codes).items():
                found = self.strength.by_bay(self._checker(code_id), shed)
                found = [*map(doubts.about, found, self.bays)]
                options = self.floor.options.get(code_id)
                unchecked = DeflectionCheck(Status.NOT_CHECKED, options=options)
                service = by_code.get(code_id, [unchecked] * len(found))
                by_code[code_id] = [*map(DeflectionCheck.with_strength, service, found)]
        results = []
        for number, bay in enumerate(self.bays):
            codes = {code_id: checks[number] for code_id, checks in by_code.items()}
            statuses = {code_id: check.status for code_id, check in codes.items()}
            status = verdict(statuses, settings.design_code) if codes else Status.NOT_CHECKED
            middle = float(elastic.deflection(*bay.middle))
            largest, x, y = elastic.largest_deflection(bay.area)
            centre = None if math.isnan(middle) else middle
            results.append(BayResult(bay, status, centre, largest, (x, y), codes, reason))
        return results

    def proposal(
        self, punch: Callable[[Floor], Sequence[ConnectionResult]]
    ) -> FloorProposal | None:
        """`punch` checks the columns of a floor with other bars."""
        if self.strength is None:
            return None
        self.progress(Phrase("Choosing bars"))
        codes = self.settings.deciding_codes
        trials = Trials(
            {code_id: self._checker(code_id) for code_id in codes},
            lambda trial: self._sheds(punch(trial), codes),
            lambda trial: self._service(self.strips.with_bars_of(trial), codes),
        )
        try:
            return propose_bars(self.strength, trials, inch_pound=self.settings.inch_pound)
        except CannotCheckError as error:
            return FloorProposal(None, [DeflectionCheck(Status.NOT_CHECKED, reason=error.reason)])

    def _checker(self, code_id: str) -> Checker:
        options, inch_pound = self.floor.options.get(code_id), self.settings.inch_pound
        return Checker(STRENGTH_CODES[code_id], options, inch_pound=inch_pound)

    def _sheds(
        self, columns: Sequence[ConnectionResult], codes: Sequence[str]
    ) -> Mapping[str, list[Shed]]:
        return {own: sheds(self.strips, columns, [own, self.punching_code or own]) for own in codes}

    def _service(self, strips: Strips, codes: Sequence[str]) -> dict[str, list[DeflectionCheck]]:
        floor, model = self.floor, service_model(strips, inch_pound=self.settings.inch_pound)
        # A precamber is cast into the bays, and does nothing for a cantilever or between beams.
        level = floor.criteria._replace(precamber=0.0)
        areas = [
            Bay(b.area, b.span, b.cantilever, level, b.datum)
            if b.cantilever or b.datum
            else Bay(b.area, b.span, criteria=floor.criteria)
            for b in self.bays
        ]
        checks = {}
        for code_id in codes:
            code, options = CODES[code_id], floor.options.get(code_id)
            self.progress(Phrase("Checking deflection to {code}", code=code.name))
            checks[code_id] = check_bays(model, areas, code, options, recording=True)
        return checks


def _obstacle(floor: Floor, settings: Settings) -> Phrase | None:
    if not settings.codes:
        return Phrase(
            "No code that decides has a deflection check here. Set deflection_code to one of "
            "{codes}.",
            codes=", ".join(CODES),
        )
    if not all(all(mat) for _, z in floor.parts for mat in (z.section.top, z.section.bottom)):
        return Phrase("The deflection checks need both top and bottom.")
    return None
