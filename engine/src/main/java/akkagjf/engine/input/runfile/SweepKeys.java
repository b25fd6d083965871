package akkagjf.engine.input.runfile;

import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spec.stage.SweepSpec;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The block in which a sweep, or a script's {@code temper}, tells a run what to do for it. Users give it just {@link #SAMPLE_EVERY}. */
public final class SweepKeys {
    public static final String BLOCK = "sweep";
    public static final String SAMPLE_EVERY = "sample-every";

    /** The name of the stage that the free energies are of. */
    public static final String STAGE = "stage";

    /** The steps between two meetings of the replicas, and whether they are to swap there. */
    public static final String MEET_EVERY = "meet-every";

    public static final String SWAPS = "swaps";

    /** The steps between two swaps in a stage that a script tempers, and their seed. */
    public static final String TEMPER = "temper";

    public static final String SEED = "seed";

    /** A number that gives a replica's point noise of its own. With the same noise, replicas would fall into step. */
    public static final String NOISE = "noise";

    /** Which of a script's worlds the run is. */
    public static final String WORLD = "world";

    /** The keys of other points' stages, each as JSON, and the places among them of the neighbours. */
    public static final String OTHERS = "others";

    public static final String NEIGHBOURS = "neighbours";

    private SweepKeys() {}

    /** What is added to a stage's seed. */
    static long noise(Section root) {
        return root.section(BLOCK).steps(NOISE, 0, 0) * 0x9E3779B97F4A7C15L;
    }

    static Optional<SweepSpec> read(Section root, String stage, Function<Config, StageSpec> reader) {
        Section block = root.section(BLOCK);
        boolean sampled = block.has(STAGE) && block.text(STAGE).equals(naming(stage));
        long every = block.steps(TEMPER, 1, block.steps(MEET_EVERY, 1, 0));
        boolean swaps = block.flag(SWAPS, false);
        if (!sampled && every == 0) {
            return Optional.empty();
        }
        Config own = block.content().toConfig();
        ConfigParseOptions json = ConfigParseOptions.defaults()
                .setSyntax(ConfigSyntax.JSON)
                .setOriginDescription("another point of the sweep");
        return Optional.of(new SweepSpec(
                sampled,
                Optional.of(block.steps(SAMPLE_EVERY, 1, 0)).filter(steps -> steps > 0),
                every,
                swaps,
                block.has(TEMPER) || (swaps && sampled),
                block.steps(SEED, 0, 0),
                own.hasPath(OTHERS)
                        ? own.getStringList(OTHERS).stream()
                                .map(keys -> reader.apply(ConfigFactory.parseString(keys, json)))
                                .toList()
                        : List.of(),
                own.hasPath(NEIGHBOURS) ? own.getIntList(NEIGHBOURS) : List.of()));
    }

    /** The value of {@link #STAGE} for a name, which may be empty. */
    public static String naming(String stage) {
        return ":" + stage;
    }
}
