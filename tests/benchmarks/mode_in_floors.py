"""The failure mode in ordinary floors: λ from spans against the analysis, and how often it alerts.

OMP_NUM_THREADS=1 python -m tests.benchmarks.mode_in_floors [FOLDER]

The corrections to λ were fitted to the floors of seeds 0 to 119, and the alert was chosen on
them. These are others. A folder keeps the analyses for the next run.
"""

import sys
import tempfile
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import numpy as np
import tomli_w

import slabcheck
from slabcheck.inputs.punch.project import read_project
from slabcheck.model.loads import LoadKind
from slabcheck.model.materials import Bars
from slabcheck.model.project import Settings
from slabcheck.punching.engine import check_connections
from slabcheck.punching.mode.assessment import Assessment
from slabcheck.punching.mode.loading import load_table
from slabcheck.sheet.sheet import Sheet
from tests.benchmarks.ordinary_floors import ordinary_floor, strip_steel

UNSEEN = range(120, 240)
PLACES = ("interior", "edge", "corner")
SETTINGS = Settings(("gb50010",), "gb50010")


def analysed(seed, folder):
    """The columns of one quarter of a floor, with the column strip's top steel."""
    keys, floor, export = ordinary_floor(seed), folder / f"{seed}.toml", folder / f"{seed}.x.toml"
    if not export.exists():
        floor.write_text(tomli_w.dumps({"floor": keys}))
        slabcheck.check_floor(floor, codes=SETTINGS.codes, export=export)
    top = tuple(Bars(area / 1000) for area in strip_steel(keys))
    return [
        replace(connection, top=top)
        for connection in read_project(export).connections
        if set(connection.free_edges) <= {"west", "south"} and connection.id < "D"
    ]


def span_ratios(connection, *, moments=True):
    """Round each support."""
    loads = [replace(cases, table=cases.table + cases.live) for cases in connection.loads]
    if not moments:
        loads = [replace(cases, kind=LoadKind()) for cases in loads]
    assessment = Assessment(connection, load_table(loads), Sheet())
    return np.array([assessment.examine(s).surface.ratio.value.value for s in connection.supports])


def compare_span_ratios(connections):
    rows = defaultdict(list)
    for connection in connections:
        bare, supports = replace(connection, sides=()), connection.supports
        ratios = span_ratios(connection), span_ratios(bare), span_ratios(bare, moments=False)
        for support, *row in zip(supports, *ratios, strict=True):
            if any(side.at is support.name for side in connection.sides):
                what = support.name if len(supports) > 1 else "plain"
                rows[what, PLACES[len(connection.free_edges)]].append(row)
    print("Round the            count  within 20%  without moments  λ < 0.5  within 20% or 0.3")
    for (what, place), found in sorted(rows.items()):
        true, *estimates = np.array(found).T
        near = [abs(estimate / true - 1) <= 0.2 for estimate in estimates]
        shares = *near, true < 0.5, near[0] | (abs(estimates[0] - true) <= 0.3)
        print(f"{what:11}{place:9}{len(true):6}", *(f"{share.mean():12.0%}" for share in shares))


def count_alerts(connections):
    results = check_connections(connections, SETTINGS)
    rows = [
        (used, result.mode.load > result.mode.yield_capacity, result.mode.falls_short)
        for result in results
        if (used := result.codes["gb50010"].utilisation)
    ]
    used, yields, alerts = np.array(rows).T
    print("\nGB 50010 utilisation  count  yield  at risk")
    for low, high in ((0, 0.5), (0.5, 0.75), (0.75, 1)):
        band = (low < used) & (used <= high)
        shares = (f"{each[band].mean():6.0%}" for each in (yields, alerts))
        print(f"{low:4} to {high:<12}{band.sum():7}", *shares)


def main(folder):
    connections = [each for seed in UNSEEN for each in analysed(seed, Path(folder))]
    compare_span_ratios(connections)
    count_alerts(connections)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1] if sys.argv[1:] else scratch)
