package akkagjf.engine.spi.potential;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A potential that a run file can name.
 * @param parameters its keys
 * @param mixes whether unlike pairs of types follow from the like ones
 * @param inLammps the styles of LAMMPS that it computes
 */
public record Style<T>(
        String name, List<String> parameters, Function<Parameters, T> make, boolean mixes, List<LammpsStyle> inLammps) {
    public static final String NONE = "none";

    /** Its keys have spaces between them. */
    public static <T> Style<T> named(String name, String keys, Function<Parameters, T> make) {
        return new Style<>(name, List.of(StringUtils.split(keys)), make, false, List.of());
    }

    /** Lets unlike pairs of types follow from the like ones. */
    public Style<T> mixing() {
        return new Style<>(name, parameters, make, true, inLammps);
    }

    /** Adds a style of LAMMPS, which is written as "name settings: columns", and for the style formula goes on with "= formula". */
    public Style<T> as(String declaration, LammpsStyle.Trait... traits) {
        return new Style<>(
                name,
                parameters,
                make,
                mixes,
                Stream.concat(inLammps.stream(), Stream.of(LammpsStyle.of(name, declaration, traits)))
                        .toList());
    }

    /** Adds some styles of LAMMPS, with spaces between their names, of which it can take the coefficients from a data file. */
    public Style<T> inData(String names, String columns) {
        Style<T> style = this;
        for (String each : StringUtils.split(names)) {
            style = style.as(each + ": " + columns, LammpsStyle.Trait.JUST_IN_DATA);
        }
        return style;
    }
}
