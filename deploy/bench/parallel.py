"""What a second thread or JVM gives, as a share of the ceiling: the summed rate of two one-thread runs side by side."""

import os
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from engines import events, free_address, gjf, start_gjf, wait
from scaling import liquid, rounded

MELT = """
system.lattice { kind = sc, cells = [32, 40, 25], density = 0.85, chain = 25 }
pair.style = wca, bond { style = fene, k = 30, r0 = 1.5 }, thermostat { temperature = 1, friction = 0.5 }
run { dt = 0.01, equilibrate = 8000, steps = 6000 }, output.final-data = false
"""
SIDE = 20 * (4 / 0.8442) ** (1 / 3)
SLAB = liquid(20, 5000, 4000, f"thermostat.temperature = 0.7, system.box = [{SIDE}, {SIDE}, {5 * SIDE}]")


def share_of_ceiling(run_file, threads, nodes):
    def case(folder, repeats):
        shares = []
        for _ in range(repeats):
            with ThreadPoolExecutor() as pool:
                alone = list(pool.map(lambda name: gjf(folder / name, run_file, "--threads", 1), "ab"))
            together = gjf(folder / "c", run_file, "--threads", threads, nodes=nodes)
            if together.summary["state_sha256"] != alone[0].summary["state_sha256"]:
                raise SystemExit("One cell and two ended in different states")
            shares.append(together.rate / sum(run.rate for run in alone))
        return shares, f"of the ceiling, with the same state; seconds by phase: {rounded(together)}"

    return case


@contextmanager
def endless_run(folder, run_file, nodes):
    """Gives the processes, and a function that adds a node to them."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "run.conf").write_text(run_file + "\nrun.steps = 100000000")
    address = free_address()
    processes = [start_gjf("run", folder / "run.conf", "--out", folder, "--threads", 1, "--listen", address, "--min-nodes", nodes)]

    def add_node():
        processes.append(start_gjf("node", "--join", address, "--threads", 1))

    try:
        for _ in range(nodes - 1):
            add_node()
        yield processes, add_node
    finally:
        for process in processes:
            process.kill()
            process.communicate()


def step_reached(folder, run, least=0):
    """Waits for a step, and gives the last one in thermo.csv."""
    while True:
        rows = (folder / "thermo.csv").read_text().split("\n")[1:-1] if (folder / "thermo.csv").exists() else []
        if rows and int(rows[-1].split(",")[0]) >= least:
            return int(rows[-1].split(",")[0])
        if run.poll() is not None:
            wait(run)
        time.sleep(0.1)


def join(folder, repeats):
    """The slowest two seconds of the twenty after a newcomer has cells, over the rate before its launch."""
    slowest = []
    for repeat in range(repeats):
        here = folder / str(repeat)
        with endless_run(here, liquid(30, 0, 0, "output.thermo-every = 20"), 1) as ((run, *_), add_node):
            def rate(seconds):
                first, began = step_reached(here, run), time.monotonic()
                time.sleep(seconds)
                return (step_reached(here, run) - first) / (time.monotonic() - began)

            step_reached(here, run, 1500)
            before = rate(4)
            add_node()
            while not any(event.get("nodes") == 2 for event in events(here)):
                rate(0.05)
            after = [rate(2) / before for _ in range(10)]
            slowest.append(min(after))
    return slowest, "in turn: " + " ".join(f"{each:.2f}" for each in after)


def cpu_seconds(processes):
    fields = [Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split() for process in processes]
    return sum(int(each[11]) + int(each[12]) for each in fields) / os.sysconf("SC_CLK_TCK")


def many_jvms(folder, _):
    """CPU time per particle-step, summed over 2, 4 and 8 JVMs of 48,668 particles each, over that of one."""
    costs = []
    for nodes, cells in {1: [23, 23, 23], 2: [46, 23, 23], 4: [46, 46, 23], 8: [46, 46, 46]}.items():
        here = folder / str(nodes)
        with endless_run(here, liquid(23, 0, 0, f"system.lattice.cells = {cells}"), nodes) as (processes, _):
            first, spent = step_reached(here, processes[0], 3000), cpu_seconds(processes)
            steps = step_reached(here, processes[0], first + 1000) - first
            costs.append((cpu_seconds(processes) - spent) * 1e9 / (steps * nodes * 4 * 23**3))
    return [cost / costs[0] for cost in costs[1:]], "ns on 1, 2, 4 and 8: " + " ".join(f"{cost:.0f}" for cost in costs)


def frames(folder, repeats):
    """The time of a million particles with a DCD frame every 100 steps, over that with none."""
    plain = liquid(63, 300, 400)
    pairs = [(gjf(folder, plain), gjf(folder, plain + "output.trajectory { every = 100, format = dcd }")) for _ in range(repeats)]
    return [a.rate / b.rate for a, b in pairs], f"seconds by phase: {rounded(pairs[-1][1])}"


def checkpoint(folder, _):
    """Millions of particles a second, for checkpoints of ten million that are written while the cells go on."""
    with endless_run(folder, liquid(136, 0, 0, "output.checkpoint-every = 10"), 1) as ((run,), _):
        while len(seconds := [event["seconds"] for event in events(folder) if event["event"] == "checkpoint"]) < 4:
            step_reached(folder, run)
            time.sleep(0.5)
    payload = (folder / "checkpoint.gjf").read_bytes()
    began = time.monotonic()
    with open(folder / "copy", "wb") as copy:
        copy.write(payload)
        os.fsync(copy.fileno())
    plain = time.monotonic() - began
    return [4 * 136**3 / 1e6 / each for each in seconds[1:]], (
        f"{statistics.median(seconds[1:]):.2f} s for {len(payload) / 1e6:.0f} MB, which a plain write and sync does in {plain:.2f} s")


CASES = {"two-threads": share_of_ceiling(liquid(20, 5000, 4000), 2, 1), "two-threads-melt": share_of_ceiling(MELT, 2, 1),
         "two-threads-slab": share_of_ceiling(SLAB, 2, 1), "two-jvms": share_of_ceiling(liquid(30, 3000, 1500), 1, 2),
         "join": join, "many-jvms": many_jvms, "frames": frames, "checkpoint": checkpoint}
