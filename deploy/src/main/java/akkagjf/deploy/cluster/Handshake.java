package akkagjf.deploy.cluster;

import akkagjf.engine.core.failure.BadInputException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateException;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** Finds out why a run does not let a node in. Artery itself would just keep trying. */
final class Handshake {
    private final Optional<Certificates> own;
    private final Optional<IOException> failure;

    private Handshake(Optional<Certificates> own, Optional<IOException> failure) {
        this.own = own;
        this.failure = failure;
    }

    static Handshake with(InetSocketAddress run, Optional<Certificates> own) {
        own.flatMap(Certificates::untimely).ifPresent(why -> {
            throw new BadInputException(why);
        });
        try {
            shake(run, own);
            return new Handshake(own, Optional.empty());
        } catch (IOException e) {
            return new Handshake(own, Optional.of(e));
        }
    }

    /** The reason, if the two sides' TLS settings cannot work together. */
    Optional<String> mismatch() {
        return failure.filter(e -> !(e instanceof ConnectException || e instanceof SocketTimeoutException))
                .flatMap(this::explain);
    }

    private Optional<String> explain(IOException e) {
        boolean showedCertificate = e.getCause() instanceof CertificateException;
        if (own.isEmpty()) {
            return showedCertificate
                    ? Optional.of(
                            "the run demands a TLS certificate. Copy its certificate folder here, and pass --tls DIR.")
                    : Optional.empty();
        }
        if (!showedCertificate && String.valueOf(e.getMessage()).matches(".*alert: (certificate_|bad_certificate).*")) {
            return Optional.of("the run refuses the certificate, which is good "
                    + own.get().validity() + ". Check the clock of the run's machine.");
        }
        return Optional.of(
                showedCertificate
                        ? "the run's TLS certificate is not the one in "
                                + own.get().file() + ". Give every node a copy of the same folder from gjf certs."
                        : "the run does not speak TLS. Give both sides --tls, or neither.");
    }

    /** Artery answers a handshake in TLS, or hangs up at once. Another program says something else, or nothing. */
    boolean isWithAnotherProgram() {
        return failure.filter(e -> e instanceof SocketTimeoutException
                        || String.valueOf(e.getMessage()).contains("unrecognized SSL message"))
                .isPresent();
    }

    private static void shake(InetSocketAddress run, Optional<Certificates> own) throws IOException {
        try (Socket plain = new Socket()) {
            plain.connect(run, PortWatch.CONNECT_MILLIS);
            plain.setSoTimeout(5 * PortWatch.CONNECT_MILLIS);
            SSLContext context = own.isPresent() ? own.get().context() : SSLContext.getDefault();
            try (SSLSocket socket =
                    (SSLSocket) context.getSocketFactory().createSocket(plain, null, run.getPort(), true)) {
                socket.setEnabledProtocols(new String[] {Certificates.PROTOCOL});
                socket.startHandshake();
            }
        } catch (NoSuchAlgorithmException e) {
            throw new IOException("This JVM has no TLS", e);
        }
    }
}
