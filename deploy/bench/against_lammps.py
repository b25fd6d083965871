"""The same physics in akka-gjf and in LAMMPS, from one equilibrated start, run in turn."""

import math
import statistics

import equal_error
from engines import gjf, lammps, nanoseconds
from systems import calvados


def write_tables(folder, tables):
    for keyword, (first, last, rows, potential) in tables.items():
        distances = [first + (last - first) * row / (rows - 1) for row in range(rows)]
        lines = [f"{row + 1} {r!r} {potential(r)[0]!r} {potential(r)[1]!r}\n" for row, r in enumerate(distances)]
        (folder / f"{keyword}.table").write_text(f"{keyword}\nN {rows}\n\n" + "".join(lines))


def physics(system):
    return f"{system.forces}\nthermostat {{ temperature = {system.temperature}, damp = {system.damp} }}\nrun.dt = {system.dt}\n"


def equilibrate(system, folder):
    write_tables(folder, system.tables)
    gjf(folder / "start", f"{system.start}\n{physics(system)}{system.preparation}")


def time_gjf(system, folder, seed, java):
    run = f'system.file = "../start/final.data"\nseed = {seed + 1}\n{physics(system)}run {{ equilibrate = {system.steps // 2}, steps = {system.steps} }}'
    return gjf(folder / "timed", run, "--threads", system.cores, java=java)


def shares(run):
    seconds = run.summary["time_breakdown"]
    return ", ".join(f"{phase} {100 * spent / sum(seconds.values()):.0f}%" for phase, spent in seconds.items())


def compare(system, folder, repeats, java=""):
    """Returns the ratios of the rates, and a line of details."""
    equilibrate(system, folder)
    forces, tables = (system.lammps_forces, {}) if system.lammps_forces else calvados(folder / "start/final.data")
    write_tables(folder, tables)

    def run_lammps(neighbor, steps, seed, other_forces=None):
        return lammps(folder, f"""{system.lammps_head}
            read_data start/final.data
            {other_forces or forces}
            neighbor {neighbor}
            neigh_modify delay 0 every 1 check yes
            timestep {system.dt}
            {system.fixes.format(temperature=system.temperature, damp=system.damp, seed=seed)}""", system.cores, steps)

    note = ""
    if "kspace_style" in forces:
        forces, note = equal_error.tuned(system, folder, lambda own: run_lammps(system.neighbors[0], system.lammps_steps // 5, 1, own).rate)

    # Noise only ever slows a run, so each setting is judged by the better of two tries.
    _, neighbor = max((run_lammps(neighbor, system.lammps_steps // 5, 1).rate, neighbor) for neighbor in system.neighbors * 2)
    ours, theirs = [], []
    for seed in range(1, repeats + 1):
        ours.append(time_gjf(system, folder, seed, java))
        theirs.append(run_lammps(neighbor, system.lammps_steps, seed))

    if not math.isclose(ours[0].first_energy, theirs[0].first_energy, rel_tol=1e-4, abs_tol=1e-4):
        raise SystemExit(f"The energies of the start differ: {ours[0].first_energy:.6f} here and {theirs[0].first_energy:.6f} in LAMMPS")
    energy, their_energy = (statistics.mean(run.energy for run in runs) for runs in (ours, theirs))
    # LAMMPS's shorter runs all start from one state, so they count as a single run.
    error = statistics.mean(run.energy_error for run in ours) * math.sqrt(1 / repeats + system.steps / system.lammps_steps)
    if abs(energy - their_energy) > 4 * error:
        raise SystemExit(f"The mean energies differ: {energy:.4f} here and {their_energy:.4f} in LAMMPS, error {error:.4f}")
    return [a.rate / b.rate for a, b in zip(ours, theirs)], (
        f"{nanoseconds(ours, system.cores)} against {nanoseconds(theirs, system.cores)} core-ns per particle-step with {note}neighbor {neighbor}; "
        f"Ep/N {energy:.4f} and {their_energy:.4f} ± {error:.4f}; {shares(ours[-1])}")
