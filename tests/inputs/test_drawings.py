"""`slabcheck import` on plans as people draw them. Each expectation is what was drawn."""

import re
import tomllib
from collections import Counter
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
from typer.testing import CliRunner

from slabcheck import InputError, check_floor
from slabcheck.cli import app
from tests.paths import ROOT, SAMPLES

FILES = ROOT.parent / "shared" / "files"
GRID = [(x, y) for y in (6000, 0) for x in (0, 7000, 14_000)]
OUTLINE = [(-500, -500), (14_500, -500), (14_500, 6500), (-500, 6500)]


def box(x, y, width, depth):
    return [(x + i * width / 2, y + j * depth / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


class Plan:
    def __init__(self, tmp_path, unit=1.0, declared=4, at=(0, 0)):
        self.document, self.folder = ezdxf.new(units=declared), tmp_path
        self.space, self.unit, self.at = self.document.modelspace(), unit, at

    def ring(self, layer, points, close=True):
        points = (np.add(points, self.at) / self.unit).tolist()
        self.space.add_lwpolyline(points, close=close, dxfattribs={"layer": layer})
        return self

    def lines(self, layer, points):
        for pair in zip(points, [*points[1:], points[0]], strict=True):
            self.ring(layer, pair, close=False)
        return self

    def usual(self, slab="SLAB", columns="COLS"):
        for x, y in GRID:
            self.ring(columns, box(x, y, 500, 400))
        return self.ring(slab, OUTLINE)

    def read(self, *flags):
        self.document.saveas(self.folder / "plan.dxf")
        return imported(self.folder / "plan.dxf", self.folder, *flags)


def imported(path, folder, *flags):
    target = folder / "floor.toml"
    words = ["import", str(path), "-o", str(target), "-o", str(folder / "plan.svg"), *flags]
    said = CliRunner().invoke(app, words, catch_exceptions=False).stdout
    ElementTree.parse(folder / "plan.svg")
    return tomllib.loads(target.read_text(encoding="utf-8"))["floor"], said


def centres(floor):
    return [tuple(column["centre"]) for column in floor["columns"]]


def same_area(points, expected):
    return (shapely.Polygon(points) ^ shapely.Polygon(expected)).area < 1e5


@pytest.mark.parametrize(("unit", "declared"), [(1, 4), (1, 1), (10, 5), (1000, 1), (1000, 0)])
def test_the_sizes_decide_the_units(tmp_path, unit, declared):
    floor, _ = Plan(tmp_path, unit, declared).usual().read()
    assert (centres(floor), floor["column"]) == (GRID, [500, 400])
    assert same_area(floor["outline"], OUTLINE)


def test_units_that_the_sizes_leave_open_are_asked_for(tmp_path):
    plan = Plan(tmp_path, 12, declared=0).usual()
    with pytest.raises(InputError, match="could be in cm or in"):
        plan.read()
    assert plan.read("--units", "cm")[0]["column"] == [417, 333]


@pytest.mark.parametrize("names", [("板边线", "砼柱"), ("ref$0$S-SLAB", "ref$0$COLU")])
def test_layers_are_known_by_their_names(tmp_path, names):
    plan = Plan(tmp_path).usual(*names).ring("柱帽", box(0, 0, 2000, 2000))
    floor, said = plan.ring("A-WALL", box(3000, 3000, 4000, 200)).read()
    assert (centres(floor), floor["column"], floor.get("wall_lines")) == (GRID, [500, 400], None)
    assert "Left out: layer A-WALL, 柱帽" in said


def test_utf8_is_read_though_a_code_page_is_declared(tmp_path):
    plan = Plan(tmp_path).usual("板边线", "砼柱")
    plan.document.dxfversion, plan.document.encoding = "AC1015", "gbk"
    plan.document.saveas(tmp_path / "plan.dxf", encoding="utf-8")
    assert b"ANSI_936" in (tmp_path / "plan.dxf").read_bytes()
    assert centres(imported(tmp_path / "plan.dxf", tmp_path)[0]) == GRID


def test_a_drawing_on_one_layer_is_refused_and_flags_name_odd_layers(tmp_path):
    with pytest.raises(InputError, match="--column-layer"):
        Plan(tmp_path).usual("0", "0").read()
    floor, _ = Plan(tmp_path).usual("L1", "L2").read("--slab-layer=l1", "--column-layer=*2")
    assert centres(floor) == GRID


def test_a_column_is_found_however_it_is_drawn(tmp_path):
    plan = Plan(tmp_path).ring("SLAB", OUTLINE).lines("COLS", box(0, 6000, 500, 400))
    plan.ring("COLS", [(-250, 5800), (250, 6200)], close=False)
    hatch = plan.space.add_hatch(dxfattribs={"layer": "COLS"})
    hatch.paths.add_polyline_path(box(7000, 6000, 500, 400))
    plan.ring("COLS", box(7000, 6000, 500, 400)).ring("COLS", box(7000, 6000, 2400, 2400))
    plan.space.add_circle((14_000, 6000), 300, dxfattribs={"layer": "COLS"})
    plan.document.blocks.new("inner").add_lwpolyline(box(100, 0, 500, 400), close=True)
    plan.document.blocks.new("outer").add_blockref("inner", (900, 0), dxfattribs={"rotation": 30})
    east, north = 900 + 100 * np.cos(np.pi / 6), 50
    plan.space.add_blockref("outer", (east, -north), dxfattribs={"layer": "COLS", "xscale": -1})
    wide = {"layer": "COLS", "const_width": 400}
    plan.space.add_lwpolyline([(6750, 0), (7250, 0)], dxfattribs=wide)
    plan.ring("COLS", box(14_000, 0, 500, 400), close=False)
    floor, said = plan.read()
    assert centres(floor) == GRID
    assert floor["column"] == [500, 400]
    others = [{k: c[k] for k in c.keys() - {"id", "centre"}} for c in floor["columns"]]
    assert others == [{}, {}, {"column_diameter": 600}, {"angle": -30}, {}, {}]
    assert "1 larger outlines round columns" in said


def test_an_l_column_keeps_its_outline(tmp_path):
    plan = Plan(tmp_path).usual().ring("COLS", box(3500, 3000, 900, 300))
    columns = plan.ring("COLS", box(3200, 3300, 300, 900)).read()[0]["columns"]
    (outline,) = (column["column_outline"] for column in columns if "column_outline" in column)
    assert (len(outline), shapely.Polygon(outline).area) == (6, 450_000)


def test_an_outline_is_closed_over_small_gaps_and_its_arcs_are_followed(tmp_path):
    plan = Plan(tmp_path).usual(slab="other")
    plan.ring("SLAB", [(14_500, 6500), (-500, 6500), (-500, -480)], close=False)
    plan.ring("SLAB", [(-490, -500), (14_480, -500)], close=False)
    plan.space.add_arc((14_500, 3000), 3500, -90, 90, dxfattribs={"layer": "SLAB"})
    area = shapely.Polygon(plan.read()[0]["outline"]).area
    assert area == pytest.approx(15_000 * 7000 + np.pi * 3500**2 / 2, rel=2e-3)


@pytest.mark.parametrize("draw", [Plan.ring, Plan.lines])
def test_a_core_and_a_tee_become_centre_lines(tmp_path, draw):
    plan = Plan(tmp_path).usual()
    for size in (2250, 1750):
        draw(plan, "SHEAR-WALL", box(3000, 3000, size, size))
    tee = [(9000, 4000), (12_000, 4000), (12_000, 3800), (10_650, 3800), (10_650, 1000)]
    draw(plan, "SHEAR-WALL", [*tee, (10_350, 1000), (10_350, 3800), (9000, 3800)])
    walls = {wall["thickness"]: wall["line"] for wall in plan.read()[0]["wall_lines"]}
    assert walls[200] == [[9000, 3900], [12_000, 3900]]
    assert walls[300] == [[10_500, 1000], [10_500, 3900]]
    assert shapely.LineString(walls[250]).equals(shapely.LinearRing(box(3000, 3000, 2000, 2000)))


def test_two_loose_lines_are_a_wall_and_one_alone_lacks_its_thickness(tmp_path):
    plan = Plan(tmp_path).usual()
    for y in (2900, 3100, 5000):
        plan.ring("WALL", [(2000, y), (6000, y)], close=False)
    floor, said = plan.read()
    walls = [(wall["line"], wall.get("thickness")) for wall in floor["wall_lines"]]
    assert walls == [([[2000, 3000], [6000, 3000]], 200), ([[2000, 5000], [6000, 5000]], None)]
    assert "partition" in said


def wall_lines(floor):
    return shapely.MultiLineString([wall["line"] for wall in floor["wall_lines"]])


@pytest.mark.parametrize("layer", ["墙柱", "S-WALL"])
def test_walls_and_columns_on_one_layer_are_told_apart(tmp_path, layer):
    plan = Plan(tmp_path).usual(columns=layer)
    plan.ring(layer, box(3000, 3000, 2600, 2600)).ring(layer, box(3000, 3000, 2200, 2200))
    joined = shapely.box(8000, 2900, 12_000, 3100) | shapely.box(12_000, 2700, 12_600, 3300)
    floor, _ = plan.ring(layer, joined.exterior.coords).read()
    assert set(centres(floor)) == {*GRID, (12_300, 3000)}
    core, wall = shapely.LinearRing(box(3000, 3000, 2400, 2400)), [(8000, 3000), (12_000, 3000)]
    assert wall_lines(floor).hausdorff_distance(core | shapely.LineString(wall)) < 2


@pytest.mark.parametrize("as_one_wide_line", [True, False])
def test_the_walls_of_a_narrow_duct_are_found(tmp_path, as_one_wide_line):
    plan, ring = Plan(tmp_path).usual(), box(3000, 3000, 1000, 2000)
    if as_one_wide_line:
        wide = {"layer": "S-WALL", "const_width": 200}
        plan.space.add_lwpolyline(ring, close=True, dxfattribs=wide)
    else:
        for side in (-1, 1):
            plan.ring("S-WALL", box(3000, 3000 + 1000 * side, 1200, 200))
            plan.ring("S-WALL", box(3000 + 500 * side, 3000, 200, 1800))
    floor, _ = plan.read()
    assert wall_lines(floor).equals(shapely.LinearRing(ring))
    assert [wall["thickness"] for wall in floor["wall_lines"]] == [200]


def test_a_cross_in_a_core_and_a_shadow_mark_whole_openings(tmp_path):
    plan, shaft = Plan(tmp_path).usual(), box(3000, 3000, 2200, 2200)
    plan.ring("S-WALL", box(3000, 3000, 2600, 2600)).ring("S-WALL", shaft)
    plan.ring("S-WALL", shaft[::2], close=False).ring("S-WALL", shaft[1::2], close=False)
    plan.ring("板洞", [(9000, 2000), (9300, 3700), (12_000, 4000), (9000, 4000)])
    floor, _ = plan.read()
    first, second = sorted(sorted(each["outline"]) for each in floor["openings"])
    assert [*map(tuple, first)] == sorted(shaft)
    assert [*map(tuple, second)] == sorted(box(10_500, 3000, 3000, 2000))
    assert [wall["thickness"] for wall in floor["wall_lines"]] == [200]


@pytest.mark.parametrize(
    ("layer", "shape", "more", "words"),
    [
        ("SLAB", box(15_530, 3000, 2000, 7000), {}, "joints"),
        ("COLS", box(3000, 3000, 500, 400), {"linetype": "DASHED"}, "mixes line types"),
        ("COLS", box(3000, 3000, 500, 400), {"elevation": 3500}, "several levels"),
        ("楼梯", box(3000, 3000, 2500, 4000), {}, "stairs"),
        ("S-WALL", box(3000, 3000, 1200, 5000), {}, "no outline of a usual size"),
    ],
)
def test_what_may_be_misread_is_said(tmp_path, layer, shape, more, words):
    plan = Plan(tmp_path).usual()
    plan.space.add_lwpolyline(shape, close=True, dxfattribs={"layer": layer, **more})
    assert words in " ".join(plan.read()[1].split())


def test_a_side_that_was_not_drawn_is_said(tmp_path):
    plan = Plan(tmp_path).usual(slab="other").ring("SLAB", OUTLINE, close=False)
    assert "the outline is open" in plan.read()[1]


def test_a_cross_is_an_opening_and_a_bare_inner_outline_is_asked_about(tmp_path):
    plan, corners = Plan(tmp_path).usual(), box(3000, 3000, 2000, 1000)
    plan.ring("SLAB", corners[::2], close=False).ring("SLAB", corners[1::2], close=False)
    floor, _ = plan.ring("SLAB", box(10_000, 3000, 3000, 3000)).read()
    assert [same_area(each["outline"], corners) for each in floor["openings"]] == [True]
    assert same_area(floor["zones"][0]["outline"], box(10_000, 3000, 3000, 3000))
    with pytest.raises(InputError, match=r"zones\[1\]\.h"):
        check_floor(tmp_path / "floor.toml")


def test_one_of_several_floors_far_from_the_origin_is_chosen(tmp_path):
    plan = Plan(tmp_path, at=(5e8, 3e9)).usual()
    plan.at = (5e8 + 20_000, 3e9)
    plan.usual().ring("COLS", box(3000, 3000, 300, 300))
    with pytest.raises(InputError, match="holds 2 floors"):
        plan.read()
    floor, said = plan.read("--floor=2")
    assert set(centres(floor)) == {(x + 500, y + 500) for x, y in [*GRID, (3000, 3000)]}
    assert "Floor 2 of 2" in said
    assert "Left out" not in said


@pytest.mark.parametrize("cut", [0, 5, 9000])
def test_a_damaged_file_is_refused(tmp_path, cut):
    (tmp_path / "plan.dxf").write_bytes((SAMPLES / "plan.dxf").read_bytes()[:cut])
    with pytest.raises(InputError, match=r"plan\.dxf"):
        imported(tmp_path / "plan.dxf", tmp_path)
    assert not (tmp_path / "floor.toml").exists()


def test_the_sample_is_checked_once_it_is_filled_in_and_is_then_never_replaced(tmp_path):
    imported(SAMPLES / "plan.dxf", tmp_path)
    imported(SAMPLES / "plan.dxf", tmp_path)
    path = tmp_path / "floor.toml"
    with pytest.raises(InputError) as error:
        check_floor(path)
    assert {"h", "dead", "live", "concrete"} <= {problem.key for problem in error.value.problems}
    given = {"h": 250, "d": 210, "concrete": '"C35"', "storey_height": 3000, "dead": 2, "live": 3}
    text = path.read_text(encoding="utf-8")
    for key, value in given.items():
        text = re.sub(f"# {key} = ", f"{key} = {value}", text)
    path.write_text(text, encoding="utf-8")
    ids = {each["id"] for each in check_floor(path, codes="gb50010").to_dict()["connections"]}
    assert {f"C{number}" for number in range(1, 12)} <= ids
    with pytest.raises(InputError, match="left as it is"):
        imported(SAMPLES / "plan.dxf", tmp_path)


@pytest.mark.skipif(not FILES.is_dir(), reason="other people's drawings are not shipped")
def test_real_drawings(tmp_path):
    floor, _ = imported(FILES / "flat-plate.dxf", tmp_path)
    columns = floor["columns"]
    assert {tuple(sorted(each.get("column", floor["column"]))) for each in columns} == {(12, 24)}
    assert (len(columns), sum("angle" in each for each in columns)) == (22, 9)
    assert sorted(wall["thickness"] for wall in floor["wall_lines"]) == [10, 12, 12]
    floor, said = imported(FILES / "column-blocks.dxf", tmp_path)
    assert Counter(each.get("column_diameter") for each in floor["columns"]) == {None: 19, 500: 14}
    assert "outline" not in floor
    assert "Units: m," in said
