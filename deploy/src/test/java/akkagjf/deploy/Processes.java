package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.cli.Main;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts programs, and at the end kills those that it started and their children. */
final class Processes implements AutoCloseable {
    /** Several JVMs on two cores would spend most of a short test compiling. With these flags they hardly do. */
    static final String QUICK_START = "-XX:TieredStopAtLevel=1 -Dgjf.scalar-kernel=on ";

    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Path folder;
    private final List<Process> started = new ArrayList<>();
    final Map<String, String> environment = new HashMap<>(
            Map.of("GJF_LIB", Path.of("target/lib").toAbsolutePath().toString()));

    /** A program, with its standard output and error in one file. */
    record Child(Process process, Path log) {
        String output() {
            return read(log);
        }

        int exit() {
            await("the end of the process", () -> !process.isAlive(), this::output);
            return process.exitValue();
        }

        /** Waits for a successful end. */
        String finish() {
            assertThat(exit()).as(output()).isZero();
            return output();
        }

        void signal(String name) throws IOException, InterruptedException {
            assertThat(new ProcessBuilder("kill", "-" + name, Long.toString(process.pid()))
                            .start()
                            .waitFor())
                    .isZero();
        }
    }

    Processes(Path folder) {
        this.folder = folder;
    }

    Child start(List<?> command) throws IOException {
        Path log = Files.createTempFile(folder, "process", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command.stream().map(String::valueOf).toList());
        builder.environment().putAll(environment);
        started.add(builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
        return new Child(started.getLast(), log);
    }

    Child gjf(Object... arguments) throws IOException {
        return start(gjfAfter(List.of(), arguments));
    }

    /** Starts gjf with a heap of its own, from the tests' class path, so that it needs no packaged jars. */
    Child fromClasses(String heap, Object... arguments) throws IOException {
        return start(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                heap,
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Main.class.getName()),
                        Stream.of(arguments))
                .toList());
    }

    static List<Object> gjfAfter(List<String> prefix, Object... arguments) {
        return Stream.of(prefix, List.of(Cli.CHECKOUT.resolve("deploy/bin/gjf")), List.of(arguments))
                .<Object>flatMap(List::stream)
                .toList();
    }

    static Optional<Path> onPath(String program) {
        return Pattern.compile(":")
                .splitAsStream(System.getenv("PATH"))
                .map(each -> Path.of(each, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    static String freeAddress() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return "127.0.0.1:" + socket.getLocalPort();
        }
    }

    static void await(String what, BooleanSupplier condition, Supplier<String> evidence) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.getAsBoolean()) {
            if (Instant.now().isAfter(deadline)) {
                throw new AssertionError("Waited in vain for " + what + ":\n" + evidence.get());
            }
            LockSupport.parkNanos(30_000_000);
        }
    }

    static String read(Path file) {
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        for (Process process : started) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }
}
