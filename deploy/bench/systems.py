"""The systems that are timed against other programs, each as run-file keys and as LAMMPS commands."""

import itertools
import math
import random
import re
from dataclasses import dataclass, field, replace

from engines import ROOT

EXAMPLES = ROOT / "examples"
BATH = "fix 1 all langevin {temperature} {temperature} {damp} {seed} gjf vhalf"


@dataclass
class System:
    start: str
    forces: str
    lammps_forces: str
    temperature: float = 1
    dt: float = 0.005
    damp: float = 1
    preparation: str = "run { melt { temperature = 2.5, steps = 2000 }, steps = 3000 }"
    cores: int = 2
    steps: int = 8000
    lammps_steps: int = 800
    # LAMMPS gets the fastest of these arguments of its neighbor command.
    neighbors: tuple = ("0.3 bin", "0.4 bin", "0.5 bin")
    lammps_head: str = "atom_style atomic"
    fixes: str = f"{BATH}\nfix 2 all nve"
    # The pair tables that either program reads, by keyword: the first and last distance, the rows, and (U, F) of r.
    tables: dict = field(default_factory=dict)


def fcc(cells, more="density = 0.8442"):
    return f"system.lattice {{ kind = fcc, cells = [{cells}, {cells}, {cells}], {more} }}"


def spline(r):
    joint, cutoff, a4, a8 = 1.1086834179687215, 1.9597939206517805, -1.9087826902076515, 0.7794816720116452
    d = r - cutoff
    return (r**-12 - 2 * r**-6, 12 * (r**-13 - r**-7)) if r <= joint else (a4 * d**4 + a8 * d**8, -4 * a4 * d**3 - 8 * a8 * d**7)


def morse(r):
    decay = math.exp(-6 * (r - 1.12))
    return decay * (decay - 2), 12 * decay * (decay - 1)


def ashbaugh_hatch(sigma, stickiness):
    def lj(r):
        s6 = (sigma / r) ** 6
        return 0.8 * s6 * (s6 - 1), 9.6 * s6 * (s6 - 0.5) / r

    def at(r):
        (energy, force), shift = lj(r), stickiness * lj(20)[0]
        return (energy + 0.2 * (1 - stickiness) - shift, force) if force > 0 else (stickiness * energy - shift, stickiness * force)
    return at


def twenty_types(mixed):
    """Sizes within a tenth of 1 and strengths within a fifth. Unlike pairs follow Lorentz and Berthelot, or no rule."""
    draw = random.Random(20)
    pairs = itertools.combinations_with_replacement(range(1, 21), 2)
    values = {(a, b): (round(draw.uniform(0.8, 1.2), 3), round(draw.uniform(0.9, 1.1), 3)) for a, b in pairs if a == b or not mixed}
    entries = ", ".join(f"{{ types = [T{a:02}, T{b:02}], epsilon = {e}, sigma = {s} }}" for (a, b), (e, s) in values.items())
    return replace(ONE_CORE, start=fcc(14, "density = 0.8442, fractions { " + ", ".join(f"T{t:02} = 1" for t in range(1, 21)) + " }"),
                   forces=f"pair {{ style = lj, cutoff = 2.5, mixing = arithmetic, coefficients = [{entries}] }}",
                   lammps_forces="pair_style lj/cut 2.5\npair_modify mix arithmetic\n"
                                 + "".join(f"pair_coeff {a} {b} {e} {s}\n" for (a, b), (e, s) in values.items()))


def calvados(start_file):
    """LAMMPS's commands and tables for the types of a data file. Its Coulomb term acts between charged types alone."""
    source = (ROOT / "engine/src/main/java/akkagjf/engine/input/protein/Residue.java").read_text()
    residues = {letter: (float(s), float(h)) for letter, s, h in re.findall(r"Residue\('(\w)', [\d.]+, ([\d.]+), ([\d.]+)\)", source)}
    types = re.findall(r"^(\d+) \S+ # (\w+)$", start_file.read_text().split("Atoms")[0], re.MULTILINE)
    dielectric = 5321 / 277 + 233.76 - 0.9297 * 277 + 1.417e-3 * 277**2 - 8.292e-7 * 277**3
    kappa = math.sqrt(8 * math.pi * 332.06371 / (dielectric * 0.0019872067 * 277) * 0.15 * 6.02214076e-4)
    commands = (f"bond_style harmonic\nbond_coeff 1 9.5997 3.8\nspecial_bonds lj/coul 0 1 1\ndielectric {dielectric}\n"
                f"pair_style hybrid/overlay table linear 2000 coul/debye {kappa} 40\n")
    tables = {}
    for (a, first), (b, second) in itertools.combinations_with_replacement(types, 2):
        sigma, stickiness = ((x + y) / 2 for x, y in zip(residues[first[0]], residues[second[0]]))
        tables[f"{first}-{second}"] = (3, 20, 2000, ashbaugh_hatch(sigma, stickiness))
        commands += f"pair_coeff {a} {b} table {first}-{second}.table {first}-{second}\n"
        commands += f"pair_coeff {a} {b} coul/debye\n" if all(name[0] in "RKDEH" or "_" in name for name in (first, second)) else ""
    return commands, tables


