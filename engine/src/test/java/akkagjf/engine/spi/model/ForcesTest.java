package akkagjf.engine.spi.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ForcesTest {
    private static final int SLOTS = 20_016;

    /** Up to three blocks get patches, and more make the arrays dense. */
    @Property(seed = "16", tries = 40)
    void scatteredForcesAddUpAsInAPlainArray(
            @ForAll long seed, @ForAll @IntRange(max = 8) int places, @ForAll boolean opened) {
        Random random = new Random(seed);
        Forces forces = new Forces(1);
        for (int step = 0; step < 2; step++) {
            forces.begin(SLOTS);
            double[] expected = new double[SLOTS];
            for (int place = 0; place < places; place++) {
                int slot = place == 0 ? SLOTS - 1 : random.nextInt(SLOTS);
                for (double force : random.doubles(2).toArray()) {
                    forces.add(1, slot, force);
                    expected[slot] += force;
                }
            }
            if (opened) {
                forces.openUnrounded();
            }
            assertThat(IntStream.range(0, SLOTS)
                            .mapToDouble(slot -> forces.total(1, slot))
                            .toArray())
                    .isEqualTo(expected);
            assertThat(IntStream.range(0, SLOTS).noneMatch(slot -> forces.total(0, slot) != 0))
                    .isTrue();
        }
    }
}
