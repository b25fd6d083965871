package akkagjf.engine.kernel.form;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Chooses the form of a run's pair forces. The choice never depends on the processor. */
public final class PairForms {
    /** The forms that follow a formula, the cheapest first. To add one, write its {@link PairForm} and list it here. */
    private static final List<Function<PairSet, Optional<PairForm>>> DIRECT =
            List.of(LennardJonesForm::of, AshbaughHatchForm::of, WangFrenkelForm::of);

    /** The constants of this many types fit into one vector, where looking them up costs little. */
    public static final int TYPES_IN_A_VECTOR = 4;

    private PairForms() {}

    /** Of the direct forms that serve all pairs, the first with the fewest constants to look up. */
    public static Optional<PairForm> direct(PairSet pairs) {
        return DIRECT.stream()
                .flatMap(form -> form.apply(pairs).stream())
                .min(Comparator.comparingLong(
                        form -> Math.sqrt(pairs.potentials().size()) <= TYPES_IN_A_VECTOR
                                ? 0
                                : form.constants().stream()
                                        .filter(TypeConstant::needsLookup)
                                        .count()));
    }

    /** A form for any potentials. */
    public static PairForm fitted(PairSet pairs) {
        return PolynomialFit.of(pairs).orElseGet(() -> new ParabolaForm(pairs));
    }
}
