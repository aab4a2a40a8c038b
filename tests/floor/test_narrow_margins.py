"""Parts of a floor that have a limit of their own, and passes that rest on a narrow margin."""

import pytest

from slabcheck.floor.layout import Layout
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
