"""akka-gjf against itself: more particles, emptier boxes, and what safety and start-up cost."""

import json
import math
import os
import re
import statistics
import subprocess
import time
from pathlib import Path

from engines import ROOT, events, gjf, nanoseconds, start_gjf, wait

PHYSICS = "pair { style = lj, cutoff = 2.5 }, thermostat { temperature = 1, friction = 1 }, run.dt = 0.005, output.final-data = false\n"
THREE_MILLION = [4, 4, 6]


def liquid(cells, equilibrate, steps, extra=""):
    return (f"{PHYSICS}system.lattice {{ kind = fcc, cells = [{cells}, {cells}, {cells}], density = 0.8442 }}\n"
            f"run {{ equilibrate = {equilibrate}, steps = {steps} }}\n{extra}")


def molten(folder, copies, equilibrate, steps):
    """Copies of an equilibrated liquid of 32,000 particles, which spares melting a large lattice."""
    if not (folder / "seed/final.xyz").exists():
        gjf(folder / "seed", liquid(20, 0, 3000))
    return (f'{PHYSICS}system {{ file = "../seed/final.xyz", replicate = {copies} }}\n'
            f"run {{ equilibrate = {equilibrate}, steps = {steps} }}\n")


def rounded(run):
    return {phase: round(seconds, 2) for phase, seconds in run.summary["time_breakdown"].items()}


def large(folder, repeats):
    small, big = molten(folder, [1, 1, 1], 4000, 8000), molten(folder, THREE_MILLION, 100, 200)
    pairs = [(gjf(folder / "run", small), gjf(folder / "run", big)) for _ in range(repeats)]
    few, many = zip(*pairs)
    return [a.rate / b.rate for a, b in pairs], f"{nanoseconds(few, 2)} and {nanoseconds(many, 2)} core-ns per particle-step; {rounded(many[-1])}"


def droplets():
    """A cube of 32,000 particles with just room to stay clear of its images, and in 1000 times its volume."""
    side = 20 * (4 / 0.8442) ** (1 / 3)
    return [liquid(20, 2000, 2000, f"thermostat.temperature = 0.7, system.box = [{box}, {box}, {box}]") for box in (side + 6, 10 * side)]


def droplet(folder, repeats):
    tight, roomy = droplets()
    pairs = [(gjf(folder, tight), gjf(folder, roomy)) for _ in range(repeats)]
    return [a.rate / b.rate for a, b in pairs], f"live heap {heap_while_running(folder, tight) / 1e6:.1f} and {heap_while_running(folder, roomy) / 1e6:.1f} MB"


def safety(folder, repeats):
    """Too small a share to see in a difference of two noisy runs, so it is summed from the run's own records."""
    shares = []
    for _ in range(repeats):
        run = gjf(folder, liquid(20, 2000, 10000), "--threads", 1, nodes=2)
        background = sum(event.get("seconds", 0) for event in events(folder) if event["event"] in ("snapshot", "checkpoint") and event["step"] > 2000)
        shares.append(100 * (run.summary["time_breakdown"]["snapshot"] + background) / run.summary["seconds"])
    return shares, "percent of a run on two JVMs, counting copying and writing as if the cells stood still meanwhile"


def heap_while_running(folder, run_file):
    """The live heap between two snapshots, well into a run, as the JDK's jcmd counts it."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "run.conf").write_text(run_file + "\nrun.steps = 100000000, output.thermo-every = 10")
    (folder / "thermo.csv").unlink(missing_ok=True)
    process = start_gjf("run", folder / "run.conf", "--out", folder, "--force")
    try:
        while not (folder / "thermo.csv").exists() or len((folder / "thermo.csv").read_text().splitlines()) < 8:
            time.sleep(0.5)
            if process.poll() is not None:
                wait(process)
        jcmd = Path(f"/proc/{process.pid}/exe").resolve().with_name("jcmd")
        histogram = subprocess.run([jcmd, str(process.pid), "GC.class_histogram"], text=True, capture_output=True, check=True).stdout
        # The collector leaves some dead space where it is, and lists that as filler arrays.
        filler = sum(int(size) for size in re.findall(r"(\d+)\s+\S*jdk\.internal\.vm\.Filler", histogram))
        return int(re.search(r"Total\s+\d+\s+(\d+)", histogram).group(1)) - filler
    finally:
        process.kill()
        process.communicate()


def peak_resident(folder, run_file):
    """The most bytes that a whole run ever has in memory, with its snapshots, checkpoints and final files."""
    (folder / "run.conf").write_text(run_file + "\noutput.final-data = true")
    process = start_gjf("run", folder / "run.conf", "--out", folder, "--force")
    errors = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{process.args} failed:\n{errors}")
    return usage.ru_maxrss * 1024


def memory(folder, _):
    count = 32000 * math.prod(THREE_MILLION)
    live = heap_while_running(folder / "run", molten(folder, THREE_MILLION, 0, 0))
    peak = peak_resident(folder / "run", molten(folder, THREE_MILLION, 0, 250))
    return [live / count], f"bytes of live heap per particle at 3 million; at its peak the process has {peak / count:.0f} resident"


def ten_million(folder, _):
    run = molten(folder, [7, 7, 7], 5, 15)
    one, two = gjf(folder / "run", run), gjf(folder / "run", run, "--threads", 1, java="-Xmx9g", nodes=2)
    if one.summary["state_sha256"] != two.summary["state_sha256"]:
        raise SystemExit("One JVM and two ended in different states")
    return [two.rate / one.rate], f"{one.summary['particles']} particles; {nanoseconds([one], 2)} and {nanoseconds([two], 2)} core-ns per particle-step; same state"


def launch(folder, repeats):
    """Seconds until the row of step 1 is in thermo.csv."""
    seconds = []
    for _ in range(repeats + 1):
        thermo = folder / "thermo.csv"
        thermo.unlink(missing_ok=True)
        started = time.monotonic()
        process = start_gjf("run", ROOT / "examples/paper-liquid.conf", "--out", folder, "--force", "--set", "output.thermo-every=1")
        while process.poll() is None and (not thermo.exists() or "\n1," not in thermo.read_text()):
            time.sleep(0.01)
        seconds.append(time.monotonic() - started)
        process.kill()
        process.communicate()
    return seconds[1:], "seconds from launch to the first step"


def jit(folder, _):
    """The cost of the force kernel in ten launches, and in a JVM that has run other styles, over the median of the ten."""
    def force(summary):
        return summary["time_breakdown"]["force"]

    run = liquid(10, 6000, 4000)
    launches = [force(gjf(folder / "run", run, "--threads", 1).summary) for _ in range(10)]
    styles = "{style=morse,d0=1,alpha=6,r0=1.12},{style=lj-spline},{style=wca},{style=lj,shift=force},{style=lj}"
    wait(start_gjf("sweep", folder / "run/run.conf", "--out", folder / "sweep", "--force", "--threads", 1, "--vary", f"pair={styles}"))
    after = force(json.loads(next((folder / "sweep").glob("005-*/summary.json")).read_text()))
    blind = force(gjf(folder / "run", run, "--threads", 1, java="-XX:-UseTypeProfile").summary)
    median = statistics.median(launches)
    return [each / median for each in launches], f"after four other pair styles in one JVM {after / median:.2f}; with no type profile {blind / median:.2f}"


CASES = {"large": large, "droplet": droplet, "safety": safety, "memory": memory,
         "ten-million": ten_million, "launch": launch, "jit": jit}
