"""A connection's part of the result document. Its keys are a promise to users' scripts."""

from slabcheck.model.options import chosen_options
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import (
    CheckResult,
    CodeResult,
    ConeAngles,
    ConnectionResult,
    Mode,
)
from slabcheck.punching.engine import code_workings, mode_working
from slabcheck.report.locale import Locale
from slabcheck.report.punch.cures import cure_document
from slabcheck.report.punch.estimate import estimate_document, estimate_of
from slabcheck.report.punch.mode import outside_the_tests
from slabcheck.report.punch.nominal import nominal_document
from slabcheck.report.view import Document, Record
from slabcheck.report.working import notes_document, rules_document, steps_document, warnings_in
from slabcheck.sheet.units import Dimension, UnitSystem

FORCE, STRESS = Dimension.FORCE, Dimension.STRESS


def connection_document(result: ConnectionResult, settings: Settings, *, steps: bool) -> Document:
    locale, mode = Locale(settings.units), result.mode
    document: Document = {
        "id": result.connection.id,
        "status": result.status.value,
        "alert": locale.say(result.alert) if result.alert else None,
        "mode": _mode(mode, locale) if mode else _no_mode(result, locale),
        "angles": mode.angles._asdict() if mode else dict.fromkeys(ConeAngles._fields),
        "best_estimate": estimate_document(result, locale),
        "codes": {
            code_id: _code(code, locale)
            | {"options": chosen_options(result.connection.options.get(code_id))}
            for code_id, code in result.codes.items()
        },
        "notes": notes_document(result.notes, locale),
    }
    if result.connection.angle_fit:
        document["angles"]["fitted"] = mode.fitted_angle if mode else None
    if result.cures is not None:
        document["cures"] = [cure_document(cure, result, settings.units) for cure in result.cures]
    if result.nominal is not None:
        document["nominal"] = nominal_document(result.nominal, locale)
    if steps:
        document["mode"]["steps"] = steps_document(mode_working(result, settings).entries, locale)
        for code_id, code in document["codes"].items():
            _add_steps(code["checks"], result, code_id, settings)
    return document


def connection_records(result: ConnectionResult, settings: Settings) -> list[Record]:
    """A row for each code, about its governing check."""
    locale, mode = Locale(settings.units), result.mode
    estimate = estimate_of(result)
    about_mode: Record = {
        "mode": mode.name.value if mode else None,
        "span_ratio": mode.span_ratio if mode else None,
        "critical_span_ratio": mode.critical_span_ratio if mode else None,
        "bending_punching_capacity": settings.units.express(mode.capacity, FORCE) if mode else None,
        "best_estimate": settings.units.express(estimate.load, FORCE) if estimate else None,
        "alert": locale.say(result.alert) if result.alert else None,
    }
    return [
        {
            "id": result.connection.id,
            "status": result.status.value,
            "code": code_id,
            "code_status": code.status.value,
            "utilisation": code.utilisation,
            "load": code.governing.load if code.governing else None,
            "capacity": settings.units.express_or_none(code.capacity, FORCE),
            "check": code.governing.name if code.governing else None,
            "clause": code.governing.clause if code.governing else None,
            "broken_rules": " ".join(rule.name for rule in code.rules if rule.fails),
            "warnings": " ".join(
                map(locale.say, warnings_in(result.notes + code.notes, code.rules))
            ),
            "reason": locale.say(code.reason) if code.reason else None,
            **about_mode,
        }
        for code_id, code in result.codes.items()
    ]


def _mode(mode: Mode, locale: Locale) -> Document:
    units = locale.units
    return {
        "name": mode.name.value,
        "support": mode.support.value,
        "span_ratio": mode.span_ratio,
        "span_ratio_source": mode.span_ratio_source.value,
        "span_ratio_error": mode.span_ratio_error or None,
        "critical_span_ratio": mode.critical_span_ratio,
        "shear_span_ratio": mode.shear_span_ratio,
        "reinforcement_index": mode.reinforcement_index,
        "close": bool(mode.close),
        "extrapolated": [locale.say(reason) for reason in outside_the_tests(mode)],
        "may_overestimate": [locale.say(reason) for reason in mode.may_overestimate],
        "size_factor": mode.size_factor,
        "load": units.express(mode.load, FORCE),
        "at_risk_above": units.express_or_none(mode.at_risk_above, FORCE),
        "bending_punching_capacity": units.express(mode.capacity, FORCE),
        "punching_capacity": units.express(mode.punching_capacity, FORCE),
        "yield_capacity": units.express(mode.yield_capacity, FORCE),
        "direct_punching_capacity": units.express_or_none(mode.direct_capacity, FORCE),
        "top_steel_needed": units.express_or_none(mode.top_steel_needed, Dimension.STEEL_PER_WIDTH),
    }


def _no_mode(result: ConnectionResult, locale: Locale) -> Document:
    keys = "name span_ratio critical_span_ratio shear_span_ratio bending_punching_capacity"
    return {**dict.fromkeys(keys.split()), "reason": locale.say(result.why_no_mode or "")}


def _code(code: CodeResult, locale: Locale) -> Document:
    governing = code.governing
    return {
        "status": code.status.value,
        "utilisation": governing.utilisation if governing else None,
        "load": governing.load if governing else None,
        "capacity": locale.units.express_or_none(code.capacity, FORCE),
        "reason": locale.say(code.reason) if code.reason else None,
        "checks": [_check(check, locale.units) for check in code.checks],
        "rules": rules_document(code.rules, locale),
        "notes": notes_document(code.notes, locale),
    }


def _check(check: CheckResult, units: UnitSystem) -> Document:
    return {
        "name": check.name,
        "clause": check.clause,
        "load": check.load,
        "perimeter": units.express(check.perimeter, Dimension.LENGTH),
        "demand": units.express(check.demand, STRESS),
        "resistance": units.express(check.resistance, STRESS),
        "utilisation": check.utilisation,
    }


def _add_steps(
    checks: list[Document], result: ConnectionResult, code_id: str, settings: Settings
) -> None:
    """Each check gets the steps since the check before it, under its own worst load case."""
    by_place = {(check["load"], check["name"]): check for check in checks}
    for worked in code_workings(result, code_id, settings):
        start = 0
        for check in worked.checks:
            if target := by_place.get((worked.load, check.name)):
                entries = worked.sheet.entries[start : check.end]
                target["steps"] = steps_document(entries, Locale(settings.units))
                start = check.end
