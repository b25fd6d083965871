package akkagjf.engine.force;

import akkagjf.engine.statistics.ExactSum;

/** What a cell's bonds and angles add to the energies, the virial and ∇²U. */
public record BondedSums(ExactSum bondEnergy, ExactSum angleEnergy, ExactSum virial, ExactSum laplacian) {
    public BondedSums() {
        this(new ExactSum(), new ExactSum(), new ExactSum(), new ExactSum());
    }
}
