package akkagjf.engine.sweep.plan;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.input.runfile.SweepKeys;
import akkagjf.engine.lammps.Scripts;
import java.util.ArrayList;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A key that a sweep varies.
 *
 * @param assignments for each value, what gives a run that value
 */
public record VariedKey(String key, List<String> values, List<String> assignments) {
    public static VariedKey of(String key, List<String> values) {
        if (key.isBlank()
                || values.isEmpty()
                || values.contains("")
                || Set.copyOf(values).size() < values.size()) {
            throw new BadInputException("--vary " + Words.quoted(key + "=" + String.join(",", values))
                    + " must be a key and distinct values, as in run.dt=0.005,0.01,0.02.");
        }
        return new VariedKey(
                key, values, values.stream().map(value -> key + "=" + value).toList());
    }

    /** One along a script's worlds, which is named after the first variable that tells them apart. */
    static VariedKey ofWorlds(SequencedMap<String, List<String>> variables) {
        List<String> numbers = IntStream.rangeClosed(
                        1, variables.firstEntry().getValue().size())
                .mapToObj(Integer::toString)
                .toList();
        List<String> assignments = numbers.stream()
                .map(world -> SweepKeys.BLOCK + "." + SweepKeys.WORLD + "=" + world)
                .toList();
        return variables.entrySet().stream()
                .filter(variable -> Set.copyOf(variable.getValue()).size() == numbers.size())
                .findFirst()
                .map(variable -> new VariedKey(Scripts.VARIABLES + variable.getKey(), variable.getValue(), assignments))
                .orElse(new VariedKey(SweepKeys.WORLD, numbers, assignments));
    }

    /** For a script, a plain name is that of a variable. */
    VariedKey in(Settings base) {
        return Scripts.areOfScript(base) && key.matches("\\w+") ? of(Scripts.VARIABLES + key, values) : this;
    }
    /** Reads {@code KEY=V1,V2,...}. Commas inside brackets, braces or quotes belong to a value. */
    public static VariedKey parse(String option) {
        int equals = option.indexOf('=');
        List<String> values = new ArrayList<>();
        int depth = 0;
        boolean quoted = false;
        for (int at = equals + 1, start = at; at <= option.length(); at++) {
            char c = at < option.length() ? option.charAt(at) : ',';
            quoted ^= c == '"';
            depth += quoted ? 0 : c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
            if (c == ',' && (at == option.length() || (depth == 0 && !quoted))) {
                values.add(option.substring(start, at).strip());
                start = at + 1;
            }
        }
        return equals < 0
                ? of(option, List.of())
                : of(option.substring(0, equals).strip(), values);
    }
}
