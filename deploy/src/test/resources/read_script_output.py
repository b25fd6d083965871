"""Reads what a script has written with MDAnalysis, ASE and LAMMPS's own parsers, and compares the readings."""

import ase.io
import MDAnalysis
import numpy
from lammps.formats import AvgChunkFile, LogFile

custom = ase.io.read("custom.lammpstrj", index=":", format="lammps-dump-text")
last = custom[-1].positions
readings = [
    ase.io.read("atom.lammpstrj.gz", format="lammps-dump-text").positions,
    ase.io.read("plain.xyz").positions,
    MDAnalysis.Universe("custom.lammpstrj", format="LAMMPSDUMP").trajectory[-1].positions,
    MDAnalysis.Universe("last.data", "binary.dcd", atom_style="id type x y z").trajectory[-1].positions,
    MDAnalysis.Universe("last.data", atom_style="id type x y z").atoms.positions,
]
assert len(custom) == 3
for reading in readings:
    assert numpy.allclose(reading, last, atol=1e-4)

runs = LogFile("log.lammps").runs
assert [run["Step"] for run in runs] == [[0, 10, 20], [20, 30, 40]], runs
assert runs[0]["Temp"][0] == 1.5 and abs(runs[1]["Temp"][0] - runs[0]["Temp"][-1]) < 1e-4
assert AvgChunkFile("bins.txt").timesteps == [20, 40]
print(len(readings), "readings agree")
