package akkagjf.actors.wire;

import static java.util.Objects.requireNonNull;

import akkagjf.proto.Frame;
import akkagjf.proto.Poll;
import com.google.protobuf.ByteString;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * One end of a two-way stream of envelopes between two nodes. Envelopes are cut into numbered frames, of which a window
 * is in flight. When acknowledgements stay away, the link asks what has arrived. It sends frames again just if the
 * answer shows them lost, so a slow peer is never sent anything twice.
 */
final class Link {
    private static final int WINDOW = 32;

    /** What has come of one of the peer's streams. */
    private static final class Inbound {
        final Map<Long, Frame> early = new HashMap<>();
        ByteString partial = ByteString.EMPTY;
        long received;

        Inbound(long received) {
            this.received = received;
        }
    }

    private final String self;
    private final int frameBytes;
    private final Consumer<Frame> transmit;
    private final Consumer<ByteString> deliver;
    private final IntConsumer resent;

    private final long stream = UUID.randomUUID().getLeastSignificantBits();
    private final Deque<Frame.Builder> waiting = new ArrayDeque<>();
    private final Deque<Frame.Builder> inFlight = new ArrayDeque<>();
    private long numbered;
    private long resends;
    private long checksWithoutProgress;
    private long silentChecks;

    /** A peer that restarts has a new stream, and late frames of the old one may still come. */
    private final Map<Long, Inbound> inbounds = new HashMap<>();

    private long peerStream;
    private int unacknowledged;

    /** @param resent is told the number of frames whenever some are sent again */
    Link(String self, int frameBytes, Consumer<Frame> transmit, Consumer<ByteString> deliver, IntConsumer resent) {
        this.self = self;
        this.frameBytes = frameBytes;
        this.transmit = transmit;
        this.deliver = deliver;
        this.resent = resent;
    }

    void send(ByteString envelope) {
        for (int from = 0; from < envelope.size(); from += frameBytes) {
            int to = Math.min(envelope.size(), from + frameBytes);
            waiting.add(Frame.newBuilder()
                    .setSequence(++numbered)
                    .setContinued(from > 0)
                    .setMore(to < envelope.size())
                    .setPayload(envelope.substring(from, to)));
        }
        fillWindow();
    }

    /** Delivers the envelopes that a frame completes, in order. */
    void receive(Frame frame) {
        peerStream = frame.getStream();
        Inbound inbound = inbounds.computeIfAbsent(peerStream, _ -> new Inbound(frame.getEarliest() - 1));
        unacknowledged += frame.getSequence() > 0 ? 1 : 0;
        if (frame.getSequence() > inbound.received) {
            inbound.early.put(frame.getSequence(), frame);
        }
        // What lies before the sender's earliest frame was acknowledged by an earlier life of this node.
        if (frame.getEarliest() - 1 > inbound.received) {
            inbound.received = frame.getEarliest() - 1;
            inbound.partial = ByteString.EMPTY;
        }
        while (inbound.early.containsKey(inbound.received + 1)) {
            take(inbound, requireNonNull(inbound.early.remove(++inbound.received)));
        }
        if (frame.getAcknowledgedStream() == stream) {
            onAcknowledgement(frame);
        }
        if (frame.hasPoll()) {
            put(Frame.newBuilder().setAnswer(frame.getPoll()));
        } else if (unacknowledged >= WINDOW / 2) {
            put(Frame.newBuilder());
        }
    }

    /** Is called at regular intervals. Returns for how many of them the peer has owed an answer. */
    long check(int checksBeforePoll) {
        if (!inFlight.isEmpty()) {
            silentChecks++;
            if (++checksWithoutProgress % checksBeforePoll == 0) {
                put(Frame.newBuilder()
                        .setPoll(Poll.newBuilder()
                                .setSent(inFlight.getLast().getSequence())
                                .setResends(resends)));
            }
        }
        if (unacknowledged > 0) {
            put(Frame.newBuilder());
        }
        return silentChecks;
    }

    long silentChecks() {
        return silentChecks;
    }

    private void take(Inbound inbound, Frame frame) {
        if (frame.getContinued() && inbound.partial.isEmpty()) {
            return;
        }
        ByteString envelope = inbound.partial.concat(frame.getPayload());
        inbound.partial = frame.getMore() ? envelope : ByteString.EMPTY;
        if (!frame.getMore()) {
            deliver.accept(envelope);
        }
    }

    private void onAcknowledgement(Frame frame) {
        while (!inFlight.isEmpty() && inFlight.getFirst().getSequence() <= frame.getAcknowledged()) {
            inFlight.removeFirst();
            checksWithoutProgress = 0;
            silentChecks = 0;
        }
        if (frame.hasAnswer()) {
            silentChecks = 0;
            // A poll from before the last resend knows nothing of that.
            List<Frame.Builder> lost = inFlight.stream()
                    .filter(each -> frame.getAnswer().getResends() == resends
                            && each.getSequence() <= frame.getAnswer().getSent())
                    .toList();
            if (!lost.isEmpty()) {
                resends++;
                lost.forEach(this::put);
                resent.accept(lost.size());
            }
        }
        fillWindow();
    }

    private void fillWindow() {
        while (!waiting.isEmpty() && inFlight.size() < WINDOW) {
            inFlight.add(waiting.removeFirst());
            put(inFlight.getLast());
        }
    }

    private void put(Frame.Builder frame) {
        unacknowledged = 0;
        Inbound inbound = inbounds.get(peerStream);
        transmit.accept(frame.setFrom(self)
                .setStream(stream)
                .setEarliest(
                        inFlight.isEmpty()
                                ? numbered - waiting.size() + 1
                                : inFlight.getFirst().getSequence())
                .setAcknowledgedStream(peerStream)
                .setAcknowledged(inbound == null ? 0 : inbound.received)
                .build());
    }
}
