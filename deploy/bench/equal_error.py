"""Finds the cutoff with which LAMMPS's pppm is fastest, at the error that akka-gjf's Ewald sum has in the same state."""

import json
import math

from engines import run_lammps_script

CUTOFFS = (4, 5.5, 7, 9)


def commands(system, cutoff, accuracy):
    return system.lammps_forces.format(cutoff=cutoff, accuracy=accuracy)


def forces(system, folder, cutoff, accuracy):
    run_lammps_script(folder, f"""{system.lammps_head}
        read_data start/final.data
        {commands(system, cutoff, accuracy)}
        run 0 post no
        write_dump all custom forces.dump id fx fy fz modify sort id format float %.12g
        """, system.cores)
    return [float(word) for line in (folder / "forces.dump").read_text().splitlines()[9:] for word in line.split()[1:]]


def tuned(system, folder, rate_of):
    """Returns LAMMPS's commands, and a note. Its estimate of the error is put right by measuring that against a far finer sum."""
    summary = json.loads((folder / "start/summary.json").read_text())
    wanted = summary["ewald_error"] * summary["stages"][-1]["ewald"]["accuracy"]
    exact = forces(system, folder, 12, wanted / 100)

    def error(cutoff, accuracy):
        return math.sqrt(3 * sum((a - b) ** 2 for a, b in zip(forces(system, folder, cutoff, accuracy), exact)) / len(exact))

    trials = []
    for cutoff in CUTOFFS:
        accuracy = wanted * wanted / error(cutoff, wanted)
        # Its meshes come in steps. It gets the first whose error is no smaller than the other program's.
        while error(cutoff, accuracy) < 0.97 * wanted:
            accuracy *= 1.12
        trials.append((max(rate_of(commands(system, cutoff, accuracy)) for _ in range(2)), cutoff, accuracy))
    _, cutoff, accuracy = max(trials)
    return commands(system, cutoff, accuracy), f"cutoff {cutoff}, force errors {wanted:.2g} and {error(cutoff, accuracy):.2g}, "
