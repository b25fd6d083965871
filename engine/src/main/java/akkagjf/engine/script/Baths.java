package akkagjf.engine.script;

import akkagjf.engine.failure.Words;
import akkagjf.engine.thermostat.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fixes that hold a temperature, or brake. */
final class Baths {
    private Baths() {}

    static void langevin(Draft draft, Args args) {
        double[] temperature = temperature(draft, args);
        double[] damps = sameForAll(draft, args.positive());
        long seed = args.whole(1);
        boolean[] zero = {false};
        args.keywords(keyword -> {
            switch (keyword) {
                case "scale" -> damps[Types.one(draft.script, "atom", args, args.word())] *= args.positive();
                case "zero" -> zero[0] = args.yes();
                case "tally" -> args.yes();
                case "gjf", "vel" -> {
                    if (args.choice("no", "yes", "vfull", "vhalf").equals("vfull")) {
                        draft.put(args.line, "thermostat.velocity", "onsite");
                    }
                }
                case "method" -> {
                    long method = args.whole(args.word(), 1, 8);
                    if (args.hasNumber()) {
                        throw args.unsupported("a splitting parameter", "Use one of the other methods.");
                    }
                    draft.put(
                            args.line,
                            "thermostat.method",
                            List.of(Method.values()).get((int) method - 1).name());
                }
                case "omega", "angmom" -> {
                    if (!args.take("no")) {
                        throw args.unsupported(keyword, "Atoms are points, and do not turn. Remove it.");
                    }
                }
                default -> throw args.unknown(keyword);
            }
        });
        if (args.line.word(3).equals("langevin") && draft.span.isDynamic()) {
            draft.script.remarks.substitute(
                    args.line,
                    "fix langevin is carried out by the GJF method, with this program's own random numbers. Its temperatures stay right at a large step.");
        }
        add(draft, args, temperature, damps, seed);
        if (zero[0]) {
            draft.frame.zeroNoise(args.line);
        }
    }

    static void viscous(Draft draft, Args args) {
        double friction = args.positive();
        double[] damps =
                Lanes.map(draft.script.numbers("masses"), mass -> mass * draft.script.units().kinetic / friction);
        args.keywords(keyword -> {
            if (!keyword.equals("scale") || args.peek().startsWith("v_")) {
                throw args.unsupported(Words.quoted(keyword + " " + args.peek()), "Scale the friction by type.");
            }
            damps[Types.one(draft.script, "atom", args, args.word())] /= args.positive();
        });
        add(draft, args, Lanes.of(0), damps, 0);
    }

    /** Any other thermostat, whose temperatures come next, and then its time constant. */
    static void other(Draft draft, Args args) {
        boolean rescales = args.line.word(3).equals("temp/rescale");
        long every = rescales ? args.whole(1) : 0;
        double[] temperature = temperature(draft, args);
        args.skip(rescales ? 1 : 0);
        double damp = rescales ? every * draft.script.dt() / args.positive() : args.positive();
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
        boolean varies = args.peek().startsWith("v_");
        double[] values = varies ? draft.value(args) : draft.between(args.number(), args.number());
        args.skip(varies ? 1 : 0);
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
