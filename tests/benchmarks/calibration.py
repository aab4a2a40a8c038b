"""The search for better formulas, judged on authors whose series took no part in any choice.

python tests/benchmarks/calibration.py TESTS.csv
"""

import math
import re
import sys
from itertools import product
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from scipy.optimize import minimize

from slabcheck.geometry.shapes import Footprint
from slabcheck.inputs.laboratory.loads import read_load_tests
from slabcheck.validation.crack_theory import crack_theory_load
from slabcheck.validation.mechanics import mechanics_of
from slabcheck.validation.specimen import Observed, Specimen
from slabcheck.validation.statistics import Confusion, best_threshold, left_out_in_turn


def quantities(test):
    s, found = test.specimen, mechanics_of(test.specimen)
    u = s.column.perimeter + (math.pi if s.column.round else 4) * s.d
    aspect = max(s.column.size) / min(s.column.size)
    year = re.search(r"\d{4}", test.label.series)
    return {
        **found._asdict(),
        "V": test.load,
        "bends": test.mode is not Observed.PUNCHING,
        "author": test.label.author,
        "decade": year[0][:3] if year else "",
        "d": s.d,
        "f_c": s.f_c,
        "f_y": s.f_y,
        "rho": s.rho,
        "u": u,
        "section": min(0.4 + 1.2 / max(aspect, 2), 0.5 + 10 * s.d / u) * u * s.d,
        "mu": found.m_R / (s.f_c * s.d**2),
        "V_flex": found.m_R * (2 * math.pi + s.column.perimeter / s.shear_span),
        "csct": crack_theory_load(s, found.m_R),
    }


def cov(ratios):
    return ratios.std(axis=-1, ddof=1) / ratios.mean(axis=-1)


def cross_validated(fit, groups):
    """`fit` learns from the tests that it is shown, and predicts them all."""
    predicted = np.empty(len(groups))
    for out in left_out_in_turn(groups):
        predicted[out] = fit(~out)[out]
    return predicted


def interval(t, difference):
    """The 95% interval of a statistic, from drawing whole authors with replacement."""
    members = [np.flatnonzero(out) for out in left_out_in_turn(t.author)]
    draws = np.random.default_rng(0).integers(len(members), size=(2000, len(members)))
    values = [difference(np.concatenate([members[i] for i in draw])) for draw in draws]
    return "{:+.3f} to {:+.3f}".format(*np.percentile(values, [2.5, 97.5]))


def capacity_forms(t):
    """Every product of one factor of each kind, in the powers that codes and theories use."""
    powers = (1 / 4, 1 / 3)
    concrete = [t.f_c**n for n in (1 / 3, 1 / 2, 2 / 3)]
    steel = [x**n for x in (t.rho, t.omega, t.mu) for n in powers]
    span = [1, *(x**-n for x in (t.span_ratio, t.shear_span_ratio) for n in powers)]
    perimeter = [(t.d / t.u) ** n for n in (0, 1 / 4, 1 / 2)]
    size = [
        (150 / np.maximum(t.d, 150)) ** (4 / 9),
        np.minimum(1 + np.sqrt(200 / t.d), 2),
        t.d**-0.25,
        *((1 + t.d / d_0) ** -0.5 for d_0 in (100, 150, 200, 250)),
    ]
    forms = product(concrete, steel, span, perimeter, size)
    return np.array([t.section * math.prod(factors) for factors in forms])


