package akkagjf.engine.script;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.failure.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** {@code thermo_modify}, {@code dump_modify}, {@code fix_modify} and {@code compute_modify}. Each keyword is kept as a line of its own. */
final class Modify {
    private static final String SINGLE_OF_THERMO =
            "lost|lost/bond|warn|norm|flush|line|temp|press|every|triclinic/general";
    private static final String SINGLE_OF_DUMP =
            "append|balance|buffer|delay|every|fileper|first|flush|header|image|label|maxfiles|nfile|pad|pbc|precision|region|scale|sort|time|unwrap|units|compression_level|checksum|triclinic/general";

    private Modify() {}

    static String kind(String kind, String id) {
        return kind + "_modify " + id;
    }

    static void run(Script script, Args args) {
        String kind = args.line.word(0).replace("_modify", "");
        String id = kind.equals("thermo") ? "" : args.word();
        Optional<Line> owner = kind.equals("compute")
                ? Optional.of(Computes.line(script, id, args.line.place()))
                : script.declared.get(kind, id);
        if (owner.isEmpty() && !kind.equals("thermo")) {
            throw args.error("names " + Words.quoted(id) + ", which is not defined. Put it after that " + kind + ".");
        } else if (kind.equals("dump") && !Dump.has(owner.orElseThrow().word(3))) {
            return;
        }
        args.keywords(keyword -> {
            List<String> words = new ArrayList<>(List.of(args.line.word(0), keyword));
            int count = count(script, args, kind, keyword);
            IntStream.range(0, count).forEach(_ -> words.add(args.word()));
            if (keyword.equals("lost") && !words.getLast().equals("error")) {
                script.remarks.warn(
                        args.line.place()
                                + ": an atom that leaves the box stops the run, despite thermo_modify lost. To let it go on, make that boundary m or s.");
            }
            if (count == 1 && keyword.matches("format|thresh|colname")) {
                script.declared.all(kind(kind, id)).stream()
                        .filter(line -> line.word(1).equals(keyword))
                        .forEach(line -> script.declared.remove(kind(kind, id), key(line.words())));
            } else if (count < 0) {
                script.remarks.omit(
                        args.line.place(),
                        args.line.word(0) + " " + Words.quoted(keyword) + " and what follows it are not carried out.");
                args.rest();
            } else {
                script.declared.add(kind(kind, id), key(words), args.line.with(words));
            }
        });
    }

    /** The first value that a keyword was last given. */
    static Optional<String> value(Script script, String kind, String id, String keyword) {
        return script.declared.get(kind(kind, id), keyword).map(line -> line.word(2));
    }

    static boolean isOn(Script script, String kind, String id, String keyword, boolean usually) {
        return script.declared
                .get(kind(kind, id), keyword)
                .map(line -> new Args(line, 2).yes())
                .orElse(usually);
    }

    /** The values of each mention of a keyword. */
    static List<Args> all(Script script, String kind, String id, String keyword) {
        return script.declared.all(kind(kind, id)).stream()
                .filter(line -> line.word(1).equals(keyword))
                .map(line -> new Args(line, 2))
                .toList();
    }

    /** The format of each column, of which some hold whole numbers. */
    static List<Printf> formats(
            Script script, String kind, String id, List<Boolean> whole, Printf usualWhole, Printf usual) {
        Map<String, Args> given =
                all(script, kind, id, "format").stream().collect(Collectors.toMap(Args::word, args -> args));
        return IntStream.range(0, whole.size())
                .mapToObj(column -> Stream.of(Integer.toString(column + 1), whole.get(column) ? "int" : "float", "line")
                        .filter(given::containsKey)
                        .flatMap(key -> {
                            Args args = requireNonNull(given.get(key));
                            return Stream.of(
                                            key.equals("line")
                                                    ? StringUtils.split(args.peek())
                                                    : new String[] {args.peek()})
                                    .skip(key.equals("line") ? column : 0)
                                    .map(format -> Printf.of(args, format))
                                    .limit(1);
                        })
                        .findFirst()
                        .orElse(whole.get(column) ? usualWhole : usual))
                .toList();
    }

    /** The headings of some columns, as {@code colname} has changed them. */
    static List<String> headings(
            Script script, String kind, String id, List<String> columns, UnaryOperator<String> usual) {
        return IntStream.range(0, columns.size())
                .mapToObj(nth -> Stream.of(
                                columns.get(nth), Integer.toString(nth + 1), Integer.toString(nth - columns.size()))
                        .flatMap(key -> script.declared.get(kind(kind, id), "colname " + key).stream())
                        .map(line -> line.word(3))
                        .findFirst()
                        .orElse(usual.apply(columns.get(nth))))
                .toList();
    }

    private static String key(List<String> words) {
        return String.join(
                " ",
                words.subList(
                        1,
                        words.get(1).equals("thresh")
                                ? words.size()
                                : words.get(1).matches("format|colname") ? 3 : 2));
    }

    /** How many values a keyword has; negative for one of output that is not known. */
    private static int count(Script script, Args args, String kind, String keyword) {
        if (kind.matches("fix|compute")) {
            if (!keyword.matches(
                    kind.equals("fix")
                            ? "temp|press|energy|virial|respa|dynamic/dof"
                            : "extra(/dof)?|dynamic(/dof)?")) {
                throw args.unknown(keyword);
            } else if (keyword.equals("virial") && args.peek().matches(Args.YES)) {
                script.remarks.warn(
                        args.line.place()
                                + ": the pressure leaves out what walls and other fixes add to the virial, despite fix_modify virial yes.");
            }
            return 1;
        }
        return switch (keyword) {
            case "format", "colname" -> args.peek().matches("none|default") ? 1 : 2;
            case "thresh" -> args.peek().equals("none") ? 1 : 3;
            case "element" -> Types.count(script, "atom");
            default -> keyword.matches(kind.equals("thermo") ? SINGLE_OF_THERMO : SINGLE_OF_DUMP) ? 1 : -1;
        };
    }
}
