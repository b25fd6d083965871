"""What a sweep makes of two nodes, and what each of its points costs beyond its steps."""

import signal
import statistics
import time

from engines import start_gjf, wait
from parallel import Window, pooled
from scaling import PHYSICS
from turns import TURN, Endless, cpu_seconds, started, take_turns

THOUSAND = PHYSICS + "system.lattice { kind = sc, cells = [10, 10, 10], density = 0.8442 }, thermostat.temperature = 1.075\n"
TEMPERATURES = "thermostat.temperature=" + ",".join(f"{1 + nth / 100:.2f}" for nth in range(16))
STEPS = 100_000
SHORT_POINTS = 1000
SHORT_STEPS = 100


def last_line(path):
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 2000))
        return b"".join(file.read().split(b"\n")[-2:-1]).decode(errors="replace")


class Counted(Endless):
    """A run or a sweep whose steps are counted just between its turns, since its rows come too fast to follow."""

    finished = False

    def steps(self):
        firsts = (last_line(thermo).partition(",")[0] for thermo in self.folder.rglob("thermo.csv"))
        return sum(int(first) for first in firsts if first.isdigit())

    def reach(self, least):
        while self.steps() <= least:
            self.tick(0)
            time.sleep(0.05)
        return self.steps()

    def tick(self, seconds):
        if not self.finished:
            self.clock += seconds
            log = self.folder / "run.log"
            self.finished = log.exists() and '"event":"finish"' in last_line(log)
            if self.finished:
                # Its threads' times are still to be read.
                self.signal(signal.SIGSTOP)
            elif self.processes[0].poll() is not None:
                wait(self.processes[0])


def trial(folder, *options):
    """The ceiling and the sweep, from their first steps until the sweep's last point has been written."""
    command = ("sweep", "--vary", TEMPERATURES, "--set", f"run.steps={STEPS}", *options)
    with started([lambda groups: [Counted(folder / name, THOUSAND, groups=groups) for name in "ab"],
                  lambda groups: [Counted(folder / "sweep", THOUSAND, nodes=2, groups=groups, command=command)]]) as groups:
        before = [(sum(run.steps() for run in runs), cpu_seconds(runs)) for runs in groups]
        latest = [spent for _, spent in before]
        while not groups[1][0].finished:
            take_turns(groups, TURN)
            # A node that has been dismissed takes its threads' times with it.
            latest = [sofar | cpu_seconds(runs) for sofar, runs in zip(latest, groups)]
        return [Window(runs[0].clock, (sum(run.steps() for run in runs) - steps) / runs[0].clock, now - spent)
                for runs, now, (steps, spent) in zip(groups, latest, before)]


def two_jvms(*options):
    return lambda folder, repeats: pooled([trial(folder / str(nth), *options) for nth in range(repeats)])


def seconds(folder, command, *options):
    began = time.monotonic()
    wait(start_gjf(command, folder / "run.conf", "--out", folder / command, "--force", *options, java="-Xmx128m"))
    return time.monotonic() - began


def short_points(folder, repeats):
    """Milliseconds for each point, from launch to exit, beyond one run of as many steps. The heap is held to 128 MB."""
    (folder / "run.conf").write_text(THOUSAND + f"run.steps = {SHORT_STEPS}")
    seeds = "seed=" + ",".join(map(str, range(1, SHORT_POINTS + 1)))
    pairs = [(seconds(folder, "sweep", "--threads", 1, "--vary", seeds),
              seconds(folder, "run", "--threads", 1, "--set", f"run.steps={SHORT_POINTS * SHORT_STEPS}")) for _ in range(repeats)]
    return [1000 * (many - one) / SHORT_POINTS for many, one in pairs], f"one run takes {statistics.median(one for _, one in pairs):.0f} s"


CASES = {"sweep": two_jvms(), "sweep-exchange": two_jvms("--exchange-every", 500), "sweep-points": short_points}
