package akkagjf.deploy.sweep;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One {@code --vary KEY=V1,V2,...} option. */
public record Axis(String key, List<String> values) {
    /** Commas inside brackets, braces or quotes belong to a value. */
    public static Axis parse(String option) {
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
        if (equals < 1 || values.contains("") || Set.copyOf(values).size() < values.size()) {
            throw new BadInputException("--vary " + Words.quoted(option)
                    + " must be a key and distinct values, as in run.dt=0.005,0.01,0.02.");
        }
        return new Axis(option.substring(0, equals).strip(), values);
    }
}
