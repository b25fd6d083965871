package akkagjf.deploy.console;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears with the first progress. Outside a terminal it prints a line every few seconds. */
public final class Bar implements AutoCloseable {
    private static final int WIDTH = 79;

    private final String unit;
    private @Nullable ProgressBar bar;
    private String drawn = "";

    public Bar(String unit) {
        this.unit = unit;
    }

    public void show(long done, long total) {
        if (bar == null && done > 0) {
            bar = new ProgressBarBuilder()
                    .setTaskName(unit)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(Terminal.INTERACTIVE ? 200 : 5000)
                    .setMaxRenderedLength(WIDTH)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(done);
        }
    }

    private synchronized void draw(String line) {
        if (Terminal.INTERACTIVE || !line.equals(drawn)) {
            Terminal.status(line);
        }
        drawn = line;
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            System.err.print(Terminal.INTERACTIVE ? "\n" : "");
        }
    }
}
