"""What must hold for any connection, in every code."""

import random

import pytest

from slabcheck.model.project import Settings
from slabcheck.punching.engine import check_connection, check_connections
from slabcheck.report.punch.document import connection_document
from slabcheck.sheet.units import FILE_UNITS
from tests.documents import leaves
from tests.punching.support import ALL_CODES, TYPICAL, near, read, run, studs, typical

SEEDS = range(25)


def random_connection(seed):
    pick = random.Random(seed)
    d = pick.uniform(180, 350)
    keys = TYPICAL | {
        "column": [pick.uniform(300, 900), pick.uniform(300, 900)],
        "h": d + 50,
        "d": [d + 8, d - 8],
        "top": [pick.uniform(1500, 4000), pick.uniform(1500, 4000)],
        "spans": [pick.uniform(6000, 9000), pick.uniform(6000, 9000)],
        "V": pick.uniform(300, 1500),
        "Mx": pick.uniform(-200, 200),
        "My": pick.uniform(-200, 200),
        "moments_about": pick.choice(["column", "perimeter"]),
        "options": {"aci318": {"section": pick.choice(["318", "421.1r"])}},
    }
    sides = [pick.choice(["west", None]), pick.choice(["south", None, None])]
    keys["free_edges"] = {side: pick.choice([0, 150, 700]) for side in sides if side}
    x, y = pick.uniform(850, 1200), pick.uniform(0, 600)
    hole = {"x": [x, x + pick.uniform(100, 700)], "y": [y, y + pick.uniform(100, 500)]}
    keys["openings"] = [hole] * (pick.random() < 0.5)
    if pick.random() < 0.25:
        keys["column"], keys["column_diameter"] = None, pick.uniform(400, 900)
    elif pick.random() < 0.4:
        keys["capital"] = {"size": [1400, 1600], "depth": pick.choice([200, 500])}
        keys["drop_panel"] = {"size": [2600, 2400], "depth": 150}
    if pick.random() < 0.4:
        layout = "cross" if keys["column"] and pick.random() < 0.5 else "radial"
        keys["shear_reinforcement"] = studs(12, 16, 5, 80, 90, layout=layout)
    return keys


def mirrored(keys):
    """East becomes west."""
    sides = {"west": "east", "east": "west"}
    return keys | {
        "My": -keys["My"],
        "free_edges": {sides.get(side, side): gap for side, gap in keys["free_edges"].items()},
        "openings": [{"x": [-x for x in hole["x"]], "y": hole["y"]} for hole in keys["openings"]],
    }


def turned(keys):
    """A quarter turn anticlockwise: east becomes north."""
    sides = {"east": "north", "north": "west", "west": "south", "south": "east"}
    swapped = {key: keys[key][::-1] for key in ("column", "d", "top", "spans") if keys[key]}
    for head in ("capital", "drop_panel"):
        if head in keys:
            swapped[head] = keys[head] | {"size": keys[head]["size"][::-1]}
    return {
        **keys,
        **swapped,
        "Mx": -keys["My"],
        "My": keys["Mx"],
        "free_edges": {sides[side]: gap for side, gap in keys["free_edges"].items()},
        "openings": [{"x": [-y for y in hole["y"]], "y": hole["x"]} for hole in keys["openings"]],
    }


def numbers(result):
    found = {"λ": result["mode"]["span_ratio"], "V_bp": result["mode"]["bending_punching_capacity"]}
    for code_id, code in result["codes"].items():
        found[code_id, code["status"]] = code["capacity"]
        found |= {(code_id, check["name"]): check["utilisation"] for check in code["checks"]}
    return found


