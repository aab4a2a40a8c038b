"""The section, the elastic plate and the one-term method against published values."""

import numpy as np
import pytest

from slabcheck.deflection.engine import check_slab
from slabcheck.geometry.shapes import Side
from slabcheck.model.materials import Concrete
from slabcheck.model.slab import Beam, Edge, EdgeKind, Layer, Loading, Patch, Section, Slab, Wall
from tests.deflection.panels import C30, HRB400, KPA, mat, modulus, panel, solid
from tests.plate.oracle import centre_deflection

A, Q = 4000.0, 0.01


def plain(poisson=0.2):
    return solid(100, modulus(30_000), poisson=poisson)


D = 30_000 * 100**3 / 12 / 0.96


def elastic(edges, ratio=1.0, poisson=0.2, loading=None):
    return check_slab(panel((A, ratio * A), edges, plain(poisson), loading or Loading(Q)))


def coefficient(result):
    return result.elastic.centre * result.rigidity / (Q * A**4)


def specimen(lower, upper, spans=(3340, 3340), truss=1.0):
    layers = (Layer(60, modulus(lower)), Layer(60, modulus(upper)))
    section = Section(layers, HRB400, mat(8, 200, 20), mat(8, 200, 20), truss_factor=truss)
    return check_slab(panel(spans, [3.463e12] * 4, section, Loading(32 * KPA)))


@pytest.mark.parametrize(
    ("edges", "poisson", "expected"),
    [
        ("ssss", 0.2, {1: 0.00406235, 1.5: 0.00772402, 2: 0.01012866}),
        ("cccc", 0.2, {1: 0.00126532, 1.5: 0.00219652, 2: 0.00253296}),
        ("ccss", 0.2, {1: 0.00191714, 1.5: 0.00247571, 2: 0.00261080}),
        ("sssf", 0.3, {1: 0.00793090, 1.5: 0.01021796, 2: 0.01149596}),
        ([A * D] * 4, 0.2, {1: 0.00200178, 2: 0.0061957}),
        ([A * D / 10] * 4, 0.2, {1: 0.00345006, 2: 0.0093392}),
    ],
)
def test_converged_coefficients(edges, poisson, expected):
    for ratio, value in expected.items():
        result = elastic(edges, ratio, poisson)
        assert coefficient(result) == pytest.approx(value, rel=5e-5)
        assert result.elastic.error < 5e-4


@pytest.mark.parametrize(
    ("lower", "upper", "rigidity", "axis", "moment", "one_term", "converged", "with_girders"),
    [
        (30_000, 30_000, 4.639e9, 60, -0.01790, 2.678, 2.889, 2.421),
        (30_000, 17_600, 3.543e9, 52.41, -0.02097, 3.305, 3.554, 2.996),
        (17_600, 17_600, 2.794e9, 60, -0.02376, 3.960, 4.244, 3.593),
    ],
)
def test_specimens_of_gu(lower, upper, rigidity, axis, moment, one_term, converged, with_girders):
    square = specimen(lower, upper)
    assert square.rigidity == pytest.approx(rigidity, rel=3e-3)
    assert square.neutral_axis == pytest.approx(axis, abs=0.01)
    assert square.one_term.edge_moment_coefficients == pytest.approx((moment, moment), rel=2e-3)
    assert square.one_term.centre == pytest.approx(one_term, rel=3e-3)
    for truss, expected in ((1.0, converged), (1.25, with_girders)):
        result = specimen(lower, upper, (3340, 3540), truss)
        assert result.elastic.centre == pytest.approx(expected, rel=3e-3)


def test_splitting_a_layer_changes_nothing():
    def result(*sizes):
        layers = tuple(Layer(size, C30) for size in sizes)
        section = Section(layers, HRB400, mat(10, 100, 25), mat(8, 200, 20))
        r = check_slab(panel((A, A), "ssss", section, Loading(Q)))
        return r.neutral_axis, r.rigidity, r.elastic.cracking_load

    assert result(15, 70, 35) == pytest.approx(result(120))


def test_lightweight_modulus_from_grade_and_density():
    lc30 = Concrete("LC30", cube=30, lightweight=True, density=1600)
    result = check_slab(panel((A, A), "ssss", solid(100, lc30), Loading(Q)))
    assert result.rigidity == pytest.approx(17_702 * 100**3 / 12 / 0.96, rel=1e-4)


def test_beams_tend_to_simple_and_to_fixed_edges():
    for GJ, expected in ((0.0, 0.00406235), (1e-6 * A * D, 0.00406235), (1e6 * A * D, 0.00126532)):
        assert coefficient(elastic([GJ] * 4)) == pytest.approx(expected, rel=1e-4)


def test_a_weak_beam_beside_a_free_edge_restrains_nothing():
    assert coefficient(elastic(["s", 1e-7 * A * D, "s", "f"], poisson=0.3)) == pytest.approx(
        0.0079309, rel=1e-4
    )


