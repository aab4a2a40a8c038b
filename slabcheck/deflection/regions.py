"""The parts of a slab that share a stiffness, and the moment that governs each."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from slabcheck.deflection.faces import Face
from slabcheck.deflection.service import ServiceModel
from slabcheck.plate import Array, Index, Shape, Solution, StripMoments


class Regions:
    """Each cell of the plate lies in four regions: along x and y, for sagging and for hogging."""

    def __init__(self, model: ServiceModel) -> None:
        self.mesh = mesh = model.mesh
        self.progress, self.averaged = model.progress, model.strips[0].averaged
        zones, self._bends = np.zeros(mesh.size, dtype=np.intp), mesh.bends.copy()
        for shape, section in model.zones:
            zones[mesh.cells_in(shape)] = section
        for spot in model.hot_spots:
            self._bends[mesh.cells_in(spot)] = False
        parts = [strips.parts(*mesh.centres.T) for strips in model.strips]

        self._skews = model.strips[0].skews(*mesh.centres.T)

        self.labels: Index = np.empty((2, 2, mesh.size), dtype=np.intp)
        """By [axis, 0 for sagging or 1 for hogging, cell]."""
        self.faces: list[tuple[Face, slice]] = []
        """Every way in which the slab bends, with the numbers of its regions."""
        self.count = 0
        for axis, sagging, zone in product((0, 1), (True, False), np.unique(zones)):
            (strip, span, support), here = parts[axis], zones == zone
            number = _numbered((span if sagging else support)[here], strip[here])
            self.labels[axis, int(not sagging), here] = self.count + number
            numbers = slice(self.count, self.count + number.max() + 1)
            self.faces.append((Face(model.sections[zone], axis, sagging), numbers))
            self.count = numbers.stop

        # The cracked plate has no Poisson's ratio, so its effect is added to the moments.
        poisson = np.array([section.poisson for section in model.sections])[zones]
        cells = np.flatnonzero(self._bends)
        self._moments = [
            StripMoments(
                mesh,
                axis,
                cells,
                self.labels[axis] if strips.averaged else None,
                poisson,
                self._skews,
            )
            for axis, strips in enumerate(model.strips)
        ]

    def within(self, area: Shape) -> Iterator[tuple[Face, Index]]:
        """The regions that reach into an area, by face."""
        cells = self.mesh.cells_in(area)
        found = np.unique(self.labels[:, :, cells[self._bends[cells]]])
        for face, numbers in self.faces:
            own = found[(found >= numbers.start) & (found < numbers.stop)]
            if len(own):
                yield face, own

    def measure(self, solution: Solution) -> tuple[Array, Array]:
        """Each region's greatest moment, and by [axis, cell] the share that sags."""
        greatest, shares = np.zeros(self.count), np.empty((2, self.mesh.size))
        for axis, moments in enumerate(self._moments):
            low, high = moments.bounds(solution)
            np.maximum.at(greatest, self.labels[axis, 0], high[1:3].max(axis=0))
            np.maximum.at(greatest, self.labels[axis, 1], -low.min(axis=0))
            ends = (low + high)[[0, 3]]
            size = np.abs(ends).sum(axis=0)
            # Cells with next to no moment count as sagging, so that noise decides nothing.
            slack = 1e-4 * size.max() + np.finfo(float).tiny
            shares[axis] = (ends.clip(min=0).sum(axis=0) + slack) / (size + slack)
        return greatest, shares

    def along_the_axes(self, compliances: Array) -> Array:
        """From those along and across the spans. Where these are skew, the softer counts more.

        That is on the safe side of a plate whose weak direction lies between the axes.
        """
        return np.asarray(
            compliances + np.sin(2 * self._skews) ** 2 * (compliances.max(axis=0) - compliances)
        )

    def as_tensor(self, curvatures: Array) -> Array:
        """Those along and across the spans, as x, y and xy."""
        mean, half = curvatures.mean(axis=0), (curvatures[0] - curvatures[1]) / 2
        cos, sin = np.cos(2 * self._skews), np.sin(2 * self._skews)
        return np.stack([mean + half * cos, mean - half * cos, half * sin])

    def blend(self, values: Array, shares: Array, hogging_sign: int = 1) -> Array:
        """Values by region, as values by [axis, cell] for the shares that sag and hog."""
        sagging, hogging = values[self.labels[:, 0]], values[self.labels[:, 1]]
        return shares * sagging + hogging_sign * (1 - shares) * hogging


def _numbered(first: Index, second: Index) -> Index:
    """From 0, with one number for each pair that occurs."""
    return np.unique(first.astype(np.int64) * (second.max() + 1) + second, return_inverse=True)[1]
