"""What the rows of a table of forces are: design loads, dead and live, envelopes or uplift."""

from itertools import product

import pytest

from slabcheck import check_punching
from slabcheck.inputs.punch.case_names import names_an_earthquake, unfactored_among
from slabcheck.inputs.punch.project import read_project
from slabcheck.inputs.quantities import Measure
from slabcheck.sheet.units import SI, Dimension
from tests.inputs.projects import (
    GB,
    GB_CAPACITY,
    forces_of,
    project,
    read_one,
    refusal,
    with_forces,
)

FACTORED = [
    *("D1.2+L1.6", "SLU 2", "Design 3", "设计组合1", "Design dead + live"),
    *("Comb2", "DCon3", "UDCon1", "DSlbU1", "1.3D+1.5L", "基本组合4", "组合12", "ULS", "LC3", "U2"),
    *("1.2 Dead + 1.6 Live", "1,35G+1,5Q", "1.3恒+1.5活", "1.2*DL+1.4*LL", "1.4D", "1.2(D+L+W)"),
    *("0.9D+1.0W", "G+psiQ + EQX + 0.3EQY", "D+L+E", "活载控制", "ULS service yard", "all bays"),
    *("gravity", "wind", "seismic", "L1", "D1", "标准层组合1", "Factored dead+live", "DL*1.4"),
    *("消防车", "12", "ENV-ULS", "Delivery", "12D+16L", "1.2D+1.6L+0.5Lr", "STR-1", "1.05D+1.28L"),
]
UNFACTORED = [
    *("SLE rara", "Gebrauch", "UNFAC", "Service 1.0D+1.3W", "Service design", "Deflection design"),
    *("Dead Load Design", "恒载设计值", "Drift1", "CM+CV", "D+L+T", "LLR", "Nk", "Notional X"),
    *("Dead", "DEAD LOAD", "SuperDead", "SDL", "SIDL", "Live_Roof", "LL2", "Self-weight", "Gk"),
    *("恒荷载", "活荷载", "恒载", "楼面活载", "自重", "恒+活", "1.0恒+1.0活", "永久荷载", "Modal"),
    *("SLS", "SLS2", "sls-qp", "Service 1", "SERV1", "Quasi-permanent", "Characteristic", "ASD3"),
    *("标准组合1", "准永久组合", "频遇组合", "D+L", "1.0D+1.0L", "G+psiQ", "D + 0.75L + 0.6W"),
    *(
        "Unfactored",
        "un-factored",
        "DSlbS1",
        "Ｄｅａｄ",
        "G+0.3Q",
        "DL+LL",
        "D+0.7E+L SLS",
        "Imposed",
        "风荷载",
        "Finishes",
        "0.6D+0.7E",
    ),
]


@pytest.mark.parametrize("name", FACTORED)
def test_an_ordinary_name_is_a_design_load(name):
    assert unfactored_among([name]) == unfactored_among([name, "Comb1"]) == []


@pytest.mark.parametrize("name", UNFACTORED)
def test_an_unfactored_name_is_known_alone_and_among_design_loads(name):
    assert unfactored_among([name]) == unfactored_among([name, "Comb1", "Tanks"]) == [name]


@pytest.mark.parametrize(
    "name", ["1.2D+SPECX", "RSX", "Sismo", "1.2DL+1.2ELX", "D+L+E1", "1.3恒+1.4震", "1.2D+Qe"]
)
def test_an_earthquake_is_known_by_its_name(name):
    assert names_an_earthquake(name)


@pytest.mark.parametrize("name", ["ELU 1", "非抗震组合", "Non-seismic", "1.2D+1.6S", "Level 2"])
def test_other_names_are_no_earthquake(name):
    assert not names_an_earthquake(name)


