package akkagjf.engine.spec.model;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.coulomb.Ewald;
import akkagjf.engine.integrate.dynamics.Fire;
import akkagjf.engine.measure.observable.PairPart;
import akkagjf.engine.spec.stage.StageBlocks;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spec.styles.StyleKeys;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Constraint;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Interactions;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.Schedule;
import akkagjf.engine.spi.model.Species;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.Thermostat;
import akkagjf.engine.spi.potential.LennardJones;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Builds a model from the description of a stage, the summary of the starting configuration, and how the stage opens. */
final class ModelBuilder {
    private ModelBuilder() {}

    /** The reach is the most that the stage's ramps bring the model's to. */
    static Model build(StageSpec stage, SystemSummary system, RunState state, double reach, Consumer<String> warnings) {
        StageBlocks blocks = stage.blocks();
        Places at = stage.places();
        Box box = state.box();
        MotionBuilder motion = new MotionBuilder(stage);
        List<Species> species = motion.species(system);
        List<Group> groups = new Selections(blocks.groups(), stage.spareGroups(), at, system, box).all();
        List<Kind> kinds = state.opening().kinds();
        List<Motion> motions = motion.motions(species, groups, kinds, box.dimension());
        Thermostat thermostat = motion.thermostat(motions);
        Schedule schedule = motion.schedule(new Schedule.Frame(
                stage.name(), state.opening().step(), stage.averaged(), stage.dynamic(), stage.rampEvery(), reach));
        Exclusions exclusions = new Exclusions(stage, groups, kinds, system);
        Population population = new Population(groups, kinds, motions, exclusions.siteTypes());
        double hottest = motions.stream()
                .mapToDouble(each -> each.temperature().orElse(0))
                .reduce(Math.max(schedule.hottest(), state.opening().hottest()), Math::max);
        StyleKeys.Context context = new StyleKeys.Context(
                stage.units(), box, longestDistance(box, system), stage.units().boltzmann * hottest);
        PairBuilder pairBuilder = new PairBuilder(blocks.pair(), at.in("pair"), system, context);
        PairMatrix pairs = pairBuilder.sized(exclusions.apply(pairBuilder.read(warnings)));
        List<Long> counts = population.siteTypes().counts();
        Interactions interactions = new Interactions(
                pairs,
                pairBuilder.tail(pairs, counts, LennardJones::tailEnergy),
                pairBuilder.tail(pairs, counts, LennardJones::tailVirial),
                new BondedBuilder(stage, system, context, warnings).read(),
                External.of(blocks.external(), "tether", population.all(), schedule));
        List<Component> parts = new ArrayList<>();
        blocks.pair()
                .parts()
                .forEach((name, part) -> parts.add(new PairPart(
                        PairPart.columnOf(name),
                        exclusions.apply(new PairBuilder(part, at.in(PairPart.KEY + "." + name), system, context)
                                .read(_ -> {})))));
        Model model = Components.addTo(
                new Model(
                        stage.seed() + system.history(),
                        stage.units(),
                        system,
                        species,
                        population,
                        interactions,
                        parts,
                        thermostat,
                        schedule,
                        MeasureBuilder.measures(stage, context.longestDistance(), interactions),
                        MeasureBuilder.output(stage),
                        skin(blocks.neighbor().skin(), interactions.range(), at),
                        state),
                stage);
        checkTogether(model, at);
        model.components(Ewald.class).forEach(ewald -> ewald.doubts(model).forEach(warnings));
        return stage.sweep()
                .map(sweep -> SweepComponents.addTo(model, stage, sweep))
                .orElse(model);
    }

    /** Half the shortest periodic side. Without one, it must not change as the box grows. */
    private static double longestDistance(Box box, SystemSummary system) {
        return IntStream.range(0, 3).anyMatch(box::isPeriodic)
                ? box.shortestSide() / 2
                : IntStream.range(0, box.dimension())
                        .mapToDouble(system.box()::length)
                        .sum();
    }

    private static void checkTogether(Model model, Places at) {
        Population population = model.population();
        at.checked(model::trajectoryColumns);
        if (model.measures().configurationalEvery() > 0
                && (population.freedom(population.all()) < 3 * model.particles()
                        || !model.components(Force.class).isEmpty()
                        || !model.inBodies().isEmpty()
                        || model.interactions().pairs().isSized()
                        || !model.components(Constraint.class).isEmpty()
                        || !model.interactions().bonded().dihedrals().isEmpty()
                        || !model.interactions().bonded().impropers().isEmpty())) {
            throw at.error(
                    "measure.configurational",
                    "needs a periodic box in three dimensions, with no walls, fields, charges, dihedrals, bodies or pair.diameters, and no groups that are held or pulled. Remove it.");
        } else if (model.components(Fire.class).stream().anyMatch(fire -> fire.energyTolerance() > 0)
                && (model.interactions().external().isDriven()
                        || model.components(External.class).stream().anyMatch(External::isDriven))) {
            throw at.error(
                    "minimize.energy-tolerance",
                    "cannot go with a constant force, which has no energy. Use force-tolerance.");
        }
    }

    private static double skin(Optional<Double> given, double range, Places at) {
        if (range > 0 && given.orElse(0.0) > 4 * range) {
            throw at.error("neighbor.skin", "is over four times the cutoff. Lower it, or remove it to have it tuned.");
        }
        return given.map(skin -> Math.max(skin, Double.MIN_NORMAL)).orElse(0.0);
    }
}
