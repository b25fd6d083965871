package akkagjf.engine.spi.model;

import java.util.List;

/** Which states are written. An interval of zero means never.
 *
 * @param typeNames what a data file notes beside the masses
 */
public record OutputPlan(
        long checkpointEvery,
        double checkpointSeconds,
        long trajectoryEvery,
        String trajectoryFormat,
        List<String> trajectoryColumns,
        boolean finalData,
        List<String> typeNames) {
    public boolean wantsFrame(long step) {
        return trajectoryEvery > 0 && step % trajectoryEvery == 0;
    }

    public boolean wantsCheckpoint(long step) {
        return step == 0 || (checkpointEvery > 0 && step % checkpointEvery == 0);
    }

    /** The first step after the given one at which a state is written. */
    public long nextState(long after) {
        return Math.min(nextMultiple(after, checkpointEvery), nextMultiple(after, trajectoryEvery));
    }

    private static long nextMultiple(long after, long every) {
        return every > 0 ? (after / every + 1) * every : Long.MAX_VALUE;
    }
}
