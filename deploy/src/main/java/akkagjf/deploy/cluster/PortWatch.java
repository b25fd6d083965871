package akkagjf.deploy.cluster;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;

/**
 * An idle connection to another node's port. The system closes it the moment that process dies, long before missed
 * heartbeats would tell. A node that is merely paused or cut off keeps it open.
 */
final class PortWatch implements AutoCloseable {
    static final int CONNECT_MILLIS = 2000;

    /** How long a connection must last to be a node's. A port forwarder with nothing behind it hangs up at once. */
    private static final int LASTING_MILLIS = 150;

    private enum Answer {
        YES,
        NO,
        SILENCE
    }

    private final Thread thread;

    /** A firewall may also close an idle connection, so death takes a refusal as well. */
    PortWatch(InetSocketAddress node, Runnable onDeath) {
        thread = Thread.ofVirtual().name("lifeline").start(() -> {
            try {
                do {
                    call(node, 0);
                    Thread.sleep(100);
                } while (call(node, LASTING_MILLIS) != Answer.NO);
                if (!Thread.interrupted()) {
                    onDeath.run();
                }
            } catch (InterruptedException _) {
                // It has been closed.
            }
        });
    }

    /** Whether a node accepts connections at an address. */
    static boolean answers(InetSocketAddress node) {
        return call(node, LASTING_MILLIS) == Answer.YES;
    }

    /** Stays on the line for a time, or with 0 until it is closed. */
    private static Answer call(InetSocketAddress node, int millis) {
        try (Socket socket = new Socket()) {
            try {
                socket.connect(node, CONNECT_MILLIS);
            } catch (IOException e) {
                return e instanceof ConnectException ? Answer.NO : Answer.SILENCE;
            }
            socket.setSoTimeout(millis);
            socket.getInputStream().skipNBytes(Long.MAX_VALUE);
            return Answer.NO;
        } catch (IOException e) {
            return e instanceof SocketTimeoutException ? Answer.YES : Answer.NO;
        }
    }

    /** An interrupt closes a virtual thread's socket. */
    @Override
    public void close() {
        thread.interrupt();
    }
}
