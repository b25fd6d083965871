package akkagjf.deploy.cluster;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where a node listens, and the address by which other nodes know and reach it.
 *
 * @param advertised empty if it follows from where the node listens
 */
public record Binding(Endpoint listen, Optional<Endpoint> advertised) {
    /** A node that listens on all its addresses is known by a given one of them, unless the user has chosen. */
    Binding facing(Supplier<String> ownAddress) {
        return advertised.isEmpty() && socket(listen, "listen on").getAddress().isAnyLocalAddress()
                ? new Binding(listen, Optional.of(new Endpoint(ownAddress.get(), listen.port())))
                : this;
    }

    InetSocketAddress bound() {
        return socket(listen, "listen on");
    }

    InetSocketAddress known() {
        Optional<Endpoint> chosen = facing(Binding::outwardAddress).advertised;
        InetSocketAddress known = chosen.isPresent() ? socket(chosen.get(), "advertise") : bound();
        if (known.getAddress().isAnyLocalAddress() || (known.getPort() == 0) != (listen.port() == 0)) {
            throw new BadInputException("Cannot advertise " + chosen.orElse(listen) + " while listening on " + listen
                    + ". Give an address that other nodes can reach, and a port above 0 in both.");
        }
        return known;
    }

    void check(Security security) {
        security.check(bound().getAddress(), listen);
        security.check(known().getAddress(), advertised.orElse(listen));
    }

    /** The host's own name often stands for a loopback address such as 127.0.1.1, which no other machine can use. */
    private static String outwardAddress() {
        try {
            List<InetAddress> own = new ArrayList<>();
            for (NetworkInterface each :
                    Collections.list(NetworkInterface.getNetworkInterfaces()).reversed()) {
                own.addAll(each.isUp() ? Collections.list(each.getInetAddresses()) : List.of());
            }
            Optional<InetAddress> named = namedAddress();
            return Endpoint.literal(own.stream()
                    .filter(address -> !address.isLoopbackAddress() && !address.isLinkLocalAddress())
                    .min(Comparator.comparing((InetAddress address) -> !named.equals(Optional.of(address)))
                            .thenComparing(address -> !(address instanceof Inet4Address)))
                    .orElse(InetAddress.getLoopbackAddress()));
        } catch (SocketException e) {
            throw new BadInputException(
                    "Cannot list this machine's addresses: " + Words.reason(e) + ". Name one with --advertise.", e);
        }
    }

    private static Optional<InetAddress> namedAddress() {
        try {
            return Optional.of(InetAddress.getLocalHost());
        } catch (UnknownHostException _) {
            return Optional.empty();
        }
    }

    private static InetSocketAddress socket(Endpoint endpoint, String purpose) {
        try {
            return endpoint.resolve();
        } catch (UnknownHostException e) {
            throw new BadInputException(
                    "Cannot " + purpose + " " + endpoint
                            + ": the host is unknown. Check its name, or give its address.",
                    e);
        }
    }
}
