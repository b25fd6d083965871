package akkagjf.deploy.cluster;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port, as given on the command line. */
public record Endpoint(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(\\[[0-9a-fA-F:.]+]|[^:\\s\\[\\]]+):(\\d{1,5})");

    public static Endpoint parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65535) {
            throw new BadInputException(
                    Words.quoted(text) + " is not an address. Give HOST:PORT, as in 127.0.0.1:25520.");
        }
        return new Endpoint(parts.group(1), Integer.parseInt(parts.group(2)));
    }

    InetSocketAddress resolve() throws UnknownHostException {
        return new InetSocketAddress(InetAddress.getByName(host), port);
    }

    /** Akka compares hosts as text, so every node names every other by its numeric address. */
    static String literal(InetAddress address) {
        return address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
