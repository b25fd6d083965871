package akkagjf.engine.lammps.parse;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.io.formats.TextFile;
import akkagjf.engine.lammps.state.Folders;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The texts of a script's files, and which command comes next. */
public final class Program {
    private static final int DEEPEST = 32;
    private static final int MOST_CHARACTERS = 1 << 24;

    /** A file, or some commands that another has given, and how many of them are done. */
    private static final class Frame {
        /** Empty unless it is a file. */
        final String file;

        final List<Lexer.Raw> commands;
        int done;

        Frame(String file, List<Lexer.Raw> commands, int done) {
            this.file = file;
            this.commands = commands;
            this.done = done;
        }
    }

    private final Folders folders;
    private final Map<String, String> texts = new TreeMap<>();
    private final Map<String, List<Lexer.Raw>> parsed = new TreeMap<>();
    private final List<Frame> stack = new ArrayList<>();
    private long characters;

    public Program(Folders folders) {
        this.folders = folders;
    }

    /** A file's text. It is read once, unless the script itself writes it. */
    public String text(String name, String place) {
        if (!texts.containsKey(name)
                || folders.hasWritten(name)
                || (folders.directories.hasChanged() && stack.stream().noneMatch(frame -> frame.file.equals(name)))) {
            StringBuilder text = new StringBuilder();
            characters -= texts.getOrDefault(name, "").length();
            try (TextFile file = TextFile.open(folders.readable(name, place))) {
                for (String line = file.next(); line != null; line = file.next()) {
                    characters += line.length() + 1;
                    if (characters > MOST_CHARACTERS) {
                        throw file.error("a script and the text files that it names can hold " + MOST_CHARACTERS
                                + " characters. Is this the right file?");
                    }
                    text.append(line).append('\n');
                }
            }
            texts.put(name, text.toString());
            parsed.remove(name);
        }
        return requireNonNull(texts.get(name));
    }

    public Optional<Lexer.Raw> next() {
        dropFinished(false);
        return stack.isEmpty()
                ? Optional.empty()
                : Optional.of(stack.getLast().commands.get(stack.getLast().done++));
    }

    public void include(String name, String place) {
        push(new Frame(name, commands(name, place), 0), place);
    }

    /** Has some commands carried out next. */
    public void insert(String place, List<String> commands) {
        dropFinished(true);
        push(
                new Frame(
                        "",
                        commands.stream()
                                .map(text -> new Lexer.Raw(place, text))
                                .toList(),
                        0),
                place);
    }

    /** Puts a file in the place of the present one, from a label on if that is not empty. */
    public void jump(String name, String label, String place) {
        int depth = IntStream.range(0, stack.size())
                .filter(nth -> !stack.get(nth).file.isEmpty())
                .max()
                .orElseThrow();
        String file = name.equals("SELF") ? stack.get(depth).file : name;
        List<Lexer.Raw> commands = commands(file, place);
        int start = label.isEmpty()
                ? 0
                : IntStream.range(0, commands.size())
                        .filter(nth -> commands.get(nth).text().contains(label)
                                && List.of(Lexer.withoutComment(
                                                        commands.get(nth).text())
                                                .strip()
                                                .split("\\s+", -1))
                                        .equals(List.of("label", label)))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                place + ": " + file + " has no label " + Words.quoted(label) + ". Add it."));
        stack.set(depth, new Frame(file, commands, start));
    }

    public void quit() {
        stack.clear();
    }

    /** The commands of every file that has been opened. */
    List<Lexer.Raw> allCommands() {
        return parsed.values().stream().flatMap(List::stream).toList();
    }

    public Map<String, String> texts() {
        return Collections.unmodifiableMap(texts);
    }

    /** For each frame: its file, the commands done, and then any commands of its own with their places. */
    public List<List<String>> position() {
        return stack.stream()
                .map(frame -> Stream.concat(
                                Stream.of(frame.file, Integer.toString(frame.done)),
                                frame.commands.stream()
                                        .filter(_ -> frame.file.isEmpty())
                                        .flatMap(raw -> Stream.of(raw.place(), raw.text())))
                        .toList())
                .toList();
    }

    public void restore(Map<String, String> savedTexts, List<List<String>> position) {
        texts.putAll(savedTexts);
        for (List<String> frame : position) {
            String file = frame.getFirst();
            stack.add(new Frame(
                    file,
                    file.isEmpty()
                            ? IntStream.range(1, frame.size() / 2)
                                    .mapToObj(nth -> new Lexer.Raw(frame.get(2 * nth), frame.get(2 * nth + 1)))
                                    .toList()
                            : Lexer.commands(file, texts.getOrDefault(file, "")),
                    Integer.parseInt(frame.get(1))));
        }
    }

    private List<Lexer.Raw> commands(String name, String place) {
        String text = text(name, place);
        return parsed.computeIfAbsent(name, _ -> Lexer.commands(name, text));
    }

    private void push(Frame frame, String place) {
        if (stack.size() == DEEPEST) {
            throw new EndlessScriptException(
                    place + ": files and commands are nested over " + DEEPEST + " deep. Does a file include itself?");
        }
        stack.add(frame);
    }

    /** A file that has ended may still be jumped in by a command that its last line has given. */
    private void dropFinished(boolean keepFiles) {
        while (!stack.isEmpty()
                && stack.getLast().done == stack.getLast().commands.size()
                && !(keepFiles && !stack.getLast().file.isEmpty())) {
            stack.removeLast();
        }
    }
}