def test_the_seismic_cases_may_be_listed(tmp_path):
    table, listed = "id,case,V\nB2,Comb1,300\nB2,Comb2,200\n", 'cases.seismic = ["comb2"]'
    loads = read_one(with_forces(tmp_path, table, listed)).loads
    assert {c.names: c.kind.seismic for c in loads} == {("Comb1",): False, ("Comb2",): True}


def test_letters_and_wind_are_judged_by_their_company():
    assert unfactored_among(["D", "L", "Wind X", "Comb1"]) == ["D", "L", "Wind X"]
    assert unfactored_among(["G"]) + unfactored_among(["Wind X"]) == ["G", "Wind X"]
    assert unfactored_among(["edge", "EQ", "D1"]) == []
    assert unfactored_among(["gravity", "wind"]) == unfactored_among(list("ABCDEFGHIJKL")) == []


def outcome(path):
    [connection] = check_punching(path).to_dict()["connections"]
    return connection["status"], connection["codes"]["gb50010"]


PARTS = "id,case,V\nB2,Dead,300\nB2,SDL,50\nB2,Live,100\nB2,Roof,40\nB2,Wind X,5\n"
NAMED = 'cases = { dead = ["Dead", "sdl"], live = %s, ignore = ["Wind*"] }'


@pytest.mark.parametrize(
    ("live", "roof", "governing"),
    [
        ('["Live", "Roof"]', 40, 140),
        ('[["Live", "Roof"]]', 40, 100),
        ('["Live", "Roof"]', -40, 100),
    ],
    ids=["together", "one at a time", "one relieves"],
)
def test_named_cases_are_combined_by_the_code(tmp_path, live, roof, governing):
    _, code = outcome(with_forces(tmp_path, PARTS.replace("40", str(roof)), NAMED % live))
    assert code["utilisation"] == pytest.approx((1.3 * 350 + 1.5 * governing) / GB_CAPACITY, 1e-3)


def test_named_cases_give_what_the_same_loads_written_out_give_in_every_code(tmp_path):
    table = "id,case,V,Mx,My\nB2,G,400,10,-30\nB2,Q,150,-25,60"
    tabled = with_forces(tmp_path, table, 'cases = { dead = "G", live = "Q" }')
    parts = {"dead": "{ V = 400, Mx = 10, My = -30 }", "live": "{ V = 150, Mx = -25, My = 60 }"}
    written = project(tmp_path, name="written.toml", V=None, **parts)
    first, second = (
        [
            code["utilisation"]
            for code in check_punching(path).to_dict()["connections"][0]["codes"].values()
        ]
        for path in (tabled, written)
    )
    assert first == pytest.approx(second)


ENVELOPES = {
    "step": "id,case,Step Type,V,Mx,My\nB2,E,Max,-400,10,20\nB2,E,Min,-700,-15,5",
    "suffix": "id,Load Case/Combo,V,Mx,My\nB2,E Min,-700,-15,5\nB2,E Max,-400,10,20",
    "Chinese": "id,case,类别,V,Mx,My\nB2,E,最大值,-400,10,20\nB2,E,最小值,-700,-15,5",
}


@pytest.mark.parametrize("table", ENVELOPES.values(), ids=ENVELOPES)
def test_an_envelope_gives_every_mix_of_its_extremes(tmp_path, table):
    forces = forces_of(read_one(with_forces(tmp_path, table, "scale = { V = -1 }")))
    assert set(forces.values()) == set(product((400, 700), (10, -15), (20, 5)))
    assert forces["E (V max, Mx min, My max)"] == (700, -15, 20)


def test_forces_that_act_together_are_no_envelope(tmp_path):
    table = "id,case,V,Mx,My\nB2,Mx Max,400,10,20\nB2,Mx Min,700,-15,5\nB2,ULS max,500,0,0"
    assert len(forces_of(read_one(with_forces(tmp_path, table)))) == 3


