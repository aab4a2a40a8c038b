"""Worked examples to ACI 318, in inches, kips and psi."""

import math

from tests.punching.support import studs
from tests.verification.example import (
    Example,
    Figure,
    Kind,
    Source,
    demand,
    perimeter,
    resistance,
    rule,
    step,
    utilisation,
)

CSI = Source(
    "CSI, software verification example ACI 318-14 RC-PN-001",
    Kind.PUBLICATION,
    quoted_by="github.com/ichbinashwin/civil-engineering-platform",
)
STRUCTUREPOINT = Source(
    "StructurePoint, design example of a two-way flat plate to ACI 318-14",
    Kind.PUBLICATION,
    quoted_by="github.com/natashahirt/menegroth",
)
GUIDE = Source(
    "ACI 421.1R, design examples",
    Kind.PUBLICATION,
    quoted_by="github.com/Kodestruct/Kodestruct.Design",
)
WIGHT = Source(
    "Wight, *Reinforced Concrete: Mechanics and Design*, chapter 15",
    Kind.PUBLICATION,
    quoted_by="another author's notes",
)
WANG = Source(
    "R. Wang, a hand calculation", Kind.PEER, "https://github.com/wcfrobert/wcfrobert.github.io"
)
WTHISJ = Source("The `wthisj` library", Kind.PEER, "https://github.com/wcfrobert/wthisj")

BY_THE_GUIDE = {"section": "421.1r"}
CENTROID = {"moments_about": "perimeter"}


def example(title, source, keys, *figures, **more):
    keys = {"concrete": {"fc": 4000}, "h": keys["d"] + 1.5} | keys
    return Example(title, source, "aci318", keys, figures, units="US", **more)


def kip_in(moment):
    return f"{moment:.6g} kip-in"


def guides_gamma_at_an_edge(across, along):
    return 1 - 1 / (1 + 2 / 3 * math.sqrt(across / along - 0.2))


WANGS_COLUMN = {"column": 20, "d": 8, "position": "edge", "V": 80} | CENTROID
GUIDES_COLUMN = {"column": [12, 20], "d": 5.62, "V": 110, "My": kip_in(600), "steel": "Grade 60"}
GUIDES_EDGE = {"column": 18, "d": 5.62, "position": "edge", "V": 36, "My": kip_in(1720)}
OWN_GAMMA = "The guide keeps γv = 0.36 of the inner section. We work γv out again, and get 0.38."


def arms(reach):
    """Eight rails in a cross, whose outer section lies `reach` from the faces."""
    first = reach - 5.62 / 2 - 8 * 2.25
    return {"shear_reinforcement": studs(0.375, 8, 9, first, 2.25, layout="cross")}


def outer_stress_with_the_inner_gamma(result):
    v_uv, gamma = result.step("v_uv", "outer"), result.step("γ_vy", "outer")
    return v_uv + (result.check("outer")["demand"] - v_uv) * 0.36 / gamma


CHAMFER = 12 * math.tan(math.pi / 8)
RAILS_AT_AN_EDGE = {
    "column": 24 - CHAMFER,
    "d": 12,
    "free_edges": {"west": CHAMFER / 2},
    "concrete": {"fc": 2500},  # Weak, so that the studs are needed.
    "steel": "Grade 60",
    "V": 100,
    "My": kip_in(400 * 0.4 / guides_gamma_at_an_edge(78, 132) + 100 * 33.6),
    "shear_reinforcement": studs(0.5, 6, 9, CHAMFER / 2 + 4, 5.5, layout="cross"),
}
FOOTING = {"column": 18, "h": 32, "d": 28, "concrete": "3000 psi", "footing": {"size": 134}}
FOOTING |= {"V": 912}


def across_the_footing(key):
    return lambda result: result.check("one_way_x")[key] * 134 * 28 / 1000


