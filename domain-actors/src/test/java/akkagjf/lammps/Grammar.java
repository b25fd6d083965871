package akkagjf.lammps;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;

/**
 * Makes scripts from the rules in {@code scripts.grammar}, whose first lines say how those are written. The same seed
 * gives the same script.
 */
final class Grammar {
    /** A template, and the flags that must be set, or with ! before them not set. */
    private record Rule(List<String> guards, String template) {}

    private static final Pattern HEAD = Pattern.compile("([a-z][a-z\\d-]*)((?: !?[a-z\\d]+)*):(.*)");
    private static final Pattern TOKEN = Pattern.compile(
            "\\\\(?<escaped>.)|(?<plain>\\$\\{)(?<name>[^}]*)}|<(?<low>-?[\\d.]+),(?<high>-?[\\d.]+)>"
                    + "|@(?<rule>[a-z][a-z\\d-]*)(?:(?<repeat>[*+])(?<most>\\d+))?;?|%(?<sign>[+~])(?<flag>[a-z\\d]+);?|%(?<id>ID|UP)|\\{");

    private final Map<String, List<Rule>> rules = new HashMap<>();

    Grammar() {
        String text = Uncheck.get(() -> Files.readString(Path.of("src/test/resources/scripts.grammar")));
        for (String entry : text.replaceAll("(?m)^#.*\n", "").split("\n+(?=[a-z])", -1)) {
            Matcher head = HEAD.matcher(entry.strip().lines().findFirst().orElse(""));
            if (head.matches()) {
                rules.computeIfAbsent(head.group(1), _ -> new ArrayList<>())
                        .add(new Rule(
                                List.of(StringUtils.split(head.group(2))),
                                entry.strip().substring(head.start(3)).strip()));
            } else if (!entry.isBlank()) {
                throw new IllegalArgumentException("This is no rule: " + entry);
            }
        }
    }

    /** Its lines. */
    List<String> script(long seed) {
        return new Expansion(seed)
                .rule("script", 0)
                .lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private final class Expansion {
        private final SplittableRandom random;
        private final Set<String> flags = new HashSet<>();
        private int ids;

        Expansion(long seed) {
            random = new SplittableRandom(seed);
        }

        /** One whose guards all fail gives nothing. */
        String rule(String name, int parent) {
            List<Rule> open = requireNonNull(rules.get(name), name).stream()
                    .filter(rule -> rule.guards.stream()
                            .allMatch(guard -> guard.startsWith("!") != flags.contains(guard.replace("!", ""))))
                    .toList();
            return open.isEmpty() ? "" : expand(open.get(random.nextInt(open.size())).template, ++ids, parent);
        }

        private String expand(String template, int id, int parent) {
            StringBuilder text = new StringBuilder();
            Matcher token = TOKEN.matcher(template);
            int at = 0;
            while (token.find(at)) {
                text.append(template, at, token.start());
                at = token.end();
                if (token.group().equals("{")) {
                    List<String> choices = new ArrayList<>();
                    at = readChoices(template, at, choices);
                    text.append(expand(choices.get(random.nextInt(choices.size())), id, parent));
                } else {
                    text.append(value(token, id, parent));
                }
            }
            return text.append(template.substring(at)).toString();
        }

        private String value(Matcher token, int id, int parent) {
            if (token.group("escaped") != null) {
                return token.group("escaped").replace('n', '\n');
            } else if (token.group("plain") != null) {
                return "${" + expand(token.group("name"), id, parent) + "}";
            } else if (token.group("low") != null) {
                return number(token.group("low"), token.group("high"));
            } else if (token.group("rule") != null) {
                String repeat = Objects.requireNonNullElse(token.group("repeat"), "");
                int times = repeat.isEmpty()
                        ? 1
                        : random.nextInt(repeat.equals("*") ? 0 : 1, Integer.parseInt(token.group("most")) + 1);
                return Stream.generate(() -> rule(token.group("rule"), id))
                        .limit(times)
                        .collect(Collectors.joining(repeat.equals("*") ? "\n" : " "));
            } else if (token.group("flag") != null) {
                flags.remove(token.group("flag"));
                flags.addAll(token.group("sign").equals("+") ? List.of(token.group("flag")) : List.of());
                return "";
            }
            return Integer.toString(token.group("id").equals("ID") ? id : parent);
        }

        private String number(String low, String high) {
            return (low + high).contains(".")
                    ? Words.number(random.nextDouble(Double.parseDouble(low), Double.parseDouble(high)), 4)
                    : Integer.toString(random.nextInt(Integer.parseInt(low), Integer.parseInt(high) + 1));
        }

        /** Reads up to the closing brace, and returns the place after it. */
        private static int readChoices(String template, int from, List<String> choices) {
            for (int at = from, start = from, depth = 0; ; at++) {
                char next = template.charAt(at);
                if (next == '\\') {
                    at++;
                } else if (depth == 0 && (next == '|' || next == '}')) {
                    choices.add(template.substring(start, at));
                    start = at + 1;
                    if (next == '}') {
                        return start;
                    }
                } else {
                    depth += next == '{' ? 1 : next == '}' ? -1 : 0;
                }
            }
        }
    }
}
