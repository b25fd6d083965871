package akkagjf.engine.input;

import akkagjf.engine.failure.Words;
import akkagjf.engine.force.External;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Interactions;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.Schedule;
import akkagjf.engine.model.Species;
import akkagjf.engine.model.Thermostat;
import akkagjf.engine.model.Units;
import akkagjf.engine.potential.LennardJones;
import akkagjf.engine.potential.PairMatrix;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Builds the model from a run's keys and the inventory of its starting configuration. */
final class ModelReader {
    private ModelReader() {}

    static Model read(Section root, Inventory inventory, Consumer<String> warnings) {
        Units units = units(root);
        List<Species> species = ThermostatReader.species(root, inventory, units);
        Thermostat thermostat = ThermostatReader.thermostat(root, species, units);
        Schedule schedule = ThermostatReader.schedule(root);
        Parameters.Context context =
                new Parameters.Context(units, inventory.box(), units.boltzmann * schedule.hottest());
        PairReader pairReader = new PairReader(root.section("pair"), inventory, context);
        PairMatrix pairs = pairReader.read(warnings);
        Section external = root.section("external");
        Interactions interactions = new Interactions(
                pairs,
                pairReader.tail(pairs, LennardJones::tailEnergy),
                pairReader.tail(pairs, LennardJones::tailVirial),
                BondedStyles.read(root, inventory, context, warnings),
                new External(
                        external.has("tether") ? external.nonNegative("tether") : 0,
                        external.has("force") ? external.triple("force") : new double[3]));
        return new Model(
                seed(root) + inventory.history(),
                units,
                inventory,
                species,
                interactions,
                thermostat,
                schedule,
                MeasureReader.measures(root, inventory.box(), interactions),
                MeasureReader.output(root, inventory),
                skin(root.section("neighbor"), interactions.range()));
    }

    static Units units(Section root) {
        return root.has("units") ? root.choice("units", List.of(Units.values()), Units::label) : Units.LJ;
    }

    /** The type of a name, which may differ from the file's in letter case where that is unambiguous. */
    static int typeNamed(String name, Inventory inventory, Section section, String key) {
        List<String> types = inventory.types();
        int[] alike = IntStream.range(0, types.size())
                .filter(type -> types.get(type).equalsIgnoreCase(name))
                .toArray();
        if (!types.contains(name) && alike.length != 1) {
            throw section.error(
                    key,
                    "names the type " + Words.quoted(name) + ", which the system does not have. Its types are "
                            + String.join(", ", types) + ".");
        }
        return types.contains(name) ? types.indexOf(name) : alike[0];
    }

    private static long seed(Section root) {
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
