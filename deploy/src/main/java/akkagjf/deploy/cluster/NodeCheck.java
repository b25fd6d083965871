package akkagjf.deploy.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.AskPattern;
import akkagjf.actors.wire.ArteryNetwork;
import akkagjf.actors.wire.NodeSettings;
import akkagjf.actors.worker.NodeHost;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.Processor;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spi.model.Arithmetic;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds out whether this machine can serve a run, and says so in words. It does not join, so the run goes on as it was. */
public final class NodeCheck {
    private static final Duration PATIENCE = Duration.ofSeconds(8);
    private static final Duration MEASURING = Duration.ofMillis(700);
    private static final int PROBE_BYTES = 200_000;
    private static final int PROBES_AT_ONCE = 4;

    /** Above such a round trip, or below such a bandwidth, few systems gain from a node. */
    private static final double SLOW_MILLIS = 5;

    private static final double SLOW_BITS = 3e8;

    private final Systems systems;
    private final Endpoint run;
    private final Optional<Binding> binding;
    private final Consumer<String> out;
    private final List<String> obstacles = new ArrayList<>();

    public NodeCheck(Systems systems, Endpoint run, Optional<Binding> binding, Consumer<String> out) {
        this.systems = systems;
        this.run = run;
        this.binding = binding;
        this.out = out;
    }

    /** Returns whether nothing stands in the way. */
    public boolean passes() {
        say(
                "Processor",
                systems.threads() + " threads, with the " + Kernels.best().describe()
                        + Kernels.obstacle().map(why -> ", because " + why).orElse("") + ".");
        systems.security()
                .certificates()
                .ifPresent(own -> own.untimely()
                        .ifPresentOrElse(
                                why -> object("Certificate", why),
                                () -> say("Certificate", "It is valid " + own.validity() + ".")));
        reach().filter(this::shakesHands).ifPresent(this::ask);
        out.accept(
                obstacles.isEmpty()
                        ? "This machine can serve the run at " + run + "."
                        : "This machine cannot serve the run at " + run + ". In the way: "
                                + String.join(", ", obstacles).toLowerCase(Locale.ROOT) + ".");
        return obstacles.isEmpty();
    }

    private Optional<InetSocketAddress> reach() {
        String why = "";
        try {
            for (InetSocketAddress address : run.resolveAll(systems.security())) {
                try (Socket socket = new Socket()) {
                    systems.security().check(address.getAddress(), run);
                    socket.connect(address, PortWatch.CONNECT_MILLIS);
                    say("Route there", "The port " + Endpoint.of(address) + " is open.");
                    return Optional.of(address);
                } catch (BadInputException e) {
                    why = String.valueOf(e.getMessage());
                } catch (ConnectException _) {
                    why = "Nothing listens on " + Endpoint.of(address)
                            + ". Start the run with --listen, and compare the address that it prints. A standby listens just once it has taken over.";
                } catch (SocketTimeoutException _) {
                    why = Endpoint.of(address)
                            + " does not answer. Check that the machine is up, and that no firewall drops the port.";
                } catch (IOException e) {
                    why = Endpoint.of(address) + " cannot be reached: " + Words.reason(e)
                            + ". Check the address, and this machine's interfaces and routes.";
                }
            }
        } catch (UnknownHostException _) {
            why = "The host " + run.host() + " is unknown. Check its name, or give its address.";
        }
        object("Route there", why);
        return Optional.empty();
    }

    private boolean shakesHands(InetSocketAddress address) {
        if (!obstacles.isEmpty()) {
            return false;
        }
        Handshake handshake = Handshake.with(address, systems.security().certificates());
        if (handshake.isWithAnotherProgram()) {
            object(
                    "Address",
                    "What listens there does not answer as a run does. Compare the address that the run prints, and see that the run is not frozen.");
        } else {
            handshake
                    .mismatch()
                    .ifPresentOrElse(
                            why -> object("TLS", "The run would turn this node away: " + why),
                            () -> say(
                                    "TLS",
                                    systems.security().certificates().isPresent()
                                            ? "The run has the same certificate."
                                            : "Neither side uses it."));
        }
        return obstacles.isEmpty();
    }

