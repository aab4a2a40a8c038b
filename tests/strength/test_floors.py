"""A floor's design moments against statics and a published flat plate, and its proposed bars."""

import tomllib

import pytest

from slabcheck import check_floor
from slabcheck.geometry.shapes import turned
from slabcheck.inputs.floor.project import read_floor
from slabcheck.model.garage_loads import NamedLoad

GRID = {
    "x_spans": "[6000, 6000]",
    "y_spans": "[6000, 6000]",
    "h": "250",
    "d": "215",
    "column": "[500, 500]",
    "storey_height": "3000",
    "concrete": '"C35"',
    "steel": '"HRB400"',
    "top": '"16@100"',
    "dead": "2",
    "live": "3",
}
"""Without bottom bars there is no deflection check, which saves time."""
BETWEEN_WALLS = dict.fromkeys(("x_spans", "y_spans", "column", "storey_height")) | {
    "outline": "[[0, 0], [5000, 0], [5000, 8000], [0, 8000]]",
    "wall_lines": "[{ line = [[0, 0], [0, 8000]], thickness = 200, fixed = true }, "
    "{ line = [[5000, 0], [5000, 8000]], thickness = 200, fixed = true }]",
    "poisson": "0",
}
Q = 1.3 * (2 + 6.25) + 1.5 * 3


@pytest.fixture
def floor_file(tmp_path):
    def write(code="gb50010", header="", tail="", **changes):
        keys = [f"{key} = {value}" for key, value in (GRID | changes).items() if value is not None]
        lines = [f'design_code = "{code}"', f'codes = ["{code}"]', header, "[floor]", *keys, tail]
        path = tmp_path / "floor.toml"
        path.write_text("\n".join(lines), encoding="utf-8")
        return path

    return write


def checks_of(document, **wanted):
    strengths = (code["strength"] for bay in document["slabs"] for code in bay["codes"].values())
    every = (check for strength in strengths for check in strength["checks"])
    return [c for c in every if all(str(c[key]).startswith(text) for key, text in wanted.items())]


def greatest(document, **wanted):
    return max(check["demand"] for check in checks_of(document, **wanted))


def test_a_slab_between_walls_is_a_beam_read_at_their_faces(floor_file):
    document = check_floor(floor_file(**BETWEEN_WALLS)).to_dict()
    at_face = Q * (5**2 / 12 - 2.5 * 0.1 + 0.1**2 / 2)
    assert greatest(document, name="bending", face="top") == pytest.approx(at_face, rel=0.01)
    assert greatest(document, face="bottom", name="bend") == pytest.approx(Q * 25 / 24, rel=0.02)
    assert greatest(document, name="shear") == pytest.approx(Q * 2.4, rel=0.01)


def test_shear_is_read_a_depth_from_the_wall_unless_a_load_stands_there(floor_file):
    document = check_floor(floor_file("ec2", **BETWEEN_WALLS)).to_dict()
    q = 1.35 * 8.25 + 1.5 * 3
    assert greatest(document, name="shear") == pytest.approx(q * (2.4 - 0.215), rel=0.01)
    load = "[{ start = [200, 0], end = [200, 8000], dead = 100 }]"
    document = check_floor(floor_file("ec2", **BETWEEN_WALLS, line_loads=load)).to_dict()
    assert greatest(document, name="shear") == pytest.approx(q * 2.4 + 135 * 0.995, rel=0.02)
    assert document["status"] == "fail"


def test_structurepoints_flat_plate(floor_file):
    """In kip·ft on strips of 7 ft. The direct design method shares the same M0 differently."""
    plate = {"x_spans": "[216, 216, 216]", "y_spans": "[168, 168, 168, 168]", "h": 7, "d": 5.75}
    plate |= {"column": "[16, 16]", "storey_height": 108, "storey_height_above": 108}
    plate |= {"concrete": "{ fc = 4000 }", "column_concrete": "{ fc = 6000 }"}
    plate |= {"steel": '"Grade 60"', "top": '"#4@6"', "middle_top": '"#4@14"', "bottom": '"#4@14"'}
    plate |= {"dead": 107.5, "self_weight": "false", "live": 40, "patterned": "false"}
    document = check_floor(floor_file("aci318", 'units = "US"', **plate)).to_dict()
    assert {bay["status"] for bay in document["slabs"]} == {"pass"}

    def strips(bay_id):
        bay = {"slabs": [bay for bay in document["slabs"] if bay["id"] == bay_id]}
        places = ("bottom", "col"), ("bottom", "mid"), ("top", "face"), ("top", "mid")
        return [7 * greatest(bay, name="bending", axis="x", face=f, place=p) for f, p in places]

    # An inner span carries the whole static moment, and twist adds a little to its supports.
    assert 1 < sum(strips("B2-C3")) / 93.82 < 1.1
    _, middle, inner, between = strips("A2-B3")
    assert (middle, inner) == pytest.approx((19.52, 49.25), rel=0.12)
    assert inner / (inner + between) == pytest.approx(0.75, abs=0.03)


