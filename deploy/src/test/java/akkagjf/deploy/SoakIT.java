package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.Processes.Child;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

@EnabledIfSystemProperty(
        named = "soak.faults",
        matches = "\\d+",
        disabledReason = "It takes minutes; run deploy/bench/soak")
class SoakIT {
    private enum Fault {
        JOIN,
        LEAVE,
        KILL,
        KILL_TWO,
        KILL_IN_RECOVERY,
        PAUSE,
        FREEZE,
        KILL_COORDINATOR,
        STOP_COORDINATOR
    }

    private final Random random = new Random(Long.getLong("soak.seed", 1));

    @Test
    void randomFaultsChangeNothing(@TempDir Path folder) throws Exception {
        Map<Fault, Integer> done = new EnumMap<>(Fault.class);
        try (DisturbedRun run = new DisturbedRun(folder, FaultsIT.IMPATIENT)) {
            run.start();
            for (int nth = 1; nth <= Integer.getInteger("soak.faults"); nth++) {
                Fault fault = Fault.values()[random.nextInt(Fault.values().length)];
                while (run.workers.size() < (fault == Fault.KILL_TWO || fault == Fault.KILL_IN_RECOVERY ? 2 : 1)) {
                    run.addWorker();
                }
                run.awaitNodes(run.workers.size() + 1);
                Thread.sleep(random.nextInt(700));
                System.out.println("Fault " + nth + ": " + fault + " with " + run.workers.size() + " workers");
                inflict(fault, run);
                done.merge(fault, 1, Integer::sum);
            }
            run.awaitNodes(run.workers.size() + 1);
            JsonNode summary = run.finishAndCompare();
            assertThat(summary.get("steps").asLong()).isPositive();
            System.out.println("No difference after " + summary.get("steps") + " steps and " + summary.get("recoveries")
                    + " recoveries: " + done);
        }
    }

    private void inflict(Fault fault, DisturbedRun run) throws Exception {
        Child victim = run.workers.get(random.nextInt(run.workers.size()));
        long losses = run.count("loss");
        switch (fault) {
            case JOIN -> run.addWorker();
            case LEAVE -> {
                victim.process().destroy();
                victim.finish();
                run.workers.remove(victim);
            }
            case KILL, KILL_TWO, KILL_IN_RECOVERY -> {
                run.kill(victim);
                if (fault == Fault.KILL_IN_RECOVERY) {
                    run.await("the loss", () -> run.count("loss") > losses);
                }
                if (fault != Fault.KILL) {
                    run.kill(run.workers.getFirst());
                }
                run.await("the losses", () -> run.count("loss") >= losses + (fault == Fault.KILL ? 1 : 2));
            }
            case PAUSE, FREEZE -> {
                victim.signal("STOP");
                Thread.sleep(random.nextInt(500, 2000));
                run.await("the loss", () -> fault == Fault.PAUSE || run.count("loss") > losses);
                victim.signal("CONT");
            }
            case KILL_COORDINATOR, STOP_COORDINATOR -> {
                run.coordinator.signal(fault == Fault.KILL_COORDINATOR ? "KILL" : "TERM");
                run.coordinator.exit();
                run.resume();
            }
        }
    }
}
