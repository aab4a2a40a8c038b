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
from slabcheck.model.punching_results import CLOSE_CALL, SpanRatioSource
from slabcheck.punching.engine import check_connections
from slabcheck.punching.mode.assessment import Assessment
from slabcheck.punching.mode.loading import load_table
from slabcheck.punching.mode.span_ratio import likely_error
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


def findings(connection, *, moments=True):
    """Round each support, under the service load."""
    loads = [replace(cases, table=cases.table + cases.live) for cases in connection.loads]
    if not moments:
        loads = [replace(cases, kind=LoadKind()) for cases in loads]
    assessment = Assessment(connection, load_table(loads), Sheet())
    return [assessment.examine(support) for support in connection.supports]


def span_ratios(connection, *, moments=True):
    return np.array([f.surface.ratio.value.value for f in findings(connection, moments=moments)])


def compare_span_ratios(connections):
    rows = defaultdict(list)
    for connection in connections:
        bare, supports = replace(connection, sides=()), connection.supports
        estimates = span_ratios(bare), span_ratios(bare, moments=False)
        for support, found, *row in zip(supports, findings(connection), *estimates, strict=True):
            if any(side.at is support.name for side in connection.sides):
                what = support.name if len(supports) > 1 else "plain"
                true, critical = found.surface.ratio.value.value, found.critical_ratio.value
                error = likely_error(connection, support, SpanRatioSource.SPANS)
                rows[what, PLACES[len(connection.free_edges)]].append((true, critical, error, *row))
    print("Round the            count  within 20%  no moments  or its ±  same flag  or close")
    for (what, place), found in sorted(rows.items()):
        true, critical, error, *estimates = np.array(found).T
        near = [abs(estimate / true - 1) <= 0.2 for estimate in estimates]
        same = (estimates[0] > critical) == (true > critical)
        close = abs(estimates[0] - critical) < np.maximum(CLOSE_CALL * critical, error)
        shares = *near, near[0] | (abs(estimates[0] - true) <= error), same, same | close
        print(f"{what:11}{place:9}{len(true):6}", *(f"{share.mean():10.1%}" for share in shares))


def count_alerts(connections, steel=1.0):
    """`steel` multiplies the strip's. The margin is the best estimate over the design load."""
    placed = [replace(c, top=tuple(Bars(steel * b.area) for b in c.top)) for c in connections]
    rows = [
        (used, mode.load > mode.yield_capacity, mode.falls_short, mode.estimate.load / mode.load)
        for result in check_connections(placed, SETTINGS)
        if (used := result.codes["gb50010"].utilisation) and (mode := result.mode)
    ]
    used, yields, alerts, margins = np.array(rows).T
    print(f"\n{steel} times the strip's steel")
    print("GB 50010 utilisation  count  yield  at risk  margin at risk (median, 90%, greatest)")
    for low, high in ((0, 0.5), (0.5, 0.75), (0.75, 1)):
        band = (low < used) & (used <= high)
        shares = (f"{each[band].mean():6.0%}" for each in (yields, alerts))
        at_risk = margins[band & (alerts > 0)]
        spread = np.percentile(at_risk, (50, 90, 100)).round(2) if at_risk.size else ""
        print(f"{low:4} to {high:<12}{band.sum():7}", *shares, spread)


def main(folder):
    connections = [each for seed in UNSEEN for each in analysed(seed, Path(folder))]
    compare_span_ratios(connections)
    for steel in (1.0, 1.33, 2.0):
        count_alerts(connections, steel)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1] if sys.argv[1:] else scratch)
