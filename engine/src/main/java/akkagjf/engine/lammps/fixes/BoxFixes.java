package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.lammps.commands.BoxCommands;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The fixes that change the box. */
public final class BoxFixes {
    private static final Slot<double[]> FIRST_LENGTHS = Slot.numbers("start");

    private static final int MOVE_EVERY = 25;
    /** The steps under a barostat in which its moves are tuned. */
    private static final int TUNING = 200 * MOVE_EVERY;

    private static final Keywords PRESSURE = new Keywords("dilate WORD, couple none|xyz|xy|yz|xz");

    /** Those beyond the pressure's tune how LAMMPS integrates the ensemble, which is done in another way here. */
    private static final Keywords NOSE_HOOVER = PRESSURE.and(
            "tchain WHOLE, pchain COUNT, mtk FLAG, tloop COUNT, ploop COUNT, nreset COUNT,"
                    + " drag NUMBER, ptemp POSITIVE, scalexy FLAG, scaleyz FLAG, scalexz FLAG, flip FLAG, fixedpoint NUMBER NUMBER NUMBER");

    private static final Keywords BERENDSEN = PRESSURE.and("modulus POSITIVE");
    private static final Keywords DEFORM = Keywords.UNITS.and("remap x, flip FLAG");

    private BoxFixes() {}

    /** {@code nvt}, {@code nph}, {@code npt} and {@code press/berendsen}. */
    static void ensemble(StageBuilder builder, Args args) {
        String style = args.line.word(3);
        String all = Box.AXES.substring(0, builder.script.dimension());
        Map<String, double[]> targets = new TreeMap<>();
        String[] coupled = {""};
        if (!style.equals("press/berendsen")) {
            builder.mobility.integrate(args);
        }
        boolean[] heated = {false};
        args.find(style.equals("press/berendsen") ? BERENDSEN : NOSE_HOOVER)
                .refusing("tri|xy|xz|yz", "The box has no tilt. " + BoxCommands.NO_TILT);
        args.keywords(
                (style.matches("n[vp]t") ? "temp " : "") + (style.equals("nvt") ? "" : "iso aniso x y z"), keyword -> {
                    if (keyword.equals("temp")) {
                        heated[0] = true;
                        ThermostatFixes.other(builder, args);
                        return;
                    }
                    double[] pressure = builder.between(args.number(), args.number());
                    args.positive();
                    (keyword.length() == 1 ? keyword : all)
                            .chars()
                            .forEach(axis -> targets.put(Character.toString(axis), pressure));
                    coupled[0] = keyword.equals("iso") ? all : keyword.equals("aniso") ? "" : coupled[0];
                });
        args.last("couple")
                .ifPresent(
                        couple -> coupled[0] = couple.word().replace("none", "").replaceAll("[^" + all + "]", ""));
        String dilated = args.option("dilate").replace("partial", args.line.word(2));
        if (!dilated.isEmpty()
                && builder.script.groups.slots(dilated, builder.atoms, args.line.place()).length
                        < builder.atoms.count()) {
            throw args.unsupported(
                    "dilate for a part of the atoms", "Volume moves scale all positions. Use dilate all.");
        } else if (!targets.isEmpty() && !style.equals("press/berendsen") && args.has("fixedpoint")) {
            builder.script.log.substitute(
                    args.line,
                    "The box keeps its middle in its place whatever fixedpoint says, so coordinates differ from LAMMPS's by a shift.");
        }
        if (targets.isEmpty() != style.equals("nvt") || heated[0] != style.matches("n[vp]t")) {
            throw args.error("needs "
                    + (style.equals("nvt")
                            ? "a temperature and no pressure."
                            : style.equals("npt")
                                    ? "a temperature and a pressure."
                                    : "a pressure and no temperature."));
        } else if (!targets.isEmpty() && builder.span.isDynamic()) {
            barostat(builder, args, targets, coupled[0]);
        }
    }

    private static void barostat(StageBuilder builder, Args args, Map<String, double[]> targets, String coupled) {
        double[] pressure = targets.values().iterator().next();
        if (builder.has("barostat") || !targets.values().stream().allMatch(other -> Arrays.equals(other, pressure))) {
            throw args.unsupported(
                    "several pressures",
                    "Give one barostat the same pressure on each of its axes, and leave the others fixed.");
        } else if (!coupled.chars().allMatch(axis -> targets.containsKey(Character.toString(axis)))) {
            throw args.error("couples an axis that has no pressure. Give it one.");
        }
        builder.script.log.substitute(
                args.line,
                "Monte Carlo volume moves hold the pressure in place of fix " + args.line.word(3)
                        + ". They give the same averages, and the volume takes a time of its own to settle.");
        builder.put(
                args.line,
                "barostat",
                Map.of(
                        "pressure", builder.key(args.line, pressure),
                        "axes",
                                targets.keySet().stream()
                                        .map(axis -> coupled.contains(axis) ? coupled : axis)
                                        .distinct()
                                        .toList(),
                        "every", MOVE_EVERY,
                        "tune", Math.max(0, TUNING - builder.script.memory.get(Slots.BAROSTAT_STEPS))));
        builder.script.memory.set(
                Slots.BAROSTAT_STEPS, builder.script.memory.get(Slots.BAROSTAT_STEPS) + builder.span.steps());
        builder.script.declared.put("barostat", "", args.line);
    }

