"""The floor analysis beside scikit-fem, and how a whole check grows. All times are CPU times.

Run from the repository root, on Linux:
    OMP_NUM_THREADS=1 python -m tests.benchmarks.floor [command] [growth] [peer]
"""

import os
import subprocess
import sys
import tempfile
import time

import numpy as np

from slabcheck.floor.analysis import Analysis
from slabcheck.floor.layout import Layout
from slabcheck.plate import Pressure, Rectangle, read_gauges
from tests.floor import oracle
from tests.floor.support import read, write

SPAN, SIZE, HEIGHT, H, E = 7.5, 0.5, 3.2, 0.26, 30e6  # m and kN
LOAD_CASES = 10


def keys(bays):
    return {"x_spans": [7500] * bays, "y_spans": [7500] * bays, "column": [500, 500]}


def ours(floor):
    """Each case is 5 kPa on one row of bays."""
    analysis = Analysis(Layout(floor))
    rows = (Rectangle(7500 * n, 7500 * (n + 1), -1e6, 1e6) for n in range(LOAD_CASES))
    gauges = [gauge for n in range(len(floor.columns)) for gauge in analysis.force_gauges(n)]
    readings = read_gauges(analysis.system, gauges, [Pressure(5e-3, row) for row in rows])
    return analysis.grid, readings.reshape(LOAD_CASES, -1, 3) / [1e3, 1e6, 1e6]


def theirs(grid, bays):
    """The same element on the same mesh, and so the same accuracy."""
    k, half, lines = 4 * E * SIZE**4 / 12 / HEIGHT, SIZE / 2, SPAN * np.arange(bays + 1)
    return oracle.column_forces(
        grid.x / 1e3,
        grid.y / 1e3,
        lambda at: E * H**3 / (12 * 0.96),
        [((x - half, x + half, y - half, y + half), k, k) for y in lines for x in lines],
        [lambda at, n=n: 5.0 * (at[0] // SPAN == n) for n in range(LOAD_CASES)],
    )


def best_time(work, repeat):
    times = []
    for _ in range(repeat):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def peer():
    print(f"10 x 10 bays, {LOAD_CASES} load cases: from the mesh to V, Mx and My of every column")
    floor = read(**keys(10))
    own, (grid, found) = best_time(lambda: ours(floor), 3)
    other, expected = best_time(lambda: theirs(grid, 10), 2)
    gap = np.abs(found - expected).max() / np.abs(expected).max()
    print(f"  {grid.areas.size} elements; the two differ by {gap:.0e} of the greatest force")
    print(f"  slabcheck {own:.2f} s, scikit-fem {other:.1f} s: {other / own:.1f} times faster")


def in_a_process(title, *arguments):
    process = subprocess.Popen([sys.executable, *map(str, arguments)])
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode in (0, 1), title
    print(f"  {title:42} {usage.ru_utime + usage.ru_stime:6.1f} s {usage.ru_maxrss / 1e6:5.2f} GB")


def whole_command(title, bays, *options, **more):
    with tempfile.TemporaryDirectory() as folder:
        path = write(folder, **keys(bays), bottom="14@150", **more)
        in_a_process(
            f"{bays} x {bays} bays, {title}", "-m", "slabcheck", "floor", path, "-q", *options
        )


def command():
    print("The whole command")
    for bays in (3, 10):
        whole_command("GB 50010", bays, "--code", "gb50010")
        whole_command("every code", bays)
    engine = {"weight": 300, "size": [6500, 3500]}
    whole_command("GB 50010, vehicle anywhere", 10, "--code", "gb50010", vehicles=[engine])


def growth():
    print("Growth")
    for bays in (10, 20, 30):
        work = f"from tests.benchmarks.floor import *; ours(read(**keys({bays})))"
        in_a_process(f"{bays} x {bays} bays, elastic analysis", "-c", work)
    whole_command("GB 50010", 30, "--code", "gb50010")


if __name__ == "__main__":
    # A child's peak memory starts from its parent's, so the peer comes last.
    parts = {"command": command, "growth": growth, "peer": peer}
    for name in sys.argv[1:] or parts:
        parts[name]()
