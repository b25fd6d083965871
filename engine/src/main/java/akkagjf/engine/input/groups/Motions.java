package akkagjf.engine.input.groups;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spi.model.Species;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/** Reads how groups move: frozen, carried along, or in a bath of their own. */
public final class Motions {
    public static final List<String> KEYS =
            List.of("freeze", "move", "thermostat", "thermostat.temperature", "thermostat.friction", "thermostat.damp");

    private static final List<String> OFF = List.of("off", "false", "no", "none");

    private final Section blocks;
    private final int dimension;
    private final List<String> groups;

    /** Reads for the particles that are in some groups and no others. */
    public Motions(Section root, int dimension, List<String> groups) {
        blocks = root.section("groups");
        this.dimension = dimension;
        this.groups = groups;
    }

    /**
     * Their motion.
     *
     * @param step gives the step for a friction
     */
    public Motion of(Species species, DoubleFunction<GjfStep> step) {
        Optional<Section> bath = sole("thermostat", group -> group.has("thermostat"));
        double friction = species.friction();
        OptionalDouble temperature = OptionalDouble.empty();
        if (bath.isPresent() && !bath.get().isBlock("thermostat")) {
            bath.get().choice("thermostat", OFF, word -> word);
            friction = 0;
        } else if (bath.isPresent()) {
            Section own = bath.get().section("thermostat");
            friction = switch (own.oneOf("friction", "damp")) {
                case "friction" -> own.nonNegative("friction");
                case "damp" -> species.mass() / own.positive("damp");
                default -> friction;
            };
            temperature = own.has("temperature") ? OptionalDouble.of(own.nonNegative("temperature")) : temperature;
        }
        int held = dimension == 2 ? 1 << 2 : 0;
        double[] velocity = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
            int along = axis;
            Optional<Section> carrier =
                    sole("move", group -> speed(group, along).isPresent());
            Optional<Section> freezer = groups.stream()
                    .map(blocks::section)
                    .filter(group -> freezes(group, along))
                    .findFirst();
            velocity[axis] =
                    carrier.map(group -> speed(group, along).orElseThrow()).orElse(0.0);
            if (freezer.isPresent() && velocity[axis] != 0) {
                throw carrier.orElseThrow()
                        .error(
                                "move",
                                "moves particles along " + Box.AXES.charAt(axis) + " that are frozen by "
                                        + freezer.get().where("freeze") + ". Remove one of them.");
            }
            held |= carrier.isPresent() || freezer.isPresent() ? 1 << axis : 0;
        }
        return new Motion(step.apply(friction), temperature, held, velocity);
    }

    /** The group that says something of these particles. Two that say different things are refused. */
    private Optional<Section> sole(String key, Predicate<Section> says) {
        List<Section> found = groups.stream().map(blocks::section).filter(says).toList();
        for (Section other : found) {
            if (!other.definition(key).equals(found.getFirst().definition(key))) {
                throw other.error(
                        key,
                        "contradicts " + found.getFirst().where(key)
                                + " for the particles that are in both groups. Part them, with without.");
            }
        }
        return found.stream().findFirst();
    }

    private static boolean freezes(Section group, int axis) {
        if (!group.has("freeze")) {
            return false;
        }
        String word = String.join("", group.oneOrMore("freeze")).toLowerCase(Locale.ROOT);
        return List.of("true", "yes", "on").contains(word)
                || (!OFF.contains(word) && group.axes("freeze", word).contains(axis));
    }

    /** A component is a number, the word free, or the word keep, for which it is NaN. */
    private OptionalDouble speed(Section group, int axis) {
        if (!group.has("move")) {
            return OptionalDouble.empty();
        }
        List<String> words = group.texts("move");
        if (words.size() < dimension
                || words.size() > 3
                || words.stream().anyMatch(word -> !word.matches("free|keep") && Double.isNaN(Numbers.parse(word)))) {
            throw group.error(
                    "move", "must hold a velocity, or the word free or keep, for each axis, as in [0.1, 0, free].");
        }
        return words.get(axis).equals("free")
                ? OptionalDouble.empty()
                : OptionalDouble.of(Numbers.parse(words.get(axis)));
    }
}
