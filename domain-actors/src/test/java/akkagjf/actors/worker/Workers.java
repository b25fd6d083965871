package akkagjf.actors.worker;

import akka.actor.typed.ActorRef;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.wire.Wire;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.start.StageInitializer;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;

/** What the tests of a node's actors share. */
final class Workers {
    static final String KEYS = """
            system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.8 }, pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, steps = 100 }, output.thermo-every = 2
            """;
    static final Job JOB = Job.prepare(Settings.parse(KEYS, "test", Path.of("")), _ -> {});
    static final NodeContext NODE =
            new NodeContext("here", NodeSettings.of(ConfigFactory.load()), Wire.LOCAL, () -> 0, 1L << 30);

    private Workers() {}

    static Particles start() {
        return StageInitializer.of(JOB.model(), JOB.configuration()).next();
    }

    static NodeHost.Enlist enlist(long ticket, ActorRef<RunAgent.Event> coordinator) {
        return new NodeHost.Enlist("run", ticket, JOB.spec()::description, false, coordinator);
    }
}
