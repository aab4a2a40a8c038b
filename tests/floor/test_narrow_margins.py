"""Parts of a floor that have a limit of their own, and passes that rest on a narrow margin."""

import numpy as np
import pytest
import shapely

from slabcheck.deflection.codes.ec2.stiffness import Law, short_term
from slabcheck.deflection.engine import check_slab
from slabcheck.deflection.faces import Face
from slabcheck.floor.layout import Layout
from slabcheck.floor.strength.doubts import Doubts
from slabcheck.floor.wall_ends import wall_ends
from slabcheck.geometry.shapes import turned
from slabcheck.model.project import Settings
from slabcheck.model.slab import Loading
from slabcheck.model.status import Status
from slabcheck.model.strength_results import SectionCheck, Strength
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from tests.deflection.panels import panel
from tests.floor.support import NO_GRID, read, run

BARS = {"bottom": "12@150"}


def with_balcony(out, ends=(1500, 4500)):
    (west, east), south = ends, -200
    balcony = [[west, south], [west, -out], [east, -out], [east, south]]
    return NO_GRID | {
        "outline": [[-250, south], *balcony, [6250, south], [6250, 5200], [-250, 5200]],
        "columns": [{"centre": [x, y]} for y in (0, 5000) for x in (0, 6000)],
    }


def measured(**keys):
    return {bay.id: bay for bay in Layout(read(**keys)).bays if bay.datum}


def test_a_balcony_between_columns_has_the_limit_of_a_cantilever():
    bays = run(codes=["ec2"], **BARS, **with_balcony(2600))["slabs"]
    balcony = bays["C1-C2/S"]
    assert balcony["cantilever"] and balcony["span"] == pytest.approx(2600)
    assert balcony["codes"]["ec2"]["limit"] == pytest.approx(2600 / 250)
    assert 0 < balcony["codes"]["ec2"]["total"] < bays["C1-C4"]["codes"]["ec2"]["total"]


def test_a_short_balcony_is_not_blamed_for_the_sag_of_its_root():
    bays = run(**BARS, **with_balcony(1000))["slabs"]
    assert bays["C1-C2/S"]["codes"]["gb50010"]["total"] < 1


def test_an_even_overhang_is_no_balcony():
    assert not measured(overhang={"east": 2500, "north": 2000})


def beams(*places, ends=(0, 8000), **size):
    size = size or {"size": [300, 700]}
    return [{"id": f"G{x}", "line": [[x, y] for y in ends], **size} for x in places]


ONE_BAY = {"x_spans": [4000], "y_spans": [8000], "h": 120, "d": 95, "top": "10@150"}


def test_the_slab_between_beams_has_the_limit_of_its_own_span():
    keys = ONE_BAY | {"bottom": "10@150", "live": 5}
    bays = run(codes=["ec2"], **keys, beams=beams(0, 4000, EI=1e6, GJ=0))["slabs"]
    whole, panel = bays["A1-B2"]["codes"]["ec2"], bays["G0/G4000"]["codes"]["ec2"]
    assert (whole["limit"], panel["limit"]) == pytest.approx((8000 / 250, 4000 / 250))
    assert whole["utilisation"] < 1 < panel["utilisation"]
    assert panel["total"] < whole["total"]


def test_secondary_beams_make_panels_whatever_the_overhang():
    keys = ONE_BAY | {"x_spans": [8000], "overhang": {"north": 1500}}
    panels = measured(**keys, beams=beams(0, 3000, 8000))
    assert {name: bay.span for name, bay in panels.items()} == pytest.approx(
        {"G0/G3000": 3000, "G3000/G8000": 5000}
    )
    assert not measured(**keys, beams=beams(0, 8000))


def bent_wall(turn, length=4000):
    x, y = turned((length, 0), -turn / 2)
    return NO_GRID | {
        "outline": [[-4500, -5000], [4500, -5000], [4500, 6000], [-4500, 6000]],
        "wall_lines": [{"line": [[-x, y], [0, 0], [x, y]], "thickness": 250}],
        "columns": [{"centre": [x, 5000]} for x in (-4000, 4000)],
    }


