package akkagjf.deploy.console;

/** Standard error, which the progress bar and the log lines share. */
public final class Terminal {
    /** The launcher says whether standard error is a terminal; Java cannot tell. */
    static final boolean INTERACTIVE = Boolean.getBoolean("gjf.terminal");

    private static final String WIPE = INTERACTIVE ? "\r\033[K" : "";

    private Terminal() {}

    /** Prints a line that stays. */
    public static void note(String line) {
        System.err.println(WIPE + plain(line));
    }

    /** Prints a line that the next one replaces. */
    static void status(String line) {
        System.err.print(INTERACTIVE ? WIPE + line : line + "\n");
        System.err.flush();
    }

    /** Text from files and users must not steer the terminal. */
    public static String plain(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
