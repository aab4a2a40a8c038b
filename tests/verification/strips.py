"""The bending steel of a strip of slab, in two published designs."""

from slabcheck.sheet.units import FOOT, INCH, KIP
from slabcheck.strength.codes.common import Role
from tests.strength.test_sections import B500, C30_37, GRADE_60, PSI_4000, code, face, needed
from tests.verification.aci318 import STRUCTUREPOINT
from tests.verification.example import Example, Figure, Kind, Source

CONCRETE_CENTRE = Source("The Concrete Centre, design example of a flat slab", Kind.PUBLICATION)

MATERIALS = {"4000 psi": PSI_4000, "Grade 60": GRADE_60, "C30/37": C30_37, "B500": B500}


def strip(code_id, keys, *, units, **options):
    """A code, and the section that it is to design."""
    length = INCH if units == "US" else 1
    materials = MATERIALS[keys["concrete"]], MATERIALS[keys["steel"]]
    section = face(1, keys["h"] * length, keys["d"] * length, *materials)
    return code(code_id, units == "US", **options), section


def in_square_inches(kip_ft, width, printed):
    def ours(result):
        return needed(*result, kip_ft * KIP * FOOT / (width * INCH)) * width / INCH

    return Figure(f"{kip_ft} kip·ft on {width} in", printed, ours, 0.012)


def per_metre(moment, printed):
    return Figure(f"{moment} kN·m/m", printed, lambda result: 1e3 * needed(*result, 1e3 * moment))


def least_per_metre(result):
    by, section = result
    return 1e3 * by.least_steel(section, Role.FLAT_SLAB).value


EXAMPLES = [
    Example(
        "Flat plate to ACI 318: the steel needed, in in²",
        STRUCTUREPOINT,
        "aci318",
        {"h": 7, "d": 5.75, "concrete": "4000 psi", "steel": "Grade 60"},
        [
            in_square_inches(24.39, 84, "0.96"),
            in_square_inches(29.27, 84, "1.16"),
            in_square_inches(49.25, 84, "1.98"),
            in_square_inches(19.52, 84, "0.77"),
            in_square_inches(28.78, 37, "1.17"),
        ],
        units="US",
        work=strip,
    ),
    Example(
        "Flat slab to EN 1992-1-1:2004: the steel needed, in mm²/m",
        CONCRETE_CENTRE,
        "ec2",
        {"h": 300, "d": 240, "concrete": "C30/37", "steel": "B500"},
        [
            per_metre(75.5, "761"),
            per_metre(37.1, "374"),
            per_metre(113.3, "1158"),
            per_metre(18.5, "187"),
            Figure("Least steel", "361", least_per_metre),
        ],
        options={"annex": "uk"},
        work=strip,
    ),
]
