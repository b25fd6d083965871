package akkagjf.engine.lammps.fixes;

import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.measure.analysis.PairsWithin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects what the fixes say of how atoms move, and sorts the atoms into groups that move alike. */
public final class MotionGroups {
    /** Along a held axis an atom keeps its velocity, whatever the forces. */
    static final String KEEP = "keep";

    private static final String FREE = "free";

    /**
     * One that a fix gives some atoms.
     *
     * @param damps for each type; without inertia, the inverse frictions
     * @param axes those along which it acts, or empty for all
     */
    record Bath(Line line, BitSet ids, double[] temperature, double[] damps, String axes) {}

    /** @param speed a number, or {@link #KEEP} */
    private record Hold(Line line, BitSet ids, int axis, Object speed) {}

    private final StageBuilder builder;
    private final BitSet integrated = new BitSet();
    private final List<Bath> baths = new ArrayList<>();
    private final List<Hold> holds = new ArrayList<>();
    private final BitSet overdamped = new BitSet();

    public MotionGroups(StageBuilder builder) {
        this.builder = builder;
    }

    void integrate(Args args) {
        integrate(args, builder.ids(args.line));
    }

    void integrate(Args args, BitSet ids) {
        if (ids.intersects(integrated) && builder.span.isDynamic()) {
            throw args.unsupported(
                    "atoms that another fix also integrates, such as "
                            + ids.stream().filter(integrated::get).findFirst().orElseThrow() + ",",
                    "Give each atom one of nve, rigid, nph, move and the like.");
        }
        integrated.or(ids);
    }

    /** Refuses a fix whose atoms another holds. */
    void refuseHolds(Args args, BitSet ids, String cure) {
        holds.stream().filter(hold -> hold.ids.intersects(ids)).findFirst().ifPresent(hold -> {
            throw args.unsupported("atoms that " + hold.line.place() + " holds", cure);
        });
    }

    void addOverdamped(Line line, double temperature, double friction) {
        overdamped.or(builder.ids(line));
        add(new Bath(
                line,
                builder.ids(line),
                ArrayMath.of(temperature),
                ArrayMath.make(Types.count(builder.script, "atom"), _ -> 1 / friction),
                ""));
    }

    boolean isOverdamped() {
        return !overdamped.isEmpty();
    }

    /** Inertia is a matter of the whole stage. */
    private void checkOverdamped() {
        baths.removeIf(bath -> !bath.ids.intersects(integrated));
        Line line = baths.stream()
                .map(Bath::line)
                .filter(fix -> fix.word(3).startsWith("brownian"))
                .findFirst()
                .orElseThrow();
        boolean inert = integrated.stream()
                .anyMatch(id -> !overdamped.get(id)
                        && IntStream.range(0, builder.script.dimension())
                                .anyMatch(axis -> speed(id, axis).equals(FREE)));
        if (inert || baths.stream().anyMatch(bath -> !bath.line.word(3).startsWith("brownian"))) {
            throw new Args(line, 4)
                    .unsupported(
                            "other atoms that have inertia, or a second bath,",
                            "Move all atoms by fix brownian, or all by nve with langevin.");
        }
        builder.put(line, "thermostat.overdamped", true);
    }

    /** The key for a bath's strength, with its value. */
    private Map<String, Object> strength(double damp) {
        return isOverdamped() ? Map.of("friction", 1 / damp) : Map.of("damp", damp);
    }

    void hold(Line line, int axis, Object speed) {
        if (axis < builder.script.dimension() && !builder.ids(line).isEmpty()) {
            holds.add(new Hold(line, builder.ids(line), axis, speed));
            builder.frame.anchor(axis);
        }
    }

    /** An earlier fix that has taken over the forces on some of a fix's atoms along an axis. */
    Optional<Line> holder(Line fix, int axis) {
        BitSet ids = builder.ids(fix);
        return holds.stream()
                .filter(hold -> hold.axis == axis && hold.speed.equals(KEEP) && hold.ids.intersects(ids))
                .map(Hold::line)
                .findFirst();
    }

