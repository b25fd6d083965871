package akkagjf.engine.sweep.results;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.io.output.AtomicFile;
import akkagjf.engine.io.output.Json;
import akkagjf.engine.sweep.plan.Ladder;
import akkagjf.engine.sweep.plan.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** All that a sweep has found. It depends on nothing but the files of its points. */
public record Conclusions(
        Survey survey,
        List<String> stepVerdicts,
        List<Mixing> ladders,
        FreeEnergies freeEnergies,
        List<PhaseDiagram> diagrams) {
    public static Conclusions of(Survey survey) {
        Plan plan = survey.plan();
        return new Conclusions(
                survey,
                StepChoice.verdicts(survey),
                Ladder.all(plan).stream()
                        .filter(Ladder::swaps)
                        .map(ladder -> new Mixing(plan, ladder, survey.folder()))
                        .toList(),
                new FreeEnergies(survey),
                PhaseDiagram.all(survey));
    }

    public List<String> warnings() {
        return Stream.of(
                        Doubts.of(survey).stream(),
                        ladders.stream().flatMap(ladder -> ladder.warnings().stream()),
                        freeEnergies.warnings.stream().distinct(),
                        diagrams.stream().flatMap(diagram -> diagram.warnings().stream()))
                .flatMap(some -> some)
                .toList();
    }

    /** That of the first phase diagram. */
    public Optional<CriticalPoint> critical() {
        return diagrams.stream().findFirst().flatMap(PhaseDiagram::critical);
    }

    /** Writes the sweep's tables and its summary. */
    public void write() throws IOException {
        Path folder = survey.folder();
        survey.writeTables();
        Csv.write(Mixing.table(survey.plan(), ladders), folder.resolve("exchange.csv"));
        Csv.write(freeEnergies.table(), folder.resolve("free-energies.csv"));
        Csv.write(FreeEnergyProfile.table(freeEnergies.profiles), folder.resolve("free-energy-profile.csv"));
        Csv.write(PhaseDiagram.table(survey, diagrams), folder.resolve("phase-diagram.csv"));
        AtomicFile.write(folder.resolve("sweep-summary.json"), Json.of(summary()));
    }

    private Map<String, Object> summary() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(
                "points",
                survey.findings().stream()
                        .map(finding -> object(
                                "folder",
                                finding.point().name(),
                                "status",
                                finding.status().label(),
                                "steps",
                                finding.run().map(RunResults::length).orElse(0L)))
                        .toList());
        json.put("discard", survey.discard().amount());
        Map<String, String> units = new LinkedHashMap<>();
        survey.names()
                .forEach(name -> units.put(
                        name,
                        Objects.toString(
                                StringUtils.substringBetween(survey.labels().of(name), " (", ")"), "")));
        json.put("units", units);
        json.put("time_step", stepVerdicts);
        json.put(
                "exchange",
                ladders.stream()
                        .map(ladder -> object(
                                "round_trips", ladder.roundTrips,
                                "pairs",
                                        ladder.swaps.stream()
                                                .map(pair -> object(
                                                        "lower",
                                                        pair.lower().name(),
                                                        "upper",
                                                        pair.upper().name(),
                                                        "tried",
                                                        pair.tried(),
                                                        "accepted",
                                                        pair.accepted()))
                                                .toList(),
                                "suggested", ladder.suggestions()))
                        .toList());
        json.put(
                "free_energies",
                freeEnergies.differences.entrySet().stream()
                        .map(own -> object(
                                "folder",
                                own.getKey().name(),
                                "from",
                                own.getValue().from().name(),
                                "free_energy",
                                fields(own.getValue().estimate())))
                        .toList());
        json.put(
                "overlaps",
                freeEnergies.neighbours.stream()
                        .map(pair -> object(
                                "lower",
                                pair.lower().name(),
                                "upper",
                                pair.upper().name(),
                                "overlap",
                                pair.overlap()))
                        .toList());
        critical().ifPresent(point -> json.put("critical", fields(point)));
        json.put(
                "phase_diagrams",
                diagrams.stream()
                        .map(diagram -> object(
                                "keys",
                                diagram.label(),
                                "left_out",
                                diagram.leftOut(),
                                "critical",
                                diagram.critical().map(Conclusions::fields).orElse(Map.of())))
                        .toList());
        json.put("warnings", warnings());
        return json;
    }

    private static Map<String, Object> fields(CriticalPoint point) {
        return object("temperature", fields(point.temperature()), "density", fields(point.density()));
    }

    private static Map<String, Object> fields(Estimate estimate) {
        return object("mean", estimate.mean(), "stderr", estimate.stderr());
    }

    /** Keys and values in turn. */
    private static Map<String, Object> object(Object... parts) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int at = 0; at < parts.length; at += 2) {
            object.put(parts[at].toString(), parts[at + 1]);
        }
        return object;
    }
}
