package akkagjf.actors.wire;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.spec.styles.Plugins;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Words for the failures that no input check foresees. */
public final class FailureMessages {
    private static final Logger LOG = LoggerFactory.getLogger(FailureMessages.class);

    private FailureMessages() {}

    /** Does an actor's work, and reports whatever it throws. Akka would end the host's JVM for an {@link Error}. */
    public static void guard(Runnable work, String node, Consumer<String> onBreakdown) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            onBreakdown.accept(describe(e, node));
        }
    }

    public static String describe(Throwable failure, String node) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return describe(failure.getCause(), node);
        } else if (failure instanceof OutOfMemoryError) {
            return "The node " + node + " ran out of memory with a heap of "
                    + Words.bytes((double) Runtime.getRuntime().maxMemory())
                    + ". Give Java more (JAVA_OPTS=-Xmx...), or add nodes.";
        }
        LOG.debug("Internal error", failure);
        Optional<StackTraceElement> inPlugin = Arrays.stream(failure.getStackTrace())
                .filter(frame -> Plugins.isOfPlugin(frame.getClassName()))
                .findFirst();
        if (inPlugin.isPresent()) {
            return "A plug-in has failed on the node " + node + ": " + failure + " in "
                    + inPlugin.get().getFileName() + ", line " + inPlugin.get().getLineNumber() + ". Correct it there.";
        } else if (failure instanceof LinkageError) {
            return "A library on the class path of the node " + node + " does not fit akka-gjf: " + failure
                    + ". Use the version of it that akka-gjf depends on.";
        }
        return "Internal error on the node " + node + ": " + failure
                + Arrays.stream(failure.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("akkagjf."))
                        .findFirst()
                        .map(frame -> " in " + frame.getFileName() + ", line " + frame.getLineNumber())
                        .orElse("")
                + ". This is a defect in akka-gjf; please report it with the run file.";
    }
}
