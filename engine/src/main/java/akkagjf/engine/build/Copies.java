package akkagjf.engine.build;

import akkagjf.engine.formats.Configuration;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Connectivity;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Box;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;

/** Adds copies of the molecule in a file, each at a random place and turned at random. */
final class Copies {
    static final Builder BUILDER =
            new Builder("copies", Builder.withRegion("file", "count", "min-distance"), Copies::build);

    private Copies() {}

    private static void build(Section block, Assembly assembly) {
        try (Configuration file = assembly.files.read(block, "file")) {
            Inventory inventory = file.inventory();
            long count = block.whole("count", 1, Inventory.MAX_PARTICLES);
            assembly.makeRoom((double) count * inventory.particles(), block.where("count"));
            if (!file.extras().coefficients().isEmpty()) {
                assembly.warnings.accept(
                        block.where("file") + " has Coeffs, which are not used. Give the parameters in the run file.");
            }
            Particles molecule = new Particles(0, inventory.linked());
            file.batches().forEachRemaining(molecule::addAll);
            int[] types = IntStream.range(0, inventory.types().size())
                    .map(type -> assembly.type(
                            block,
                            "file",
                            inventory.types().get(type),
                            inventory.masses().get(type)))
                    .toArray();
            double[][] shape = shape(molecule, inventory.box());
            if (assembly.box.dimension() == 2 && Arrays.stream(shape).anyMatch(r -> Math.abs(r[2]) > 1e-6)) {
                throw block.error(
                        "file", "has particles at different z, and the system has two dimensions. Flatten it.");
            }
            Vacancy vacancy = new Vacancy(assembly, block);
            for (long placed = 0; placed < count; placed++) {
                long sofar = placed;
                List<double[]> places = Stream.generate(() -> placed(shape, vacancy.candidate(), assembly))
                        .limit(Vacancy.TRIES)
                        .filter(copy -> copy.stream().allMatch(vacancy::admits))
                        .findFirst()
                        .orElseThrow(() -> vacancy.full(sofar, "copies"));
                int firstId = assembly.nextId();
                int number = assembly.nextMolecule();
                for (int slot = 0; slot < molecule.count; slot++) {
                    vacancy.put(
                            types[molecule.type[slot]],
                            places.get(slot),
                            molecule.linked
                                    ? Connectivity.renumbered(
                                            molecule.links[slot], number, id -> firstId + molecule.firstFrom(id))
                                    : Connectivity.alone(number));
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
    private static List<double[]> placed(double[][] shape, double[] centre, Assembly assembly) {
        boolean flat = assembly.box.dimension() == 2;
        double[] q = assembly.draws.direction(flat ? 2 : 4);
        Rotation turn = flat ? new Rotation(q[0], 0, 0, q[1], false) : new Rotation(q[0], q[1], q[2], q[3], false);
        return Arrays.stream(shape)
                .map(r -> {
                    double[] turned = new double[3];
                    turn.applyTo(r, turned);
                    Arrays.setAll(turned, axis -> flat && axis == 2 ? 0 : centre[axis] + turned[axis]);
                    return turned;
                })
                .toList();
    }
}
