package akkagjf.engine.input.build;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.geometry.UnitCell;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.HeapEstimate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Adds the sites of a lattice that lie in a region. The lattice starts at the box's lowest corner. */
public final class LatticeFill {
    /** The step {@code lattice}. */
    public record Spec(
            @Key("As for [`system.lattice`](run-file.md#system)")
            UnitCell kind,

            @Key(value = "The particles per volume", sign = Key.Sign.POSITIVE)
            Optional<Double> density,

            @Key(value = "The side of a unit cell instead", sign = Key.Sign.POSITIVE)
            Optional<Double> constant,

            @Key(value = "That of the lattice from the box's lowest corner, in unit cells", usual = "zero")
            Optional<double[]> offset,

            @Key(value = "That of its particles", usual = PartialConfiguration.USUAL_TYPE)
            Optional<String> type,

            @Key(value = FreeSpace.Spec.KEYS, inline = true) FreeSpace.Spec space) {}

    static final Builder<Spec> BUILDER = new Builder<>("lattice", Spec.class, LatticeFill::build);

    /** A site this near the far end of the box, in unit cells, is the image of one at the near end. */
    private static final double AT_THE_END = 1e-4;

    private LatticeFill() {}

    private static void build(Spec spec, PartialConfiguration partial) {
        Box box = partial.box;
        UnitCell basis = Lattice.fitting(spec.kind, box.dimension());
        if (spec.constant.isPresent() && spec.density.isPresent()) {
            throw new KeyException("constant", "and system.build.lattice.density exclude each other. Remove one.");
        }
        double constant = spec.constant.orElseGet(
                () -> basis.constant(basis.sites / KeyException.required("density", spec.density)));
        double[] shift = spec.offset.orElse(new double[3]);
        double[] cells = IntStream.range(0, 3)
                .mapToDouble(axis -> axis < basis.dimension ? box.length(axis) / (constant * basis.side(axis)) : 1)
                .toArray();
        long[] whole =
                Arrays.stream(cells).mapToLong(count -> (long) Math.ceil(count)).toArray();
        HeapEstimate.checkCount((double) whole[0] * whole[1] * whole[2] * basis.sites, partial.where("kind"));
        int type = partial.type("type", spec.type);
        FreeSpace freeSpace = new FreeSpace(partial, spec.space);
        int before = partial.particles.count;
        // The axes along which sites lie next to the near end, and those along which they lie next to the far one.
        BitSet nearEnd = new BitSet();
        BitSet farEnd = new BitSet();
        for (long site = 0; site < whole[0] * whole[1] * whole[2] * basis.sites; site++) {
            long cell = site / basis.sites;
            long[] index = {cell % whole[0], cell / whole[0] % whole[1], cell / (whole[0] * whole[1])};
            double[] place = new double[3];
            double[] r = new double[3];
            for (int axis = 0; axis < basis.dimension; axis++) {
                double offset = basis.offset((int) (site % basis.sites), axis) + shift[axis];
                place[axis] = index[axis] + offset - Math.floor(offset);
                r[axis] = box.origin(axis) + place[axis] * constant * basis.side(axis);
            }
            if (IntStream.range(0, 3).allMatch(axis -> place[axis] < cells[axis] - AT_THE_END) && freeSpace.admits(r)) {
                if (partial.particles.count % 4096 == 0) {
                    partial.makeRoom(1, partial.where("kind"));
                }
                freeSpace.put(type, freeSpace.inOnePiece(r), Connectivity.alone(0));
                IntStream.range(0, basis.dimension)
                        .filter(axis -> place[axis] < 0.5)
                        .forEach(nearEnd::set);
                IntStream.range(0, basis.dimension)
                        .filter(axis -> place[axis] > cells[axis] - 1)
                        .forEach(farEnd::set);
            }
        }
        if (partial.particles.count == before) {
            throw new KeyException("region", "holds no site of the lattice. Check its bounds.");
        }
        nearEnd.and(farEnd);
        nearEnd.stream()
                .filter(axis -> box.isPeriodic(axis) && Math.abs(cells[axis] - Math.rint(cells[axis])) > 0.01)
                .forEach(axis -> partial.warnings.accept(
                        partial.where("kind") + " has a seam at the boundary: the box is " + Words.number(cells[axis])
                                + " unit cells long in " + Box.AXES.charAt(axis) + ". Make that a whole number."));
    }
}
