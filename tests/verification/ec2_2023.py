"""Worked examples to EN 1992-1-1:2023. None is from a publication."""

import math

from tests.punching.support import stirrups, studs
from tests.verification.ec2 import BLOG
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

BLUEPRINTS = Source("The tests of the `Blueprints` library", Kind.PEER)
SIA_262 = Source("A calculation to SIA 262, which has the same perimeter", Kind.PEER)

SLAB = {"column": 300, "h": 240, "d": [205, 190], "top": 1026, "concrete": "C30/37"}
SLAB |= {"steel": "B500", "aggregate": 16}


def example(title, source, keys, *figures, **more):
    return Example(title, source, "ec2_2023", SLAB | keys, figures, **more)


def resisted_at_480(check):
    return lambda result: 480 / result.check(check)["utilisation"]


def outer_perimeter_needed_at_four_fifths(result):
    """It grows with the square of the load, so it is scaled to ηc = 0.8."""
    outer = result.check("outer")
    return outer["perimeter"] * (outer["utilisation"] * result.step("η_c") / 0.8) ** 2


def walls(code, length_of):
    slab = {"h": 290, "d": 250, "concrete": "C30/37", "steel": "B500", "top": "16@125"}
    return [
        Example(
            f"The {part} of a wall",
            SIA_262,
            code,
            slab | {"wall": {"part": part, "thickness": 250}, "spans": 7000, "V": 300},
            [Figure("Perimeter, mm", length, length_of, 1e-4)],
        )
        for part, length in (("end", "1392.7"), ("corner", "946.3"))
    ]


EXAMPLES = [
    example(
        "Inner column",
        BLOG,
        {"V": 360},
        Figure("b0,5, mm", "1820", perimeter()),
        Figure("kpb", "2.10", step("k_pb")),
        Figure("τRd,c, MPa", "1.227", resistance()),
        Figure("VRd, kN", "383.6", capacity),
    ),
    example(
        "Inner column, with the gain from a short span",
        BLOG,
        {"V": 360, "spans": 6000},
        Figure("apd, mm", "181", step("a_pd")),
        Figure("τRdc,min, MPa", "0.831", step("τ_Rdc,min")),
        Figure("VRd, kN", "395.2", capacity),
    ),
    example(
        "Inner column with studs",
        BLOG,
        {"V": 480, "cover": 20, "shear_reinforcement": studs(10, 10, 9, 70, 140)},
        Figure("ηc", "0.799", step("η_c")),
        Figure("ηs", "0.80", step("η_s")),
        Figure("τRd,cs, MPa", "2.052", resistance()),
        Figure("τRd,max, MPa", "2.072", resistance("max")),
        Figure("VRd at that ηc, kN", "641.6", resisted_at_480("basic")),
        Figure(
            "Capacity, kN",
            "641.6",
            capacity,
            # τ = 1.227²/τ + 0.8 × 1.340 gives τ = 1.875.
            by_hand=1.875 * 1820.5 * 0.1975 / 1.15,
            reason="The source keeps ηc at its value under 480 kN. We let it fall as the load "
            "grows.",
        ),
        note="The source gives only the spacing of the rows. We put the first row at half of it.",
    ),
    example(
        "Inner column with links",
        BLOG,
        {"V": 480, "shear_reinforcement": stirrups(10, 10, 6, 90, 140, layout="radial")},
        Figure("ηsys", "1.49", step("η_sys", "max")),
        Figure("τRd,max, MPa", "1.827", resistance("max")),
        Figure("VRd, kN", "571.2", resisted_at_480("max")),
    ),
    example(
        "The outer perimeter of (8.112)",
        BLUEPRINTS,
        {"column": (2400 - 200 * math.pi) / 4, "d": 200, "cover": 20, "V": 520}
        | {"shear_reinforcement": studs(12, 12, 3, 85, 140)},
        Figure("b0,5,out, mm", "4629.63", outer_perimeter_needed_at_four_fifths, 1e-5),
        note="The source tests one formula, with b0,5 = 2400, dv = 200, dv,out = 180 and "
        "ηc = 0.8. We choose a column with those sizes, and scale our result to that ηc.",
    ),
    *walls("ec2_2023", perimeter()),
]
