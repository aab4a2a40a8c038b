"""The ways in which a panel can carry its load, each of them in equilibrium.

The first is the elastic plate. In the others it spans along x alone, or along y alone, and hardly
twists. Any blend of them is in equilibrium too, so a panel whose bars resist one is safe: the
lower-bound theorem, on which the strip method rests.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from slabcheck.deflection import panel
from slabcheck.deflection.section import elastic_section
from slabcheck.model.loads import Combination
from slabcheck.model.slab import Edge, EdgeKind, Slab, stands
from slabcheck.plate import Factored, Load, Rigidity, factorise, panel_mesh
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Array

_DIVISIONS = 24
_SAMPLES, _MOST_SAMPLES = 24, 72
_MOST_PIECES = 48
_MOMENT_WIDTH, _SHEAR_WIDTH = 2, 4
"""In thicknesses: the widths over which a peak is averaged."""
_NARROWEST_SHARE = 8
"""A moment is averaged over no more than the shorter span divided by this."""

UNIFORM_DEAD, LOCAL_DEAD, UNIFORM_LIVE = 0, 1, 2
"""The first load cases. Each local live load follows, and comes and goes on its own."""


class Shears(NamedTuple):
    """On sections square to one axis."""

    stations: Array
    places: Array
    """The middles of the widths over which it is averaged."""
    values: Array
    """By [path, case, station, place]."""


class LoadPaths:
    def __init__(self, slab: Slab) -> None:
        self.slab = slab
        self.x, self.y = _samples(slab, 0), _samples(slab, 1)
        self.one_way_axes = [axis for axis in (0, 1) if _one_way(slab, axis)]
        """Those of the paths that follow the elastic one."""
        slabs = [slab, *filter(None, (_one_way(slab, axis) for axis in self.one_way_axes))]
        stations = [_stations(slab, axis) for axis in (0, 1)]
        borders = [_borders(slab, axis) for axis in (0, 1)]
        moments, *shears = zip(
            *(self._solved(each, stations, borders) for each in slabs), strict=True
        )
        self.moments = self._averaged(np.array(moments))
        """By [path, x or y or xy, case, place along x, place along y]."""
        self.shears = [
            Shears(stations[axis], borders[axis][1:-1], (each[..., 1:] + each[..., :-1]) / 2)
            for axis, each in enumerate(map(np.array, shears))
        ]
        if slab.unpropped_axis is not None:
            self._add_planks(slab.unpropped_axis)

    def _solved(
        self, slab: Slab, stations: Sequence[Array], borders: Sequence[Array]
    ) -> tuple[Array, Array, Array]:
        """Without Poisson's ratio, as the slab is cracked. A one-way panel is then a beam."""
        rigidity = Rigidity.isotropic(elastic_section(Sheet(), slab.section).mean.value, 0.0)
        plate = panel.plate_of(slab, rigidity, panel.torsional_stiffnesses(Sheet(), slab))
        lines = [_cuts(axis, stations[axis], borders[axis]) for axis in (0, 1)]
        points = [(x, y) for x in self.x.tolist() for y in self.y.tolist()]
        cases = _cases(slab)
        found = factorise(panel_mesh(plate, _DIVISIONS)).read(cases, [*lines[0], *lines[1]], points)
        per_width = np.split(found.cuts.shear / found.cuts.length, [len(lines[0])], axis=1)
        x, y = (
            each.reshape(len(cases), len(at), -1) * np.where(at > 0, 1, -1)[:, None]
            for each, at in zip(per_width, stations, strict=True)
        )
        return np.reshape(found.moments, (3, len(cases), len(self.x), len(self.y))), x, y

    def _averaged(self, moments: Array) -> Array:
        """Each bending moment across its bars, and the twist both ways."""
        slab = self.slab
        width = min(_MOMENT_WIDTH * slab.section.h, min(slab.spans) / _NARROWEST_SHARE)
        along_x, along_y = _means(self.x, width), _means(self.y, width)
        m_x, m_y, m_xy = np.moveaxis(moments, 1, 0)
        means = np.stack([m_x @ along_y.T, along_x @ m_y, along_x @ m_xy @ along_y.T], axis=1)
        x, y = self.x[:, None], self.y
        for spot in panel.hot_spots(slab):
            means *= (x < spot.x[0]) | (x > spot.x[1]) | (y < spot.y[0]) | (y > spot.y[1])
        return means

    def _add_planks(self, axis: int) -> None:
        """They carry the self-weight as a simple span, before the plate exists."""
        span, weight = self.slab.spans[axis], self.slab.loading.self_weight
        at = (self.x[:, None], self.y)[axis]
        self.moments[:, axis, UNIFORM_DEAD] += weight * at * (span - at) / 2
        shears = self.shears[axis]
        shears.values[:, UNIFORM_DEAD] += weight * (span / 2 - shears.stations[:, None])


