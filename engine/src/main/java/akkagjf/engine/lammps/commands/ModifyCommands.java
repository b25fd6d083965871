package akkagjf.engine.lammps.commands;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.fixes.BodyFixes;
import akkagjf.engine.lammps.output.Dump;
import akkagjf.engine.lammps.output.Printf;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Types;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** {@code thermo_modify}, {@code dump_modify}, {@code fix_modify} and {@code compute_modify}. Each keyword is kept as a line of its own. */
public final class ModifyCommands {
    /** Output is never held back, and the box has no tilt. */
    private static final Keywords COLUMNS =
            new Keywords("format none, format line|int|float|WHOLE WORD, colname default,"
                    + " colname WORD WORD, flush FLAG, triclinic/general FLAG");

    private static final Keywords THERMO = COLUMNS.and("lost error|warn|ignore, lost/bond error|warn|ignore, norm FLAG,"
            + " warn ignore|always|default|reset|COUNT, line one|multi|yaml, temp WORD, press WORD, every VARIABLE");

    /** One process writes each file whole, with atoms that are in the box. */
    private static final Keywords DUMP =
            COLUMNS.and("append FLAG, balance FLAG, buffer FLAG, delay COUNT, every WHOLE|VARIABLE,"
                    + " fileper WHOLE, first FLAG, header FLAG, image FLAG, nfile WHOLE, pad COUNT, pbc FLAG, region WORD,"
                    + " scale FLAG, skip VARIABLE, sort off|id|INTEGER, thresh none, thresh WORD <|<=|>|>=|==|!=|XOR NUMBER, time FLAG,"
                    + " units FLAG, unwrap FLAG, compression_level INTEGER, maxfiles INTEGER, every/time POSITIVE|VARIABLE,"
                    + " refresh WORD, types numeric|labels");

    /** Degrees of freedom are always counted anew, and there is one level of time steps. */
    private static final Keywords FIX = new Keywords(
            "temp WORD, press WORD, energy FLAG, virial FLAG, respa COUNT, dynamic/dof FLAG, bodyforces late");

    private static final Keywords COMPUTE =
            new Keywords("extra/dof NUMBER, extra NUMBER, dynamic/dof FLAG, dynamic FLAG");

    /** What is read, and cannot be carried out. */
    private static final Pattern OMITTED = Pattern.compile("(maxfiles|every/time|refresh) [^-].*|types labels");

    private static final String PRESSURE_TEMPERATURE = "temperature of a pressure";

    private ModifyCommands() {}

    /** The temperature that {@code thermo_modify} has given to a compute of the pressure. */
    public static Optional<String> temperatureOf(Script script, String pressure) {
        return script.declared.get(PRESSURE_TEMPERATURE, pressure).map(line -> line.word(1));
    }

    public static String kind(String kind, String id) {
        return kind + "_modify " + id;
    }

    public static void run(Script script, Args args) {
        String kind = args.line.word(0).replace("_modify", "");
        String id = kind.equals("thermo") ? "" : args.word();
        Optional<Line> owner = kind.equals("compute")
                ? Optional.of(Computes.line(script, id, args.line.place()))
                : script.declared.get(kind, id);
        if (owner.isEmpty() && !kind.equals("thermo")) {
            throw args.error("names " + Words.quoted(id) + ", which is not defined. Put it after that " + kind + ".");
        } else if (kind.equals("dump") && !Dump.has(owner.orElseThrow().word(3))) {
            // The dump has been left out, with a warning.
            args.rest();
            return;
        }
        args.expect(
                        switch (kind) {
                            case "thermo" -> THERMO;
                            case "dump" -> DUMP.and("element" + " WORD".repeat(Types.count(script, "atom")));
                            case "fix" -> FIX;
                            default -> COMPUTE;
                        })
                .end();
        args.given().forEach(given -> take(script, kind(kind, id), args, given));
    }

    private static void take(Script script, String kind, Args args, List<String> given) {
        String keyword = given.getFirst();
        String place = args.line.place();
        if (keyword.equals("lost") && !given.getLast().equals("error")) {
            script.log.warn(
                    place
                            + ": an atom that leaves the box stops the run, despite thermo_modify lost. To let it go on, make that boundary m or s.");
        } else if (keyword.equals("virial") && BodyFixes.isOne(script, args.line.word(1))) {
            if (!args.flag("virial", true)) {
                script.log.warn(place
                        + ": the pressure counts the forces that hold bodies together, despite fix_modify virial no.");
            }
        } else if (keyword.equals("virial") && args.flag("virial", false)) {
            script.log.warn(
                    place
                            + ": the pressure leaves out what walls and other fixes add to the virial, despite fix_modify virial yes.");
        } else if (OMITTED.matcher(String.join(" ", given)).matches()) {
            script.log.omit(place, args.line.word(0) + " " + Words.quoted(keyword) + " is not carried out.");
        }
        if (keyword.equals("temp") && kind.equals(kind("thermo", ""))) {
            // The pressure keeps this temperature when thermo_style resets the rest.
            script.declared.put(
                    PRESSURE_TEMPERATURE,
                    value(script, "thermo", "", "press").orElse("thermo_press"),
                    args.line.with(given));
        }
        if (keyword.equals("types")) {
            script.declared.remove(kind, "element");
        }
        if (given.size() == 2 && keyword.matches("format|thresh|colname")) {
            script.declared.all(kind).stream()
                    .filter(line -> line.word(1).equals(keyword))
                    .forEach(line -> script.declared.remove(kind, key(line.words())));
        } else {
            Line line = args.line.with(
                    Stream.concat(Stream.of(args.line.word(0)), given.stream()).toList());
            script.declared.add(kind, key(line.words()), line);
        }
    }

    /** The first value that a keyword was last given. */
    public static Optional<String> value(Script script, String kind, String id, String keyword) {
        return script.declared.get(kind(kind, id), keyword).map(line -> line.word(2));
    }

    public static boolean isOn(Script script, String kind, String id, String keyword, boolean usually) {
        return script.declared
                .get(kind(kind, id), keyword)
                .map(line -> new Args(line, 2).flag())
                .orElse(usually);
    }

    /** The values of each mention of a keyword. */
    public static List<Args> all(Script script, String kind, String id, String keyword) {
        return script.declared.all(kind(kind, id)).stream()
                .filter(line -> line.word(1).equals(keyword))
                .map(line -> new Args(line, 2))
                .toList();
    }

    /** The format of each column, of which some hold whole numbers. */
    public static List<Printf> formats(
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
    public static List<String> headings(
            Script script, String kind, String id, List<String> columns, UnaryOperator<String> usual) {
        return IntStream.range(0, columns.size())
                .mapToObj(nth -> all(script, kind, id, "colname").reversed().stream()
                        .filter(given -> List.of(
                                        columns.get(nth),
                                        Integer.toString(nth + 1),
                                        Integer.toString(nth - columns.size()))
                                .contains(given.word()))
                        .map(Args::word)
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
}
