package akkagjf.engine.script;

import akkagjf.engine.start.ExactDraw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code velocity}. What a stage's keys can express is noted as such, so that {@code gjf import} can. */
final class VelocityCommand {
    private final Script script;
    private final Args args;
    private final Atoms atoms;
    private final View view;
    private final Body body;
    private final double[][] velocity;
    private final boolean sum;

    private VelocityCommand(Script script, Args args) {
        this.script = script;
        this.args = args;
        atoms = script.atoms(args.line);
        view = View.between(script, args.line.place());
        body = Body.of(view, args.word());
        velocity = atoms.particles.velocity;
        sum = args.option("sum").equals("yes");
    }

    static void run(Script script, Args args) {
        new VelocityCommand(script, args).run();
    }

    private void run() {
        String style = args.choice("create", "set", "scale", "ramp", "zero");
        if (!style.matches("set|ramp")
                && Arrays.stream(body.slots()).mapToDouble(view.masses()).anyMatch(mass -> mass == 0)) {
            throw args.error("needs the masses of its atoms. Put mass before it.");
        } else if (args.option("bias").equals("yes") || !args.option("rigid").isEmpty()) {
            throw args.unsupported("bias or rigid", "Create the velocities, and then add the flow with sum yes.");
        }
        Optional<Map<String, Object>> keys = Optional.empty();
        switch (style) {
            case "create" -> keys = create();
            case "set" -> keys = set();
            case "scale" -> scale(args.number());
            case "ramp" -> {
                int axis = Args.AXES.indexOf(args.choice("vx", "vy", "vz").substring(1));
                assign(axis, Displace.ramp(args, view, args.scale(), axis));
            }
            default -> stop(args.choice("linear", "angular").equals("angular"));
        }
        args.keywords(keyword -> {
            if (!keyword.matches("dist|sum|mom|rot|temp|bias|loop|units")) {
                throw args.unknown(keyword);
            }
            args.word();
        });
        keys.filter(_ -> !sum)
                .ifPresentOrElse(
                        own -> atoms.newVelocities.add(new Atoms.NewVelocities(Groups.idsOf(body.slots(), atoms), own)),
                        () -> atoms.change(args.line));
    }

    private Optional<Map<String, Object>> create() {
        double temperature = args.number();
        long seed = args.whole(1);
        boolean atRest = !args.option("mom").equals("no");
        boolean unspun = args.option("rot").equals("yes");
        if (temperature < 0) {
            throw args.error("needs a temperature that is not negative.");
        }
        script.remarks.substitute(args.line, Substitutions.RANDOM);
        script.remember(
                "warmth", Math.max(temperature, body.slots().length < atoms.count() ? script.number("warmth") : 0));
        double[][] old = Stream.of(velocity).map(double[]::clone).toArray(double[][]::new);
        BitSet members = Groups.idsOf(body.slots(), atoms);
        IntToDoubleFunction masses = view.masses();
        new ExactDraw(
                        seed,
                        script.dimension(),
                        atRest,
                        (batch, slot) ->
                                members.get(batch.id[slot]) ? masses.applyAsDouble(slot) * script.units().kinetic : 0)
                .prepare(script.units().boltzmann * temperature, List.of(atoms.particles))
                .accept(atoms.particles);
        if (unspun) {
            stop(true);
            scale(temperature);
        }
        IntStream.range(0, sum ? 3 : 0).forEach(axis -> assign(axis, slot -> old[axis][slot]));
        return Optional.of(Map.<String, Object>of("temperature", temperature, "seed", seed))
                .filter(_ -> atRest && !unspun);
    }

    private Optional<Map<String, Object>> set() {
        double[] scale = args.scale();
        List<Double> plain = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            String word = args.word();
            if (!word.equals("NULL")) {
                double unit = scale[axis];
                double[] values =
                        word.startsWith("v_") ? view.evaluator.ofAtoms(word) : Lanes.of(unit * args.number(word));
                assign(axis, slot -> Lanes.at(values, slot));
                plain.addAll(word.startsWith("v_") ? List.of() : List.of(axis < script.dimension() ? values[0] : 0));
            }
        }
        return Optional.of(Map.<String, Object>of("set", plain)).filter(_ -> plain.size() == 3);
    }

    private void scale(double temperature) {
        double now = Body.trace(body.kinetic())
                / (script.dimension() * (body.slots().length - 1) * script.units().boltzmann);
        // A rehearsal does not know the velocities that a run has left.
        if (temperature < 0 || (!(now > 0) && temperature > 0 && !view.isPretending())) {
            throw args.error("cannot scale atoms at rest, or to a negative temperature. Use velocity create.");
        }
        double factor = now > 0 ? Math.sqrt(temperature / now) : 0;
        Arrays.stream(body.slots()).forEach(slot -> Stream.of(velocity).forEach(along -> along[slot] *= factor));
    }

    private void stop(boolean spin) {
        double[] drift = spin ? body.spin() : body.velocity();
        Body.Vector arms = body.arms();
        for (int slot : body.slots()) {
            for (int axis = 0; axis < script.dimension(); axis++) {
                velocity[axis][slot] -= spin
                        ? drift[(axis + 1) % 3] * arms.of((axis + 2) % 3, slot)
                                - drift[(axis + 2) % 3] * arms.of((axis + 1) % 3, slot)
                        : drift[axis];
            }
        }
    }

    private void assign(int axis, IntToDoubleFunction value) {
        Arrays.stream(body.slots())
                .filter(_ -> axis < script.dimension())
                .forEach(slot -> velocity[axis][slot] = (sum ? velocity[axis][slot] : 0) + value.applyAsDouble(slot));
    }
}
