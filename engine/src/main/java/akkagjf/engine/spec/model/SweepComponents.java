package akkagjf.engine.spec.model;

import akkagjf.engine.domain.ensemble.Distribution;
import akkagjf.engine.domain.ensemble.EnergySamples;
import akkagjf.engine.domain.ensemble.OtherEnergies;
import akkagjf.engine.domain.ensemble.OtherForces;
import akkagjf.engine.domain.ensemble.Rendezvous;
import akkagjf.engine.forces.coulomb.Coulomb;
import akkagjf.engine.integrate.box.Growth;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spec.stage.SweepSpec;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Adds to a model what its stage does for a sweep. */
final class SweepComponents {
    private SweepComponents() {}

    static Model addTo(Model model, StageSpec stage, SweepSpec sweep) {
        if (!stage.dynamic() || (!sweep.sampled() && sweep.meetEvery() == 0)) {
            return model;
        }
        Distribution distribution = Distribution.of(model, ForcesDigest.of(stage));
        Optional<String> objection = Distribution.objection(model);
        List<OtherForces> all =
                sweep.others().stream().map(other -> forcesOf(other, model)).toList();
        Predicate<OtherForces> differs = other -> !other.digest().equals(distribution.forces());
        List<Component> components = new ArrayList<>(model.components());
        if (sweep.meetEvery() > 0) {
            Rendezvous.Duty duty = sweep.mustSwap()
                    ? Rendezvous.Duty.SWAP
                    : sweep.swaps() && objection.isEmpty() ? Rendezvous.Duty.SWAP_IF_POSSIBLE : Rendezvous.Duty.NONE;
            // A checkpoint can be made at a meeting, and holds the state before any move of the barostat at that step.
            // A box that
            // must grow has all controllers asked again, and so comes before.
            components.add(
                    model.components(Growth.class).size(),
                    new Rendezvous(
                            sweep.meetEvery(),
                            duty,
                            distribution,
                            sweep.neighbours().stream()
                                    .map(all::get)
                                    .filter(differs)
                                    .toList(),
                            objection.orElse(""),
                            sweep.seed()));
        }
        if (sweep.sampled() && objection.isEmpty()) {
            List<OtherForces> others = all.stream().filter(differs).toList();
            List<PairPotential> pairs = Stream.concat(
                            model.interactions().pairs().potentials().stream(),
                            model.components(Coulomb.class).stream().map(Coulomb::potential))
                    .distinct()
                    .toList();
            boolean shifted = pairs.stream()
                    .allMatch(pair -> pair.cutoff() == 0 || pair.continuous().equals(pair));
            // A further sum over the pairs costs about as much as a row of thermo.csv, and one with other forces twice
            // as much.
            long rows = pairs.isEmpty() ? 1 : Math.max(shifted ? 1 : 2, 2L * others.size());
            long every = sweep.sampleEvery().orElse(rows * model.measures().thermoEvery());
            components.add(new EnergySamples(distribution, every, shifted));
            if (!others.isEmpty()) {
                components.add(new OtherEnergies(others, every));
            }
        }
        return model.with(List.copyOf(components));
    }

    private static OtherForces forcesOf(StageSpec other, Model own) {
        Stage stage = new Stage(
                other.keeping(
                        block -> ForcesDigest.counts(block) || block.feature().equals("barostat")),
                own.system());
        return new OtherForces(ForcesDigest.of(other), stage::at, stage::termsAt);
    }
}
