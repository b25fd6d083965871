package example;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akkagjf.api.Average;
import akkagjf.api.Gjf;
import akkagjf.api.Result;
import akkagjf.api.Sample;
import akkagjf.api.Simulation;
import java.nio.file.Path;

/** Simulates a fluid with a pair potential of its own, inside an ActorSystem of its own. */
public final class GaussianCore {
    private GaussianCore() {}

    public static void main(String[] arguments) {
        ActorSystem<Sample> system = ActorSystem.create(
                Behaviors.receiveMessage(sample -> {
                    if (sample.step() % 1000 == 0) {
                        System.out.println("step " + sample.step() + ": T = "
                                + sample.values().get("temperature"));
                    }
                    return Behaviors.same();
                }),
                "example");
        ActorRef<Sample> printer = system;

        Simulation simulation = Simulation.create()
                .set("system.lattice { kind = fcc, cells = [6, 6, 6], density = 0.5 }")
                .set("thermostat { temperature = 0.1, friction = 1 }")
                .set("run { dt = 0.1, equilibrate = 1000, steps = 4000 }")
                .set("output.thermo-every", 20)
                .pairPotential(r -> Math.exp(-r * r), 0.001, 3.5)
                .output(Path.of("target", "gaussian-out"))
                .overwrite(true)
                .subscribe(printer);
        try {
            Result result = Gjf.get(system)
                    .start(simulation)
                    .result()
                    .toCompletableFuture()
                    .join();
            Average pressure = result.averages().get("pressure");
            System.out.println("pressure = " + pressure.mean() + " +/- " + pressure.stderr());
        } finally {
            system.terminate();
        }
    }
}
