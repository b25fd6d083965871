package akkagjf.engine.integrate.box;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.BoxChange;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.TermSums;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Monte Carlo volume moves between GJF steps. A move scales all positions along some axes, is uniform in V, and is
 * accepted with min(1, exp(−w/kT)), where
 *
 * <pre>  w = ΔU + P·ΔV − N·kT·ln(V'/V)</pre>
 *
 * N counts a body as one particle. U is the energy whose gradient the dynamics feels. A tail correction adds P<sub>tail</sub>·V to it, so that the mean
 * of the reported pressure is the target.
 *
 * @param pressure in energy per volume
 * @param couplings the sets of axes that are scaled together; a move takes one of them
 * @param tuned the stage's first steps, in which the moves are tuned even if they are averaged
 */
public record Barostat(double pressure, List<List<Integer>> couplings, long every, long tuned)
        implements Controller, BoxChange {
    /** The block {@code barostat}. */
    public record Spec(
            @Key("The target, in the run's units: atm in `real`, and bar in `metal`")
            double pressure,

            @Key(
                    value = "Axes in one word are scaled together: `xyz`, `xy` (z is fixed), `[xy, z]` or `[x, y, z]`",
                    usual = "all, together")
            Optional<List<String>> axes,

            @Key(value = "The steps between two moves", usual = "50", least = 1)
            long every,

            @Key(value = "The first steps of an averaged stage in which the moves are tuned all the same", usual = "0")
            long tune) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "barostat", Spec.class, (spec, _, model) -> List.of(of(spec, model)), Feature.Trait.JUST_IN_DYNAMICS);

    private static Barostat of(Spec spec, Model model) {
        int dimension = model.box().dimension();
        List<List<Integer>> couplings = spec.axes.orElse(List.of(Box.AXES.substring(0, dimension))).stream()
                .map(word -> Axis.inWord("axes", word, dimension))
                .toList();
        List<Integer> axes = couplings.stream().flatMap(List::stream).toList();
        if (axes.isEmpty() || Set.copyOf(axes).size() < axes.size()) {
            throw new KeyException(
                    "axes", "must name some axes, and each just once, as in xyz, xy, [xy, z] or [x, y, z].");
        }
        for (int axis : axes) {
            if (!model.box().isPeriodic(axis)) {
                throw new KeyException(
                        "axes",
                        "includes " + Box.AXES.charAt(axis)
                                + ", which is not periodic. Name just periodic axes, as in axes = xy.");
            } else if (model.components(Deform.class).stream().anyMatch(deform -> deform.changes(axis))) {
                throw new KeyException(
                        "axes",
                        "includes " + Box.AXES.charAt(axis)
                                + ", whose length deform sets. Leave it out of one of them.");
            }
        }
        if (model.population().motions().stream()
                .anyMatch(motion -> motion.temperature().isPresent())) {
            throw new KeyException("", "needs one temperature, and a group has its own. Remove one of them.");
        } else if (model.interactions().range() == 0 && spec.pressure <= 0) {
            throw new KeyException(
                    "pressure", "must be positive for particles that do not interact, or the box would grow for ever.");
        }
        return new Barostat(spec.pressure / model.units().pressure, couplings, spec.every, spec.tune);
    }

    /** No move shortens an axis to less than this share, nor is the reverse of one that would. */
    private static final double LEAST_RATIO = 0.9;

    /** Cells are placed anew before the box and one more move can come to this share of its size. */
    private static final double READY_FOR = 0.7;

    // They balance where 39% of the moves are accepted. Far from the right volume half are, so the step grows.
    private static final double WIDEN = 1.1;
    private static final double NARROW = 0.94;

    private static final String TRYING = "barostat.trying";
    private static final String ENERGY = "barostat.energy";
    private static final String LENGTH = "barostat.length.";
    private static final String MOVES = RunState.OF_STAGE + "barostat.moves";
    private static final String ACCEPTED = RunState.OF_STAGE + "barostat.accepted";

    @Override
    public boolean changes(int axis) {
        return couplings.stream().anyMatch(axes -> axes.contains(axis));
    }

    @Override
    public Box tightest(Box box) {
        return couplings.stream()
                .flatMap(List::stream)
                .reduce(
                        box,
                        (sofar, axis) -> sofar.withLength(axis, READY_FOR * box.length(axis)),
                        (sofar, _) -> sofar);
    }

    @Override
    public long nextDue(Model model, long from) {
        long first = model.schedule().firstStep();
        long due = first + every * Math.max(1, Math.ceilDiv(from - first, every));
        return due < model.schedule().lastStep() ? due : Long.MAX_VALUE;
    }

    @Override
    public ExactSum[] measure(CellState cell) {
        return new ExactSum[] {cell.measure(TermSums.Detail.ENERGY).potentialEnergy()};
    }

    @Override
    public Verdict decide(Model model, long step, double[] totals) {
        Draws draws = new Draws(model.seed(), Purpose.VOLUME_MOVE, step);
        List<Integer> axes = couplings.get((int) (draws.uniform() * couplings.size()));
        double change = (2 * draws.uniform() - 1) * width(model, axes);
        double energy = totals[0] + model.tailVirial() / 3;
        return model.state().recall(TRYING, 0) == 0
                ? propose(model, step, axes, change, energy)
                : judge(model, step, axes, energy, draws.uniform());
    }

    private Verdict propose(Model model, long step, List<Integer> axes, double change, double energy) {
        Box box = model.box();
        double ratio = StrictMath.pow(1 + change / box.volume(), 1.0 / axes.size());
        if (!(change > -box.volume() && ratio >= LEAST_RATIO && ratio <= 1 / LEAST_RATIO)) {
            return conclude(model, step, axes, false);
        }
        Map<String, Double> notes =
                new HashMap<>(Map.of(TRYING, 1.0, ENERGY, energy, widthKey(axes), width(model, axes)));
        Box trial = box;
        for (int axis : axes) {
            notes.put(LENGTH + axis, box.length(axis));
            trial = trial.withLength(axis, ratio * box.length(axis));
            if (trial.stretch(axis) > 1e4) {
                throw new BadInputException("Under the barostat the box has grown ten thousand times in "
                        + Box.AXES.charAt(axis) + ": nothing holds the system together at this pressure. Raise it.");
            }
        }
        model.objection(trial).ifPresent(reason -> {
            throw new BadInputException("Under the barostat " + reason);
        });
        return new Verdict(model.state().with(trial).remembering(notes), true);
    }

    private Verdict judge(Model model, long step, List<Integer> axes, double energy, double chance) {
        RunState state = model.state();
        Population population = model.population();
        Box old = model.box();
        double entropy = 0;
        for (int axis : axes) {
            old = old.withLength(axis, state.recall(LENGTH + axis, 0));
            BitSet kinds =
                    population.kindsWhere(kind -> population.motions().get(kind).isFree(axis));
            long free = population.count(kinds) - population.census(kinds).followers();
            entropy += free * StrictMath.log(model.box().length(axis) / old.length(axis));
        }
        double kT = model.kT(step);
        double work =
                energy - state.recall(ENERGY, 0) + pressure * (model.box().volume() - old.volume()) - kT * entropy;
        boolean accepted = work <= -kT * StrictMath.log(chance);
        return conclude(accepted ? model : model.in(state.with(old)), step, axes, accepted);
    }

    /** The width is tuned just where nothing is averaged, since that breaks detailed balance. */
    private Verdict conclude(Model model, long step, List<Integer> axes, boolean accepted) {
        RunState state = model.state();
        boolean tuning =
                !model.schedule().isMeasured(step) || step <= model.schedule().firstStep() + tuned;
        double width = tuning
                ? Math.min(
                        width(model, axes) * (accepted ? WIDEN : NARROW),
                        widest(axes) * model.box().volume())
                : width(model, axes);
        int counted = step > model.schedule().measuredFrom() ? 1 : 0;
        return new Verdict(
                state.remembering(Map.of(
                        TRYING,
                        0.0,
                        widthKey(axes),
                        width,
                        MOVES,
                        state.recall(MOVES, 0) + counted,
                        ACCEPTED,
                        state.recall(ACCEPTED, 0) + (accepted ? counted : 0))),
                false);
    }

    /** The largest change of the volume. Until it is tuned it suits a liquid, or a gas if there are no forces. */
    private static double width(Model model, List<Integer> axes) {
        double share = (model.interactions().range() == 0 ? 2 : 0.3) / Math.sqrt((double) model.particles());
        return model.state()
                .recall(
                        widthKey(axes),
                        Math.min(widest(axes), share)
                                * model.state().opening().box().volume());
    }

    /** As a share of the volume. Wider moves would be refused for their size. */
    private static double widest(List<Integer> axes) {
        return (1 - LEAST_RATIO) * axes.size();
    }

    private static String widthKey(List<Integer> axes) {
        return "barostat.width" + axes;
    }

    @Override
    public Map<String, Object> facts(Model model) {
        return Map.of(
                "barostat",
                new TreeMap<String, Object>(Map.of("moves", (long) moves(model), "acceptance", acceptance(model))));
    }

    @Override
    public List<String> warnings(Model model) {
        boolean tethered = model.interactions().external().tether() > 0
                || model.components(External.class).stream().anyMatch(pull -> pull.tether() > 0);
        return Stream.concat(
                        doubts(model).stream(),
                        Stream.of(
                                        "The barostat's moves stretch the tethers, which the reported pressure leaves out. So that differs from the target.")
                                .filter(_ ->
                                        tethered && model.schedule().frame().averaged()))
                .toList();
    }

    private List<String> doubts(Model model) {
        double share = acceptance(model);
        boolean wide = couplings.stream()
                .allMatch(axes ->
                        width(model, axes) > widest(axes) / 4 * model.box().volume());
        if (!model.schedule().frame().averaged() || (moves(model) >= 20 && share >= 0.1 && (share <= 0.9 || wide))) {
            return List.of();
        }
        return List.of(
                "The barostat accepted " + (long) model.state().recall(ACCEPTED, 0) + " of "
                        + (long) moves(model)
                        + " moves, so the volume is poorly sampled. Run longer, and let it tune its moves first: in a stage with average = false, or in run.equilibrate.");
    }

    private static double moves(Model model) {
        return model.state().recall(MOVES, 0);
    }

    private static double acceptance(Model model) {
        return model.state().recall(ACCEPTED, 0) / moves(model);
    }
}