    private void ask(InetSocketAddress address) {
        ActorSystem<Void> system =
                systems.listening(Binding.towards(address, binding).orElseThrow());
        String own = ArteryNetwork.name(system.address());
        ActorRef<NodeHost.Command> host =
                ArteryNetwork.systemActor(system, Endpoint.of(address).toString(), NodeHost.NAME);
        BiFunction<Integer, Integer, CompletableFuture<NodeHost.BetweenReleases>> probe =
                (padding, answerPadding) -> AskPattern.<NodeHost.Command, NodeHost.BetweenReleases>ask(
                                host,
                                replyTo -> new NodeHost.Probe(padding, answerPadding, replyTo),
                                PATIENCE,
                                system.scheduler())
                        .toCompletableFuture();
        try {
            NodeHost.BetweenReleases answer =
                    probe.apply(0, 0).exceptionally(_ -> null).join();
            if (answer == null) {
                object(
                        "Route back",
                        "The run does not answer " + own + ". Either it cannot reach that address, or "
                                + Endpoint.of(address)
                                + " is not the one that it prints. Open this machine's firewall, or choose an open port with --listen; see also --advertise.");
                return;
            } else if (answer instanceof NodeHost.Description theirs && theirs.worker()) {
                object(
                        "Address",
                        "That port belongs to a gjf node, and not to a run. Give the address that the node has after --join.");
                return;
            }
            say("Route back", "The run reaches this machine at " + own + ".");
            if (answer instanceof NodeHost.Description theirs) {
                compare(theirs, NodeSettings.of(system.settings().config()).protocolVersion());
                measure(probe);
            } else {
                object("Versions", "The run is of an older release. Install the same release of akka-gjf on both.");
            }
        } catch (CompletionException _) {
            object(
                    "Link",
                    "It carries short messages, but loses long ones or is very slow. Check the MTU along the route.");
        } finally {
            Systems.stop(system);
        }
    }

    private void compare(NodeHost.Description theirs, int protocol) {
        String own = "protocol " + protocol + " and arithmetic " + Arithmetic.VERSION;
        if (theirs.protocolVersion() == protocol && theirs.arithmeticVersion() == Arithmetic.VERSION) {
            say("Versions", "Both have " + own + ".");
        } else {
            object(
                    "Versions",
                    "The run has protocol " + theirs.protocolVersion() + " and arithmetic " + theirs.arithmeticVersion()
                            + ", and this node " + own + ". Install the same release of akka-gjf on both.");
        }
        Plugins.differenceOf(theirs.plugins(), Plugins.current().digests)
                .ifPresent(why -> object("Plug-ins", "The run would turn this node away: " + why));
        if (theirs.fma() && !Processor.hasFma()) {
            object("Processor", "This node would hold all others up, since " + Processor.WITHOUT_FMA);
        }
    }

    private void measure(BiFunction<Integer, Integer, CompletableFuture<NodeHost.BetweenReleases>> probe) {
        double millis = 1e3 * seconds(() -> probe.apply(0, 0), 1);
        say(
                "Round trip",
                Words.number(millis, 2) + " ms."
                        + (millis > SLOW_MILLIS
                                ? " A step takes at least half of that, so just a large system gains."
                                : ""));
        double there = 8.0 * PROBE_BYTES / seconds(() -> probe.apply(PROBE_BYTES, 0), PROBES_AT_ONCE);
        double back = 8.0 * PROBE_BYTES / seconds(() -> probe.apply(0, PROBE_BYTES), PROBES_AT_ONCE);
        say(
                "Bandwidth",
                "About " + Math.round(there / 1e6) + " Mbit/s to the run, and " + Math.round(back / 1e6) + " back."
                        + (Math.min(there, back) < SLOW_BITS
                                ? " Sending positions may take longer than computing the forces."
                                : ""));
    }

    /** The median time for each probe, where so many are sent at once. */
    private static double seconds(Supplier<CompletableFuture<?>> probe, int atOnce) {
        List<Long> times = new ArrayList<>();
        for (long first = System.nanoTime(); times.size() < 3 || System.nanoTime() - first < MEASURING.toNanos(); ) {
            long began = System.nanoTime();
            CompletableFuture.allOf(Stream.generate(probe).limit(atOnce).toArray(CompletableFuture<?>[]::new))
                    .join();
            times.add(System.nanoTime() - began);
        }
        Collections.sort(times);
        return times.get(times.size() / 2) / 1e9 / atOnce;
    }

    private void object(String subject, String why) {
        obstacles.add(subject);
        say(subject, why);
    }

    private void say(String subject, String finding) {
        out.accept(StringUtils.rightPad(subject + ":", 14) + finding);
    }
}
