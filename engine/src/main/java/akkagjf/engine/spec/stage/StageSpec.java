package akkagjf.engine.spec.stage;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.spi.model.Units;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The description of one stage, with every value as the stage begins.
 *
 * @param name empty for the one stage of a run without {@code stages}
 * @param dynamic whether its steps take time, as those of a minimiser do not
 * @param rampEvery the steps between two changes of its parameters or its box; zero if nothing ramps
 * @param stepsAfter in a script's stage that is not the last, about how many steps follow
 * @param temperatures the evenly spaced values that the thermostat goes through, or none if it has just one
 * @param typeNames what a data file notes beside the masses
 * @param spareGroups those that just a builder uses, and that may be empty
 * @param components the blocks of the features
 * @param ramps by the path of the value that each changes
 */
public record StageSpec(
        String name,
        boolean averaged,
        boolean dynamic,
        long rampEvery,
        Optional<Long> stepsAfter,
        Units units,
        long seed,
        List<Boundary> boundaries,
        List<Double> temperatures,
        List<String> typeNames,
        List<String> spareGroups,
        StageBlocks blocks,
        List<FeatureBlock> components,
        Map<String, RampSpec> ramps,
        Optional<SweepSpec> sweep,
        Places places) {

    /** The same with just some of its components. */
    public StageSpec keeping(Predicate<FeatureBlock> wanted) {
        return with(blocks, components.stream().filter(wanted).toList());
    }

    private StageSpec with(StageBlocks newBlocks, List<FeatureBlock> newComponents) {
        return new StageSpec(
                name,
                averaged,
                dynamic,
                rampEvery,
                stepsAfter,
                units,
                seed,
                boundaries,
                temperatures,
                typeNames,
                spareGroups,
                newBlocks,
                newComponents,
                ramps,
                sweep,
                places);
    }
    /** As it is when a share of the stage is done. */
    public StageSpec at(double share) {
        RampedValues ramped = new RampedValues(new TreeMap<>(ramps), share);
        return ramps.isEmpty()
                ? this
                : places.checked(() -> with(
                        ramped.in(blocks, ""),
                        components.stream()
                                .map(block -> new FeatureBlock(
                                        block.feature(),
                                        block.path(),
                                        block.name(),
                                        block.compute(),
                                        ramped.in(block.keys(), block.path() + ".")))
                                .toList()));
    }

    /** Does something with it, and says in any refusal which stage that is about. */
    public static <T> T named(String name, Supplier<T> action) {
        try {
            return action.get();
        } catch (BadInputException e) {
            throw name.isEmpty() ? e : new BadInputException(e.getMessage() + " (In the stage " + name + ".)", e);
        }
    }
}
