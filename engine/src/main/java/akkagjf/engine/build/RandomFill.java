package akkagjf.engine.build;

import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Connectivity;
import java.util.stream.Stream;

/** Adds particles at random places. */
final class RandomFill {
    static final Builder BUILDER =
            new Builder("random", Builder.withRegion("count", "type", "min-distance"), RandomFill::build);

    private RandomFill() {}

    private static void build(Section block, Assembly assembly) {
        long count = block.whole("count", 1, Inventory.MAX_PARTICLES);
        assembly.makeRoom((double) count, block.where("count"));
        int type = assembly.type(block, "type");
        Vacancy vacancy = new Vacancy(assembly, block);
        for (long placed = 0; placed < count; placed++) {
            long sofar = placed;
            double[] r = Stream.generate(vacancy::candidate)
                    .limit(Vacancy.TRIES)
                    .filter(vacancy::admits)
                    .findFirst()
                    .orElseThrow(() -> vacancy.full(sofar, "particles"));
            vacancy.put(type, r, Connectivity.alone(0));
        }
    }
}
