"""Every model against one table of tests: overall, in bands, and the failure-mode flag."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from slabcheck.sheet.phrase import Phrase
from slabcheck.validation.alert import AlertRecord, alert_record
from slabcheck.validation.calibration import Refit, Threshold, fit_threshold, refit_estimate
from slabcheck.validation.models import Outcome, predict
from slabcheck.validation.specimen import Label, LoadTest, Observed
from slabcheck.validation.statistics import Confusion, Scatter

Bands = dict[str, list[Outcome]]

_BANDS: dict[str, tuple[Callable[[Outcome], float | None], tuple[float, ...]]] = {
    "depth": (lambda each: each.test.specimen.d, (100, 150, 200)),
    "reinforcement_index": (lambda each: each.mechanics and each.mechanics.omega, (0.1, 0.2, 0.35)),
    "span_ratio": (lambda each: each.mechanics and each.mechanics.span_ratio, (1, 1.5, 2)),
}


class Exclusion(NamedTuple):
    label: Label
    reason: Phrase


class ModelRecord(NamedTuple):
    overall: Scatter
    """Of every test that the model can be worked for, within its scope or not."""
    within_scope: Scatter
    bands: dict[str, dict[str, Scatter]]
    outside_scope: list[Exclusion]
    not_computed: list[Exclusion]


class FlagRecord(NamedTuple):
    """λ > λ_cr against the observed modes, with flexure counted as bending-punching."""

    confusion: Confusion
    thresholds: dict[str, Threshold | None]
    not_judged: list[Label]


@dataclass(frozen=True)
class Study:
    outcomes: Sequence[Outcome]
    bands: dict[str, Bands]
    models: dict[str, ModelRecord]
    flag: FlagRecord
    alert: AlertRecord
    refit: Refit | None


def run_study(tests: Sequence[LoadTest], models: Sequence[str]) -> Study:
    outcomes = [predict(test, models) for test in tests]
    by_mode = {mode.value: [o for o in outcomes if o.test.mode is mode] for mode in Observed}
    bands = {"mode": by_mode} | {key: _banded(outcomes, *how) for key, how in _BANDS.items()}
    if eccentric := [o for o in outcomes if o.test.specimen.eccentricity]:
        concentric = [o for o in outcomes if not o.test.specimen.eccentricity]
        bands["loading"] = {"concentric": concentric, "eccentric": eccentric}
    records = {model: _model_record(model, outcomes, bands) for model in models}
    flag, alert = _flag_record(outcomes), alert_record(tests)
    return Study(outcomes, bands, records, flag, alert, refit_estimate(outcomes))


def _banded(
    outcomes: Sequence[Outcome], measure: Callable[[Outcome], float | None], edges: Sequence[float]
) -> Bands:
    """A band includes its lower edge."""
    between = (f"{low:g}-{high:g}" for low, high in pairwise(edges))
    names = [f"<{edges[0]:g}", *between, f">={edges[-1]:g}"]
    bands: Bands = {name: [] for name in names}
    for outcome in outcomes:
        if (value := measure(outcome)) is not None:
            bands[names[bisect_right(edges, value)]].append(outcome)
    return bands


def _model_record(model: str, outcomes: Sequence[Outcome], bands: dict[str, Bands]) -> ModelRecord:
    def scatter(some: Sequence[Outcome]) -> Scatter:
        return Scatter.of(outcome.ratio(model) for outcome in some)

    within, outside, not_computed = [], list[Exclusion](), list[Exclusion]()
    for outcome in outcomes:
        load, remark = outcome.predictions[model]
        if remark is None:
            within.append(outcome)
        else:
            (outside if load else not_computed).append(Exclusion(outcome.test.label, remark))
    banded = {
        key: {name: scatter(members) for name, members in each.items()}
        for key, each in bands.items()
    }
    return ModelRecord(scatter(outcomes), scatter(within), banded, outside, not_computed)


def _flag_record(outcomes: Sequence[Outcome]) -> FlagRecord:
    judged = [(o.test, o.mechanics) for o in outcomes if o.mechanics and o.test.mode]
    observed = np.array([test.mode is not Observed.PUNCHING for test, _ in judged], dtype=bool)
    flagged = np.array([found.bends for _, found in judged], dtype=bool)
    authors = [test.label.author for test, _ in judged]
    rivals = {
        "span_ratio": [found.span_ratio for _, found in judged],
        "shear_span_ratio": [found.shear_span_ratio for _, found in judged],
        "span_ratio_over_critical": [f.span_ratio / f.critical_span_ratio for _, f in judged],
    }
    return FlagRecord(
        Confusion.of(observed, flagged),
        {key: fit_threshold(np.array(values), observed, authors) for key, values in rivals.items()},
        [o.test.label for o in outcomes if not (o.mechanics and o.test.mode)],
    )
