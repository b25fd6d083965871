package akkagjf.engine.forces.coulomb;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.potential.Yukawa;
import akkagjf.engine.kernel.scalar.Screening;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Units;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Shifted;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;

/**
 * The {@code coulomb} block.
 *
 * @param potential between two unit charges
 * @param bare C/ε in U = C·q·q'/(ε·r)
 * @param selfEnergy of a unit charge, in the damped and shifted form; there a weight takes a share of the bare energy away
 */
public record Coulomb(PairPotential potential, double bare, OptionalDouble selfEnergy, Screening screening)
        implements Force {
    static final String IGNORED = "style = ignore";

    /** The block {@code coulomb}. */
    public record Spec(
            @Key(
                    value = "One of the styles above",
                    words = {"ignore", "cut", "debye", "dsf"})
            Optional<String> style,

            @Key(value = "The range of the force", ignoredWith = IGNORED, sign = Key.Sign.POSITIVE)
            Optional<Double> cutoff,

            @Key(value = "The relative permittivity", usual = "1", ignoredWith = IGNORED, sign = Key.Sign.POSITIVE)
            Optional<Double> dielectric,

            @Key(
                    value = "For `debye`: the inverse of the screening length",
                    ignoredWith = IGNORED,
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> kappa,

            @Key(
                    value =
                            "For `debye` in `real` or `metal` units, in the place of `kappa`: that of the solution, in mol/L",
                    ignoredWith = IGNORED,
                    sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> ionicStrength,

            @Key(
                    value = "With `ionic-strength`: the solvent's Bjerrum length, in Å",
                    ignoredWith = IGNORED,
                    sign = Key.Sign.POSITIVE)
            Optional<Double> bjerrum,

            @Key(value = "For `dsf`: the damping", ignoredWith = IGNORED, sign = Key.Sign.NOT_NEGATIVE)
            Optional<Double> alpha,

            @Key(
                    value = "For `cut` and `debye`: `energy` or `force` makes that quantity end at zero",
                    usual = "`none`",
                    ignoredWith = IGNORED)
            Optional<Shifted.Shift> shift) {}

    public static final Feature<Spec> FEATURE =
            Feature.of("coulomb", Spec.class, (spec, _, model) -> of(spec, model), Feature.Trait.ALWAYS);

    private static List<Coulomb> of(Spec spec, Model model) {
        long charged = model.system().charges().count();
        if (spec.style.isEmpty()
                && (charged > 0
                        || Stream.of(spec.cutoff, spec.dielectric, spec.kappa, spec.alpha, spec.shift)
                                .anyMatch(Optional::isPresent))) {
            throw new KeyException(
                    "style",
                    "is missing, and " + charged + (charged == 1 ? " particle has" : " particles have")
                            + " a charge. Set it to cut, debye or dsf, or to ignore to run without them.");
        }
        String style = spec.style.orElse("ignore");
        if (style.equals("ignore")) {
            return List.of();
        } else if (charged == 0) {
            throw new KeyException(
                    "style",
                    "is " + style
                            + ", and no particle has a charge. Give some with types.NAME.charge, or remove the block.");
        }
        KeyException.unused("kappa", spec.kappa.filter(_ -> !style.equals("debye")), style);
        KeyException.unused("ionic-strength", spec.ionicStrength.filter(_ -> !style.equals("debye")), style);
        KeyException.unused("alpha", spec.alpha.filter(_ -> !style.equals("dsf")), style);
        KeyException.unused("shift", spec.shift.filter(_ -> style.equals("dsf")), style);
        double cutoff = KeyException.required("cutoff", spec.cutoff);
        Box box = model.box();
        if (IntStream.range(0, 3)
                .anyMatch(axis -> box.isPeriodic(axis) && box.length(axis) < 2 * cutoff * (1 - 1e-12))) {
            throw new KeyException(
                    "cutoff",
                    "is " + Words.number(cutoff) + ", and the box's shortest side is "
                            + Words.number(box.shortestSide())
                            + ", under two cutoffs. Enlarge the box, or shorten the cutoff.");
        }
        double bare = model.units().coulomb / spec.dielectric.orElse(1.0);
        if (style.equals("dsf")) {
            double alpha = KeyException.required("alpha", spec.alpha);
            Shifted damped = Shifted.inForce(new Damped(bare, alpha, cutoff));
            double self = -(damped.offset() + damped.slope() * cutoff) / 2 - bare * alpha / Math.sqrt(Math.PI);
            return List.of(new Coulomb(damped, bare, OptionalDouble.of(self), new Screening(damped, bare)));
        }
        PairPotential plain = new Yukawa(bare, style.equals("debye") ? kappa(spec, model.units()) : 0, cutoff);
        PairPotential shifted = spec.shift.orElse(Shifted.Shift.NONE).applyTo(plain);
        return List.of(new Coulomb(shifted, bare, OptionalDouble.empty(), new Screening(shifted, bare)));
    }

    private static double kappa(Spec spec, Units units) {
        return KeyException.required(
                "kappa",
                spec.kappa.or(() -> spec.ionicStrength
                        .filter(_ -> units.isAtomic())
                        .map(strength -> Math.sqrt(8
                                * Math.PI
                                * KeyException.required("bjerrum", spec.bjerrum)
                                * strength
                                * 6.02214076e-4))));
    }

    /** The force between unit charges over their distance, up to the cutoff. */
    double factor(double r2) {
        double r = Math.sqrt(r2);
        return bare / (r2 * r) * screening.at(r);
    }

    @Override
    public double reach() {
        return potential.cutoff();
    }

    @Override
    public Map<Column, Refresh> ghostColumns() {
        return Map.of(Column.CHARGE, Refresh.WITH_NEW_HALOS);
    }

    @Override
    public boolean actsOnChargesAlone() {
        return true;
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        return new CoulombForces(this, cell);
    }

    /** U = c·erfc(αr)/r, which C. J. Fennell and J. D. Gezelter, J. Chem. Phys. 124, 234104 (2006), shift in force. */
    private record Damped(double c, double alpha, double cutoff) implements PairPotential {
        @Override
        public double energy(double r2) {
            return c * Erf.erfc(alpha * Math.sqrt(r2)) / Math.sqrt(r2);
        }

        @Override
        public double virial(double r2) {
            return energy(r2) + c * 2 * alpha / Math.sqrt(Math.PI) * StrictMath.exp(-alpha * alpha * r2);
        }
    }
}
