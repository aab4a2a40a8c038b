"""Writes docs/verification.md from the examples: python -m tests.verification.page"""

from collections import Counter

from tests.paths import ROOT
from tests.verification import aci318, bs8110, ec2, ec2_2023, gb50010, mc2010, strips
from tests.verification.example import USUAL_TOLERANCE, Kind

PAGE = ROOT / "docs" / "verification.md"

# Each part has its examples, and then what no example covers.
PARTS = {
    "GB 50010": (
        gb50010.EXAMPLES,
        "We found no published example for moments on a slab, or for earthquake. The tests derive "
        "those by hand, and compare Appendix F with its own closed formulas. Edges, corners, "
        "walls and bent bars are also tested by hand only.",
    ),
    "ACI 318": (
        aci318.EXAMPLES,
        "The strength with shear steel, prestress, moment transfer, drift, heads, walls and "
        "lightweight concrete are tested against hand derivations only.",
    ),
    "EN 1992-1-1:2004": (
        ec2.EXAMPLES,
        "Edges, corners, walls, rafts, openings, heads, bent bars, prestress and lightweight "
        "concrete are tested against hand derivations only.",
    ),
    "EN 1992-1-1:2023": (
        ec2_2023.EXAMPLES,
        "We found no publication with an example. Moments, edges, footings, openings, heads and "
        "prestress are tested against hand derivations only. So is the resistance at a wall.",
    ),
    "BS 8110": (
        bs8110.EXAMPLES,
        "All these examples come from one spreadsheet. Moments, corners, walls, footings, heads "
        "and lightweight concrete are tested against hand derivations only.",
    ),
    "Model Code 2010": (
        mc2010.EXAMPLES,
        "The tests also compare 50 random connections at levels I and II, and 10 with studs, with "
        '`structuralcodes`. They agree to nine digits with `edge_strip = "full"`. The library is '
        "given each eccentricity without its sign, because a negative one raises its resistance. "
        "Level III, the narrow strip, the outer perimeter, footings, heads and prestress are "
        "tested against hand derivations only. So is the resistance at a wall.",
    ),
    "Bending of strips": (
        strips.EXAMPLES,
        "These take the source's moments, so they test the section and not the analysis.",
    ),
}
EXAMPLES = [example for examples, _ in PARTS.values() for example in examples]

INTRODUCTION = """\
# Verification

This page compares slabcheck with other people's worked examples. It is written from the cases that
the tests run. To change it, edit `tests/verification/` and run `python -m tests.verification.page`.
The comparison with laboratory tests is in [Evidence](evidence.md).

{summary}

The first four columns count the comparisons below. One example can give several of them.

- A **publication** is a textbook, a design guide, a report, or a software company's own example.
- An **examination problem** comes with a printed answer.
- A **design sheet** is a printout from one design or one spreadsheet.
- A **peer's calculation** is one author's own work, or the output of that author's program.
  It is weaker evidence.

For some publications, we took the figures from someone who quotes them. The example then says so.

Figures agree if they are within {tolerance:.1%}, unless the example gives a wider tolerance.
A figure in **bold** differs, and the reason follows its table. A dash means that we have no figure
from the source. In both cases, the tests compare our figure with a hand calculation.
"""


def page():
    parts = [INTRODUCTION.format(summary=_summary(), tolerance=USUAL_TOLERANCE)]
    for title, (examples, remark) in PARTS.items():
        parts += [f"## {title}\n", f"{remark}\n", *map(_example, examples)]
    return "\n".join(parts)


def _summary():
    rows = []
    for title, (examples, _) in PARTS.items():
        kinds = Counter(example.source.kind for example in examples)
        figures = [figure for example in examples for figure in example.figures if figure.printed]
        differing = sum(figure.by_hand is not None for figure in figures)
        anchor = title.lower().replace(":", "").replace(" ", "-")
        counts = [*(kinds[kind] for kind in Kind), len(figures) - differing, differing]
        rows.append([f"[{title}](#{anchor})", *map(str, counts)])
    sources = (kind.value for kind in Kind)
    return _table(["", *sources, "Figures that agree", "Figures that differ"], *rows)


def _example(example):
    figures, source = example.figures, example.source
    name = f"[{source.name}]({source.address})" if source.address else source.name
    quoted = f", as quoted in {source.quoted_by}" if source.quoted_by else ""
    keys = example.keys | ({"options": {example.code: example.options}} if example.options else {})
    keys = {"units": example.units} | keys if example.units != "SI" else keys
    table = _table(
        ["", *(figure.label for figure in figures)],
        ["Printed", *(figure.printed or "–" for figure in figures)],
        ["slabcheck", *(_ours(figure, example.result) for figure in figures)],
    )
    widest = max(figure.tolerance for figure in figures if figure.printed)
    wider = any(f.tolerance > USUAL_TOLERANCE and f.by_hand is None for f in figures)
    remarks = [example.note, *(figure.reason for figure in figures)]
    remarks += [f"The tolerance is {widest:.1%}, as the source prints few digits."] * wider
    paragraphs = [
        f"### {example.title}",
        f"{source.kind.value}: {name}{quoted}.",
        f"Input: `{_pairs(keys)}`",
        table,
        " ".join(filter(None, remarks)),
    ]
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _ours(figure, result):
    value = figure.ours(result)
    if figure.by_hand is None:
        return f"{value:.{len(figure.printed.partition('.')[2])}f}"
    return f"**{value:.4g}**" if figure.printed else f"{value:.4g}"


def _table(heading, *rows):
    lines = [f"| {' | '.join(row)} |" for row in (heading, *rows)]
    return "\n".join([lines[0], "|---" * len(heading) + "|", *lines[1:]])


def _pairs(table):
    return ", ".join(f"{key} = {_toml(value)}" for key, value in table.items())


def _toml(value):
    match value:
        case dict():
            return f"{{ {_pairs(value)} }}"
        case list():
            return f"[{', '.join(map(_toml, value))}]"
        case str():
            return f'"{value}"'
        case bool():
            return str(value).lower()
    return f"{value:.7g}"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
