"""akka-gjf on two JVMs: a model of the step's time, and how soon a run takes up a node or gets over its loss."""

import signal
import time

from engines import events, free_address, gjf, start_gjf, wait
from scaling import liquid


def step_of(folder, cells, steps):
    """A cell's particles and halo bytes, and the seconds of a step and of its computing."""
    summary = gjf(folder, liquid(cells, steps, steps), "--threads", 1, nodes=2).summary
    last = [event for event in events(folder) if event["event"] == "cell"][-2:]
    halo = sum(event["halo_bytes"] for event in last) / sum(event["steps"] for event in last)
    computing = sum(summary["time_breakdown"][phase] for phase in ("force", "list", "move", "sample"))
    return summary["particles"] / 2, halo, summary["seconds"] / steps, computing / steps


def model(folder, _):
    """Fits t = c·particles + β·bytes + λ to two sizes, and predicts two others. Gives measured over predicted."""
    (_, few_bytes, short, short_computing), (particles, many_bytes, long, computing) = step_of(folder, 8, 16000), step_of(folder, 24, 1500)
    c = computing / particles
    beta = ((long - computing) - (short - short_computing)) / (many_bytes - few_bytes)
    latency = short - short_computing - beta * few_bytes
    checks = [(n, halo, t, c * n + beta * halo + latency) for n, halo, t, _ in (step_of(folder, 15, 5000), step_of(folder, 36, 500))]
    return [t / predicted for _, _, t, predicted in checks], (
        f"c = {c * 1e9:.0f} ns, β = {beta * 1e9:.1f} ns, λ = {latency * 1e3:.2f} ms; " + "; ".join(
            f"{n:.0f} particles and {halo / 1e3:.0f} kB a cell: {t * 1e3:.2f} ms, predicted {predicted * 1e3:.2f}" for n, halo, t, predicted in checks))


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
