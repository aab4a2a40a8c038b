"""One code's verdict on every bay of a model."""

from collections.abc import Sequence
from dataclasses import replace

from slabcheck.deflection.codes.common import Analysis, DeflectionCode
from slabcheck.deflection.service import Bay, ServiceModel
from slabcheck.model.deflection_results import DeflectionCheck
from slabcheck.model.status import CannotCheckError, Status
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension


def check_bays(
    model: ServiceModel,
    bays: Sequence[Bay],
    code: DeflectionCode,
    options: object | None = None,
    *,
    recording: bool = False,
) -> list[DeflectionCheck]:
    """Solve the cracked plate once, then judge each bay. `recording` keeps every step."""
    try:
        analysis = code.analyse(model, options or code.options())
        checks = [_judge(model, analysis, bay, recording) for bay in bays]
    except CannotCheckError as error:
        checks = [DeflectionCheck(Status.NOT_CHECKED, reason=error.reason)] * len(bays)
    return [replace(check, options=options) for check in checks]


def _judge(model: ServiceModel, analysis: Analysis, bay: Bay, recording: bool) -> DeflectionCheck:
    sheet = Sheet(recording=recording, units=analysis.units)
    if any(beam.held for beam in model.mesh.plate.beams):
        sheet.rely_on(
            "Edge beams keep the GJ given, apart from creep: cracking in torsion would lower it."
        )
    try:
        found = analysis.check(sheet, bay)
    except CannotCheckError as error:
        return DeflectionCheck(Status.NOT_CHECKED, reason=error.reason)
    return DeflectionCheck(
        Status.FAIL if any(rule.fails for rule in sheet.rules) else Status.PASS,
        sheet.quantity(found.total, Dimension.LENGTH).value,
        found.surface,
        tuple(sheet.entries),
        shortfalls=found.shortfalls(sheet.rules),
    )
