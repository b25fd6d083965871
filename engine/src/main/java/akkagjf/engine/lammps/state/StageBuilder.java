package akkagjf.engine.lammps.state;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.fixes.AdaptFix;
import akkagjf.engine.lammps.fixes.BodyFixes;
import akkagjf.engine.lammps.fixes.CentreFrame;
import akkagjf.engine.lammps.fixes.MotionGroups;
import akkagjf.engine.lammps.fixes.SphereFixes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.UnsupportedException;
import akkagjf.engine.spec.stage.Criteria;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The keys of the stage that a run becomes, while the styles and the fixes add theirs. Each key remembers its line, for the engine's messages. */
public final class StageBuilder {
    private static final int MOST_INTERVALS = 32_000;
    /** The levels in which a ramp crosses its range once. */
    private static final int LEVELS = 500;

    public final Script script;
    public final RunSpan span;
    /** The command that asks for the run. */
    public final Line line;

    public final Atoms atoms;
    public final MotionGroups mobility = new MotionGroups(this);
    public final CentreFrame frame = new CentreFrame(this);
    public final BodyFixes bodies = new BodyFixes(this);
    public final SphereFixes spheres = new SphereFixes(this);
    /** What {@code fix adapt} changes. */
    public final List<AdaptFix.Change> adapted = new ArrayList<>();
    /** The first fix that asks for the lengths of the box, while that is taken to be fixed. */
    public Optional<Line> needsFixedBox = Optional.empty();

    /** What the script wants the engine to show it, which no run file has. */
    public Config forEngine = ConfigFactory.empty();

    private Config keys = ConfigFactory.empty();
    private double levels = LEVELS;

    public StageBuilder(Script script, RunSpan span, Line line) {
        this.script = script;
        this.span = span;
        this.line = line;
        atoms = script.atoms(line);
    }

    public Config keys() {
        return levels < 1.1 * LEVELS
                ? keys
                : keys.withValue(
                        "ramp-every",
                        ConfigValueFactory.fromAnyRef(Math.clamp((long) (span.steps() / levels), 1, 100)));
    }

    public boolean has(String path) {
        return keys.hasPath(path);
    }

    public void put(Line source, String path, Object value) {
        keys = keys.withValue(path, ConfigValueFactory.fromAnyRef(value, source.place()));
    }

    public void putForEngine(String path, Object value) {
        forEngine = forEngine.withValue(path, ConfigValueFactory.fromAnyRef(value, line.place()));
    }

    /** Those of a fix's group. */
    public BitSet ids(Line fix) {
        return script.groups.ids(fix.word(2), atoms, fix.place());
    }

    public BitSet where(IntPredicate slots) {
        return Groups.idsOf(IntStream.range(0, atoms.count()).filter(slots).toArray(), atoms);
    }

    /** A name for what a command adds, which stays the same from run to run. */
    public static String name(Line source) {
        return StringUtils.left(
                                source.word(source.word(0).equals("fix") ? 1 : 0)
                                        .replaceAll("\\W", ""),
                                20)
                        .replaceFirst("^(?=[^a-zA-Z]|$)", "fix")
                + "-" + source.context().serial();
    }

    /** Defines a group of some atoms, unless there are none, and gives it more keys. */
    public void group(Line source, String name, BitSet ids, Map<String, ?> actions) {
        if (ids.isEmpty()) {
            return;
        }
        int[] types = atoms.particles.type;
        BitSet own = ids.stream().map(id -> types[atoms.slotOf(id)]).collect(BitSet::new, BitSet::set, BitSet::or);
        Map<String, Object> block = new TreeMap<>(actions);
        if (where(slot -> own.get(types[slot])).equals(ids)) {
            block.put(
                    "types",
                    own.stream().mapToObj(type -> Integer.toString(type + 1)).toList());
        } else {
            block.put("ids", Criteria.ranges(ids, "-"));
        }
        put(source, "groups." + name, block);
    }

    /** Adds a wall or a field that acts on a fix's group. */
    public void putForGroup(Line fix, String path, Map<String, Object> block) {
        BitSet ids = ids(fix);
        if (ids.cardinality() == atoms.count()) {
            put(fix, path, block);
        } else if (!ids.isEmpty()) {
            group(fix, name(fix), ids, Map.of());
            put(fix, path, block);
            put(fix, path + ".group", name(fix));
        }
    }

    /** The next word as a {@link Ramp}: a number, or a variable. */
    public double[] value(Args args) {
        return args.hasVariable() ? variable(args.line, args.word()) : ArrayMath.of(args.number());
    }

    public double[] variable(Line source, String reference) {
        return course(source, reference, view -> view.evaluator.scalar(reference));
    }

