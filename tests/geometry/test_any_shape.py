"""Perimeters round any support and at any edge, against shapely and by hand."""

import math
import random

import numpy as np
import pytest
import shapely

from slabcheck.geometry.edges import Position
from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.pieces import polyline
from slabcheck.geometry.shapes import Footprint, Opening, Polygon, Side, turned
from slabcheck.model.connection import Connection, Head, Wall, WallPart
from slabcheck.model.materials import Concrete
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.geometry.features import Feature
from slabcheck.punching.geometry.plan import OpeningRule, Plan
from tests.punching.support import near

SQUARE = Footprint(400, 400)
ELL = [(0, 0), (900, 0), (900, 250), (250, 250), (250, 700), (0, 700)]
TEE = [(0, 0), (250, 0), (250, 500), (600, 500), (600, 750), (-350, 750), (-350, 500), (0, 500)]
FAR = 9000


def centred(points):
    polygon = Polygon.through(points)
    return Footprint.of(polygon.moved([-at for at in polygon.centroid]))


def plan(column=SQUARE, slab=None, **keys):
    keys["slab_outline"] = slab and Polygon.through(slab)
    return Plan(Connection("", column, 290, (250, 250), Concrete(""), (), **keys), Feature)


def basic(around, offset=500, **caps):
    support = around.connection.supports[-1].footprint
    shadows = around.shadows(OpeningRule(support, 1500))
    return around.perimeter(Outline.rounded(support, offset), shadows, **caps)


def drawn(around, line):
    """In the plan's axes."""
    return shapely.MultiLineString(
        [[turned(point, around.angle) for point in polyline(piece)] for piece in line.pieces]
    )


@pytest.mark.parametrize("points", [ELL, TEE, [(0, 0), (700, 0), (200, 500)]])
def test_the_line_round_a_polygon_is_the_buffer_of_its_hull(points):
    column = centred(points)
    line = Perimeter(Outline.rounded(column, 300), {})
    region = column.polygon.shape().convex_hull.buffer(300, quad_segs=512)
    assert (line.length, line.area) == near((region.length, region.area), 1e-5)
    assert line.centroid == pytest.approx(region.exterior.centroid.coords[0], abs=0.01)
    assert line.area_centroid == pytest.approx(region.centroid.coords[0], abs=0.01)


def test_sharp_corners_round_an_ell():
    column = centred(ELL)
    mitred = column.polygon.shape().convex_hull.buffer(125, join_style="mitre")
    assert Perimeter(Outline.mitred(column, 125), {}).length == near(mitred.length, 1e-9)
    assert Perimeter(Outline.square(column, 125), {}).length == near(2 * (1150 + 950), 1e-9)


def shortest_by_search(column, offset, slab):
    """Try pairs of points on the edge: the hull of the two and the grown column, in the slab."""
    grown = column.buffer(offset, quad_segs=16)
    ends = shapely.get_coordinates((slab.exterior & grown.buffer(1500)).segmentize(130))
    ends = np.vstack([ends, shapely.get_coordinates(slab.exterior & grown.exterior)])
    inner, rim = slab.buffer(-0.01), shapely.get_coordinates(grown & slab)
    lengths = [(grown.exterior & inner).length]
    for n, first in enumerate(ends):
        for second in ends[:n]:
            hull = shapely.convex_hull(shapely.linestrings(np.vstack([rim, first, second])))
            if len(parts := shapely.get_parts(slab - hull)) > 1:
                hull = slab - max(parts, key=lambda part: part.area)  # takes in a cut-off corner
            lengths.append((hull.exterior & inner).length)
    return min(lengths)


@pytest.mark.parametrize("seed", range(8))
def test_no_line_to_a_skew_edge_or_corner_is_shorter(seed):
    pick = random.Random(seed)
    column, angle = pick.choice([Footprint(700, 300), centred(ELL)]), pick.uniform(0, 360)
    slab = shapely.box(-FAR, -FAR, FAR, FAR)
    for normal in angle + np.array([0, pick.uniform(40, 115)])[: 1 + seed % 2]:
        at = column.reach(normal) + pick.choice([0, 150, 600])
        slab &= Polygon.through([(at, -1e5), (at, 1e5), (-1e5, 0)]).turned(normal).shape()
    around = plan(column, slab.exterior.coords)
    line = basic(around)
    # The search steps along the edge, and so may miss the shortest by a little.
    assert 0.99 < line.length / shortest_by_search(column.polygon.shape(), 500, slab) < 1.001
    assert slab.buffer(0.01).covers(drawn(around, line))


