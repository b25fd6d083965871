package akkagjf.engine.lammps.output;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.parse.Args;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.StringUtils;

/** C's formats for one number, in which scripts ask for their output. Java's own %g differs from C's. */
public record Printf(String before, String flags, int width, int precision, char conversion, String after) {
    private static final Pattern FORM =
            Pattern.compile("([^%]*)%([-+ 0#]*)(\\d{0,2})(?:\\.(\\d{0,2}))?l{0,2}([dieEfFgGs])([^%]*)");
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    public static final Printf G = of("%g");
    public static final Printf WHOLE = of("%d");
    public static final Printf VARIABLE = of("%.15g");

    public static Optional<Printf> parse(String format) {
        Matcher parts = FORM.matcher(format);
        return !parts.matches()
                ? Optional.empty()
                : Optional.of(new Printf(
                        parts.group(1),
                        parts.group(2),
                        Integer.parseInt("0" + parts.group(3)),
                        parts.group(4) == null ? 6 : Integer.parseInt("0" + parts.group(4)),
                        parts.group(5).charAt(0),
                        parts.group(6)));
    }

    public static Printf of(String format) {
        return parse(format).orElseThrow();
    }

    /** The format that a command gives. */
    public static Printf of(Args args, String format) {
        return parse(format)
                .orElseThrow(() -> args.error(
                        "cannot use the format " + Words.quoted(format) + ". Give one like %d, %.6f or %12.8g."));
    }

    public String format(double value) {
        String sign = value < 0 ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
        String digits = Double.isNaN(value) ? "nan" : Double.isInfinite(value) ? "inf" : digits(Math.abs(value));
        String zeros = flags.contains("0") && !flags.contains("-")
                ? "0".repeat(Math.max(0, width - sign.length() - digits.length()))
                : "";
        return padded(sign + zeros + (Character.isUpperCase(conversion) ? digits.toUpperCase(Locale.ROOT) : digits));
    }

    String padded(String text) {
        return before
                + (flags.contains("-") ? StringUtils.rightPad(text, width) : StringUtils.leftPad(text, width))
                + after;
    }

    private String digits(double size) {
        char kind = Character.toLowerCase(conversion);
        if (kind == 'd' || kind == 'i') {
            return Long.toString((long) size);
        } else if (kind == 'f') {
            return new BigDecimal(size)
                    .setScale(precision, RoundingMode.HALF_EVEN)
                    .toPlainString();
        }
        int count = kind == 'e' ? precision + 1 : Math.max(1, precision);
        BigDecimal rounded = rounded(size, count);
        int exponent = size == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        if (kind != 'e' && exponent >= -4 && exponent < count) {
            return rounded.stripTrailingZeros().toPlainString();
        }
        BigDecimal mantissa = rounded.movePointLeft(exponent);
        return (kind == 'e' ? mantissa.setScale(precision, RoundingMode.HALF_EVEN) : mantissa.stripTrailingZeros())
                        .toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + StringUtils.leftPad(Integer.toString(Math.abs(exponent)), 2, '0');
    }

    /** Few digits, as in a dump, need no long division unless they end close to a half. */
    private static BigDecimal rounded(double size, int count) {
        int scale = size == 0 ? -1 : count - 1 - (int) Math.floor(Math.log10(size));
        if (count < 10 && scale >= 0 && scale < POWERS.length) {
            double scaled = size * POWERS[scale];
            if (scaled > POWERS[count - 1] && scaled < POWERS[count] && Math.abs(scaled - Math.rint(scaled)) < 0.499) {
                return BigDecimal.valueOf((long) Math.rint(scaled), scale);
            }
        }
        return new BigDecimal(size).round(new MathContext(count, RoundingMode.HALF_EVEN));
    }
}
