"""Picks, for one column, the arrangements of live load that could govern its punching check.

Each code's shear stress rises with V and with the moments, by a lever of its own. For each of a
range of levers and directions, the worst arrangement takes every part that adds to the stress.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from slabcheck.plate import Array, Mask

_LEVERS = (0.3, 0.8, 2.0)
"""What a moment counts for beside V, times the width of the failure surface."""
_LEVERS_IF_OPEN = (8.0, -8.0, -3.0)
"""At a free end of that surface the stress can reverse, and V then relieves it."""
_SHARES_OF_THE_OTHER_MOMENT = (1.0, 0.0, 0.4)
_WORTH_LISTING = 4e-3
"""Of the whole stress: an arrangement that adds less than this to another's is left out."""


class Choice(NamedTuple):
    parts: Mask
    stands: tuple[int | None, ...]
    """Of each vehicle; None where it is away."""
    readings: Array


def worst_arrangements(
    dead: Array, parts: Array, vehicles: Sequence[Array], width: float, *, is_open: bool
) -> list[Choice]:
    """The first is every bay loaded. `parts` and each vehicle have a row of readings a case.

    `is_open` says that an edge or an opening cuts the failure surface.
    """
    everything = np.ones(len(parts), dtype=bool)
    chosen = [Choice(everything, (None,) * len(vehicles), parts.sum(axis=0))]
    listed = {chosen[0].readings.tobytes()}
    for directions in _directions(_LEVERS + _LEVERS_IF_OPEN * is_open, width, len(dead)):
        # Mirror images are judged against the same list, so that symmetry is kept.
        earlier = np.array([choice.readings for choice in chosen])
        for weights in directions:
            choice = worst_for(weights, parts, vehicles)
            if choice.readings.tobytes() in listed:
                continue
            gain = ((choice.readings - earlier) @ weights).min()
            if gain > _WORTH_LISTING * np.abs(weights) @ np.abs(dead + choice.readings):
                chosen.append(choice)
                listed.add(choice.readings.tobytes())
    return chosen


def worst_for(weights: Array, parts: Array, vehicles: Sequence[Array]) -> Choice:
    """The arrangement that makes a weighted sum of the readings greatest."""
    acting = parts @ weights > 0
    readings, stands = parts[acting].sum(axis=0), []
    for vehicle in vehicles:
        effects = vehicle @ weights
        stand = int(effects.argmax()) if effects.max() > 0 else None
        stands.append(stand)
        if stand is not None:
            readings = readings + vehicle[stand]
    return Choice(acting, tuple(stands), readings)


def _directions(levers: Sequence[float], width: float, count: int) -> Iterator[Array]:
    """Weights on V, Mx, My and the strip moments, in sets that are one another's mirror images."""
    V, Mx, My, *strips = np.eye(count)
    yield V[None]
    for lever in levers:
        for share in _SHARES_OF_THE_OTHER_MOMENT:
            signs = product((1, -1), (share, -share))
            moments = [each for a, b in signs for each in (a * Mx + b * My, a * My + b * Mx)]
            yield np.sign(lever) * V + lever / width * np.array(moments)
    # The slab's rotation, which the Model Code goes by, follows a strip moment of about V/8.
    if strips:
        yield V + 8 * np.array(strips)
