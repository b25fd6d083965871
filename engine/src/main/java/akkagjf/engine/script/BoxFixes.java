package akkagjf.engine.script;

import akkagjf.engine.space.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The fixes that change the box. */
final class BoxFixes {
    private static final int MOVE_EVERY = 25;
    /** The steps under a barostat in which its moves are tuned. */
    private static final int TUNING = 200 * MOVE_EVERY;

    private BoxFixes() {}

    /** {@code nvt}, {@code nph}, {@code npt} and {@code press/berendsen}. */
    static void ensemble(Draft draft, Args args) {
        String style = args.line.word(3);
        String all = Box.AXES.substring(0, draft.script.dimension());
        Map<String, double[]> targets = new TreeMap<>();
        String[] coupled = {""};
        if (!style.equals("press/berendsen")) {
            draft.mobility.integrate(args);
        }
        args.keywords(keyword -> {
            switch (keyword) {
                case "temp" -> Baths.other(draft, args);
                case "iso", "aniso", "x", "y", "z" -> {
                    double[] pressure = draft.between(args.number(), args.number());
                    args.positive();
                    (keyword.length() == 1 ? keyword : all)
                            .chars()
                            .forEach(axis -> targets.put(Character.toString(axis), pressure));
                    coupled[0] = keyword.equals("iso") ? all : keyword.equals("aniso") ? "" : coupled[0];
                }
                case "couple" ->
                    coupled[0] = args.choice("none", "xyz", "xy", "yz", "xz")
                            .replace("none", "")
                            .replaceAll("[^" + all + "]", "");
                case "tri", "xy", "xz", "yz" -> throw args.unsupported("a tilt", BoxCommands.NO_TILT);
                case "dilate" -> {
                    if (!args.take("all")
                            && !(args.take("partial") && draft.ids(args.line).cardinality() == draft.atoms.count())) {
                        throw args.unsupported(
                                "dilate for a part of the atoms", "Volume moves scale all positions. Use dilate all.");
                    }
                }
                case "fixedpoint" -> args.triple();
                case "tchain",
                        "pchain",
                        "mtk",
                        "tloop",
                        "ploop",
                        "nreset",
                        "drag",
                        "ptemp",
                        "modulus",
                        "scalexy",
                        "scaleyz",
                        "scalexz",
                        "flip" -> args.word();
                default -> throw args.unknown(keyword);
            }
        });
        if (targets.isEmpty() != style.equals("nvt")
                || args.line.words().subList(4, args.line.words().size()).contains("temp") != style.matches("n[vp]t")) {
            throw args.error("needs "
                    + (style.equals("nvt")
                            ? "a temperature and no pressure."
                            : style.equals("npt")
                                    ? "a temperature and a pressure."
                                    : "a pressure and no temperature."));
        } else if (!targets.isEmpty() && draft.span.isDynamic()) {
            barostat(draft, args, targets, coupled[0]);
        }
    }

    private static void barostat(Draft draft, Args args, Map<String, double[]> targets, String coupled) {
        double[] pressure = targets.values().iterator().next();
        if (draft.has("barostat") || !targets.values().stream().allMatch(other -> Arrays.equals(other, pressure))) {
            throw args.unsupported(
                    "several pressures",
                    "Give one barostat the same pressure on each of its axes, and leave the others fixed.");
        } else if (!coupled.chars().allMatch(axis -> targets.containsKey(Character.toString(axis)))) {
            throw args.error("couples an axis that has no pressure. Give it one.");
        }
        draft.script.remarks.substitute(
                args.line,
                "Monte Carlo volume moves hold the pressure in place of fix " + args.line.word(3)
                        + ". They give the same averages, and the volume takes a time of its own to settle.");
        draft.put(
                args.line,
                "barostat",
                Map.of(
                        "pressure", draft.key(args.line, pressure),
                        "axes",
                                targets.keySet().stream()
                                        .map(axis -> coupled.contains(axis) ? coupled : axis)
                                        .distinct()
                                        .toList(),
                        "every", MOVE_EVERY,
                        "tune", Math.max(0, TUNING - (long) draft.script.number("tuned"))));
        draft.script.remember("tuned", draft.script.number("tuned") + draft.span.steps());
        draft.script.declared.put("barostat", "", args.line);
    }

