package akkagjf.engine.input.protein;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.Units;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** The {@code forcefield} block: CALVADOS 2 as {@code pair}, {@code bond} and {@code coulomb} blocks. */
public final class Calvados {
    public static final List<String> KEYS =
            Declaration.under("forcefield", List.of("name", "ionic-strength", "ph", "temperature", "residues"));

    static final double BOND_LENGTH = 3.8;

    private Calvados() {}

    /** Notes which residue each type is, if a data file has them by number and gives their names as labels. */
    public static Config withResidues(Config settings, Configuration start) {
        Map<String, Integer> labels = start.extras().labels().getOrDefault("pair", Map.of());
        if (!new Section(settings).isBlock("forcefield")
                || settings.hasPath("forcefield.residues")
                || labels.isEmpty()) {
            return settings;
        }
        List<String> names = new ArrayList<>(start.system().types());
        labels.forEach((label, number) -> names.set(number - 1, label));
        return settings.withValue("forcefield.residues", ConfigValueFactory.fromIterable(names));
    }

    /**
     * The charge of each type. A file whose types do not mark the ends of its chains keeps any charges of its own, since
     * just those can.
     */
    public static Map<Integer, Double> charges(Section root, Configuration start, Consumer<String> warnings) {
        Section block = root.section("forcefield");
        List<String> names = root.has("forcefield") ? names(block, start.system()) : List.of();
        if (!names.isEmpty() && names.stream().noneMatch(name -> Residue.end(name) != 0)) {
            boolean charged = hasCharges(start);
            warnings.accept(block.where("name")
                    + (charged
                            ? " leaves the charges as the starting file has them, whatever the pH"
                            : " gives the ends of the chains no charges of their own")
                    + ", since no type is named with _N or _C.");
            if (charged) {
                return Map.of();
            }
        }
        return IntStream.range(0, names.size())
                .boxed()
                .collect(Collectors.toMap(
                        type -> type,
                        type -> residue(block, names.get(type))
                                        .charge(names.get(type).startsWith("H") ? block.nonNegative("ph") : 0)
                                + Residue.end(names.get(type))));
    }

    private static boolean hasCharges(Configuration start) {
        return StreamSupport.stream(InitialState.of(start).batches().spliterator(), false)
                .anyMatch(batch -> IntStream.range(0, batch.count).anyMatch(slot -> batch.charge(slot) != 0));
    }

    /** Adds the force field's blocks to a stage's keys. The user's own keys win, and a block of another style replaces it. */
    public static Config expand(Config keys, SystemSummary system) {
        Section root = new Section(keys);
        if (!root.has("forcefield")) {
            return keys;
        }
        Section block = root.section("forcefield");
        block.choice("name", List.of("calvados2"), name -> name);
        if (!root.has("units") || !root.text("units").equalsIgnoreCase("real")) {
            throw block.error("name", "is in Å, fs and kcal/mol. Set units = real.");
        }
        if (system.bonds().count() == 0
                && !root.section("system").has("molecules")
                && !root.section("bond").has("style")) {
            throw block.error(
                    "name",
                    "is for chains, and the system has no bonds. An XYZ file holds none, so start from final.data or checkpoint.gjf."
                            + " For single residues, set bond.style = none.");
        }
        Map<String, Map<String, Object>> blocks = Map.of(
                "pair",
                        Map.of(
                                "style",
                                "ashbaugh-hatch",
                                "epsilon",
                                0.2,
                                "cutoff",
                                20,
                                "shift",
                                "energy",
                                "mixing",
                                "arithmetic"),
                "bond", Map.of("style", "harmonic", "k", 9.5997, "r0", BOND_LENGTH),
                "coulomb", system.charges().count() > 0 ? screening(root) : Map.of("style", "ignore"));
        Config result = keys;
        for (Map.Entry<String, Map<String, Object>> own : blocks.entrySet()) {
            Section given = root.section(own.getKey());
            if (!given.has("style") || given.text("style").equals(own.getValue().get("style"))) {
                result = result.withFallback(ConfigFactory.parseMap(
                        Map.of(own.getKey(), own.getValue()),
                        block.where("name").replaceFirst(": forcefield.name$", "")));
            }
        }
        return result.getString("pair.style").equals("ashbaugh-hatch")
                ? result.withValue("pair.coefficients", coefficients(keys, system))
                : result;
    }

