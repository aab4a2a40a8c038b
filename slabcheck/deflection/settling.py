"""Steps towards the state in which a cracked plate's stiffness and its moments agree."""

from collections.abc import Callable

import numpy as np

from slabcheck.plate import Array

_SHEDDING = 0.4  # a region's moment goes about as this power of its own rigidity
_REMEMBERED, _MOST_BOLD_STEPS = 5, 20
_LEAST_STEP = 0.02


def allowing_for_shedding(
    log_rigidity: Array, change: Array, law: Callable[[Array], Array]
) -> Array:
    """The part of each change that is left when a region sheds moment as it softens.

    `law` gives the logarithms of the rigidities, with each moment times a factor. Just past
    cracking it is so steep that the whole change would overshoot many times over.
    """

    def misfit(step: Array) -> Array:
        return law(np.exp(_SHEDDING * step)) - log_rigidity - step

    def root(a: Array, b: Array) -> Array:
        return np.asarray(a[0] + (b[0] - a[0]) * a[1] / np.where(a[1] != b[1], a[1] - b[1], np.inf))

    # Regula falsi, on pairs of a step and its misfit.
    short, long = np.stack([0 * change, change]), np.stack([change, misfit(change)])
    for _ in range(2):
        tried = np.stack([step := root(short, long), misfit(step)])
        falls_short = tried[1] * short[1] > 0
        short, long = np.where(falls_short, tried, short), np.where(falls_short, long, tried)
    return root(short, long)


class Stepper:
    """Anderson's acceleration, and plain relaxation if that has not settled soon.

    The first `count` unknowns lead, and the rest follow.
    """

    def __init__(self, count: int) -> None:
        self._count, self._taken = count, 0
        self._history: list[tuple[Array, Array]] = []
        self._share: Array = np.ones(())
        self._last: Array = np.zeros(())

    def after(self, state: Array, change: Array) -> Array:
        self._taken += 1
        if self._taken > _MOST_BOLD_STEPS:
            return state + self._relaxed(change)
        if self._taken == 1:
            return state + change
        self._history = [*self._history, (state + change, change[: self._count])][-_REMEMBERED:]
        states, changes = (np.diff(each, axis=0) for each in zip(*self._history, strict=True))
        weights = np.linalg.lstsq(changes.T, change[: self._count], rcond=1e-4)[0]
        # An extrapolation from a law with kinks must not run away.
        reach = 3 * np.abs(change).max()
        return np.asarray(state + change - (weights @ states).clip(-reach, reach))

    def _relaxed(self, change: Array) -> Array:
        """With a share for each unknown: lessened after an overshoot, else raised."""
        overshot = change * self._last < 0
        # The secant between two changes of opposite sign passes through zero at this share.
        secant = np.abs(self._last) / np.where(overshot, np.abs(self._last - change), 1)
        self._share = (self._share * np.where(overshot, secant, 1.3)).clip(_LEAST_STEP, 1)
        self._last = change
        return self._share * change
