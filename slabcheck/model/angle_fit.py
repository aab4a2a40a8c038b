"""A surface θ(ω, λ), as Zheng et al. 2022 propose, fitted to a user's measured cone angles."""

from typing import NamedTuple, TypeVar

from slabcheck.sheet.term import Array, Term

T = TypeVar("T", Term, Array)

TERM_NAMES = ("1", "ω", "λ", "ω²", "ω·λ", "λ²")
PLANE, QUADRATIC = 3, 6
"""How many of those terms a surface has."""


class AngleFit(NamedTuple):
    coefficients: tuple[float, ...]
    """In degrees, in the order of `TERM_NAMES`."""
    reinforcement_index: tuple[float, float]
    span_ratio: tuple[float, float]
    """These two are the ranges that the tests covered."""

    def covers(self, omega: float, ratio: float) -> bool:
        return (
            self.reinforcement_index[0] <= omega <= self.reinforcement_index[1]
            and self.span_ratio[0] <= ratio <= self.span_ratio[1]
        )


def surface_terms(omega: T, ratio: T, count: int) -> list[T]:
    """What the coefficients after the first multiply."""
    return [omega, ratio, omega**2, omega * ratio, ratio**2][: count - 1]
