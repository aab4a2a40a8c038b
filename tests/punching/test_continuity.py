"""In every code, a small change makes a small change, and more material never fails a slab.

Each exception is a step in a standard, and is named here.
"""

import random
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np
import pytest

from slabcheck.model.materials import Bars
from slabcheck.model.status import Status
from slabcheck.punching.codes import CODES
from slabcheck.punching.evaluation import Evaluation
from tests.punching.support import ALL_CODES, TYPICAL, read, stirrups, studs

SEEDS = range(6)
SCALES = np.geomspace(0.8, 1.25, 7).tolist()
STEEPEST = 8
"""The utilisation may change this many times faster than what is changed."""


@cache
def random_connection(seed):
    """Edges are flush: an overhang chooses between two perimeters, which is a step of its own."""
    pick = random.Random(seed)
    d = pick.uniform(200, 320)
    sides = (["west"], [], ["west", "south"])[seed % 3]
    keys = TYPICAL | {
        "column": [pick.uniform(350, 800), pick.uniform(350, 800)],
        "h": d + 45,
        "d": [d + 8, d - 8],
        "concrete": {"fc": pick.uniform(30, 50)},
        "top": [pick.uniform(2000, 3500), pick.uniform(2000, 3500)],
        "free_edges": dict.fromkeys(sides, 0),
        "V": pick.uniform(900, 1300) / (1 + len(sides)),
        "Mx": -pick.uniform(30, 120),
        "My": pick.uniform(30, 120),
        "q": pick.choice([0, 15]),
    }
    if pick.random() < 0.4:
        x = pick.uniform(900, 1500)
        keys["openings"] = [{"x": [x, x + 300], "y": [100, 500]}]
    elif pick.random() < 0.6:
        keys["drop_panel"] = {"size": pick.uniform(1500, 2600), "depth": pick.uniform(90, 150)}
    if seed % 2:
        kind, layout = pick.choice([studs, stirrups]), pick.choice(["radial", "cross"])
        keys["shear_reinforcement"] = kind(
            12, 24, 7, 0.4 * d, 0.4 * d, layout=layout, around="column"
        )
        keys["V"] *= 1.4
    elif pick.random() < 0.3:
        keys["prestress"] = {"stress": pick.uniform(0.8, 2.5)}
    return read([keys])[0]


def deeper(c, scale):
    more = c.h * (scale - 1)
    return replace(c, h=c.h + more, depths=(c.depths[0] + more, c.depths[1] + more))


def with_rails(c, **changes):
    return replace(c, shear_reinforcement=replace(c.shear_reinforcement, **changes))


def with_load(row):
    def change(c, scale):
        table = c.loads[0].table.copy()
        table[row] *= scale
        return replace(c, loads=(replace(c.loads[0], table=table),))

    return change


def with_panel(c, size=1.0, depth=1.0):
    x, y, _ = c.drop_panel.footprint[:3]
    footprint = c.drop_panel.footprint._replace(x=x * size, y=y * size)
    panel = c.drop_panel._replace(footprint=footprint, depth=c.drop_panel.depth * depth)
    return replace(c, drop_panel=panel)


def changes_for(c):
    """Each takes a connection and a scale."""
    changes = {
        "depth": deeper,
        "concrete": lambda c, s: replace(
            c, concrete=replace(c.concrete, cylinder=c.concrete.cylinder * s)
        ),
        "top steel": lambda c, s: replace(c, top=tuple(Bars(bars.area * s) for bars in c.top)),
        "column": lambda c, s: replace(c, column=c.column._replace(x=c.column.x * s)),
        "span": lambda c, s: replace(c, spans=(c.spans[0] * s, c.spans[1])),
        "force": with_load(0),
        "moment": with_load(2),
    }
    if rails := c.shear_reinforcement:
        changes["shear steel"] = lambda c, s: with_rails(c, diameter=rails.diameter * s)
        changes["spacing"] = lambda c, s: with_rails(c, spacing=rails.spacing * s)
    if c.drop_panel:
        changes["panel depth"] = lambda c, s: with_panel(c, depth=s)
        changes["panel size"] = lambda c, s: with_panel(c, size=s)
    if c.prestress:
        changes["prestress"] = lambda c, s: replace(
            c, prestress=c.prestress._replace(stress=tuple(s * x for x in c.prestress.stress))
        )
    return changes


MORE_MATERIAL = ("depth", "concrete", "top steel", "shear steel", "panel depth")

# Where a code's checks count rows, in effective depths from the face.
ROW_LIMITS = {
    "gb50010": [1],  # 6.5.3: the rows that the 45° cone cuts
    "mc2010": [0.35, 1],  # 7.3.5.3
    "bs8110": [0.75 * zone - rim for zone in range(1, 12) for rim in (0, 0.5)],  # 3.7.7.6
}


