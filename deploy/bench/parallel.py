"""What a second thread or JVM gives, as a share of the ceiling: the summed rate of two one-thread runs side by side.

A machine's speed drifts, and a JVM takes long to compile. So the runs of a case are started once, and then take turns
of a second while the others are stopped by a signal.
"""

import os
import signal
import statistics
import time
from contextlib import ExitStack
from pathlib import Path

from cable import two_hosts
from engines import events, free_address, gjf, start_gjf, wait
from scaling import liquid, rounded

MELT = """
system.lattice { kind = sc, cells = [32, 40, 25], density = 0.85, chain = 25 }
pair.style = wca, bond { style = fene, k = 30, r0 = 1.5 }, thermostat { temperature = 1, friction = 0.5 }, run.dt = 0.01
"""
SIDE = 20 * (4 / 0.8442) ** (1 / 3)
SLAB = liquid(20, 0, 0, f"thermostat.temperature = 0.7, system.box = [{SIDE}, {SIDE}, {5 * SIDE}]")
# So that a run takes the turns of the others neither for a failure nor for an imbalance.
PATIENT = "-Dakka.cluster.failure-detector.acceptable-heartbeat-pause=10m -Dgjf.stall-timeout=10m -Dgjf.balance-interval=1h"
TURNS = 4


class Endless:
    """A run that goes on until it is closed."""

    def __init__(self, folder, run_file, threads=1, nodes=1, hosts=None, listen=False):
        self.folder = folder
        folder.mkdir(parents=True)
        (folder / "run.conf").write_text(run_file + "\nrun.steps = 100000000")
        self.address = f"{hosts[0][0]}:25520" if hosts else free_address()
        self.launchers = [launcher for _, launcher in hosts] if hosts else [(), ()]
        cluster = ["--listen", self.address, "--insecure", "--min-nodes", nodes] if nodes > 1 or listen else []
        self.processes = [start_gjf("run", folder / "run.conf", "--out", folder, "--threads", threads, *cluster,
                                    java=PATIENT, launcher=self.launchers[0])]
        for _ in range(nodes - 1):
            self.add_node()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()
            process.communicate()

    def add_node(self):
        self.processes.append(start_gjf("node", "--join", self.address, "--insecure", "--threads", 1,
                                        java=PATIENT, launcher=self.launchers[1]))

    def signal(self, number):
        for process in self.processes:
            process.send_signal(number)

    def rows(self):
        thermo = self.folder / "thermo.csv"
        return thermo.read_text().split("\n")[1:-1] if thermo.exists() else []

    def reach(self, least):
        """Waits for a step, and gives the last one in thermo.csv."""
        while not (rows := self.rows()) or int(rows[-1].split(",")[0]) < least:
            if self.processes[0].poll() is not None:
                wait(self.processes[0])
            time.sleep(0.05)
        return int(rows[-1].split(",")[0])

    def last_row(self):
        """The step of the last row of thermo.csv, and when that was written."""
        while True:
            written, step = (self.folder / "thermo.csv").stat().st_mtime_ns, self.reach(0)
            if written == (self.folder / "thermo.csv").stat().st_mtime_ns:
                return step, written / 1e9

    def cpu_seconds(self):
        fields = [Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split() for process in self.processes]
        return sum(int(each[11]) + int(each[12]) for each in fields) / os.sysconf("SC_CLK_TCK")


def rate(runs, seconds):
    """The summed steps a second of some runs, each timed from one of its rows to another."""
    for run in runs:
        run.reach(run.reach(0) + 1)
    first = [run.last_row() for run in runs]
    time.sleep(seconds)
    for run, (step, _) in zip(runs, first):
        run.reach(step + 1)
    return sum((step - step_before) / (when - before) for (step_before, before), (step, when) in zip(first, map(Endless.last_row, runs)))


def in_turns(groups, warm_steps, repeats, same_bits=True):
    """The rate of the second group of runs over that of the first. A function starts each group."""
    with ExitStack() as stack:
        started = []
        for group in groups:
            started.append([stack.enter_context(run) for run in group()])
            for run in started[-1]:
                run.reach(warm_steps)
            for run in started[-1]:
                run.signal(signal.SIGSTOP)

        def turn(runs):
            for run in runs:
                run.signal(signal.SIGCONT)
            speed = rate(runs, 1)
            for run in runs:
                run.signal(signal.SIGSTOP)
            return speed

        ratios = []
        for _ in range(repeats):
            baseline, candidate = map(sum, zip(*([turn(runs) for runs in started] for _ in range(TURNS))))
            ratios.append(candidate / baseline)
        rows = list(zip(*(run.rows() for runs in started for run in runs)))
    if same_bits and any(len(set(row)) > 1 for row in rows):
        raise SystemExit("The runs wrote different rows")
    return ratios, (f"with the same bits in {len(rows)} rows; " if same_bits else "") + f"the baseline makes {baseline / TURNS:.0f} steps a second"


