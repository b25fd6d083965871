package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.spi.model.Units;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The units that a file says it is in. */
final class StatedUnits {
    private static final Pattern IN_TITLE =
            Pattern.compile("(?i)\\bunits\\s*[=:]?\\s*(lj|real|metal|si|cgs|electron|micro|nano)\\b");

    private StatedUnits() {}

    /** Looks for a statement such as the "units = metal" that LAMMPS's {@code write_data} puts in a title. */
    static void compareTitle(TextFile file, String title, Units units, Consumer<String> warnings) {
        Matcher statement = IN_TITLE.matcher(title);
        if (statement.find()) {
            compare(file, statement.group(1).toLowerCase(Locale.ROOT), units, warnings);
        }
    }

    static void compare(TextFile file, String stated, Units units, Consumer<String> warnings) {
        if (!stated.equals(units.label())) {
            boolean known =
                    Stream.of(Units.values()).anyMatch(each -> each.label().equals(stated));
            warnings.accept(file.place() + ": the file is in " + Words.quoted(stated) + " units and the run in "
                    + units.label() + " units, and its numbers are taken as they stand. "
                    + (known
                            ? "Set units = " + stated + ", or convert the file."
                            : "Convert the file to the run's units."));
        }
    }
}
