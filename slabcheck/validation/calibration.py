"""Our own fitted constants, fitted again to a table, and judged on series left out of the fit."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from slabcheck.punching.mode.estimate import PUNCHING_FACTOR
from slabcheck.sheet.term import Array
from slabcheck.validation.models import Outcome
from slabcheck.validation.statistics import (
    Confusion,
    Flags,
    Scatter,
    best_threshold,
    left_out_in_turn,
)


class Threshold(NamedTuple):
    """The best threshold on one quantity, as it does on the tests that chose it and on others."""

    value: float
    fitted: Confusion
    cross_validated: Confusion | None


class Refit(NamedTuple):
    """The best estimate's one factor as this table would have it."""

    factor: float
    groups: int
    cross_validated: Scatter


def fit_threshold(values: Array, observed: Flags, groups: Sequence[object]) -> Threshold | None:
    value = best_threshold(values, observed)
    if value is None:
        return None
    fitted, flagged = Confusion.of(observed, values > value), np.zeros_like(observed)
    for out in left_out_in_turn(groups):
        unseen = best_threshold(values[~out], observed[~out])
        if unseen is None:
            return Threshold(value, fitted, None)
        flagged[out] = values[out] > unseen
    return Threshold(value, fitted, Confusion.of(observed, flagged))


def refit_estimate(outcomes: Sequence[Outcome]) -> Refit | None:
    """None with fewer than two authors."""
    usable = [(each.test, each.mechanics.estimate) for each in outcomes if each.mechanics]
    authors = [test.label.author for test, _ in usable]
    if len(set(authors)) < 2:
        return None
    loads, punching, flexure = np.array([(t.load, e.punching, e.flexure) for t, e in usable]).T
    scales = loads / punching
    predicted = np.empty_like(loads)
    for out in left_out_in_turn(authors):
        predicted[out] = np.minimum(scales[~out].mean() * punching[out], flexure[out])
    return Refit(
        PUNCHING_FACTOR * float(scales.mean()), len(set(authors)), Scatter.of(loads / predicted)
    )
