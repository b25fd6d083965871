package akkagjf.actors.wire;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.proto.Frame;
import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LinkTest {
    /** One end, with what it has sent and been given. */
    private static final class End {
        final List<Frame> sent = new ArrayList<>();
        final List<String> delivered = new ArrayList<>();
        int resent;
        final Link link = new Link(
                "a node", 4, sent::add, bytes -> delivered.add(bytes.toStringUtf8()), frames -> resent += frames);

        void passAllTo(End other) {
            List<Frame> frames = List.copyOf(sent);
            sent.clear();
            frames.forEach(other.link::receive);
        }
    }

    @Property(seed = "11", tries = 200)
    void envelopesArriveOnceAndInOrderWhateverHappensToTheFrames(@ForAll long seed) {
        Random random = new Random(seed);
        List<End> ends = List.of(new End(), new End());
        List<String> texts = IntStream.range(0, 40)
                .mapToObj(nth -> nth + "-".repeat(random.nextInt(30)))
                .toList();
        ends.forEach(end -> texts.forEach(text -> end.link.send(ByteString.copyFromUtf8(text))));
        for (int round = 0;
                round < 5000 && ends.stream().anyMatch(end -> end.delivered.size() < texts.size());
                round++) {
            End from = ends.get(round % 2);
            Collections.shuffle(from.sent, random);
            List<Frame> late =
                    from.sent.stream().filter(_ -> random.nextInt(5) == 0).toList();
            from.sent.removeIf(_ -> random.nextInt(4) == 0);
            from.passAllTo(ends.get(1 - round % 2));
            from.sent.addAll(late);
            from.link.check(2);
        }
        assertThat(ends).allSatisfy(end -> assertThat(end.delivered).isEqualTo(texts));
    }

    @Test
    void aSlowPeerIsAskedAndNotSentAnythingTwice() {
        End sender = new End();
        End slow = new End();
        sender.link.send(ByteString.copyFromUtf8("a long text"));
        IntStream.range(0, 50).forEach(_ -> sender.link.check(5));
        assertThat(sender.link.silentChecks()).isEqualTo(50);
        sender.passAllTo(slow);
        slow.passAllTo(sender);
        assertThat(List.of(sender.resent, sender.link.silentChecks())).isEqualTo(List.of(0, 0L));
        assertThat(slow.delivered).containsExactly("a long text");
    }

    @Test
    void aPeerThatHasRestartedTakesUpAtTheNextWholeEnvelope() {
        End sender = new End();
        End before = new End();
        sender.link.send(ByteString.copyFromUtf8("cut in two"));
        before.link.receive(sender.sent.removeFirst());
        before.link.check(5);
        before.passAllTo(sender);
        sender.sent.clear();
        End after = new End();
        sender.link.send(ByteString.copyFromUtf8("whole"));
        for (int round = 0; round < 3; round++) {
            sender.link.check(1);
            sender.passAllTo(after);
            after.passAllTo(sender);
        }
        assertThat(after.delivered).containsExactly("whole");
    }
}
