package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.gjf.Method;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.lammps.commands.ModifyCommands;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.UnsupportedException;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.Types;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fixes that hold a temperature, or brake. */
final class ThermostatFixes {
    private static final String NO_SPIN = "There are no ellipsoids. For spheres use omega yes.";
    private static final Keywords LANGEVIN =
            new Keywords("scale WORD POSITIVE, zero FLAG, tally FLAG, omega FLAG, angmom no, gjf no|yes|vfull|vhalf");
    private static final Keywords GJF = new Keywords("vel vfull|vhalf, method WHOLE");
    private static final Keywords VISCOUS = new Keywords("scale WORD POSITIVE");

    private ThermostatFixes() {}

    static void langevin(StageBuilder builder, Args args) {
        double[] temperature = temperature(builder, args);
        double[] damps = sameForAll(builder, args.positive());
        long seed = args.whole(1);
        boolean plain = args.line.word(3).equals("langevin");
        if (!plain && args.line.text().matches(".* method 7 [\\d.].*")) {
            throw args.unsupported("a splitting parameter", "Use a method without a splitting parameter.");
        }
        args.expect(plain ? LANGEVIN : GJF).refusing("angmom", NO_SPIN);
        if (args.option(plain ? "gjf" : "vel").equals("vfull")) {
            builder.put(args.line, "thermostat.velocity", "onsite");
        }
        if (!plain) {
            args.last("method")
                    .ifPresent(method -> builder.put(
                            args.line,
                            "thermostat.method",
                            List.of(Method.values())
                                    .get((int) method.whole(method.word(), 1, 8) - 1)
                                    .name()));
        } else {
            double[] ratios = ratios(builder, args);
            Arrays.setAll(damps, type -> damps[type] * ratios[type]);
        }
        if (plain && builder.span.isDynamic()) {
            builder.script.log.substitute(
                    args.line,
                    "fix langevin is carried out by the GJF method, with this program's own random numbers. Its temperatures stay right at a large step.");
        }
        builder.spheres.bathe(args, plain && args.flag("omega", false));
        add(builder, args, temperature, damps, seed);
        if (plain && args.flag("zero", false)) {
            builder.frame.zeroNoise(args.line);
        }
    }

    /** The keyword {@code langevin} of a {@code fix rigid}. */
    static void ofBodies(StageBuilder builder, Args fix, BitSet ids, Args args) {
        double[] temperature = temperature(builder, args);
        if (builder.span.isDynamic()) {
            builder.script.log.substitute(
                    fix.line,
                    "The bodies' bath is carried out by the GJF method, with this program's own random numbers. Its temperatures stay right at a large step.");
            builder.mobility.add(
                    new MotionGroups.Bath(fix.line, ids, temperature, sameForAll(builder, args.positive()), ""));
            takeSeed(builder, fix, args.whole(1));
        }
    }

    static void viscous(StageBuilder builder, Args args) {
        if (builder.ids(args.line).stream()
                        .map(builder.atoms::slotOf)
                        .mapToObj(slot -> List.of(builder.atoms.particles.type[slot], (float)
                                builder.atoms.particles.get(Column.MASS, 0, slot)))
                        .distinct()
                        .count()
                > builder.ids(args.line).stream()
                        .map(id -> builder.atoms.particles.type[builder.atoms.slotOf(id)])
                        .distinct()
                        .count()) {
            throw args.unsupported(
                    "masses that differ within a type",
                    "Use fix langevin at zero temperature, whose friction goes with the mass.");
        }
        builder.spheres.bathe(args, false);
        double friction = args.positive();
        double[] damps = ArrayMath.map(
                builder.atoms.typeMasses(builder.script), mass -> mass * builder.script.units().kinetic / friction);
        double[] ratios = ratios(builder, args.expect(VISCOUS).refusing("scale", "Scale the friction by type."));
        if (builder.span.isDynamic()) {
            builder.script.log.substitute(
                    args.line,
                    "fix viscous is carried out by the GJF method at zero temperature, so the two differ by the friction of one step.");
        }
        add(builder, args, ArrayMath.of(0), ArrayMath.zip(damps, ratios, (damp, ratio) -> damp / ratio), 0);
    }

    /** For each type, the last that the keyword scale gives it. */
    private static double[] ratios(StageBuilder builder, Args args) {
        double[] ratios = sameForAll(builder, 1);
        args.all("scale")
                .forEach(scale -> ratios[Types.one(builder.script, "atom", scale, scale.word())] = scale.positive());
        return ratios;
    }

