package akkagjf.engine.core.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlotSumsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 8, 40, 300})
    void neitherTheOrderNorACutChangesABit(int decades) {
        SplittableRandom random = new SplittableRandom(decades);
        for (int trial = 0; trial < 300; trial++) {
            double[] terms = random.doubles(20, -1, 1)
                    .map(share -> share * Math.pow(10, random.nextDouble(-decades, decades)))
                    .toArray();
            SlotSums sums = new SlotSums(2);
            sums.clear(3);
            ExactSum exact = new ExactSum();
            for (int nth = 0; nth < terms.length; nth++) {
                exact.add(terms[nth]);
                sums.add(1, 0, terms[nth]);
                sums.add(1, random.nextInt(1, 3), terms[terms.length - 1 - nth]);
            }
            LongBuffer packed = LongBuffer.allocate(sums.wordsPerSlot());
            sums.pack(2, packed);
            sums.addPacked(1, packed.flip());

            double largest = Arrays.stream(terms).map(Math::abs).max().orElseThrow();
            assertThat(sums.value(1, 1)).isEqualTo(sums.value(1, 0)).isCloseTo(exact.value(), within(1e-14 * largest));
            assertThat(sums.value(0, 1)).isZero();
        }
    }
}