def test_too_little_bottom_steel_fails_unless_strength_is_left_out(floor_file):
    weak = {"h": 300, "d": 260, "bottom": '"6@300"'}
    bay = check_floor(floor_file(**weak)).to_dict()["slabs"][0]["codes"]["gb50010"]
    broken = {rule["name"] for rule in bay["strength"]["rules"] if not rule["met"]}
    assert (bay["status"], broken) == ("fail", {"bending", "least_steel", "spacing"})
    bay = check_floor(floor_file(**weak, strength="false")).to_dict()["slabs"][0]
    assert bay["codes"]["gb50010"]["strength"]["status"] == "not_checked"
    assert any("were not checked" in note["text"] for note in bay["notes"])


def test_without_bars_it_says_what_is_needed_alike_both_ways(floor_file):
    document = check_floor(floor_file(top=None)).to_dict()
    strength = document["slabs"][0]["codes"]["gb50010"]["strength"]
    assert (strength["status"], "Strength needs" in strength["reason"]) == ("not_checked", True)
    for wanted in ({"face": "top"}, {"face": "bottom"}):
        x, y = (greatest(document, axis=axis, **wanted) for axis in "xy")
        assert x == pytest.approx(y, rel=1e-3)


def test_the_eurocode_gathers_half_of_the_top_steel_over_an_inner_column(floor_file):
    document = check_floor(floor_file("ec2")).to_dict()
    face, middle, close = (
        greatest(document, name="bending", face="top", axis="x", place=place)
        for place in ("face of B2", "middle", "close to B2")
    )
    # Half of the panel's moment in a quarter of its width is the sum of the two strips' means.
    assert 0.85 < close / (face + middle) < 1


def test_an_edge_column_sheds_what_it_cannot_take_to_the_span(floor_file):
    stiff = {"column": "[350, 350]", "column_stiffness": 4, "bottom": '"14@100"', "live": 6}
    shed = check_floor(floor_file("ec2", **stiff)).to_dict()
    kept = check_floor(floor_file("ec2", "options.ec2.edge_beam = true", **stiff)).to_dict()
    edge = next(c for c in shed["connections"] if c["id"] == "A2")["codes"]["ec2"]
    rule = next(rule for rule in edge["rules"] if rule["name"] == "moment_transfer_x")
    excess = rule["value"] / 0.7 - max(rule["maximum"], rule["value"])
    assert excess > 5
    more, less = (
        greatest(d, face="bottom", axis="x", place="column strip A2") for d in (shed, kept)
    )
    assert 0.45 < (more - less) / (excess / 6) < 0.7
    more, less = (greatest(d, face="bottom", axis="x", place="middle") for d in (shed, kept))
    assert 0.2 < (more - less) / (excess / 6) < 0.8


def test_aci_redistributes_an_edge_moment_that_the_bars_cannot_transfer(floor_file):
    floor = {"top": '"12@150"', "middle_top": '"12@150"', "bottom": '"14@100"', "y_spans": "[6000]"}
    documents = [
        check_floor(floor_file("aci318", **floor | {"top": top})).to_dict()
        for top in ('"10@150"', '"16@100"')
    ]
    more, less = (greatest(d, name="bending", face="bottom", axis="x") for d in documents)
    assert 1.02 < more / less < 1.3