@pytest.mark.parametrize(
    ("rows", "settings", "status"),
    [
        ("B2,a,600\nB2,b,-50", "", "not_checked"),
        ("B2,b,0", "", "not_checked"),
        ("B2,a,900\nB2,b,-50", "", "fail"),
        ("B2,G,100\nB2,b,-70", 'cases = { dead = "G", live = "b" }', "not_checked"),
    ],
)
def test_an_uplift_row_is_not_checked_and_the_others_are(tmp_path, rows, settings, status):
    found, code = outcome(with_forces(tmp_path, f"id,case,V\n{rows}", settings))
    assert found == status
    assert "uplift" in code["reason"]


TONNES = {
    "heading": "id,case,V (t),My (t·m)\nB2,a,100,2",
    "Chinese heading": "id,case,V（吨）,My（吨·米）\nB2,a,100,2",
    "row": "id,case,V,My\n,,kgf,tonf-m\nB2,a,100000,2",
    "column": 'id,case,V,My,单位\nB2,a,100,2,"tf, tf·m"',
}


@pytest.mark.parametrize("table", TONNES.values(), ids=TONNES)
def test_tonnes_are_converted(tmp_path, table):
    path = with_forces(tmp_path, table)
    assert forces_of(read_one(path)) == {"a": (980.665, 0, 19.6133)}


@pytest.mark.parametrize(
    "title",
    [
        "单位：吨",
        "Forces (t)",
        "Units: T, m",
        "in tonnes",
        "[kgf]",
        "t-m",
        "单位:t",
        "TONF",
        "kN-cm",
    ],
)
def test_another_unit_in_the_title_is_refused(tmp_path, title):
    assert "the title mentions" in refusal(with_forces(tmp_path, f"{title}\nid,V,My\nB2,100,2"))


@pytest.mark.parametrize(
    "title",
    [
        "Tower T, level 2 (kN, kN·m)",
        "Slab, t = 250",
        "Kingston",
        "金牛区车库 30吨消防车",
        "单位：kN",
        "Units: kN, m",
    ],
)
def test_an_ordinary_title_is_no_unit(tmp_path, title):
    assert read_one(with_forces(tmp_path, f"{title}\nid,V,My\nB2,100,2")).loads


STOREYS = "Story,id,case,Station (m),V\nRoof,B2,a,0,1\nRoof,B2,a,2.80,200\nL1,B2,a,2.8,3"
REFUSED = {
    "case type": ("id,case,Case Type,V\nB2,Tanks,LinStatic,400", "", "Tanks"),
    "limit state": ("id,case,Limit state,V\nB2,Comb1,SLS,400", "", "Comb1"),
    "service title": ("柱内力标准值\nid,case,V\nB2,1,400", "", "by a title"),
    "unknown beside dead": (PARTS + "B2,Tanks,9", NAMED % '["Live", "Roof"]', "(Tanks)"),
    "wind is neither": (
        PARTS,
        'cases = { dead = ["Dead", "SDL"], live = ["Live", "Roof"] }',
        "Wind",
    ),
    "misspelt case": (PARTS, NAMED % '["Live", "Rof"]', 'no case "Rof"'),
    "named twice": (PARTS, NAMED % '["Live", "Roof", "SDL"]', "named twice"),
    "no live": (PARTS, 'cases = { dead = ["Dead"] }', "live = []"),
    "a part is absent": (
        PARTS + "B3,Dead,1",
        NAMED % '["Live", "Roof"]',
        'no row of "SDL" for "B3"',
    ),
    "Max alone": ("id,case,Step Type,V\nB2,E,Max,400", "", "no Min row"),
    "Min alone": ("id,case,V\nB2,包络(最小),400", "", "no Max row"),
    "reactions": ("支座反力\nid,V,Mx\nB2,400,5", "", "scale = { Mx = -1 }"),
    "moment beside a unit of force": ("id,V,My,Unit\nB2,100,2,kip", "", "mentions kip"),
    "unknown unit in a column": ("id,V,Unit\nB2,100,tons", "", "mentions tons"),
    "mixed units": ("id,V,Unit\nB2,100,kN\nB2,100,t", "", "several units"),
    "shifted": (
        "id,V,Mx,My,note\nB2,700,0,40\nB2,1,100,0,40",
        "",
        "row 3 has more cells than others",
    ),
    "stations": (STOREYS, "", 'where = { "Station (m)" = "2.80" }'),
    "no such storey": (STOREYS, 'where = { Story = "Rof" }', "It is Roof, L1"),
    "error row": ("id,V\nB2,400\n#REF!", "", "holds the error #REF!"),
}


