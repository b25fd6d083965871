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
 * @param selfEnergy of a unit charge, in the damped forms; there a weight takes a share of the bare energy away
 * @param reach beyond the cutoff where a mesh has the rest, of which weighted pairs must give up a share at any distance
 * @param meshed whether a mesh does
 */
public record Coulomb(
        PairPotential potential,
        double bare,
        OptionalDouble selfEnergy,
        Screening screening,
        double reach,
        boolean meshed)
        implements Force {
    static final String IGNORED = "style = ignore";

    /** The block {@code coulomb}. */
    public record Spec(
            @Key(
                    value = "One of the styles above",
                    words = {"ignore", "cut", "debye", "dsf", "ewald"})
            Optional<String> style,

            @Key(
                    value =
                            "The range of the force. For `ewald` it is that of the pairs, and is chosen if it is left out",
                    ignoredWith = IGNORED,
                    sign = Key.Sign.POSITIVE)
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
            Optional<Shifted.Shift> shift,

            @Key(
                    value =
                            "For `ewald`: the rms error of the force on a charge, over the force between two elementary charges 1 Å apart, or in `lj` units over 1",
                    usual = "1e-4",
                    ignoredWith = IGNORED,
                    sign = Key.Sign.POSITIVE)
            Optional<Double> accuracy,

            @Key(
                    value =
                            "For `ewald` in a box with ends along one axis: the least period of its images, in heights of the box",
                    usual = "3",
                    ignoredWith = IGNORED,
                    sign = Key.Sign.POSITIVE)
            Optional<Double> slab) {}

    public static final Feature<Spec> FEATURE =
            Feature.of("coulomb", Spec.class, (spec, _, model) -> of(spec, model), Feature.Trait.ALWAYS);

    private static List<Force> of(Spec spec, Model model) {
        long charged = model.system().charges().count();
        if (spec.style.isEmpty()
                && (charged > 0
                        || Stream.of(spec.cutoff, spec.dielectric, spec.kappa, spec.alpha, spec.shift, spec.accuracy)
                                .anyMatch(Optional::isPresent))) {
            throw new KeyException(
                    "style",
                    "is missing, and " + charged + (charged == 1 ? " particle has" : " particles have")
                            + " a charge. Set it to ewald, cut, debye or dsf, or to ignore to run without them.");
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
        KeyException.unused("shift", spec.shift.filter(_ -> style.matches("dsf|ewald")), style);
        KeyException.unused("accuracy", spec.accuracy.filter(_ -> !style.equals("ewald")), style);
        KeyException.unused("slab", spec.slab.filter(_ -> !style.equals("ewald")), style);
        double bare = model.units().coulomb / spec.dielectric.orElse(1.0);
        if (style.equals("ewald")) {
            return Ewald.of(spec, bare, model);
        }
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
        if (style.equals("dsf")) {
            double alpha = KeyException.required("alpha", spec.alpha);
            Shifted damped = Shifted.inForce(new Damped(bare, alpha, cutoff));
            double self = -(damped.offset() + damped.slope() * cutoff) / 2 - bare * alpha / Math.sqrt(Math.PI);
            return List.of(
                    new Coulomb(damped, bare, OptionalDouble.of(self), new Screening(damped, bare), cutoff, false));
        }
        PairPotential plain = new Yukawa(bare, style.equals("debye") ? kappa(spec, model.units()) : 0, cutoff);
        PairPotential shifted = spec.shift.orElse(Shifted.Shift.NONE).applyTo(plain);
        return List.of(new Coulomb(shifted, bare, OptionalDouble.empty(), new Screening(shifted, bare), cutoff, false));
    }

    /** The pairs of an Ewald sum. Their energies come from a polynomial too, since erfc takes long. */
    static Coulomb ofEwald(double bare, Splitting splitting, double reach, double accuracy) {
        Damped damped = new Damped(1, splitting.alpha(), splitting.cutoff());
        double allowed = Math.min(1e-6, 1e-2 * accuracy);
        Screening force = new Screening(r -> damped.virial(r * r) * r, splitting.cutoff(), allowed);
        Screening energy = new Screening(r -> damped.energy(r * r) * r, splitting.cutoff(), allowed / 10);
        return new Coulomb(
                new Fitted(bare, energy, force, splitting.cutoff()), bare, OptionalDouble.of(0), force, reach, true);
    }

    private record Fitted(double c, Screening ofEnergy, Screening ofForce, double cutoff) implements PairPotential {
        @Override
        public double energy(double r2) {
            return c * ofEnergy.at(Math.sqrt(r2)) / Math.sqrt(r2);
        }

        @Override
        public double virial(double r2) {
            return c * ofForce.at(Math.sqrt(r2)) / Math.sqrt(r2);
        }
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
