package akkagjf.engine.kernel.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.engine.Fixtures;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.forces.pair.AllPairs;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.measure.observable.Energies;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each form is chosen where it should be, is as accurate as the manual says, and has the same bits in the lanes. */
class FormsTest {
    private static final String MORSE = "style = morse, d0 = 1, alpha = 6, r0 = 1.12, cutoff = 2.5";

    static Stream<Arguments> systems() {
        IntFunction<String> sizes = type -> "sigma = " + (0.9 + 0.01 * type);
        IntFunction<String> all = type -> sizes.apply(type) + ", epsilon = " + (0.8 + 0.02 * type);
        return Stream.of(
                Arguments.of(
                        LennardJonesForm.class, 20, "style = lj, cutoff = 2.5, sigma = 1, epsilon = 1" + like(20, all)),
                Arguments.of(AshbaughHatchForm.class, 20, "style = lj, cutoff = 2.5" + like(20, all)),
                Arguments.of(
                        AshbaughHatchForm.class, 20, "style = lj, cutoff = 2.5, mixing = arithmetic" + like(20, all)),
                Arguments.of(
                        AshbaughHatchForm.class,
                        20,
                        "style = ashbaugh-hatch, cutoff = 2.5, mixing = arithmetic"
                                + like(20, type -> sizes.apply(type) + ", lambda = " + (0.05 * type - 0.1))),
                Arguments.of(
                        WangFrenkelForm.class,
                        15,
                        "style = wang-frenkel, cutoff = 2.5" + like(15, type -> "sigma = 0.95, mu = " + (type + 1))),
                Arguments.of(PolynomialForm.class, 1, "style = wang-frenkel, cutoff = 2, nu = 2"),
                Arguments.of(PolynomialForm.class, 1, MORSE),
                Arguments.of(PolynomialForm.class, 1, "style = lj-spline"),
                Arguments.of(PolynomialForm.class, 1, "style = soft, a = 20, cutoff = 1.5"),
                Arguments.of(
                        PolynomialForm.class,
                        2,
                        "style = wca, sigma = 0.95, coefficients = [{ types = [T1, T1], style = cosine-squared, wca = true, sigma = 1.12, cutoff = 2.72 }]"),
                Arguments.of(ParabolaForm.class, 6, MORSE + like(6, type -> "d0 = " + (1.1 + 0.1 * type))),
                Arguments.of(
                        ParabolaForm.class,
                        1,
                        "style = formula, cutoff = 2.5, formula = \"r^-12 - 0.01 * exp(-((r - 1.3) / 0.004)^2)\""));
    }

    @ParameterizedTest(name = "{0} for {1} types")
    @MethodSource("systems")
    void aLiquidHasTheForcesAndEnergyOfAPlainSum(Class<? extends PairForm> form, int types, String pair) {
        Job job = liquid(types, pair);
        assertThat(PairTerms.of(job.model()).form).as(pair).isInstanceOf(form);
        LockStep vector = Fixtures.cells(job, "2x1x1");
        LockStep scalar = Fixtures.scalarCell(job);
        vector.advance(40);
        scalar.advance(40);
        AllPairs expected = Fixtures.reference(job.model(), vector.state());
        Energies found = Fixtures.energies(job, vector);
        assertThat(Fixtures.forceError(vector.forces(), expected.force())).isLessThan(2e-5);
        assertThat(found.pair()).isCloseTo(expected.energy(), withinPercentage(2e-4));
        assertThat(found.virial()).isCloseTo(expected.virial(), withinPercentage(4e-3));
        assertThat(vector.forces()).isDeepEqualTo(scalar.forces());
        assertThat(found).isEqualTo(Fixtures.energies(job, scalar));
    }

