package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Obstacles;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.observable.ScriptMeasurement;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import com.typesafe.config.ConfigValueFactory;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The fixes and computes that plug-ins add. Their words follow from the keys that the feature declares. */
public final class PluginStyles {
    /** The last row of a compute. */
    private static final Slot<double[]> ROW = Slot.numbers("row");

    private PluginStyles() {}

    /** The command is "fix" or "compute". */
    public static boolean has(String command, String style) {
        return Plugins.current().inScripts(command, style).isPresent();
    }

    static void shapeFix(StageBuilder builder, Line fix) {
        Feature<?> feature = Plugins.current().inScripts("fix", fix.word(3)).orElseThrow();
        String path = feature.path().replace("*", StageBuilder.name(fix));
        if (builder.has(path)) {
            throw new Args(fix, 4).error("can be given just once. Put unfix for the other before it.");
        } else if (!builder.ids(fix).isEmpty()) {
            builder.put(fix, path, keys(builder, feature, fix));
            builder.script.memory.set(Fixes.ADDS_TO.of(fix).at("external"), true);
            IntStream.range(0, builder.script.dimension()).forEach(axis -> {
                builder.mobility.push(new Args(fix, 4), axis);
                builder.frame.anchor(axis);
            });
        }
    }

    /** Asks the engine for the sums of a stage's computes. */
    public static void shapeComputes(StageBuilder builder, Obstacles obstacles) {
        List<Object> computes = new ArrayList<>();
        for (Line line : builder.script.declared.all("compute")) {
            Plugins.current()
                    .inScripts("compute", line.word(3))
                    .ifPresent(feature -> obstacles.attempt(line, () -> {
                        Object keys = ConfigValueFactory.fromMap(keys(builder, feature, line), line.place());
                        computes.add(Map.of(
                                "id",
                                line.word(1),
                                "name",
                                StageBuilder.name(line),
                                "style",
                                line.word(3),
                                "keys",
                                keys));
                        builder.putForEngine(ScriptMeasurement.KEY, computes);
                    }));
        }
    }

    /** Keeps the rows that some sums of the engine give, and returns the sums without those of the computes. */
    public static double[] takeRows(Script script, Model now, double[] sums) {
        int usual = Math.min(sums.length, SystemView.TAIL_ENERGY);
        int at = usual;
        for (ScriptMeasurement compute : now.components(ScriptMeasurement.class)) {
            double[] own = Arrays.copyOfRange(sums, at, at + compute.of().sums());
            script.memory.set(ROW.of("compute " + compute.id()), compute.of().row(now, own));
            at += own.length;
        }
        return Arrays.copyOf(sums, usual);
    }

    public static Values values(SystemView view, Args args) {
        Feature<?> feature =
                Plugins.current().inScripts("compute", args.line.word(3)).orElseThrow();
        view.sums();
        args.rest();
        double[] row = view.script.memory.get(ROW.of(args.line));
        if (row.length == 0 && view.expectsResults()) {
            throw view.error("the compute " + Words.quoted(args.line.word(1))
                    + " has no value before a run. Put run 0 before this line.");
        }
        double[] values = Arrays.copyOf(row, feature.inScripts().orElseThrow().values());
        return values.length == 1 ? Values.ofScalar(values[0], false) : Values.ofVector(values, false);
    }

    private static Map<String, Object> keys(StageBuilder builder, Feature<?> feature, Line line) {
        Args args = new Args(line, 4);
        Map<String, Object> keys = new TreeMap<>();
        Map<String, Declaration> named = new TreeMap<>();
        for (Declaration declared : Declaration.in(feature.spec())) {
            if (declared.optional()
                    || declared.key().filter(key -> !key.usual().isEmpty()).isPresent()) {
                named.put(declared.name(), declared);
            } else if (!declared.isInline()) {
                keys.put(declared.name(), value(builder, args, declared.type()));
            }
        }
        boolean takesGroup = named.remove("group") != null;
        while (args.has() && !named.isEmpty()) {
            String key = args.choice(String.join(" ", named.keySet()));
            keys.put(
                    key,
                    value(builder, args, Objects.requireNonNull(named.get(key)).type()));
        }
        args.end();
        BitSet ids = builder.ids(line);
        if (ids.cardinality() < builder.atoms.count()) {
            if (!takesGroup || ids.isEmpty()) {
                throw args.unsupported(
                        ids.isEmpty() ? "an empty group" : "a part of the atoms", "Give it the group all.");
            }
            builder.group(line, StageBuilder.name(line), ids, Map.of());
            keys.put("group", StageBuilder.name(line));
        }
        return keys;
    }

    private static Object value(StageBuilder builder, Args args, Type type) {
        if (type == double.class || type == Double.class) {
            return args.line.word(0).equals("fix") ? builder.key(args.line, builder.value(args)) : args.number();
        } else if (type == double[].class) {
            return Arrays.stream(args.triple()).boxed().toList();
        } else if (type instanceof ParameterizedType || (type instanceof Class<?> plain && plain.isRecord())) {
            throw args.unsupported("a key that is a list or a block", "Use a run file.");
        }
        return args.word();
    }
}
