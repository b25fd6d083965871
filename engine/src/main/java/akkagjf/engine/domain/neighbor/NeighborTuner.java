package akkagjf.engine.domain.neighbor;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.forces.coulomb.Coulomb;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tunes the {@link NeighborSettings} from how fast the fastest particles travel and from what a list costs against a force sum. The
 * interval is the life of a pair list, so that migration adds no sorts of its own.
 */
public final class NeighborTuner {
    /** The skin allows for this much more than the usual furthest displacement in an interval. */
    private static final double SKIN_SLACK = 1.08;

    /** The margin does for this much more: about 8 standard deviations of a thermal velocity. */
    private static final double MARGIN_SLACK = 1.7;

    /** The share of its skin that a pair list is walked into, averaged over its life. */
    private static final double SKIN_IN_USE = 0.4;

    private static final int LONGEST_INTERVAL = 400;

    private final Model model;

    /** How far beyond a particle's own reach its cluster's tiles extend. */
    private final double blur;

    /** That of the pairs which take most of the time. Those of charges count as far as there are any. */
    private final double range;

    /** What the temperature and the time step alone let one expect. */
    private final double expectedTravel;

    private double travelPerStep;
    private double listOverForce = 4;
    private double caution = 1;
    private int interval = 4;

    /** After an outrun, the interval stays at or below this until the step at which it happened is passed. */
    private int ceiling = LONGEST_INTERVAL;

    private long ceilingUntil;

    public NeighborTuner(Model model) {
        this.model = model;
        blur = Math.min(
                model.reach(),
                1.1
                        * Math.pow(
                                model.box().volume() / model.particles(),
                                1.0 / model.box().dimension()));
        range = model.components(Coulomb.class).stream()
                .mapToDouble(coulomb -> coulomb.reach()
                        * Math.cbrt((double) model.system().charges().count() / (double) model.particles()))
                .reduce(model.interactions().range(), Math::max);
        double kT = model.units().boltzmann
                * Math.max(model.hottest(), model.state().opening().hottest());
        expectedTravel = model.population().motions().stream()
                .mapToDouble(motion -> usualTravel(motion, kT))
                .max()
                .orElse(0);
        travelPerStep = expectedTravel;
    }

    /** One for the next stage of the same particles. */
    public NeighborTuner in(Model next) {
        NeighborTuner tuner = new NeighborTuner(next);
        if (model.schedule().frame().dynamic() && next.schedule().frame().dynamic()) {
            tuner.travelPerStep = expectedTravel > 0
                    ? travelPerStep * tuner.expectedTravel / expectedTravel
                    : Math.max(travelPerStep, tuner.expectedTravel);
            tuner.listOverForce = listOverForce;
            tuner.interval = interval;
            tuner.caution = Math.sqrt(caution);
        }
        return tuner;
    }

    private static double usualTravel(Motion motion, double kT) {
        GjfStep step = motion.step();
        return 5 * (step.drift() * Math.sqrt(kT / step.mass()) + step.positionNoise(kT))
                + step.dt()
                        * Arrays.stream(motion.velocity())
                                .filter(Double::isFinite)
                                .map(Math::abs)
                                .sum();
    }

    /** Takes the furthest displacement per step over some sorts, and the ratio of one sort's time to one force sum's. */
    public void observe(double newTravelPerStep, double newListOverForce) {
        travelPerStep += (newTravelPerStep - travelPerStep) * (newTravelPerStep > 1.2 * travelPerStep ? 1 : 0.3);
        listOverForce += (Math.clamp(newListOverForce, 1, 16) - listOverForce) * 0.1;
    }

    /** A particle moved beyond the margin at a step. Enough of these lead to an interval of 1, which needs no margin. */
    public void outrun(long step) {
        caution *= 1.25;
        ceiling = Math.max(1, Math.min(ceiling, interval) / 2);
        ceilingUntil = Math.max(ceilingUntil, step);
    }

    /** The settings for the steps after the given one. */
    public NeighborSettings next(long step) {
        if (step > ceilingUntil) {
            ceiling = LONGEST_INTERVAL;
        }
        double travel = Math.max(travelPerStep, 1e-4 * model.reach());
        double widest = NeighborSettings.widestMargin(model);
        OptionalDouble bound = model.propagator().longestMove();
        if (bound.isPresent()) {
            // A minimiser speeds up without warning, so the margin allows for the most that it can do.
            int safe = Math.clamp((long) (widest / (caution * bound.getAsDouble())), 1, ceiling);
            return new NeighborSettings(model.skin() > 0 ? model.skin() : widest / 4, safe, safe == 1 ? 0 : widest);
        }
        double roomFor = widest / (MARGIN_SLACK * caution * travel);
        int longest = Math.clamp((long) Math.min(roomFor, 1.5 * interval + 1), 1, ceiling);
        interval = model.skin() > 0
                ? Math.clamp((long) (model.skin() / (2 * SKIN_SLACK * travel)), 1, longest)
                : cheapest(travel, longest);
        double skin = model.skin() > 0 ? model.skin() : Math.min(model.reach(), 2 * SKIN_SLACK * travel * interval);
        double margin =
                ceiling < LONGEST_INTERVAL ? widest : Math.min(widest, MARGIN_SLACK * caution * travel * interval);

        return new NeighborSettings(skin, interval, interval == 1 ? 0 : margin);
    }

    private int cheapest(double travel, int longest) {
        DoubleUnaryOperator tiles = steps -> Math.pow(range + blur + 2 * SKIN_SLACK * travel * steps, 3);
        // In units of the present force sum. Sorting costs the same at any skin, and is about half of a rebuild.
        ToDoubleFunction<Integer> cost = steps -> tiles.applyAsDouble(SKIN_IN_USE * steps)
                        / tiles.applyAsDouble(SKIN_IN_USE * interval)
                + listOverForce * (1 + tiles.applyAsDouble(steps) / tiles.applyAsDouble(interval)) / (2 * steps);
        return IntStream.rangeClosed(1, longest)
                .boxed()
                .min(Comparator.comparingDouble(cost))
                .orElse(1);
    }
}