    @Property(seed = "16", tries = 25)
    void aFittedFormIsRightAtEveryDistanceThatItCovers(@ForAll long seed) {
        Random random = new Random(seed);
        PairTerms terms = PairTerms.of(liquid(
                        1,
                        "style = morse, r0 = 1.1, d0 = " + random.nextDouble(0.1, 5) + ", alpha = "
                                + random.nextDouble(2, 30) + ", cutoff = " + random.nextDouble(1.3, 3) + ", shift = "
                                + (random.nextBoolean() ? "force" : "none"))
                .model());
        PairPotential potential = terms.potentials.between(0, 0);
        double pull = IntStream.range(0, 100)
                .mapToDouble(nth -> 1.1 + 0.002 * nth)
                .map(r -> Math.abs(potential.virial(r * r) / r))
                .max()
                .orElseThrow();
        random.ints(2000, terms.coreBits[0] + 1, terms.cutoffBits[0])
                .filter(bits -> !terms.form.isGap(0, Float.intBitsToFloat(bits)))
                .forEach(bits -> {
                    double r = Math.sqrt(terms.length2(bits));
                    double exact = potential.virial(r * r) / r;
                    assertThat(terms.form.factor(0, Float.intBitsToFloat(bits)) * r / terms.tick * terms.quantum)
                            .isCloseTo(exact, within(Math.max(4e-5 * pull, 1.2e-5 * Math.abs(exact))));
                });
    }

    @Test
    void aRuleIsTakenJustWhereItGivesEveryPairThatMatters() {
        double[] sums = {2, 3, 5, 3, 4, 6, 5, 6, 99};
        BitSet matters = new BitSet();
        matters.set(0, 8);
        assertThat(TypeConstant.of(sums, matters, 0).byType()).containsExactly(1, 2, 4);
        assertThat(TypeConstant.of(new double[] {1, 2, 3, 2, 4, 6, 3, 6, 0}, matters, 0)
                        .rule())
                .isEqualTo(TypeConstant.Rule.PRODUCT);
        sums[5] = 6.001;
        sums[7] = 6.001;
        assertThat(TypeConstant.of(sums, matters, 0).rule()).isEqualTo(TypeConstant.Rule.NONE);
        TypeConstant bound = TypeConstant.of(sums, matters, 0.01);
        assertThat(bound.rule()).isEqualTo(TypeConstant.Rule.SUM);
        matters.stream().forEach(pair -> assertThat((double) bound.at(pair)).isBetween(sums[pair], 1.01 * sums[pair]));
    }

    @Test
    void theCoresOfUnrelatedPairsFollowTheirSizes() {
        Random random = new Random(16);
        String entries = IntStream.range(0, 36)
                .filter(pair -> pair / 6 <= pair % 6)
                .mapToObj(pair -> "{ types = [T" + pair / 6 + ", T" + pair % 6 + "], sigma = "
                        + random.nextDouble(0.9, 1.1) + ", epsilon = " + random.nextDouble(0.8, 1.2) + " }")
                .collect(Collectors.joining(", "));
        String pair = "style = lj, cutoff = 2.5, coefficients = [" + entries + "]";

        assertThat(PairTerms.of(liquid(6, pair).model()).constants().get(1).rule())
                .isEqualTo(TypeConstant.Rule.MULTIPLE);
        aLiquidHasTheForcesAndEnergyOfAPlainSum(LennardJonesForm.class, 6, pair);
    }

    private static String like(int types, IntFunction<String> keys) {
        return IntStream.range(0, types)
                .mapToObj(type -> "{ types = [T" + type + ", T" + type + "], " + keys.apply(type) + " }")
                .collect(Collectors.joining(", ", ", coefficients = [", "]"));
    }

    private static Job liquid(int types, String pair) {
        return Fixtures.job(
                "system.lattice { kind = fcc, cells = [5, 5, 5], density = 0.85, fractions { "
                        + IntStream.range(0, types)
                                .mapToObj(type -> "T" + type + " = 1")
                                .collect(Collectors.joining(", "))
                        + " } }, pair { " + pair
                        + " }\nthermostat { temperature = 1.5, friction = 1 }, run { dt = 0.004, steps = 0 }, output.thermo-every = 1");
    }
}
