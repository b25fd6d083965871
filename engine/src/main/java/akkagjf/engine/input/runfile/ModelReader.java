package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.input.groups.Exclusions;
import akkagjf.engine.input.groups.Selections;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.measure.observable.PairPart;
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
import akkagjf.engine.spi.model.Units;
import akkagjf.engine.spi.potential.LennardJones;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Builds a model from the keys of a stage, the system summary of the starting configuration, and how the stage opens. */
final class ModelReader {
    private ModelReader() {}

    static Model read(
            Section root, SystemSummary system, Schedule.Frame frame, RunState state, Consumer<String> warnings) {
        Units units = units(root);
        Box box = state.box();
        List<Species> species = ThermostatReader.species(root, system, units);
        List<Group> groups = new Selections(root, system, box).all();
        List<Kind> kinds = state.opening().kinds();
        List<Motion> motions = ThermostatReader.motions(root, species, groups, kinds, units);
        Thermostat thermostat = ThermostatReader.thermostat(root, motions);
        Schedule schedule = ThermostatReader.schedule(root, frame);
        Exclusions exclusions = new Exclusions(root, groups, kinds, system);
        Population population = new Population(groups, kinds, motions, exclusions.siteTypes());

        double hottest = motions.stream()
                .mapToDouble(motion -> motion.temperature().orElse(0))
                .reduce(Math.max(schedule.hottest(), state.opening().hottest()), Math::max);
        StyleKeys.Context context =
                new StyleKeys.Context(units, box, longestDistance(box, system), units.boltzmann * hottest);
        PairReader pairReader = new PairReader(root.section("pair"), system, context);
        PairMatrix pairs = exclusions.apply(pairReader.read(warnings));
        List<Long> counts = population.siteTypes().counts();
        Interactions interactions = new Interactions(
                pairs,
                pairReader.tail(pairs, counts, LennardJones::tailEnergy),
                pairReader.tail(pairs, counts, LennardJones::tailVirial),
                new BondedReader(root, system, context, warnings).read(),
                External.of(
                        Specs.read(root.section("external"), External.Spec.class),
                        "tether",
                        population.all(),
                        schedule));
        Model model = Features.addTo(
                new Model(
                        seed(root)
                                + system.history()
                                + (root.section("thermostat").has("seed") ? seed(root.section("thermostat")) : 0),
                        units,
                        system,
                        species,
                        population,
                        interactions,
                        root.section("pair").section("parts").keys().stream()
                                .<Component>map(name -> new PairPart(
                                        PairPart.columnOf(name),
                                        exclusions.apply(new PairReader(
                                                        root.section("pair")
                                                                .section("parts")
                                                                .section(name),
                                                        system,
                                                        context)
                                                .read(_ -> {}))))
                                .toList(),
                        thermostat,
                        schedule,
                        MeasureReader.measures(root, context.longestDistance(), interactions),
                        MeasureReader.output(root, system),
                        skin(root.section("neighbor"), interactions.range()),
                        state),
                root);
        checkTogether(root, model);
        return model;
    }

    /** Half the shortest periodic side. Without one, it must not change as the box grows. */
    private static double longestDistance(Box box, SystemSummary system) {
        return IntStream.range(0, 3).anyMatch(box::isPeriodic)
                ? box.shortestSide() / 2
                : IntStream.range(0, box.dimension())
                        .mapToDouble(system.box()::length)
                        .sum();
    }

    private static void checkTogether(Section root, Model model) {
        Population population = model.population();
        root.checked(model::trajectoryColumns);
        if (root.section("measure").has("configurational")
                && (population.freedom(population.all()) < 3 * model.particles()
                        || !model.components(Force.class).isEmpty()
                        || !model.components(Constraint.class).isEmpty()
                        || !model.interactions().bonded().dihedrals().isEmpty()
                        || !model.interactions().bonded().impropers().isEmpty())) {
            throw root.section("measure")
                    .error(
                            "configurational",
                            "needs a periodic box in three dimensions, with no walls, fields, charges or dihedrals, and no groups that are held or pulled. Remove it.");
        } else if (root.section("minimize").has("energy-tolerance")
                && (model.interactions().external().isDriven()
                        || model.components(External.class).stream().anyMatch(External::isDriven))) {
            throw root.section("minimize")
                    .error(
                            "energy-tolerance",
                            "cannot go with a constant force, which has no energy. Use force-tolerance.");
        }
    }

    static Units units(Section root) {
        return root.has("units") ? root.choice("units", List.of(Units.values()), Units::label) : Units.LJ;
    }

    static long seed(Section root) {
        String text = root.has("seed") ? root.text("seed") : "1";
        if (!text.matches("[+-]?\\d{1,20}") || new BigInteger(text).bitLength() > (text.startsWith("-") ? 63 : 64)) {
            throw root.error("seed", "must be a whole number of at most 64 bits, not " + Words.quoted(text) + ".");
        }
        return new BigInteger(text).longValue();
    }

    private static double skin(Section neighbor, double range) {
        if (!neighbor.has("skin")) {
            return 0;
        } else if (range > 0 && neighbor.nonNegative("skin") > 4 * range) {
            throw neighbor.error("skin", "is over four times the cutoff. Lower it, or remove it to have it tuned.");
        }
        return Math.max(neighbor.nonNegative("skin"), Double.MIN_NORMAL);
    }
}
