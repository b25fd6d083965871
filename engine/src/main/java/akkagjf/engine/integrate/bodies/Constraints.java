package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.forces.potential.HarmonicAngle;
import akkagjf.engine.forces.potential.HarmonicBond;
import akkagjf.engine.spi.model.Bodies;
import akkagjf.engine.spi.model.Bonded;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * A group in which some bonds keep their lengths, and some angles their sizes. The particles that such bonds join form a cluster.
 *
 * @param lengths for each type of bond, that at which it is held, or NaN if it has none
 * @param bondTypes those that are constrained wherever they are
 * @param atomTypes those of which all bonds are constrained
 * @param cosines for each type of angle, that at which it is held, or NaN if it is free
 */
public record Constraints(
        String group, BitSet moved, List<Double> lengths, BitSet bondTypes, BitSet atomTypes, List<Double> cosines)
        implements Bodies {
    /** A group's block {@code constrain}. */
    public record Spec(
            @Key("The types of the bonds that keep their lengths, if both ends are in the group")
            Optional<List<Long>> bonds,

            @Key("Types of particles, all of whose bonds do so")
            Optional<List<String>> types,

            @Key(
                    "The types of the angles that keep their sizes, where three particles with two such bonds stand alone, as in water")
            Optional<List<Long>> angles,

            @Key("The length of a type of bond, as in `lengths.1 = 0.96`. That of a harmonic bond is its `r0`")
            Map<String, Double> lengths,

            @Key("The same for a type of angle, in degrees. That of a harmonic angle is its `theta0`")
            Map<String, Double> degrees) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "groups.*.constrain",
            Spec.class,
            (spec, group, model) -> List.of(of(spec, group, model)),
            Feature.Trait.JUST_IN_DYNAMICS);

    private static Constraints of(Spec spec, String group, Model model) {
        SystemSummary system = model.system();
        if (system.bonds().count() == 0 || (spec.bonds.isEmpty() && spec.types.isEmpty())) {
            throw new KeyException(
                    "bonds",
                    system.bonds().count() == 0
                            ? "needs bonds, and the system has none. Remove the block."
                            : "is missing. Add it, as in bonds = [1], or types.");
        }
        BitSet kinds = model.population().members(group);
        Joining.checkFree("", model, kinds, "hold them with a tether");
        Bonded bonded = model.interactions().bonded();
        BitSet bonds = numbered("bonds", spec.bonds, system.bonds().types());
        BitSet angles = numbered("angles", spec.angles, system.angles().types());
        return new Constraints(
                group,
                kinds,
                IntStream.range(0, system.bonds().types())
                        .mapToObj(type -> size(
                                "lengths",
                                spec.lengths,
                                type,
                                bonds.get(type),
                                type < bonded.bonds().size()
                                                && bonded.bonds().get(type) instanceof HarmonicBond harmonic
                                        ? harmonic.r0()
                                        : 0))
                        .toList(),
                bonds,
                spec.types.orElse(List.of()).stream()
                        .map(name -> SystemSummary.typeNamed("types", name, system.types()))
                        .collect(BitSet::new, BitSet::set, BitSet::or),
                IntStream.range(0, system.angles().types())
                        .mapToObj(type -> !angles.get(type)
                                ? Double.NaN
                                : StrictMath.cos(Math.toRadians(size(
                                        "degrees",
                                        spec.degrees,
                                        type,
                                        true,
                                        type < bonded.angles().size()
                                                        && bonded.angles().get(type) instanceof HarmonicAngle harmonic
                                                ? Math.toDegrees(harmonic.theta0())
                                                : 0))))
                        .toList());
    }

    private static BitSet numbered(String key, Optional<List<Long>> given, int types) {
        BitSet set = new BitSet();
        for (long type : given.orElse(List.of())) {
            if (type < 1 || type > types) {
                throw new KeyException(
                        key, "names the type " + type + ", and the system has " + types + " such types. Correct it.");
            }
            set.set((int) type - 1);
        }
        return set;
    }

    private static double size(String key, Map<String, Double> given, int type, boolean needed, double ofPotential) {
        double size = given.getOrDefault(Integer.toString(type + 1), ofPotential);
        if (needed && !(size > 0)) {
            throw new KeyException(
                    key + "." + (type + 1),
                    "must be a positive number, unless that type is harmonic and has one. Add it.");
        }
        return size > 0 ? size : Double.NaN;
    }

    @Override
    public List<Column> columns() {
        return List.of(Column.BODY, Column.BODY_PLACE);
    }

    @Override
    public Stepper start(CellState cell) {
        return new ConstrainedStep(this, cell);
    }

    /** Whether the bond at a place in one member's record is constrained, given the slot of the member at its other end. */
    boolean holds(Particles particles, int slot, int at, int other) {
        return bondTypes.get(particles.links[slot][at])
                || atomTypes.get(particles.type[slot])
                || atomTypes.get(particles.type[other]);
    }

    @Override
    public void survey(Model model, Particles members, ObjIntConsumer<Kind.Census> tally) {
        forEach(model, members, slot -> model.mass(members, slot), cluster -> {
            double[] lost = cluster.lostFreedom();
            double overhang = 1.001 * cluster.radius();
            for (int nth = 0; nth < cluster.size; nth++) {
                tally.accept(
                        new Kind.Census(0, lost[nth], nth == cluster.lead ? 0 : 1, overhang, 0), cluster.slots[nth]);
            }
        });
    }

    @Override
    public void form(Model model, Particles members) {
        forEach(model, members, slot -> model.inertia(members, slot), cluster -> {
            cluster.read(members.velocity, cluster.velocity);
            cluster.project(cluster.velocity);
            cluster.write(cluster.velocity, members.velocity);
            cluster.writePlaces(members, model.box());
            BodyIndex.join(
                    members, model.box(), Arrays.copyOf(cluster.slots, cluster.size), cluster.slots[cluster.lead]);
        });
    }

    /** Visits each cluster, with its places fitted to its constraints. */
    private void forEach(Model model, Particles members, IntToDoubleFunction mass, Consumer<Cluster> visitor) {
        Cluster cluster = new Cluster(this);
        BitSet reached = new BitSet();
        for (int root = 0; root < members.count; root = reached.nextClearBit(root)) {
            int[] slots = joinedTo(root, members, reached);
            cluster.load(members, model.box(), slots, 0, slots.length, mass);
            if (!cluster.fit()) {
                throw new BadInputException(UnstableException.atStart(
                        cluster.failure(members), "Correct their positions, or the lengths and angles."));
            }
            visitor.accept(cluster);
        }
    }

    private int[] joinedTo(int root, Particles members, BitSet reached) {
        List<Integer> slots = new ArrayList<>(List.of(root));
        reached.set(root);
        int ends = 0;
        for (int next = 0; next < slots.size(); next++) {
            int slot = slots.get(next);
            int[] links = members.links[slot];
            for (int at = Connectivity.FIRST_BOND; at < Connectivity.firstAngle(links); at += Connectivity.BOND_SIZE) {
                int other = members.firstFrom(links[at + 1]);
                if (other < members.count && members.id[other] == links[at + 1] && holds(members, slot, at, other)) {
                    if (Double.isNaN(lengths.get(links[at]))) {
                        throw new BadInputException("The bond between the particles " + members.id[slot] + " and "
                                + links[at + 1] + " is constrained, and has no length. Set groups." + group
                                + ".constrain.lengths." + (links[at] + 1) + ".");
                    } else if (++ends > 2 * Cluster.MOST) {
                        throw new BadInputException("Particle " + members.id[root] + " is in a cluster of over "
                                + Cluster.MOST + " constrained bonds. Constrain fewer, or make it a rigid body.");
                    } else if (!reached.get(other)) {
                        reached.set(other);
                        slots.add(other);
                    }
                }
            }
        }
        return slots.stream().mapToInt(Integer::intValue).sorted().toArray();
    }
}