def test_integrity_steel_holds_the_gravity_load_of_the_analysis(floor_file):
    tail = '[[floor.columns]]\nat = "B2"\nintegrity = { bar_area = 1000 }'
    document = check_floor(floor_file(tail=tail)).to_dict()
    forces = next(column for column in document["columns"] if column["id"] == "B2")
    rules = next(c for c in document["connections"] if c["id"] == "B2")["codes"]["gb50010"]["rules"]
    rule = next(rule for rule in rules if rule["name"] == "integrity")
    assert rule["minimum"] == pytest.approx(1.3 * (forces["dead"]["V"] + forces["live"]["V"] / 2))
    assert (rule["value"], rule["met"]) == (pytest.approx(360), False)
    rules = document["slabs"][0]["codes"]["gb50010"]["strength"]["rules"]
    assert [rule["mandatory"] for rule in rules if rule["clause"] == "11.9.5"] == [False, False]


def test_the_proposed_bars_pass_when_they_are_pasted(floor_file):
    floor = {"y_spans": "[5000]", "top": '"10@125"', "live": 4, "exposure": '"2a"'}
    floor |= {"d": None, "cover": 25}  # so that thicker bars lose depth
    floor["column_stiffness"] = 0.2  # so that no column fails, and wants cures of its own
    zone = "[[floor.zones]]\nx = [0, 3000]\nh = 280\n"
    toml = check_floor(floor_file(**floor, tail=zone), design=True).to_dict()["design"]["toml"]
    keys, tables = toml.split("[[", 1)
    assert set(tomllib.loads(keys)) == {"bottom", "middle_top"}
    floor |= dict(line.split(" = ") for line in keys.splitlines())
    document = check_floor(floor_file(**floor, tail=f"{zone}[[{tables}")).to_dict()
    assert {bay["status"] for bay in document["slabs"]} == {"pass"}
    assert max(check["utilisation"] for check in checks_of(document)) > 0.8


@pytest.mark.parametrize(
    ("load", "span", "cover", "kpa"),
    [
        ("cars", 8100, 0, 2.5),
        ("cars", 4000, 0, 5.5 - 0.5 * 4),
        ("cars", None, 0, 4),
        ("fire engine", 8100, 1200, 20),
        ("fire engine", 8100, 2500, 20 * 0.81),
        ("fire engine", 4000, 1500, (50 - 5 * 4) * 0.83),
        ("fire engine", None, 1500, 35),
        ("construction", 8100, 2500, 5),
    ],
)
def test_the_loads_of_gb_55001(load, span, cover, kpa):
    assert 1e3 * NamedLoad(load).pressure(span, cover) == pytest.approx(kpa, rel=2e-3)


def test_soil_is_dead_load_and_a_fire_engine_takes_the_place_of_other_traffic(floor_file):
    tail = '[[floor.patches]]\ny = [0, 6000]\nlive = "消防车"\nsoil = 500'
    path = floor_file(live='"cars"', soil="{ depth = 1500, density = 2000 }", tail=tail)
    floor = read_floor(path).floor
    assert floor.loading.uniform[2:] == pytest.approx((0.032, 0.0025, 0.6))
    assert floor.loading.patches[0][2:] == pytest.approx(
        (0.010, 0.020 * 0.92 - 0.0025, 0), rel=2e-3
    )
    assert not floor.criteria.exposure.mild


@pytest.mark.parametrize(
    ("name", "weight", "warns"),
    [("fire engine", 300, True), ("fire engine", 700, False), ("forklift", 300, False)],
)
def test_a_typed_fire_engine_under_the_table_brings_a_warning(floor_file, name, weight, warns):
    tail = f'[[floor.vehicles]]\nname = "{name}"\nweight = {weight}\nsize = [6000, 3500]'
    notes = read_floor(floor_file(tail=tail)).floor.notes
    assert any("under the {tabled}" in note.text.template for note in notes) == warns


def test_a_turned_floor_has_the_same_moment_at_its_columns(floor_file):
    def at_the_face(angle):
        def places(*lines):
            return [list(turned((x, y), angle)) for x in lines for y in lines]

        a, b, d, c = places(-250, 12250)
        columns = ", ".join(f"{{ centre = {at} }}" for at in places(0, 6000, 12000))
        plan = {"outline": [a, b, c, d], "columns": f"[{columns}]", "angle": angle}
        path = floor_file(x_spans=None, y_spans=None, **plan)
        return greatest(check_floor(path).to_dict(), name="bending", place="face")

    assert at_the_face(30) == pytest.approx(at_the_face(0), rel=0.03)


