"""A slab's part of the result document. Its keys are a promise to users' scripts."""

from slabcheck.model.deflection_results import ElasticResult, SlabResult
from slabcheck.report.deflect.checks import check_records, checks_document
from slabcheck.report.locale import Locale
from slabcheck.report.view import Document, Record
from slabcheck.report.working import notes_document, steps_document
from slabcheck.sheet.units import Dimension, UnitSystem

LENGTH, RIGIDITY, LOAD = Dimension.LENGTH, Dimension.RIGIDITY, Dimension.AREA_LOAD
MOMENT = Dimension.MOMENT_PER_WIDTH


def slab_document(result: SlabResult, units: UnitSystem, *, steps: bool) -> Document:
    locale = Locale(units)
    document: Document = {
        "id": result.slab.id,
        "status": result.status.value,
        "elastic_only": result.elastic_only,
        "neutral_axis": units.express(result.neutral_axis, LENGTH),
        "rigidity": units.express(result.rigidity, RIGIDITY),
        "rigidities": [units.express(value, RIGIDITY) for value in result.rigidities],
        "elastic": _elastic(result.elastic, units),
        "one_term": _one_term(result, locale),
        "codes": checks_document(result.codes, locale, steps=steps),
        "notes": notes_document(result.notes, locale),
    }
    if steps:
        document["steps"] = steps_document(result.entries, locale)
    return document


def slab_records(result: SlabResult, units: UnitSystem) -> list[Record]:
    """A row for each code, or a single row where there is no code check."""
    elastic = result.elastic
    head: Record = {"id": result.slab.id, "status": result.status.value}
    tail: Record = {
        "rigidity": units.express(result.rigidity, RIGIDITY),
        "elastic_centre": units.express(elastic.centre, LENGTH),
        "elastic_max": units.express(elastic.largest, LENGTH),
        "service_load": units.express(elastic.load, LOAD),
        "cracking_load": units.express_or_none(elastic.cracking_load, LOAD),
    }
    return [head | row | tail for row in check_records(result.codes, Locale(units)) or [{}]]


def _elastic(elastic: ElasticResult, units: UnitSystem) -> Document:
    return {
        "centre": units.express(elastic.centre, LENGTH),
        "max": units.express(elastic.largest, LENGTH),
        "max_at": [units.express(place, LENGTH) for place in elastic.largest_at],
        "error": elastic.error,
        "simple": units.express_or_none(elastic.simple_bound, LENGTH),
        "fixed": units.express(elastic.fixed_bound, LENGTH),
        "span_moments": [units.express(moment, MOMENT) for moment in elastic.span_moments],
        "support_moments": {
            s.value: units.express(m, MOMENT) for s, m in elastic.support_moments.items()
        },
        "torques": {
            s.value: units.express(t, Dimension.MOMENT) for s, t in elastic.torques.items()
        },
        "load": units.express(elastic.load, LOAD),
        "cracking_load": units.express_or_none(elastic.cracking_load, LOAD),
        "cracked": None if elastic.cracking_load is None else elastic.cracked,
    }


def _one_term(result: SlabResult, locale: Locale) -> Document:
    if result.one_term is None:
        keys = ("centre", "edge_moment_coefficient", "edge_moment_coefficients")
        return {**dict.fromkeys(keys), "reason": locale.say(result.one_term_reason or "")}
    centre, coefficients = result.one_term
    return {
        "centre": locale.units.express(centre, LENGTH),
        "edge_moment_coefficient": max(coefficients, key=abs),
        "edge_moment_coefficients": list(coefficients),
    }