    /** What a formula comes to over the run. It may depend on the step, and on nothing that the run has yet to find. */
    public double[] course(Line source, String what, ToDoubleFunction<SystemView> formula) {
        SystemView start = SystemView.ahead(script, source.place(), span.first(), true);
        double first = formula.applyAsDouble(start);
        if (start.dependsOnState()
                || start.needs.contains(SystemView.Need.SEQUENCE)
                || start.needs.contains(SystemView.Need.CLOCK)) {
            throw new UnsupportedException(
                    source.place(),
                    Words.quoted(what) + ", which follows the state of the system or random numbers,",
                    "Let it depend on the step alone, or fix its value before the run with $(...).");
        } else if (start.needs.contains(SystemView.Need.BOX) && needsFixedBox.isEmpty()) {
            needsFixedBox = Optional.of(source);
        }
        boolean timed = start.needs.contains(SystemView.Need.STEP) || start.needs.contains(SystemView.Need.ELAPSED);
        start.needs.remove(SystemView.Need.ELAPSED);
        script.steer(start);
        return timed
                ? sampled(source, step -> formula.applyAsDouble(SystemView.ahead(script, source.place(), step, true)))
                : ArrayMath.of(first);
    }

    /** From one value to another over the run, or between its start and its stop. */
    public double[] between(double from, double to) {
        return Ramp.simplified(
                DoubleStream.of(span.share(span.first()), span.share(span.isDynamic() ? span.last() : span.first()))
                        .map(share -> share == 1 ? to : from + share * (to - from))
                        .toArray());
    }

    /** Takes values at ever closer steps, until those in between lie on their polygon. */
    public double[] sampled(Line source, LongToDoubleFunction atStep) {
        DoubleUnaryOperator atShare = share -> {
            double place = share * span.steps();
            double below = atStep.applyAsDouble(span.first() + (long) place);
            return place == Math.floor(place)
                    ? below
                    : below
                            + (place - Math.floor(place))
                                    * (atStep.applyAsDouble(span.first() + (long) place + 1) - below);
        };
        for (int most = Ramp.INTERVALS; span.isDynamic(); most *= 2) {
            int intervals = (int) Math.min(most, span.steps());
            double[] values = ArrayMath.make(intervals + 1, nth -> atShare.applyAsDouble((double) nth / intervals));
            double miss = Math.sqrt(IntStream.range(0, intervals)
                    .mapToDouble(nth -> (nth + nth * Math.sqrt(2) % 1) / intervals)
                    .map(share -> atShare.applyAsDouble(share) - Ramp.at(values, share))
                    .map(difference -> difference * difference)
                    .average()
                    .orElseThrow());
            if (miss <= 0.005 * Ramp.range(values) + 1e-12 * Math.abs(values[0])) {
                return Ramp.simplified(values);
            } else if (most >= MOST_INTERVALS) {
                throw new UnsupportedException(
                        source.place(),
                        "a value that changes so often within one run",
                        "Cut the run into shorter ones, with start and stop.");
            }
        }
        return ArrayMath.of(atStep.applyAsDouble(span.first()));
    }

    /** A ramp that keeps its first value, and takes a new one just at the multiples of some steps. */
    public double[] inStairs(Line source, double[] smooth, long every) {
        LongToDoubleFunction atStep =
                step -> Ramp.at(smooth, Math.max(0, step - step % every - span.first()) / (double) span.steps());
        if (smooth.length == 1 || every == 1) {
            return smooth;
        } else if (every >= span.steps() / Ramp.INTERVALS) {
            return sampled(source, atStep);
        }
        // Stairs that are finer than the levels of a ramp need not be followed, but for the last.
        double[] values = span.last() % every == 0
                ? smooth
                : ArrayMath.make(Ramp.INTERVALS + 1, nth -> Ramp.at(smooth, (double) nth / Ramp.INTERVALS));
        values[values.length - 1] = atStep.applyAsDouble(span.last());
        return values;
    }

    /** A ramp as a key. */
    public Object key(Line source, double[] values) {
        if (values.length > 1) {
            script.log.substitute(source, Substitutions.LEVELS);
            levels = Math.max(
                    levels,
                    LEVELS
                            * IntStream.range(1, values.length)
                                    .mapToDouble(nth -> Math.abs(values[nth] - values[nth - 1]))
                                    .sum()
                            / Ramp.range(values));
        }
        return Ramp.key(values);
    }

    public List<Object> keys(Line source, double[][] vector) {
        return Stream.of(vector)
                .limit(script.dimension())
                .map(values -> key(source, values))
                .toList();
    }
}
