"""How closely loads are predicted, and how well two classes are told apart."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slabcheck.sheet.term import Array

Flags = NDArray[np.bool_]


class Scatter(NamedTuple):
    """Of V_test/V_calc. What too few tests cannot give is None."""

    tests: int
    mean: float | None = None
    cov: float | None = None
    """The sample standard deviation, with n − 1, over the mean."""
    fractile_5: float | None = None
    """Interpolated between the sorted ratios: no distribution is assumed."""
    share_below_1: float | None = None

    @classmethod
    def of(cls, ratios: Iterable[float | None]) -> "Scatter":
        values = np.array([ratio for ratio in ratios if ratio is not None])
        if not values.size:
            return cls(0)
        mean = float(values.mean())
        cov = float(values.std(ddof=1)) / mean if values.size > 1 else None
        return cls(
            values.size, mean, cov, float(np.percentile(values, 5)), float(np.mean(values < 1))
        )


class Confusion(NamedTuple):
    """Positive is a failure in which bending took part."""

    true_positive: int
    false_negative: int
    false_positive: int
    true_negative: int

    @classmethod
    def of(cls, observed: Flags, flagged: Flags) -> "Confusion":
        cells = (seen & said for seen in (observed, ~observed) for said in (flagged, ~flagged))
        return cls(*(int(cell.sum()) for cell in cells))

    @property
    def recall(self) -> float | None:
        positives = self.true_positive + self.false_negative
        return self.true_positive / positives if positives else None

    @property
    def specificity(self) -> float | None:
        negatives = self.true_negative + self.false_positive
        return self.true_negative / negatives if negatives else None

    @property
    def precision(self) -> float | None:
        """The share of flags that are right."""
        flags = self.true_positive + self.false_positive
        return self.true_positive / flags if flags else None

    @property
    def balanced_accuracy(self) -> float | None:
        recall, specificity = self.recall, self.specificity
        return None if recall is None or specificity is None else (recall + specificity) / 2


def best_threshold(values: Array, observed: Flags) -> float | None:
    """The value above which to flag, for the greatest balanced accuracy, if there is a choice."""
    distinct, place = np.unique(values, return_inverse=True)
    if distinct.size < 2 or observed.all() or not observed.any():
        return None
    # Raising the threshold past a test gains a share of the specificity, or loses one of recall.
    gains = np.where(observed, -1 / observed.sum(), 1 / (~observed).sum())
    best = int(np.bincount(place, gains).cumsum()[:-1].argmax())
    return float(distinct[best] + distinct[best + 1]) / 2


def left_out_in_turn(groups: Sequence[object]) -> Iterator[Flags]:
    """For each group, which tests are in it."""
    numbers = {group: number for number, group in enumerate(dict.fromkeys(groups))}
    numbered = np.array([numbers[group] for group in groups])
    return (numbered == number for number in numbers.values())
