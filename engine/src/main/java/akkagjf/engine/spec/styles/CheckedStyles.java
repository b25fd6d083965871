package akkagjf.engine.spec.styles;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.spi.potential.AnglePotential;
import akkagjf.engine.spi.potential.BondPotential;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Parameters;
import akkagjf.engine.spi.potential.Radial;
import akkagjf.engine.spi.potential.Smooth;
import akkagjf.engine.spi.potential.Style;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Catches the usual slips in a plug-in's styles: a key that is read and not listed, and a force that is not the energy's slope. */
final class CheckedStyles {
    private static final int POINTS = 9;

    /** Leaves room for forces that are interpolated. */
    private static final double TOLERANCE = 0.02;

    private CheckedStyles() {}

    static Style<PairPotential> pair(Style<PairPotential> style) {
        return checked(style, CheckedStyles::curve, potential -> 0.4 * potential.cutoff(), PairPotential::cutoff);
    }

    static Style<BondPotential> bond(Style<BondPotential> style) {
        return checked(
                style, CheckedStyles::curve, _ -> 0, potential -> Math.min(potential.maxLength(), potential.range()));
    }

    static Style<AnglePotential> angle(Style<AnglePotential> style) {
        return checked(style, potential -> new Slopes(potential::energy, potential::slope), _ -> -1, _ -> 1);
    }

    static Style<Smooth> torsion(Style<Smooth> style) {
        return checked(style, potential -> new Slopes(potential::at, potential::slope), _ -> 0, _ -> Math.PI);
    }

    private static Slopes curve(Radial potential) {
        return new Slopes(r -> potential.energy(r * r), r -> -potential.virial(r * r) / r);
    }

    private static <T> Style<T> checked(
            Style<T> style, Function<T, Slopes> slopes, ToDoubleFunction<T> from, ToDoubleFunction<T> to) {
        return new Style<>(
                style.name(),
                style.parameters(),
                parameters -> {
                    T potential = style.make().apply(new Listed(style, parameters));
                    if (slopes.apply(potential).disagree(from.applyAsDouble(potential), to.applyAsDouble(potential))) {
                        throw new BadInputException(
                                "The force of the plug-in's style " + style.name()
                                        + " is not the slope of its energy. Correct its virial(), which is −r·dU/dr, or its slope().");
                    }
                    return potential;
                },
                style.mixes(),
                style.inLammps());
    }

    private record Slopes(DoubleUnaryOperator energy, DoubleUnaryOperator slope) {
        /** One point may lie on a kink, so it takes most of those that have a force. */
        boolean disagree(double from, double to) {
            int votes = 0;
            double h = 1e-6 * (to - from);
            for (int point = 0; point < POINTS; point++) {
                double x = from + (point + 0.47) / POINTS * (to - from);
                double given = slope.applyAsDouble(x);
                double found = (energy.applyAsDouble(x + h) - energy.applyAsDouble(x - h)) / (2 * h);
                double size = Math.max(Math.abs(given), Math.abs(found));
                if (size > 1e-12 * Math.abs(energy.applyAsDouble(x)) / h) {
                    votes += Math.abs(given - found) > TOLERANCE * size ? 1 : -1;
                }
            }
            return votes > 0;
        }
    }

    /** A key that is not listed would not be mixed, and users would be told that it is not used. */
    private record Listed(Style<?> style, Parameters all) implements Parameters {
        private String listed(String key) {
            if (!style.parameters().contains(key)) {
                throw new BadInputException("The plug-in's style " + style.name() + " reads the key " + key
                        + ", which it does not list. Add it to the keys in Style.named.");
            }
            return key;
        }

        @Override
        public boolean has(String key) {
            return all.has(listed(key));
        }

        @Override
        public double any(String key) {
            return all.any(listed(key));
        }

        @Override
        public double positive(String key) {
            return all.positive(listed(key));
        }

        @Override
        public double nonNegative(String key) {
            return all.nonNegative(listed(key));
        }

        @Override
        public int whole(String key, int least, int most) {
            return all.whole(listed(key), least, most);
        }

        @Override
        public double cutoff() {
            listed("cutoff");
            return all.cutoff();
        }

        @Override
        public RuntimeException error(String key, String complaint) {
            return all.error(key, complaint);
        }
    }
}