def on_two_walls(width):
    walls = (f"{{ line = [[{x}, 0], [{x}, {width}]], thickness = 200 }}" for x in (0, 3000))
    outline = [[0, 0], [3000, 0], [3000, width], [0, width]]
    plan = {"outline": outline, "wall_lines": f"[{', '.join(walls)}]"}
    return BETWEEN_WALLS | plan | {"bottom": '"12@150"'}


def test_a_narrow_slab_has_the_shear_of_a_beam(floor_file):
    document = check_floor(floor_file(**on_two_walls(900))).to_dict()
    assert greatest(document, name="shear") == pytest.approx(Q * 1.4, rel=0.01)


def test_a_load_along_a_free_edge_is_read_at_the_end_of_the_wall(floor_file):
    """Its reaction is 182 kN, and most of that crosses the last metre."""
    load = "[{ start = [0, 100], end = [3000, 100], dead = 100 }]"
    document = check_floor(floor_file(line_loads=load, **on_two_walls(6000))).to_dict()
    assert greatest(document, name="shear", place="face") > Q * 1.4 + 0.7 * 182


def test_a_narrow_patch_within_d_of_a_wall_counts_in_its_shear(floor_file):
    patch = "[{ x = [220, 300], y = [0, 900], dead = 500 }]"
    document = check_floor(floor_file("aci318", patches=patch, **on_two_walls(900))).to_dict()
    expected = 1.4 * (8.25 * 1.4 + 500 * 0.08 * 2.74 / 3)
    assert greatest(document, name="shear") == pytest.approx(expected, rel=0.03)


def test_a_floor_that_spans_one_way_is_warned_of_its_distribution_bars(floor_file):
    keys = on_two_walls(6000) | {"poisson": None, "bottom": '["12@150", "6@300"]'}
    (bay,) = check_floor(floor_file(**keys)).to_dict()["slabs"]
    broken = {r["name"] for r in bay["codes"]["gb50010"]["strength"]["rules"] if not r["met"]}
    assert (bay["status"], broken) == ("pass", {"distribution_steel", "spacing"})


def test_a_round_wall_is_read_along_its_chords(floor_file):
    """A clamped disc of radius R has q r / 2 in shear and q (3 r² − R²) / 16 in hogging."""
    ring = [[round(v, 1) for v in turned((3000, 0), 7.5 * n)] for n in range(48)]
    wall = f"[{{ line = {[*ring, ring[0]]}, thickness = 200, fixed = true }}]"
    keys = BETWEEN_WALLS | {"outline": ring, "wall_lines": wall}
    document = check_floor(floor_file(**keys)).to_dict()
    assert greatest(document, name="shear") == pytest.approx(Q * 2.9 / 2, rel=0.05)
    hogging = greatest(document, name="bending", place="face")
    assert hogging == pytest.approx(Q * (3 * 2.9**2 - 3**2) / 16, rel=0.05)


def test_a_vehicle_stands_against_an_inner_wall(floor_file):
    def shear(**load):
        wall = "[{ line = [[4000, 0], [4000, 6000]], thickness = 200 }]"
        keys = {"x_spans": "[10000]", "y_spans": "[6000]", "wall_lines": wall, "live": 0}
        path = floor_file(**keys, **load)
        return greatest(check_floor(path).to_dict(), name="shear", place="face")

    moving = shear(vehicles="[{ weight = 100, size = [600, 600], y = [2700, 3300] }]")
    standing = shear(point_loads="[{ live = 100, size = [600, 600], centre = [4400, 3000] }]")
    assert moving == pytest.approx(standing, rel=0.05)


@pytest.mark.parametrize(
    ("xs", "ys", "kpa"),
    [
        ((0, 6000, 12000), (0, 6000, 12000), 20),
        ((0, 4000, 8000, 12000), (0, 6000, 12000), 50 - 5 * 4),
        ((0, 2000, 4000, 6000), (), 35),
        ((0,), (0,), 20),
        ((0, 12000), (0, 12000), 20),
    ],
)
def test_a_fire_engine_goes_by_the_panel_between_beams(floor_file, xs, ys, kpa):
    lines = [[[x, 0], [x, 12000]] for x in xs] + [[[0, y], [12000, y]] for y in ys]
    beams = ", ".join(f"{{ line = {line}, size = [300, 700] }}" for line in lines)
    path = floor_file(live='"fire engine"', beams=f"[{beams}]", overhang="1400")
    assert 1e3 * read_floor(path).floor.loading.uniform.live == pytest.approx(kpa)
