"""Near an edge, a perimeter may close or run out to it. The worst of those governs.

Legs that run far out to an edge are no real crack, yet their lever arm makes them severe. So a
rival's stress counts less as it grows longer, and fades out without a step.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import reduce
from typing import Any

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shadows import Shadow
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check, OptionsT
from slabcheck.punching.codes.footings import OnGround
from slabcheck.punching.codes.heads import check_where
from slabcheck.punching.geometry.plan import Plan
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import Term, Value, greatest, least, within
from slabcheck.sheet.units import Dimension

_FADE = 1.0, 1.5


class _WithoutRules(Sheet):
    """Rules of size and detailing belong to the shortest perimeter alone."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(recording=sheet.recording, units=sheet.units)
        self.entries = sheet.entries

    def at_least(self, *_: Any, **__: Any) -> None:
        pass

    at_most = at_least


class WithRivals(OnGround[OptionsT]):
    is_rival = False
    """While a perimeter other than the shortest is being checked."""
    _weight: float = 1.0

    def run(self) -> list[Check]:
        if self.plan.is_strip:
            self.sheet.warn(
                "The slab ends on opposite sides of the support. One-way shear across this strip "
                "may govern: check it too."
            )
        return super().run()

    def against_rivals(
        self,
        check: Callable[[Perimeter], Iterable[Check]],
        shortest: Perimeter,
        rivals: Iterable[tuple[Perimeter, float]],
    ) -> list[Check]:
        """The checks on the shortest perimeter, then those that a weighted rival makes worse."""
        checks = [*check(shortest)]
        # A nominal strength is that of the standard's own perimeter.
        for line, weight in rivals if self.factored else ():
            worse: list[Check] = []
            # A line so wide that the load inside it exceeds V is no rival.
            with self.on_rough_paper(), self._as_rival(weight), suppress(CannotCheckError):
                worse = [*_worse(check(line), checks)]
            if worse:
                self.sheet.assume(
                    "A perimeter that is not the shortest governs, as it is more highly stressed."
                )
            if worse and self.sheet.recording:
                self.sheet.heading("On another perimeter that the edges allow")
                with self._as_rival(weight):
                    worse = [*_worse(check(line), checks)]
            checks += worse
        return checks

    def worst_perimeter(self, lines: list[Perimeter], check: Callable[[Perimeter], Check]) -> Check:
        """Of `possible_perimeters`. A line fades as it outgrows one that is more nearly closed."""

        def weight(line: Perimeter) -> float:
            rounder = [other.length for other in lines if other.edges.turn > line.edges.turn + 1e-6]
            return faded(line.length / least(*rounder).value, *_FADE) if rounder else 1.0

        rivals = ((line, weight(line)) for line in lines[1:])
        checks = self.against_rivals(lambda line: [check(line)], lines[0], rivals)
        # A working is of one load case, in which the last is the worst.
        return checks[-1] if self.sheet.recording else reduce(_more_utilised, checks)

    @contextmanager
    def _as_rival(self, weight: float) -> Iterator[None]:
        kept = self.sheet, self.is_rival, self._weight
        self.sheet, self.is_rival, self._weight = _WithoutRules(self.sheet), True, kept[2] * weight
        try:
            yield
        finally:
            self.sheet, self.is_rival, self._weight = kept

    def verify(
        self, name: str, clause: str, line: Perimeter, length: Term, demand: Term, resistance: Term
    ) -> Check:
        if self.is_rival and self._weight < 1:
            title = "Share of its stress that counts"
            w = self.given("w", self._weight, Dimension.NONE, title, OWN_METHOD)
            demand = self.step("v_w", w * demand, Dimension.STRESS, "Shear stress", OWN_METHOD)
        return super().verify(name, clause, line, length, demand, resistance)


def possible_perimeters(
    plan: Plan, outline: Outline, shadows: tuple[Shadow, ...]
) -> list[Perimeter]:
    """Where the standard prescribes the shortest, which comes first."""
    if plan.rim or any(at >= outline.reach(side) for side, at in plan.edges.items()):
        return plan.candidates(outline, shadows, up_to=_FADE[1])
    return [plan.perimeter(outline, shadows)]


def faded(excess: float, in_full: float, no_more: float) -> float:
    weight: float = within((no_more - excess) / (no_more - in_full), 0, 1).value
    return weight


def _utilisation(check: Check) -> Value:
    return check.demand / check.resistance


def _more_utilised(first: Check, second: Check) -> Check:
    return check_where(_utilisation(second) > _utilisation(first), second, first)


def _worse(rivals: Iterable[Check], checks: list[Check]) -> Iterator[Check]:
    for rival in rivals:
        ratios = [_utilisation(each) for each in checks if each.name == rival.name]
        if in_any_case(_utilisation(rival) > greatest(0.0, *ratios).value * (1 + 1e-9)):
            yield rival
