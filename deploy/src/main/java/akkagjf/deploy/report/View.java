package akkagjf.deploy.report;

import akkagjf.actors.store.LatestState;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.measure.analysis.Snapshot;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The system as {@code view.js} draws it.
 *
 * @param box its lengths; positions are from its middle
 * @param particles for each: x, y, z, its type and its molecule; and for a sphere its radius, and its orientation
 * @param radii for each type
 * @param culprit the place among the particles of one that is to stand out, or −1
 */
record View(String caption, double[] box, List<String> types, double[] radii, List<float[]> particles, int culprit) {
    static final int MOST_PARTICLES = 15_000;

    /** A molecule is drawn in one piece, in the image where its first particle is inside the box. */
    static View of(LatestState state, OptionalInt culprit) {
        Model model = state.model();
        Box box = model.box();
        Particles sample = state.sample();
        double[][] whole = new Snapshot(model, state.step(), sample).whole();
        Map<Integer, Integer> firstOfMolecule = new HashMap<>();
        List<float[]> particles = new ArrayList<>();
        BitSet inBodies = model.inBodies();
        for (int slot = 0; slot < sample.count; slot++) {
            int molecule = sample.linked ? Connectivity.molecule(sample.links[slot]) : 0;
            boolean bonded =
                    molecule != 0 && (Connectivity.bonds(sample.links[slot]) > 0 || inBodies.get(sample.kind(slot)));
            int first = bonded ? Objects.requireNonNullElse(firstOfMolecule.putIfAbsent(molecule, slot), slot) : slot;
            float[] row = {0, 0, 0, sample.type[slot], molecule};
            for (int axis = 0; axis < box.dimension(); axis++) {
                double reach = whole[axis][slot] - whole[axis][first];
                double place = Math.abs(reach) < box.length(axis)
                        ? sample.wrapped(box, axis, first) + reach
                        : sample.wrapped(box, axis, slot);
                row[axis] = (float) (place - box.origin(axis) - box.length(axis) / 2);
            }
            particles.add(model.system().spheres().isEmpty() ? row : withShape(row, sample, slot));
        }
        return new View(
                "Step " + state.step()
                        + (sample.count < model.particles()
                                ? ", " + sample.count + " of " + model.particles() + " particles"
                                : "")
                        + (culprit.isPresent()
                                ? ". Particle " + sample.id[culprit.getAsInt()] + " is red, in a ring"
                                : "")
                        + ". Drag to turn it, and scroll to zoom.",
                IntStream.range(0, 3)
                        .mapToDouble(axis -> axis < box.dimension() ? box.length(axis) : 0)
                        .toArray(),
                model.system().types(),
                IntStream.range(0, model.species().size())
                        .mapToDouble(type -> radius(model, type))
                        .toArray(),
                particles,
                culprit.orElse(-1));
    }

    private static float[] withShape(float[] row, Particles sample, int slot) {
        Triple way = sample.get(Column.DIPOLE, slot).direction();
        return ArrayUtils.addAll(
                row, (float) sample.get(Column.DIAMETER, 0, slot) / 2, (float) way.x(), (float) way.y(), (float)
                        way.z());
    }

    /** Half the distance at which two of a type repel each other by kT, or else a quarter of the mean spacing. */
    private static double radius(Model model, int type) {
        int site = Arrays.stream(model.population().siteTypes().types())
                .boxed()
                .toList()
                .indexOf(type);
        PairMatrix pairs = model.interactions().pairs();
        PairPotential potential = pairs.isEmpty() || site < 0 ? PairMatrix.noForce() : pairs.between(site, site);
        double kT = model.hottest() > 0
                ? model.units().boltzmann * model.hottest()
                : model.units().everydayEnergy();
        double lowest = Double.MAX_VALUE;
        for (double r = potential.cutoff(); r > potential.cutoff() / 20; r *= 0.98) {
            lowest = Math.min(lowest, potential.energy(r * r));
            if (potential.energy(r * r) > lowest + kT) {
                return r / 2;
            }
        }
        double spacing = Math.pow(
                model.box().volume() / model.particles(), 1.0 / model.box().dimension());
        return Math.min(spacing, model.reach() > 0 ? model.reach() : spacing) / 4;
    }
}