def test_bounds_are_the_simple_and_the_fixed_plate():
    result = elastic([A * D] * 4).elastic
    bounds = np.array([result.simple_bound, result.fixed_bound]) * D / (Q * A**4)
    assert bounds == pytest.approx([0.00406235, 0.00126532], rel=2e-4)
    assert elastic("cfff").elastic.simple_bound is None


def test_unequal_beams_against_scikit_fem():
    expected = centre_deflection(1, 1.5, [0.7, "s", "s", "s"], 8)
    assert coefficient(elastic([0.7 * A * D, "s", "s", "s"], 1.5)) == pytest.approx(
        expected, rel=2e-3
    )
    expected = centre_deflection(1, 1.5, [0.5] * 4, 8)
    assert coefficient(elastic([0.5 * A * D] * 4, 1.5)) == pytest.approx(expected, rel=2e-4)


def test_moments_match_timoshenko():
    result = elastic("cccc", 1.5, poisson=0.3).elastic
    unit = Q * A**2
    assert np.divide(result.span_moments[0], unit) == pytest.approx(0.0368, rel=3e-3)
    assert result.support_moments[Side.WEST] / unit == pytest.approx(-0.0757, rel=3e-3)
    assert result.support_moments[Side.NORTH] / unit == pytest.approx(-0.0570, rel=3e-3)


def test_a_cantilever_hands_its_whole_moment_to_the_beam():
    result = elastic([1e3 * A * D, "f", "f", "f"], 2).elastic
    assert result.torques[Side.WEST] == pytest.approx(Q * A**2 / 2 * A, rel=1e-2)


def test_wall_and_patch_on_a_one_way_span():
    walls = (Wall((A / 2, 0), (A / 2, A), 5.0),)
    patches = (Patch((0, A / 2), (0, A), Q),)
    result = elastic("ssff", poisson=0, loading=Loading(0, patches=patches, walls=walls))
    expected = (5 * A**3 / 48 + 5 * Q * A**4 / 768) / result.rigidity
    assert result.elastic.centre == pytest.approx(expected, rel=1e-6)
    assert result.elastic.largest_at[0] < A / 2
    assert result.elastic.load == pytest.approx(Q / 2 + 5 / A)
    assert result.one_term is None


def test_swapping_the_axes_swaps_the_results():
    def result(flip):
        bottom = (mat(12, 100, 25)[0], mat(8, 200, 35)[0])[::flip]
        edges = [["c", 4e12], ["s", "f"]][::flip]
        wall = Wall((500, 1000)[::flip], (2500, 4000)[::flip], 6.0)
        slab = panel(
            (3000, 5000)[::flip],
            edges[0] + edges[1],
            solid(140, bottom=bottom),
            Loading(Q, walls=(wall,)),
        )
        r = check_slab(slab).elastic
        return r.largest, *r.largest_at[::flip], *r.span_moments[::flip], *r.torques.values()

    assert result(-1) == pytest.approx(result(1), rel=1e-6)


@pytest.mark.parametrize("edges", [[A * D] * 4, ["c", "c", "s", "s"], ["s", "s", A * D, A * D]])
@pytest.mark.parametrize("ratio", [0.8, 1.3])
def test_one_term_follows_the_converged_plate_off_the_square(edges, ratio):
    result = elastic(edges, ratio)
    assert result.one_term.centre == pytest.approx(result.elastic.centre, rel=0.15)


def test_one_term_does_not_depend_on_which_span_is_x():
    def one_term(flip):
        edges = [[A * D] * 2, [A * D / 5] * 2][::flip]
        slab = panel((A, 1.6 * A)[::flip], edges[0] + edges[1], plain(), Loading(Q))
        result = check_slab(slab).one_term
        moments = np.multiply(result.edge_moment_coefficients, slab.spans[0] ** 2)
        return result.centre, *moments[::flip]

    assert one_term(-1) == pytest.approx(one_term(1))


def test_torsional_stiffness_from_a_section():
    edge = Edge(EdgeKind.BEAM, beam=Beam(250, 500, C30))
    result = check_slab(Slab("S", (A, A), plain(), dict.fromkeys(Side, edge), Loading(Q)))
    # Saint-Venant's coefficient for sides of 2 to 1 is 0.2287.
    given = elastic([0.4 * 30_000 * 0.2287 * 500 * 250**3] * 4)
    assert result.elastic.centre == pytest.approx(given.elastic.centre, rel=1e-4)


def test_cracking_load_and_its_warning():
    # γ f_tk h²/6 against the 0.0442 q a² of a simple square with ν = 0.2.
    expected = 1.55 * 2.01 * 100**2 / 6 / (0.0442 * A**2)
    for share in (0.9, 1.1):
        result = check_slab(panel((A, A), "ssss", solid(100), Loading(share * expected)))
        assert result.elastic.cracking_load == pytest.approx(expected, rel=2e-3)
        assert any("cracks at" in note.text.template for note in result.notes) == (share > 1)