def scaled(keys, factor):
    return keys | {key: keys[key] * factor for key in ("V", "Mx", "My")}


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_and_rotation_change_nothing(seed):
    variants = [random_connection(seed)]
    for _ in range(3):
        variants.append(turned(variants[-1]))
    original, *others = run(variants + [mirrored(keys) for keys in variants])
    for other in others:
        assert numbers(other) == near(numbers(original), 1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_capacity_is_the_load_at_which_utilisation_is_one(seed):
    keys, utilisations = random_connection(seed), []
    for code_id, code in run([keys])[0]["codes"].items():
        at_capacity = scaled(keys, code["capacity"] / keys["V"] * (1 + 1e-5))
        again = run([at_capacity], codes=[code_id])[0]["codes"][code_id]
        # Where the shear steel is worth less than none, the slab alone may still pass.
        if len(again["checks"]) == len(code["checks"]):
            utilisations.append(again["utilisation"])
    assert utilisations
    assert utilisations == near([1] * len(utilisations), 1e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_many_load_cases_give_what_the_worst_gives_alone(seed):
    keys, pick = random_connection(seed), random.Random(seed)
    keys.pop("shear_reinforcement", None)
    cases = [
        {"V": pick.uniform(300, 900), "Mx": pick.uniform(-99, 99), "My": pick.choice([0, 70, -70])}
        for _ in range(5)
    ]
    loads = [case | {"name": str(n)} for n, case in enumerate(cases)]
    together, *alone = run(
        [keys | {"V": None, "Mx": None, "My": None, "load": loads}] + [keys | c for c in cases]
    )
    for code_id, code in together["codes"].items():
        each = [result["codes"][code_id]["utilisation"] for result in alone]
        assert code["utilisation"] == near(max(each), 1e-9)
        assert code["load"] == str(each.index(max(each)))


@pytest.mark.parametrize("units", ["SI", "US"])
def test_connections_checked_together_give_what_each_gives_alone(units):
    def variant(seed, number):
        pick, keys = random.Random(number), random_connection(seed)
        concrete = {"concrete": {"fc": pick.uniform(20, 75)}, "openings": []}
        sizes = {
            key: [x * pick.uniform(0.85, 1) for x in keys[key]] for key in ("d", "top", "spans")
        }
        if keys["column"]:
            sizes["column"] = [pick.uniform(300, 900), pick.uniform(300, 900)]
        loads = [
            {"V": pick.uniform(200, 1800), "Mx": pick.uniform(-99, 99), "My": pick.uniform(-50, 99)}
            for _ in range(3)
        ]
        return keys | concrete | sizes | {"V": None, "Mx": None, "My": None, "load": loads}

    connections = read([variant(seed, number) for seed in range(9) for number in range(24)])
    settings = Settings(ALL_CODES, units=FILE_UNITS[units])
    for together in check_connections(connections, settings)[::3]:
        alone = check_connection(together.connection, settings)
        documents = (connection_document(r, settings, steps=False) for r in (together, alone))
        first, second = (dict(leaves(document)) for document in documents)
        assert {*map(type, second.values())} <= {str, float, int, bool, type(None)}
        assert first == {k: near(v, 1e-9) if type(v) is float else v for k, v in second.items()}


@pytest.mark.parametrize("seed", SEEDS[:15])
def test_the_explained_steps_end_in_the_reported_utilisation(seed):
    for code in run([random_connection(seed)], steps=True)[0]["codes"].values():
        for check in code["checks"]:
            assert check["steps"][-1]["value"] == near(check["utilisation"], 1e-9)


@pytest.mark.parametrize("seed", SEEDS[:15])
def test_more_load_or_weaker_materials_never_help(seed):
    keys = random_connection(seed)
    keys.pop("shear_reinforcement", None)
    lighter = {"top": [area * 0.7 for area in keys["top"]]}
    base, *worse = run([keys, scaled(keys, 1.1), keys | {"concrete": "C25/30"}, keys | lighter])
    for result in worse:
        for code_id in ALL_CODES:
            assert result["codes"][code_id]["utilisation"] >= base["codes"][code_id]["utilisation"]


def test_us_units_give_the_same_result():
    written = {"column": ["400 mm", "600 mm"], "h": "300 mm", "d": "250 mm", "V": "600 kN"}
    written |= {"spans": ["7 m", "6 m"], "My": "80 kNm"}
    metric, customary = typical(My=80), run([TYPICAL | written], units="US")[0]
    for code_id in ALL_CODES:
        # ACI's two editions round their coefficients apart.
        tolerance = 0.01 if code_id == "aci318" else 1e-6
        expected = metric["codes"][code_id]["capacity"] / 4.4482216
        assert customary["codes"][code_id]["capacity"] == near(expected, tolerance)


def test_a_far_edge_and_a_far_opening_change_nothing():
    far = {"free_edges": {"north": 9000}, "openings": [{"x": [3000, 3500], "y": [0, 500]}]}
    assert numbers(typical(My=50, **far)) == near(numbers(typical(My=50)), 1e-9)


def test_each_axis_is_paired_with_its_own_side_of_an_oblong_column():
    # ACI, 400 × 600, d = 250: b1 = 650 for My. γv = 0.3683 and J = 250 × 2.2533e8 + 1.6927e9.
    expected = 600e3 / (3000 * 250) + 0.3683 * 100e6 * 325 / (250 * 2.25333e8 + 1.6927e9)
    assert typical(My=100)["codes"]["aci318"]["checks"][0]["demand"] == near(expected, 1e-3)


@pytest.mark.parametrize(("code", "cap"), [("ec2", "2%"), ("bs8110", "3%")])
@pytest.mark.parametrize("shear_steel", [None, studs(12, 12, 4, 100, 150)])
def test_the_cap_on_the_steel_ratio_holds_on_every_path(code, cap, shear_steel):
    keys = {"V": 2500, "shear_reinforcement": shear_steel}
    at_cap, beyond = (typical(top=top, **keys)["codes"][code] for top in (cap, "4%"))
    assert beyond["checks"] == [pytest.approx(check) for check in at_cap["checks"]]


@pytest.mark.parametrize(
    "change", [{"aggregate": 10}, {"top": "0.5%"}, {"spans": 4000}, {"r_s": 900}]
)
def test_an_input_is_used_or_reported_as_unused(change):
    ((key, _),), keys = change.items(), {"V": 900, "aggregate": 20}
    before, after = typical(**keys), typical(**keys | change)
    for code_id, code in after["codes"].items():
        old = before["codes"][code_id]
        used = (code["utilisation"], code["rules"]) != (old["utilisation"], old["rules"])
        assert used != any(n["kind"] == "unused" and key in n["text"] for n in code["notes"])
