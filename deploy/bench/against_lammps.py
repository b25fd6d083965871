"""The same physics in akka-gjf and in LAMMPS, from one equilibrated start, run in turn."""

import math
import statistics
from dataclasses import dataclass, replace

from engines import gjf, lammps

CHAIN = "/usr/share/lammps/examples/COUPLE/multiple/data.chain"


@dataclass
class Case:
    start: str
    forces: str
    lammps_forces: str
    temperature: float = 1
    dt: float = 0.005
    cores: int = 2
    steps: int = 5000
    lammps_steps: int = 800
    skins: tuple = (0.3, 0.4, 0.5)
    atom_style: str = "atomic"
    java: str = ""


LJ = Case("system.lattice { kind = fcc, cells = [20, 20, 20], density = 0.8442 }",
          "pair { style = lj, cutoff = 2.5 }", "pair_style lj/cut 2.5\npair_coeff 1 1 1 1")

CASES = {
    "lj": LJ,
    "avx2": replace(LJ, java="-XX:UseAVX=2", steps=4000),
    "paper": Case("system.lattice { kind = fcc, cells = [6, 6, 6], volume = 824.9801 }", "pair.style = lj-spline",
                  "pair_style table linear 8000\npair_coeff 1 1 spline.table SPLINE",
                  temperature=0.7, dt=0.01, cores=1, steps=80000, lammps_steps=12000),
    "kob-andersen": Case("system.lattice { kind = fcc, cells = [20, 20, 20], density = 1.2, fractions { 1 = 0.8, 2 = 0.2 } }",
                         """pair { style = lj, cutoff = 2.5, coefficients = [
                              { types = [1, 2], epsilon = 1.5, sigma = 0.8, cutoff = 2 }
                              { types = [2, 2], epsilon = 0.5, sigma = 0.88, cutoff = 2.2 }] }""",
                         "pair_style lj/cut 2.5\npair_coeff 1 1 1 1\npair_coeff 1 2 1.5 0.8 2\npair_coeff 2 2 0.5 0.88 2.2",
                         steps=4000, lammps_steps=600),
    "kremer-grest": Case(f'system.file = "{CHAIN}"',
                         "pair { style = lj, cutoff = 1.12, shift = energy }, bond { style = fene, k = 30, r0 = 1.5 }",
                         "special_bonds fene\npair_style lj/cut 1.12\npair_modify shift yes\npair_coeff 1 1 1 1\n"
                         "bond_style fene\nbond_coeff 1 30 1.5 1 1",
                         dt=0.01, lammps_steps=1500, skins=(0.4, 0.5, 0.6), atom_style="molecular"),
}


def write_spline_table(path, points=8000):
    joint, cutoff, a4, a8 = 1.1086834179687215, 1.9597939206517805, -1.9087826902076515, 0.7794816720116452
    rows = []
    for i in range(points):
        r = 0.5 + (cutoff - 0.5) * i / (points - 1)
        d = r - cutoff
        energy, force = (r**-12 - 2 * r**-6, 12 * (r**-13 - r**-7)) if r <= joint else (a4 * d**4 + a8 * d**8, -4 * a4 * d**3 - 8 * a8 * d**7)
        rows.append(f"{i + 1} {r!r} {energy!r} {force!r}\n")
    path.write_text(f"SPLINE\nN {points}\n\n" + "".join(rows))


def compare(name, folder, repeats):
    """Returns the ratios of the rates, and a line of details."""
    case = CASES[name]
    shared = f"{case.forces}\nthermostat {{ temperature = {case.temperature}, friction = 1 }}\nrun.dt = {case.dt}\n"
    melt = "" if "file" in case.start else f"run.melt {{ temperature = {1.2 if case.cores == 1 else 2.5}, steps = 2000 }}\n"
    gjf(folder / "start", f"{case.start}\n{shared}{melt}run.steps = 3000")
    write_spline_table(folder / "spline.table")

    def run_lammps(skin, steps, seed):
        return lammps(folder, f"""atom_style {case.atom_style}
            read_data start/final.data
            {case.lammps_forces}
            neighbor {skin} bin
            neigh_modify delay 0 every 1 check yes
            timestep {case.dt}
            fix 1 all langevin {case.temperature} {case.temperature} 1 {seed} gjf vhalf
            fix 2 all nve""", case.cores, steps)

    # Noise only ever slows a run, so each skin is judged by the better of two tries.
    _, skin = max((run_lammps(skin, case.lammps_steps // 5, 1).rate, skin) for skin in case.skins * 2)
    ours, theirs = [], []
    for seed in range(1, repeats + 1):
        run = f'system.file = "../start/final.data"\nseed = {seed + 1}\n{shared}run {{ equilibrate = {case.steps // 2}, steps = {case.steps} }}'
        ours.append(gjf(folder / "timed", run, "--threads", case.cores, java=case.java))
        theirs.append(run_lammps(skin, case.lammps_steps, seed))

    energy, their_energy = (statistics.mean(run.energy for run in runs) for runs in (ours, theirs))
    # LAMMPS's shorter runs all start from one state, so they count as a single run.
    error = statistics.mean(run.energy_error for run in ours) * math.sqrt(1 / repeats + case.steps / case.lammps_steps)
    if abs(energy - their_energy) > 4 * error:
        raise SystemExit(f"{name}: the mean energies differ: {energy:.4f} here and {their_energy:.4f} in LAMMPS, error {error:.4f}")
    cost, their_cost = (case.cores * 1e9 / statistics.median(run.rate for run in runs) for runs in (ours, theirs))
    breakdown = ours[-1].summary["time_breakdown"]
    shares = ", ".join(f"{phase} {100 * seconds / sum(breakdown.values()):.0f}%" for phase, seconds in breakdown.items())
    return [a.rate / b.rate for a, b in zip(ours, theirs)], (
        f"{cost:.0f} against {their_cost:.0f} core-ns per particle-step at skin {skin}; "
        f"Ep/N {energy:.4f} and {their_energy:.4f} ± {error:.4f}; {shares}")
