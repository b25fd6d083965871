package akkagjf.actors.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestInbox;
import akkagjf.actors.coordinator.run.Node;
import akkagjf.actors.worker.RunAgent;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocationTest {
    private final Allocation allocation = new Allocation();
    private final Node one = node("one", 1);
    private final Node other = node("other", 1);

    @Test
    void aPointGetsSeveralThreadsJustIfNoOtherWaits() {
        List<Node> nodes = List.of(one, node("large", 6));

        assertThat(allocation.place("a", 1, 7, 8, nodes)).isEqualTo(new Allocation.Grant(List.of("large"), 1));
        assertThat(allocation.place("b", 1, 1, 8, nodes)).isEqualTo(new Allocation.Grant(List.of("large"), 5));
        assertThat(allocation.freeThreads(nodes)).isEqualTo(1);
    }

    @Test
    void aNewcomerTakesItsShareOfALadder() {
        allocation.place("ladder", 8, 8, 1, List.of(one));

        assertThat(allocation.rebalance(List.of(one, node("large", 3))).values())
                .hasSize(6)
                .containsOnly("large");
    }

    @Test
    void justWhatALostNodeHeldMoves() {
        List<String> before = allocation
                .place("ladder", 6, 6, 1, List.of(one, other, node("lost", 1)))
                .nodes();

        Map<Allocation.Run, String> moves = allocation.rebalance(List.of(one, other));

        assertThat(moves.keySet())
                .hasSize(2)
                .allMatch(run -> before.get(run.seat()).equals("lost"));
        assertThat(moves.values()).containsExactlyInAnyOrder("one", "other");
    }

    @ParameterizedTest
    @CsvSource({"1.1, 0", "3, 2"})
    void aNodeThatIsMuchSlowerGivesReplicasUp(double seconds, int moves) {
        allocation.place("ladder", 8, 8, 1, List.of(one, other));

        allocation.observe(Map.of("one", 1.0, "other", seconds), List.of(one, other));

        assertThat(allocation.rebalance(List.of(one, other)).values())
                .hasSize(moves)
                .doesNotContain("other");
    }

    private static Node node(String address, int threads) {
        return new Node(address, TestInbox.<RunAgent.Command>create().getRef(), threads, 1L << 30, false);
    }
}
