package akkagjf.actors.wire;

import akkagjf.proto.Envelope;
import akkagjf.proto.Frame;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One actor's end of a two-way stream of envelopes. Envelopes are cut into numbered frames; a window of them is in
 * flight, and is sent again until it is acknowledged.
 */
final class Link {
    private static final int WINDOW = 32;
    private static final int MAX_DOUBLINGS = 4;

    /** At the usual tick, a peer is given up after about an hour without an acknowledgement. */
    private static final int MAX_RESENDS = 450;

    private final String self;
    private final Consumer<Frame> transmit;
    private final int frameBytes;

    private final Deque<Frame.Builder> waiting = new ArrayDeque<>();
    private final Deque<Frame.Builder> inFlight = new ArrayDeque<>();
    private long numbered;
    private int silentTicks;
    private int resends;

    private final Map<Long, Frame> early = new HashMap<>();
    private ByteString partial = ByteString.EMPTY;
    private long received;
    private int unacknowledged;

    Link(String self, int frameBytes, Consumer<Frame> transmit) {
        this.self = self;
        this.frameBytes = frameBytes;
        this.transmit = transmit;
    }

    void send(Envelope envelope) {
        ByteString bytes = envelope.toByteString();
        for (int from = 0; from < bytes.size(); from += frameBytes) {
            int to = Math.min(bytes.size(), from + frameBytes);
            waiting.add(Frame.newBuilder()
                    .setSequence(++numbered)
                    .setMore(to < bytes.size())
                    .setPayload(bytes.substring(from, to)));
        }
        fillWindow();
    }

    /** Returns the envelopes that a frame completes, in order. */
    List<Envelope> receive(Frame frame) {
        while (!inFlight.isEmpty() && inFlight.getFirst().getSequence() <= frame.getAcknowledged()) {
            inFlight.removeFirst();
            silentTicks = 0;
            resends = 0;
        }
        unacknowledged += frame.getSequence() > 0 ? 1 : 0;
        if (frame.getSequence() > received) {
            early.put(frame.getSequence(), frame);
        }
        List<Envelope> complete = new ArrayList<>();
        for (Frame next = early.remove(received + 1); next != null; next = early.remove(received + 1)) {
            received++;
            partial = partial.concat(next.getPayload());
            if (!next.getMore()) {
                complete.add(parse(partial));
                partial = ByteString.EMPTY;
            }
        }
        fillWindow();
        if (unacknowledged >= WINDOW / 2) {
            put(Frame.newBuilder());
        }
        return complete;
    }

    /** Returns how many frames were sent again. */
    int tick(int patienceTicks) {
        if (!inFlight.isEmpty() && ++silentTicks > patienceTicks << Math.min(resends, MAX_DOUBLINGS)) {
            silentTicks = 0;
            resends++;
            inFlight.forEach(this::put);
            return inFlight.size();
        } else if (unacknowledged > 0) {
            put(Frame.newBuilder());
        }
        return 0;
    }

    boolean isDead() {
        return resends > MAX_RESENDS;
    }

    static Envelope parse(ByteString bytes) {
        try {
            CodedInputStream in = bytes.newCodedInput();
            in.enableAliasing(true);
            return Envelope.parseFrom(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void fillWindow() {
        while (!waiting.isEmpty() && inFlight.size() < WINDOW) {
            inFlight.add(waiting.removeFirst());
            put(inFlight.getLast());
        }
    }

    private void put(Frame.Builder frame) {
        unacknowledged = 0;
        transmit.accept(frame.setFrom(self).setAcknowledged(received).build());
    }
}
