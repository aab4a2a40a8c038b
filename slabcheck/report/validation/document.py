"""The result document of `validate`. Its keys are a promise to users' scripts."""

from slabcheck.inputs.laboratory.specimens import Origin
from slabcheck.model.project import FORMAT
from slabcheck.model.punching_results import ModeName
from slabcheck.report.locale import Locale
from slabcheck.report.view import Document, Record
from slabcheck.sheet.units import SI, Dimension
from slabcheck.validation.alert import AlertRecord
from slabcheck.validation.calibration import Refit, Threshold
from slabcheck.validation.models import MODEL_NAMES, Outcome
from slabcheck.validation.specimen import ASSUMPTIONS, Label
from slabcheck.validation.statistics import Confusion, Scatter
from slabcheck.validation.study import Exclusion, FlagRecord, ModelRecord, Study

_say = Locale().say


def study_document(study: Study, origin: Origin) -> Document:
    return {
        **heading_keys(origin),
        "count": len(study.outcomes),
        "assumptions": list(map(_say, ASSUMPTIONS)),
        "models": {model: _model(model, record) for model, record in study.models.items()},
        "mode": _flag(study.flag),
        "alert": _alert(study.alert),
        "best_estimate_refit": study.refit and _refit(study.refit),
        "specimens": [_facts(each) | {"models": _predictions(each)} for each in study.outcomes],
    }


def study_records(study: Study) -> list[Record]:
    """A row for each specimen."""
    return [
        _facts(outcome)
        | {
            f"{model}_{key}": value
            for model, prediction in _predictions(outcome).items()
            for key, value in prediction.items()
        }
        for outcome in study.outcomes
    ]


def heading_keys(origin: Origin) -> Document:
    notes = list(map(_say, origin.source.notes))
    return {"format": FORMAT, "title": origin.title, "units": SI.name, "notes": notes}


def label_keys(label: Label) -> Record:
    return {"series": label.series, "specimen": label.name, "row": label.row}


def _scatter(scatter: Scatter) -> Document:
    figures = scatter._asdict()
    return {"count": figures.pop("tests"), **figures}


def _model(model: str, record: ModelRecord) -> Document:
    def listed(exclusions: list[Exclusion]) -> list[Record]:
        return [label_keys(label) | {"reason": _say(reason)} for label, reason in exclusions]

    return {
        "name": _say(MODEL_NAMES[model]),
        **_scatter(record.overall),
        "within_scope": _scatter(record.within_scope),
        **{
            f"by_{key}": {name: _scatter(scatter) for name, scatter in bands.items()}
            for key, bands in record.bands.items()
        },
        "outside_scope": listed(record.outside_scope),
        "not_computed": listed(record.not_computed),
    }


def _confusion(confusion: Confusion) -> Document:
    return {
        "count": sum(confusion),
        "balanced_accuracy": confusion.balanced_accuracy,
        "recall": confusion.recall,
        "specificity": confusion.specificity,
        "precision": confusion.precision,
        "confusion": confusion._asdict(),
    }


def _threshold(threshold: Threshold) -> Document:
    unseen = threshold.cross_validated
    return {
        "threshold": threshold.value,
        **_confusion(threshold.fitted),
        "cross_validated": unseen and _confusion(unseen),
    }


def _flag(flag: FlagRecord) -> Document:
    return {
        **_confusion(flag.confusion),
        "best_thresholds": {
            key: each and _threshold(each) for key, each in flag.thresholds.items()
        },
        "not_judged": list(map(label_keys, flag.not_judged)),
    }


def _alert(alert: AlertRecord) -> Document:
    return {
        key: {"count": rate.tests, "alerted": rate.alerted, "rate": rate.share}
        for key, rate in alert._asdict().items()
    }


def _refit(refit: Refit) -> Document:
    return {**refit._asdict(), "cross_validated": _scatter(refit.cross_validated)}


def _facts(outcome: Outcome) -> Record:
    test, found = outcome.test, outcome.mechanics
    flagged = ModeName.BENDING_PUNCHING if found and found.bends else ModeName.PUNCHING
    return {
        **label_keys(test.label),
        "V_test": SI.express(test.load, Dimension.FORCE),
        "observed_mode": test.mode.value if test.mode else None,
        "predicted_mode": flagged.value if found else None,
        "d": test.specimen.d,
        "eccentricity": test.specimen.eccentricity,
        "reinforcement_index": found.omega if found else None,
        "span_ratio": found.span_ratio if found else None,
        "critical_span_ratio": found.critical_span_ratio if found else None,
        "shear_span_ratio": found.shear_span_ratio if found else None,
    }


def _predictions(outcome: Outcome) -> Document:
    return {
        model: {
            "V_calc": SI.express_or_none(load, Dimension.FORCE),
            "ratio": outcome.ratio(model),
            "remark": remark and _say(remark),
        }
        for model, (load, remark) in outcome.predictions.items()
    }
