"""Worked examples to the fib Model Code 2010."""

import math

from tests.punching.support import studs
from tests.verification.ec2_2023 import walls
from tests.verification.example import Example, Figure, Kind, Source, capacity, perimeter, step

LIPS = Source(
    "Lips, Muttoni and Fernández Ruiz (2011), design examples to the Model Code",
    Kind.PUBLICATION,
    "https://www.scribd.com/document/346609385/NMC-Example-111215-pdf",
)
STRUCTURALCODES = Source(
    "The tests of fib's `structuralcodes` library",
    Kind.PEER,
    "https://github.com/fib-international/structuralcodes",
)

SLAB = {"column": 260, "h": 250, "d": 200, "concrete": "C30/37", "steel": "B500"}
SLAB |= {"spans": [6000, 5600], "aggregate": 32}
SHORT_SPANS = {"spans": [2000, 3000], "d": 160, "steel": {"fy": 434 * 1.15}, "V": 10}
# Level I gives ψ = 0.015 at this rs, and the column makes b1 = 1000.
SMALL_COLUMN = {"d": 160, "r_s": 736, "column": (1000 - 160 * math.pi) / 4, "V": 500}


def example(title, source, keys, *figures, **more):
    return Example(title, source, "mc2010", SLAB | keys, figures, **more)


def level_one(title, position, V, b_0, V_Rdc):
    return example(
        f"{title}, level I",
        LIPS,
        {"position": position, "V": V},
        Figure("ψ", "0.0215", step("ψ")),
        Figure("kdg", "0.75", step("k_dg"), 1e-9),
        Figure("kψ", "0.227", step("k_ψ")),
        Figure("b0, mm", b_0, perimeter()),
        Figure("VRd,c, kN", "", capacity, by_hand=V_Rdc),
        options={"level": 1},
    )


def at_k_psi(k_psi, force):
    return lambda result: 1000 * force(result) * k_psi / result.step("k_ψ")


EXAMPLES = [
    level_one("Inner column", "interior", 692, "1501", 248.8),
    level_one("Edge column", "edge", 265, "766", 126.9),
    level_one("Corner column", "corner", 93, "440", 72.9),
    example(
        "The rotation at level I",
        STRUCTURALCODES,
        SHORT_SPANS,
        Figure("ψ", "0.013427", step("ψ"), 1e-4),
        options={"level": 1},
    ),
    example(
        "The width of the support strip",
        STRUCTURALCODES,
        SHORT_SPANS | {"top": "1%"},
        Figure("bs, mm", "808.332", step("b_s"), 1e-5),
    ),
    example(
        "The strip's moment at an edge",
        STRUCTURALCODES,
        SHORT_SPANS
        | {"position": "edge", "r_s": 440, "top": "1%", "My": 0.2, "moments_about": "perimeter"},
        Figure("mEd, N·mm/mm", "1553.03", step("m_Ed,x"), 1e-5),
        options={"edge_strip": "full"},
    ),
    example(
        "The resistance of the concrete",
        STRUCTURALCODES,
        SMALL_COLUMN,
        Figure("kψ", "0.3205", step("k_ψ"), 1e-4),
        Figure("VRd,c at kψ = 0.3, N", "175271", at_k_psi(0.3, capacity), 1e-4),
        options={"level": 1, "k_e": 1},
        note="The source sets kψ itself, so we scale our resistance to its value.",
    ),
    example(
        "The greatest resistance with studs",
        STRUCTURALCODES,
        SMALL_COLUMN | {"shear_reinforcement": studs(10, 8, 3, 80, 90)},
        Figure(
            "VRd,max at kψ = 0.1, N",
            "81793",
            at_k_psi(0.1, lambda result: 500 / result.check("max")["utilisation"]),
            1e-4,
        ),
        options={"level": 1, "k_e": 0.5},
    ),
    example(
        "The resistance of the studs",
        STRUCTURALCODES,
        SMALL_COLUMN
        | {"shear_reinforcement": studs(math.sqrt(100 / math.pi), 4, 3, 80, 90, steel={"fy": 460})},
        Figure("VRd,s, N", "39215.7", step("V_Rd,s"), 1e-5),
        options={"level": 1, "k_e": 1 / 1.02},
        note="One of the three rows counts. It has the source's 100 mm² at 400 MPa.",
    ),
    *walls("mc2010", step("b_1")),
]
