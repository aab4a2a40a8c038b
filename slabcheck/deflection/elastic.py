"""The uncracked plate under the whole service load, on a mesh that is halved until it settles."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from slabcheck.deflection import panel
from slabcheck.deflection.section import ElasticSection
from slabcheck.geometry.shapes import Side
from slabcheck.model.deflection_results import ElasticResult
from slabcheck.model.slab import Edge, EdgeKind, Slab, stands
from slabcheck.plate import Array, PanelMesh, Solution, Tensor, factorise, panel_mesh
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term
from slabcheck.sheet.units import Dimension, Quantity

LENGTH, MOMENT, LOAD = Dimension.LENGTH, Dimension.MOMENT_PER_WIDTH, Dimension.AREA_LOAD

_DIVISIONS = 12
_TOLERANCE = 5e-4
_MOST_ELEMENTS = 2000  # a mesh larger than this is not halved again


class _Samples(NamedTuple):
    """Along one axis, with the length that each stands for."""

    places: Array
    lengths: Array


def solve_elastic(
    sheet: Sheet, slab: Slab, section: ElasticSection, GJ: Mapping[Side, Term]
) -> ElasticResult:
    coarse = _mesh(slab, section, GJ)
    mesh, solution, error = _converged(slab, coarse)
    peak = solution.largest_deflection()
    load = solution.load / (slab.spans[0] * slab.spans[1])
    x, y = (_Samples(*mesh.stations(axis)) for axis in (0, 1))
    moments = solution.moments(x.places[:, None], y.places)
    read = _without_hot_spots(sheet, slab, moments, x.places[:, None], y.places)
    factor = _cracking_factor(section, read)
    restrained = [side for side, edge in slab.edges.items() if edge.restrained]
    result = ElasticResult(
        load=load,
        centre=float(solution.deflection(*panel.outline_of(slab).centre)),
        largest=peak.value,
        largest_at=(peak.x, peak.y),
        error=error,
        span_moments=(float(read.x.max(initial=0)), float(read.y.max(initial=0))),
        support_moments={side: float(_on_edge(read, side).min(initial=0)) for side in restrained},
        torques={side: _torque((y, x)[side.axis], _on_edge(moments, side)) for side in GJ},
        simple_bound=_bound(slab, section, coarse, EdgeKind.SIMPLE, peak.value),
        fixed_bound=_bound(slab, section, coarse, EdgeKind.FIXED, peak.value) or 0.0,
        cracking_load=None if factor is None else factor * load,
        surface=solution.deflection,
    )
    _record(sheet, result)
    if section.cracking_moments is None:
        sheet.warn(
            "Without a concrete strength there is no cracking load:"
            " the elastic result holds only below it."
        )
    return result


def _mesh(slab: Slab, section: ElasticSection, GJ: Mapping[Side, Term]) -> PanelMesh:
    return panel_mesh(panel.plate_of(slab, section.rigidity, GJ), _DIVISIONS)


def _solve(slab: Slab, mesh: PanelMesh) -> Solution:
    return factorise(mesh).solve(load for kind in panel.loads_of(slab.loading) for load in kind)


def _converged(slab: Slab, mesh: PanelMesh) -> tuple[PanelMesh, Solution, float]:
    coarse = _solve(slab, mesh).largest_deflection().value
    while True:
        mesh = mesh.halved()
        solution = _solve(slab, mesh)
        fine = solution.largest_deflection().value
        error = abs(1 - coarse / fine) if fine else 0.0
        if error < _TOLERANCE or mesh.size > _MOST_ELEMENTS:
            return mesh, solution, error
        coarse = fine


def _bound(
    slab: Slab, section: ElasticSection, mesh: PanelMesh, kind: EdgeKind, actual: float
) -> float | None:
    """The largest deflection if every supported edge were of one kind."""
    edges = {side: Edge(kind) if edge.supported else edge for side, edge in slab.edges.items()}
    if edges == slab.edges:
        return actual
    if not stands(edges):
        return None
    plate = panel.plate_of(replace(slab, edges=edges), section.rigidity, {})
    return _solve(slab, mesh.of(plate)).largest_deflection().value


def _without_hot_spots(sheet: Sheet, slab: Slab, moments: Tensor, x: Array, y: Array) -> Tensor:
    for spot in panel.hot_spots(slab):
        sheet.warn(
            "Moments concentrate where an edge beam meets a free edge. They are read from one"
            " thickness beyond that corner."
        )
        outside = (x < spot.x[0]) | (x > spot.x[1]) | (y < spot.y[0]) | (y > spot.y[1])
        moments = Tensor(*(part * outside for part in moments))
    return moments


def _on_edge(moments: Tensor, side: Side) -> Array:
    end = 0 if side.sign < 0 else -1
    return moments.y[:, end] if side.axis else moments.x[end, :]


def _torque(along: _Samples, moments: Array) -> float:
    """The greater end torque of a beam that is held at both ends, from the moments on it."""
    far = float(moments * along.lengths @ along.places / along.lengths.sum())
    return max(abs(far), abs(float(moments @ along.lengths) - far))


def _cracking_factor(section: ElasticSection, m: Tensor) -> float | None:
    """The factor on the loads at which a principal moment first cracks either face."""
    if section.cracking_moments is None:
        return None
    sagging, hogging = section.cracking_moments
    mean, radius = (m.x + m.y) / 2, np.hypot((m.x - m.y) / 2, m.xy)
    worst = max((mean + radius).max() / sagging, (radius - mean).max() / hogging)
    return float(1 / worst) if worst else None


def _record(sheet: Sheet, result: ElasticResult) -> None:
    sheet.heading("Elastic plate, by finite elements")
    sheet.given("q", result.load, LOAD, "Whole service load over the panel's area")
    sheet.given("w_centre", result.centre, LENGTH, "Deflection at the centre")
    sheet.given("w_max", result.largest, LENGTH, "Largest deflection")
    for name, place in zip("xy", result.largest_at, strict=True):
        sheet.given(name, place, LENGTH, "Its place, from the south-west corner")
    sheet.given("e", result.error, Dimension.PERCENT, "Its change when the mesh was last halved")
    if result.simple_bound is not None:
        sheet.given("w_simple", result.simple_bound, LENGTH, "With every supported edge simple")
    sheet.given("w_fixed", result.fixed_bound, LENGTH, "With every supported edge fixed")
    for name, moment in zip("xy", result.span_moments, strict=True):
        sheet.given(f"m_{name}", moment, MOMENT, "Greatest span moment")
    for side, moment in result.support_moments.items():
        sheet.given(f"m_{side}", moment, MOMENT, "Greatest support moment")
    for side, torque in result.torques.items():
        sheet.given(f"T_{side}", torque, Dimension.MOMENT, "Torque at the end of the edge beam")
    if result.error >= _TOLERANCE:
        error = Quantity(result.error, Dimension.PERCENT)
        sheet.warn("The elastic deflection is uncertain by about {error}.", error=error)
    if result.cracking_load is None:
        return
    sheet.given("q_cr", result.cracking_load, LOAD, "Load at the first crack")
    if result.cracked:
        sheet.warn(
            "The slab cracks at {cracking}, below its load of {load}:"
            " it will sag more than the elastic result.",
            cracking=Quantity(result.cracking_load, LOAD),
            load=Quantity(result.load, LOAD),
        )
