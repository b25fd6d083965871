package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the slips that HOCON takes in silence or blames on a later line: a key that is set twice, and a comma inside a
 * number. The parser keeps no trace of either, so this goes through the text.
 */
final class Assignments {
    private static final Pattern TOKEN = Pattern.compile(
            "(?s:\"\"\".*?\"\"\"+)|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|(?:#|//).*+|\\$\\{[^}\\n]*+}|\\+=|[\\n{}\\[\\]=:,]"
                    + "|(?:[^\\s\"#/${}\\[\\]=:,+]++|/(?!/)|\\+(?!=))++");

    /** Where a key was set, and the text of its value. */
    private record Assignment(String origin, int line, String value) {
        boolean isListOfBlocks() {
            return value.startsWith("[{");
        }
    }

    private record Token(String text, int line) {}

    /** The texts of a run file and of those that it includes. */
    interface Sources {
        /** The name and the text of an included file, if it can be read. */
        Optional<Map.Entry<String, String>> included(String origin, String name);
    }

    private final Map<String, Assignment> earlier;
    private final List<String> warnings;
    private final Sources sources;
    private final String origin;
    private final List<Token> tokens = new ArrayList<>();
    private int at;

    private Assignments(
            String text, String origin, Sources sources, Map<String, Assignment> earlier, List<String> warnings) {
        this.origin = origin;
        this.sources = sources;
        this.earlier = earlier;
        this.warnings = warnings;
        int line = 1;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (!token.group().startsWith("#") && !token.group().startsWith("//")) {
                tokens.add(new Token(token.group(), line));
            }
            line += (int) token.group().chars().filter(c -> c == '\n').count();
        }
    }

    /** Refuses a number with a comma in it, and returns a warning for each value that a later one replaces. */
    static List<String> check(String text, String origin, Sources sources) {
        List<String> warnings = new ArrayList<>();
        new Assignments(text, origin, sources, new HashMap<>(), warnings).block("");
        return warnings;
    }

    /** Goes up to the closing brace. Malformed text is passed over, for the parser to refuse. */
    private void block(String prefix) {
        while (at < tokens.size() && !peek(0).equals("}")) {
            if (peek(0).equals("include") && !isAnyOf(1, "=", ":", "{")) {
                include(prefix);
            } else if (isAnyOf(0, "\n", ",", "=", ":", "+=", "[", "]")) {
                at++;
            } else {
                field(prefix);
            }
        }
        at++;
    }

    private void include(String prefix) {
        for (; at < tokens.size() && !isAnyOf(0, "\n", ",", "}"); at++) {
            if (peek(0).startsWith("\"")) {
                sources.included(origin, peek(0).replace("\"", ""))
                        .ifPresent(file -> new Assignments(file.getValue(), file.getKey(), sources, earlier, warnings)
                                .block(prefix));
            }
        }
    }

    private void field(String prefix) {
        int line = tokens.get(at).line;
        StringBuilder name = new StringBuilder();
        for (; at < tokens.size() && !isAnyOf(0, "=", ":", "+=", "{", "}", "[", "\n", ","); at++) {
            name.append(peek(0).replace("\"", ""));
        }
        String key = prefix + name;
        boolean appends = peek(0).equals("+=");
        at += isAnyOf(0, "=", ":", "+=") ? 1 : 0;
        if (peek(0).equals("{") && !appends) {
            at++;
            block(name.isEmpty() ? prefix : key + ".");
            return;
        }
        String value = value(key);
        if (value.matches("[+-]?\\d+") && peek(0).equals(",") && isDigitsAlone(1)) {
            throw new BadInputException(origin + ", line " + line + ": " + key.replaceAll("\\[\\d+]", "") + " = "
                    + Numbers.complaint(value + "," + peek(1)));
        } else if (value.equals("null")) {
            earlier.keySet().removeIf(other -> other.equals(key) || other.startsWith(key + "."));
        } else if (!appends) {
            assign(key, new Assignment(origin, line, value));
        }
    }

    private boolean isDigitsAlone(int ahead) {
        return peek(ahead).matches("\\d[\\d.eE+-]*") && !isAnyOf(ahead + 1, "=", ":", "{");
    }

    /** The text of a value, without its white space. The blocks in a list are checked on the way. */
    private String value(String key) {
        int from = at;
        for (int depth = 0; at < tokens.size() && (depth > 0 || !isAnyOf(0, "\n", ",", "}")); ) {
            depth += peek(0).equals("[") ? 1 : peek(0).equals("]") ? -1 : 0;
            if (tokens.get(at++).text.equals("{")) {
                block(key + "[" + earlier.size() + at + "].");
            }
        }
        return tokens.subList(from, Math.min(at, tokens.size())).stream()
                .map(Token::text)
                .filter(text -> !text.equals("\n"))
                .collect(Collectors.joining());
    }

    /** To override a value of an included file is the point of including it, but to lose its entries is a surprise. */
    private void assign(String key, Assignment now) {
        Assignment before = earlier.put(key, now);
        if (before == null || before.value.equals(now.value) || now.value.contains("${")) {
            return;
        }
        if (before.isListOfBlocks() || before.origin.equals(origin)) {
            warnings.add(origin + ", line " + now.line + ": " + key.replaceAll("\\[\\d+]", "") + " replaces what "
                    + (before.origin.equals(origin) ? "" : before.origin + ", ") + "line " + before.line + " gave it. "
                    + (before.isListOfBlocks()
                            ? "Put all entries into one list, or add one with +=."
                            : "Remove one of them."));
        }
    }

    private String peek(int ahead) {
        return at + ahead < tokens.size() ? tokens.get(at + ahead).text : "";
    }

    private boolean isAnyOf(int ahead, String... texts) {
        return Arrays.asList(texts).contains(peek(ahead));
    }
}
