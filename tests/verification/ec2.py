"""Worked examples to EN 1992-1-1:2004 and its annexes."""

import math

from tests.punching.support import stirrups, studs
from tests.verification.example import (
    Example,
    Figure,
    Kind,
    Source,
    capacity,
    demand,
    perimeter,
    resistance,
    rule,
    step,
    utilisation,
)

MCALC = "github.com/Anhbq1298/mCalcPlatform"
CSI = Source(
    "CSI, software verification example Eurocode 2-04 RC-PN-001", Kind.PUBLICATION, quoted_by=MCALC
)
JRC = Source("JRC report EUR 26566, column B2", Kind.PUBLICATION, quoted_by=MCALC)
DLUBAL_1023 = Source("Dlubal, verification example 1023", Kind.PUBLICATION, quoted_by=MCALC)
DLUBAL_1028 = Source(
    "Dlubal, verification example 1028", Kind.PUBLICATION, quoted_by="another author's notes"
)
TCC13 = Source(
    "The Concrete Centre's spreadsheet TCC13",
    Kind.PRINTOUT,
    "https://1library.net/document/q7k5p0rz-tcc13-slab-punching.html",
)
TCC81 = Source("The Concrete Centre's spreadsheet TCC81", Kind.PRINTOUT)
BLOG = Source("henri421, articles on punching", Kind.PEER, "https://github.com/henri421/blog")
POINCONNEMENT = Source(
    "henri421, the tests of `poinconnement`", Kind.PEER, "https://github.com/henri421/poinconnement"
)
FOUNDATION_DESIGN = Source("The `FoundationDesign` library", Kind.PEER)


def example(title, source, keys, *figures, **more):
    keys = {"concrete": "C30/37", "steel": "B500", "h": 500} | keys
    return Example(title, source, "ec2", keys, figures, **more)


def rings(area, *layout):
    """Rings of twelve links, with this area in each."""
    diameter = math.sqrt(area / 3 / math.pi)
    return {"shear_reinforcement": stirrups(diameter, 12, *layout, layout="radial")}


def needed(area):
    """The steel that brings the utilisation to 1, from a run with `area`."""

    def from_the_steels_share(result):
        concrete, check = 0.75 * result.step("v_Rd,c"), result.check()
        return area * (check["demand"] - concrete) / (check["resistance"] - concrete)

    return from_the_steels_share


def outer_perimeter_needed(result):
    return result.check("outer")["perimeter"] * result.check("outer")["utilisation"]


TCC13_COLUMN = {"column": 600, "d": [365, 345], "top": 3140, "V": 2005.5, "q": 19.76}
TCC13_OPTIONS = {"annex": "uk", "beta": 2578.7 / 2005.5}
BLOGS_SLAB = {"column": 300, "d": [205, 190], "top": 1026, "V": 480}

