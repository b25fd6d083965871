"""What a change of stage costs: a script of many short runs against one long run, from launch to exit."""

import functools
import statistics
import time

from engines import free_address, start_gjf, wait

RUNS = 1000
STEPS = 100
SCRIPT = """\
lattice fcc 0.8442
region box block 0 10 0 10 0 10
create_box 1 box
create_atoms 1 box
mass 1 1
velocity all create 1.0 1
pair_style lj/cut 2.5
fix 1 all nve
fix 2 all langevin 1 1 1 5
variable i loop ${runs}
label again
variable e equal 1+0.0001*${i}
pair_coeff 1 1 ${e} 1
run ${steps}
print "${i} $(pe)" append pe.txt
next i
jump SELF again
"""


def seconds(folder, runs, steps, threads, jvms):
    options = ["--threads", threads, "--var", f"runs={runs}", "--var", f"steps={steps}"]
    address = free_address()
    if jvms > 1:
        options += ["--listen", address, "--min-nodes", jvms, "--cells", f"{jvms}x1x1"]
    helpers = [start_gjf("node", "--join", address, "--threads", threads) for _ in range(jvms - 1)]
    began = time.monotonic()
    try:
        wait(start_gjf("run", folder / "in.stages", "--out", folder / "out", "--force", *options))
        return time.monotonic() - began
    finally:
        for helper in helpers:
            helper.terminate()
            helper.communicate()


def compare(threads, jvms, folder, repeats):
    (folder / "in.stages").write_text(SCRIPT)
    pairs = [(seconds(folder, RUNS, STEPS, threads, jvms), seconds(folder, 1, RUNS * STEPS, threads, jvms)) for _ in range(repeats)]
    return [many / one for many, one in pairs], f"one run takes {statistics.median(one for _, one in pairs):.0f} s"


CASES = {"stages": functools.partial(compare, 2, 1),
         "stages-one-thread": functools.partial(compare, 1, 1),
         "stages-two-jvms": functools.partial(compare, 1, 2)}
