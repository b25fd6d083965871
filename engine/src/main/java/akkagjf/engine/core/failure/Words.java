package akkagjf.engine.core.failure;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;

/** Numbers and system errors as they appear in messages. */
public final class Words {
    private static final int MOST_LISTED = 20;

    private Words() {}

    /** A number to five significant digits, whatever the locale. */
    public static String number(double value) {
        return number(value, 5);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "undefined";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e9
                ? (rounded.scale() < 0 ? rounded.setScale(0) : rounded).toString()
                : rounded.toString();
    }

    public static String bytes(double count) {
        return count < 1e9 ? number(count / 1e6, 3) + " MB" : number(count / 1e9, 3) + " GB";
    }

    /** A user's text in quotes, cut short and without control characters. */
    public static String quoted(String text) {
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    /** The same for messages that differ just in their numbers. */
    public static String withoutNumbers(String message) {
        return message.replaceAll("-?\\d[\\d.E+-]*", "#");
    }

    /** The first twenty of some texts, and how many more there are. */
    public static String some(List<String> texts, String separator) {
        return String.join(separator, texts.subList(0, Math.min(texts.size(), MOST_LISTED)))
                + (texts.size() > MOST_LISTED ? separator + "and " + (texts.size() - MOST_LISTED) + " more" : "");
    }

    /** What to do about a failure to write. */
    public static String cure(IOException failure) {
        return String.valueOf(failure.getMessage()).matches("(?is).*(no space|quota|too large).*")
                ? "Make room on the disk."
                : "Check the path and its permissions, and the disk or the file server.";
    }

    /** Why a file operation failed. */
    public static String reason(IOException failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException _ -> "a file is in the way";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            default -> Objects.requireNonNullElse(failure.getMessage(), "the data end too soon");
        };
    }
}
