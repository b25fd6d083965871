package akkagjf.engine.sweep.results;

import akkagjf.engine.core.statistics.Mbar;
import akkagjf.engine.domain.ensemble.Distribution;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** MBAR over some points that can all be given each other's samples. Those with the same distribution, such as seeds, make one state. */
record Reweighting(List<PointSamples> points, List<Distribution> states, Mbar mbar) {
    /** With fewer samples in common than this, two states say nothing of each other. */
    private static final double LEAST_SHARED = 0.5;

    static Reweighting of(List<PointSamples> points) {
        List<Distribution> states =
                points.stream().map(PointSamples::distribution).distinct().toList();
        return new Reweighting(
                points,
                states,
                new Mbar(
                        states.size(),
                        points.stream().map(point -> point.in(states)).toList()));
    }

    int stateOf(PointSamples point) {
        return states.indexOf(point.distribution());
    }

    /** Its parts within which a chain of overlaps leads from each state to every other. */
    List<Reweighting> parts() {
        int[] part = IntStream.range(0, states.size()).toArray();
        for (int one = 0; one < part.length; one++) {
            for (int other = 0; other < one; other++) {
                int gone = part[one];
                int kept = part[other];
                if (gone != kept && mbar.sharedSamples(one, other) >= LEAST_SHARED) {
                    Arrays.setAll(part, state -> part[state] == gone ? kept : part[state]);
                }
            }
        }
        Collection<List<PointSamples>> parts = points.stream()
                .collect(Collectors.groupingBy(point -> part[stateOf(point)], LinkedHashMap::new, Collectors.toList()))
                .values();
        return parts.size() == 1
                ? List.of(this)
                : parts.stream().map(Reweighting::of).toList();
    }
}
