"""What the four European codes do alike at any support: which perimeters, and which factor."""

from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from math import inf
from typing import Any

import numpy as np

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shadows import Shadow
from slabcheck.model.connection import Support
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check, OptionsT
from slabcheck.punching.codes.rivals import WithRivals, faded
from slabcheck.punching.geometry.features import Feature
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, Value, greatest
from slabcheck.sheet.units import Dimension

_FADE = 1.25, 1.75
"""A rival perimeter's length over the shortest one's. Between these it fades, to leave no step."""
_SEARCH_STEPS, _HALVINGS = 12, 5


class EuropeanCode(WithRivals[OptionsT]):
    covers = frozenset(Feature)
    uses_bottom = False

    def run(self) -> list[Check]:
        connection = self.connection
        if connection.footing and connection.shear_reinforcement:
            raise CannotCheckError("shear steel in a pad footing is not covered")
        if connection.sags and connection.prestress and connection.prestress.eccentricity:
            raise CannotCheckError("eccentric tendons under a load from above are not covered")
        if connection.raft:
            self.proportional = False
        checks = super().run()
        is_idle = connection.bottom and not (connection.sags or self.uses_bottom)
        if is_idle and "bottom" not in connection.derived_keys:
            self.sheet.unused("Not used by this code: {keys}.", keys="bottom")
        return checks

    def begin_support(self, support: Support) -> None:
        if self.connection.footing:
            self.pad  # noqa: B018  Its pressure goes on the sheet before the first support.
        super().begin_support(support)

    def fits(self, outline: Outline) -> bool:
        """A perimeter that leaves a pad gives way to one-way shear."""
        if self.connection.footing is None or self.pad.room(outline) >= 0:
            return True
        self.sheet.assume("The control perimeter leaves the pad: one-way shear takes its place.")
        return False

    def on_worst_perimeter(
        self,
        check: Callable[[Perimeter], Iterable[Check]],
        outline: Outline,
        shadows: tuple[Shadow, ...],
        longest_side: float = inf,
        longest_gap: float = inf,
    ) -> list[Check]:
        plan, limits = self.plan, {"longest_side": longest_side, "longest_gap": longest_gap}
        shortest = plan.perimeter(outline, shadows, **limits)

        def rivals() -> Iterator[tuple[Perimeter, float]]:
            if plan.rim or any(self.connection.free_edges.values()):
                for line in plan.candidates(outline, shadows, up_to=_FADE[1], **limits)[1:]:
                    yield line, faded(_whole_length(line) / _whole_length(shortest), *_FADE)
            # These codes treat an edge column more severely, and not only by its perimeter.
            for rival in plan.to_rims(outline, shadows, **limits):
                self.sheet.assume(
                    "The rim of a wide opening is checked as a free edge as well (own method)."
                )
                yield rival

        return self.against_rivals(check, shortest, rivals())

    def at_worst_distance(self, check: Callable[[float], list[Check]], reach: float) -> list[Check]:
        """The checks at the distance from the face, up to a reach, that is worst for each case."""
        found: dict[float, Value] = {}

        def utilisations(distances: Any) -> Any:
            for a in {*distances.ravel().tolist()} - {*found}:
                with self.on_rough_paper():
                    found[a] = reduce(np.maximum, [c.demand / c.resistance for c in check(a)])
            return sum(np.where(distances == a, found[a], 0) for a in np.unique(distances).tolist())

        def worst_of(trials: list[Any]) -> Any:
            return np.choose(np.argmax([*map(utilisations, trials)], axis=0), trials)

        step = float(reach) / _SEARCH_STEPS
        worst = worst_of([np.array(n * step) for n in range(_SEARCH_STEPS, 0, -1)])
        for _ in range(_HALVINGS):
            step /= 2
            worst = worst_of([worst, worst - step, np.minimum(worst + step, reach)])
        return [
            each._replace(demand=each.demand * (worst == a))
            for a in np.unique(worst).tolist()
            for each in check(a)
        ]

    def place(self, line: Perimeter) -> str:
        """As the tables of simplified factors name it."""
        wall = self.connection.wall
        return f"wall_{wall.part}" if wall and not line.edges else line.position

    def takes_simplified_factor(self) -> bool:
        if self.connection.wall:
            return True
        if self.kind.has_moments:
            return False
        if self.connection.footing:
            self.assume_concentric()
            return False
        self.assume_simplified_factor()
        return True

    def is_eccentric(self, line: Perimeter) -> bool:
        """By its moments, or because a closed perimeter is not centred on the column's force."""
        is_closed = line.edges.ends is None
        return self.kind.has_moments or (is_closed and not line.outline.is_doubly_symmetric)

    def eccentricity_factor(
        self, line: Perimeter, simplified: Callable[[], Term], from_moments: Callable[[], Term]
    ) -> Term:
        """A wall or a lopsided support takes the worse of the two."""
        if not self.takes_simplified_factor():
            return from_moments()
        if not self.is_eccentric(line):
            return simplified()
        worse = greatest(simplified(), from_moments())
        return self.step("β_max", worse, Dimension.NONE, "Eccentricity factor", OWN_METHOD)

    def zero_moment_radii(self, symbol: str, clause: str) -> tuple[Term, Term] | None:
        connection = self.connection
        if connection.footing is None or connection.zero_moment_radii:
            return super().zero_moment_radii(symbol, clause)
        if connection.spans:
            self.sheet.unused("Not used by this code: {keys}.", keys="spans")
        x, y = (
            self.given(f"{symbol},{axis}", size / 2, Dimension.LENGTH, "Distance to zero moment")
            for axis, size in zip("xy", connection.footing.size, strict=True)
        )
        return x, y


def _whole_length(line: Perimeter) -> float:
    return sum(piece.length for piece in line.unbroken)
