package akkagjf.engine.lammps.fixes;

import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.StageBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fixes that turn spheres, move them without inertia, or let them swim. */
public final class SphereFixes {
    private static final Keywords NVE = new Keywords("update dipole|dipole/dlm, disc");
    private static final Keywords BROWNIAN = new Keywords("rng uniform|gaussian|none, gamma_t POSITIVE");
    private static final Keywords TURNING = BROWNIAN.and("gamma_r POSITIVE, rotation_temp POSITIVE, planar_rotation");

    /** Some atoms that turn, and their block {@code rotation}. */
    private record Turning(Line line, BitSet ids, Map<String, Object> keys) {}

    private final StageBuilder builder;
    private final List<Turning> turning = new ArrayList<>();

    /** The atoms in a bath that acts on their rotation, and those in one that does not. */
    private final BitSet spun = new BitSet();

    private final BitSet unspun = new BitSet();

    public SphereFixes(StageBuilder builder) {
        this.builder = builder;
    }

    static void plain(StageBuilder builder, Args args) {
        args.expect(NVE);
        require(builder, args, AtomStyle.Field.DIAMETER, "sphere");
        if (args.has("update")) {
            require(builder, args, AtomStyle.Field.DIPOLE, "hybrid sphere dipole");
        }
        BitSet ids = builder.ids(args.line);
        ids.stream()
                .filter(id -> builder.atoms.diameter(builder.atoms.slotOf(id)) == 0)
                .findFirst()
                .ifPresent(id -> {
                    throw args.error(
                            "has the atom " + id
                                    + ", whose diameter is zero, so that a torque would turn it without bound. Give it a diameter, or move it with fix nve.");
                });
        IntegratorFixes.plain(builder, args);
        builder.spheres.turning.add(new Turning(
                args.line, ids, Map.of("dipoles", args.has("update"), "shape", args.has("disc") ? "disc" : "sphere")));
    }

    static void brownian(StageBuilder builder, Args args) {
        boolean turns = args.line.word(3).endsWith("sphere");
        args.expect(turns ? TURNING : BROWNIAN);
        double temperature = args.positive();
        long seed = args.whole(1);
        Stream.of("gamma_t", "gamma_r")
                .limit(turns ? 2 : 1)
                .filter(keyword -> !args.has(keyword))
                .findFirst()
                .ifPresent(keyword -> {
                    throw args.error("needs the keyword " + keyword + ". Add it.");
                });
        double warmth = args.option("rng").equals("none") ? 0 : 1;
        IntegratorFixes.plain(builder, args);
        if (turns) {
            require(builder, args, AtomStyle.Field.DIPOLE, "dipole");
            Map<String, Object> keys = new TreeMap<>(
                    Map.of("friction", args.number("gamma_r", 0), "axes", args.has("planar_rotation") ? "z" : "xyz"));
            args.last("rotation_temp").ifPresent(own -> keys.put("temperature", warmth * own.positive()));
            builder.spheres.turning.add(new Turning(args.line, builder.ids(args.line), keys));
        }
        if (builder.span.isDynamic()) {
            builder.script.log.substitute(
                    args.line,
                    "fix brownian is carried out by the overdamped limit of GJF, with this program's own random numbers. Its positions stay right at a large step, the temperature that is reported is the bath's, and velocities are just the noise of one step.");
            builder.mobility.addOverdamped(args.line, warmth * temperature, args.number("gamma_t", 0));
            if (!builder.has("thermostat.seed")) {
                builder.put(args.line, "thermostat.seed", seed);
            }
        }
    }

    static void propel(StageBuilder builder, Args args) {
        String along =
                args.refusing("quat", "There are no ellipsoids. Use dipole.").choice("dipole velocity");
        double force = args.number();
        args.end();
        if (along.equals("dipole")) {
            require(builder, args, AtomStyle.Field.DIPOLE, "dipole");
        }
        IntStream.range(0, builder.script.dimension()).forEach(axis -> builder.mobility.push(args, axis));
        builder.script.log.substitute(
                args.line, "The pressure leaves the force of fix propel/self out, where LAMMPS adds its virial.");
        builder.frame.anchor();
        builder.group(
                args.line,
                StageBuilder.name(args.line),
                builder.span.kind() == RunSpan.Kind.RUN ? builder.ids(args.line) : new BitSet(),
                Map.of("propulsion", Map.of("force", force, "along", along)));
    }

    private static void require(StageBuilder builder, Args args, AtomStyle.Field field, String style) {
        if (!builder.script.atomStyle().has(field)) {
            throw args.error("needs atom_style " + style + ", or a hybrid with it.");
        }
    }

    /** Notes the atoms of a bath, and whether it acts on their rotation. */
    void bathe(Args args, boolean withRotation) {
        if (withRotation) {
            require(builder, args, AtomStyle.Field.DIAMETER, "sphere");
        }
        BitSet ids = builder.ids(args.line);
        if (ids.intersects(withRotation ? unspun : spun)) {
            throw args.unsupported("atoms in two baths, of which one has omega", "Give both the same omega.");
        }
        (withRotation ? spun : unspun).or(ids);
    }

    /** Whether some of a set of atoms are in a bath that acts on their rotation. */
    boolean spins(BitSet ids) {
        return spun.intersects(ids);
    }

    public void finish() {
        if (builder.script.atomStyle().has(AtomStyle.Field.DIPOLE)) {
            builder.put(builder.line, "rotation.axes", "none");
        }
        for (Turning own : builder.span.isDynamic() ? turning : List.<Turning>of()) {
            BitSet bathed = builder.where(slot -> own.ids.get(builder.atoms.id(slot))
                    && (own.keys.containsKey("friction") || spun.get(builder.atoms.id(slot))));
            builder.group(own.line, StageBuilder.name(own.line), bathed, Map.of("rotation", own.keys));
            own.ids.andNot(bathed);
            Map<String, Object> free = new TreeMap<>(own.keys);
            free.put("friction", 0);
            builder.group(own.line, StageBuilder.name(own.line) + "-free", own.ids, Map.of("rotation", free));
        }
    }
}
