"""The plate solver beside scikit-fem and an earlier release, and how it grows. Times are CPU times.

Run from the repository root, on Linux:
    OMP_NUM_THREADS=1 python -m tests.benchmarks.plate [panel] [peer] [growth] [cracked] [command]
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from functools import partial

import numpy as np

from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.deflection.engine import check_slab
from slabcheck.deflection.service import Bay, ServiceModel, StraightStrips
from slabcheck.geometry.shapes import Rectangle
from slabcheck.model.project import Settings
from slabcheck.plate import (
    FOR_DEFLECTION,
    FOR_FORCES,
    Pressure,
    analyse,
    factorise,
    mesh_of,
    panel_mesh,
)
from slabcheck.plate.meshing import rectangles
from slabcheck.plate.triangulation import triangulate
from tests.deflection.panels import mat, panel, service, solid
from tests.floor.support import write
from tests.plate import oracle
from tests.plate.plans import Q, flat_slab, on_walls

CLAMPED_SQUARE, SPAN, FIRST_RELEASE = 0.00126532, 7500, "7b9c78c"


def best_time(work, repeat=1):
    times = []
    for _ in range(repeat):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def clamped_square(divisions):
    mesh = panel_mesh(on_walls(Rectangle((0, 6000), (0, 6000)).corners, fixed=True), divisions)
    return float(factorise(mesh).solve([Pressure(1.0)]).deflection(3000, 3000)) / 6000**4


def panels():
    print("A clamped square to 0.1%, from the mesh to the centre deflection")
    theirs = partial(oracle.centre_deflection, 1, 1, "cccc")
    for name, solve in (("slabcheck", clamped_square), ("scikit-fem", theirs)):
        n = next(n for n in range(2, 34, 2) if abs(solve(n) / CLAMPED_SQUARE - 1) < 1e-3)
        print(f"  {name:11} {best_time(partial(solve, n), 7)[0] * 1e3:6.1f} ms")
    print("A cracked 6 x 7 m panel with two fixed edges, with its elastic result")
    section = solid(150, bottom=mat(10, 150, 25), top=mat(12, 150, 25))
    slab = panel((6000, 7000), "cscs", section, service(5.5, 2.5))
    for codes in ((), *((code,) for code in CODES), tuple(CODES)):
        seconds, _ = best_time(partial(check_slab, slab, Settings(codes)), 3)
        print(f"  {', '.join(codes) or 'no code':21} {seconds:.2f} s")


def column_forces(plate, fineness=FOR_FORCES):
    return factorise(mesh_of(plate, fineness)).read([Pressure(Q)]).columns[0]


def peer(bays=2, refinement=1.0):
    print(f"{(bays + 1) ** 2} scattered columns. Errors in V and M, against a far finer mesh")
    plate = flat_slab(bays, scatter=600)
    exact = column_forces(plate, FOR_FORCES.refined(3 if bays < 5 else 2))

    def show(name, seconds, found):
        V = np.abs(found[:, 0] / exact[:, 0] - 1).max()
        M = np.abs(found - exact)[:, 1:].max() / np.abs(exact[:, 1:]).max()
        print(f"  {name:44} {seconds:5.1f} s  {V:.2%}  {M:.2%}", flush=True)

    show("slabcheck, with its meshing", *best_time(partial(column_forces, plate), 2))
    mesh = triangulate(plate, FOR_FORCES.refined(refinement))
    work = partial(oracle.column_forces, mesh.nodes, mesh.corners, mesh.footprints, plate, Q)
    show(f"scikit-fem, given {mesh.size} Argyris triangles", *best_time(work))


def in_a_process(title, *arguments, **more):
    process = subprocess.Popen([sys.executable, *map(str, arguments)], **more)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode in (0, 1), title
    seconds = usage.ru_utime + usage.ru_stime
    print(f"  {title:50} {seconds:6.1f} s {usage.ru_maxrss / 1e6:5.2f} GB", flush=True)


def elastic(bays, scatter):
    plate = flat_slab(bays, scatter=scatter)
    analyse(flat_slab(1, scatter=scatter))  # imports are not timed
    seconds, system = best_time(partial(analyse, plate))
    seconds += best_time(partial(system.read, [Pressure(Q)]))[0]
    mesh = system.mesh
    del system
    again, _ = best_time(partial(factorise, mesh))
    size = 8 * mesh.structure.pattern.size / 1e9
    print(
        f"  {mesh.dof_count} unknowns in {seconds:.1f} s; the factor {again:.1f} s, {size:.2f} GB"
    )


def growth():
    print("Growth of the elastic analysis, at ten times the area")
    for scatter, bays in ((0, 8), (0, 26), (600, 8), (600, 26)):
        work = f"from tests.benchmarks.plate import elastic; elastic({bays}, {scatter})"
        in_a_process(f"{bays} x {bays} bays, scatter {scatter}: the whole process", "-c", work)


def long_term(mesher, fineness):
    """By code, of a corner, an edge and an inner bay of 3 x 3."""
    supports = SPAN * np.arange(4)
    borders = (supports[:, None] + [-SPAN / 4, SPAN / 4]).ravel()[1:-1]
    lines = [[(at, -250), (at, 3 * SPAN + 250)] for at in borders]
    plate = flat_slab(3, lines=lines + [[point[::-1] for point in line] for line in lines])
    strips = tuple(StraightStrips(axis, supports, borders, averaged=True) for axis in (0, 1))
    section = solid(260, bottom=mat(14, 150, 25), top=mat(16, 100, 25))
    loads = [Pressure(6.5e-3)], [Pressure(2e-3)], [Pressure(4e-3)]
    model = ServiceModel(mesher(plate, fineness), [section], (), strips, *loads, 0.5)
    spans = (0, SPAN), (SPAN, 2 * SPAN)
    bays = [Bay(Rectangle(spans[i], spans[j]), SPAN) for i, j in ((0, 0), (1, 0), (1, 1))]
    return np.array([[c.total for c in check_bays(model, bays, code)] for code in CODES.values()])


def cracked():
    print("Long-term deflection of 3 x 3 bays: the greatest difference from a far finer mesh")
    exact = long_term(rectangles, FOR_FORCES.refined(2))
    for mesher in (rectangles, triangulate):
        errors = np.abs(long_term(mesher, FOR_DEFLECTION) / exact - 1).max(axis=1)
        print(
            f"  {mesher.__name__:12}", *(f"{c} {e:.1%}" for c, e in zip(CODES, errors, strict=True))
        )


def command():
    print("The whole command")
    grid = {
        "x_spans": [SPAN] * 10,
        "y_spans": [SPAN] * 10,
        "column": [500, 500],
        "bottom": "14@150",
    }
    plate, one = flat_slab(9, scatter=600), ["--code", "gb50010"]
    columns = [
        {"id": f"C{n}", "centre": c.centre, "angle": c.angle} for n, c in enumerate(plate.columns)
    ]
    plan = {"x_spans": None, "y_spans": None, "outline": plate.outline.corners, "columns": columns}
    vehicle = {"vehicles": [{"weight": 300, "size": [6500, 3500]}]}
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", FIRST_RELEASE, "slabcheck"])
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")

        def run(title, keys, options, **more):
            path = write(folder, **grid | {"strength": None} | keys)
            in_a_process(title, "-m", "slabcheck", "floor", path, "-q", *options, **more)

        for title, *job in (
            ("GB 50010", {}, one),
            ("GB 50010, vehicle", vehicle, one),
            ("every code", {}, []),
        ):
            run(f"10 x 10 bays, {title}", *job)
            run("  without the strength checks", job[0] | {"strength": False}, job[1])
            run("  the same in 0.1.0", *job, cwd=folder)
        run("100 scattered columns, GB 50010", plan, one)


if __name__ == "__main__":
    # A child's peak memory starts from its parent's, so the parts with children come first.
    parts = {
        "command": command,
        "growth": growth,
        "panel": panels,
        "cracked": cracked,
        "peer": lambda: (peer(), peer(9, 0.5)),  # the full mesh would take scikit-fem minutes
    }
    for name in sys.argv[1:] or parts:
        parts[name]()