def study_capacity(t):
    def scaled(shapes, seen):
        return shapes * (t.V / shapes)[..., seen].mean(axis=-1, keepdims=True)

    def shipped(seen):
        punching, flexure, _ = t.estimate.T
        return np.minimum(scaled(punching, seen), flexure)

    forms, margins = capacity_forms(t), (1.1, 1.3, 1.5, math.inf)

    def chosen(seen):
        loads = scaled(forms, seen)
        loads = np.vstack([np.minimum(loads, margin * t.V_flex) for margin in margins])
        return loads[cov(t.V[seen] / loads[:, seen]).argmin()]

    logs = np.log([np.full_like(t.d, math.e), t.f_c, t.mu, t.span_ratio, t.u / t.d, t.d]).T

    def free(seen):
        powers = np.linalg.lstsq(logs[seen], np.log(t.V / t.section)[seen])[0]
        return t.section * np.exp(logs @ powers)

    fits = {
        "crack theory": lambda _: t.csct,
        "best estimate, its factor refitted": shipped,
        f"form chosen from {len(forms) * len(margins)} in each fold": chosen,
        "all five powers fitted freely": free,
    }
    slender, deep, theory = t.shear_span_ratio > 3, t.d >= 150, t.V / t.csct
    print(f"{'CoV of V_test/V_calc':40} author decade  a/d>3 d>=150  less the crack theory's")
    for name, fit in fits.items():
        ratios, by_decade = (t.V / cross_validated(fit, by) for by in (t.author, t.decade))
        figures = map(cov, (ratios, by_decade, ratios[slender], ratios[deep]))
        gain = interval(t, lambda drawn, ratios=ratios: cov(ratios[drawn]) - cov(theory[drawn]))
        print(f"{name:40}", *(f"{figure:6.3f}" for figure in figures), "", gain)


def study_mode(t):
    def accuracy(flags, among=slice(None)):
        return Confusion.of(t.bends[among], flags[among] > 0).balanced_accuracy

    def above(values):
        return lambda seen: values > best_threshold(values[seen], t.bends[seen])

    def logistic(*columns):
        logs = np.column_stack([np.ones_like(t.d), *np.log(columns)])
        signed = np.where(t.bends, 1, -1)[:, None] * logs

        def fit(seen):
            share = t.bends[seen].mean()
            weights = np.where(t.bends[seen], 1 - share, share)
            start = np.zeros(logs.shape[1])
            best = minimize(lambda b: weights @ np.logaddexp(0, -signed[seen] @ b), start)
            return logs @ best.x > 0

        return fit

    current = t.span_ratio > t.critical_span_ratio
    fits = {
        "λ > λ_cr, as shipped": lambda _: current,
        "λ > λ_cr, its factor refitted": above(t.V_p / t.V_y),
        "V_p over the yield-line load": above(t.V_p / t.V_flex),
        "V_p over m_R": above(t.V_p / t.m_R),
        "best estimate over the yield-line load": above(t.estimate[:, 0] / t.V_flex),
        "ω alone": above(-t.omega),
        "power law in ω and λ": logistic(t.omega, t.span_ratio),
        "the same, with u/d and fc": logistic(t.omega, t.span_ratio, t.u / t.d, t.f_c),
    }
    print(f"\n{'Balanced accuracy':40} author decade  less the shipped rule's")
    for name, fit in fits.items():
        flags, by_decade = (cross_validated(fit, by) for by in (t.author, t.decade))
        gain = interval(t, lambda drawn, f=flags: accuracy(f, drawn) - accuracy(current, drawn))
        print(f"{name:40} {accuracy(flags):6.3f} {accuracy(by_decade):6.3f}  {gain}")


def study_real_slabs():
    """Beyond the tests there is only a theory to compare with."""
    ratios = (0.003, 0.006, 0.01, 0.015)
    print("\nBest estimate over crack theory: fc 38, fy 500, column 2d square, a = 5d")
    print("d, mm", *(f"{rho:6.1%}" for rho in ratios))
    for d in (200, 300, 500, 800):
        slabs = [Specimen(Footprint(2 * d, 2 * d), d, 38, 500, rho, 5 * d) for rho in ratios]
        pairs = [(slab, mechanics_of(slab)) for slab in slabs]
        print(
            f"{d:5}", *(f"{m.estimate.load / crack_theory_load(s, m.m_R):6.2f}" for s, m in pairs)
        )


def main(path):
    tests, _ = read_load_tests(Path(path))
    rows = [quantities(test) for test in tests if test.mode and not test.specimen.missing]
    table = SimpleNamespace(**{key: np.array([row[key] for row in rows]) for key in rows[0]})
    print(f"{len(rows)} of {len(tests)} tests are complete; {len(set(table.author))} authors\n")
    study_capacity(table)
    study_mode(table)
    study_real_slabs()


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
