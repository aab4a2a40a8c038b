"""The elastic analysis: against statics, symmetry, a classical solution and scikit-fem."""

import math

import numpy as np
import pytest

from slabcheck import plate
from slabcheck.geometry.shapes import Rectangle
from slabcheck.model.project import Settings
from slabcheck.punching.engine import check_connection
from tests.floor import oracle
from tests.floor.support import (
    IRREGULAR,
    analyse,
    column_forces,
    columns,
    estimated_span_ratio,
    run,
    span_ratio,
)

KN, KNM = 1e3, 1e6
SQUARE = {"x_spans": [6000] * 2, "y_spans": [6000] * 2, "column": [400, 400]}


@pytest.fixture(scope="module")
def irregular():
    return columns(**IRREGULAR)


def forces(column, kind="dead"):
    return np.array(getattr(column, kind)[:3]) / [KN, KNM, KNM]


def test_the_reactions_balance_a_load_added_up_by_hand():
    line = {"start": [1000, 500], "end": [4000, 4500], "dead": 7, "live": 2}
    result = run(**IRREGULAR, line_loads=[line], edge_load=3)
    area, patch = 20.0 * 12.8 - 2.5 * 2.5, 7.5 * 6.0
    panel = (2.4 * 2.0 - 0.7 * 0.4) * 0.12 * 25
    dead = area * (0.26 * 25 + 2) + patch * 6 + panel + 7 * 5 + 3 * (2 * 20.0 + 12.8)
    for kind, load in (("dead", dead), ("live", area * 4 + patch * 3 + 2 * 5)):
        on_columns = sum(column[kind]["V"] for column in result["columns"].values())
        assert on_columns + result["analysis"][kind]["walls"] == pytest.approx(load, rel=1e-6)
        assert result["analysis"][kind]["load"] == pytest.approx(load, rel=1e-8)


def test_moments_balance_too_with_a_column_left_out_and_sizes_that_nearly_agree():
    patch = {"x": [1000, 3000], "y": [7000, 11000], "live": 10}
    changes = [{"at": "B1", "column": [494, 400]}, {"at": "A2", "column_diameter": 400}]
    found = columns(live=0, patches=[patch], omit=["B2"], columns=changes).values()
    V, Mx, My = np.array([forces(column, "live") for column in found]).T
    x, y = np.array([column.column.at for column in found]).T / 1e3
    assert (V.sum(), V @ x + My.sum(), V @ y - Mx.sum()) == pytest.approx((80, 160, 720), rel=1e-6)


def test_a_capital_weighs_as_a_prism_unless_the_dead_load_includes_it():
    capital = [{"at": "B2", "capital": {"diameter": 1600, "depth": 400}}]
    plain, weighed, included = (
        sum(column.dead.V for column in columns(**keys).values()) / KN
        for keys in (
            {},
            {"columns": capital},
            {"columns": capital, "self_weight": False, "dead": 9},
        )
    )
    assert weighed - plain == pytest.approx((math.pi * 0.8**2 - 0.2) * 0.4 * 25)
    assert included == pytest.approx(9 * 13.5 * 12.9)


def test_a_capital_stiffens_the_slab_as_a_drop_panel_of_half_its_depth():
    capital, half, whole = (
        np.array([forces(column, "live") for column in columns(**head).values()])
        for head in (
            {"capital": {"size": 1600, "depth": 400}},
            *({"drop_panel": {"size": 1600, "depth": depth}} for depth in (200, 400)),
        )
    )
    assert capital == pytest.approx(half, rel=0.003, abs=0.02)
    assert capital != pytest.approx(whole, rel=0.01, abs=0.02)


def test_a_symmetric_floor_gives_symmetric_results():
    result = run(codes=None, **SQUARE, bottom="12@150")
    connections, bays = result["connections"], result["slabs"]
    for alike in (("A1", "C1", "A3", "C3"), ("B1", "A2", "C2", "B3")):
        first, *others = (connections[name] for name in alike)
        for other in others:
            assert other["mode"]["span_ratio"] == pytest.approx(first["mode"]["span_ratio"])
            for code, check in other["codes"].items():
                assert check["utilisation"] == pytest.approx(first["codes"][code]["utilisation"])
    for code, check in bays["A1-B2"]["codes"].items():
        totals = [bay["codes"][code]["total"] for bay in bays.values()]
        assert totals == pytest.approx([check["total"]] * 4, rel=1e-4)