    /** Is called by a fix that adds forces along an axis. In LAMMPS they would act on atoms that an earlier fix holds. */
    void push(Args args, int axis) {
        holder(args.line, axis).ifPresent(earlier -> {
            throw args.unsupported(
                    "atoms whose forces " + earlier.place() + " has set before it",
                    "To hold them, give that fix after this one. Or leave them out of this group.");
        });
    }

    void add(Bath bath) {
        if (!bath.ids.isEmpty()) {
            baths.add(bath);
        }
    }

    public boolean hasBath() {
        return baths.stream().anyMatch(bath -> bath.ids.intersects(integrated));
    }

    /** Whether the centre of mass moves independently of the rest. */
    boolean isUniform() {
        return !isOverdamped()
                && baths.stream()
                        .allMatch(bath -> bath.axes.isEmpty()
                                && bath.ids.cardinality() == builder.atoms.count()
                                && Ramp.range(bath.damps) == 0);
    }

    /** How fast the baths brake, per unit of time, where that {@linkplain #isUniform is uniform}. */
    double frictionRate() {
        return baths.stream().mapToDouble(bath -> 1 / bath.damps[0]).sum();
    }

    /** The atoms that a fix gives a velocity of its own. */
    public BitSet driven() {
        return holds.stream()
                .filter(hold -> hold.speed instanceof Double)
                .map(Hold::ids)
                .collect(BitSet::new, BitSet::or, BitSet::or);
    }

    /** The atoms that stay where they are, since no fix integrates them. */
    public BitSet idle() {
        return builder.where(slot -> builder.span.isDynamic() && !integrated.get(builder.atoms.id(slot)));
    }

    public void finish() {
        boolean dynamic = builder.span.isDynamic();
        builder.script.memory.set(Slots.OVERDAMPED, isOverdamped());
        if (isOverdamped()) {
            checkOverdamped();
        }
        Optional<Bath> main = baths.stream()
                .filter(bath -> bath.ids.intersects(integrated))
                .max(Comparator.comparingInt(bath -> bath.ids.cardinality()));
        double[] target = main.map(bath -> bath.temperature.length <= 2
                        ? bath.temperature
                        : ArrayMath.of(Arrays.stream(bath.temperature).max().orElseThrow()))
                .orElse(ArrayMath.of(dynamic ? builder.script.memory.get(Slots.TEMPERATURE) : 0));
        Line source = main.map(Bath::line).orElse(builder.line);
        builder.put(source, "thermostat.temperature", Ramp.key(target));
        main.map(bath -> strength(bath.damps[0]))
                .orElse(Map.of("friction", 0.0))
                .forEach((key, value) -> builder.put(source, "thermostat." + key, value));
        builder.script.memory.set(Slots.IN_BATH, main.isPresent());
        if (main.isPresent()) {
            builder.script.memory.set(Slots.TEMPERATURE, target[target.length - 1]);
        }
        Map<Map<String, Object>, BitSet> alike = new LinkedHashMap<>();
        for (BitSet part : parts()) {
            int id = part.nextSetBit(0);
            Map<String, Object> keys = new TreeMap<>();
            List<Object> move = IntStream.range(0, builder.script.dimension())
                    .mapToObj(axis -> speed(id, axis))
                    .toList();
            if (dynamic && !integrated.get(id)) {
                keys.put("freeze", true);
            } else if (!move.stream().allMatch(FREE::equals)) {
                keys.put("move", move);
            }
            if (main.isPresent() && integrated.get(id) && move.contains(FREE)) {
                bathOf(id, target, main.get().damps[0]).ifPresent(own -> keys.put("thermostat", own));
            }
            alike.computeIfAbsent(keys, _ -> new BitSet()).or(part);
        }
        alike.remove(Map.of());
        partTwins();
        int number = 0;
        for (Map.Entry<Map<String, Object>, BitSet> group : alike.entrySet()) {
            builder.group(source, "moving-" + ++number, group.getValue(), group.getKey());
        }
    }