LJ = System(fcc(20), "pair { style = lj, cutoff = 2.5 }", "pair_style lj/cut 2.5\npair_coeff 1 1 1 1")
ONE_CORE = replace(LJ, start=fcc(14), cores=1, lammps_steps=600)
MORSE = replace(ONE_CORE, forces="pair { style = morse, d0 = 1, alpha = 6, r0 = 1.12, cutoff = 2.5 }",
                lammps_forces="pair_style morse 2.5\npair_coeff 1 1 1 6 1.12")
SEQUENCE = "".join((EXAMPLES / "a1-lcd.fasta").read_text().splitlines()[1:])
# Their LAMMPS commands come from calvados(). Its coul/debye has no shift, which changes the energy and no force.
PROTEIN = System(f"system {{ box = [400, 400, 400], molecules = [{{ sequence = {SEQUENCE[:100]}, count = 1 }}] }}",
                 "units = real, forcefield { name = calvados2, ionic-strength = 0.15, ph = 7 }, coulomb.shift = none", "",
                 temperature=277, dt=10, damp=100000, preparation="run.steps = 500000", cores=1, steps=800000, lammps_steps=200000,
                 neighbors=("4 nsq", "8 nsq", "6 multi"), lammps_head="units real\natom_style full")

SYSTEMS = {
    "lj": LJ,
    "paper": System(fcc(6, "volume = 824.9801"), "pair.style = lj-spline", "pair_style table linear 8000\npair_coeff 1 1 SPLINE.table SPLINE",
                    temperature=0.7, dt=0.01, preparation="run { melt { temperature = 1.2, steps = 2000 }, steps = 3000 }",
                    cores=1, steps=120000, lammps_steps=12000, tables={"SPLINE": (0.5, 1.9597939206517805, 8000, spline)}),
    "kob-andersen": System(fcc(20, "density = 1.2, fractions { 1 = 0.8, 2 = 0.2 }"),
                           """pair { style = lj, cutoff = 2.5, coefficients = [
                                { types = [1, 2], epsilon = 1.5, sigma = 0.8, cutoff = 2 }
                                { types = [2, 2], epsilon = 0.5, sigma = 0.88, cutoff = 2.2 }] }""",
                           "pair_style lj/cut 2.5\npair_coeff 1 1 1 1\npair_coeff 1 2 1.5 0.8 2\npair_coeff 2 2 0.5 0.88 2.2",
                           steps=6000, lammps_steps=600),
    "morse": MORSE,
    "morse-table": replace(MORSE, forces='pair { style = table, file = "../MORSE.table" }', tables={"MORSE": (0.5, 2.5, 2000, morse)},
                           lammps_forces="pair_style table linear 2000\npair_coeff 1 1 MORSE.table MORSE"),
    "morse-formula": replace(MORSE, forces='pair { style = formula, formula = "exp(-12 * (r - 1.12)) - 2 * exp(-6 * (r - 1.12))", cutoff = 2.5 }'),
    "twenty-types": twenty_types(mixed=True),
    "twenty-unmixed": twenty_types(mixed=False),
    "kremer-grest": System('system.file = "/usr/share/lammps/examples/COUPLE/multiple/data.chain"',
                           "pair { style = lj, cutoff = 1.12, shift = energy }, bond { style = fene, k = 30, r0 = 1.5 }",
                           "special_bonds fene\npair_style lj/cut 1.12\npair_modify shift yes\npair_coeff 1 1 1 1\n"
                           "bond_style fene\nbond_coeff 1 30 1.5 1 1",
                           dt=0.01, preparation="run.steps = 3000", lammps_steps=1500, neighbors=("0.4 bin", "0.5 bin", "0.6 bin"),
                           lammps_head="atom_style molecular"),
    "slab": replace(PROTEIN, start=f"system {{ box = [150, 150, 1500], slab {{}}, molecules = [{{ sequence = {SEQUENCE}, count = 100 }}] }}",
                    preparation="run { dt = 30, steps = 30000 }, thermostat.damp = 5000", cores=2, steps=10000, lammps_steps=1000,
                    neighbors=("4 bin", "3 multi", "5 multi"), lammps_head="units real\natom_style full\nprocessors * 1 1"),
    "protein": PROTEIN,
    "bilayer": System(f'system {{ file = "{EXAMPLES}/lipids.data", replicate = [72, 72, 1] }}',
                      """pair { style = wca, sigma = 0.95, coefficients = [
                           { types = [2, 2], style = cosine-squared, wca = true, sigma = 1.122462, cutoff = 2.722462 }] }
                         bond { exclude-pairs = false, coefficients = [
                           { type = 1, style = fene, k = 30, r0 = 1.5, epsilon = 0 }
                           { type = 2, style = harmonic, k = 5, r0 = 4, max-length = 2.7 }] }
                         barostat { pressure = 0, axes = xy }""",
                      "special_bonds lj 1 1 1\npair_style cosine/squared 2.722462\npair_coeff 1 * 1 1.066339 1.066339 wca\n"
                      "pair_coeff 2 2 1 1.122462 2.722462 wca\n"
                      "bond_style hybrid fene harmonic\nbond_coeff 1 fene 30 1.5 0 0\nbond_coeff 2 harmonic 5 4",
                      temperature=1.1, dt=0.01, preparation="run.steps = 20000", steps=6000, lammps_steps=600,
                      neighbors=("0.4 bin", "0.4 multi", "0.6 multi"), lammps_head="atom_style molecular\nprocessors * * 1",
                      fixes=f"{BATH}\nfix 2 all nph x 0 0 10 y 0 0 10 couple xy"),
    "polyelectrolyte": System("""system { box = [67, 67, 67], build = [{ chains { count = 300, length = 50, bond-length = 0.97, types = [A], min-distance = 0.9 } }
                                   { random { count = 15000, type = B, min-distance = 0.9 } }] }, types { A.charge = -1, B.charge = 1 }""",
                              """pair { style = lj, cutoff = 1.122462, shift = energy }, bond { style = fene, k = 30, r0 = 1.5, epsilon = 0, sigma = 1 }
                                 special.pair = [1, 1, 1], coulomb { style = ewald, accuracy = 1e-3 }""",
                              "special_bonds lj/coul 1 1 1\npair_style lj/cut/coul/long 1.122462 {cutoff}\npair_modify shift yes\npair_coeff * * 1 1\n"
                              "bond_style fene\nbond_coeff 1 30 1.5 0 1\nkspace_style pppm {accuracy}",
                              dt=0.01, preparation="run.steps = 3000", steps=2400, lammps_steps=300, neighbors=("0.6 bin", "1 bin"), lammps_head="atom_style full"),
    # At a larger step LAMMPS breaks too many bonds for the mean energies to agree.
    "patchy": System(f'system {{ box = [30, 30, 30], build = [{{ copies {{ file = "{EXAMPLES}/patchy.data", count = 6000, min-distance = 0.6 }} }}] }}',
                     """groups.patchy { types = [1, 2], rigid = molecule, exclude-molecule = intra }
                        pair.coefficients = [{ types = [1, 1], style = wca }, { types = [1, 2], style = none }
                          { types = [2, 2], style = gaussian, a = 8, b = 80, cutoff = 0.3 }]""",
                     "pair_style hybrid lj/cut 1.122462 gauss 0.3\npair_coeff 1 1 lj/cut 1 1\npair_coeff 1 2 none\npair_coeff 2 2 gauss 8 80\n"
                     "pair_modify pair lj/cut shift yes\nneigh_modify exclude molecule/intra all\ncomm_modify cutoff 2",
                     dt=0.002, preparation="run { dt = 0.005, relax { steps = 300, max-move = 0.02 }, steps = 6000 }", steps=16000, lammps_steps=1200,
                     neighbors=("0.3 bin", "0.2 multi", "0.3 multi"), lammps_head="atom_style molecular",
                     fixes="fix 1 all rigid/small molecule langevin {temperature} {temperature} {damp} {seed}"),
    "active": System("system.lattice { kind = hex, cells = [161, 93], density = 0.6 }, types.A { diameter = 1, dipole = 1 }",
                     "dimension = 2, pair.style = wca, propulsion.force = 24, thermostat.overdamped = true",
                     "pair_style lj/cut 1.122462\npair_coeff * * 1 1\npair_modify shift yes\nmass * 1",
                     temperature=1, dt=0.00005, preparation="run.steps = 30000", steps=30000, lammps_steps=3000,
                     neighbors=("0.2 bin", "0.3 bin", "0.45 bin"), lammps_head="dimension 2\natom_style hybrid sphere dipole",
                     fixes="fix 1 all brownian/sphere {temperature} {seed} gamma_t 1 gamma_r 0.3333333\nfix 2 all propel/self dipole 24\nfix 3 all enforce2d"),
}
