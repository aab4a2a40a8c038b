"""The plate solver beside scikit-fem, and the time of a full check.

Run from the repository root: python -m tests.benchmarks.plate
"""

import timeit
from functools import partial

import numpy as np

from slabcheck.deflection.engine import check_slab
from slabcheck.model.project import Settings
from slabcheck.plate import Grid, Plate, Pressure, Rigidity, Support, factorise
from tests.deflection.panels import mat, panel, service, solid
from tests.plate.oracle import centre_deflection

CLAMPED_SQUARE = 0.00126532


def ours(n):
    grid = Grid(np.linspace(0, 1, n + 1), np.linspace(0, 1, n + 1))
    plate = Plate(grid, [Support(edge, clamped=True) for edge in grid.extent.edges])
    solution = factorise(plate, Rigidity.isotropic(1.0, 0.2)).solve([Pressure(1.0)])
    return float(solution.deflection(0.5, 0.5))


def best_time(run, repeat=7):
    return min(timeit.repeat(run, number=1, repeat=repeat))


def clamped_square():
    print("A clamped square to 0.1%, from the mesh to the centre deflection")
    times = []
    for name, solve in (
        ("slabcheck", ours),
        ("scikit-fem", partial(centre_deflection, 1, 1, "cccc")),
    ):
        n = next(n for n in range(2, 34, 2) if abs(solve(n) / CLAMPED_SQUARE - 1) < 1e-3)
        times.append(best_time(partial(solve, n)))
        error = solve(n) / CLAMPED_SQUARE - 1
        print(f"  {name:11} {n} x {n} elements, error {error:+.3%}, {times[-1] * 1e3:6.2f} ms")
    print(f"  {times[1] / times[0]:.0f} times faster")


def full_check():
    print("A cracked 6 x 7 m panel with two fixed edges, with its elastic result")
    section = solid(150, bottom=mat(10, 150, 25), top=mat(12, 150, 25))
    slab = panel((6000, 7000), "cscs", section, service(5.5, 2.5))
    for codes in ([], ["gb50010"], ["aci318"], ["ec2"], ["gb50010", "aci318", "ec2"]):
        seconds = best_time(partial(check_slab, slab, Settings(tuple(codes))), repeat=3)
        print(f"  {', '.join(codes) or 'no code':21} {seconds:.2f} s")


if __name__ == "__main__":
    clamped_square()
    full_check()