def steps(code, c, result):
    """Whatever a standard changes in a step. Between two equal lists there is no step."""
    rails, found = c.shear_reinforcement, [result.ignores_shear_steel, result.reason]
    for support in c.supports:
        # Openings count within 4h (ACI 22.6.4.3), 5d (Model Code) or 6d (the others).
        reach = {"aci318": 4 * support.h, "mc2010": 5 * support.d}.get(code, 6 * support.d)
        found += [opening.distance_from(support.footprint) <= reach for opening in c.openings]
    if rails:
        d = c.supports[0].d
        # They also count once they come within d/2 of the section outside the shear steel.
        found += [opening.distance_from(c.column) <= rails.last + d for opening in c.openings]
        found += [rails.rows_between(0, limit * d) for limit in ROW_LIMITS.get(code, ())]
    if code == "aci318":  # 22.6.5.4: the conditions on prestress
        found += [any("22.6.5.4" in note.text.template for note in result.notes)]
    return found


# Limits that the standards themselves tie to the depth, the strength or the size of a bar.
GROWING_LIMITS = {
    "minimum_steel": "least steel, as a share of the section or by the concrete's strength",
    "shrinkage_steel": "ACI 8.6.1.1",
    "bonded_steel": "ACI 8.6.2.3",
    "minimum_amount": "least shear steel, by the perimeter and the concrete's strength",
    "extent": "shear steel reaches so many depths from the face",
    "depth": "ACI 22.6.7.1: sixteen diameters of a stirrup",
    "diameter": "EN 1992-1-1:2023 12.5.1: the thickest link that the depth can anchor",
    "drop_panel_depth": "GB 9.1.12: a quarter of the slab",
}


def evaluate(code, connections):
    return Evaluation(CODES[code]).results(connections)


@cache
def sweeps(code):
    """For each connection and each change, the connections and results at every scale."""
    ways = [(seed, *way) for seed in SEEDS for way in changes_for(random_connection(seed)).items()]
    connections = [change(random_connection(seed), s) for seed, _, change in ways for s in SCALES]
    points = iter(zip(connections, evaluate(code, connections), strict=True))
    return [(way, [(scale, *next(points)) for scale in SCALES]) for way in ways]


def growth(pair):
    (_, _, before), (_, _, after) = pair
    return np.log(after.utilisation / before.utilisation)


def without_steps(code, points):
    pairs = (pair for pair in pairwise(points) if pair[0][2].checks and pair[1][2].checks)
    return [(a, b) for a, b in pairs if steps(code, *a[1:]) == steps(code, *b[1:])]


@pytest.mark.parametrize("code", ALL_CODES)
def test_a_small_change_makes_a_small_change(code):
    """Halve the interval that is most out of line, until a jump would stand out of any slope."""
    suspects = []
    for way, points in sweeps(code):
        pairs = without_steps(code, points)
        slopes = [growth(pair) for pair in pairs]
        if pairs and np.ptp(slopes) > 0.01:
            usual = np.median(slopes)
            suspects.append((way, pairs[np.argmax(np.abs(slopes - usual))]))
    assert suspects
    for _ in range(6):
        scales = [(a[0] * b[0]) ** 0.5 for _, (a, b) in suspects]
        halfway = [
            change(random_connection(seed), s)
            for ((seed, _, change), _), s in zip(suspects, scales, strict=True)
        ]
        middles = zip(scales, halfway, evaluate(code, halfway), strict=True)
        suspects = [
            (way, max((a, middle), (middle, b), key=lambda pair: abs(growth(pair))))
            for (way, (a, b)), middle in zip(suspects, middles, strict=True)
        ]
    jumps = [
        (way[:2], a[0], a[2].utilisation, b[2].utilisation)
        for way, (a, b) in suspects
        if abs(growth((a, b))) > STEEPEST * np.log(b[0] / a[0])
    ]
    assert not jumps


@pytest.mark.parametrize("code", ALL_CODES)
def test_more_material_never_raises_the_utilisation(code):
    rises = [
        (way[:2], a[0], a[2].utilisation, b[2].utilisation)
        for way, points in sweeps(code)
        for a, b in without_steps(code, points)
        if way[1] in MORE_MATERIAL and growth((a, b)) > 1e-9
    ]
    assert not rises


@pytest.mark.parametrize("code", ALL_CODES)
def test_more_material_breaks_only_limits_that_grow_with_it(code):
    def broken(result):
        return {rule.name for rule in result.rules if rule.fails}

    newly_broken = {
        (way[:2], name)
        for way, points in sweeps(code)
        for (_, _, before), (_, _, after) in without_steps(code, points)
        for name in broken(after) - broken(before)
        if way[1] in MORE_MATERIAL and not name.startswith(tuple(GROWING_LIMITS))
    }
    assert not newly_broken


@pytest.mark.parametrize("code", ALL_CODES)
def test_a_further_row_never_fails_a_slab(code):
    for c in map(random_connection, SEEDS):
        if c.shear_reinforcement:
            results = evaluate(code, [with_rails(c, rows=rows) for rows in range(2, 12)])
            verdicts = [(a.status, b.status) for a, b in pairwise(results)]
            assert (Status.PASS, Status.FAIL) not in verdicts