def share_of_ceiling(run_file, threads, nodes):
    def case(folder, repeats):
        return in_turns([lambda: [Endless(folder / name, run_file) for name in "ab"],
                         lambda: [Endless(folder / "c", run_file, threads, nodes)]], 4000, repeats)

    return case


def delay(folder, repeats):
    """Two JVMs in two network namespaces, with 1 ms each way over none."""
    with two_hosts(0) as near, two_hosts(0.001) as far:
        return in_turns([lambda: [Endless(folder / "near", liquid(30, 0, 0), nodes=2, hosts=near)],
                         lambda: [Endless(folder / "far", liquid(30, 0, 0), nodes=2, hosts=far)]], 3000, repeats)


def barostat(folder, repeats):
    """The time of 32,000 particles at about their own pressure, over that in a fixed box. It includes the pressure tensor."""
    fixed = liquid(20, 2000, 0)
    return in_turns([lambda: [Endless(folder / "npt", fixed + "barostat.pressure = 2.6", threads=os.cpu_count())],
                     lambda: [Endless(folder / "nvt", fixed, threads=os.cpu_count())]], 8000, repeats, same_bits=False)


def join(folder, repeats):
    """The slowest two seconds of the fourteen after a newcomer has cells, over the rate before its launch."""
    slowest = []
    for repeat in range(repeats):
        with Endless(folder / str(repeat), liquid(30, 0, 0, "output.thermo-every = 10"), listen=True) as run:
            run.reach(700)
            before = rate([run], 4)
            run.add_node()
            while not any(event.get("nodes") == 2 for event in events(run.folder)):
                time.sleep(0.05)
            marks = [run.reach(0)]
            for _ in range(7):
                time.sleep(2)
                marks.append(run.reach(0))
            after = [(later - earlier) / 2 / before for earlier, later in zip(marks, marks[1:])]
            slowest.append(min(after))
    return slowest, "in turn: " + " ".join(f"{each:.2f}" for each in after)


def many_jvms(folder, _):
    """CPU time per particle-step, summed over 2, 4 and 8 JVMs of 48,668 particles each, over that of one."""
    costs = []
    for nodes, cells in {1: [23, 23, 23], 2: [46, 23, 23], 4: [46, 46, 23], 8: [46, 46, 46]}.items():
        with Endless(folder / str(nodes), liquid(23, 0, 0, f"system.lattice.cells = {cells}"), nodes=nodes) as run:
            first, spent = run.reach(2500), run.cpu_seconds()
            steps = run.reach(first + 600) - first
            costs.append((run.cpu_seconds() - spent) * 1e9 / (steps * nodes * 4 * 23**3))
    return [cost / costs[0] for cost in costs[1:]], "ns on 1, 2, 4 and 8: " + " ".join(f"{cost:.0f}" for cost in costs)


def frames(folder, repeats):
    """The time of a million particles with a DCD frame every 100 steps, over that with none."""
    plain = liquid(63, 100, 200)
    pairs = [(gjf(folder, plain), gjf(folder, plain + "output.trajectory { every = 100, format = dcd }")) for _ in range(repeats)]
    return [a.rate / b.rate for a, b in pairs], f"seconds by phase: {rounded(pairs[-1][1])}"


def checkpoint(folder, _):
    """Millions of particles a second, for checkpoints of ten million that are written while the cells go on.

    The heap still grows during the first four.
    """
    with Endless(folder / "run", liquid(136, 0, 0, "output.checkpoint-every = 8"), threads=os.cpu_count()) as run:
        while len(seconds := [event["seconds"] for event in events(run.folder) if event["event"] == "checkpoint"]) < 7:
            run.reach(0)
            time.sleep(0.5)
    payload = (run.folder / "checkpoint.gjf").read_bytes()
    began = time.monotonic()
    with open(folder / "copy", "wb") as copy:
        copy.write(payload)
        os.fsync(copy.fileno())
    plain = time.monotonic() - began
    return [4 * 136**3 / 1e6 / each for each in seconds[4:]], (
        f"{statistics.median(seconds[4:]):.2f} s for {len(payload) / 1e6:.0f} MB, which a plain write and sync does in {plain:.2f} s")


CASES = {"two-threads": share_of_ceiling(liquid(20, 0, 0), 2, 1), "two-threads-melt": share_of_ceiling(MELT, 2, 1),
         "two-threads-slab": share_of_ceiling(SLAB, 2, 1), "two-jvms": share_of_ceiling(liquid(30, 0, 0), 1, 2),
         "delay": delay, "join": join, "many-jvms": many_jvms, "frames": frames, "checkpoint": checkpoint, "barostat": barostat}
