package akkagjf.deploy.cli;

import akkagjf.deploy.console.Table;
import akkagjf.deploy.console.Terminal;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.lammps.Scripts;
import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description =
                "Reads a run file or a LAMMPS script without running it, and lists its stages and every obstacle.",
        footer = {"  gjf check liquid.conf", "  gjf check in.chain --var t=1"})
final class CheckCommand implements Callable<Integer> {
    @Mixin
    private RunFileOptions input = new RunFileOptions();

    @Override
    public Integer call() {
        Settings settings = input.settings();
        Scripts.Findings findings = Scripts.areOfScript(settings) ? Scripts.check(settings) : ofRunFile(settings);
        findings.warnings().forEach(warning -> Terminal.note("Warning: " + warning));
        if (!findings.stages().isEmpty()) {
            Table table = new Table("stage", "steps", "from");
            findings.stages().forEach(row -> table.add(row.toArray(String[]::new)));
            System.out.println(table + "\n");
        }
        findings.obstacles().forEach(obstacle -> System.out.println(Terminal.plain(obstacle)));
        int count = findings.obstacles().size();
        System.out.println(
                count > 0
                        ? "It cannot run: " + count + (count == 1 ? " obstacle." : " obstacles.")
                        : findings.complete()
                                ? "It can run."
                                : "It can run. The stages are a guess, since they are many or depend on what is measured.");
        return count > 0 ? Main.BAD_INPUT : 0;
    }

    private static Scripts.Findings ofRunFile(Settings settings) {
        List<String> warnings = new ArrayList<>();
        List<String> unknown = settings.unknownKeys();
        if (!unknown.isEmpty()) {
            return new Scripts.Findings(List.of(), true, warnings, unknown);
        }
        try (Job job = Job.prepare(settings, warnings::add)) {
            Config keys = settings.checked();
            boolean staged = keys.hasPath("stages");
            List<List<String>> stages = job.spec().timeline(_ -> {}).outline().stream()
                    .map(model -> List.of(
                            staged ? model.schedule().frame().name() : "run",
                            Long.toString(model.schedule().lastStep()
                                    - model.schedule().firstStep()),
                            Section.place(
                                    staged
                                            ? keys.getList("stages")
                                                    .get(model.state().stage())
                                            : keys.getValue("run"))))
                    .toList();
            return new Scripts.Findings(stages, true, warnings, List.of());
        } catch (BadInputException e) {
            return new Scripts.Findings(List.of(), true, warnings, List.of(String.valueOf(e.getMessage())));
        }
    }
}
