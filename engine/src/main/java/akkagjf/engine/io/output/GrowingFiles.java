package akkagjf.engine.io.output;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;

/** The files that a run appends to. Their lengths go into each checkpoint, so that a resumed run can cut them back. */
public final class GrowingFiles implements Closeable {
    private static final int MOST_OPEN = 200;

    public final Path folder;
    private final Map<String, FileChannel> open = new TreeMap<>();
    /** The lengths of those that have been closed. */
    private final Map<String, Long> closed = new TreeMap<>();

    public GrowingFiles(Path folder) {
        this.folder = folder;
    }

    /** The file, which starts empty unless it was {@link #cutBack} first. The channel is good until the next call. */
    public FileChannel get(String name) throws IOException {
        return open.containsKey(name) ? requireNonNull(open.get(name)) : cutBack(name, closed.getOrDefault(name, 0L));
    }

    public FileChannel cutBack(String name, long length) throws IOException {
        FileChannel file = open.get(name);
        if (file == null) {
            if (open.size() == MOST_OPEN) {
                sync();
                closed.putAll(lengths());
                close();
            }
            file = FileChannel.open(folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            open.put(name, file);
        }
        return file.truncate(length).position(file.size());
    }

    boolean has(String name) {
        return open.containsKey(name) || closed.containsKey(name);
    }

    /** Lets a file go, which is about to be moved or written whole. */
    void forget(String name) throws IOException {
        closed.remove(name);
        FileChannel file = open.remove(name);
        if (file != null) {
            file.close();
        }
    }

    /** Forces all files to the disk. */
    void sync() throws IOException {
        for (FileChannel file : open.values()) {
            file.force(false);
        }
    }

    Map<String, Long> lengths() throws IOException {
        Map<String, Long> lengths = new TreeMap<>(closed);
        for (Map.Entry<String, FileChannel> file : open.entrySet()) {
            lengths.put(file.getKey(), file.getValue().size());
        }
        return lengths;
    }

    @Override
    public void close() throws IOException {
        for (FileChannel file : open.values()) {
            file.close();
        }
        open.clear();
    }
}