    /** Any other thermostat, whose temperatures come next, and then its time constant. */
    static void other(StageBuilder builder, Args args) {
        boolean rescales = args.line.word(3).equals("temp/rescale");
        long every = rescales ? args.whole(1) : 0;
        double[] temperature = temperature(builder, args);
        if (rescales) {
            // Its window. A bath has none.
            args.number();
        }
        double damp = rescales ? every * builder.script.dt() / args.positive() : args.positive();
        if (args.line.word(3).startsWith("temp/cs")) {
            // Its seed. The bath's comes from the place of the fix in the script.
            args.whole(1);
        }
        if (!builder.span.isDynamic()) {
            return;
        } else if (!builder.script.options.asLangevin()) {
            throw new UnsupportedException(
                    args.line.place(),
                    "the thermostat " + args.line.word(3),
                    "Use fix langevin, or give --as-langevin to have one put in its place. That keeps the ensemble and changes the dynamics.");
        }
        builder.script.log.substitute(
                args.line,
                "The thermostat " + args.line.word(3)
                        + " becomes a Langevin bath with its time constant as damp. That slows diffusion and brakes any flow.");
        add(
                builder,
                args,
                temperature,
                sameForAll(builder, damp),
                args.line.context().serial());
    }

    private static double[] temperature(StageBuilder builder, Args args) {
        boolean varies = args.hasVariable();
        double[] values = varies ? builder.value(args) : builder.between(args.number(), args.number());
        if (varies) {
            // LAMMPS does not use the temperature to stop at.
            args.word();
        }
        if (Arrays.stream(values).anyMatch(value -> value < 0)) {
            throw args.error("needs a temperature that is not negative.");
        }
        boolean tempered =
                builder.line.word(0).equals("temper") && builder.line.word(4).equals(args.line.word(1));
        return tempered ? ArrayMath.of(new Args(builder.line, 3).positive()) : values;
    }

    private static double[] sameForAll(StageBuilder builder, double damp) {
        return ArrayMath.make(Types.count(builder.script, "atom"), _ -> damp);
    }

    private static void add(StageBuilder builder, Args args, double[] temperature, double[] damps, long seed) {
        if (!builder.span.isDynamic()) {
            return;
        }
        String axes = ModifyCommands.value(builder.script, "fix", args.line.word(1), "temp")
                .map(id -> bias(builder, args, Computes.line(builder.script, id, args.line.place())))
                .orElse("");
        IntStream.range(0, 3)
                .filter(axis -> axes.isEmpty() || axes.contains(Args.AXES.get(axis)))
                .forEach(axis -> builder.mobility.push(args, axis));
        builder.mobility.add(new MotionGroups.Bath(
                args.line, axes.equals("none") ? new BitSet() : builder.ids(args.line), temperature, damps, axes));
        takeSeed(builder, args, seed);
    }

    /** Takes the compute that {@code fix_modify} has given a bath. Returns the axes along which that acts, or nothing for all. */
    private static String bias(StageBuilder builder, Args args, Line compute) {
        switch (compute.word(3)) {
            case "temp/partial" -> {
                double[] flags = new Args(compute, 4).triple();
                String axes = IntStream.range(0, builder.script.dimension())
                        .filter(axis -> flags[axis] != 0)
                        .mapToObj(Args.AXES::get)
                        .collect(Collectors.joining());
                return axes.isEmpty() ? "none" : axes.length() == builder.script.dimension() ? "" : axes;
            }
            case "temp/com" -> {
                String name = StageBuilder.name(args.line) + "-flow";
                BitSet followed = builder.ids(compute);
                builder.group(args.line, name + "-of", followed, Map.of());
                builder.group(
                        args.line,
                        name,
                        followed.isEmpty() ? followed : builder.ids(args.line),
                        Map.of("bath-frame", name + "-of"));
                builder.frame.anchor();
            }
            case "temp", "temp/sphere" -> {}
            default ->
                throw args.unsupported(
                        "the bias of compute " + compute.word(3),
                        "Use temp/com or temp/partial, or put the bath on the walls' atoms.");
        }
        return "";
    }

    private static void takeSeed(StageBuilder builder, Args args, long seed) {
        if (seed > 0 && !builder.has("thermostat.seed")) {
            builder.put(args.line, "thermostat.seed", seed);
        }
    }
}
