package akkagjf.engine.io.output;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The entries of {@code stages} in a summary. Each is a map that keeps the order of its keys. */
final class StageEntries {
    private StageEntries() {}

    /** A stage in the short form lists its phases before it. One that was cut short has just the steps that it made. */
    static List<Map<String, Object>> of(Summary.Stage stage) {
        Model model = stage.model();
        Schedule schedule = model.schedule();
        long last = stage.result().lastStep();
        boolean phased = schedule.frame().name().isEmpty()
                || (schedule.frame().averaged() && schedule.measuredFrom() > schedule.firstStep());
        List<Long> ends = Stream.of(
                        schedule.firstStep(),
                        schedule.relaxedFrom(),
                        schedule.relaxedFrom() + schedule.melt().steps(),
                        schedule.measuredFrom())
                .map(end -> Math.min(end, last))
                .toList();
        List<Map<String, Object>> entries = IntStream.range(0, phased ? 3 : 0)
                .filter(phase -> ends.get(phase) < ends.get(phase + 1))
                .mapToObj(phase -> entry(
                        List.of("relax", "melt", "equilibrate").get(phase),
                        ends.get(phase),
                        ends.get(phase + 1),
                        false))
                .collect(Collectors.toCollection(ArrayList::new));
        Map<String, Object> own = entry(
                stage.name(),
                phased ? ends.getLast() : ends.getFirst(),
                last,
                schedule.frame().averaged());
        own.put("dt", model.thermostat().dt());
        own.put("last_time", model.time(last));
        own.put("last_box", IntStream.range(0, 3).mapToObj(model.box()::length).toList());
        model.components().forEach(component -> own.putAll(component.facts(model)));
        own.putAll(sections(stage));
        if (!stage.result().warnings().isEmpty()) {
            own.put("warnings", stage.result().warnings());
        }
        entries.add(own);
        return entries;
    }

    /** Its estimates, by section and name. */
    static Map<String, Object> sections(Summary.Stage stage) {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("averages", Map.of()));
        stage.result().estimates().forEach((section, entries) -> {
            Map<String, Object> block = new LinkedHashMap<>();
            entries.forEach((name, estimate) -> block.put(name, fields(estimate)));
            json.put(section, block);
        });
        return json;
    }

    private static Map<String, Object> entry(String name, long firstStep, long lastStep, boolean averaged) {
        Map<String, Object> entry = Summary.object("name", name, "steps", lastStep - firstStep);
        entry.put("last_step", lastStep);
        entry.put("averaged", averaged);
        return entry;
    }

    private static Map<String, Object> fields(Estimate estimate) {
        Map<String, Object> fields = Summary.object("mean", estimate.mean(), "stderr", estimate.stderr());
        fields.put("stddev", estimate.stddev());
        fields.put("stddev_error", estimate.stddevError());
        fields.put("samples", estimate.samples());
        return fields;
    }
}
