package akkagjf.engine.script;

import akkagjf.engine.thermostat.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fixes that hold a temperature, or brake. */
final class Baths {
    private static final String NO_SPIN = "Atoms are points, and do not turn. Remove it.";
    private static final Keywords LANGEVIN =
            new Keywords("scale WORD POSITIVE, zero FLAG, tally FLAG, omega FLAG, angmom no, gjf no|yes|vfull|vhalf");
    private static final Keywords GJF = new Keywords("vel vfull|vhalf, method WHOLE");
    private static final Keywords VISCOUS = new Keywords("scale WORD POSITIVE");

    private Baths() {}

    static void langevin(Draft draft, Args args) {
        double[] temperature = temperature(draft, args);
        double[] damps = sameForAll(draft, args.positive());
        long seed = args.whole(1);
        boolean plain = args.line.word(3).equals("langevin");
        if (!plain && args.line.text().matches(".* method 7 [\\d.].*")) {
            throw args.unsupported("a splitting parameter", "Use a method without a splitting parameter.");
        }
        args.expect(plain ? LANGEVIN : GJF).refusing("angmom", NO_SPIN);
        if (args.option(plain ? "gjf" : "vel").equals("vfull")) {
            draft.put(args.line, "thermostat.velocity", "onsite");
        }
        if (!plain) {
            args.last("method")
                    .ifPresent(method -> draft.put(
                            args.line,
                            "thermostat.method",
                            List.of(Method.values())
                                    .get((int) method.whole(method.word(), 1, 8) - 1)
                                    .name()));
        } else if (args.flag("omega", false)) {
            throw args.unsupported("omega", NO_SPIN);
        } else {
            double[] ratios = ratios(draft, args);
            Arrays.setAll(damps, type -> damps[type] * ratios[type]);
        }
        if (plain && draft.span.isDynamic()) {
            draft.script.remarks.substitute(
                    args.line,
                    "fix langevin is carried out by the GJF method, with this program's own random numbers. Its temperatures stay right at a large step.");
        }
        add(draft, args, temperature, damps, seed);
        if (plain && args.flag("zero", false)) {
            draft.frame.zeroNoise(args.line);
        }
    }

    static void viscous(Draft draft, Args args) {
        double friction = args.positive();
        double[] damps =
                Lanes.map(draft.script.numbers("masses"), mass -> mass * draft.script.units().kinetic / friction);
        double[] ratios = ratios(draft, args.expect(VISCOUS).refusing("scale", "Scale the friction by type."));
        if (draft.span.isDynamic()) {
            draft.script.remarks.substitute(
                    args.line,
                    "fix viscous is carried out by the GJF method at zero temperature, so the two differ by the friction of one step.");
        }
        add(draft, args, Lanes.of(0), Lanes.zip(damps, ratios, (damp, ratio) -> damp / ratio), 0);
    }

    /** For each type, the last that the keyword scale gives it. */
    private static double[] ratios(Draft draft, Args args) {
        double[] ratios = sameForAll(draft, 1);
        args.all("scale")
                .forEach(scale -> ratios[Types.one(draft.script, "atom", scale, scale.word())] = scale.positive());
        return ratios;
    }

    /** Any other thermostat, whose temperatures come next, and then its time constant. */
    static void other(Draft draft, Args args) {
        boolean rescales = args.line.word(3).equals("temp/rescale");
        long every = rescales ? args.whole(1) : 0;
        double[] temperature = temperature(draft, args);
        if (rescales) {
            // Its window. A bath has none.
            args.number();
        }
        double damp = rescales ? every * draft.script.dt() / args.positive() : args.positive();
        if (args.line.word(3).startsWith("temp/cs")) {
            // Its seed. The bath's comes from the place of the fix in the script.
            args.whole(1);
        }
        if (!draft.span.isDynamic()) {
            return;
        } else if (!draft.script.options.asLangevin()) {
            throw new Unsupported(
                    args.line.place(),
                    "the thermostat " + args.line.word(3),
                    "Use fix langevin, or give --as-langevin to have one put in its place. That keeps the ensemble and changes the dynamics.");
        }
        draft.script.remarks.substitute(
                args.line,
                "The thermostat " + args.line.word(3)
                        + " becomes a Langevin bath with its time constant as damp. That slows diffusion and brakes any flow.");
        add(
                draft,
                args,
                temperature,
                sameForAll(draft, damp),
                args.line.context().serial());
    }

    private static double[] temperature(Draft draft, Args args) {
        boolean varies = args.hasVariable();
        double[] values = varies ? draft.value(args) : draft.between(args.number(), args.number());
        if (varies) {
            // LAMMPS does not use the temperature to stop at.
            args.word();
        }
        if (Arrays.stream(values).anyMatch(value -> value < 0)) {
            throw args.error("needs a temperature that is not negative.");
        }
        return values;
    }

    private static double[] sameForAll(Draft draft, double damp) {
        return Lanes.make(Types.count(draft.script, "atom"), _ -> damp);
    }

    private static void add(Draft draft, Args args, double[] temperature, double[] damps, long seed) {
        if (!draft.span.isDynamic()) {
            return;
        }
        Modify.value(draft.script, "fix", args.line.word(1), "temp")
                .map(id -> Computes.line(draft.script, id, args.line.place()))
                .filter(compute -> !compute.word(3).equals("temp")
                        && !(compute.word(3).equals("temp/partial")
                                && IntStream.range(0, draft.script.dimension())
                                        .allMatch(axis -> compute.word(4 + axis).equals("1"))))
                .ifPresent(compute -> {
                    throw args.unsupported(
                            "the bias of compute " + compute.word(3),
                            "The bath acts on the whole velocity. Remove fix_modify temp, or put the bath on the walls' atoms.");
                });
        IntStream.range(0, 3).forEach(axis -> draft.mobility.push(args, axis));
        draft.mobility.add(new Mobility.Bath(args.line, draft.ids(args.line), temperature, damps));
        if (seed > 0 && !draft.has("thermostat.seed")) {
            draft.put(args.line, "thermostat.seed", seed);
        }
    }
}
