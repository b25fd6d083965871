package akkagjf.engine.io.formats;

import java.util.regex.Pattern;

/** What a type may be called. Names end up in columns of XYZ and CSV files, where they must stay plain text. */
public final class TypeNames {
    public static final String RULE =
            "named by up to 32 letters, digits and _ + - . * ', starting with a letter or digit.";

    private static final Pattern VALID = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_+.*'-]{0,31}");

    private TypeNames() {}

    public static boolean isValid(String name) {
        return VALID.matcher(name).matches();
    }
}