@pytest.mark.parametrize(("table", "settings", "cause"), REFUSED.values(), ids=REFUSED)
def test_rows_that_could_be_misread_are_refused(tmp_path, table, settings, cause):
    assert cause in refusal(with_forces(tmp_path, table, settings))


@pytest.mark.parametrize(
    ("table", "settings"),
    [
        ("id,case,V\nB2,Dead,200", 'cases = { design = "Dead" }'),
        ("Reactions\nid,case,V,Mx\nB2,a,200,0", "scale = { Mx = 1 }"),
        ("id,case,V,Mx,note\nB2,a,200,100\nB2,b,200,100,by hand", ""),
        ("id,case,V,Unit\nB2,a,200,Flat 3", ""),
        (STOREYS, 'where = { story = ["roof"], Station = 2.8 }'),
    ],
)
def test_what_is_stated_or_plain_is_read(tmp_path, table, settings):
    assert {
        V for V, *_ in forces_of(read_one(with_forces(tmp_path, table, settings))).values()
    } == {200}


def test_the_summary_says_what_was_left_out(tmp_path):
    path = with_forces(tmp_path, PARTS, NAMED % '["Live", "Roof"]')
    assert "Wind X" in str(read_project(path).sources[1].notes)


def test_one_small_row_among_others_is_doubted(tmp_path):
    path = with_forces(tmp_path, "id;case;V;My\nB2;U1;700;40.5\nB2;U2;1.100;40")
    assert "U2" in str(read_one(path).notes)


US = f'{GB}units = "US"'
IN_INCHES = {"column": "24", "h": "12", "d": "10", "spans": None, "top": None, "V": "150"}


@pytest.mark.parametrize(
    ("header", "changes", "doubt"),
    [
        (GB, {"V": None, "dead": '"400 kN"'}, "load is given"),
        (GB, {"h": "3000", "d": "2950", "top": None}, "very great"),
        (US, IN_INCHES | {"openings": "[{ x = [14, 20], y = [-3, 3] }]"}, "may be in feet"),
    ],
)
def test_a_probable_slip_is_doubted(tmp_path, header, changes, doubt):
    assert doubt in str(read_one(project(tmp_path, header, **changes)).notes)


def test_a_live_load_of_zero_may_be_stated(tmp_path):
    path = project(tmp_path, V=None, dead='"400 kN"', live="0")
    assert "load is given" not in str(read_one(path).notes)


@pytest.mark.parametrize(
    ("changes", "hint"),
    [
        ({"V": None, "dead": "0.0025", "live": "3", "tributary_area": "50"}, '"0.0025 MPa"'),
        ({"column": "[25, 50]"}, '"25 cm"'),
        ({"column": "[0.25, 0.5]"}, '"0.25 m"'),
    ],
)
def test_a_slip_of_unit_gets_the_likely_unit(tmp_path, changes, hint):
    assert hint in refusal(project(tmp_path, **changes))


def test_a_live_load_lifts_the_slab_once_its_factor_outweighs_the_dead_load(tmp_path):
    assert read_one(project(tmp_path, V=None, dead='"160 kN"', live='"-99 kN"')).loads
    assert "lifts the slab" in refusal(project(tmp_path, V=None, dead='"160 kN"', live='"-101 kN"'))


