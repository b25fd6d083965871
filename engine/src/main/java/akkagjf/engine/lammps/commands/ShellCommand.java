package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** {@code shell}. No program is run: {@code mkdir}, {@code cd} and {@code rm} are carried out here, within the output folder. */
public final class ShellCommand {
    private ShellCommand() {}

    /** Refuses a line that would run a program. */
    public static void check(Line line) {
        command(words(new Args(line, 1)));
    }

    private static Args words(Args given) {
        return new Args(
                given.line.with(Stream.concat(
                                Stream.of("shell"),
                                given.some().stream().flatMap(word -> Stream.of(StringUtils.split(word))))
                        .toList()),
                1);
    }

    private static String command(Args args) {
        return args.refusing(
                        ".*", "A script runs no programs. Do that outside it; just mkdir, cd and rm are carried out.")
                .choice("mkdir cd rm");
    }

    static void run(Script script, Args given) {
        Args args = words(given);
        String place = args.line.place();
        String command = command(args);
        List<String> names =
                args.some().stream().filter(word -> !word.matches("-[pf]")).toList();
        names.stream()
                .filter(name -> name.matches("-.*|.*[|;&<>`$].*"))
                .findFirst()
                .ifPresent(word -> {
                    throw args.unsupported(
                            Words.quoted(word), "A script runs no programs. Give just the names of files or folders.");
                });
        switch (command) {
            case "mkdir" -> names.forEach(name -> script.folders.makeFolder(name, place));
            case "cd" -> names.stream().limit(1).forEach(script.folders.directories::enter);
            default ->
                names.forEach(name -> {
                    if (name.matches(".*[*?].*")) {
                        script.log.omit(
                                place, "shell rm takes no wildcards, so " + Words.quoted(name) + " is left alone.");
                    } else {
                        script.folders.remove(name, place);
                    }
                });
        }
    }
}
