"""Starts akka-gjf and LAMMPS, and reads their timings and energies."""

import csv
import json
import os
import re
import shutil
import socket
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LMP = os.environ.get("LMP", "lmp")
# A LAMMPS from elsewhere has its own MPI beside it.
MPIRUN = shutil.which("mpirun", path=Path(LMP).parent) or "mpirun"


@dataclass
class Timing:
    """One timed run. Energies are per particle."""

    rate: float
    energy: float
    energy_error: float
    first_energy: float
    summary: dict


def nanoseconds(runs, cores):
    """The median core-ns per particle-step, as text."""
    return f"{cores * 1e9 / statistics.median(run.rate for run in runs):.0f}"


def start_gjf(*arguments, java="", launcher=()):
    environment = dict(os.environ, JAVA_OPTS=java)
    return subprocess.Popen([*launcher, ROOT / "gjf", *map(str, arguments)], env=environment, text=True,
                            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)


def free_address():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{probe.getsockname()[1]}"


def events(folder):
    """The whole lines of a run's log."""
    log = folder / "run.log"
    return [json.loads(line) for line in log.read_text().split("\n")[:-1]] if log.exists() else []


def wait(process):
    _, errors = process.communicate()
    if process.returncode != 0:
        raise SystemExit(f"{process.args} failed:\n{errors}")


def gjf(folder, run_file, *options, java="", nodes=1):
    """Runs `gjf run`, with helper JVMs on loopback if there are to be several nodes."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "run.conf").write_text(run_file)
    helpers = []
    if nodes > 1:
        address = free_address()
        options += ("--listen", address, "--min-nodes", nodes)
        helpers = [start_gjf("node", "--join", address, "--threads", 1, java=java) for _ in range(nodes - 1)]
    try:
        wait(start_gjf("run", folder / "run.conf", "--out", folder, "--force", *options, java=java))
    finally:
        for helper in helpers:
            helper.terminate()
            helper.communicate()
    summary = json.loads((folder / "summary.json").read_text())
    energy = summary["averages"]["potential_energy"]
    count = summary["particles"]
    with (folder / "thermo.csv").open() as rows:
        first = float(next(csv.DictReader(rows))["potential_energy"])
    return Timing(summary["particle_steps_per_second"], (energy["mean"] or 0) / count, (energy["stderr"] or 0) / count, first / count, summary)


def run_lammps_script(folder, script, ranks):
    """Runs a script as it is, and returns the finished process."""
    (folder / "in.lammps").write_text(script)
    launcher = [MPIRUN, "--oversubscribe", "-np", str(ranks)] if ranks > 1 else []
    launcher += ["--allow-run-as-root"] if launcher and os.geteuid() == 0 else []
    done = subprocess.run([*launcher, LMP, "-sf", "opt", "-in", "in.lammps", "-log", "none"], cwd=folder, text=True, capture_output=True)
    if done.returncode != 0:
        raise SystemExit(f"LAMMPS failed:\n{done.stdout[-2000:]}{done.stderr}")
    return done


def lammps(folder, script, ranks, steps):
    """Runs a script that sets the system up, and times the steps after a short warm-up."""
    done = run_lammps_script(folder, f"{script}\nthermo_style custom step pe\nthermo_modify norm yes\nthermo 100\nrun 50\nrun {steps}\n", ranks)
    loops = re.findall(r"Loop time of (\S+) on \d+ procs for \d+ steps with (\d+) atoms", done.stdout)
    if len(loops) != 2:
        raise SystemExit(f"LAMMPS failed:\n{done.stdout[-2000:]}{done.stderr}")
    warm_up, timed = ([float(value) for value in re.findall(r"^\s*\d+\s+(\S+)\s*$", table, re.MULTILINE)]
                      for table in done.stdout.split("Step")[-2:])
    return Timing(int(loops[1][1]) * steps / float(loops[1][0]), statistics.mean(timed), 0, warm_up[0], {})
