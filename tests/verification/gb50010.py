"""Worked examples to GB 50010 and GB 50007."""

from tests.punching.support import stirrups
from tests.verification.example import (
    Example,
    Figure,
    Kind,
    Source,
    capacity,
    perimeter,
    resistance,
    step,
)

GARAGE = Source(
    "The design of a garage roof", Kind.PRINTOUT, "https://biz.doczj.com/doc/0b16754231.html"
)
CALLA = Source("The `calla` library", Kind.PEER)
SLAB_PROBLEM = Source("A worked problem on GB 50010, 6.5", Kind.EXAMINATION)
PAD_PROBLEM = Source("A worked problem on GB 50007, 8.2.8", Kind.EXAMINATION)
RAFT_PROBLEM = Source("A worked problem on GB 50007, 8.4.7", Kind.EXAMINATION)

KN, KPA = 1e3, 1e-3
OPENING = {"column": 600, "h": 200, "d": 180, "steel": "HPB300", "V": 12.1 * 7.5**2, "q": 12.1}
OPENING["openings"] = [{"x": [1000, 1500], "y": [-350, 350]}]
PAD = {"column": 400, "h": 600, "footing": {"size": 2400}}


def example(title, source, keys, *figures, **more):
    return Example(title, source, "gb50010", {"concrete": "C30"} | keys, figures, **more)


def garage(title, side, h, u_m, eta, F_u):
    return example(
        title,
        GARAGE,
        {"column": side, "h": h, "d": h - 50, "V": 1000},
        Figure("u_m, mm", u_m, perimeter()),
        *[Figure("η", eta, step("η"))] * bool(eta),
        Figure("Resistance, kN", F_u, capacity),
    )


EXAMPLES = [
    garage("Garage roof, 700 mm deep at the column", 600, 700, "5000", "1", "3253.3"),
    garage("Garage roof, 800 mm deep at the column", 600, 800, "5400", "", "4054.1"),
    garage("Garage roof, at the edge of a capital", 2800, 400, "12600", "0.778", "3433.4"),
    example(
        "Prestressed slab",
        CALLA,
        {"column": 300, "h": 500, "d": 450, "concrete": "C35", "prestress": {"stress": 1}}
        | {"V": 1000},
        Figure("u_m, mm", "3000", perimeter()),
        Figure("Resistance, kN", "1821.15", capacity, 1e-6),
    ),
    example(
        "Column beside an opening",
        SLAB_PROBLEM,
        OPENING,
        Figure("Cut from u_m, mm", "273", step("Δu")),
        Figure("F_l, kN", "669.5", step("F_l", unit=KN)),
        Figure("Resistance, kN", "515", step("F_u", unit=KN)),
    ),
    example(
        "Column beside an opening, with stirrups",
        SLAB_PROBLEM,
        OPENING | {"shear_reinforcement": stirrups(6.105, 16, 5, 50, 60, clear_of_openings=True)},
        Figure("Resistance outside the stirrups, kN", "700", step("F_u", "outer", KN)),
        status="pass",
        note="The source finds that about 1400 mm² of stirrups is enough. The three rows in the "
        "cone are given that area.",
    ),
    example(
        "Pad footing with a moment",
        PAD_PROBLEM,
        PAD | {"d": 550, "V": 700, "My": 87.5},
        Figure("p_j,max, kPa", "159.5", step("p_max", unit=KPA)),
        Figure("A_l, m²", "0.8775", step("A_l", unit=1e6)),
        Figure("F_l, kN", "140", step("F_l", unit=KN)),
    ),
    example(
        "Pad footing without a moment",
        PAD_PROBLEM,
        PAD | {"d": 560, "concrete": "C15", "V": 918},
        Figure("p_j, kPa", "159.4", step("p", unit=KPA)),
        Figure("F_l, kN", "137.1", step("F_l", unit=KN)),
        Figure("a_m, mm", "960", step("a_m")),
        Figure("Resistance, kN", "342.4", step("F_u", unit=KN)),
    ),
    example(
        "Inner column on a raft",
        RAFT_PROBLEM,
        {"column": 900, "h": 1400, "d": 1350, "raft": {"pressure": 182.25}}
        | {"V": 12_150, "My": 202.5},
        Figure("F_l, kN", "9788.04", step("F_l", unit=KN), 1e-4),
        Figure("u_m, mm", "9000", step("u_m"), 1e-4),
        Figure("I_s, m⁴", "11.17", step("I_cy", unit=1e12)),
        Figure("τ_max, MPa", "0.81", step("τ")),
        Figure("Resistance, MPa", "", resistance(), 1e-9, by_hand=0.7 * 0.95 * 1.43),
    ),
]
