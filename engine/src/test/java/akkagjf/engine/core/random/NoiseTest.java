package akkagjf.engine.core.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
    private static final int COUNT = 1 << 20;

    /** Random123's published known answers. */
    @ParameterizedTest
    @CsvSource({
        "00000000 00000000 00000000 00000000, 00000000 00000000 00000000 00000000, 9c6ca96a e17eae66 fc10ecd4 5256a7d8",
        "ffffffff ffffffff ffffffff ffffffff, ffffffff ffffffff ffffffff ffffffff, 2a881696 57012287 f6c7446e a16a6732",
        "243f6a88 85a308d3 13198a2e 03707344, a4093822 299f31d0 082efa98 ec4e6c89, 59cd1dbb b8879579 86b5d00c ac8b6d84"
    })
    void threefryGivesItsKnownAnswers(String counter, String key, String expected) {
        int[] words = words(counter);
        int[] k = words(key);
        new Threefry(k[0], k[1], k[2], k[3]).scramble(words);
        assertThat(words).containsExactly(words(expected));
    }

    @Property(seed = "1", tries = 200)
    void vectorAndScalarNoiseHaveTheSameBits(@ForAll long seed, @ForAll @LongRange(min = 0) long step) {
        int[] id = new Random(seed).ints(48, 1, Integer.MAX_VALUE).toArray();
        id[20] = Particles.VACANT;
        float[][] vector = new float[3][32];
        float[][] scalar = new float[3][32];
        Kernels.VECTOR.noise(seed).draw(Purpose.THERMOSTAT, step, id, 16, 32, vector);
        Kernels.SCALAR.noise(seed).draw(Purpose.THERMOSTAT, step, id, 16, 32, scalar);
        assertThat(Arrays.deepEquals(vector, scalar)).isTrue();
        assertThat(Math.abs(vector[0][4]) + Math.abs(vector[2][4])).isZero();
    }

    @Property(seed = "2", tries = 2000)
    void theSeriesMatchTheLibraryFunctions(@ForAll int word) {
        double radius = Math.sqrt(-2 * Math.log((float) (word >>> 1 | 1) / 0x1p31));
        assertThat((double) Math.abs(BoxMuller.signedRadius(word))).isCloseTo(radius, within(1e-6));
        assertThat((double) BoxMuller.cosine(word)).isCloseTo(Math.cos(word * Math.PI / 0x1p32), within(3e-7));
        assertThat((double) BoxMuller.sine(word)).isCloseTo(Math.sin(word * Math.PI / 0x1p32), within(3e-7));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 1", "2, 1, 2", "3, 0, 15", "4, 3, 96", "6, 15, 10170"})
    void momentsAreGaussian(int power, double mean, double variance) {
        for (float[] axis : draw(7, Purpose.THERMOSTAT, 0, 1)) {
            assertThat(average(i -> Math.pow(axis[i], power))).isCloseTo(mean, within(4 * Math.sqrt(variance / COUNT)));
        }
    }

    @Test
    void bothTailsAreGaussian() {
        List<float[]> all = LongStream.range(0, 8)
                .mapToObj(step -> draw(3, Purpose.THERMOSTAT, step, 1))
                .flatMap(Stream::of)
                .toList();
        for (double edge : new double[] {-4.7, -4, -3, -1, 1, 3, 4, 4.7}) {
            double expected =
                    (double) all.size() * COUNT * new NormalDistribution().cumulativeProbability(-Math.abs(edge));
            double found = all.stream()
                    .mapToLong(values -> IntStream.range(0, COUNT)
                            .filter(i -> values[i] / edge > 1)
                            .count())
                    .sum();
            assertThat(found).as("beyond %s", edge).isCloseTo(expected, within(4 * Math.sqrt(expected)));
        }
    }

    @Test
    void neighbouringStreamsAreUncorrelated() {
        float[][] base = draw(10, Purpose.THERMOSTAT, 100, 1);
        List<float[][]> others = List.of(
                draw(11, Purpose.THERMOSTAT, 100, 1),
                draw(10 + (1L << 32), Purpose.THERMOSTAT, 100, 1),
                draw(10, Purpose.THERMOSTAT, 101, 1),
                draw(10, Purpose.THERMOSTAT, 100 + (1L << 32), 1),
                draw(10, Purpose.THERMOSTAT, 100, 2),
                draw(11, Purpose.THERMOSTAT, 99, 1),
                draw(10, Purpose.STARTING_VELOCITY, 100, 1),
                new float[][] {base[1], base[2], base[0]});
        for (float[][] other : others) {
            for (int axis = 0; axis < 3; axis++) {
                float[] a = base[axis];
                float[] b = other[axis];
                assertThat(average(i -> a[i] * b[i])).isCloseTo(0, within(4 / Math.sqrt(COUNT)));
                assertThat(average(i -> (a[i] * a[i] - 1) * (b[i] * b[i] - 1)))
                        .isCloseTo(0, within(8 / Math.sqrt(COUNT)));
            }
        }
    }

    private static float[][] draw(long seed, Purpose purpose, long step, int firstId) {
        float[][] sigma = new float[3][COUNT];
        new ScalarNoise(seed)
                .draw(purpose, step, IntStream.range(firstId, firstId + COUNT).toArray(), 0, COUNT, sigma);
        return sigma;
    }

    private static double average(IntToDoubleFunction term) {
        return IntStream.range(0, COUNT).mapToDouble(term).sum() / COUNT;
    }

    private static int[] words(String hex) {
        return Pattern.compile(" ")
                .splitAsStream(hex)
                .mapToInt(word -> Integer.parseUnsignedInt(word, 16))
                .toArray();
    }
}
