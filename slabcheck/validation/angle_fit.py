"""Fits the surface θ(ω, λ) to measured cone angles by least squares, and cross-validates it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from slabcheck.model.angle_fit import AngleFit, surface_terms
from slabcheck.model.punching_results import ConeAngles
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.term import Array
from slabcheck.validation.mechanics import mechanics_of
from slabcheck.validation.specimen import AngleTest
from slabcheck.validation.statistics import left_out_in_turn

_TESTS_PER_COEFFICIENT = 3
_LEAST_AUTHORS = 3
_LEAST_SPREAD = 0.02
"""Of ω and of λ, over their means: less than this is lost in the error of measuring them."""
_GREATEST_CONDITION = 50
"""Of the standardised terms. For a plane it is a correlation of 0.999 between ω and λ."""


class CannotFitError(Exception):
    """The tests do not fix the surface. The reason says why, and what would."""

    def __init__(self, text: str, /, **details: Detail) -> None:
        super().__init__(text)
        self.reason = Phrase(text, **details)


class Point(NamedTuple):
    test: AngleTest
    omega: float
    span_ratio: float
    published: ConeAngles | None


class Coefficient(NamedTuple):
    value: float
    standard_error: float
    low: float
    high: float
    """The 95% interval, for independent errors."""
    jackknife_error: float
    """From the fits that leave tests out. It allows for errors that a series shares."""


class Error(NamedTuple):
    """Of predicted less measured angles, in degrees."""

    tests: int
    bias: float | None = None
    rms: float | None = None

    @classmethod
    def of(cls, errors: Array) -> "Error":
        if not errors.size:
            return cls(0)
        return cls(errors.size, float(errors.mean()), float(np.sqrt(np.mean(errors**2))))


@dataclass(frozen=True)
class AngleStudy:
    points: Sequence[Point]
    fit: AngleFit
    coefficients: Sequence[Coefficient]
    by_series: bool
    """Whether whole series were left out, or for want of series single tests."""
    fitted: Array
    cross_validated: Array
    errors: dict[str, Error]
    """Of the fit, of the mean angle, and of each published formula."""


def fit_angles(tests: Sequence[AngleTest], terms: int) -> AngleStudy:
    points = [_point(test) for test in tests]
    omega, ratio, angles = np.array([(p.omega, p.span_ratio, p.test.angle) for p in points]).T
    _check_enough(omega, ratio, terms)
    design = design_matrix(omega, ratio, terms)
    groups, by_series = _groups(tests, omega, ratio, terms)

    values = _solve(design, angles)
    unseen, by_mean, refits = np.empty_like(angles), np.empty_like(angles), []
    for out in left_out_in_turn(groups):
        refits.append(_solve(design[~out], angles[~out]))
        unseen[out], by_mean[out] = design[out] @ refits[-1], angles[~out].mean()
    fitted = design @ values
    errors = {
        "fit": Error.of(fitted - angles),
        "fit_cross_validated": Error.of(unseen - angles),
        "mean_cross_validated": Error.of(by_mean - angles),
        **_published_errors(points),
    }
    ranges = [(float(each.min()), float(each.max())) for each in (omega, ratio)]
    fit = AngleFit(tuple(values.tolist()), ranges[0], ranges[1])
    coefficients = _coefficients(design, values, fitted - angles, np.array(refits))
    return AngleStudy(points, fit, coefficients, by_series, fitted, unseen, errors)


def design_matrix(omega: Array, ratio: Array, terms: int) -> Array:
    return np.column_stack([np.ones_like(omega), *surface_terms(omega, ratio, terms)])


def _point(test: AngleTest) -> Point:
    found = test.specimen and mechanics_of(test.specimen)
    omega = test.omega or (found and found.omega)
    ratio = test.span_ratio or (found and found.span_ratio)
    assert omega and ratio
    return Point(test, omega, ratio, found.angles if found else None)


def _check_enough(omega: Array, ratio: Array, terms: int) -> None:
    needed = _TESTS_PER_COEFFICIENT * terms
    if omega.size < needed:
        raise CannotFitError(
            "has too few tests: {size}. A surface of {terms} coefficients needs {needed}",
            size=omega.size,
            terms=terms,
            needed=needed,
        )
    if fault := _degeneracy(omega, ratio, terms):
        raise CannotFitError("cannot fix the surface: {fault}", fault=fault)


def _degeneracy(omega: Array, ratio: Array, terms: int) -> Phrase | None:
    if omega.size <= terms:
        return Phrase("too few tests remain")
    for name, values in (("ω", omega), ("λ", ratio)):
        if np.ptp(values) < _LEAST_SPREAD * values.mean():
            return Phrase(
                "{name} is nearly the same in every test. Add tests at other values of {name}",
                name=name,
            )
    standard = [(values - values.mean()) / values.std() for values in (omega, ratio)]
    sizes = np.linalg.svd(design_matrix(standard[0], standard[1], terms), compute_uv=False)
    if sizes[0] > _GREATEST_CONDITION * sizes[-1]:
        return Phrase(
            "ω and λ vary together, or take too few values. Add tests that vary one alone"
        )
    return None


def _groups(
    tests: Sequence[AngleTest], omega: Array, ratio: Array, terms: int
) -> tuple[Sequence[object], bool]:
    """Whole series by author, if the others always fix the surface. Failing that, single tests."""
    authors = [test.label.author for test in tests]
    if len(set(authors)) >= _LEAST_AUTHORS and not any(
        _degeneracy(omega[~out], ratio[~out], terms) for out in left_out_in_turn(authors)
    ):
        return authors, True
    singly = range(len(tests))
    for test, out in zip(tests, left_out_in_turn(singly), strict=True):
        if fault := _degeneracy(omega[~out], ratio[~out], terms):
            raise CannotFitError(
                "rests on row {row} alone. Without it, {fault}", row=test.label.row, fault=fault
            )
    return singly, False


def _solve(design: Array, angles: Array) -> Array:
    return np.asarray(np.linalg.lstsq(design, angles)[0], dtype=float)


def _coefficients(design: Array, values: Array, errors: Array, refits: Array) -> list[Coefficient]:
    freedom = design.shape[0] - design.shape[1]
    standard = np.sqrt(errors @ errors / freedom) * np.linalg.norm(np.linalg.pinv(design), axis=1)
    reach = stdtrit(freedom, 0.975) * standard
    jackknife = np.sqrt(len(refits) - 1) * refits.std(axis=0)
    table = np.column_stack([values, standard, values - reach, values + reach, jackknife])
    return [Coefficient(*row) for row in table.tolist()]


def _published_errors(points: Sequence[Point]) -> dict[str, Error]:
    known = [(p.published, p.test.angle) for p in points if p.published]
    return {
        author: Error.of(np.array([getattr(angles, author) - angle for angles, angle in known]))
        for author in ConeAngles._fields
    }
