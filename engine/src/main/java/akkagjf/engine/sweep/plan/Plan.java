package akkagjf.engine.sweep.plan;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.output.AtomicFile;
import akkagjf.engine.io.output.Json;
import akkagjf.engine.io.output.JsonValue;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.lammps.Scripts;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a sweep consists of. It is kept in the sweep's folder, so that the sweep can carry on and grow.
 *
 * @param settings the keys that all points share, as JSON
 * @param home the folder that their paths are relative to
 * @param roles one for each key
 * @param lengthKey the key that lengthens a point, or empty if none can
 * @param exchangeEvery the steps between two swaps of replicas, or zero
 * @param tempered whether a script's worlds, which are the first key, swap where it says
 */
public record Plan(
        String settings,
        Path home,
        List<String> keys,
        List<Role> roles,
        List<Point> points,
        String lengthKey,
        Goal goal,
        long exchangeEvery,
        boolean tempered) {
    public static final String STEP_KEY = "run.dt";

    public static boolean existsIn(Path folder) {
        return Files.exists(folder.resolve(RunFiles.SWEEP_PLAN));
    }

    /** A plan of format 3 or before has just the settings, the keys, and the names, values and assignments of the points. */
    public static Plan read(Path folder) {
        Path file = folder.resolve(RunFiles.SWEEP_PLAN);
        String cure = "Run the sweep again with --force.";
        JsonValue json = JsonValue.read(file, cure);
        List<String> keys = json.get("keys").texts();
        List<Point> points = json.get("points")
                .list(point -> new Point(
                        point.get("name").text(),
                        point.get("values").texts(),
                        point.get("assignments").texts(),
                        point.get("implied").texts(),
                        point.get("pace").isMissing() ? 1 : point.get("pace").number()));
        List<Role> roles = json.get("roles")
                .list(role -> Arrays.stream(Role.values())
                        .filter(known -> known.name().equals(role.text()))
                        .findAny()
                        .orElse(Role.NONE));
        if (points.isEmpty()
                || points.stream()
                        .anyMatch(point -> !point.name().matches("\\d{3,6}-[\\w.-]*")
                                || point.values().size() != keys.size()
                                || !(point.pace() > 0))) {
            throw new BadInputException("Cannot read " + file + ": it is no plan of a sweep. " + cure);
        }
        Map<String, Double> errors = new TreeMap<>();
        json.get("until").entries().forEach((name, error) -> errors.put(name, error.number()));
        return new Plan(
                json.get("settings").text(),
                Path.of(json.get("home").text()),
                keys,
                roles.size() == keys.size() ? roles : Collections.nCopies(keys.size(), Role.NONE),
                points,
                json.get("length_key").text(),
                new Goal(errors, json.get("max_steps").whole()),
                json.get("exchange_every").whole(),
                json.get("tempered").flag());
    }

    public void write(Path folder) throws IOException {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("settings", settings);
        json.put("home", home.toString());
        json.put("keys", keys);
        json.put("roles", roles);
        json.put("length_key", lengthKey);
        json.put("until", goal.errors());
        json.put("max_steps", goal.maxSteps());
        json.put("exchange_every", exchangeEvery);
        json.put("tempered", tempered);
        json.put(
                "points",
                points.stream()
                        .map(point -> new TreeMap<>(Map.<String, Object>of(
                                "name",
                                point.name(),
                                "values",
                                point.values(),
                                "assignments",
                                point.assignments(),
                                "implied",
                                point.implied(),
                                "pace",
                                point.pace())))
                        .toList());
        AtomicFile.write(folder.resolve(RunFiles.SWEEP_PLAN), Json.of(json));
    }

    /** The shared keys. Empty for the plan of {@code gjf figures} in format 3, which has a title in their place. */
    public Optional<Settings> base() {
        try {
            return Optional.of(new Settings(
                    ConfigFactory.parseString(
                            settings,
                            ConfigParseOptions.defaults()
                                    .setSyntax(ConfigSyntax.JSON)
                                    .setOriginDescription(RunFiles.SWEEP_PLAN)),
                    home,
                    List.of()));
        } catch (ConfigException _) {
            return Optional.empty();
        }
    }

    public boolean exchanges() {
        return exchangeEvery > 0 || tempered;
    }

    /** Whether replicas swap between points that differ in the key at a place. */
    public boolean swapsAlong(int axis) {
        return tempered ? axis == 0 : exchangeEvery > 0 && roles.get(axis).links();
    }

    public boolean isSeed(int axis) {
        return keys.get(axis).matches("(" + Pattern.quote(Scripts.VARIABLES) + "|thermostat\\.)?seed");
    }

    /** Whether all values of the key at a place are numbers. */
    public boolean isNumeric(int axis) {
        return points.stream()
                .noneMatch(point -> Double.isNaN(Numbers.parse(point.values().get(axis))));
    }

    /** The points that agree in all keys but some, in the order of the plan. */
    public List<List<Point>> alike(List<Point> some, IntPredicate butIn) {
        return List.copyOf(some.stream()
                .collect(Collectors.groupingBy(
                        point -> point.values(butIn.negate()), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** The rows of points that differ in just one key, each in the order of its numbers, or else as they were first given. */
    public List<List<Point>> chains(List<Point> some, int axis) {
        boolean numeric = isNumeric(axis);
        Comparator<Point> order = Comparator.comparingDouble(
                point -> numeric ? Numbers.parse(point.values().get(axis)) : point.number());
        return alike(some, other -> other == axis).stream()
                .map(chain -> chain.stream().sorted(order).toList())
                .toList();
    }

    /** Some of a point's keys with their values, as in a sentence. */
    public String label(Point point, IntPredicate axes) {
        return IntStream.range(0, keys.size())
                .filter(axes)
                .mapToObj(axis -> keys.get(axis) + " = " + point.values().get(axis))
                .collect(Collectors.joining(", "));
    }
}
