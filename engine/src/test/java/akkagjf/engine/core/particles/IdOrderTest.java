package akkagjf.engine.core.particles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IdOrderTest {
    @Property(seed = "12", tries = 200)
    void itAgreesWithAComparisonSort(@ForAll long seed) {
        Random random = new Random(seed);
        int widest = Integer.MAX_VALUE >> random.nextInt(31);
        int lowest = random.nextInt(Integer.MAX_VALUE - widest + 1);
        int[] id = IntStream.range(0, random.nextInt(300))
                .map(_ -> random.nextInt(9) == 0 ? Particles.VACANT : lowest + random.nextInt(widest))
                .toArray();
        assertThat(Arrays.stream(IdOrder.of(id, id.length)).boxed())
                .containsExactlyElementsOf(IntStream.range(0, id.length)
                        .filter(slot -> id[slot] != Particles.VACANT)
                        .boxed()
                        .sorted(Comparator.comparingInt(slot -> id[slot]))
                        .toList());
    }
}
