package akkagjf.engine.lammps.state;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.start.StoredConfiguration;
import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.measure.analysis.Body;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SystemSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A script's particles, in rising order of id, and how they differ from those that the engine last had. */
public final class Atoms {
    private static final double SITE_DIGITS = 1e9;
    private static final int MOST_SITES = 100_000;

    /** A {@code velocity} command that a stage's keys can express. */
    public record NewVelocities(BitSet ids, Map<String, Object> keys) {}

    /** With links, unless they are those of a step within a run. */
    public Particles particles;

    /** With the script's boundaries. */
    public Box box;

    /** The model whose columns the particles have. */
    public final Optional<Model> model;

    /** What a data file or the last stage gave. Null once anything but {@link #newVelocities} has changed. */
    public @Nullable StoredConfiguration untouched;

    public final List<NewVelocities> newVelocities = new ArrayList<>();

    /** The data file that {@link #untouched} is. */
    public Optional<Path> file = Optional.empty();

    /** The line that first changed them. */
    public String changedAt = "";

    /** For each axis, the coordinates of lattice sites by their digits. */
    private final List<Map<Long, Double>> sites = List.of(new HashMap<>(), new HashMap<>(), new HashMap<>());

    public Atoms(Particles particles, Box box, Optional<Model> model) {
        this.particles = particles;
        this.box = box;
        this.model = model;
    }

    /** A copy with links. */
    public static Particles linked(Particles source) {
        Particles copy = new Particles(source.columns(), true);
        copy.addAll(source);
        if (!source.linked) {
            Arrays.fill(copy.links, Connectivity.alone(0));
        }
        return copy;
    }

    /** Is called by a command before it changes them. */
    public Particles change(Line line) {
        changedAt = changedAt.isEmpty() ? line.place() : changedAt;
        untouched = null;
        return particles;
    }

    boolean isStirred() {
        return untouched == null || !newVelocities.isEmpty();
    }

    public int count() {
        return particles.count;
    }

    public int id(int slot) {
        return particles.id[slot];
    }

    public int lastId() {
        return count() == 0 ? 0 : id(count() - 1);
    }

    /** Negative if there is no such atom. */
    public int slotOf(int id) {
        return Arrays.binarySearch(particles.id, 0, count(), id);
    }

    public int molecule(int slot) {
        return particles.linked ? Connectivity.molecule(particles.links[slot]) : 0;
    }

    public int lastMolecule() {
        return IntStream.range(0, count()).map(this::molecule).max().orElse(0);
    }

    public double charge(int slot) {
        return particles.charge(slot);
    }

    public double wrapped(int axis, int slot) {
        return particles.wrapped(box, axis, slot);
    }

    public double[] wrapped(int slot) {
        return ArrayMath.make(3, axis -> wrapped(axis, slot));
    }

    public double unwrapped(int axis, int slot) {
        return particles.coordinate(box, axis, slot);
    }

    public long image(int axis, int slot) {
        return box.isPeriodic(axis) ? particles.image(axis, slot) : 0;
    }

    /**
     * An atom's place as its lattice or its file gave it. Ticks are a rounding error off, which decides whether a site
     * on a region's surface lies inside.
     */
    double[] asGiven(int slot) {
        return ArrayMath.make(3, axis -> {
            double x = wrapped(axis, slot);
            long rounded = Math.round(x * SITE_DIGITS);
            double given = sites.get(axis).getOrDefault(rounded, rounded / SITE_DIGITS);
            return Math.abs(given - x) < 1e-13 * box.length(axis) ? given : x;
        });
    }

    public void noteSite(double[] r) {
        IntStream.range(0, 3)
                .filter(axis -> sites.get(axis).size() < MOST_SITES)
                .forEach(axis -> sites.get(axis).put(Math.round(r[axis] * SITE_DIGITS), r[axis]));
    }

    /** Puts an atom at an unwrapped coordinate. */
    public void place(int axis, int slot, double coordinate) {
        particles.place(box, axis, slot, axis < box.dimension() ? coordinate : 0, 0);
    }

    /** Adds one at rest, with the next id, and returns its slot. A sphere has a diameter and a density of 1. */
    public int add(AtomStyle style, int type, double[] r, int[] links) {
        int slot = particles.add(lastId() + 1, type);
        if (style.isOfSpheres()) {
            particles.set(Column.DIAMETER, 0, slot, 1);
            particles.set(Column.MASS, 0, slot, AtomStyle.volume(1));
        }
        particles.links[slot] = links;
        for (int axis = 0; axis < 3; axis++) {
            place(axis, slot, r[axis]);
            particles.velocity[axis][slot] = 0;
        }
        return slot;
    }

    /** One of the model's columns, unless the atoms have changed since it was filled. */
    public Optional<Body.Vector> column(Column column) {
        return Optional.of(particles.first(column))
                .filter(first -> first >= 0 && changedAt.isEmpty())
                .map(first -> (axis, slot) -> particles.memory[first + axis][slot]);
    }

    /** Without charges, and with the box as a periodic one. */
    public SystemSummary system(Script script) {
        double[] masses = typeMasses(script);
        return StoredConfiguration.count(
                particles.linked ? particles : linked(particles),
                plainBox(),
                IntStream.rangeClosed(1, masses.length)
                        .mapToObj(Integer::toString)
                        .toList(),
                Arrays.stream(masses).boxed().toList(),
                SystemSummary.TERMS.stream()
                        .mapToInt(kind -> Types.count(script, kind))
                        .toArray(),
                0);
    }

    /** For spheres, the mean of each type. It is zero for a type that has no mass yet. */
    public double[] typeMasses(Script script) {
        double[] masses = script.memory.get(Slots.MASSES);
        if (!script.atomStyle().isOfSpheres()) {
            return masses;
        }
        List<DoubleSummaryStatistics> own = Stream.generate(DoubleSummaryStatistics::new)
                .limit(masses.length)
                .toList();
        IntStream.range(0, count())
                .forEach(slot -> own.get(particles.type[slot]).accept(particles.get(Column.MASS, 0, slot)));
        return own.stream()
                .mapToDouble(each ->
                        each.getCount() == 0 ? 1 : each.getMin() == each.getMax() ? each.getMax() : each.getAverage())
                .toArray();
    }

    public double diameter(int slot) {
        return particles.get(Column.DIAMETER, 0, slot);
    }

    Box plainBox() {
        return new Box(ArrayMath.make(3, box::origin), ArrayMath.make(3, box::length));
    }

    public Totals totals(Script script) {
        SystemSummary system = system(script);
        double mass = IntStream.range(0, system.types().size())
                .mapToDouble(type -> system.counts().get(type) * system.masses().get(type))
                .sum();
        return new Totals(
                count(),
                mass,
                SystemSummary.TERMS.stream()
                        .map(kind -> system.tally(kind).count())
                        .toList());
    }
}