EXAMPLES = [
    example(
        "Inner column with two moments",
        CSI,
        {"column": [12, 36], "d": 8.5, "V": 189.45}
        | {"Mx": kip_in(156.39 / 0.4955), "My": kip_in(91.538 / 0.3115)},
        Figure("b0, in", "130", perimeter()),
        Figure("γvx", "0.4955", step("γ_vx")),
        Figure("γvy", "0.3115", step("γ_vy")),
        Figure("Jx, in⁴", "301922.3", step("J_x")),
        Figure("Jy, in⁴", "93782.8", step("J_y")),
        Figure("vu, psi", "193.0", demand()),
        Figure("φvc, psi", "158", resistance()),
        Figure("Ratio", "1.22", utilisation()),
        note="The source prints the moments times γv, so we divide them by it.",
    ),
    example(
        "Edge column of a flat plate",
        STRUCTUREPOINT,
        {"column": 16, "d": 5.75, "position": "edge", "V": 21.70, "My": 37.81} | CENTROID,
        Figure("b0, in", "59.5", perimeter()),
        Figure("cAB, in", "5.99", step("x")),
        Figure("Jc, in⁴", "14109", step("J_y")),
        Figure("γv", "0.383", step("γ_vy")),
        Figure("vu, psi", "137.20", demand()),
        Figure("φvc, psi", "189.74", resistance()),
    ),
    example(
        "Edge column, with the code's J",
        WANG,
        WANGS_COLUMN | {"My": kip_in(1400)},
        Figure("b0, in", "76", perimeter()),
        Figure("Jc, in⁴", "40852", step("J_y")),
        Figure("γv", "0.382", step("γ_vy")),
    ),
    example(
        "Edge column, with the guide's J",
        WANG,
        WANGS_COLUMN | {"My": kip_in(1400 * 0.382 / guides_gamma_at_an_edge(24, 28))},
        Figure("Jc, in⁴", "38804", step("J_y")),
        Figure("vu, psi", "236", demand()),
        options=BY_THE_GUIDE,
        note="The source uses the code's γv with the guide's J. We scale its moment of "
        "1400 kip·in to stand for that γv.",
    ),
    example(
        "Inner column, at d/2 from its faces",
        GUIDE,
        GUIDES_COLUMN,
        Figure("Jy, in⁴", "27474", step("J_y")),
        Figure("vu, psi", "294", demand()),
        options=BY_THE_GUIDE,
    ),
    example(
        "Inner column with studs, 22.5 in from its faces",
        GUIDE,
        GUIDES_COLUMN | arms(22.5),
        Figure("b0, in", "194.0", perimeter("outer")),
        Figure("Jy, in⁴", "449500", step("J_y", "outer")),
        Figure("γv", "0.36", step("γ_vy", "outer"), 0.01, by_hand=0.384, reason=OWN_GAMMA),
        Figure("vu with γv = 0.36, psi", "115", outer_stress_with_the_inner_gamma),
        options=BY_THE_GUIDE,
    ),
    example(
        "Inner column with studs, 24.8 in from its faces",
        GUIDE,
        GUIDES_COLUMN | arms(24.8),
        Figure(
            "vu/0.85 with γv = 0.36, psi",
            "125",
            lambda result: outer_stress_with_the_inner_gamma(result) / 0.85,
        ),
        options=BY_THE_GUIDE,
    ),
    example(
        "Edge column where the reversed stress governs",
        GUIDE,
        GUIDES_EDGE,
        Figure("Jy, in⁴", "17630", step("J_y")),
        Figure("vu, psi", "338", demand(), by_hand=340, reason="The guide rounds its centroid."),
        options=BY_THE_GUIDE,
    ),
    example(
        "That edge column by the code's own section",
        GUIDE,
        GUIDES_EDGE,
        # The moment adds 459.1 psi on J = 18 225, against 98.2 psi from the force.
        Figure(
            "vu, psi",
            "338",
            demand(),
            by_hand=360.9,
            reason="Our default follows the code, whose γv is 0.385. The guide's is 0.355.",
        ),
    ),
    example(
        "Corner column",
        GUIDE,
        {"column": 20, "d": 5.62, "position": "corner", "V": 6}
        | {"My": kip_in(-381), "Mx": kip_in(-195)}
        | CENTROID,
        Figure("γv about the minor axis", "0.267", step("γ_v2")),
        Figure("vu, psi", "192", demand()),
        options=BY_THE_GUIDE,
        note="The signs of the moments are inferred from the printed stress.",
    ),
    example(
        "Inner column beside an opening",
        WTHISJ,
        {"column": 24, "d": 12, "V": 100, "Mx": kip_in(400)}
        | {"openings": [{"x": [60, 72], "y": [0, 24]}]}
        | CENTROID,
        Figure("b0, in", "137.0", perimeter()),
        Figure("vu, psi", "68.62", demand()),
        options=BY_THE_GUIDE,
    ),
    example(
        "Outer section at an edge column",
        WTHISJ,
        RAILS_AT_AN_EDGE,
        Figure("b0, in", "224.7", perimeter("outer")),
        Figure("Centroid, in", "33.6", step("x_g", "outer")),
        Figure("J, in⁴", "1479043", step("J_y", "outer")),
        Figure("vu, psi", "40.59", demand("outer")),
        options=BY_THE_GUIDE,
        note="The source cuts the corners of its section nearer than d/2, and fixes γv at 0.4. "
        "We narrow its 24 in column and scale its moment to get the same section and γv. "
        "Round the true column, our perimeter is 1.3% longer.",
    ),
    example(
        "Square footing, example 15-2",
        WIGHT,
        FOOTING | {"bottom": "#8@12", "steel": "Grade 60"},
        Figure("vu, psi", "156", demand()),
        Figure("φvc, psi", "164", resistance()),
        Figure("One-way Vu, kip", "204", across_the_footing("demand")),
        Figure("Mu, kip·ft", "954", rule("pad_bending_x")),
        Figure(
            "One-way φVc, kip",
            "308",
            across_the_footing("resistance"),
            by_hand=0.75 * 8 * (0.79 / 12 / 28) ** (1 / 3) * math.sqrt(3000) * 134 * 28 / 1000,
            reason="The book uses 2√f'c for one-way shear. In ACI 318-19 that strength falls with "
            "the steel ratio, so the footing fails.",
        ),
        status="fail",
    ),
    example(
        "End column of a combined footing, example 15-5",
        WIGHT,
        {"column": [16, 24], "h": 40, "d": 36.5, "concrete": "3000 psi", "position": "edge"}
        | {"raft": {"pressure": 5920}, "V": 480, "My": 0},
        Figure("vu, psi", "157", demand()),
        Figure("λs", "", step("λ_s"), 1e-9, by_hand=1),
    ),
]
