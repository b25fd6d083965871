package akkagjf.engine.spec.model;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spec.stage.GroupSpec;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spi.model.Species;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** Works out how the particles move that are in some groups and no others: frozen, carried along, or in a bath of their own. */
record Motions(StageSpec stage, int dimension, List<String> groups) {
    /** The function gives the step for a friction. */
    Motion of(Species species, DoubleFunction<GjfStep> step) {
        Optional<String> bathed = sole(
                "thermostat",
                GroupSpec::thermostat,
                group -> spec(group).thermostat().isPresent());
        Optional<GroupSpec.BathSpec> bath = bathed.flatMap(group -> spec(group).thermostat());
        double friction = bath.flatMap(own -> own.off()
                        .map(_ -> 0.0)
                        .or(() -> MotionBuilder.friction(
                                own.friction(),
                                own.damp(),
                                species.mass(),
                                stage.places(),
                                "groups." + bathed.orElseThrow() + ".thermostat")))
                .orElse(species.friction());
        int held = dimension == 2 ? 1 << 2 : 0;
        double[] velocity = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
            int along = axis;
            Optional<String> carrier =
                    sole("move", GroupSpec::move, group -> speed(group, along).isPresent());
            Optional<String> freezer =
                    groups.stream().filter(group -> freezes(group, along)).findFirst();
            velocity[axis] =
                    carrier.map(group -> speed(group, along).orElseThrow()).orElse(0.0);
            if (freezer.isPresent() && velocity[axis] != 0) {
                throw at(carrier.orElseThrow())
                        .error(
                                "move",
                                "moves particles along " + Box.AXES.charAt(axis) + " that are frozen by "
                                        + at(freezer.get()).where("freeze") + ". Remove one of them.");
            }
            held |= carrier.isPresent() || freezer.isPresent() ? 1 << axis : 0;
        }
        return new Motion(
                step.apply(friction),
                bath.flatMap(GroupSpec.BathSpec::temperature)
                        .map(OptionalDouble::of)
                        .orElse(OptionalDouble.empty()),
                held,
                velocity,
                bath.flatMap(GroupSpec.BathSpec::axes)
                        .map(word ->
                                at(bathed.orElseThrow())
                                                .checked(() -> Axis.inWord("thermostat.axes", word, dimension))
                                                .stream()
                                                .mapToInt(axis -> 1 << axis)
                                                .sum()
                                        ^ (1 << dimension) - 1)
                        .orElse(0));
    }

    /** The group that says something of these particles. Two that say different things are refused. */
    private Optional<String> sole(String key, Function<GroupSpec, Object> value, Predicate<String> says) {
        List<String> found = groups.stream().filter(says).toList();
        for (String other : found) {
            if (!value.apply(spec(other)).equals(value.apply(spec(found.getFirst())))) {
                throw at(other)
                        .error(
                                key,
                                "contradicts " + at(found.getFirst()).where(key)
                                        + " for the particles that are in both groups. Part them, with without.");
            }
        }
        return found.stream().findFirst();
    }

    private boolean freezes(String group, int axis) {
        String word =
                String.join("", spec(group).freeze().orElse(List.of("false"))).toLowerCase(Locale.ROOT);
        return List.of("true", "yes", "on").contains(word)
                || (!List.of("off", "false", "no", "none").contains(word)
                        && at(group)
                                .checked(() -> Axis.inWord("freeze", word, dimension))
                                .contains(axis));
    }

    /** A component is a number, the word free, or the word keep, for which it is NaN. */
    private OptionalDouble speed(String group, int axis) {
        List<String> words = spec(group).move().orElse(List.of("free", "free", "free"));
        if (words.size() < dimension
                || words.size() > 3
                || words.stream()
                        .anyMatch(word ->
                                !word.equals("free") && !word.equals("keep") && Double.isNaN(Numbers.parse(word)))) {
            throw at(group)
                    .error(
                            "move",
                            "must hold a velocity, or the word free or keep, for each axis, as in [0.1, 0, free].");
        }
        return words.get(axis).equals("free")
                ? OptionalDouble.empty()
                : OptionalDouble.of(Numbers.parse(words.get(axis)));
    }

    private GroupSpec spec(String group) {
        return stage.blocks().groups().getOrDefault(group, GroupSpec.PLAIN);
    }

    private Places at(String group) {
        return stage.places().in("groups." + group);
    }
}
