package akkagjf.engine.lammps.commands;

import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.SystemView;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** {@code change_box}. Its keywords act in turn, and the atoms are put into the new box after the last. */
final class ChangeBox {
    private final Script script;
    private final Args args;
    private final double[] low;
    private final double[] high;
    private final double[] scale;
    private final List<Boundaries.Remap> remaps = new ArrayList<>();

    /** The box that the next remap starts from. */
    private double[] savedLow;

    private double[] savedHigh;

    /** The volume before the last change of an axis, and the axes that are to restore it. */
    private double volume;

    private final List<Integer> yielding = new ArrayList<>();

    private ChangeBox(Script script, Args args, SystemView view) {
        this.script = script;
        this.args = args;
        low = view.corner(0);
        high = view.corner(1);
        savedLow = low.clone();
        savedHigh = high.clone();
        volume = view.volume();
        scale = args.find(Keywords.UNITS).scale();
    }

    static void run(Script script, Args args) {
        script.atoms(args.line);
        Boundaries.wrap(script);
        SystemView view = SystemView.between(script, args.line.place());
        BitSet group = script.groups.ids(args.word(), view.atoms(), view.place);
        ChangeBox change = new ChangeBox(script, args, view);
        args.keywords("x y z xy xz yz boundary ortho triclinic set remap", keyword -> change.apply(keyword, group));
        change.restoreVolume();
        Boundaries.move(script, args, change.low, change.high, change.remaps);
        Boundaries.wrap(script);
        script.steer(view);
    }

    private void apply(String keyword, BitSet group) {
        int axis = Args.AXES.indexOf(keyword);
        String style = axis < 0 ? "" : args.choice("final delta scale volume");
        if (style.equals("volume")) {
            yielding.add(axis);
            return;
        }
        restoreVolume();

        switch (keyword) {
            case "x", "y", "z" -> {
                volume = volume();
                BoxCommands.resize(args, style, scale[axis], 1, low, high, axis);
            }
            case "boundary" -> Boundaries.boundary(script, args);
            case "set", "remap" -> {
                if (keyword.equals("remap")) {
                    remaps.add(new Boundaries.Remap(group, savedLow, savedHigh, low.clone(), high.clone()));
                }
                savedLow = low.clone();
                savedHigh = high.clone();
            }
            case "xy", "xz", "yz" -> {
                args.choice("final delta");
                if (args.number() != 0) {
                    throw args.unsupported("a tilt", BoxCommands.NO_TILT);
                }
            }
            case "triclinic" ->
                script.log.substitute(
                        args.line, "The box stays rectangular, and is written as such, since it has no tilt.");
            default -> {}
        }
        if (!keyword.matches("set|remap")) {
            Boundaries.loosen(script, low, high);
        }
    }

    private void restoreVolume() {
        double factor = StrictMath.pow(volume / volume(), 1.0 / yielding.size());
        yielding.forEach(axis -> BoxCommands.resize(args, "volume", 1, factor, low, high, axis));
        yielding.clear();
    }

    private double volume() {
        return IntStream.range(0, script.dimension())
                .mapToDouble(axis -> high[axis] - low[axis])
                .reduce(1, (a, b) -> a * b);
    }
}