def test_a_skew_edge_by_hand():
    # A square's corner touches an edge at 45°: two sides, two eighths and a quarter of a circle,
    # and two legs of half a diagonal.
    around = plan(slab=[(-200 - FAR, -200 + FAR), (-200 + FAR, -200 - FAR), (FAR, FAR)])
    line = basic(around)
    assert line.length == near(800 + 500 * math.pi + 400 * math.sqrt(2), 1e-9)
    assert (line.position, line.edges.turn, line.edges.is_square) == (Position.EDGE, 180, False)
    assert line.edges.outward == near((-math.sqrt(0.5), -math.sqrt(0.5)))


def test_a_re_entrant_corner_keeps_three_quarters():
    slab = [(-200, -200), (-200, -FAR), (FAR, -FAR), (FAR, FAR), (-FAR, FAR), (-FAR, -200)]
    around = plan(slab=slab)
    line = basic(around)
    assert (line.length, line.edges.turn) == near((1600 + 750 * math.pi, 270), 1e-9)
    assert line.area == near(400**2 + 1600 * 500 + 0.75 * math.pi * 500**2, 1e-9)


def test_a_line_may_end_at_the_corners_of_a_notch():
    # Each end leaves the square-cornered line at (-325, ±325) for the notch's corner (-425, ±300).
    notch = [(-FAR, 300), (-425, 300), (-425, -300), (-FAR, -300)]
    around = plan(slab=[*notch, (-FAR, -FAR), (FAR, -FAR), (FAR, FAR), (-FAR, FAR)])
    line = around.perimeter(Outline.square(SQUARE, 125))
    assert line.length == near(3 * 650 + 2 * math.hypot(100, 25), 1e-9)


def test_a_curved_edge():
    # From a round column of radius 200, the shortest legs run along radii of the slab.
    radius, centre = 6000, 5700
    slab = [np.add(turned((radius, 0), a / 4), (centre, 0)) for a in range(1440)]
    line = basic(plan(Footprint(400, 400, round=True), slab))
    spread = math.asin(700 / centre)
    by_hand = 700 * (math.pi - 2 * spread) + 2 * (radius - centre * math.cos(spread))
    assert (line.length, line.position) == (near(by_hand, 1e-3), Position.EDGE)


def test_a_head_is_cut_by_a_skew_edge():
    slab = shapely.Polygon([(-300 - FAR, -300 + FAR), (-300 + FAR, -300 - FAR), (FAR, FAR)])
    head = Footprint(2000, 1400, centre=(200, 0))
    line = basic(plan(slab=slab.exterior.coords, drop_panel=Head(head, 100)))
    assert line.length == near(shortest_by_search(head.polygon.shape() & slab, 500, slab), 3e-3)


@pytest.mark.parametrize(
    ("part", "length"), [(WallPart.END, 1392.7), (WallPart.CORNER, 946.3)], ids=["end", "corner"]
)
@pytest.mark.parametrize("angle", [0, 90, 200])
def test_the_open_sections_of_a_wall_are_those_of_sia_262(part, length, angle):
    wall = Wall(part, 250)
    around = plan(wall.tip, wall=wall, angle=angle)
    line = basic(around, 125)
    assert line.length == near(length, 1e-4)
    assert not line.edges
    forwards = turned((1, 0), angle + (45 if part is WallPart.CORNER else 0))
    assert np.dot(drawn(around, line).centroid.coords[0], forwards) > 0


@pytest.mark.parametrize("notch", [[], [(1400, 900), (1400, FAR)]], ids=["square", "notched"])
def test_a_wall_along_the_slabs_edge_has_one_leg(notch):
    wall = Wall(WallPart.END, 250)
    slab = [(-FAR, -125), (FAR, -125), (FAR, 900 if notch else FAR), *notch, (-FAR, FAR)]
    line = basic(plan(wall.tip, slab, wall=wall), 125)
    assert line.length == near(250 + 375 + 125 * math.pi / 2, 1e-9)
    assert list(line.edges) == [Side.SOUTH]


