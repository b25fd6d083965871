package akkagjf.deploy.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** While this is open, Ctrl-C and SIGTERM run an action and then wait for the command to wind up. */
final class Interruption implements AutoCloseable {
    /** A command has its last word after it has closed this and its ActorSystem, which takes five seconds at most. */
    private static final CompletableFuture<Boolean> LAST_WORD = new CompletableFuture<>();

    private final CompletableFuture<Boolean> woundUp = new CompletableFuture<>();
    private final Thread hook;

    Interruption(Runnable action) {
        hook = new Thread(() -> {
            action.run();
            woundUp.join();
            LAST_WORD.completeOnTimeout(false, 15, TimeUnit.SECONDS).join();
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Lets an interrupted JVM end. */
    static void allIsSaid() {
        LAST_WORD.complete(true);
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
