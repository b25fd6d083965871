package akkagjf.engine.input;

import akkagjf.engine.failure.Words;
import akkagjf.engine.group.Exclusions;
import akkagjf.engine.group.Selections;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Constraint;
import akkagjf.engine.model.External;
import akkagjf.engine.model.Force;
import akkagjf.engine.model.Group;
import akkagjf.engine.model.Interactions;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.model.Kind;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.Population;
import akkagjf.engine.model.RunState;
import akkagjf.engine.model.Schedule;
import akkagjf.engine.model.Species;
import akkagjf.engine.model.Thermostat;
import akkagjf.engine.model.Units;
import akkagjf.engine.potential.LennardJones;
import akkagjf.engine.potential.PairMatrix;
import akkagjf.engine.space.Box;
import akkagjf.engine.thermostat.Motion;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Builds a model from the keys of a stage, the inventory of the starting configuration, and how the stage opens. */
final class ModelReader {
    private ModelReader() {}

    static Model read(
            Section root, Inventory inventory, Schedule.Frame frame, RunState state, Consumer<String> warnings) {
        Units units = units(root);
        Box box = state.box();
        List<Species> species = ThermostatReader.species(root, inventory, units);
        List<Group> groups = new Selections(root, inventory, box).all();
        List<Kind> kinds = state.opening().kinds();
        List<Motion> motions = ThermostatReader.motions(root, species, groups, kinds, units);
        Thermostat thermostat = ThermostatReader.thermostat(root, motions);
        Schedule schedule = ThermostatReader.schedule(root, frame);
        Exclusions exclusions = new Exclusions(root, groups, kinds, inventory);
        Population population = new Population(groups, kinds, motions, exclusions.siteTypes());

        double hottest = motions.stream()
                .mapToDouble(motion -> motion.temperature().orElse(0))
                .reduce(Math.max(schedule.hottest(), state.opening().hottest()), Math::max);
        Parameters.Context context =
                new Parameters.Context(units, box, longestDistance(box, inventory), units.boltzmann * hottest);
        PairReader pairReader = new PairReader(root.section("pair"), inventory, context);
        PairMatrix pairs = exclusions.apply(pairReader.read(warnings));
        List<Long> counts = population.siteTypes().counts();
        Interactions interactions = new Interactions(
                pairs,
                pairReader.tail(pairs, counts, LennardJones::tailEnergy),
                pairReader.tail(pairs, counts, LennardJones::tailVirial),
                new BondedReader(root, inventory, context, warnings).read(),
                External.read(root.section("external"), "tether", population.all(), schedule));
        Model model = Features.addTo(
                new Model(
                        seed(root)
                                + inventory.history()
                                + (root.section("thermostat").has("seed") ? seed(root.section("thermostat")) : 0),
                        units,
                        inventory,
                        species,
                        population,
                        interactions,
                        List.of(),
                        thermostat,
                        schedule,
                        MeasureReader.measures(root, context.longestDistance(), interactions),
                        MeasureReader.output(root, inventory),
                        skin(root.section("neighbor"), interactions.range()),
                        state),
                root);
        checkTogether(root, model);
        return model;
    }

    /** Half the shortest periodic side. Without one, it must not change as the box grows. */
    private static double longestDistance(Box box, Inventory inventory) {
        return IntStream.range(0, 3).anyMatch(box::isPeriodic)
                ? box.shortestSide() / 2
                : IntStream.range(0, box.dimension())
                        .mapToDouble(inventory.box()::length)
                        .sum();
    }

    private static void checkTogether(Section root, Model model) {
        Population population = model.population();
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
