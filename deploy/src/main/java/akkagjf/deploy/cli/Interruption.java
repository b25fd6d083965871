package akkagjf.deploy.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** While this is open, Ctrl-C and SIGTERM run an action and then wait for the command to wind up. */
final class Interruption implements AutoCloseable {
    private final CompletableFuture<Boolean> woundUp = new CompletableFuture<>();
    private final Thread hook;

    Interruption(Runnable action) {
        hook = new Thread(() -> {
            action.run();
            woundUp.join();
            // The command's last words come just after it has closed this.
            LockSupport.parkNanos(300_000_000);
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        woundUp.complete(true);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException _) {
            // The JVM is already shutting down, and the hook is running.
        }
    }
}
