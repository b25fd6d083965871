package akkagjf.actors.wire;

import akkagjf.engine.failure.Words;
import java.util.Arrays;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Words for the failures that no input check foresees. */
public final class Breakdowns {
    private static final Logger LOG = LoggerFactory.getLogger(Breakdowns.class);

    private Breakdowns() {}

    public static String describe(Throwable failure, String node) {
        if (failure instanceof OutOfMemoryError) {
            return "The node " + node + " ran out of memory with a heap of "
                    + Words.bytes((double) Runtime.getRuntime().maxMemory())
                    + ". Give Java more (JAVA_OPTS=-Xmx...), or add nodes.";
        }
        LOG.debug("Internal error", failure);
        return "Internal error on the node " + node + ": " + failure
                + Arrays.stream(failure.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("akkagjf."))
                        .findFirst()
                        .map(frame -> " in " + frame.getFileName() + ", line " + frame.getLineNumber())
                        .orElse("")
                + ". This is a defect in akka-gjf; please report it with the run file.";
    }
}