    static void deform(Draft draft, Args args) {
        args.whole(0);
        if (!draft.span.isDynamic()) {
            return;
        }
        String kept = "fix " + args.line.word(1) + " start";
        if (draft.span.first() == draft.span.begin() || draft.script.numbers(kept).length == 0) {
            draft.script.remember(kept, Lanes.make(3, draft.atoms.box::length));
        }
        double[] start = draft.script.numbers(kept);
        double[] scale = args.scale();
        Map<Integer, double[]> lengths = new TreeMap<>();
        List<Integer> yielding = new ArrayList<>();
        args.keywords(keyword -> {
            int axis = Args.AXES.indexOf(keyword);
            if (axis >= 0 && args.take("volume")) {
                yielding.add(axis);
            } else if (axis >= 0) {
                lengths.put(axis, length(draft, args, axis, start[axis], scale[axis]));
            } else if (keyword.matches("xy|xz|yz")) {
                throw args.unsupported("a tilt", BoxCommands.NO_TILT + " Shear it between walls that move.");
            } else if (keyword.equals("remap")
                    && (!args.take("x") || draft.ids(args.line).cardinality() < draft.atoms.count())) {
                throw args.unsupported("anything but remap x for all atoms", "Use that.");
            } else if (!keyword.equals("remap")) {
                args.word(keyword, "units|flip");
            }
        });
        double[] swelling = lengths.entrySet().stream()
                .map(each -> Ramp.times(each.getValue(), 1 / start[each.getKey()]))
                .reduce(Lanes.of(1), (a, b) -> Ramp.zip(a, b, (x, y) -> x * y));
        yielding.forEach(axis -> lengths.put(
                axis,
                Ramp.zip(
                        swelling,
                        swelling,
                        (share, _) -> start[axis] * StrictMath.pow(share, -1.0 / yielding.size()))));
        lengths.forEach((axis, values) -> {
            draft.key(args.line, values);
            draft.put(
                    args.line,
                    "deform." + Args.AXES.get(axis),
                    values.length <= 2
                            ? (Object) values[values.length - 1]
                            : Arrays.stream(values).skip(1).boxed().toList());
        });
    }

    private static double[] length(Draft draft, Args args, int axis, double start, double unit) {
        String style = args.choice("final", "delta", "scale", "vel", "erate", "trate", "wiggle", "variable");
        if (style.matches("final|delta|scale")) {
            double middle = draft.atoms.box.origin(axis) + draft.atoms.box.length(axis) / 2;
            double[] low = Lanes.make(3, _ -> middle - start / 2);
            double[] high = Lanes.make(3, _ -> middle + start / 2);
            BoxCommands.resize(args, style, unit, 1, low, high, axis);
            if (Math.abs(low[axis] + high[axis] - 2 * middle) > 1e-6 * start) {
                draft.script.remarks.substitute(
                        args.line,
                        "fix deform keeps the middle of the box in its place, so later coordinates differ from LAMMPS's by a shift.");
            }
            return draft.between(start, high[axis] - low[axis]);
        } else if (style.equals("variable")) {
            double[] growth = draft.value(args);
            args.word();
            return Lanes.map(growth, more -> start + more);
        }
        double amount = args.number();
        double period = style.equals("wiggle") ? args.positive() : 1;
        return draft.sampled(args.line, step -> {
            double time = (step - draft.span.begin()) * draft.script.dt();
            return switch (style) {
                case "vel" -> start + unit * amount * time;
                case "erate" -> start * (1 + amount * time);
                case "trate" -> start * StrictMath.exp(amount * time);
                default -> start + unit * amount * StrictMath.sin(2 * Math.PI * time / period);
            };
        });
    }
}