def test_every_outer_column_is_pressed_on_the_side_away_from_its_edges():
    for name, column in columns(**SQUARE).items():
        _, Mx, My = np.sign(forces(column).round(3))
        assert (Mx, My) == (int(name[1]) - 2, "CBA".index(name[0]) - 1)
        sides = {"A": "west", "C": "east", "1": "south", "3": "north"}
        assert column.connection.free_edges == {sides[n]: 0 for n in name if n in sides}


def test_a_long_cantilever_turns_the_moment_round():
    edge = columns(**SQUARE, overhang={"west": 3500})["A2"]
    assert edge.dead.My < 0


def test_swapping_x_and_y_swaps_the_results():
    opening = {"x": [7400, 8400], "y": [6300, 7000]}
    first = run(codes=None, openings=[opening], walls={"east": "fixed"})
    second = run(
        codes=None,
        x_spans=[6000, 6500],
        y_spans=[7000, 6000],
        column=[400, 500],
        openings=[{"x": opening["y"], "y": opening["x"]}],
        walls={"north": "fixed"},
    )
    for name, column in first["columns"].items():
        twin = "ABC"[int(name[1]) - 1] + str("ABC".index(name[0]) + 1)
        V, Mx, My = second["columns"][twin]["dead"].values()
        assert tuple(column["dead"].values()) == pytest.approx((V, -My, -Mx), rel=1e-6)
        for code, check in first["connections"][name]["codes"].items():
            other = second["connections"][twin]["codes"][code]
            assert check["utilisation"] == pytest.approx(other["utilisation"], rel=1e-5)


def test_an_inner_bay_on_ever_smaller_columns_tends_to_the_classical_deflection():
    rigidity, ratios = 30000 * 260**3 / (12 * (1 - 0.2**2)), []
    for size in (300, 100, 30):
        # This overhang balances the outer spans, as further bays would.
        keys = {"x_spans": [6000] * 5, "y_spans": [6000] * 5, "overhang": 2450}
        sag = analyse(**keys, column=[size, size]).loaded.deflection(15000, 15000)
        ratios.append(sag / (0.00580 * 0.0125 * 6000**4 / rigidity))
    assert ratios == sorted(ratios)
    assert ratios[-1] == pytest.approx(1, abs=0.01)


def test_an_irregular_floor_agrees_with_scikit_fem(irregular):
    E, boxes = 30e6, {}
    for name in irregular:
        x, y = {"B": 6, "C": 13.5, "D": 18.5}[name[0]], {"1": 0, "2": 6.5, "3": 12}[name[1]]
        a, b = {"B2": (0.7, 0.4), "C3": (0.3, 0.6)}.get(name, (0.5, 0.4))
        k = 4 * E * a * b / 12 * (1 / 3.2 + (name != "C3") / 4.0)
        boxes[name] = (x - a / 2, x + a / 2, y - b / 2, y + b / 2), k * a**2, k * b**2
    slab, panel = (0, 20, -0.2, 12.6), (4.8, 7.2, 5.5, 7.5)
    hole, patch = (8.5, 11, 1.5, 4), (11, 18.5, 4, 10)
    stops = np.array([slab, panel, hole, patch, *(box for box, *_ in boxes.values())])

    def dead(at):
        extra = oracle.inside(at, panel) & ~oracle.inside(at, boxes["B2"][0])
        return 8.5 + 3 * extra + 6 * oracle.inside(at, patch)

    expected = oracle.column_forces(
        oracle.crowded(stops[:, :2], 0.1),
        oracle.crowded(stops[:, 2:], 0.1),
        lambda at: E * (0.26 + 0.12 * oracle.inside(at, panel)) ** 3 / (12 * 0.96),
        list(boxes.values()),
        [dead, lambda at: 4 + 3 * oracle.inside(at, patch)],
        [hole],
        west_wall=True,
    )
    for kind, theirs in zip(("dead", "live"), expected, strict=True):
        ours = np.array([forces(column, kind) for column in irregular.values()])
        assert ours[:, 0] == pytest.approx(theirs[:, 0], rel=0.002)
        assert ours[:, 1:] == pytest.approx(theirs[:, 1:], rel=0.02, abs=0.05)


