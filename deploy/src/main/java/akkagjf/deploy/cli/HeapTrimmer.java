package akkagjf.deploy.cli;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the command's memory near what it needs. The serial collector would rather grow the heap to its limit than
 * collect old arrays, and each snapshot leaves some behind. Collecting takes little time, as they are few.
 */
final class HeapTrimmer {
    private static final Duration PERIOD = Duration.ofMillis(40);

    /** The garbage that may pile up: a share of what lives, but no less than some bytes. */
    private static final double SHARE = 0.2;

    private static final long LEAST_BYTES = 192L << 20;

    private HeapTrimmer() {}

    /** Does nothing under another collector. */
    static void start() {
        Thread.ofPlatform()
                .daemon()
                .name("gjf-heap-trimmer")
                .start(() -> ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getName().equals("Tenured Gen"))
                        .forEach(HeapTrimmer::watch));
    }

    private static void watch(MemoryPoolMXBean old) {
        while (!Thread.currentThread().isInterrupted()) {
            long live = old.getCollectionUsage().getUsed();
            if (old.getUsage().getUsed() - live > Math.max(LEAST_BYTES, SHARE * (double) live)) {
                ManagementFactory.getMemoryMXBean().gc();
            }
            LockSupport.parkNanos(PERIOD.toNanos());
        }
    }
}
