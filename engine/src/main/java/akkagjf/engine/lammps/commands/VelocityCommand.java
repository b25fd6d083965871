package akkagjf.engine.lammps.commands;

import akkagjf.engine.integrate.dynamics.ExactDraw;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.fixes.BodyFixes;
import akkagjf.engine.lammps.fixes.RigidFix;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.Substitutions;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.analysis.Body;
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
    /** The distribution, and the loop over the atoms, are those of this program's own random numbers. */
    private static final Keywords KEYWORDS = Keywords.UNITS.and(
            "dist uniform|gaussian, loop all|local|geom, sum FLAG, mom FLAG, rot FLAG, temp WORD, bias FLAG, rigid WORD");

    private static final String ADD_FLOW = "Create the velocities, and then add the flow with sum yes.";

    private final Script script;
    private final Args args;
    private final Atoms atoms;
    private final SystemView view;
    private final AtomSet body;
    private final double[][] velocity;
    private final boolean sum;

    private VelocityCommand(Script script, Args args) {
        this.script = script;
        this.args = args;
        atoms = script.atoms(args.line);
        view = SystemView.between(script, args.line.place());
        body = AtomSet.of(view, args.word());
        velocity = atoms.particles.velocity;
        sum = args.expect(KEYWORDS).flag("sum", false);
    }

    static void run(Script script, Args args) {
        new VelocityCommand(script, args).run();
    }

    private void run() {
        String style = args.choice("create set scale ramp zero");
        if (!style.matches("set|ramp")
                && Arrays.stream(body.slots()).mapToDouble(view.masses()).anyMatch(mass -> mass == 0)) {
            throw args.error("needs the masses of its atoms. Put mass before it.");
        } else if (args.flag("bias", false)) {
            throw args.unsupported("bias", ADD_FLOW);
        }
        Optional<Map<String, Object>> keys = Optional.empty();
        switch (style) {
            case "create" -> keys = create();
            case "set" -> keys = set();
            case "scale" -> scale(args.number());
            case "ramp" -> {
                int axis = Args.AXES.indexOf(args.choice("vx vy vz").substring(1));
                assign(axis, DisplaceAtoms.ramp(args, view, args.scale(), axis));
            }
            default -> {
                boolean spin = args.choice("linear angular").equals("angular");
                args.last("rigid")
                        .ifPresentOrElse(fix -> stopEach(RigidFix.named(view, fix), spin), () -> stop(body, spin));
            }
        }

        keys.filter(_ -> !sum)
                .ifPresentOrElse(
                        own -> atoms.newVelocities.add(new Atoms.NewVelocities(Groups.idsOf(body.slots(), atoms), own)),
                        () -> atoms.change(args.line));
    }

    private Optional<Map<String, Object>> create() {
        double temperature = args.number();
        long seed = args.whole(1);
        boolean atRest = args.flag("mom", true);
        boolean unspun = args.flag("rot", false);
        if (temperature < 0) {
            throw args.error("needs a temperature that is not negative.");
        }
        script.log.substitute(args.line, Substitutions.RANDOM);
        script.memory.set(
                Slots.TEMPERATURE,
                Math.max(temperature, body.slots().length < atoms.count() ? script.memory.get(Slots.TEMPERATURE) : 0));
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
            stop(body, true);
        }
        boolean bound = lostFreedom() != 0;
        if (unspun || args.has("temp") || bound) {
            scale(temperature);
        }
        IntStream.range(0, sum ? 3 : 0).forEach(axis -> assign(axis, slot -> old[axis][slot]));
        return Optional.of(Map.<String, Object>of("temperature", temperature, "seed", seed))
                .filter(_ -> atRest && !unspun && !bound && !args.has("temp"));
    }

    private Optional<Map<String, Object>> set() {
        double[] scale = args.scale();
        List<Double> plain = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            String word = args.word();
            if (!word.equals("NULL")) {
                double unit = scale[axis];
                double[] values =
                        word.startsWith("v_") ? view.evaluator.ofAtoms(word) : ArrayMath.of(unit * args.number(word));
                assign(axis, slot -> ArrayMath.at(values, slot));
                plain.addAll(word.startsWith("v_") ? List.of() : List.of(axis < script.dimension() ? values[0] : 0));
            }
        }
        return Optional.of(Map.<String, Object>of("set", plain)).filter(_ -> plain.size() == 3);
    }

    /** To the temperature of the group, or that of a compute which the command names. */
    private void scale(double temperature) {
        atoms.change(args.line);
        double now = args.has("temp")
                ? Computes.tensor(SystemView.between(script, view.place), args.option("temp"))
                        .scalar()
                        .orElseThrow()
                : AtomSet.trace(body.kinetic())
                        / ((script.dimension() * (body.slots().length - 1) - lostFreedom()) * script.units().boltzmann);
        if (Double.isNaN(now)) {
            throw args.unsupported("a temperature that cannot be computed here", "Name a compute of another style.");
        }
        // A dry run does not know the velocities that a run has left.
        if (temperature < 0 || (!(now > 0) && temperature > 0 && !view.isPretending())) {
            throw args.error("cannot scale atoms at rest, or to a negative temperature. Use velocity create.");
        }
        double factor = now > 0 ? Math.sqrt(temperature / now) : 0;
        Arrays.stream(body.slots()).forEach(slot -> Stream.of(velocity).forEach(along -> along[slot] *= factor));
    }

    private double lostFreedom() {
        return BodyFixes.lostFreedom(view, args.line.word(1));
    }

    /** Whatever the group. */
    private void stopEach(RigidFix fix, boolean spin) {
        Line line = fix.args().line;
        if (!line.word(3).endsWith("small") && !script.memory.get(Slots.HAS_RUN.of(line))) {
            script.log.substitute(
                    args.line,
                    "The bodies keep the rest of their motion. Before this fix's first run, LAMMPS stops them altogether.");
        }
        fix.bodies().forEach(slots -> stop(new AtomSet(view, slots), spin));
    }

    private void stop(AtomSet set, boolean spin) {
        double[] drift = spin ? set.spin() : set.velocity();
        Body.Vector arms = set.arms();
        for (int slot : set.slots()) {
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