@pytest.mark.parametrize("taper", [0, 300])
def test_a_narrow_strip_is_not_a_matter_of_punching(taper):
    slab = [(-300, -FAR), (300, -FAR), (300 + taper, FAR), (-300, FAR)]
    with pytest.raises(CannotCheckError, match="opposite sides"):
        basic(plan(slab=slab))
    with pytest.raises(CannotCheckError, match="opposite sides"):
        basic(plan(slab=[(-300, -200), (700, -200), (700 + taper, FAR), (-300, FAR)]), 125)


def test_a_support_that_fills_a_wing_leaves_only_a_straight_cut():
    tee = centred(TEE)
    (west, _), (south, _) = tee.bounds
    wing = [(575, south + 50), (575, FAR), (-FAR, FAR), (-FAR, 300), (west + 50, 300)]
    with pytest.raises(CannotCheckError, match="opposite sides"):
        around = plan(tee, [*wing, (west + 50, south + 50)])
        around.perimeter(Outline.mitred(around.column, 125))


def test_a_slight_skew_does_not_lift_the_cap_on_a_long_side():
    wall = Footprint(3000, 250)
    lengths = [
        basic(plan(wall, free_edges={Side.WEST: 100}, angle=a), 125, longest_side=750).length
        for a in (0, 1)
    ]
    assert lengths[1] == near(lengths[0], 2e-3)


def test_a_capped_leg_counts_its_overhang():
    line = basic(plan(Footprint(1200, 1200), free_edges={Side.WEST: 150}), 125, longest_side=750)
    assert line.length == near(3 * 750 + 2 * 150 + 125 * math.pi, 1e-9)


def test_every_candidate_is_offered():
    around = plan(free_edges={Side.WEST: 1200, Side.SOUTH: 3000})
    lines = around.candidates(Outline.rounded(SQUARE, 500), up_to=1.2)
    assert [list(line.edges) for line in lines] == [[], [Side.WEST]]
    assert lines[1].length == near(3 * 400 + 2 * 1200 + 500 * math.pi, 1e-9)


@pytest.mark.parametrize(("end", "edges"), [(1950, {Side.WEST: 100}), (1930, {})])
def test_a_rim_is_a_free_edge_where_it_runs_6h_past_the_column(end, edges):
    whole = [Opening((-2000, -300), (-3000, end))]
    in_two = [Opening((-2000, -300), (-3000, 0)), Opening((-1500, -300), (0, end))]
    for openings in (whole, in_two):
        own = plan(openings=tuple(openings)).connection
        assert bool(own.openings) is not bool(edges)
        assert dict(own.free_edges) == near(edges)


def test_a_rim_that_reaches_the_slabs_edge_makes_a_corner():
    void = Opening((-200, 3000), (200, 3000))
    line = basic(plan(free_edges={Side.WEST: 0}, openings=(void,)))
    assert (line.length, line.position) == (near(800 + 250 * math.pi), Position.CORNER)


def test_the_shadow_of_a_polygon_agrees_with_shapely():
    hole = Polygon.through([(700, -100), (1300, 200), (900, 300), (600, 900)])
    around = plan(openings=(Opening.of(hole),), angle=25)
    sector = shapely.MultiPoint([(0, 0), *(np.array(hole.corners) * 20)]).convex_hull
    ring = SQUARE.polygon.turned(25).shape().buffer(500, quad_segs=512).exterior
    assert basic(around).length == near((ring - sector).length, 1e-5)


def test_an_opening_in_the_crook_of_an_ell_hides_nothing():
    column = centred(ELL)
    x, y = np.add(column.corners[0], 260)
    assert not basic(plan(column, openings=(Opening((x, x + 150), (y, y + 150)),))).shadows


def test_a_method_draws_no_perimeter_that_it_does_not_cover():
    connection = Connection("", centred(ELL), 290, (250, 250), Concrete(""), ())
    with pytest.raises(CannotCheckError, match="shape is not covered"):
        basic(Plan(connection))
