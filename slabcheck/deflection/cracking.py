"""The cracked plate: stiffness follows the moments, and the moments follow the stiffness.

The plate is orthotropic with no Poisson's ratio, so that a one-way panel is exactly a beam. Its
twisting stiffness is the geometric mean of the two bending stiffnesses.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from slabcheck.deflection.faces import Face
from slabcheck.deflection.regions import Regions
from slabcheck.deflection.settling import Stepper, allowing_for_shedding
from slabcheck.model.status import CannotCheckError
from slabcheck.plate import Array, Cases, Load, Mask, Rigidity, Shape, Solution, factorise
from slabcheck.sheet.term import Condition, Value

_TOLERANCE, _OF_A_FLOOR = 1e-3, 5e-3  # a floor's deflection hardly feels its last unsettled region
_MOST_ITERATIONS = 200
_LEAST_MOMENT = 1e-6  # N·mm/mm: some formulas divide by the moment
_NEGLIGIBLE = 0.02  # of the greatest moment in a bay


class Stiffness(NamedTuple):
    """Per unit width, in N and mm. Shrinkage curves the slab in the sense of its moment."""

    rigidity: Value
    shrinkage: Value = 0.0


class Law(Protocol):
    """A code's stiffness for one face. A face without tension steel stays uncracked."""

    cracking_moment: float

    def stiffness(self, moment: Value, cracked: Condition) -> Stiffness: ...


class Demand(NamedTuple):
    """The most stressed region of one face in a bay."""

    face: Face
    moment: float
    cracked: bool


@dataclass(frozen=True, eq=False)
class CrackedPlate:
    regions: Regions
    solution: Solution
    moments: Array
    cracked: Mask

    def demands(self, area: Shape) -> list[Demand]:
        """The faces that carry a moment worth speaking of, the greatest first."""
        demands = []
        for face, numbers in self.regions.within(area):
            worst = numbers[self.moments[numbers].argmax()]
            demands.append(Demand(face, float(self.moments[worst]), bool(self.cracked[worst])))
        demands.sort(key=lambda demand: -demand.moment)
        return [d for d in demands if d.moment >= _NEGLIGIBLE * demands[0].moment]


def crack(
    regions: Regions,
    loads: Sequence[Load],
    law_of: Callable[[Face], Law],
    *,
    creep: float = 1.0,
    cracked: Mask | None = None,
) -> CrackedPlate:
    """Iterate from the unloaded slab until stiffness and moments agree.

    `creep` divides the stiffness of beams and columns. `cracked` marks the regions that an
    earlier load has cracked. Regions join them only from a state of equilibrium and never leave,
    since a law that jumps at the cracking moment would otherwise have no solution. The moments
    are those of the loads: shrinkage is added to the settled plate. Where loads may come and go,
    each region takes the stiffness of the arrangement that is worst for it.
    """
    laws = _Laws(regions, law_of)
    mesh = regions.mesh
    forces = Cases.of(mesh, loads)
    cracked = np.zeros(regions.count, dtype=bool) if cracked is None else cracked
    log_rigidity = laws.log_rigidity(np.full(regions.count, _LEAST_MOMENT), cracked)
    shares = np.ones((2, mesh.size))
    tolerance = _OF_A_FLOOR if regions.averaged else _TOLERANCE
    stepper, last = Stepper(regions.count), 0.0
    for _ in range(_MOST_ITERATIONS):
        # A cell in which the moment changes sign is two pieces in series.
        x, y = 1 / regions.along_the_axes(regions.blend(np.exp(-log_rigidity), shares))
        system = None  # two factors would take twice the memory
        system = factorise(mesh, Rigidity.orthotropic(x, y, 0.0), restraint=1 / creep)
        solution = system.solve(forces)
        regions.progress()
        moments, new_shares = regions.measure(solution)
        moments = moments.clip(min=_LEAST_MOMENT)
        change = laws.log_rigidity(moments, cracked) - log_rigidity
        size = float(np.linalg.norm(solution.displacements))
        if np.abs(change).max() < tolerance and abs(size - last) <= tolerance * size:
            cracked = cracked | (moments > laws.cracking_moments)
            change = laws.log_rigidity(moments, cracked) - log_rigidity
            if np.abs(change).max() < tolerance:
                break
            stepper = Stepper(regions.count)
        change = allowing_for_shedding(log_rigidity, change, laws.near(moments, cracked))
        state = stepper.after(
            np.append(log_rigidity, shares), np.append(change, new_shares - shares)
        )
        log_rigidity, shares = (
            state[: regions.count],
            state[regions.count :].reshape(2, -1).clip(0, 1),
        )
        last = size
    else:
        raise CannotCheckError("the cracked stiffness did not settle")
    assert system
    curvatures = regions.blend(laws.shrinkage(moments, cracked), shares, hogging_sign=-1)
    if curvatures.any():
        solution = system.solve(forces, regions.as_tensor(curvatures))
    return CrackedPlate(regions, solution, moments, cracked)


class _Laws:
    """Every face's law, applied to all of its regions at once."""

    def __init__(self, regions: Regions, law_of: Callable[[Face], Law]) -> None:
        self._laws = [(law_of(face), numbers) for face, numbers in regions.faces]
        self.cracking_moments = np.empty(regions.count)
        for law, numbers in self._laws:
            self.cracking_moments[numbers] = law.cracking_moment

    def log_rigidity(self, moments: Array, cracked: Mask) -> Array:
        return np.log(self._stiffness(moments, cracked)[0])

    def near(self, moments: Array, cracked: Mask) -> Callable[[Array], Array]:
        return lambda factors: self.log_rigidity(factors * moments, cracked)

    def shrinkage(self, moments: Array, cracked: Mask) -> Array:
        return self._stiffness(moments, cracked)[1]

    def _stiffness(self, moments: Array, cracked: Mask) -> tuple[Array, Array]:
        rigidity, shrinkage = np.empty_like(moments), np.empty_like(moments)
        for law, at in self._laws:
            rigidity[at], shrinkage[at] = law.stiffness(moments[at], cracked[at])
        return rigidity, shrinkage
