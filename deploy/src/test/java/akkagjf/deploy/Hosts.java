package akkagjf.deploy;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Network namespaces that a test has made, joined by a bridge in one more. Their addresses exist nowhere else. */
final class Hosts implements AutoCloseable {
    private final Processes admin;
    private final Path folder;
    private final String prefix = "gjf" + ProcessHandle.current().pid() + "-";
    private final List<String> made = new ArrayList<>();

    /** Skips the test where namespaces cannot be made. */
    Hosts(Path folder) throws IOException {
        this.folder = folder;
        admin = new Processes(folder);
        assumeTrue(
                Stream.of("ip", "nft").allMatch(tool -> Processes.onPath(tool).isPresent())
                        && admin.start(List.of("ip", "netns", "add", prefix + "hub"))
                                        .exit()
                                == 0,
                "Making network namespaces needs root, iproute2 and nftables");
        made.add("hub");
        run("hub", "ip link add net up type bridge");
    }

    /** Adds a host, whose number ends its address. */
    void add(int host, boolean delayed) throws IOException {
        String name = Integer.toString(host);
        admin.start(List.of("ip", "netns", "add", prefix + name)).finish();
        made.add(name);
        run("hub", "ip link add port" + host + " up type veth peer name cable netns " + prefix + name);
        run(name, "ip address add " + address(host) + "/24 dev cable");
        run(name, "ip link set cable up");
        run(name, "ip link set lo up");
        run(name, "nft add table ip faults ; add chain ip faults cuts { type filter hook input priority 0 ; }");
        run(name, "nft add chain ip faults losses { type filter hook input priority 0 ; }");
        if (delayed) {
            delay(host);
        } else {
            run("hub", "ip link set port" + host + " master net");
        }
    }

    static String address(int host) {
        return "192.0.2." + host;
    }

    /** What goes before a command that is to run on a host. */
    List<String> on(int host) {
        return List.of("ip", "netns", "exec", prefix + host);
    }

    void losePerMille(int host, int share) throws IOException {
        run(
                Integer.toString(host),
                "nft add rule ip faults losses iif cable numgen random mod 1000 < " + share + " drop");
    }

    /** Drops what one host sends to another. */
    void cut(int from, int to) throws IOException {
        run(Integer.toString(to), "nft add rule ip faults cuts ip saddr " + address(from) + " drop");
    }

    void heal() throws IOException {
        for (String name : made.subList(1, made.size())) {
            run(name, "nft flush chain ip faults cuts");
        }
    }

    void run(String name, String command) throws IOException {
        admin.start(Stream.concat(
                                Stream.of("ip", "netns", "exec", prefix + name),
                                Pattern.compile(" ").splitAsStream(command))
                        .toList())
                .finish();
    }

    /** Leads a host's cable through VDE's wirefilter, for kernels without netem. It adds 1 ms each way. */
    private void delay(int host) throws IOException {
        assumeTrue(
                Processes.onPath("wirefilter").isPresent()
                        && Processes.onPath("vde_switch").isPresent(),
                "Delay needs vde-switch and vde-wirefilter");
        run("hub", "ip link add near" + host + " up type bridge");
        run("hub", "ip link set port" + host + " master near" + host);
        for (String tap : List.of("in", "out")) {
            run("hub", "ip tuntap add " + tap + host + " mode tap");
            run("hub", "ip link set " + tap + host + " up master " + (tap.equals("in") ? "near" + host : "net"));
        }
        Path socket = folder.resolve("vde" + host);
        admin.start(List.of(
                "ip", "netns", "exec", prefix + "hub", "vde_switch", "--hub", "--tap", "in" + host, "--sock", socket));
        Processes.await("the switch", () -> Files.exists(socket.resolve("ctl")), () -> "");
        admin.start(List.of(
                "ip", "netns", "exec", prefix + "hub", "wirefilter", "-v", socket + ":tap://out" + host, "-d", 1));
    }

    @Override
    public void close() throws IOException {
        admin.close();
        for (String name : made) {
            admin.start(List.of("ip", "netns", "delete", prefix + name)).finish();
        }
    }
}
