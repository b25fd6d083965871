package akkagjf.actors.store;

import akkagjf.engine.io.formats.FrameWriter;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.proto.Event;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.TreeMap;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** The file {@code run.log}, one JSON object a line.  */
public final class RunLog implements Closeable {
    public static final String FILE = RunFiles.LOG;

    private final FileChannel file;
    private final JsonFactory json = new JsonFactory();

    public RunLog(Path folder) throws IOException {
        file = FileChannel.open(
                folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        if (!lock()) {
            file.close();
            throw FolderLock.inUse(folder);
        }
    }

    /** Releases that write checkpoint format 1 know no {@link FolderLock}, and lock this file. */
    private boolean lock() {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException _) {
            return false;
        } catch (IOException _) {

            return true;
        }
    }

    public void clear() throws IOException {
        file.truncate(0);
    }

    /** Moves to the end, and drops the part of a line that a killed run may have left there. */
    public void resume() throws IOException {
        long end = file.size();
        ByteBuffer last = ByteBuffer.allocate(1);
        while (end > 0 && file.read(last.clear(), end - 1) == 1 && last.get(0) != '\n') {
            end--;
        }
        file.truncate(end).position(end);
    }

    public void append(String run, Event event) throws IOException {
        StringWriter line = new StringWriter();
        try (JsonGenerator out = json.createGenerator(ObjectWriteContext.empty(), line)) {
            out.writeStartObject();
            out.writeStringProperty(
                    "time", Instant.ofEpochMilli(event.getEpochMillis()).toString());
            out.writeStringProperty("level", event.getLevel());
            out.writeStringProperty("run", run);
            out.writeStringProperty("node", event.getNode());
            writeNumber(out, "cell", event.hasCell() ? event.getCell() : Double.NaN);
            writeNumber(out, "step", event.hasStep() ? (double) event.getStep() : Double.NaN);
            out.writeStringProperty("event", event.getEvent());
            out.writeStringProperty("message", event.getMessage());
            new TreeMap<>(event.getNumbersMap()).forEach((name, value) -> writeNumber(out, name, value));
            out.writeEndObject();
        }
        FrameWriter.write(file, line + "\n");
    }

    private static void writeNumber(JsonGenerator out, String name, double value) {
        if (!Double.isFinite(value)) {
            out.writeNullProperty(name);
        } else if (value == (long) value) {
            out.writeNumberProperty(name, (long) value);
        } else {
            out.writeNumberProperty(name, value);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
