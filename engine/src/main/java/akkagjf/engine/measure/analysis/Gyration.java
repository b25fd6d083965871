package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.space.Interval;
import akkagjf.engine.measure.observable.Accumulators;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.measure.observable.Rows;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * The mass-weighted radius of gyration, the distance from the lowest id to the highest, and the centre of mass. Each is
 * a mean over the molecules, or is that of the group as one body.
 *
 * @param eitherWay whether it is the latter if no particle has a molecule id
 */
public record Gyration(long frameEvery, String group, boolean asOne, boolean eitherWay) implements Analysis {
    /** The block {@code measure.gyration}. */
    public record Spec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,
            @Key("Groups that get a file of their own") Optional<List<String>> groups,

            @Key(
                    value =
                            "`molecule` makes each column a mean over the molecules, and `group` takes all particles as one body",
                    usual = "`molecule`, if there are any",
                    words = {"molecule", "group"})
            Optional<String> by) {}

    public static final Feature<Spec> FEATURE = Feature.of("measure.gyration", Spec.class, (spec, _, model) -> {
        boolean asOne = spec.by.map("group"::equals).orElse(!model.system().linked());
        if (!asOne) {
            Analysis.needMolecules(model);
        }
        return Analysis.groups(spec.groups, model).stream()
                .map(group -> new Gyration(spec.interval.in(model), group, asOne, spec.by.isEmpty()))
                .toList();
    });

    private static final List<String> COLUMNS =
            List.of("radius", "radius_squared", "end_to_end", "end_to_end_squared", "center_x", "center_y", "center_z");

    @Override
    public Analyser start(Model model) {
        Rows rows = new Rows(
                "gyration" + Analysis.suffix(group).replaceFirst("_", "-"),
                "gyration" + Analysis.suffix(group),
                COLUMNS);
        BitSet kinds = model.population().members(group);
        return new Analyser() {
            @Override
            public String name() {
                return rows.table();
            }

            @Override
            public void record(Snapshot state, Results results) {
                List<int[]> molecules = asOne ? List.of() : state.molecules(kinds);
                List<int[]> bodies =
                        asOne || (eitherWay && molecules.isEmpty()) ? List.<int[]>of(state.members(kinds)) : molecules;
                double[] row = new double[COLUMNS.size()];
                for (int[] body : bodies) {
                    double[] own = sizes(state, body);
                    Arrays.setAll(row, column -> row[column] + own[column] / bodies.size());
                }
                if (!bodies.isEmpty()) {
                    rows.add(state.step, row, results);
                }
            }

            @Override
            public void finish(Results results) {
                if (rows.accumulators().series(0).estimate().samples() == 0) {
                    results.warn(
                            "measure.gyration has no samples of the group " + group
                                    + ": the stage is too short, or no particle has a molecule id. For the latter, set by = group.");
                }
                rows.finish(results, "radius");
            }

            @Override
            public Accumulators accumulators() {
                return rows.accumulators();
            }
        };
    }

    private static double[] sizes(Snapshot state, int[] body) {
        double[][] r = state.whole();
        double[] centre = state.centre(body);
        double square = state.body(body).squareRadius(centre);
        double ends = 0;
        for (int axis = 0; axis < 3; axis++) {
            double span = r[axis][body[body.length - 1]] - r[axis][body[0]];
            ends += span * span;
        }
        return new double[] {Math.sqrt(square), square, Math.sqrt(ends), ends, centre[0], centre[1], centre[2]};
    }
}
