package akkagjf.engine.lammps.styles;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.io.formats.LammpsTable;
import akkagjf.engine.io.formats.LammpsTableReader;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.output.Printf;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What a style's command gives for one type, or one pair of types.
 *
 * @param values by the names of the columns, each as a {@code Ramp}
 * @param words those of a table, or the word wca
 */
public record Coefficients(Line line, Map<String, double[]> values, List<String> words) {

    /** Reads numbers for some names with spaces between. Those that end in ? may be left out. */
    static Map<String, double[]> read(Args args, String names) {
        Map<String, double[]> values = new LinkedHashMap<>();
        for (String name : StringUtils.split(names)) {
            if (args.hasNumber() || !name.endsWith("?")) {
                values.put(name.replace("?", ""), ArrayMath.of(args.number()));
            }
        }
        return values;
    }

    Coefficients copy() {
        return new Coefficients(line, new LinkedHashMap<>(values), words);
    }

    double first(String name) {
        return requireNonNull(values.get(name))[0];
    }

    /** As an entry of a run file, in a style of the engine or as a formula. */
    Map<String, Object> entry(StageBuilder builder, LammpsStyle style) {
        Map<String, Object> numbers = new TreeMap<>();
        values.forEach((name, value) -> numbers.put(name, builder.key(line, value)));
        Map<String, Object> entry = new TreeMap<>(
                style.formula().isEmpty() ? numbers : Map.of("formula", style.formula(), "parameters", numbers));
        entry.put("style", style.style());
        return entry;
    }

    /** The last distance of the table of pairs that its words name. */
    double tableEnd(Script script) {
        double[] r = read(script, true).r();
        return r[r.length - 1];
    }

    private LammpsTable read(Script script, boolean ofPairs) {
        Path file = script.folders.readable(words.get(0), line.place());
        return script.tables.computeIfAbsent(
                List.of(file, words.get(1)),
                _ -> ofPairs
                        ? LammpsTableReader.read(file, words.get(1), script.units(), script.log::warn)
                        : LammpsTableReader.readBonded(file, words.get(1), script.units(), script.log::warn));
    }

    /** The columns of the table that its words name. */
    Map<String, Object> table(Script script, boolean ofPairs) {
        LammpsTable table = read(script, ofPairs);
        script.log.substitute(
                line,
                "Tables are interpolated by cubic splines through their rows, whatever style and length the script asks for.");
        return Map.of(
                "r",
                Arrays.stream(table.r()).boxed().toList(),
                "energy",
                Arrays.stream(table.energy()).boxed().toList(),
                "force",
                Arrays.stream(table.force()).boxed().toList());
    }

    /** As a row of a data file has them. */
    String row(String names) {
        return Stream.concat(
                        Stream.of(StringUtils.split(names.replace("?", "")))
                                .filter(values::containsKey)
                                .map(name -> Printf.VARIABLE.format(first(name))),
                        words.stream())
                .collect(Collectors.joining(" "));
    }
}
