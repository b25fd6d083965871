package akkagjf.deploy.sweep;

import static java.util.Objects.requireNonNull;

import akkagjf.deploy.console.Table;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.results.Conclusions;
import akkagjf.engine.sweep.results.Finding;
import akkagjf.engine.sweep.results.FreeEnergies;
import akkagjf.engine.sweep.results.RunResults;
import akkagjf.engine.sweep.results.Survey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A table of a sweep's results for people, narrow enough for a terminal. */
public record SweepTable(String title, List<String> header, List<List<String>> rows) {
    private static final List<String> CHIEF = Stream.of("potential_energy", "temperature", "pressure")
            .map(RunResults.AVERAGES::concat)
            .toList();
    private static final int MOST_RESULTS = 4;

    /** The points, the same with their seeds pooled, each measurement, the free energies and the swaps, as far as there are any. */
    public static List<SweepTable> all(Conclusions conclusions) {
        Survey survey = conclusions.survey();
        Map<String, List<String>> sections = measurements(survey).stream()
                .collect(Collectors.groupingBy(
                        name -> StringUtils.substringBefore(name, '.'), LinkedHashMap::new, Collectors.toList()));
        List<SweepTable> tables = new ArrayList<>(List.of(ofPoints(survey)));
        if (hasSeeds(survey)) {
            tables.add(ofPools("Seeds pooled", survey, CHIEF));
        }
        sections.forEach((section, names) -> {
            for (int from = 0; from < names.size(); from += MOST_RESULTS) {
                tables.add(ofPools(
                        from > 0 ? "" : section,
                        survey,
                        names.subList(from, Math.min(names.size(), from + MOST_RESULTS))));
            }
        });
        tables.add(ofFreeEnergies(conclusions));
        tables.add(ofSwaps(conclusions));
        return tables.stream().filter(table -> !table.rows.isEmpty()).toList();
    }

    /** The results beyond the columns that every run has, and the density if the box changes. Those that the file asks for come first. */
    static List<String> measurements(Survey survey) {
        String density = RunResults.AVERAGES + "density";
        boolean changes =
                survey.pools().stream().anyMatch(pool -> pool.result(density).stddev() > 0);
        return survey.names().stream()
                .filter(name -> !name.startsWith(RunResults.AVERAGES) || (changes && name.equals(density)))
                .sorted(Comparator.comparing(name -> name.startsWith("temperature_by_type.")))
                .toList();
    }

    /** With its unit. */
    static String heading(Survey survey, String result) {
        return RunResults.shortName(survey.labels().of(result));
    }

    private static SweepTable ofPoints(Survey survey) {
        boolean lengthened = !survey.plan().goal().errors().isEmpty();
        return new SweepTable(
                "Points",
                joined(
                        survey.plan().keys(),
                        lengthened ? List.of("status", "steps") : List.of("status"),
                        CHIEF.stream().map(name -> heading(survey, name)).toList()),
                survey.findings().stream()
                        .map(finding -> joined(
                                finding.point().values(),
                                Stream.of(
                                                finding.status().label(),
                                                finding.run()
                                                        .map(run -> Long.toString(run.length()))
                                                        .orElse(""))
                                        .limit(lengthened ? 2 : 1)
                                        .toList(),
                                cells(finding.results(), CHIEF)))
                        .toList());
    }

    private static SweepTable ofPools(String title, Survey survey, List<String> names) {
        boolean seeds = hasSeeds(survey);
        return new SweepTable(
                title,
                joined(
                        survey.axes().stream().map(survey.plan().keys()::get).toList(),
                        seeds ? List.of("seeds") : List.of(),
                        names.stream().map(name -> heading(survey, name)).toList()),
                survey.pools().stream()
                        .filter(pool -> pool.run().isPresent())
                        .map(pool -> joined(
                                pool.point().values(axis -> !survey.plan().isSeed(axis)),
                                seeds ? List.of(Integer.toString(pool.counted().size())) : List.of(),
                                cells(pool.results(), names)))
                        .toList());
    }

    private static SweepTable ofFreeEnergies(Conclusions conclusions) {
        Survey survey = conclusions.survey();
        Map<Point, FreeEnergies.Difference> differences = conclusions.freeEnergies().differences;
        boolean linked = differences.entrySet().stream()
                .anyMatch(own -> !own.getKey().equals(own.getValue().from())
                        && own.getValue().estimate().stderr() > 0);
        return new SweepTable(
                "Free energies",
                joined(
                        survey.axes().stream().map(survey.plan().keys()::get).toList(),
                        List.of("free_energy (kT)"),
                        List.of("from")),
                survey.pools().stream()
                        .filter(_ -> linked)
                        .flatMap(pool -> pool.counted().stream()
                                .map(Finding::point)
                                .filter(differences::containsKey)
                                .limit(1))
                        .map(point -> {
                            FreeEnergies.Difference own = requireNonNull(differences.get(point));
                            return joined(
                                    point.values(axis -> !survey.plan().isSeed(axis)),
                                    List.of(Table.withError(
                                            own.estimate().mean(),
                                            own.estimate().stderr())),
                                    List.of(own.from().name()));
                        })
                        .toList());
    }

    /** Seeds are one state, so their ladders have the same overlaps. */
    private static SweepTable ofSwaps(Conclusions conclusions) {
        IntPredicate other = axis -> !conclusions.survey().plan().isSeed(axis);
        Map<List<List<String>>, Double> overlaps = new HashMap<>();
        conclusions
                .freeEnergies()
                .neighbours
                .forEach(pair -> overlaps.put(
                        List.of(pair.lower().values(other), pair.upper().values(other)), pair.overlap()));
        return new SweepTable(
                "Swaps",
                List.of("point", "neighbour", "swaps tried", "accepted", "overlap"),
                conclusions.ladders().stream()
                        .flatMap(ladder -> ladder.swaps.stream())
                        .map(pair -> List.of(
                                pair.lower().name(),
                                pair.upper().name(),
                                Long.toString(pair.tried()),
                                Math.round(100 * pair.acceptance()) + "%",
                                Optional.ofNullable(overlaps.get(List.of(
                                                pair.lower().values(other),
                                                pair.upper().values(other))))
                                        .map(overlap -> Words.number(overlap, 2))
                                        .orElse("")))
                        .toList());
    }

    private static boolean hasSeeds(Survey survey) {
        return survey.pools().size() < survey.findings().size();
    }

    private static List<String> cells(Map<String, Estimate> results, List<String> names) {
        return names.stream()
                .map(name -> Optional.ofNullable(results.get(name))
                        .map(own -> Table.withError(own.mean(), own.stderr()))
                        .orElse(""))
                .toList();
    }

    private static List<String> joined(List<String> keys, List<String> middle, List<String> results) {
        return Stream.of(keys, middle, results).flatMap(List::stream).toList();
    }
}
