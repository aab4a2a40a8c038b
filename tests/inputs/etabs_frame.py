"""A small flat-slab building, solved by PyNite and laid out as ETABS exports it.

`python -m tests.inputs.etabs_frame` writes the sample's workbook.
"""

from functools import cache
from itertools import product

import numpy as np
from Pynite import FEModel3D

from tests.inputs.projects import workbook
from tests.paths import SAMPLES

# In kN and m. Each column has its place, section, and angle on the lower and the upper storey.
XS, YS = (0, 0.5, 3.5, 6.5, 9.5, 12.5, 13), (0, 0.5, 3.25, 6, 8.75, 11.5, 12)
LEVELS = {"Level 1": 3.6, "Roof": 6.6}
SECTIONS = {"C500": (0.5, 0.5), "C700x400": (0.7, 0.4)}
COLUMNS = {
    "C1": ((0.5, 0.5), "C500", 0, 0),
    "C2": ((6.5, 0.5), "C700x400", 0, 0),
    "C3": ((12.5, 0.5), "C500", 45, 45),
    "C4": ((0.5, 6), "C700x400", 90, 90),
    "C5": ((6.5, 6), "C700x400", 30, 120),
    "C6": ((12.5, 6), "C700x400", -70, -70),
    "C7": ((0.5, 11.5), "C500", 0, 0),
    "C8": ((6.5, 11.5), "C700x400", 180, 180),
    "C9": ((12.5, 11.5), "C500", 0, 0),
}
VOID = ((7.4, 6.6), (8.4, 6.6), (8.4, 7.4), (7.4, 7.4))
H = END_OFFSET = 0.25
COMBINATIONS = {
    "Comb1": {"Dead": 1.3, "Live": 1.5},
    "Comb2": {"Dead": 1.3, "Live": 1.05, "Wind": 1.5},
    "Comb3": {"Dead": 1.3, "Live": 0.65, "Quake": 1.4},
    "Comb4": {"Dead": 1.0, "Live": 1.0},
}
PATTERNS = {"Dead": "Dead", "Live": "Live", "Wind": "Wind", "Quake": "Seismic"}
CASES = {name: {name: 1.0} for name in PATTERNS} | COMBINATIONS
FORCES = "Element Forces - Columns"


def _node(x, y, z):
    return f"{x}_{y}_{z}"


def _columns():
    """From the roof down, as ETABS lists them."""
    for (storey, top), foot, n in zip([*LEVELS.items()][::-1], (3.6, 0), (1, 0), strict=True):
        for label, (at, section, *angles) in COLUMNS.items():
            yield storey, label, (*at, foot), (*at, top), section, angles[n]


@cache
def _solved():
    model = FEModel3D()
    model.add_material("concrete", 30e6, 12.5e6, 0.2, 0)
    for name, (depth, width) in SECTIONS.items():
        inertias = depth * width**3 / 12, width * depth**3 / 12
        model.add_section(name, depth * width, *inertias, min(inertias))
    centres = [at for at, *_ in COLUMNS.values()]
    for at in centres:
        model.def_support(model.add_node(_node(*at, 0), *at, 0), *[True] * 6)
    for z in LEVELS.values():
        for x, y in product(XS, YS):
            model.add_node(_node(x, y, z), x, y, z)
        for i, j in product(range(len(XS) - 1), range(len(YS) - 1)):
            ring = [(XS[i + a], YS[j + b]) for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))]
            model.add_quad(f"{i}_{j}_{z}", *(_node(*at, z) for at in ring), H, "concrete")
            area = (XS[i + 1] - XS[i]) * (YS[j + 1] - YS[j])
            # No load stands on a joint, so that all of it arrives through the slab's elements.
            free = [at for at in ring if at not in centres]
            for at, (case, q) in product(free, (("Dead", 7.0), ("Live", 2.0 * (i < 5)))):
                model.add_node_load(_node(*at, z), "FZ", -q * area / len(free), case)
        for case, direction, force in (("Wind", "FX", 9), ("Quake", "FY", 4), ("Quake", "FX", -2)):
            model.add_node_load(_node(3.5, 3.25, z), direction, force * z, case)
    for storey, label, foot, head, section, angle in _columns():
        # Unturned, PyNite's local y of such a member is +Y. ETABS's local 2 is +X.
        ends = _node(*foot), _node(*head)
        model.add_member(f"{storey}/{label}", *ends, "concrete", section, angle - 90)
    for name, factors in CASES.items():
        model.add_load_combo(name, factors)
    model.analyze_linear(check_stability=False)
    return model


@cache
def delivered():
    """V, Mx and My by joint and case, from the slab's elements alone, in the global axes."""
    model, found = _solved(), {}
    for (storey, label, _, head, *_), case in product(_columns(), PATTERNS):
        node, held = model.nodes[_node(*head)], np.zeros(6)
        for quad in model.quads.values():
            corners = [quad.i_node, quad.j_node, quad.m_node, quad.n_node]
            if node in corners:
                held += quad.F(case).reshape(4, 6)[corners.index(node)]
        found[f"{storey}/{label}", case] = np.array([held[2], -held[3], -held[4]])
    return found | {
        (joint, name): sum(k * found[joint, case] for case, k in factors.items())
        for joint in {joint for joint, _ in found}
        for name, factors in COMBINATIONS.items()
    }


