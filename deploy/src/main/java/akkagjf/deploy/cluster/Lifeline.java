package akkagjf.deploy.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.locks.LockSupport;

/**
 * An idle connection to another node's port. The system closes it the moment that process dies, long before missed
 * heartbeats would tell. A node that is merely paused or cut off keeps it open.
 */
final class Lifeline implements AutoCloseable {
    static final int CONNECT_MILLIS = 2000;

    private final Socket socket = new Socket();

    Lifeline(InetSocketAddress node, Runnable onDeath) {
        Thread.ofVirtual().name("lifeline").start(() -> {
            if (ends(node)) {
                onDeath.run();
            }
        });
    }

    /** Whether something accepts connections at an address. */
    static boolean answers(InetSocketAddress node) {
        try (Socket probe = new Socket()) {
            probe.connect(node, CONNECT_MILLIS);
            return true;
        } catch (IOException _) {
            return false;
        }
    }

    /** A firewall may also close an idle connection, so death takes a refusal as well. */
    private boolean ends(InetSocketAddress node) {
        try {
            socket.connect(node, CONNECT_MILLIS);
            socket.getInputStream().skipNBytes(Long.MAX_VALUE);
        } catch (IOException _) {
            LockSupport.parkNanos(100_000_000);
        }
        try (Socket probe = new Socket()) {
            probe.connect(node, CONNECT_MILLIS);
            return false;
        } catch (IOException e) {
            return !socket.isClosed() && e instanceof ConnectException;
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
