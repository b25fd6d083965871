package example;

import akkagjf.engine.spi.Plugin;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.potential.BondPotential;
import akkagjf.engine.spi.potential.LammpsStyle;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Smooth;
import akkagjf.engine.spi.potential.Style;
import java.util.List;

/** Soft spheres that dislike a crowd: a pair style, a bond style, a force with a column, and a measurement. */
public final class CrowdingPlugin implements Plugin {
    @Override
    public List<Style<PairPotential>> pairStyles() {
        return List.of(Style.<PairPotential>named(
                        "hertz", "epsilon sigma", p -> new Hertz(p.nonNegative("epsilon"), p.positive("sigma")))
                .mixing()
                .as("hertz: epsilon sigma", LammpsStyle.Trait.MIXES));
    }

    @Override
    public List<Style<BondPotential>> bondStyles() {
        return List.of(Style.<BondPotential>named("cosh", "k r0", p -> {
                    double r0 = p.positive("r0");
                    return new Smooth.Bond(new Cosh(p.positive("k"), r0), 3 * r0, Double.POSITIVE_INFINITY);
                })
                .as("cosh: k r0"));
    }

    @Override
    public List<Feature<?>> features() {
        return List.of(Crowding.FEATURE, Contacts.FEATURE);
    }

    /** U = ε·(1 − r/σ)^(5/2), up to σ. */
    record Hertz(double epsilon, double sigma) implements PairPotential {
        @Override
        public double cutoff() {
            return sigma;
        }

        @Override
        public double energy(double r2) {
            return epsilon * StrictMath.pow(overlap(r2), 2.5);
        }

        @Override
        public double virial(double r2) {
            return 2.5 * epsilon * Math.sqrt(r2) / sigma * StrictMath.pow(overlap(r2), 1.5);
        }

        private double overlap(double r2) {
            return Math.max(0, 1 - Math.sqrt(r2) / sigma);
        }
    }

    /** U = k·(cosh(r − r0) − 1). */
    record Cosh(double k, double r0) implements Smooth {
        @Override
        public double at(double r) {
            return k * (StrictMath.cosh(r - r0) - 1);
        }

        @Override
        public double slope(double r) {
            return k * StrictMath.sinh(r - r0);
        }
    }
}