    /** Two idle atoms may be at one place, as where a wall's lattice meets its own image. LAMMPS runs on with their forces undefined. */
    private void partTwins() {
        Atoms atoms = builder.atoms;
        BitSet twins = new BitSet();
        new PairsWithin(atoms.particles, atoms.box, 1e-8 * atoms.box.length(0))
                .visit(idle().stream().map(atoms::slotOf).toArray(), (i, j, _) -> {
                    builder.script.spend(builder.line.place(), 100);
                    twins.set(atoms.id(i));
                    twins.set(atoms.id(j));
                });
        if (!twins.isEmpty()) {
            builder.script.log.substitute(
                    builder.line,
                    twins.cardinality()
                            + " atoms that no fix moves are at the very place of another. The pairs among them are left out of energies and pressures.");
            builder.group(builder.line, "twins", twins, Map.of("exclude", List.of("twins")));
        }
    }

    /** The sets of atoms that no fix tells apart. */
    private List<BitSet> parts() {
        Stream<BitSet> ofTypes = IntStream.range(
                        0,
                        baths.stream().anyMatch(bath -> Ramp.range(bath.damps) > 0)
                                ? Types.count(builder.script, "atom")
                                : 0)
                .mapToObj(type -> builder.where(slot -> builder.atoms.particles.type[slot] == type));
        List<BitSet> parts = List.of(builder.where(_ -> true));
        for (BitSet set : Stream.of(
                        Stream.of(integrated),
                        holds.stream().map(Hold::ids),
                        baths.stream().map(Bath::ids),
                        ofTypes)
                .flatMap(sets -> sets)
                .toList()) {
            parts = parts.stream()
                    .flatMap(part -> Stream.<BiConsumer<BitSet, BitSet>>of(BitSet::and, BitSet::andNot)
                            .map(cut -> {
                                BitSet piece = (BitSet) part.clone();
                                cut.accept(piece, set);
                                return piece;
                            }))
                    .filter(piece -> !piece.isEmpty())
                    .toList();
        }
        return parts;
    }

    /** A number, {@link #KEEP}, or the word for a free axis. */
    public Object speed(int id, int axis) {
        return holds.stream()
                .filter(hold -> hold.axis == axis && hold.ids.get(id))
                .map(Hold::speed)
                .reduce(FREE, (sofar, next) -> sofar instanceof Double ? sofar : next);
    }

    /** How an atom's bath differs from the stage's. Several act as one, with the sum of their frictions. */
    private Optional<Object> bathOf(int id, double[] usualTemperature, double usualDamp) {
        int type = builder.atoms.particles.type[builder.atoms.slotOf(id)];
        List<Bath> own = baths.stream().filter(bath -> bath.ids.get(id)).toList();
        if (own.isEmpty()) {
            return Optional.of("off");
        }
        double[] temperature = own.getFirst().temperature;
        double damp = own.getFirst().damps[type];
        for (Bath next : own.subList(1, own.size())) {
            if (!next.axes.equals(own.getFirst().axes)) {
                throw new Args(next.line, 4)
                        .unsupported("atoms in two baths along different axes", "Give each atom one bath.");
            }
            double weight = damp / (damp + next.damps[type]);
            temperature = Ramp.zip(temperature, next.temperature, (a, b) -> a + weight * (b - a));
            damp = weight * next.damps[type];
        }
        Map<String, Object> keys = new TreeMap<>(damp == usualDamp ? Map.of() : strength(damp));
        keys.putAll(own.getFirst().axes.isEmpty() ? Map.of() : Map.of("axes", own.getFirst().axes));
        if (!Arrays.equals(temperature, usualTemperature)) {
            keys.put("temperature", builder.key(own.getFirst().line, temperature));
        }
        return keys.isEmpty() ? Optional.empty() : Optional.of(keys);
    }
}
