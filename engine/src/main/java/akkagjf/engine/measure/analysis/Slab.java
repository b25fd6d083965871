package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.space.Interval;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The profile about a slab's centre, and its concentrations inside and outside. */
public record Slab(DensityProfile profile) implements Analysis {
    /** The warning for a profile without two phases. */
    public static final String NONE =
            "measure.slab finds no slab with a dilute phase beside it, so it gives no concentrations. The system may not separate, or the box may be too short; see slab.csv.";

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
                Optional<Coexistence> phases = Coexistence.of(curve(0).blocks());
                if (phases.isEmpty()) {
                    results.warn(NONE);
                    return;
                } else if (phases.get().thin()) {
                    results.warn(
                            "The slab is thinner than its faces are wide, so its dense concentration is not that of a bulk phase. Use more particles, or a narrower box.");
                }
                Map<String, Estimate> found = phases.get().concentrations(blocks());
                found.forEach((name, estimate) -> results.estimate("slab", name, estimate));
                List<Estimate> chief = found.values().stream().limit(2).toList();
                if (chief.stream().anyMatch(Estimate::drifting)) {
                    results.warn(
                            "The slab has not settled: its concentrations are still drifting. Run for longer, and leave the start out with gjf report --discard.");
                }
                if (chief.getLast().mean() == 0) {
                    results.warn(
                            "No particle was seen outside the slab, so its dilute concentration is too low for this run to tell. Run for longer.");
                }
            }
        };
    }
}