def test_a_slight_bend_in_a_wall_is_checked_for_punching_unless_it_is_part_of_a_curve():
    slight, sharp = (run(**bent_wall(turn))["connections"]["W1/2"] for turn in (29, 31))
    expected = sharp["codes"]["gb50010"]["utilisation"]
    assert slight["codes"]["gb50010"]["utilisation"] == pytest.approx(expected, rel=0.1)
    for keys, is_checked in (((12,), True), ((8,), False), ((15, 1000), False)):
        assert ("W1/2" in [end.id for end in wall_ends(read(**bent_wall(*keys)))]) is is_checked


def doubted(utilisation, name="shear", angle=0, **loads):
    """A check at the face of a wall through the origin, which passes."""
    wall = {"line": [[0, 0], turned((5000, 0), angle)], "thickness": 200}
    layout = Layout(floor := read(wall_lines=[wall], **loads))
    at = turned((2500, 100), angle)
    check = SectionCheck(
        name, Face(floor.section, 0, False), Phrase(""), at, "", "", utilisation, 1
    )
    bay = next(bay for bay in layout.bays if shapely.intersects_xy(bay.area, *at))
    return Doubts(floor).about(Strength(Status.PASS, (check,)), bay)


def test_a_pass_by_less_than_the_error_in_its_forces_is_not_silent():
    van = {"vehicles": [{"weight": 100, "size": [4000, 2000]}]}
    assert doubted(0.98, "bending", **van).notes
    assert not doubted(0.96, "bending", **van).notes + doubted(0.98, "bending").notes
    assert doubted(0.75, angle=30, **van).status is Status.NOT_CHECKED
    assert doubted(0.65, angle=30, **van).status is doubted(0.75, **van).status is Status.PASS
    beside, clear = (
        {"point_loads": [{"centre": [2500, y], "size": [300, 300], "dead": 100}]}
        for y in (260, 1500)
    )
    assert doubted(0.85, **beside).status is Status.NOT_CHECKED
    assert doubted(0.75, **beside).status is doubted(0.85, **clear).status is Status.PASS


def test_a_pass_that_needs_the_slab_to_stay_just_uncracked_says_so():
    section = read(**BARS).section
    cracking = Law(Sheet(), Face(section, 0, True), short_term(Sheet(), section)).cracking_moment

    def warnings(share):
        """Of a strip whose greatest moment, q l²/8, is that share of the cracking moment."""
        dead = share * 8 * cracking / 8000**2
        slab = panel((8000, 1000), "ssff", section, Loading(dead, 0, 0, 0.5))
        check = check_slab(slab, Settings(("ec2",))).codes["ec2"]
        return [note for note in check.notes if "within 2%" in note.text.template]

    assert warnings(0.99)
    assert not warnings(0.95)


def over_B2(*zones, **keys):
    return next(c.connection for c in read(zones=zones, **keys).columns if c.id == "B2")


def test_a_column_has_the_weakest_bars_that_its_perimeter_meets():
    beside, round_it = (
        {"x": [7050, 9200], "y": [4800, 7200]},
        {"x": [6000, 8000], "y": [5000, 7000]},
    )
    small = {"x": [6700, 7300], "y": [5700, 6300]}
    assert over_B2(beside | {"d": 170}).depths == (170, 170)
    assert over_B2(beside | {"top": "10@200"}).top[0].diameter == 10
    assert over_B2(small | {"top": "25@100"}).top[0].diameter == 16
    assert over_B2(round_it | {"top": "25@100"}).top[0].diameter == 25
    own = [{"at": "B2", "top": "20@100"}]
    assert over_B2(beside | {"top": "10@200"}, columns=own).top[0].diameter == 20


def test_a_rounded_corner_of_a_wall_is_checked_as_a_corner():
    def bends(radius):
        arc = [
            np.subtract(turned((radius, 0), angle), radius).tolist() for angle in range(0, 91, 5)
        ]
        wall = {"line": [[0, -4500], *arc, [-4200, 0]], "thickness": 250}
        ends = wall_ends(read(**bent_wall(0) | {"wall_lines": [wall]}))
        return [end.turn for end in ends if end.turn < 180]

    # Two chords that each span an arc s turn by s / radius.
    assert max(bends(1000)) == pytest.approx(np.degrees(2 * 260 / 1000), rel=0.05)
    assert max(bends(400)) > 45
    assert not bends(3000)
