package akkagjf.engine.lammps.parse;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.lammps.commands.Commands;
import akkagjf.engine.lammps.commands.ShellCommand;
import akkagjf.engine.lammps.fixes.Fixes;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What keeps a script from running. A dry run collects them, less those that follow from an earlier one. A run stops at the first. */
public final class Obstacles {
    private static final int MOST = 60;
    /** What a failed command counts for in a script's work. */
    private static final int FAILURE = 200_000;

    private static final Set<String> MAKING_THE_BOX =
            Set.of("read_data", "read_restart", "create_box", "atom_style", "units", "dimension");

    private final Script script;
    /** By what they say, without their place. */
    private final Map<String, String> found = new LinkedHashMap<>();

    private final Set<String> places = new HashSet<>();
    /** The names that failed commands would have defined, and the commands that depend on those. */
    private final Set<String> broken = new HashSet<>();

    /** Whether the system is not what the script means, so that errors of input say nothing. */
    private boolean lost;
    /** Whether its atoms or units are of a kind that is not known, so that just its text is worth a look. */
    private boolean foreign;

    public Obstacles(Script script) {
        this.script = script;
    }

    public List<String> all() {
        return Stream.concat(
                        found.values().stream()
                                .sorted(Comparator.comparing(
                                                (String message) -> message.replaceFirst("(?s)(, line \\d+)?: .*", ""))
                                        .thenComparing(message -> StringUtils.leftPad(
                                                message.replaceFirst("(?s)^[^:]*?(\\d*): .*", "$1"), 12))),
                        Stream.of(script.options.name() + ": the check has stopped at these " + MOST
                                        + ". Mend them to see any others.")
                                .filter(_ -> found.size() >= MOST))
                .toList();
    }

    public boolean isEmpty() {
        return found.isEmpty();
    }

    /** Whether there is no point in going on. */
    public boolean isHopeless() {
        return found.size() >= MOST || foreign;
    }

    /** Returns whether it went well. */
    public boolean attempt(Line line, Runnable action) {
        try {
            action.run();
            return true;
        } catch (UnsupportedException | BadInputException e) {
            if (!script.folders.isDryRun()) {
                throw new BadInputException(String.valueOf(e.getMessage()), e);
            } else if (e instanceof UnsupportedException ? !dependsOnBroken(line, e) : !mayFollow(line, e)) {
                add(String.valueOf(e.getMessage()));
            }
            noteBroken(line);
            script.spend(line.place(), FAILURE);
            return false;
        }
    }

    public void add(String message) {
        String place = message.replaceFirst("(?s): .*", "");
        if (found.size() < MOST && (places.add(place) || !place.contains(", line "))) {
            found.putIfAbsent(
                    message.contains(" is not defined. Define") ? message.substring(place.length()) : message, message);
        }
    }

    /** Looks through the text for commands and styles that are not supported, where a dry run may not have come. */
    public void scan() {
        script.program.allCommands().forEach(raw -> scan(raw.place(), raw.text(), 0));
    }

    private void scan(String place, String text, int depth) {
        try {
            Line line = Line.builtIn(script, "").at(place, Lexer.words(place, Lexer.withoutComment(text)));
            String command = line.word(0);
            if (command.isEmpty() || command.contains("$")) {
                return;
            }
            BiConsumer<Script, Args> action = Commands.named(line);
            if (command.equals("fix") && !line.word(3).contains("$")) {
                Fixes.check(place, LammpsStyle.plain(line.word(3)));
            } else if (command.matches("units|(atom|kspace|run|pair|bond|angle|dihedral|improper)_style")) {
                Line plain = line.with(line.words().stream()
                        .takeWhile(word -> !word.contains("$") || !word.equals(line.word(1)))
                        .map(word -> word.contains("$") ? "1" : word)
                        .toList());
                action.accept(new Script(script.options, Optional.empty()), new Args(plain, 1));
            } else if (command.equals("shell") && !line.word(1).contains("$")) {
                ShellCommand.check(line);
            } else if (command.equals("if") && depth < 3) {
                IntStream.range(3, line.words().size())
                        .filter(nth -> !line.word(nth).matches("elif|else")
                                && !line.word(nth - 1).equals("elif"))
                        .forEach(nth -> scan(place, line.word(nth), depth + 1));
            }
        } catch (UnsupportedException e) {
            add(String.valueOf(e.getMessage()));
        } catch (BadInputException _) {
            // The line may be whole once its variables are filled in.
        }
    }

    private boolean mayFollow(Line line, RuntimeException failure) {
        // What follows on a measured value is not known for sure. A missing file is missing all the same.
        boolean guessed = script.isSteered()
                && line.words().stream().anyMatch(word -> word.matches("(?s).*(\\$|v_).*"))
                && !String.valueOf(failure.getMessage()).contains("is not defined");
        return lost
                || guessed
                || dependsOnBroken(line, failure)
                || (!found.isEmpty() && line.word(0).matches("run|minimize"));
    }

    private boolean dependsOnBroken(Line line, RuntimeException failure) {
        return broken.contains(line.word(0))
                || (line.word(3).matches("adapt|rdf") && broken.contains("pair_coeff"))
                || (line.word(0).matches("un(fix|compute|dump)|(fix|compute|dump)_modify")
                        && broken.contains(line.word(1)))
                || Pattern.compile("(?:there is no \\w+|the variable) '([^']*)'")
                        .matcher(String.valueOf(failure.getMessage()))
                        .results()
                        .anyMatch(name -> broken.contains(name.group(1).replaceFirst("_(temp|press)$", ""))
                                || broken.contains(name.group(1)));
    }

    private void noteBroken(Line line) {
        String command = line.word(0);
        lost |= !found.isEmpty()
                && (MAKING_THE_BOX.contains(command) || command.matches("include|jump|create_atoms|lattice|kim"));
        foreign |= !found.isEmpty() && command.matches("atom_style|units");
        if (command.matches("variable|region|group|compute|fix|dump|molecule")) {
            broken.add(line.word(1));
        } else if (command.endsWith("_style")) {
            broken.addAll(List.of(command.replace("style", "coeff"), command.replace("style", "modify")));
        }
    }
}
