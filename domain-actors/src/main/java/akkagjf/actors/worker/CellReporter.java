package akkagjf.actors.worker;

import akkagjf.actors.log.EventLog;
import akkagjf.engine.cell.Cell;
import akkagjf.engine.cell.Costs;
import akkagjf.engine.failure.Words;
import akkagjf.proto.Report;
import java.util.Arrays;
import org.slf4j.event.Level;

/** Tells the coordinator and the log what a cell's steps cost. */
final class CellReporter {
    private final int index;
    private final EventLog log;

    /** Totals since the last line in the log. */
    private long steps;

    private long haloBytes;
    private long computeNanos;
    private long waitNanos;

    CellReporter(int index, EventLog log) {
        this.index = index;
        this.log = log;
    }

    /** Empties the cell's costs into a report. */
    Report report(Cell cell, boolean toLog, int[] profile) {
        Costs costs = cell.costs;
        Report.Builder report = Report.newBuilder()
                .setCell(index)
                .setStep(cell.step())
                .setSteps(costs.steps)
                .setParticles(cell.particleCount())
                .setWork(costs.work)
                .setSorts(costs.sorts)
                .setHaloBytes(costs.haloBytes)
                .setTravel(costs.travel)
                .setTravelSteps(costs.travelSteps);
        Arrays.stream(profile).forEach(report::addProfile);
        for (Costs.Phase phase : Costs.Phase.values()) {
            report.putNanos(phase.label(), costs.nanos(phase));
            computeNanos += phase == Costs.Phase.WAITING ? 0 : costs.nanos(phase);
        }
        waitNanos += costs.nanos(Costs.Phase.WAITING);
        steps += costs.steps;
        haloBytes += costs.haloBytes;
        costs.reset();
        if (toLog && steps > 0) {
            logFigures(cell.step(), report.getParticles());
        }
        return report.build();
    }

    void trace(Cell cell) {
        log.log(EventLog.event(
                        Level.TRACE, "step", cell.regroups() ? "Regrouped and computed forces" : "Computed forces")
                .setCell(index)
                .setStep(cell.step()));
    }

    void resent(int frames, long step) {
        if (frames > 0) {
            log.log(EventLog.detail("resend", "Sent " + frames + " unacknowledged frames again")
                    .setCell(index)
                    .setStep(Math.max(0, step)));
        }
    }

    private void logFigures(long step, int particles) {
        log.log(EventLog.detail(
                        "cell",
                        "Cell " + index + " has " + particles + " particles; in " + steps + " steps it computed for "
                                + Words.number(computeNanos / 1e9, 3) + " s, waited for "
                                + Words.number(waitNanos / 1e9, 3) + " s and sent " + Words.bytes((double) haloBytes)
                                + " of halos")
                .setCell(index)
                .setStep(step)
                .putNumbers("particles", particles)
                .putNumbers("steps", (double) steps)
                .putNumbers("halo_bytes", (double) haloBytes)
                .putNumbers("compute_seconds", computeNanos / 1e9)
                .putNumbers("wait_seconds", waitNanos / 1e9));
        steps = 0;
        haloBytes = 0;
        computeNanos = 0;
        waitNanos = 0;
    }
}