EXAMPLES = [
    example(
        "Inner column with two moments",
        CSI,
        {"column": [300, 900], "d": 218, "top": "0.4955%", "V": 1112.197}
        | {"Mx": 41.593 / 0.8, "My": 20.576 / 0.45},
        Figure("u1, mm", "5139.468", perimeter()),
        Figure("W1,y, mm²", "2929745", step("W_1,y")),
        Figure("W1,x, mm²", "2271104", step("W_1,x")),
        Figure("vmin, MPa", "0.525", step("v_min")),
        Figure("vRd,c, MPa", "0.5777", resistance()),
        Figure("vEd, MPa", "1.099", demand()),
        options={"biaxial": "sum"},
        note="The source prints the moments times k, so we divide them by it.",
    ),
    example(
        "Inner column with links",
        JRC,
        {"column": 500, "d": 164, "concrete": "C25/30", "top": "0.83%", "V": 705}
        | rings(830, 5, 136, 123),
        Figure("vEd at the face, MPa", "2.47", demand("face")),
        Figure("vRd,max, MPa", "3.6", resistance("face")),
        Figure("u1, mm", "4061", perimeter()),
        Figure("vEd, MPa", "1.22", demand()),
        Figure("fywd,ef, MPa", "291", step("f_ywd,ef")),
        Figure("Asw, mm²", "830", needed(830)),
        Figure("u_out, mm", "7490", outer_perimeter_needed),
        Figure("Utilisation of `max`", "", utilisation("max"), by_hand=1.85 / 1.5),
        status="fail",
        note="The report is older than the limit of 1.5 vRd,c. Its column needs 1.85 vRd,c, so "
        "it fails our check `max`.",
    ),
    example(
        "Inner column, UK annex",
        TCC13,
        TCC13_COLUMN | rings(7.899 * 260, 4, 175, 260),
        Figure("vRd,c, MPa", "0.6267", step("v_Rd,c")),
        Figure("vEd, MPa", "1.0550", demand()),
        Figure("vEd at the face, MPa", "3.016", demand("face")),
        Figure("vRd,max, MPa", "", resistance("face"), by_hand=0.5 * 0.528 * 20),
        Figure("Asw/sr, mm", "7.899", needed(7.899)),
        options=TCC13_OPTIONS,
        note="We enter the sheet's own β.",
    ),
    example(
        "That column's β from its moments",
        TCC13,
        TCC13_COLUMN | {"Mx": 400, "My": 300},
        Figure(
            "β",
            "1.286",
            step("β"),
            by_hand=1.222,
            reason="We use (6.43). We could not find how the sheet gets its higher value.",
        ),
    ),
    example(
        "Inner column without links",
        DLUBAL_1023,
        {"column": 450, "d": 190, "top": "0.8%", "V": 787.3},
        Figure("u1, mm", "4188", perimeter()),
        Figure("vEd, MPa", "1.088", demand()),
        options={"beta": 1.1},
    ),
    example(
        "Round column with links, German annex",
        DLUBAL_1028,
        {"column_diameter": 300, "h": 240, "d": 210, "top": "0.5%", "V": 500}
        | {"shear_reinforcement": stirrups(10, 12, 3, 90, 150)},
        Figure("u1, mm", "3581", perimeter()),
        Figure("vEd, MPa", "0.731", demand()),
        Figure("vRd,c, MPa", "0.585", step("v_Rd,c")),
        Figure("vmin, MPa", "0.532", step("v_min")),
        Figure("vRd,max, MPa", "0.819", resistance("max")),
        Figure("Outer resistance, MPa", "0.4875", resistance("outer")),
        Figure("u_out, mm", "5372", outer_perimeter_needed),
        options={"annex": "de"},
    ),
    example(
        "Thin slab without studs",
        BLOG,
        BLOGS_SLAB,
        Figure("u1, mm", "3682", perimeter()),
        Figure("vRd,c, MPa", "0.600", resistance()),
        Figure("VRd, kN", "379.2", capacity),
    ),
    example(
        "Thin slab with studs, where kmax governs",
        BLOG,
        BLOGS_SLAB | {"shear_reinforcement": studs(10, 10, 6, 90, 140)},
        Figure("vRd,cs, MPa", "1.134", resistance()),
        Figure("kmax vRd,c, MPa", "0.899", resistance("max")),
        Figure("VRd, kN", "568.7", capacity),
    ),
    example(
        "The links that a column needs",
        POINCONNEMENT,
        {"column": 400, "d": 250, "top": "0.8%", "V": 900} | rings(578.583, 3, 75.2, 150),
        Figure("vRd,c, MPa", "0.655737", step("v_Rd,c"), 1e-5),
        Figure("vEd, MPa", "0.873124", demand(), 1e-5),
        Figure("vEd at the face, MPa", "2.5875", demand("face"), 1e-5),
        Figure("Asw, mm²", "578.583", needed(578.583), 1e-5),
        Figure("u_out, mm", "6313.51", outer_perimeter_needed, 1e-5),
    ),
    example(
        "Pad footing in punching",
        FOUNDATION_DESIGN,
        {"column": 400, "h": 650, "d": [602, 586], "bottom": [1005, 905], "V": 1530}
        | {"footing": {"size": 2500}},
        Figure("vEd at the face, MPa", "1.61", demand("face")),
        Figure("vRd at d, MPa", "0.762", step("v_Rd,c", unit=0.5)),
        Figure("Worst perimeter, mm from the face", "", step("a"), 0.01, by_hand=425),
        Figure("Its utilisation", "", utilisation(), by_hand=0.439),
        note="The source checks a perimeter at d. We search for the worst one.",
    ),
    example(
        "Pad footing in bending and one-way shear",
        TCC81,
        {"column": 500, "d": [440, 420], "bottom": 1885, "footing": {"size": 3000}, "V": 2159.4},
        Figure("MEd, kN·m", "562.3", rule("pad_bending_x")),
        Figure("VEd at d, kN", "597.4", step("V_1", "one_way_y", 1e3)),
        Figure("vEd, MPa", "0.474", demand("one_way_y")),
        Figure("vRd,c, MPa", "0.482", resistance("one_way_y")),
        status="pass",
        note="The column's force is inferred. We could not reproduce the sheet's punching stress.",
    ),
]
