package akkagjf.engine.integrate.dynamics;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Controller;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.model.Units;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Steers the {@link FireStep}s of a stage that minimises, and ends the stage. Pair forces are computed in single
 * precision for as long as that helps, and then in double.
 *
 * @param forceTolerance for the largest force on a particle
 * @param energyTolerance for the relative change of the energy in a step; zero for no such test
 */
public record Fire(FireStep step, double forceTolerance, double energyTolerance) implements Controller {
    /** A stage's block {@code minimize}. */
    public record Spec(
            @Key(
                    value = "It stops when no particle's force is larger",
                    usual = "10⁻³ ε/σ, or 10⁻³ kT/Å at 300 K",
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> forceTolerance,

            @Key(
                    value = "Or when a step changes the energy by less than this share",
                    usual = "0",
                    sign = Key.Sign.NOT_NEGATIVE)
            double energyTolerance,

            @Key(
                    value = "The furthest that a particle moves in one step",
                    usual = "0.1, or a tenth of the forces' range if that is less",
                    sign = Key.Sign.POSITIVE)
            Optional<Double> maxMove) {}

    public static final Feature<Spec> FEATURE =
            Feature.of("minimize", Spec.class, (spec, _, model) -> of(spec, model), Feature.Trait.JUST_IN_STAGES);

    private static List<Component> of(Spec spec, Model model) {
        double mass = model.mass(model.population().all()) / model.particles() * model.units().kinetic;
        FireStep step = new FireStep(
                model.thermostat().dt(), mass, spec.maxMove.orElse(Math.min(0.1, model.longestMove() / 10)));
        if (step.maxMove() > model.longestMove() / 2) {
            throw new KeyException("max-move", "is over half the range of the forces. Lower it.");
        }
        double usualTolerance = 1e-3
                * model.units().everydayEnergy()
                / (model.units() == Units.LJ || model.units().isAtomic() ? 1 : model.longestMove());
        return List.of(step, new Fire(step, spec.forceTolerance.orElse(usualTolerance), spec.energyTolerance));
    }

    private static final int DELAY = 20;
    private static final double GROWTH = 1.1;
    private static final double SHRINKAGE = 0.5;
    private static final double LONGEST_STEP = 10;
    private static final double SHORTEST_STEP = 1e-4;
    private static final double FIRST_MIXING = 0.25;
    private static final double MIXING_DECAY = 0.99;

    /** The forces are at the limit of their precision after so many steps with no new low and hardly any motion. */
    private static final int PATIENCE = 100;

    /** Hardly any motion: an rms move of this share of the box's longest span, which is about 40 ticks. */
    private static final double STILL = 1e-8;

    private static final String MIXING = "fire.mixing";
    private static final String DOWNHILL = "fire.downhill";
    private static final String IDLE = "fire.idle";
    private static final String LOWEST = "fire.lowest";
    private static final String ENERGY = "fire.energy";
    private static final String RMS_FORCE = "fire.rms-force";
    private static final String STEPS = "fire.steps";
    private static final String REASON = "fire.reason";

    /** It is 1 while the energy of the last state is measured. */
    private static final String CLOSING = "fire.closing";

    /** Why it stopped. A checkpoint holds the place in this list. */
    private static final List<String> REASONS = List.of("force-tolerance", "energy-tolerance", "precision", "steps");

    /** The totals over all particles. The forces in the first three are capped. */
    private record Sums(double power, double v2, double f2, double trueF2, double aboveTolerance, double energy) {
        Sums(double[] totals) {
            this(totals[0], totals[1], totals[2], totals[3], totals[4], totals[5]);
        }
    }

    @Override
    public long nextDue(Model model, long from) {
        return from;
    }

    @Override
    public ExactSum[] measure(CellState cell) {
        ExactSum[] sums = ExactSum.zeros(6);
        int first = cell.particles.first(FireStep.VELOCITY);
        double[] f = new double[3];
        double[][] forces = cell.projectedForces(new double[3][0]);
        cell.forEach(cell.model.population().all(), slot -> {
            double size = step.force(cell, forces, slot, f);
            double vx = cell.particles.memory[first][slot];
            double vy = cell.particles.memory[first + 1][slot];
            double vz = cell.particles.memory[first + 2][slot];
            sums[0].add(f[0] * vx + f[1] * vy + f[2] * vz);
            sums[1].add(vx * vx + vy * vy + vz * vz);
            sums[2].add(f[0] * f[0] + f[1] * f[1] + f[2] * f[2]);
            sums[3].add(size * size);
            sums[4].add(size > forceTolerance ? 1 : 0);
        });
        if (cell.model.state().recall(CLOSING, 0) > 0) {
            sums[5] = cell.measure(TermSums.Detail.VIRIAL).potentialEnergy();
        } else if (energyTolerance > 0) {
            sums[5] = cell.measure(TermSums.Detail.ENERGY).potentialEnergy();
        }
        return sums;
    }

    @Override
    public Verdict decide(Model model, long at, double[] totals) {
        Sums sums = new Sums(totals);
        if (model.state().recall(CLOSING, 0) > 0) {
            return new Verdict(
                    model.state()
                            .remembering(Map.of(CLOSING, 0.0, ENERGY, sums.energy + model.tailEnergy()))
                            .with(RunState.Phase.ENDED),
                    false);
        }
        long done = at - model.schedule().firstStep();
        RunState before = done > 0
                ? model.state()
                : model.state()
                        .remembering(Map.of(
                                FireStep.DT,
                                step.dt(),
                                MIXING,
                                FIRST_MIXING,
                                DOWNHILL,
                                0.0,
                                IDLE,
                                0.0,
                                LOWEST,
                                Double.MAX_VALUE));
        double rmsForce = Math.sqrt(sums.trueF2 / model.particles());
        double rmsMove = before.recall(FireStep.DT, 0) * Math.sqrt(sums.v2 / model.particles());
        double span = Math.max(
                model.box().extent(0).span(),
                Math.max(model.box().extent(1).span(), model.box().extent(2).span()));
        double idle =
                rmsForce < 0.99 * before.recall(LOWEST, 0) || rmsMove > STILL * span ? 0 : before.recall(IDLE, 0) + 1;
        // Just after a restart the energy changes little, however far the minimum is.
        boolean level = energyTolerance > 0
                && before.recall(DOWNHILL, 0) >= DELAY
                && sums.power > 0
                && Math.abs(sums.energy - before.recall(ENERGY, 0)) <= energyTolerance * Math.abs(sums.energy);
        boolean settled = sums.aboveTolerance == 0 || idle >= PATIENCE;
        if (settled && !before.precise() && !model.interactions().pairs().isEmpty()) {
            return new Verdict(
                    before.inDoublePrecision().remembering(Map.of(IDLE, 0.0, LOWEST, Double.MAX_VALUE)), true);
        }
        RunState noted = before.remembering(Map.of(
                RMS_FORCE,
                rmsForce,
                ENERGY,
                sums.energy,
                STEPS,
                (double) done,
                IDLE,
                idle,
                LOWEST,
                idle == 0 ? Math.min(rmsForce, before.recall(LOWEST, 0)) : before.recall(LOWEST, 0)));
        int reason = List.of(
                        sums.aboveTolerance == 0,
                        level,
                        settled,
                        at >= model.schedule().lastStep())
                .indexOf(true);
        return new Verdict(
                reason < 0
                        ? steered(noted, sums, done)
                        : noted.remembering(Map.of(REASON, (double) reason, CLOSING, 1.0)),
                reason >= 0);
    }

    private RunState steered(RunState state, Sums sums, long done) {
        double dt = state.recall(FireStep.DT, 0);
        if (sums.power <= 0) {
            double shorter = done == 0 ? dt : Math.max(SHRINKAGE * dt, SHORTEST_STEP * step.dt());
            return state.remembering(Map.of(
                    FireStep.DT,
                    shorter,
                    FireStep.BACK,
                    dt / 2,
                    FireStep.KEEP,
                    0.0,
                    FireStep.PUSH,
                    shorter / step.mass(),
                    MIXING,
                    FIRST_MIXING,
                    DOWNHILL,
                    0.0));
        }
        double downhill = state.recall(DOWNHILL, 0) + 1;
        double longer = downhill > DELAY ? Math.min(GROWTH * dt, LONGEST_STEP * step.dt()) : dt;
        double mixing = state.recall(MIXING, 0) * (downhill > DELAY ? MIXING_DECAY : 1);
        double kick = longer / step.mass();
        double speed = Math.sqrt(sums.v2 + 2 * kick * sums.power + kick * kick * sums.f2);
        return state.remembering(Map.of(
                FireStep.DT,
                longer,
                FireStep.BACK,
                0.0,
                FireStep.KEEP,
                1 - mixing,
                FireStep.PUSH,
                (1 - mixing) * kick + mixing * speed / Math.sqrt(sums.f2),
                MIXING,
                mixing,
                DOWNHILL,
                downhill));
    }

    @Override
    public Map<String, Object> facts(Model model) {
        return Map.of(
                "minimize",
                new TreeMap<String, Object>(Map.of(
                        "stopped_by",
                        reason(model),
                        "potential_energy",
                        model.state().recall(ENERGY, 0),
                        "rms_force",
                        model.state().recall(RMS_FORCE, 0))));
    }

    @Override
    public List<String> warnings(Model model) {
        String where = " after " + (long) model.state().recall(STEPS, 0) + " steps with an rms force of "
                + Words.number(model.state().recall(RMS_FORCE, 0), 2) + ", and some forces above the tolerance of "
                + Words.number(forceTolerance);
        return switch (reason(model)) {
            case "steps" -> List.of("The minimiser stopped" + where + ". Give the stage more steps.");
            case "precision" ->
                List.of("The minimiser stopped" + where
                        + ": positions in this box are not resolved finely enough to do better.");
            default -> List.of();
        };
    }

    /** Why it has ended a stage. */
    public static String reason(Model model) {
        return REASONS.get((int) model.state().recall(REASON, 0));
    }
}
