"""The figures of docs/evidence.md, cross-validated by test series, with their 95% intervals.

python -m tests.benchmarks.calibration TESTS.csv
"""

import sys
from pathlib import Path

import numpy as np

from slabcheck.inputs.laboratory.loads import read_load_tests
from slabcheck.punching.mode.estimate import FLEXURAL_MARGIN
from slabcheck.validation.mechanics import mechanics_of
from slabcheck.validation.specimen import Observed
from slabcheck.validation.statistics import Confusion, best_threshold, left_out_in_turn


def cov(ratios):
    return ratios.std(ddof=1) / ratios.mean()


def cross_validated(fit, authors):
    """`fit` learns from the tests that it is shown, and predicts them all."""
    predicted = np.empty(len(authors))
    for out in left_out_in_turn(authors):
        predicted[out] = fit(~out)[out]
    return predicted


def show(name, statistic, authors):
    """The interval comes from drawing whole authors with replacement."""
    members = [np.flatnonzero(out) for out in left_out_in_turn(authors)]
    draws = np.random.default_rng(0).integers(len(members), size=(2000, len(members)))
    values = [statistic(np.concatenate([members[i] for i in draw])) for draw in draws]
    low, high = np.percentile(values, [2.5, 97.5])
    print(f"{name:36}{statistic(slice(None)):7.3f}  ({low:.3f} to {high:.3f})")


def study_estimate(tests, found, authors):
    loads = np.array([test.load for test in tests])
    punching, flexure, _ = np.array([each.estimate for each in found]).T

    def fit(seen):
        scaled = punching * (loads / punching)[seen].mean()
        margins = (1, 1.1, 1.2, 1.3, 1.5, np.inf)
        rivals = [np.minimum(scaled, margin / FLEXURAL_MARGIN * flexure) for margin in margins]
        return min(rivals, key=lambda rival: cov((loads / rival)[seen]))

    ratios = loads / cross_validated(fit, authors)
    theory = loads / [each.crack_theory for each in found]
    show("Best estimate: mean", lambda some: ratios[some].mean(), authors)
    show("Best estimate: CoV", lambda some: cov(ratios[some]), authors)
    show("Crack theory: CoV", lambda some: cov(theory[some]), authors)
    show("The difference", lambda some: cov(ratios[some]) - cov(theory[some]), authors)


def study_flag(tests, found, authors):
    bends = np.array([test.mode is not Observed.PUNCHING for test in tests])
    excess = np.array([each.span_ratio / each.critical_span_ratio for each in found])
    flags = cross_validated(
        lambda seen: excess > best_threshold(excess[seen], bends[seen]), authors
    )
    for measure in ("balanced_accuracy", "recall", "specificity", "precision"):

        def score(some, measure=measure):
            return getattr(Confusion.of(bends[some], flags[some] > 0), measure)

        show(f"Flag: {measure}", score, authors)


def main(path):
    rows, _ = read_load_tests(Path(path))
    tests = [test for test in rows if test.mode and not test.specimen.missing]
    found = [mechanics_of(test.specimen) for test in tests]
    authors = [test.label.author for test in tests]
    print(f"{len(tests)} of {len(rows)} tests are complete; {len(set(authors))} authors\n")
    study_estimate(tests, found, authors)
    study_flag(tests, found, authors)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
