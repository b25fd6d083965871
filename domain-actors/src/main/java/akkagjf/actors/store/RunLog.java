package akkagjf.actors.store;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.formats.FrameWriter;
import akkagjf.proto.Event;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/** The file {@code run.log}, one JSON object a line. Its lock keeps a second run out of the folder. */
public final class RunLog implements Closeable {
    public static final String FILE = "run.log";

    private final FileChannel file;
    private final JsonFactory json = new JsonFactory();

    RunLog(Path folder) throws IOException {
        file = FileChannel.open(
                folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        if (!lock()) {
            file.close();
            throw new BadInputException(
                    folder + " is in use by a run that is still going. Stop that one, or choose another folder.");
        }
    }

    private boolean lock() {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException _) {
            return false;
        } catch (IOException _) {
            // Some network file systems have no locks, which is no reason not to run.
            return true;
        }
    }

    void clear() throws IOException {
        file.truncate(0);
    }

    /** Moves to the end, and drops the part of a line that a killed run may have left there. */
    void resume() throws IOException {
        long end = file.size();
        ByteBuffer last = ByteBuffer.allocate(1);
        while (end > 0 && file.read(last.clear(), end - 1) == 1 && last.get(0) != '\n') {
            end--;
        }
        file.truncate(end).position(end);
    }

    void append(String run, Event event) throws IOException {
        StringWriter line = new StringWriter();
        try (JsonGenerator out = json.createGenerator(line)) {
            out.writeStartObject();
            out.writeStringField(
                    "time", Instant.ofEpochMilli(event.getEpochMillis()).toString());
            out.writeStringField("level", event.getLevel());
            out.writeStringField("run", run);
            out.writeStringField("node", event.getNode());
            out.writeObjectField("cell", event.hasCell() ? event.getCell() : null);
            out.writeObjectField("step", event.hasStep() ? event.getStep() : null);
            out.writeStringField("event", event.getEvent());
            out.writeStringField("message", event.getMessage());
            for (Map.Entry<String, Double> number : new TreeMap<>(event.getNumbersMap()).entrySet()) {
                out.writeFieldName(number.getKey());
                double value = number.getValue();
                out.writeNumber(value == (long) value ? Long.toString((long) value) : Double.toString(value));
            }
            out.writeEndObject();
        }
        FrameWriter.write(file, line + "\n");
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
