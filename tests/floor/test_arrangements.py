"""Whether the load cases that a column is given include the worst, and deduct nothing unsafe."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from slabcheck.floor.columns import ColumnReader, as_actions
from slabcheck.geometry.shapes import Rectangle
from slabcheck.model.loads import LoadCases
from slabcheck.model.project import Settings
from slabcheck.plate import Pressure
from slabcheck.punching.codes import CODES
from slabcheck.punching.engine import check_connections
from tests.floor.support import analyse, column_forces, columns, run

EVERY_CODE = Settings(tuple(CODES))


def utilisations(connections):
    results = check_connections(connections, EVERY_CODE)
    return np.array([[code.utilisation for code in result.codes.values()] for result in results])


def ours_over_brute_force(analysis, cases, mixtures):
    """`mixtures` has a row of factors on the cases for each arrangement. No load is deducted."""
    ours, brute, chosen = [], [], column_forces(analysis)
    readers = [
        ColumnReader(analysis, n, c.connection.zero_moment_radii) for n, c in enumerate(chosen)
    ]
    read = analysis.system.read([analysis.dead, *cases], [s for r in readers for s in r.lines])
    strips = -read.cuts.bending / np.where(read.cuts.length, read.cuts.length, np.inf)
    readings = np.dstack([as_actions(read.columns), strips.reshape(len(strips), -1, 4)])
    for found, rows in zip(chosen, readings.swapaxes(0, 1), strict=True):
        (own,) = found.connection.loads
        own.table[3] = own.live[3] = 0
        ours.append(found.connection)
        dead, live = np.tile(rows[0], (len(mixtures), 1)), mixtures @ rows[1:]
        every = []
        for x, y in product((3, 4), (5, 6)):
            table, variable = (part.T[[0, 1, 2, 0, x, y]] for part in (dead, live))
            table[3] = variable[3] = 0
            every.append(LoadCases(("",) * len(mixtures), own.kind, table, variable))
        brute.append(replace(found.connection, loads=tuple(every)))
    return utilisations(ours) / utilisations(brute)


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"drop_panel": {"size": [2000, 1800], "depth": 150}},
        {"openings": [{"x": [7300, 8300], "y": [5000, 6400]}], "storey_height_above": 3000},
    ],
)
def test_no_pattern_of_bays_and_cantilevers_is_worse_than_those_chosen(keys):
    analysis = analyse(x_spans=[7000, 4500, 6000], overhang={"east": 2000}, live=7.5, **keys)
    x, y = (-250, 7000, 11500, 17500, 19500), (-200, 6000, 12700)
    bays = [Pressure(7.5e-3, Rectangle(x[i : i + 2], y[j : j + 2])) for i, j in np.ndindex(4, 2)]
    ratios = ours_over_brute_force(analysis, bays, np.array([*product((0, 1), repeat=8)]))
    assert ratios.min() > 0.99
    assert ratios.max() < 1 + 1e-9


def test_bays_far_apart_may_share_a_load_case():
    keys = {"x_spans": [6000] * 8, "y_spans": [6000], "live": 10, "column": [300, 300]}
    shared, exact = (
        utilisations([column.connection for column in columns(period=period, **keys).values()])
        for period in (5, 8)
    )
    assert shared == pytest.approx(exact, rel=0.01)


def test_no_place_for_the_fire_engine_is_worse_than_those_chosen():
    engine = {"weight": 300, "size": [4000, 2000]}
    analysis = analyse(live=0, vehicles=[engine])
    places = [
        Pressure(300e3 / 8e6, Rectangle((x, x + a), (y, y + b)))
        for a, b in ((4000, 2000), (2000, 4000))
        for x in np.linspace(-250, 13250 - a, 23)
        for y in np.linspace(-200, 12700 - b, 23)
    ]
    ratios = ours_over_brute_force(analysis, places, np.eye(len(places)))
    assert (ratios.min(), ratios.max()) == pytest.approx((1, 1), abs=0.02)


def test_a_vehicle_keeps_to_its_lane_and_is_no_part_of_the_reported_live_load():
    engine = {"name": "engine", "weight": 300, "size": [6000, 2500], "y": [0, 3000]}
    found = columns(live=0, vehicles=[engine])
    greatest = {name: column.connection.loads[0].live[0].max() for name, column in found.items()}
    assert greatest["B1"] > 150e3 > 10 * greatest["B3"]
    assert found["B1"].live.V == 0
    stands = [area for each in found["B2"].arrangements for _, area in each.vehicles]
    assert stands and all(0 <= area.y[0] < area.y[1] <= 3000 for area in stands)


def test_patterns_bend_a_column_that_the_full_load_does_not():
    keys = {"x_spans": [6000] * 2, "y_spans": [6000] * 2, "live": 10}
    patterned, whole = (
        columns(**keys, patterned=p)["B2"].connection.loads[0] for p in (True, False)
    )
    assert np.abs(whole.live[1:3]).max() < 1
    assert patterned.live[2].max() == pytest.approx(-patterned.live[2].min(), rel=0.02)
    assert patterned.live[2].max() > 30e6


def test_only_load_that_is_sure_to_lie_inside_the_perimeter_is_deducted():
    patches = [{"between": ["A1", "C3"], "dead": 5}, {"between": ["A1", "B3"], "dead": 9}]
    column = columns(patches=patches)["B2"]
    (cases,) = column.connection.loads
    assert cases.table[3] == pytest.approx(6.5e-3 + 2e-3 + 5e-3)
    surrounded = [len(arrangement.bays) == 4 for arrangement in column.arrangements]
    assert cases.live[3] == pytest.approx(4e-3 * np.array(surrounded))
    assert not all(surrounded)


def test_an_opening_by_a_column_shortens_its_perimeter_and_ends_the_deduction():
    keys = {"openings": [{"x": [7250, 8000], "y": [5700, 6300]}]}
    found = columns(**keys)
    assert [tuple(opening[:2]) for opening in found["B2"].connection.openings] == [
        ((250, 1000), (-300, 300))
    ]
    assert not found["B2"].connection.loads[0].table[3].any()
    assert not found["A2"].connection.openings
    holed, whole = (run(**k)["connections"]["B2"]["codes"]["gb50010"] for k in (keys, {}))
    assert holed["checks"][0]["perimeter"] < 0.8 * whole["checks"][0]["perimeter"]


@pytest.mark.parametrize("live", [0, 12])
def test_a_column_that_can_lift_is_never_passed(live):
    """The short end span lifts under the dead load, or only with the long span loaded."""
    spans = [1500 if not live else 4200, 9000]
    result = run(x_spans=spans, live=live, column=[300, 300], column_stiffness=0.2)
    assert (result["columns"]["A2"]["dead"]["V"] > 0) is bool(live)
    lifted = result["connections"]["A2"]
    assert lifted["status"] == "not_checked"
    assert "pull the column up" in lifted["codes"]["gb50010"]["reason"]


def test_a_column_left_out_loads_its_neighbours_and_lengthens_their_span():
    keys = {"x_spans": [6000] * 3, "y_spans": [6000] * 2}
    whole, gapped = columns(**keys), columns(**keys, omit="B2")
    assert "B2" not in gapped
    assert gapped["C2"].dead.V > 1.2 * whole["C2"].dead.V
    assert gapped["C2"].connection.spans == (12000, 6000)


def test_grid_lines_without_columns_do_not_blunt_the_patterns():
    keys = {"y_spans": [6000], "dead": 0, "live": 10, "column_stiffness": 0.3}
    plain = columns(**keys, x_spans=[7500] * 3)
    spare = columns(**keys, x_spans=[1500] * 15, omit=["B1:E2", "G1:J2", "L1:O2"])
    ours, theirs = (utilisations([found["A1"].connection]) for found in (spare, plain))
    assert ours[0, 0] == pytest.approx(theirs[0, 0], rel=0.005)


def test_a_live_line_load_is_patterned_bay_by_bay():
    def greatest_moment(end):
        line = {"start": [0, 3000], "end": [end, 3000], "live": 20}
        found = columns(x_spans=[6000] * 2, live=0, line_loads=[line])["B1"]
        return np.abs(found.connection.loads[0].live[2]).max()

    assert greatest_moment(12000) == pytest.approx(greatest_moment(6000))
    assert greatest_moment(6000) > 5e6
