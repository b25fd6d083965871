package akkagjf.actors.coordinator;

import akkagjf.actors.log.EventLog;
import akkagjf.engine.input.ThermostatAdvice;
import akkagjf.engine.model.Arithmetic;
import akkagjf.engine.model.Model;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.event.Level;

/** The first and last lines of a run's log. */
final class Announcement {
    private Announcement() {}

    static void make(RunEnvironment run, List<String> warnings) {
        Model model = run.model();
        long from = run.origin().firstStep();
        boolean resumed = run.origin().resumed().isPresent();
        run.log().log(EventLog.info(
                        resumed ? "resume" : "start",
                        (resumed ? "Resuming " : "Starting ") + model.particles() + " particles, from step " + from
                                + " to " + model.schedule().lastStep() + ", with output in "
                                + run.origin().path())
                .setStep(from));
        run.origin()
                .otherArithmetic()
                .ifPresent(older -> run.log().log(EventLog.warning(
                                "arithmetic",
                                "The checkpoint has arithmetic version " + older.arithmeticVersion()
                                        + " and this release "
                                        + Arithmetic.VERSION + ". The run carries on, but from step " + from
                                        + " its bits differ from those that the other release would give.")
                        .setStep(from)));
        ThermostatAdvice.coefficients(model).forEach(line -> run.log().log(EventLog.info("thermostat", line)));
        Stream.concat(warnings.stream(), ThermostatAdvice.warnings(model).stream())
                .forEach(warning -> run.log().log(EventLog.warning("warning", warning)));
        if (run.request().minNodes() > 1) {
            run.log().log(EventLog.info(
                    "waiting",
                    "Waiting until there are " + run.request().minNodes() + " nodes. Add one with: gjf node --join "
                            + run.node().address()));
        }
    }

    static void end(RunEnvironment run, Outcome outcome, long step) {
        String name =
                outcome instanceof Outcome.Done ? "finish" : outcome instanceof Outcome.Cancelled ? "stop" : "failure";
        run.log().log(EventLog.event(name.equals("failure") ? Level.ERROR : Level.INFO, name, outcome.message())
                .setStep(step));
    }
}
