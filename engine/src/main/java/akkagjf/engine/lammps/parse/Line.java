package akkagjf.engine.lammps.parse;

import akkagjf.engine.lammps.state.Script;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A command, after substitution.
 *
 * @param place its file and line, as messages begin
 */
public record Line(String place, List<String> words, Context context) {
    /**
     * How things stood when it was given, which its arguments may refer to.
     *
     * @param serial rises with every command
     * @param spacing that of the lattice
     * @param low the box's lowest corner
     */
    public record Context(long serial, long step, double[] spacing, double[] low, double[] high) {
        public static Context of(double[] numbers) {
            return new Context(
                    (long) numbers[0],
                    (long) numbers[1],
                    Arrays.copyOfRange(numbers, 2, 5),
                    Arrays.copyOfRange(numbers, 5, 8),
                    Arrays.copyOfRange(numbers, 8, 11));
        }

        public DoubleStream numbers() {
            return Stream.of(new double[] {(double) serial, (double) step}, spacing, low, high)
                    .flatMapToDouble(Arrays::stream);
        }
    }

    /** One that holds unless the script says otherwise. */
    public static Line builtIn(Script script, String text) {
        return new Line(script.options.name(), List.of(StringUtils.split(text)), Context.of(new double[11]));
    }

    public String word(int nth) {
        return nth < words.size() ? words.get(nth) : "";
    }

    public Line with(List<String> newWords) {
        return new Line(place, newWords, context);
    }

    public Line at(String newPlace, List<String> newWords) {
        return new Line(newPlace, newWords, context);
    }

    /** As a script would have it. */
    public String text() {
        return words.stream().map(Lexer::quoted).collect(Collectors.joining(" "));
    }
}
