package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The profile about a slab's centre, and its concentrations inside and outside. The mean profile says where those are:
 * with the faces at half its height and w the distance over which it falls from 90% to 10%, the dense phase ends w/2
 * inside the 90% point, and the dilute one begins 2w outside the 10% point.
 */
public record Slab(DensityProfile profile) implements Analysis {
    /** The block {@code measure.slab}. */
    public record Spec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,

            @Key(value = "That across the slab", usual = "the longest")
            Optional<Axis> axis,

            @Key(value = "The layers, made even", usual = "200", least = 1, most = Histograms.MOST_BINS)
            long bins,

            @Key("Groups that get columns of their own") Optional<List<String>> groups,

            @Key(value = "The group that makes the slab, if there is a solvent", usual = Group.ALL)
            String follow) {}

    public static final Feature<Spec> FEATURE = Feature.of("measure.slab", Spec.class, (spec, _, model) -> {
        int axis = spec.axis
                .map(given -> given.index)
                .orElse(model.system().beforeGrowth(model.box()).longestAxis());
        // The group that makes the slab comes first.
        String chief = Population.known(model.population().groups(), "follow", spec.follow);
        return List.of(new Slab(new DensityProfile(
                "slab",
                spec.interval.in(model),
                List.of(axis),
                0,
                2 * Math.ceilDiv((int) spec.bins, 2),
                Stream.concat(Stream.of(chief), Analysis.groups(spec.groups, model).stream())
                        .distinct()
                        .toList(),
                model.population().members(chief),
                new double[3])));
    });

    @Override
    public long frameEvery() {
        return profile.frameEvery();
    }

    @Override
    public Analyser start(Model model) {
        return new DensityProfile.Bins(profile, model) {
            @Override
            public void finish(Results results) {
                super.finish(results);
                int half = profile.bins() / 2;
                double[] folded = IntStream.range(0, half)
                        .mapToDouble(out -> (curve(0).estimate(half + out).mean()
                                        + curve(0).estimate(half - 1 - out).mean())
                                / 2)
                        .toArray();
                double low = Arrays.stream(folded)
                        .skip(half - Math.max(1, half / 5))
                        .average()
                        .orElse(0);
                double peak = Arrays.stream(folded).max().orElse(0);
                double high = Arrays.stream(folded)
                        .limit(Math.max(1, reach(folded, (low + peak) / 2) / 2))
                        .average()
                        .orElse(0);
                int inner = IntStream.range(0, half)
                                .filter(out -> folded[out] >= low + 0.9 * (high - low))
                                .max()
                                .orElse(0)
                        + 1;
                int outer = reach(folded, low + 0.1 * (high - low));
                int fall = Math.max(1, outer - inner);
                int dense = Math.max(1, inner - Math.ceilDiv(fall, 2));
                int dilute = outer + 2 * fall;
                if (!(high > 3 * low) || dilute >= half) {
                    results.warn(
                            "measure.slab finds no slab with a dilute phase beside it, so it gives no concentrations. The system may not separate, or the box may be too short; see slab.csv.");
                    return;
                } else if (2 * inner <= fall) {
                    results.warn(
                            "The slab is thinner than its faces are wide, so its dense concentration is not that of a bulk phase. Use more particles, or a narrower box.");
                }
                for (int nth = 0; nth < 2 * profile.groups().size(); nth++) {
                    String suffix = (nth % 2 == 0 ? "" : "_mass")
                            + Analysis.suffix(profile.groups().get(nth / 2));
                    results.estimate(
                            "slab",
                            "dense" + suffix,
                            curve(nth).estimate(_ -> 0.5 / dense, half - dense, half + dense));
                    results.estimate(
                            "slab",
                            "dilute" + suffix,
                            curve(nth)
                                    .estimate(
                                            bin -> bin < half - dilute || bin >= half + dilute
                                                    ? 0.5 / (half - dilute)
                                                    : 0,
                                            0,
                                            2 * half));
                }
                if (Arrays.stream(folded).skip(dilute).sum() == 0) {
                    results.warn(
                            "No particle was seen outside the slab, so its dilute concentration is too low for this run to tell. Run for longer.");
                }
            }
        };
    }

    /** How many bins from the centre a profile first falls below a level, after it has been above. */
    private static int reach(double[] folded, double level) {
        return IntStream.range(0, folded.length)
                .dropWhile(out -> folded[out] < level)
                .filter(out -> folded[out] < level)
                .findFirst()
                .orElse(folded.length);
    }
}
