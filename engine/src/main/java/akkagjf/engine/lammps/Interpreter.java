package akkagjf.engine.lammps;

import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.lammps.commands.Commands;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Lexer;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Obstacles;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.ScriptLog;
import akkagjf.engine.lammps.state.SystemView;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Carries a script's commands out, up to each run. */
final class Interpreter {
    /** What a command counts for in a script's work. */
    private static final int WORK = 6000;

    /** At the level TRACE it names each command before it is carried out. */
    private static final System.Logger LOG = System.getLogger(Interpreter.class.getName());

    final Script script;
    final Obstacles obstacles;

    Interpreter(Script script) {
        this.script = script;
        obstacles = new Obstacles(script);
    }

    void start() {
        String name = script.options.name();
        Stream.of(RunFiles.SCREEN, ScriptLog.USUAL_LOG).forEach(file -> script.folders.open(file, false));
        script.folders.keepInputs();
        script.log.log("akka-gjf, running the LAMMPS script " + name);
        script.options
                .variables()
                .forEach((variable, value) -> script.variables.define(new Args(
                        Line.builtIn(script, "").at("--var", List.of("variable", variable, "index", value)), 1)));
        script.program.include(name, name);
    }

    /** The next run, or the closing span if the script has ended. */
    RunSpan advance() {
        script.wanted = null;
        for (Optional<Lexer.Raw> next = script.program.next();
                next.isPresent() && !obstacles.isHopeless();
                next = script.program.next()) {
            carryOut(next.get());
            RunSpan wanted = script.wanted;
            if (wanted != null) {
                return wanted;
            }
        }
        return RunSpan.still(RunSpan.Kind.CLOSING, script.step());
    }

    private void carryOut(Lexer.Raw raw) {
        if (!script.folders.isDryRun()) {
            LOG.log(System.Logger.Level.TRACE, raw::place);
        }
        String written = Lexer.withoutComment(raw.text());
        Line asWritten = new Line(raw.place(), List.of(StringUtils.split(written)), script.context());
        script.spend(raw.place(), WORK + 10L * written.length());
        obstacles.attempt(asWritten, () -> {
            String text = script.variables.substituted(
                    written,
                    SystemView.between(script, raw.place()),
                    !asWritten.word(0).equals("print"));
            script.spend(raw.place(), 10L * text.length());
            String echo = script.declared.setting("echo", "log");
            Stream.of(raw.text(), text)
                    .limit(text.equals(written) ? 1 : 2)
                    .filter(_ -> !echo.equals("none"))
                    .forEach(echo.equals("log") ? script.log::log : script.log::say);
            Line line = asWritten.with(Lexer.words(raw.place(), text));
            if (!line.words().isEmpty()) {
                Commands.run(script, line);
            }
        });
    }
}
