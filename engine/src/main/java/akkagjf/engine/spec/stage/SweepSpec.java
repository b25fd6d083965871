package akkagjf.engine.spec.stage;

import java.util.List;
import java.util.Optional;

/**
 * What a stage does for the sweep that its run is a point of.
 *
 * @param sampled whether it writes samples for free energies
 * @param sampleEvery their interval, if the user has chosen it
 * @param meetEvery the steps between two meetings of the replicas; zero without exchange
 * @param swaps whether they swap there where they can, and {@code mustSwap} whether it is a fault if they cannot
 * @param seed of the swaps, besides the run's
 * @param others the stages of the points whose forces differ
 * @param neighbours the places among those of the points that it swaps with
 */
public record SweepSpec(
        boolean sampled,
        Optional<Long> sampleEvery,
        long meetEvery,
        boolean swaps,
        boolean mustSwap,
        long seed,
        List<StageSpec> others,
        List<Integer> neighbours) {}
