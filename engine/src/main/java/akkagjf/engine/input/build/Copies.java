package akkagjf.engine.input.build;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Adds copies of the molecule in a file, each at a random place and turned at random. */
public final class Copies {
    /** The step {@code copies}. */
    public record Spec(
            @Key("A data or XYZ file with one molecule. Its image flags must make it whole")
            String file,

            @Key(
                    value = "How many copies of it are placed and turned at random",
                    least = 1,
                    most = SystemSummary.MAX_PARTICLES)
            long count,

            @Key(value = FreeSpace.Spec.KEYS, inline = true) FreeSpace.Spec space) {}

    static final Builder<Spec> BUILDER = new Builder<>("copies", Spec.class, Copies::build);

    private record Copy(Rotation turn, List<double[]> places) {}

    private Copies() {}

    private static void build(Spec spec, PartialConfiguration partial) {
        try (Configuration file = partial.file("file")) {
            SystemSummary system = file.system();
            partial.makeRoom((double) spec.count * system.particles(), partial.where("count"));
            if (!file.extras().coefficients().isEmpty()) {
                partial.warnings.accept(partial.where("file")
                        + " has Coeffs, which are not used. Give the parameters in the run file.");
            }
            Particles molecule = new Particles(system.linked());
            file.batches().forEachRemaining(molecule::addAll);
            int[] types = IntStream.range(0, system.types().size())
                    .map(type -> partial.type(
                            "file", system.types().get(type), system.masses().get(type)))
                    .toArray();
            double[][] shape = shape(molecule, system.box());
            if (partial.box.dimension() == 2 && Arrays.stream(shape).anyMatch(r -> Math.abs(r[2]) > 1e-6)) {
                throw new KeyException(
                        "file", "has particles at different z, and the system has two dimensions. Flatten it.");
            }
            FreeSpace freeSpace = new FreeSpace(partial, spec.space);
            for (long placed = 0; placed < spec.count; placed++) {
                long sofar = placed;
                Copy placedCopy = Stream.generate(() -> placed(shape, freeSpace.candidate(), partial))
                        .limit(FreeSpace.TRIES)
                        .filter(copy -> copy.places.stream().allMatch(freeSpace::admits))
                        .findFirst()
                        .orElseThrow(() -> FreeSpace.full(sofar, "copies"));
                int firstId = partial.nextId();
                int number = partial.nextMolecule();
                for (int slot = 0; slot < molecule.count; slot++) {
                    int own = freeSpace.put(
                            types[molecule.type[slot]],
                            placedCopy.places.get(slot),
                            molecule.linked
                                    ? Connectivity.renumbered(
                                            molecule.links[slot], number, id -> firstId + molecule.firstFrom(id))
                                    : Connectivity.alone(number));
                    partial.particles.copyInput(own, molecule, slot);
                    partial.particles.set(
                            Column.DIPOLE,
                            own,
                            Triple.of(placedCopy
                                    .turn
                                    .applyTo(new Vector3D(
                                            molecule.get(Column.DIPOLE, slot).toArray()))
                                    .toArray()));
                }
            }
        }
    }

    /** The positions about their mean. They count the file's image flags. */
    private static double[][] shape(Particles molecule, Box box) {
        double[][] r = new double[molecule.count][3];
        IntStream.range(0, molecule.count)
                .forEach(slot -> Arrays.setAll(r[slot], axis -> molecule.coordinate(box, axis, slot)));
        double[] mean = IntStream.range(0, 3)
                .mapToDouble(axis -> Arrays.stream(r)
                        .mapToDouble(each -> each[axis])
                        .average()
                        .orElse(0))
                .toArray();
        Arrays.stream(r).forEach(each -> Arrays.setAll(each, axis -> each[axis] - mean[axis]));
        return r;
    }

    /** Turned by a random unit quaternion, which in two dimensions is about z. */
    private static Copy placed(double[][] shape, double[] centre, PartialConfiguration partial) {
        boolean flat = partial.box.dimension() == 2;
        double[] q = partial.draws.direction(flat ? 2 : 4);
        Rotation turn = flat ? new Rotation(q[0], 0, 0, q[1], false) : new Rotation(q[0], q[1], q[2], q[3], false);
        return new Copy(
                turn,
                Arrays.stream(shape)
                        .map(r -> {
                            double[] turned = new double[3];
                            turn.applyTo(r, turned);
                            Arrays.setAll(turned, axis -> flat && axis == 2 ? 0 : centre[axis] + turned[axis]);
                            return turned;
                        })
                        .toList());
    }
}
