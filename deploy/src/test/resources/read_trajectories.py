"""Reads the trajectories of OtherProgramsTest with ASE and MDAnalysis, and compares them with final.data."""

import warnings

warnings.simplefilter("ignore")
import ase.io
import MDAnalysis
import numpy

BOX, ORIGIN = [8, 7, 9], numpy.array([-2, 0.5, 0])
text = open("xyz/final.data").read()
rows = numpy.loadtxt(text[text.index("Atoms"):text.index("Velocities")].splitlines()[1:])
expected, images = rows[:, 3:6], rows[:, 6:9]
assert images.any()
readings = 0


def check(frames, positions, box, tolerance):
    global readings
    assert frames == 3, frames
    numpy.testing.assert_allclose(positions, expected, atol=tolerance)
    numpy.testing.assert_allclose(box, BOX, atol=1e-6)
    readings += 1


for path, name in (("xyz/trajectory.xyz", "extxyz"), ("lammps-dump/trajectory.lammpstrj", "lammps-dump-text")):
    frames = ase.io.read(path, ":", format=name)
    check(len(frames), frames[-1].positions, frames[-1].cell.lengths(), 1e-12)
final = ase.io.read("xyz/final.xyz")
numpy.testing.assert_array_equal(final.arrays["image"], images)
check(3, final.positions, final.cell.lengths(), 1e-12)

for path, name in (("xyz/trajectory.xyz", "XYZ"), ("lammps-dump/trajectory.lammpstrj", "LAMMPSDUMP"), ("dcd/trajectory.dcd", "DCD")):
    universe = MDAnalysis.Universe("xyz/final.data", path, format=name)
    last = universe.trajectory[-1]
    # MDAnalysis moves a dump's box to the origin, and reads no box from XYZ.
    check(len(universe.trajectory), last.positions + (ORIGIN if name == "LAMMPSDUMP" else 0), BOX if name == "XYZ" else last.dimensions[:3], 1e-5)
    assert len(universe.bonds) == 120
print(readings, "readings agree")