def test_a_share_may_be_written_as_a_percentage():
    share = Measure(Dimension.NONE, 0, 1)
    assert share("50%", SI) == 0.5
    with pytest.raises(ValueError, match='write "50 %"'):
        share(50, SI)


@pytest.mark.parametrize("title", ["UNITS ARE - MTON METE", "Unidades: Tn", "Units: daN"])
def test_other_spellings_of_a_unit_in_the_title_are_refused(tmp_path, title):
    assert "states no unit" in refusal(with_forces(tmp_path, f"{title}\nid,V\nB2,80\n"))


@pytest.mark.parametrize(
    "title", ["Load Case: DEAD", "工况：活载", "Combination: D+L", "Nominal loads"]
)
def test_a_title_may_name_the_only_case(tmp_path, title):
    assert "unfactored" in refusal(with_forces(tmp_path, f"{title}\nid,V\nB2,80\n"))
    assert read_one(with_forces(tmp_path, "1.2 Dead + 1.6 Live load\nid,V\nB2,80\n")).loads


def test_a_files_name_or_a_closing_comment_may_tell(tmp_path):
    table = "id,case,V\nB2,C1,80\n"
    assert "service" in refusal(with_forces(tmp_path, table, name="level-2-SLS.csv"))
    assert "tonf" in refusal(with_forces(tmp_path, f"{table}# all in tonf\n"))


@pytest.mark.parametrize("name", ["", " ENV"])
def test_max_and_min_may_come_first(tmp_path, name):
    table = f"id,case,V,My\nB2,Max{name},800,5\n"
    [problem] = str(refusal(with_forces(tmp_path, table))).splitlines()
    assert "no Min row" in problem
    connection = read_one(with_forces(tmp_path, f"{table}B2,Min{name},300,-50\n"))
    assert (800, 0, -50) in forces_of(connection).values()


def test_one_force_in_meganewtons_beside_another_is_doubted(tmp_path):
    connection = read_one(project(tmp_path, V=None, dead="{ V = 0.4 }", live="{ V = 150 }"))
    assert [note.text.details.get("key") for note in connection.notes] == ["dead.V"]


@pytest.mark.parametrize(
    "title",
    [
        "Support forces",
        "Nodes - Support Loads",
        "Forces at supports",
        "支座内力",
        "Lagerkräfte",
        "Reazioni",
    ],
)
def test_reactions_by_any_name_must_state_their_signs(tmp_path, title):
    assert "reactions" in refusal(with_forces(tmp_path, f"{title}\nid,V,Mx\nB2,400,5"))


@pytest.mark.parametrize("name", ["ENV", "ULS Envelope", "ULSENV", "基本组合包络", "Envolvente 2"])
def test_an_envelope_in_one_row_is_refused_until_it_is_vouched_for(tmp_path, name):
    table = f"id,case,V,My\nB2,{name},400,5"
    assert "envelope in one row" in refusal(with_forces(tmp_path, table))
    assert read_one(with_forces(tmp_path, table, f'cases.design = "{name}"')).loads
    assert read_one(with_forces(tmp_path, f"id,case,V\nB2,{name},400")).loads


def test_a_title_may_say_that_the_only_row_is_an_envelope(tmp_path):
    assert "envelope" in refusal(with_forces(tmp_path, "Envelope\nid,V,My\nB2,400,5"))
    table = "Envelope\nid,case,V,My\nB2,Denver,400,5\nB2,ENV My max,300,9"
    assert read_one(with_forces(tmp_path, table)).loads


def test_a_combination_may_be_named_for_where_its_live_load_stands():
    assert unfactored_among(["COMB-LIVE-ODD", "COMB-LIVE-ALL", "组合-活载隔跨"]) == []
    others = ["LIVE-ODD", "COMB-DEAD", "COMB-SLS-LIVE-ODD", "Comb DL+LL odd"]
    assert unfactored_among(others) == others