    /** Whether a fix or a boundary may change the size of the box in a run. */
    public static boolean changesSize(Script script) {
        return Boundaries.boundaries(script).contains(Boundary.GROWING)
                || script.declared.all("fix").stream()
                        .anyMatch(fix -> fix.word(3).matches("np[ht]|press/berendsen|deform"));
    }

    static void deform(StageBuilder builder, Args args) {
        long every = args.whole(1);
        args.find(DEFORM)
                .refusing("remap", "Use remap x.")
                .refusing(
                        "xy|xz|yz",
                        "The box has no tilt. " + BoxCommands.NO_TILT + " Shear it between walls that move.");
        if (builder.ids(args.line).cardinality() < builder.atoms.count()) {
            throw args.unsupported(
                    "a part of the atoms", "All positions are scaled with the box. Give it the group all.");
        }
        Slot<double[]> kept = FIRST_LENGTHS.of(args.line);
        if (builder.span.first() == builder.span.begin() || builder.script.memory.get(kept).length == 0) {
            builder.script.memory.set(kept, ArrayMath.make(3, builder.atoms.box::length));
        }
        double[] start = builder.script.memory.get(kept);
        double[] scale = args.scale();
        Map<Integer, double[]> lengths = new TreeMap<>();
        List<Integer> yielding = new ArrayList<>();
        args.keywords("x y z", keyword -> {
            int axis = Args.AXES.indexOf(keyword);
            if (args.take("volume")) {
                yielding.add(axis);
            } else {
                lengths.put(axis, length(builder, args, axis, start[axis], scale[axis]));
            }
        });
        if (!builder.span.isDynamic()) {
            return;
        }
        builder.script.log.substitute(
                args.line,
                "fix deform changes the box before the forces of a step and LAMMPS does so after them, so energies and pressures are one step ahead.");
        double[] swelling = lengths.entrySet().stream()
                .map(each -> Ramp.times(each.getValue(), 1 / start[each.getKey()]))
                .reduce(ArrayMath.of(1), (a, b) -> Ramp.zip(a, b, (x, y) -> x * y));
        yielding.forEach(axis -> lengths.put(
                axis,
                Ramp.zip(
                        swelling,
                        swelling,
                        (share, _) -> start[axis] * StrictMath.pow(share, -1.0 / yielding.size()))));
        lengths.forEach((axis, smooth) -> {
            double[] values = course(builder, args.line, smooth, builder.atoms.box.length(axis), every);
            builder.key(args.line, values);
            builder.put(
                    args.line,
                    "deform." + Args.AXES.get(axis),
                    values.length <= 2
                            ? (Object) values[values.length - 1]
                            : Arrays.stream(values).skip(1).boxed().toList());
        });
    }

    /** The lengths over a run. The box keeps the one that it has until the fix first acts, and may then jump. */
    private static double[] course(StageBuilder builder, Line fix, double[] smooth, double present, long every) {
        RunSpan span = builder.span;
        double[] stairs = builder.inStairs(fix, smooth, every);
        if (Math.abs(smooth[0] - present) <= 1e-9 * present) {
            return stairs;
        }
        int intervals = (int) Math.min(span.steps(), Math.max(Ramp.INTERVALS, stairs.length - 1));
        long waiting = every - span.first() % every;
        return ArrayMath.make(
                intervals + 1,
                nth -> (double) nth * span.steps() / intervals < waiting
                        ? present
                        : Ramp.at(stairs, (double) nth / intervals));
    }

    private static double[] length(StageBuilder builder, Args args, int axis, double start, double unit) {
        String style = args.choice("final delta scale vel erate trate wiggle variable");
        if (style.matches("final|delta|scale")) {
            double middle = builder.atoms.box.origin(axis) + builder.atoms.box.length(axis) / 2;
            double[] low = ArrayMath.make(3, _ -> middle - start / 2);
            double[] high = ArrayMath.make(3, _ -> middle + start / 2);
            BoxCommands.resize(args, style, unit, 1, low, high, axis);
            if (Math.abs(low[axis] + high[axis] - 2 * middle) > 1e-6 * start) {
                builder.script.log.substitute(
                        args.line,
                        "fix deform keeps the middle of the box in its place, so later coordinates differ from LAMMPS's by a shift.");
            }
            return builder.between(start, high[axis] - low[axis]);
        } else if (style.equals("variable")) {
            double[] growth = builder.value(args);
            // The rate, which LAMMPS needs just to remap velocities.
            builder.script.variables.line(args.word().replaceFirst("^v_", ""), args.line.place());
            return ArrayMath.map(growth, more -> start + more);
        }
        double amount = args.number();
        double period = style.equals("wiggle") ? args.positive() : 1;
        return builder.sampled(args.line, step -> {
            double time = (step - builder.span.begin()) * builder.script.dt();
            return switch (style) {
                case "vel" -> start + unit * amount * time;
                case "erate" -> start * (1 + amount * time);
                case "trate" -> start * StrictMath.exp(amount * time);
                default -> start + unit * amount * StrictMath.sin(2 * Math.PI * time / period);
            };
        });
    }
}
