package akkagjf.engine.lammps.output;

import akkagjf.engine.lammps.commands.ModifyCommands;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.expr.ThermoKeywords;
import akkagjf.engine.lammps.fixes.BoxFixes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** The table that a run prints, between the lines by which parsers of logs find it. */
public final class ThermoTable {
    private static final String KIND = "thermo";
    /** The places of the columns that can be computed. */
    private static final Slot<double[]> SHOWN = Slot.numbers("shown").of(KIND);

    /** The places of those that the summary averages. */
    private static final Slot<double[]> AVERAGED = Slot.numbers("averaged").of(KIND);

    private static final String ONE = "step temp epair emol etotal press";
    private static final String MULTI = "etotal ke temp pe ebond eangle edihed eimp evdwl ecoul elong press";

    private final Script script;
    private final Line line;
    private final String layout;

    public ThermoTable(Script script) {
        this.script = script;
        line = script.declared.get("thermo_style", "").orElse(Line.builtIn(script, "thermo_style one"));
        layout = ModifyCommands.value(script, KIND, "", "line").orElse(line.word(1));
    }

    public static void style(Script script, Args args) {
        if (args.choice("one multi yaml custom").equals("custom")) {
            for (String word : args.some()) {
                Vocabulary.note(args.line, ThermoKeywords.names(), word);
                if (!ThermoKeywords.has(word) && !word.matches("[cfv]_.+")) {
                    throw args.unknown(word);
                }
            }
        }
        script.declared.forget(ModifyCommands.kind(KIND, "")::equals);
        script.declared.set(args.line);
    }

    public static void interval(Script script, Args args) {
        Every.of(args);
        args.end();
        script.declared.remove(ModifyCommands.kind(KIND, ""), "every");
        script.declared.set(args.line);
    }

    Reporter reporter() {
        Every every = Every.of(ModifyCommands.all(script, KIND, "", "every").stream()
                .findFirst()
                .or(() -> script.declared.setting(KIND))
                .orElse(new Args(line.with(List.of(KIND, "0")), 1)));
        return new Reporter(
                line,
                span -> {
                    if (span.kind() != RunSpan.Kind.MINIMUM) {
                        open(span);
                    }
                    return every.steps(script, span, span.first(), span.last());
                },
                this::row);
    }

    /** Ends the table of a run that has made so many steps. */
    public void close(long steps) {
        double seconds = script.stopwatch.seconds();
        script.log.say((layout.equals("yaml") ? "...\n" : "") + "Loop time of " + Printf.G.format(seconds)
                + " on 1 procs for " + steps + " steps with "
                + script.memory.get(Slots.TOTALS).atoms() + " atoms\n");
    }

    private void open(RunSpan span) {
        SystemView start = SystemView.ahead(script, line.place(), span.first(), true);
        List<String> all = columns(start);
        List<Set<SystemView.Need>> needs = all.stream()
                .<Set<SystemView.Need>>map(column -> {
                    SystemView view = SystemView.ahead(script, line.place(), span.first(), true);
                    value(view, column);
                    return view.needs;
                })
                .toList();
        int[] known = IntStream.range(0, all.size())
                .filter(nth -> !needs.get(nth).contains(SystemView.Need.UNKNOWN))
                .toArray();
        script.memory.set(SHOWN, Arrays.stream(known).asDoubleStream().toArray());
        script.memory.set(
                AVERAGED,
                Arrays.stream(known)
                        .filter(nth -> line.word(1).equals("custom")
                                && !needs.get(nth).contains(SystemView.Need.CLOCK)
                                && !ThermoKeywords.isWhole(all.get(nth))
                                && !all.get(nth).matches("time|dt"))
                        .asDoubleStream()
                        .toArray());
        script.memory.remove(Reporter.LAST.of(KIND));
        script.stopwatch.start(span.first());
        String megabytes = Printf.of("%.4g")
                .format((Runtime.getRuntime().totalMemory()
                                - Runtime.getRuntime().freeMemory())
                        / 1e6);
        script.log.say("Per MPI rank memory allocation (min/avg/max) = "
                + String.join(" | ", Collections.nCopies(3, megabytes)) + " Mbytes");
        List<String> headings = shown(ModifyCommands.headings(script, KIND, "", all, ThermoKeywords::heading));
        if (layout.equals("yaml")) {
            script.log.say("---\nkeywords: ["
                    + headings.stream().map(heading -> "'" + heading + "', ").collect(Collectors.joining())
                    + "]\ndata:");
        } else if (!layout.equals("multi")) {
            script.log.say(String.join(" ", headings) + " ");
        }
    }

    private void row(SystemView view) {
        List<String> all = columns(view);
        List<Printf> formats = shown(ModifyCommands.formats(
                script,
                KIND,
                "",
                all.stream().map(ThermoKeywords::isWhole).toList(),
                Printf.of(layout.equals("multi") ? "%14d" : layout.equals("yaml") ? "%d" : "%8d"),
                Printf.of(layout.equals("multi") ? "%14.4f" : layout.equals("yaml") ? "%.15g" : "%12.8g")));
        List<String> columns = shown(all);
        double[] values =
                columns.stream().mapToDouble(column -> value(view, column)).toArray();
        List<String> cells = IntStream.range(0, columns.size())
                .mapToObj(nth -> formats.get(nth).format(values[nth]))
                .toList();
        if (!Reporter.isNew(view, KIND)) {
            return;
        }
        Arrays.stream(script.memory.get(AVERAGED))
                .filter(nth -> nth < all.size())
                .mapToObj(nth -> all.get((int) nth))
                .distinct()
                .forEach(column -> ScriptAverages.add(view, KIND, column, values[columns.indexOf(column)]));
        List<String> headings = shown(ModifyCommands.headings(script, KIND, "", all, ThermoKeywords::heading));
        script.log.say(
                switch (layout) {
                    case "yaml" -> "  - [" + String.join(", ", cells) + ", ]";
                    case "multi" ->
                        "---------------- Step " + Printf.of("%8d").format((double) view.step) + " ----- CPU = "
                                + Printf.of("%11.4f").format(script.stopwatch.seconds()) + " (sec) ----------------"
                                + IntStream.range(0, cells.size())
                                        .mapToObj(nth ->
                                                (nth % 3 == 0 ? "\n" : "") + StringUtils.rightPad(headings.get(nth), 8)
                                                        + " = " + cells.get(nth) + " ")
                                        .collect(Collectors.joining());
                    default -> String.join(" ", cells) + " ";
                });
    }

    private List<String> columns(SystemView view) {
        if (line.word(1).equals("custom")) {
            return line.words().stream().anyMatch(word -> word.contains("*"))
                    ? view.evaluator.expanded(new Args(line, 2).rest(), false)
                    : new Args(line, 2).rest();
        }

        return List.of(StringUtils.split((line.word(1).equals("one")
                        ? ONE
                        : line.word(1).equals("yaml")
                                ? "step temp ke pe evdwl ecoul elong ebond eangle edihed eimp press"
                                : MULTI)
                + (BoxFixes.changesSize(script) ? " vol" : "")));
    }

    private <T> List<T> shown(List<T> all) {
        return Arrays.stream(script.memory.get(SHOWN))
                .filter(nth -> nth < all.size())
                .mapToObj(nth -> all.get((int) nth))
                .toList();
    }

    private static double value(SystemView view, String column) {
        return view.evaluator.scalar(column) / (Computes.isExtensive(view, column) ? ThermoKeywords.norm(view) : 1);
    }
}
