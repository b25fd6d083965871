"""akka-gjf on two JVMs: a model of the step's time, and how soon a run takes up a node or gets over its loss."""

import signal
import time
from dataclasses import dataclass

from engines import events, free_address, start_gjf, wait
from parallel import beside_ceiling, until_compiled, windows
from scaling import liquid
from turns import Endless, started, take_turns

# Lattice cells along an edge: two sizes to fit, and two to predict.
SIZES = (8, 24, 15, 19)


@dataclass
class Step:
    """One of two cells: its particles, the bytes that it sends, and the seconds of its step and of its thread's work in that."""

    particles: float
    halo: float
    seconds: float
    computing: float


def step_of(run, window):
    last = [event for event in events(run.folder) if event["event"] == "cell"][-2:]
    return Step(sum(event["particles"] for event in last) / 2, sum(event["halo_bytes"] for event in last) / sum(event["steps"] for event in last),
                1 / window.rate, window.cpu["cells"] / (2 * window.rate * window.seconds))


def model(folder, _):
    """Fits t = c·particles + (γ + β)·bytes + λ to two sizes, and predicts two others. Gives measured over predicted.

    c is that of runs without neighbours, γ what ghosts add to a cell's own work, and β and λ are the rest of the step.
    """
    starters = [*beside_ceiling(folder, liquid(19, 0, 0)),
                *(lambda groups, cells=cells: [Endless(folder / str(cells), liquid(cells, 0, 0), nodes=2, groups=groups)] for cells in SIZES)]
    with started(starters) as groups:
        take_turns(groups[:1], 24)
        for runs in groups[1:]:
            until_compiled(runs)
        ceiling, *measured = windows(groups, 12)
        small, large, *others = (step_of(runs[0], window) for runs, window in zip(groups[1:], measured))
    c = ceiling.cpu["cells"] / (ceiling.rate * ceiling.seconds * 4 * 19**3)
    gamma = (large.computing - c * large.particles) / large.halo
    slope = ((large.seconds - c * large.particles) - (small.seconds - c * small.particles)) / (large.halo - small.halo)
    latency = small.seconds - c * small.particles - slope * small.halo
    checks = [(step, c * step.particles + slope * step.halo + latency) for step in others]
    return [step.seconds / predicted for step, predicted in checks], (
        f"c = {c * 1e9:.0f} ns, γ = {gamma * 1e9:.1f} ns, β = {(slope - gamma) * 1e9:.1f} ns, λ = {latency * 1e3:.2f} ms; " + "; ".join(
            f"{step.particles:.0f} particles and {step.halo / 1e3:.0f} kB a cell: {step.seconds * 1e3:.2f} ms, predicted {predicted * 1e3:.2f}"
            for step, predicted in checks))


def elastic(folder, repeats):
    """Seconds from launching a node, killing it or freezing it until all cells of the new layout have their particles."""
    (folder / "run.conf").write_text(liquid(20, 0, 10**9))
    address = free_address()
    run = start_gjf("run", folder / "run.conf", "--out", folder, "--threads", 1, "--listen", address)
    processes = [run]

    def until_running_on(nodes):
        began = time.monotonic()
        while True:
            seen = [event.get("nodes", "snapshot") for event in events(folder) if "nodes" in event or event["event"] == "snapshot"]
            if seen[-1:] == ["snapshot"] and [each for each in seen if each != "snapshot"][-1] == nodes:
                return time.monotonic() - began
            if run.poll() is not None:
                wait(run)
            time.sleep(0.05)

    joins, losses = [], {signal.SIGKILL: [], signal.SIGSTOP: []}
    try:
        until_running_on(1)
        for fault in list(losses) * repeats:
            time.sleep(3)
            processes.append(start_gjf("node", "--join", address, "--threads", 1))
            joins.append(until_running_on(2))
            time.sleep(3)
            processes[-1].send_signal(fault)
            losses[fault].append(until_running_on(1))
    finally:
        for process in processes:
            process.kill()
            process.communicate()
    return joins, f"seconds to join; at most {max(losses[signal.SIGKILL]):.1f} after kill -9 and {max(losses[signal.SIGSTOP]):.1f} after a freeze"


CASES = {"model": model, "elastic": elastic}
