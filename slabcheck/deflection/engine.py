"""A slab panel, from its section to its verdict."""

from dataclasses import replace
from functools import cache

import numpy as np

from slabcheck.deflection import panel
from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.deflection.elastic import solve_elastic
from slabcheck.deflection.load_paths import LoadPaths
from slabcheck.deflection.one_term import one_term
from slabcheck.deflection.premises import require_bars, warn_of_torsion
from slabcheck.deflection.section import elastic_section
from slabcheck.deflection.service import ServiceModel
from slabcheck.deflection.sizing import propose_bars
from slabcheck.deflection.ultimate import check_strength
from slabcheck.model.deflection_results import (
    CURVE_REACH,
    DeflectionCheck,
    LoadCurve,
    Proposal,
    SlabResult,
)
from slabcheck.model.project import Settings
from slabcheck.model.slab import Slab
from slabcheck.model.status import CannotCheckError, Status, verdict
from slabcheck.model.strength_results import Strength
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity
from slabcheck.strength.checking import Checker
from slabcheck.strength.codes import CODES as STRENGTH_CODES

_ONE_TERM_TOLERANCE = 0.1
_EVERY_CODE = Settings(tuple(CODES))
_UNCHECKED = DeflectionCheck(Status.NOT_CHECKED)


def check_slab(slab: Slab, settings: Settings = _EVERY_CODE) -> SlabResult:
    """A slab whose load is not split into dead and live gets the elastic result alone."""
    sheet, premises = Sheet(recording=True), Sheet(recording=True)
    section = elastic_section(sheet, slab.section)
    GJ = panel.torsional_stiffnesses(sheet, slab)
    elastic = solve_elastic(sheet, slab, section, GJ)
    warn_of_torsion(premises, slab, elastic.torques)
    if slab.unpropped_axis is not None:
        sheet.warn("The elastic result is for the finished slab, as if it had been propped.")
    try:
        approximate, reason = one_term(sheet, slab, section.mean, GJ), None
    except CannotCheckError as error:
        approximate, reason = None, error.reason
    if approximate and (gap := abs(approximate.centre / elastic.centre - 1)) > _ONE_TERM_TOLERANCE:
        sheet.warn(
            "One term is too few for this panel: it is off by {gap}.",
            gap=Quantity(gap, Dimension.PERCENT),
        )

    checks: dict[str, DeflectionCheck] = {}
    status, proposal = Status.NOT_CHECKED, None
    if slab.loading.quasi_permanent is not None:
        model = _model(slab, settings)
        if model.twisted:
            premises.assume(
                "The panel carries its load by twisting, so the code checks add the twisting"
                " moment to each bending moment."
            )
        paths = cache(lambda: LoadPaths(slab))
        for code in settings.codes:
            strength = _strength(paths(), slab, code, settings) if slab.criteria.strength else None
            checks[code] = _check(slab, model, code, recording=True).with_strength(strength)
        status = verdict(
            {code: check.status for code, check in checks.items()}, settings.design_code
        )
        if settings.design:
            proposal = _design(paths(), slab, settings)
    return SlabResult(
        replace(slab, notes=(*slab.notes, *premises.notes)),
        status,
        section.neutral_axis,
        section.rigidities,
        elastic,
        approximate,
        reason,
        checks,
        tuple(sheet.entries),
        proposal,
    )


def _strength(paths: LoadPaths, slab: Slab, code: str, settings: Settings) -> Strength:
    checker = Checker(STRENGTH_CODES[code], slab.options.get(code), inch_pound=settings.inch_pound)
    try:
        return check_strength(paths, slab, checker)
    except CannotCheckError as error:
        return Strength(Status.NOT_CHECKED, reason=error.reason)


def _design(paths: LoadPaths, slab: Slab, settings: Settings) -> Proposal:
    def check(trial: Slab, strength_alone: bool) -> dict[str, DeflectionCheck]:
        # The bars stiffen the plate a little, and so change what its edge beams take.
        own = paths if strength_alone else LoadPaths(trial)
        model = None if strength_alone else _model(trial, settings)
        checks = {}
        for code in settings.deciding_codes:
            service = _check(trial, model, code, recording=False) if model else _UNCHECKED
            checks[code] = service.with_strength(_strength(own, trial, code, settings))
        return checks

    return propose_bars(slab, check, inch_pound=settings.inch_pound)


def load_curve(
    result: SlabResult, settings: Settings, code: str, reach: float = CURVE_REACH, points: int = 10
) -> LoadCurve:
    """One code's long-term deflection, at loads up to `reach` times the service load.

    Each point is a full cracked analysis. The curve ends where the code can no longer check.
    """
    slab = result.slab
    model = _model(slab, settings)
    loads, deflections = [], []
    for factor in np.linspace(0, reach, points + 1)[1:].tolist():
        total = _check(slab, model.scaled(factor), code, recording=False).total
        if total is None:
            break
        loads.append(factor * result.elastic.load)
        deflections.append(total)
    return LoadCurve(tuple(loads), tuple(deflections))


def _model(slab: Slab, settings: Settings) -> ServiceModel:
    model = panel.service_model(slab, panel.torsional_stiffnesses(Sheet(), slab))
    return replace(model, inch_pound=settings.inch_pound)


def _check(slab: Slab, model: ServiceModel, code: str, *, recording: bool) -> DeflectionCheck:
    try:
        require_bars(slab, model.twisted)
    except CannotCheckError as error:
        return DeflectionCheck(
            Status.NOT_CHECKED, reason=error.reason, options=slab.options.get(code)
        )
    bays = [panel.bay_of(slab)]
    return check_bays(model, bays, CODES[code], slab.options.get(code), recording=recording)[0]
