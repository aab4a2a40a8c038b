"""Worked examples to BS 8110. All are printouts of one spreadsheet."""

from tests.punching.support import stirrups
from tests.verification.example import Example, Figure, Kind, Source, demand, resistance, step


def printout(address=""):
    return Source("The Concrete Centre's spreadsheet RCC13", Kind.PRINTOUT, address)


TWO_COLUMNS = printout("https://www.scribd.com/document/550900551/RCC13-Punching-Shear")
DEEP = printout("https://www.scribd.com/document/367852290/RCC13-Punching-Shear")
HOLE = printout("https://www.scribd.com/document/491984354/RCC13-Punching-Shear")
HEAVY = printout("https://pl.scribd.com/document/214430696/Copy-of-RCC13-Punching-Shear")


def example(title, source, keys, *figures, **more):
    keys = {"concrete": "C40", "steel": {"fy": 460}, "h": 700} | keys
    return Example(title, source, "bs8110", keys, figures, **more)


def at_the_face(printed):
    return Figure("v at the face, MPa", printed, demand("face"))


def least_links(result):
    """Of 10 mm, in the two rows of a zone, for 0.4 MPa."""
    return 2 * result.step("A_row") / 78.54 * 0.4 / result.step("v_s")


EDGE = {"column": [700, 200], "d": [212, 196], "top": "0.562%", "V": 370, "q": 7.85}
EDGE |= {"position": "edge", "My": 50}
DEEP_SLAB = {"column": [600, 450], "d": [536, 552], "top": 3433, "concrete": "C45"}
DEEP_SLAB |= {"V": 4770, "q": 540}
BESIDE_A_HOLE = {"column": [300, 500], "d": [484, 455.5], "top": [5362, 3908], "V": 2954}
BESIDE_A_HOLE |= {"q": 16.1, "openings": [{"x": [150, 275], "y": [-50, 75]}]}

EXAMPLES = [
    example(
        "Inner column",
        TWO_COLUMNS,
        {"column": [300, 400], "d": [309, 277], "top": 8050, "V": 1077, "q": 28},
        Figure("vc, MPa", "1.1202", resistance()),
        at_the_face("3.010"),
        Figure("v at 1.5d, MPa", "0.8262", demand()),
    ),
    example(
        "Edge column with links",
        TWO_COLUMNS,
        EDGE | {"shear_reinforcement": stirrups(8, 9, 2, 100, 150)},
        Figure("vc, MPa", "0.7218", step("v_c")),
        at_the_face("1.413"),
        Figure("v at 1.5d, MPa", "0.7889", demand()),
        Figure("v at 2.25d, MPa", "0.6417", demand("outer")),
        note="The sheet's bars give a steel ratio of 0.658%, but it prints 0.562%. We enter that.",
    ),
    example(
        "Deep slab, with the sheet's depth factor",
        DEEP,
        DEEP_SLAB,
        Figure("vc, MPa", "0.6341", resistance()),
        at_the_face("4.655"),
        Figure("v at 1.5d, MPa", "0.5539", demand()),
        options={"depth_factor_floor": 1},
    ),
    example(
        "Deep slab, with our default",
        DEEP,
        DEEP_SLAB,
        Figure(
            "vc, MPa",
            "0.6341",
            resistance(),
            by_hand=0.587,
            reason="The sheet never takes the depth factor below 1. We do so only with links.",
        ),
    ),
    example(
        "Inner column beside a hole, with links",
        HOLE,
        BESIDE_A_HOLE | {"shear_reinforcement": stirrups(12, 20, 3, 234, 352, layout="radial")},
        Figure("vc, MPa", "0.7349", step("v_c")),
        at_the_face("4.899"),
        Figure("v at 1.5d, MPa", "1.0886", demand()),
        Figure("v at 3d, MPa", "0.5896", demand("outer")),
        Figure("Links of 10 mm", "36", least_links, by_hand=35.7, reason="The sheet rounds up."),
        note="The place of the hole is inferred.",
    ),
    example(
        "Links where v exceeds 1.6 vc",
        HEAVY,
        {"column": 3725 / 4 - 615, "d": [215, 195], "top": 1340, "V": 1.3650 * 3725 * 0.205}
        | {"shear_reinforcement": stirrups(8 * (34.2 / 34) ** 0.5, 17, 2, 102, 154)},
        Figure("vc, MPa", "0.7588", step("v_c")),
        Figure("Resistance with 34.2 links of 8 mm, MPa", "1.3650", resistance()),
        options={"shear_factor": 1},
        note="The sheet has a hole, and provides 35 links. Its stress implies a perimeter of "
        "3725 mm, which we enter through the column's size. With the hole itself, we get a "
        "stress of 1.403 MPa in place of its 1.3650.",
    ),
    example(
        "Edge column with 50 mm of slab behind it, and a hole",
        printout(),
        {"column": 200, "d": 197, "top": "1%", "V": 223, "free_edges": {"west": 50}}
        | {"openings": [{"x": [175, 275], "y": [-50, 50]}]},
        at_the_face("2.459"),
    ),
    example(
        "Edge column with 200 mm of slab behind it",
        printout(),
        {"column": [200, 250], "d": 480, "top": "1%", "V": 1012.1, "free_edges": {"west": 200}},
        at_the_face("3.277"),
    ),
]
