"""Runs that take turns. A machine's speed drifts, so the runs that a case compares are started once and go on in turns
of two seconds, while the others are stopped by a signal. Each has a clock that counts just its own turns."""

import bisect
import collections
import os
import signal
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

from engines import free_address, start_gjf, wait

TURN = 2
# Threads by the first 15 characters of their names.
THREADS = {"gjf-gjf.cell": "cells", "gjf-akka.remote": "network", "gjf-akka.io": "network", "C1 ": "compilers", "C2 ": "compilers",
           "VM Thread": "collector"}


class Endless:
    """A run that goes on until it is closed."""

    def __init__(self, folder, run_file, threads=1, nodes=1, hosts=None, listen=False, groups=1, command=("run",)):
        self.folder = folder
        folder.mkdir(parents=True)
        (folder / "run.conf").write_text(run_file + f"\nrun.steps = 100000000, output.checkpoint-seconds = {300 * groups}")
        # What goes by the clock comes as often in the run's own time as it would without turns. Nor are those taken for a fault.
        self.java = "" if groups == 1 else (
            f"-Dgjf.snapshot-interval={5 * groups}s -Dgjf.report-seconds={15 * groups} -Dgjf.balance-interval=1h "
            "-Dakka.cluster.failure-detector.acceptable-heartbeat-pause=10m -Dgjf.stall-timeout=10m")
        self.address = f"{hosts[0][0]}:25520" if hosts else free_address()
        self.launchers = [launcher for _, launcher in hosts] if hosts else [(), ()]
        cluster = ["--listen", self.address, "--insecure", "--min-nodes", nodes] if nodes > 1 or listen else []
        self.processes = [start_gjf(*command, folder / "run.conf", "--out", folder, "--threads", threads, *cluster,
                                    java=self.java, launcher=self.launchers[0])]
        for _ in range(nodes - 1):
            self.add_node()
        self.clock = 0
        self.size = 0
        # The run's own time and its step, whenever a row has been written.
        self.marks = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()
            process.wait()

    def add_node(self):
        self.processes.append(start_gjf("node", "--join", self.address, "--insecure", "--threads", 1,
                                        java=self.java, launcher=self.launchers[1]))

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

    def tick(self, seconds):
        self.clock += seconds
        size = (self.folder / "thermo.csv").stat().st_size
        if size != self.size:
            self.size = size
            self.marks.append((self.clock, self.reach(0)))
        elif self.processes[0].poll() is not None:
            wait(self.processes[0])

    def step_at(self, when):
        after = min(max(1, bisect.bisect(self.marks, (when, 0))), len(self.marks) - 1)
        (then, step), (later, further) = self.marks[after - 1:after + 1]
        return step + (further - step) * (when - then) / (later - then)

    def cpu_seconds(self):
        """By kind of thread. A cell's thread polls by a system call, so its time in the kernel stands apart."""
        spent = collections.Counter()
        for process in self.processes:
            for thread in Path(f"/proc/{process.pid}/task").iterdir():
                try:
                    name, _, fields = (thread / "stat").read_text().partition("(")[2].rpartition(")")
                except OSError:
                    continue
                user, system = (int(ticks) / os.sysconf("SC_CLK_TCK") for ticks in fields.split()[11:13])
                kind = next((kind for start, kind in THREADS.items() if name.startswith(start)), "others")
                spent[kind] += user
                spent["polling" if kind == "cells" else kind] += system
        return spent


def watch(runs, seconds):
    """Lets some runs' clocks go on."""
    before = time.monotonic()
    end = before + seconds
    while before < end:
        time.sleep(0.02)
        now = time.monotonic()
        for run in runs:
            run.tick(now - before)
        before = now


def rate(runs, begin, end):
    """The summed steps a second of some runs, between two times of their own."""
    return sum(run.step_at(end) - run.step_at(begin) for run in runs) / (end - begin)


def cpu_seconds(runs):
    return sum((run.cpu_seconds() for run in runs), collections.Counter())


@contextmanager
def started(starters):
    """Groups of runs that stand at their first row. A function starts each group."""
    with ExitStack() as stack:
        groups = []
        for start in starters:
            groups.append([stack.enter_context(run) for run in start(len(starters))])
            for run in groups[-1]:
                run.reach(0)
                run.signal(signal.SIGSTOP)
        yield groups


def take_turns(groups, seconds):
    for _ in range(round(seconds / TURN)):
        for runs in groups:
            for run in runs:
                run.signal(signal.SIGCONT)
            watch(runs, TURN)
            for run in runs:
                run.signal(signal.SIGSTOP)


def check_same_bits(groups):
    if any(len(set(row)) > 1 for row in zip(*(run.rows() for runs in groups for run in runs))):
        raise SystemExit("The runs wrote different rows")