def test_halving_the_mesh_moves_little(irregular):
    for name, fine in columns(halvings=1, **IRREGULAR).items():
        coarse = irregular[name]
        assert forces(coarse) == pytest.approx(forces(fine), rel=0.02)
        for support in range(len(fine.connection.supports)):
            ratios = (span_ratio(column.connection, support) for column in (coarse, fine))
            assert next(ratios) == pytest.approx(next(ratios), rel=0.02)


def test_stiffer_columns_take_more_moment_and_pinned_ones_none():
    pinned, roof, storey = (
        columns(**keys)["A2"].dead.My
        for keys in ({"column_stiffness": 0}, {}, {"storey_height_above": 3200})
    )
    assert abs(pinned) < 1e-6 * roof
    assert roof < storey == pytest.approx(columns(storey_height=1600)["A2"].dead.My)


def test_a_fixed_wall_relieves_the_next_column_and_replaces_its_own():
    simple, fixed = (columns(walls={"west": kind}) for kind in ("simple", "fixed"))
    assert fixed["B2"].dead.V < 0.95 * simple["B2"].dead.V
    assert not any(name.startswith("A") for name in simple)


def test_the_side_shears_and_the_load_inside_add_up_to_the_reaction(irregular):
    column = irregular["C2"]
    inside = (0.5 + 0.22) * (0.4 + 0.22) * (8.5 + 6 + 4 + 3) * KN
    shear = sum(side.V for side in column.connection.sides)
    assert shear + inside == pytest.approx(column.dead.V + column.live.V, rel=1e-6)
    assert [len(irregular[name].connection.sides) for name in ("C2", "C1")] == [4, 3]


@pytest.mark.parametrize(
    "head",
    [
        {},
        {"capital": {"size": [1600, 1600], "depth": 400}},
        {"drop_panel": {"size": [2000, 2000], "depth": 150}},
    ],
)
def test_the_estimate_from_spans_is_near_the_span_ratio_of_the_analysis(head):
    found = columns(x_spans=[7000] * 4, y_spans=[7000] * 4, column=[500, 500], **head)["C3"]
    for number, support in enumerate(found.connection.supports):
        estimate = estimated_span_ratio(found.connection, support.name)
        assert estimate == pytest.approx(span_ratio(found.connection, number), rel=0.2)


@pytest.mark.parametrize(("rigid", "factor"), [(False, 1.0), (True, 1.21)])
def test_a_rigid_column_raises_the_span_ratio_of_a_laboratory_slab(rigid, factor):
    """Elstner and Hognestad's A-1a, for which the round plate gives 1.708."""
    face, cut, edge, d = 127, 127 + 117.47 / 2, 889, 117.47
    stub, surface, outline = (Rectangle((-at, at), (-at, at)).polygon for at in (face, cut, edge))
    slab = plate.Plate(
        outline,
        152,
        plate.Rigidity.isotropic(1e10, 0.2),
        columns=[plate.ColumnSupport(stub, axial=1e-9)] * rigid,
        walls=[*map(plate.WallSupport, outline.sides)],
        lines=[*surface.sides, *stub.sides],
    )
    system = plate.factorise(plate.mesh_of(slab, plate.FOR_FORCES.refined(3)))
    cuts = system.solve([plate.Pressure(-1.0, stub)]).across(surface.sides)
    shear, moment = cuts.shear.sum(), cuts.bending.sum()
    assert -moment / (shear * d) == pytest.approx(factor * 1.708, rel=0.03)


def test_the_inputs_of_level_three_are_near_the_model_codes_own_approximations():
    analysis = analyse(x_spans=[6000] * 4, y_spans=[6000] * 4, column=[400, 400])
    inner = next(column for column in column_forces(analysis) if column.column.id == "C3")
    assert inner.connection.zero_moment_radii == pytest.approx([0.22 * 6000] * 2, rel=0.05)
    V, *_, strip_x, strip_y = inner.connection.loads[0].table[:, 0]
    assert (strip_x, strip_y) == pytest.approx([V / 8] * 2, rel=0.2)
    result = check_connection(inner.connection, Settings(("mc2010",)))
    assert any(note.text.details.get("level") == 3 for note in result.codes["mc2010"].notes)