    /** The user's entries, and for each type what those and the block leave open. */
    private static ConfigValue coefficients(Config keys, SystemSummary system) {
        Section block = new Section(keys).section("forcefield");
        Section pair = new Section(keys).section("pair");
        List<ConfigObject> entries = new ArrayList<>(
                pair.sections("coefficients").isEmpty() ? List.of() : keys.getObjectList("pair.coefficients"));
        List<List<Integer>> given = pair.sections("coefficients").stream()
                .map(entry -> entry.texts("types").stream()
                        .map(name -> entry.type("types", name, system.types()))
                        .toList())
                .toList();
        List<String> names = names(block, system);
        for (int type = 0; type < names.size(); type++) {
            Residue residue = residue(block, names.get(type));
            Map<String, Object> own = new HashMap<>(Map.of(
                    "types",
                    Collections.nCopies(2, system.types().get(type)),
                    "sigma",
                    residue.sigma(),
                    "lambda",
                    residue.lambda()));
            own.keySet().removeIf(pair::has);
            ConfigObject entry = ConfigValueFactory.fromMap(own, Section.place(keys.getValue("forcefield")));
            int place = given.indexOf(List.of(type, type));
            if (place < 0) {
                entries.add(entry);
            } else if (!entries.get(place).containsKey("style")) {
                entries.set(place, entries.get(place).withFallback(entry));
            }
        }
        return ConfigValueFactory.fromIterable(entries);
    }

    private static List<String> names(Section block, SystemSummary system) {
        List<String> names = block.has("residues") ? block.texts("residues") : system.types();
        if (names.size() != system.types().size()) {
            throw block.error(
                    "residues",
                    "must name a residue for each of the " + system.types().size() + " types.");
        }
        return names;
    }

    private static Residue residue(Section block, String type) {
        return Residue.ofType(type)
                .orElseThrow(() -> block.error(
                        "name",
                        "has no residue for the type " + Words.quoted(type)
                                + ". Name types by one-letter codes, or list those in forcefield.residues."));
    }

    /** Water's permittivity, and the Bjerrum length, at a temperature. */
    private static Map<String, Object> screening(Section root) {
        Section block = root.section("forcefield");
        Section thermostat = root.section("thermostat");
        if (!block.has("temperature")
                && (!thermostat.has("temperature")
                        || thermostat.isBlock("temperature")
                        || thermostat.has("ramp")
                        || thermostat.number("temperature") == 0)) {
            throw block.error(
                    "temperature",
                    "is missing. The screening of charges needs it, where the thermostat has no steady temperature.");
        }
        Section source = block.has("temperature") ? block : thermostat;
        double t = source.positive("temperature");
        double dielectric = 5321 / t + 233.76 - 0.9297 * t + 1.417e-3 * t * t - 8.292e-7 * t * t * t;
        if (t < 100 || dielectric < 1) {
            throw source.error(
                    "temperature",
                    "is " + Words.number(t)
                            + " K, where the force field's formula for water does not hold. Set forcefield.temperature to one of liquid water.");
        }
        double bjerrum = Units.REAL.coulomb / (dielectric * Units.REAL.boltzmann * t);
        Object strength = block.isBlock("ionic-strength")
                ? block.section("ionic-strength").content().unwrapped()
                : block.nonNegative("ionic-strength");
        return Map.of(
                "style",
                "debye",
                "cutoff",
                40,
                "shift",
                "energy",
                "dielectric",
                dielectric,
                "bjerrum",
                bjerrum,
                "ionic-strength",
                strength);
    }
}
