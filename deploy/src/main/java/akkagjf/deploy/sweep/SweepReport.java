package akkagjf.deploy.sweep;

import akkagjf.deploy.report.Page;
import akkagjf.deploy.report.Panels;
import akkagjf.engine.core.keys.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** The report of a sweep: its averages against dt if that is varied, and else against the first numeric key. */
public final class SweepReport {
    private final Plan plan;
    private final List<Finding> findings;

    /** The place of the plotted key among the varied ones, or −1 if no key has numbers for values. */
    private final int across;

    public SweepReport(Plan plan, Path folder) {
        this.plan = plan;
        findings = Finding.all(plan, folder);
        across = IntStream.concat(
                        IntStream.of(plan.keys().indexOf(StepChoice.KEY)),
                        IntStream.range(0, plan.keys().size()))
                .filter(nth -> nth >= 0
                        && plan.points().stream()
                                .noneMatch(point -> Double.isNaN(
                                        Numbers.parse(point.values().get(nth)))))
                .findFirst()
                .orElse(-1);
    }

    public List<Finding> findings() {
        return findings;
    }

    /** For a sweep over dt, the largest good step for each combination of the other keys. */
    public List<String> verdicts() {
        return across < 0 || !plan.keys().get(across).equals(StepChoice.KEY)
                ? List.of()
                : groups().entrySet().stream()
                        .map(group -> (group.getKey().isEmpty() ? "" : group.getKey() + ": ")
                                + StepChoice.verdict(group.getValue()))
                        .toList();
    }

    public Path write(Path folder) throws IOException {
        SweepTable.write(plan, findings, folder);
        Page page = new Page("Sweep " + folder.toAbsolutePath().normalize().getFileName());
        verdicts().forEach(page::paragraph);
        groups().forEach((label, group) -> {
            if (!label.isEmpty()) {
                page.heading(label);
            }
            panels(
                            group,
                            across < 0
                                    ? "point, in the order of the table"
                                    : plan.keys().get(across),
                            "")
                    .ifPresent(panels -> page.charts(panels.all(!verdicts().isEmpty())));
        });
        addTable(page);
        return page.writeTo(folder.resolve(Page.FILE));
    }

    void addTable(Page page) {
        page.heading("Points");
        page.table(
                SweepTable.header(plan), findings.stream().map(SweepTable::row).toList());
        findings.stream()
                .filter(finding -> !finding.reason().isEmpty())
                .forEach(finding -> page.paragraph(finding.point().name() + ": " + finding.reason()));
    }

    /** The points by the values of the other keys, and within those by the plotted one. */
    Map<String, NavigableMap<Double, Finding>> groups() {
        Map<String, NavigableMap<Double, Finding>> groups = new LinkedHashMap<>();
        for (Finding finding : findings) {
            List<String> values = finding.point().values();
            String label = IntStream.range(0, values.size())
                    .filter(nth -> across >= 0 && nth != across)
                    .mapToObj(nth -> plan.keys().get(nth) + " = " + values.get(nth))
                    .collect(Collectors.joining(", "));
            NavigableMap<Double, Finding> group = groups.computeIfAbsent(label, _ -> new TreeMap<>());
            group.put(across < 0 ? group.size() + 1 : Numbers.parse(values.get(across)), finding);
        }
        return groups;
    }

    static Optional<Panels> panels(NavigableMap<Double, Finding> group, String x, String suffix) {
        NavigableMap<Double, JsonNode> summaries = new TreeMap<>();
        group.entrySet().stream()
                .filter(point -> point.getValue().isDone())
                .forEach(point -> summaries.put(point.getKey(), point.getValue().summary()));
        return summaries.isEmpty() ? Optional.empty() : Optional.of(new Panels(x, summaries, suffix));
    }
}
