"""A slab panel as a plate: its edges and its loads."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from slabcheck.deflection.section import elastic_concrete, elastic_section
from slabcheck.deflection.service import Bay, Planks, ServiceModel, StraightStrips
from slabcheck.deflection.twist import twist_governs
from slabcheck.geometry.shapes import Rectangle, Side
from slabcheck.model.slab import Beam, Edge, EdgeKind, Loading, Slab, spanning_axis
from slabcheck.plate import (
    BeamStiffener,
    LineLoad,
    Load,
    Plate,
    Pressure,
    Rigidity,
    WallSupport,
    factorise,
    panel_mesh,
)
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import PI, Term, tanh
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH


class Loads(NamedTuple):
    self_weight: list[Load]
    dead: list[Load]
    live: list[Load]


def torsional_stiffnesses(sheet: Sheet, slab: Slab) -> dict[Side, Term]:
    """GJ of each edge that lies on a beam. Equal beams are worked out once."""
    known: dict[Edge, Term] = {}
    for side, edge in slab.edges.items():
        if edge.kind is EdgeKind.BEAM and edge not in known:
            sheet.heading("Edge beam")
            symbol = f"GJ_{side[0]}"
            if edge.beam:
                known[edge] = torsional_stiffness(sheet, edge.beam, symbol)
            else:
                assert edge.GJ is not None
                known[edge] = sheet.given(
                    symbol, edge.GJ, Dimension.BEAM_STIFFNESS, "Torsional stiffness"
                )
    return {side: known[edge] for side, edge in slab.edges.items() if edge in known}


def torsional_stiffness(sheet: Sheet, beam: Beam, symbol: str) -> Term:
    short, long = sorted((beam.width, beam.depth))
    b = sheet.given("b_b", short, LENGTH, "Shorter side of the beam")
    h = sheet.given("h_b", long, LENGTH, "Longer side of the beam")
    # Saint-Venant's series. Its later terms, whose tanh is 1, sum to 0.0045.
    series = tanh(PI * h / (2 * b)) + 0.0045
    J = sheet.step(
        "J",
        h * b**3 / 3 * (1 - 192 * b / (PI**5 * h) * series),
        Dimension.INERTIA,
        "Torsion constant",
    )
    E, _ = elastic_concrete(sheet, beam.concrete, "b")
    return sheet.step(
        symbol, 0.4 * E * J, Dimension.BEAM_STIFFNESS, "Torsional stiffness", "GB 50010 4.1.5"
    )


def outline_of(slab: Slab) -> Rectangle:
    return Rectangle((0.0, slab.spans[0]), (0.0, slab.spans[1]))


def plate_of(slab: Slab, rigidity: Rigidity, GJ: Mapping[Side, Term]) -> Plate:
    outline, loading = outline_of(slab), slab.loading
    lines = {
        side: [at for at in outline.corners if at[side.axis] == outline.edge(side)] for side in Side
    }
    patches = (list(zip(patch.x, patch.y, strict=True)) for patch in loading.patches)
    return Plate(
        outline,
        slab.section.h,
        rigidity,
        walls=[
            WallSupport(lines[side], fixed=edge.kind is EdgeKind.FIXED)
            for side, edge in slab.edges.items()
            if edge.supported
        ],
        beams=[BeamStiffener(lines[side], GJ=term.value, held=True) for side, term in GJ.items()],
        lines=[*patches, *((wall.start, wall.end) for wall in loading.walls)],
    )


def hot_spots(slab: Slab) -> list[Rectangle]:
    """One thickness round each corner where a beam, held at its end, meets a free edge."""
    h, spots = slab.section.h, []
    for x, first in zip((0, slab.spans[0]), slab.ends(0), strict=True):
        for y, second in zip((0, slab.spans[1]), slab.ends(1), strict=True):
            if {first.kind, second.kind} == {EdgeKind.BEAM, EdgeKind.FREE}:
                spots.append(Rectangle.centred((x, y), (2 * h, 2 * h)))
    return spots


def loads_of(loading: Loading) -> Loads:
    dead: list[Load] = [Pressure(loading.dead)]
    live: list[Load] = [Pressure(loading.live)]
    for patch in loading.patches:
        area = Rectangle(patch.x, patch.y)
        dead.append(Pressure(patch.dead, area))
        live.append(Pressure(patch.live, area))
    for wall in loading.walls:
        dead.append(LineLoad(wall.dead, wall.start, wall.end))
        live.append(LineLoad(wall.live, wall.start, wall.end))
    return Loads([Pressure(loading.self_weight)], dead, live)


def bay_of(slab: Slab) -> Bay:
    axis = spanning_axis(slab.spans, slab.edges)
    cantilever = not all(edge.supported for edge in slab.ends(axis))
    return Bay(outline_of(slab), slab.spans[axis], cantilever, slab.criteria)


def _strip(slab: Slab, axis: int) -> StraightStrips:
    ends = zip((0, slab.spans[axis]), slab.ends(axis), strict=True)
    return StraightStrips(axis, [at for at, edge in ends if edge.supported])


def service_model(slab: Slab, GJ: Mapping[Side, Term], divisions: int = 16) -> ServiceModel:
    loading, axis = slab.loading, slab.unpropped_axis
    assert loading.quasi_permanent is not None
    uncracked = Rigidity.isotropic(elastic_section(Sheet(), slab.section).mean.value, 0.0)
    model = ServiceModel(
        panel_mesh(plate_of(slab, uncracked, GJ), divisions),
        [slab.section],
        (),
        (_strip(slab, 0), _strip(slab, 1)),
        *loads_of(loading),
        loading.quasi_permanent,
        None if axis is None else Planks(axis, slab.spans[axis], loading.self_weight),
        hot_spots(slab),
    )
    if all(edge.supported for edge in slab.edges.values()):
        return model
    solution = factorise(model.mesh).solve(model.loads(live=1.0))
    return replace(model, twisted=twist_governs(solution))