@cache
def _force_rows():
    """CSI's signs: on the upper face, all follow the local axes but M2, which is reversed."""
    rows = []
    for number, (storey, label, foot, head, *_) in enumerate(_columns(), 1):
        (member,) = _solved().members[f"{storey}/{label}"].sub_members.values()
        length = head[2] - foot[2]
        for case in CASES:
            lower, upper = member.f(case).reshape(2, 6) * [1, 1, 1, 1, -1, 1]
            kind = "LinStatic" if case in PATTERNS else "Combination"
            for station in np.linspace(0, length - END_OFFSET, 3).round(4).tolist():
                forces = (-lower + (upper + lower) * station / length).round(5).tolist()
                rows.append((storey, label, number, case, kind, None, station, *forces))
    return rows


def sheet(title, headings, rows):
    """A heading may end in its unit, as "Station:m"."""
    names, _, units = zip(*(each.partition(":") for each in headings.split("|")), strict=True)
    return [[f"TABLE:  {title}"], [*names], [unit or None for unit in units], *map(list, rows)]


def sheets():
    """A fresh copy, to change at will."""
    columns, points = [*_columns()], {}

    def point(*at):
        return points.setdefault(at, len(points) + 1)

    def areas(title, outline, first):
        rows = (
            (first + n, storey, *(point(*at, z) for at in outline))
            for n, (storey, z) in enumerate(LEVELS.items())
        )
        return sheet(title, "Unique Name|Story|UniquePt1|UniquePt2|UniquePt3|UniquePt4", rows)

    tables = {
        FORCES: sheet(
            FORCES,
            "Story|Column|Unique Name|Output Case|Case Type|Step Type|Station:m"
            "|P:kN|V2:kN|V3:kN|T:kN-m|M2:kN-m|M3:kN-m",
            _force_rows(),
        ),
        "Story Definitions": sheet(
            "Story Definitions", "Name|Height:m", [("Roof", 3), ("Level 1", 3.6)]
        ),
        "Column Object Connectivity": sheet(
            "Column Object Connectivity",
            "Unique Name|Story|ColumnBay|UniquePtI|UniquePtJ",
            [(n, *c[:2], point(*c[2]), point(*c[3])) for n, c in enumerate(columns, 1)],
        ),
        "Floor Object Connectivity": areas(
            "Floor Object Connectivity", ((0, 0), (13, 0), (13, 12), (0, 12)), 1
        ),
        "Null Area Object Connectivity": areas("Null Area Object Connectivity", VOID, 3),
        "Frame Assigns - Sect Prop": sheet(
            "Frame Assignments - Section Properties",
            "Story|Label|Section Property",
            [(*c[:2], c[4]) for c in columns],
        ),
        "Frame Assigns - Local Axes": sheet(
            "Frame Assignments - Local Axes",
            "Story|Label|Angle:deg",
            [(*c[:2], c[5]) for c in columns if c[5]],
        ),
        "Frame Sec Def - Conc Rect": sheet(
            "Frame Section Property Definitions - Concrete Rectangular",
            "Name|Material|Depth:mm|Width:mm",
            [(name, "C35", 1000 * a, 1000 * b) for name, (a, b) in SECTIONS.items()],
        ),
        "Area Assigns - Sect Prop": sheet(
            "Area Assignments - Section Properties",
            "Story|UniqueName|Section Property|Property Type",
            [
                (storey, first + n, *section)
                for first, section in ((1, ("S250", "Slab")), (3, ("Opening", "Opening")))
                for n, storey in enumerate(LEVELS)
            ],
        ),
        "Slab Property Definitions": sheet(
            "Slab Property Definitions",
            "Name|Property Type|Material|Slab Thickness:mm",
            [("S250", "Slab", "C35", 1000 * H)],
        ),
        "Mat Prop - Concrete Data": sheet(
            "Material Properties - Concrete Data", "Material|Fc:MPa|LtWtConc", [("C35", 35, "No")]
        ),
        "Load Pattern Definitions": sheet(
            "Load Pattern Definitions", "Name|Type", PATTERNS.items()
        ),
        "Load Combination Definitions": sheet(
            "Load Combination Definitions",
            "Name|Type|Load Name|SF",
            [
                (name, None if n else "Linear Add", *part)
                for name, factors in COMBINATIONS.items()
                for n, part in enumerate(factors.items())
            ],
        ),
    }
    tables["Point Object Connectivity"] = sheet(
        "Point Object Connectivity", "UniqueName|X:m|Y:m|Z:m", [(n, *p) for p, n in points.items()]
    )
    return tables


if __name__ == "__main__":
    (SAMPLES / "etabs" / "model.xlsx").write_bytes(workbook(**sheets()))
