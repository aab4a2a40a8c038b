"""Perimeters against shapely, which builds them from buffers and clips."""

import math
import random

import numpy as np
import pytest
import shapely
from shapely.geometry import MultiPoint, Point, box

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shadows import shadow_of
from slabcheck.geometry.shapes import Footprint, Opening, Side
from slabcheck.model.connection import Connection
from slabcheck.model.materials import Concrete
from slabcheck.punching.geometry.plan import OpeningRule, Plan
from tests.punching.support import near

FAR = 1e5
SMOOTH = 512


def slab_within(edges):
    west, east, south, north = (edges.get(side, FAR) for side in Side)
    return box(-west, -south, east, north)


def region_by_shapely(footprint, offset, rounded, edges):
    """The support is drawn out beyond each open edge, and then grown."""
    x, y = (0, 0) if footprint.round else (footprint.x / 2, footprint.y / 2)
    west, east, south, north = (
        FAR / 2 if side in edges else (x, y)[side.axis] or 1e-9 for side in Side
    )
    radius = offset + (footprint.x / 2 if footprint.round else 0)
    join = "round" if rounded else "mitre"
    return box(-west, -south, east, north).buffer(radius, quad_segs=SMOOTH, join_style=join)


def hidden_by(opening):
    (x0, x1), (y0, y1) = opening.x, opening.y
    hole = box(x0, y0, x1, y1)
    if opening.round:
        hole = Point(opening.centre).buffer((x1 - x0) / 2, quad_segs=SMOOTH)
    return MultiPoint([(0, 0), *(np.array(hole.exterior.coords) * 100)]).convex_hull


def random_opening(pick):
    bearing, distance = (
        pick.choice([0, math.pi, pick.uniform(0, math.tau)]),
        pick.uniform(900, 2000),
    )
    x, y = distance * math.cos(bearing), distance * math.sin(bearing)
    is_round, a = pick.random() < 0.3, pick.uniform(50, 300)
    b = a if is_round else pick.uniform(50, 300)
    return Opening((x - a, x + a), (y - b, y + b), is_round)


@pytest.mark.parametrize("seed", range(60))
def test_section_properties_agree_with_shapely(seed):
    pick = random.Random(seed)
    size, is_round = pick.uniform(250, 800), pick.random() < 0.3
    footprint = Footprint(size, size if is_round else pick.uniform(250, 800), is_round)
    offset, rounded = pick.uniform(80, 700), is_round or pick.random() < 0.5
    sides = [pick.choice([Side.WEST, Side.EAST, None]), pick.choice([Side.SOUTH, Side.NORTH, None])]
    edges = {s: footprint.size[s.axis] / 2 + pick.choice([0, 333]) for s in sides if s}
    openings = [random_opening(pick) for _ in range(pick.randrange(3))]

    outline = (Outline.rounded if rounded else Outline.square)(footprint, offset)
    ours = Perimeter(outline, edges, [shadow_of(opening) for opening in openings])

    region = region_by_shapely(footprint, offset, rounded, edges)
    line = region.exterior.intersection(slab_within(edges))
    for opening in openings:
        line = line.difference(hidden_by(opening))
    parts = [np.array(part.coords) for part in shapely.get_parts(line.segmentize(2))]
    middles = np.vstack([(part[1:] + part[:-1]) / 2 for part in parts])
    weights = np.concatenate([np.hypot(*np.diff(part, axis=0).T) for part in parts])
    x, y = (middles - line.centroid.coords[0]).T

    assert ours.length == near(line.length, 1e-5)
    assert ours.area == near(region.intersection(slab_within(edges)).area, 1e-5)
    assert ours.centroid == pytest.approx(line.centroid.coords[0], abs=0.01)
    expected = [weights @ (x * x), weights @ (y * y), weights @ (x * y)]
    assert ours.second_moments == pytest.approx(expected, abs=1e-4 * max(expected))
    assert ours.plastic_modulus(0) == near(weights @ abs(x), 1e-4)
    assert ours.plastic_modulus(1) == near(weights @ abs(y), 1e-4)
    u, v = pick.uniform(-1, 1), pick.uniform(-1, 1)
    assert np.dot(ours.peak(u, v), (u, v)) == pytest.approx(max(u * x + v * y), abs=1.5)


@pytest.mark.parametrize("rounded", [True, False])
def test_the_line_round_a_cross_agrees_with_shapely(rounded):
    tips = [
        (sx * x, sy * y) for x, y in ((900, 300), (200, 1000)) for sx in (1, -1) for sy in (1, -1)
    ]
    region = MultiPoint(tips).convex_hull.buffer(
        150, quad_segs=SMOOTH, join_style="round" if rounded else "mitre"
    )
    build = Outline.rounded_cross if rounded else Outline.mitred_cross
    ours = Perimeter(build(Footprint(400, 600), 700, 150), {})
    assert (ours.length, ours.area) == near((region.length, region.area), 1e-5)


def test_the_outer_section_of_the_wthisj_edge_example():
    # That program joins the rails' ends without mitres: vertices at (±12, ±66) and (66, ±12).
    ours = Perimeter(Outline.mitred_cross(Footprint(24, 24), 54, 0), {Side.WEST: 12})
    (x, _), inertia = ours.centroid, 12 * ours.second_moments.xx
    assert (ours.length, x) == near((224.7, 33.6))
    assert inertia == near(1_479_043)
    stresses = [100e3 / (12 * ours.length) + 0.4 * 400e3 * (at - x) / inertia for at in (66, -12)]
    assert stresses == near([40.59, 32.18])


def plan(**keys):
    return Plan(Connection("", Footprint(24, 24), 14, (12, 12), Concrete(""), (), **keys))


def test_an_opening_due_west_hides_only_the_west():
    around = plan(openings=(Opening((-72, -60), (-12, 12)),))
    shadows = around.shadows(OpeningRule(around.column, 100))
    line = around.perimeter(Outline.square(around.column, 6), shadows)
    assert line.length == near(144 - 2 * 18 * 12 / 60, 1e-9)
    assert line.centroid[0] > 0


@pytest.mark.parametrize(("overhang", "length"), [(0, 96), (23, 142), (25, 144), (1000, 144)])
def test_the_perimeter_closes_where_that_is_shorter(overhang, length):
    # The two are equal at an overhang of c2/2 + d = 24.
    around = plan(free_edges={Side.WEST: overhang})
    assert around.perimeter(Outline.square(around.column, 6)).length == near(length, 1e-9)


def test_a_cap_on_straight_sides_does_not_make_a_far_edge_near():
    around = plan(free_edges={Side.WEST: 1000})
    assert not around.perimeter(Outline.rounded(around.column, 6), longest_side=36).edges
