"""Times `slabcheck punch` as a whole process, beside structuralcodes.

Run it with `python -m tests.benchmarks.punch`. Each time is CPU time, the best of several runs,
taken in turn with the others so that all see one machine. It needs Linux or macOS, for `wait4`.
"""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.paths import SAMPLES

ROUNDS = 5
PUNCH = [sys.executable, "-m", "slabcheck", "punch"]

# The least that a script could do: level II at an interior column, with nothing validated.
PEER = """
import csv, math, sys
from structuralcodes.codes import mc2010 as mc

worst = {}
with open(sys.argv[1], newline="") as file:
    for row in csv.DictReader(file):
        V, d, c = float(row["V"]) * 1e3, 250.0, 500.0
        e = math.hypot(float(row["Mx"]), float(row["My"])) * 1e6 / V
        m_ed = mc.m_ed(V, e, mc.b_s(7500, 7500), True, False, False, False)
        psi = mc.psi_punching_level_two(mc.r_s(7500, 7500, True), 435, d, 2e5, m_ed, 2.4e5)
        b_0 = (4 * c + math.pi * d) / (1 + e / 833)
        resistance = mc.v_rdc_punching(mc.k_psi(mc.k_dg(20), d, psi), b_0, d, 30)
        worst[row["id"]] = max(worst.get(row["id"], 0), V / resistance)
"""


def connection(number, pick):
    """No two are alike: 65% are interior, 28% at an edge and 7% at a corner."""
    d = pick.randrange(200, 400)
    return f"""
[[connection]]
id = "C{number}"
position = "{pick.choices(["interior", "edge", "corner"], [65, 28, 7])[0]}"
column = [{pick.randrange(400, 900)}, {pick.randrange(400, 900)}]
h = {d + 45}
d = {d}
concrete = "C{pick.choice([30, 35, 40])}"
top = "{pick.choice([16, 18, 20, 22])}@{pick.choice([100, 125, 150])}"
spans = [{pick.randrange(6000, 9000)}, {pick.randrange(6000, 9000)}]
"""


def opening(pick):
    """Of any size and shape up to 600 mm, clear of the edges, and near enough to count or not."""
    near, along = pick.randrange(500, 1500), pick.randrange(-150, 900)
    sides = [[at, at + pick.randrange(150, 600)] for at in (near, along)]
    x, y = sides[:: pick.choice([1, -1])]
    return f"openings = [{{ x = {x}, y = {y} }}]\n"


def write_building(folder, connections, cases, openings=False):
    """Line by line, as a child process's peak memory starts from this one's."""
    pick, path = random.Random(1), folder / f"{connections}x{cases}{'o' * openings}.toml"
    holes = random.Random(2)
    with path.open("w") as project, path.with_suffix(".csv").open("w") as forces:
        project.write(f'loads = "{path.stem}.csv"\n[defaults]\nsteel = "HRB400"\naggregate = 20\n')
        forces.write("id,case,V,Mx,My\n")
        for number in range(connections):
            project.write(connection(number, pick) + opening(holes) * openings)
            for case in range(cases):
                V, Mx, My = pick.uniform(200, 900), pick.uniform(-90, 90), pick.uniform(-90, 90)
                forces.write(f"C{number},ULS{case},{V:.1f},{Mx:.1f},{My:.1f}\n")
    return path


def measure(command):
    """Seconds of CPU time, and peak megabytes."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = usage.ru_utime + usage.ru_stime
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"failed: {command}")
    return seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def commands(folder):
    def batch(project, *codes):
        return [*PUNCH, project, "-o", folder / "out.json", *(f"--code={c}" for c in codes)]

    building = write_building(folder, 2000, 50)
    return {
        "import structuralcodes": [sys.executable, "-c", "import structuralcodes"],
        "the sample": [*PUNCH, SAMPLES / "project.toml"],
        "peer script": [sys.executable, "-c", PEER, building.with_suffix(".csv")],
        "2000 × 50, Model Code": batch(building, "mc2010"),
        "2000 × 50, GB 50010": batch(building, "gb50010"),
        "2000 × 50, six codes": batch(building),
        "1000 × 50, six codes": batch(write_building(folder, 1000, 50)),
        "the same with openings": batch(write_building(folder, 1000, 50, openings=True)),
        "2000 × 500, Model Code": batch(write_building(folder, 2000, 500), "mc2010"),
        "20000 × 50, Model Code": batch(write_building(folder, 20_000, 50), "mc2010"),
    }


RATIOS = (
    ("the sample", "import structuralcodes"),
    ("peer script", "import structuralcodes"),
    ("2000 × 50, Model Code", "peer script"),
    ("2000 × 50, GB 50010", "peer script"),
    ("2000 × 50, six codes", "2000 × 50, Model Code"),
    ("2000 × 50, six codes", "2000 × 50, GB 50010"),
    ("the same with openings", "1000 × 50, six codes"),
    ("2000 × 500, Model Code", "2000 × 50, Model Code"),
    ("20000 × 50, Model Code", "2000 × 50, Model Code"),
)


def main():
    with tempfile.TemporaryDirectory() as folder:
        jobs = commands(Path(folder))
        rounds = [{name: measure(job) for name, job in jobs.items()} for _ in range(ROUNDS)]
    best = {name: min(each[name] for each in rounds) for name in jobs}
    for name, (seconds, megabytes) in best.items():
        print(f"{name:26} {seconds:6.2f} s {megabytes:6.0f} MB")
    for ours, base in RATIOS:
        time_ratio, memory_ratio = (a / b for a, b in zip(best[ours], best[base], strict=True))
        print(f"{ours} / {base}: time {time_ratio:.2f}, memory {memory_ratio:.2f}")


if __name__ == "__main__":
    main()
