package akkagjf.actors.coordinator.run;

import akkagjf.engine.io.output.Summary;

/** How a run ended. */
public sealed interface Outcome {
    String message();

    record Done(Summary summary) implements Outcome {
        @Override
        public String message() {
            return "Finished; the state's SHA-256 is " + summary.stateSha256();
        }
    }

    /** The input was at fault. */
    record Refused(String message) implements Outcome {}

    /** The dynamics broke down at a step, and at a particle unless that is 0. */
    record BlownUp(String message, long step, int particle) implements Outcome {}

    record Cancelled(String message) implements Outcome {}

    /** The machine was at fault: the disk, the memory, or a defect. */
    record Broken(String message) implements Outcome {}
}
