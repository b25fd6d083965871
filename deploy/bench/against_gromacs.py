"""The Lennard-Jones liquid in akka-gjf and in the GROMACS that GMX names, from one equilibrated start, run in turn.

With σ = 1 nm, ε = 1 kJ/mol and a mass of 1 Da, GROMACS's units are the reduced ones.
"""

import os
import re
import statistics
import subprocess

from against_lammps import equilibrate, time_gjf
from engines import Timing, nanoseconds

BOLTZMANN = 0.0083144626
LIST_LIVES = (20, 40, 80)


def gmx(folder, *arguments):
    done = subprocess.run([os.environ["GMX"], "-nobackup", *map(str, arguments)], cwd=folder, text=True, capture_output=True)
    if done.returncode != 0:
        raise SystemExit(f"GROMACS failed:\n{done.stderr[-2000:]}")


def write_start(folder):
    """Turns the data file into a .gro file and a topology, and returns the number of particles."""
    head, atoms, velocities = re.split(r"\n(?:Atoms # atomic|Velocities)\n\n", (folder / "start/final.data").read_text())
    side = float(re.search(r"(\S+) xlo xhi", head).group(1))
    rows = [f"{1:5}{'A':5}{'A':>5}{1:5}" + "".join(f"{float(x):12.7f}" for x in atom.split()[2:5] + velocity.split()[1:])
            for atom, velocity in zip(atoms.splitlines(), velocities.splitlines())]
    (folder / "conf.gro").write_text("\n".join(["liquid", str(len(rows)), *rows, f"{side} {side} {side}\n"]))
    (folder / "topol.top").write_text("[defaults]\n1 2\n[atomtypes]\nA 1 0 A 1 1\n[moleculetype]\nA 0\n[atoms]\n1 A 1 A A 1\n"
                                      f"[system]\nliquid\n[molecules]\nA {len(rows)}\n")
    return len(rows)


def gromacs(system, folder, count, list_life, steps, seed):
    """Times the second half of a run with the sd integrator, and GROMACS's default tolerance for missed pairs."""
    (folder / "grompp.mdp").write_text(f"""integrator = sd
        dt = {system.dt}
        nsteps = {steps}
        ld-seed = {seed}
        tc-grps = System
        tau-t = {system.damp}
        ref-t = {system.temperature / BOLTZMANN}
        comm-mode = none
        rvdw = 2.5
        rcoulomb = 2.5
        vdw-modifier = none
        nstcalcenergy = 100
        nstenergy = 100""")
    gmx(folder, "grompp")
    gmx(folder, "mdrun", "-ntmpi", 1, "-ntomp", system.cores, "-nstlist", list_life, "-resethway", "-noconfout")
    log = (folder / "md.log").read_text()
    nanoseconds_a_day = float(re.search(r"Performance:\s+(\S+)", log).group(1))
    energy = float(re.search(r"A V E R A G E S.*?Potential.*?\n\s*\S+\s+\S+\s+(\S+)", log, re.DOTALL).group(1)) / count
    build = " with ".join(re.search(rf"{key}:\s+(\S+)", log).group(1) for key in ("GROMACS version", "SIMD instructions"))
    return Timing(count * nanoseconds_a_day * 1000 / system.dt / 86400, energy, 0, 0, {"build": build})


def compare(system, folder, repeats, java=""):
    """Returns the ratios of the rates, and a line of details."""
    equilibrate(system, folder)
    count = write_start(folder)
    _, life = max((gromacs(system, folder, count, life, system.steps // 5, 1).rate, life) for life in LIST_LIVES * 2)
    ours, theirs = [], []
    for seed in range(1, repeats + 1):
        ours.append(time_gjf(system, folder, seed, java))
        theirs.append(gromacs(system, folder, count, life, system.steps, seed))
    energy, their_energy = (statistics.mean(run.energy for run in runs) for runs in (ours, theirs))
    # The two integrators have different errors of the time step, so this just guards against other physics.
    if abs(energy / their_energy - 1) > 0.005:
        raise SystemExit(f"The mean energies differ: {energy:.4f} here and {their_energy:.4f} in GROMACS")
    return [a.rate / b.rate for a, b in zip(ours, theirs)], (
        f"{nanoseconds(ours, system.cores)} against {nanoseconds(theirs, system.cores)} core-ns per particle-step in GROMACS "
        f"{theirs[0].summary['build']} at nstlist {life}; Ep/N {energy:.4f} and {their_energy:.4f}")
