"""A panel that carries its load by twisting, as one does on two adjacent simple edges.

Its moments along x and y say little of how far it cracks. Each face is given the moment of Wood
and Armer in their place: the bending moment plus the size of the twisting one.
"""

from weakref import WeakKeyDictionary

import numpy as np

from slabcheck.deflection.regions import Regions
from slabcheck.deflection.service import ServiceModel
from slabcheck.plate import Array, Solution

# Of the strain energy. Below this share, the ordinary regions sag about as far as a plate that
# cracks point by point under its principal moments, or further.
_TWIST_GOVERNS = 0.4

_KNOWN: WeakKeyDictionary[ServiceModel, Regions] = WeakKeyDictionary()


def twist_governs(uncracked: Solution) -> bool:
    """For an isotropic plate without Poisson's ratio."""
    m, areas = uncracked.cell_moments(), uncracked.mesh.areas
    twisting, bending = (2 * m.xy**2 * areas).sum(), ((m.x**2 + m.y**2) * areas).sum()
    return bool(twisting > _TWIST_GOVERNS * (twisting + bending))


def regions_of(model: ServiceModel) -> Regions:
    """Every code works with the same."""
    if model not in _KNOWN:
        _KNOWN[model] = _TwistedRegions(model) if model.twisted else Regions(model)
    return _KNOWN[model]


class _TwistedRegions(Regions):
    def measure(self, solution: Solution) -> tuple[Array, Array]:
        greatest, shares = super().measure(solution)
        m = solution.cell_moments()
        for axis in (0, 1):
            sagging, hogging = ((np.abs(m.xy) + sign * m[axis]).clip(min=0) for sign in (1, -1))
            np.maximum.at(greatest, self.labels[axis, 0], sagging * self._bends)
            np.maximum.at(greatest, self.labels[axis, 1], hogging * self._bends)
            np.divide(sagging, sagging + hogging, out=shares[axis], where=sagging + hogging > 0)
        return greatest, shares