def bounds(by_case: Array, combinations: Sequence[Combination]) -> tuple[Array, Array]:
    """The least and the greatest in each combination, with the live loads where they are worst.

    The cases are on the third axis from the end, and the combinations become the first.
    """
    dead, live = by_case[..., :UNIFORM_LIVE, :, :].sum(axis=-3), by_case[..., UNIFORM_LIVE:, :, :]
    low, high = (
        np.array([c.dead * dead + c.live * part for c in combinations])
        for part in (live.clip(max=0).sum(axis=-3), live.clip(min=0).sum(axis=-3))
    )
    return low, high


def _cases(slab: Slab) -> list[Load]:
    weight, (dead, *local_dead), (live, *local_live) = panel.loads_of(slab.loading)
    uniform = [dead, *(weight if slab.unpropped_axis is None else ())]
    coming = (load for load, own in zip(local_live, slab.loading.local, strict=True) if own.live)
    return [Factored(1.0, uniform), Factored(1.0, local_dead), live, *coming]


def _one_way(slab: Slab, axis: int) -> Slab | None:
    """The panel on its supports across one axis alone, where that is another panel and stands.

    An edge beam is taken as a simple support, which spares it the torque of a whole span.
    """
    edges = {}
    for side, edge in slab.edges.items():
        kind = EdgeKind.SIMPLE if edge.kind is EdgeKind.BEAM else edge.kind
        edges[side] = Edge(kind if side.axis == axis else EdgeKind.FREE)
    return replace(slab, edges=edges) if edges != slab.edges and stands(edges) else None


def _under_loads(slab: Slab, axis: int) -> list[float]:
    patches = (at for patch in slab.loading.patches for at in (patch.x, patch.y)[axis])
    return [*patches, *(end[axis] for wall in slab.loading.walls for end in (wall.start, wall.end))]


def _samples(slab: Slab, axis: int) -> Array:
    span, h = slab.spans[axis], slab.section.h
    count = min(2 * round(_SAMPLES * span / min(slab.spans) / 2), _MOST_SAMPLES)
    middles = [sum((patch.x, patch.y)[axis]) / 2 for patch in slab.loading.patches]
    near_ends = [h / 2, 1.01 * h, span - 1.01 * h, span - h / 2]
    places = [*np.linspace(0, span, count + 1), *_under_loads(slab, axis), *middles, *near_ends]
    return np.unique(np.clip(np.round(places, 6), 0, span))


def _stations(slab: Slab, axis: int) -> Array:
    """At the edges, in the span, and to both sides of each local load."""
    span, h = slab.spans[axis], slab.section.h
    beside = [at + side * h / 2 for at in _under_loads(slab, axis) for side in (-1, 1)]
    inner = [at for at in (*np.linspace(0, span, 5)[1:-1], h, span - h, *beside) if 0 < at < span]
    return np.unique([0, *inner, span])


def _borders(slab: Slab, axis: int) -> Array:
    """Of the pieces of a section. Two neighbours make one width."""
    width = slab.spans[1 - axis]
    count = round(2 * width / (_SHEAR_WIDTH * slab.section.h))
    return np.linspace(0, width, min(max(count, 2), _MOST_PIECES) + 1)


def _cuts(axis: int, stations: Array, borders: Array) -> list[list[tuple[float, float]]]:
    """Each has the lower part of the slab on its left, except at the first edge."""
    lines = []
    for at in stations.tolist():
        for low, high in pairwise(borders.tolist()):
            line = [(high, at), (low, at)] if axis else [(at, low), (at, high)]
            lines.append(line if at else line[::-1])
    return lines


def _means(places: Array, width: float) -> Array:
    """The matrix that turns values at these places into their means over a width about each."""
    start = (places - width / 2).clip(0, places[-1] - width)[:, None]
    before, sizes = places[:-1], np.diff(places)
    low, high = (((end - before) / sizes).clip(0, 1) for end in (start, start + width))
    second = (high**2 - low**2) / 2 * sizes
    first = (high - low) * sizes - second
    means: Array = (np.pad(first, ((0, 0), (0, 1))) + np.pad(second, ((0, 0), (1, 0)))) / width
    return means
