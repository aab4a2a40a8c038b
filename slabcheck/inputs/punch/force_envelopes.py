"""Envelopes: a Max row and a Min row, whose forces need not act together."""

import re
from collections.abc import Collection
from itertools import product
from typing import NamedTuple

import numpy as np

from slabcheck.inputs.quantities import plain
from slabcheck.inputs.tables import Table
from slabcheck.inputs.tables.cells import text_of
from slabcheck.inputs.tables.table import Indices, Labels
from slabcheck.sheet.term import Array

PLAIN, MAX, MIN = range(3)

_STEPS = dict.fromkeys(("max", "maximum", "最大", "最大值"), MAX)
_STEPS |= dict.fromkeys(("min", "minimum", "最小", "最小值"), MIN)
_SUFFIX = re.compile(rf"(.+?)[\s_:(\[/-]*(?<![a-z])({'|'.join(_STEPS)})[.)\]]?", re.I)
_PREFIX = re.compile(rf"({'|'.join(_STEPS)})[\s_:.-]*((?:env|包络).*)?", re.I)
_ENVELOPE = re.compile(
    r"(?i:(?:(?<![a-z])|uls|elu|combo?)env(?![iy])|invilup|hüllend)|(?<=[a-z])E(?:nv|NV)|包[络絡]"
)
# "Mx max" names the combination that gives that force, with the others that act with it.
_ONE_FORCE = re.compile(r"(?i)(?<![a-z])(?:[VNP]|[MFV][xyz123]?|轴力|弯矩|剪力)$")
_FORCES = ("V", "Mx", "My")


class ForceRows(NamedTuple):
    """Design loads, each with the row of the table that it comes from."""

    origins: Indices
    names: Labels
    forces: Array


def names_an_envelope(name: str) -> bool:
    return bool(_ENVELOPE.search(plain(name)))


def find_steps(table: Table, names: Labels, plain_names: Collection[str]) -> tuple[Labels, Indices]:
    """The names without Max and Min, and which of the two each row is."""
    for heading, cells in list(table.unused.items()):
        if "step_type" not in table and all(
            text_of(cell).casefold() in ("", *_STEPS) for cell in dict.fromkeys(cells)
        ):
            table.adopt("step_type", heading)
    if "step_type" in table:
        steps = table.labels("step_type")
        by_text = [_STEPS.get(text.casefold().rstrip("."), PLAIN) for text in steps.texts]
        if any(by_text):
            return names, np.array(by_text)[steps.codes]
    if "case" not in table:
        return names, np.zeros(len(table), np.intp)
    ends = {n: match for n in names.texts if (match := _SUFFIX.fullmatch(_step_last(plain(n))))}
    seen = {(match[1], _STEPS[match[2].casefold()]) for match in ends.values()}
    split = {
        name: (base, _STEPS[match[2].casefold()])
        for name, match in ends.items()
        if name not in plain_names and not _ONE_FORCE.search(base := match[1])
        if {(base, MAX), (base, MIN)} <= seen
        or name.endswith((" Max", " Min"))
        or names_an_envelope(base)
    }
    bases, by_name = zip(*(split.get(name, (name, PLAIN)) for name in names.texts), strict=True)
    merged = Labels.of(bases)
    return Labels(merged.texts, merged.codes[names.codes]), np.array(by_name)[names.codes]


def check_unmarked(table: Table, names: Labels, steps: Indices, design: Collection[str]) -> None:
    """One row holds only one end of each force's range, or has lost its signs."""
    rows = (steps == PLAIN) & ~names.among(design)
    if "case" in table:
        ends = {n: m[1] if (m := _SUFFIX.fullmatch(plain(n))) else n for n in names.texts}
        rows &= names.among(
            [n for n, base in ends.items() if names_an_envelope(n) and not _ONE_FORCE.search(base)]
        )
    elif not names_an_envelope(f"{table.title} {table.sheet} {table.source.path.stem}"):
        return
    for row in np.flatnonzero(rows)[:1].tolist():
        table.problem(
            row,
            "case" if "case" in table else "V",
            "seems to be an envelope in one row. Export its Max and Min rows, or its "
            "combinations. If these forces are the worst that act together, give cases = {{ "
            "design = [...] }}",
        )


def _step_last(name: str) -> str:
    """Takes "Max ENV" for "ENV Max", and likewise a bare "Max"."""
    match = _PREFIX.fullmatch(name)
    return f"{match[2] or 'Envelope'} {match[1]}" if match else name


def with_envelopes(table: Table, ids: Labels, rows: ForceRows, steps: Indices) -> ForceRows:
    """Each pair of rows gives way to every mix of its extremes. `steps` are those of `rows`.

    The least V is tried too: at an edge, it leaves more of the moment unbalanced.
    """
    if not steps.any():
        return rows
    origins, names, forces = rows
    pairs = ids.codes[origins] * len(names.texts) + names.codes
    upper, lower = (np.flatnonzero(steps == step) for step in (MAX, MIN))
    for own, other, words in ((upper, lower, ("Max", "Min")), (lower, upper, ("Min", "Max"))):
        for row in own[~np.isin(pairs[own], pairs[other])].tolist():
            table.problem(
                origins[row],
                "case",
                '"{name}" has a {present} row but no {absent} row. Either may govern: export both',
                name=names.at(row),
                present=words[0],
                absent=words[1],
            )
    _, first, second = np.intersect1d(pairs[upper], pairs[lower], return_indices=True)
    upper, lower = upper[first], lower[second]
    # A scale of -1 has turned Max into Min.
    extremes = {
        "max": np.maximum(forces[:, upper], forces[:, lower]),
        "min": np.minimum(forces[:, upper], forces[:, lower]),
    }
    # A row without its partner has been reported. It stays, lest its connection seem unloaded.
    single = np.flatnonzero((steps == PLAIN) | ~np.isin(pairs, pairs[upper]))
    texts, places, codes, parts = (
        [*names.texts],
        [single],
        [names.codes[single]],
        [forces[:, single]],
    )
    keys = [key for key in _FORCES if key in table]
    for choice in product(extremes, repeat=len(keys)):
        mixed = extremes["max"].copy()
        for key, end in zip(keys, choice, strict=True):
            mixed[_FORCES.index(key)] = extremes[end][_FORCES.index(key)]
        label = ", ".join(map(" ".join, zip(keys, choice, strict=True)))
        places.append(upper)
        codes.append(names.codes[upper] + len(texts))
        parts.append(mixed)
        texts += [f"{name} ({label})" for name in names.texts]
    return ForceRows(origins[np.hstack(places)], Labels(texts, np.hstack(codes)), np.hstack(parts))
