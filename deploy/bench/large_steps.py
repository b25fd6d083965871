#!/usr/bin/python3
"""Draws the temperature of rotation and a harmonic variance against the time step, for akka-gjf and for LAMMPS.

It needs Debian's python3-matplotlib, and in LMP a LAMMPS with the package BROWNIAN. It takes the name of the picture to write.
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from matplotlib import pyplot

sys.dont_write_bytecode = True
from engines import LMP, ROOT, start_gjf, wait  # noqa: E402

# Each bead is tied to where it began, so a body swings with a frequency of √(κ/m) = 10 about every axis.
BODIES = f"""atom_style bond
read_data {ROOT}/examples/patchy.data
replicate 6 6 6
mass * 1
pair_style zero 1
pair_coeff * *
neigh_modify delay 0
comm_modify cutoff 2.5
fix tie all spring/self 100
fix move all rigid/small molecule langevin 1 1 0.2 5
compute rotation all erotate/rigid move
"""
WELL = """lattice sc 0.001
region box block 0 8 0 8 0 8
create_box 1 box
create_atoms 1 box
mass 1 1
pair_style zero 1
pair_coeff * *
neigh_modify delay 0
fix tie all spring/self 1
fix move all brownian 1 5 gamma_t 1 rng gaussian
"""


PANELS = [
    ("Temperature of rotation of tethered bodies", "rigid/small langevin", BODIES + "variable value equal c_rotation/(1.5*216)", "Ω·dt", 0.1),
    ("Variance of their places", "rigid/small langevin", BODIES + "variable value equal f_tie/(3*216)", "Ω·dt", 0.1),
    ("Variance in a well, without inertia", "brownian", WELL + "variable value equal f_tie/(1.5*512)", "κ·dt/α", 1),
]
STEPS = (0.1, 0.4, 0.7, 1, 1.3)


def mean(folder):
    """The mean of a run's samples, and its error from ten blocks."""
    values = [float(line.split()[1]) for line in (folder / "value.txt").read_text().splitlines() if not line.startswith("#")]
    blocks = [statistics.mean(values[first:first + 20]) for first in range(len(values) - 200, len(values), 20)]
    return statistics.mean(blocks), statistics.stdev(blocks) / len(blocks) ** 0.5


def both(system, dt):
    with tempfile.TemporaryDirectory(prefix="gjf-bench-") as name:
        folder = Path(name)
        (folder / "in.steps").write_text(f"{system}\ntimestep {dt}\nfix out all ave/time 20 1 20 v_value file value.txt\nrun 4500\n")
        subprocess.run([LMP, "-in", "in.steps", "-log", "none", "-screen", "none"], cwd=folder, check=True)
        wait(start_gjf("run", folder / "in.steps", "--out", folder / "out", "--threads", 1))
        return mean(folder / "out"), mean(folder)


figure, plots = pyplot.subplots(1, len(PANELS), figsize=(12, 3.6), layout="constrained")
for plot, (title, fix, system, label, unit) in zip(plots, PANELS):
    ours, theirs = zip(*(both(system, step * unit) for step in STEPS))
    for name, points in (("akka-gjf", ours), (f"LAMMPS, {fix}", theirs)):
        plot.errorbar(STEPS, *zip(*points), marker="o", label=name)
        print(f"{title}; {name}: " + ", ".join(f"{value:.3f} ± {error:.3f}" for value, error in points))
    plot.axhline(1, color="grey", linewidth=0.8)
    plot.set(title=title, xlabel=label, ylabel="over the exact value")
    plot.legend()
figure.savefig(sys.argv[1], dpi=90)
