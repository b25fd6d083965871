package akkagjf.engine.output;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;

/** The files that a run appends to. Their lengths go into each checkpoint, so that a resumed run can cut them back. */
final class GrowingFiles implements Closeable {
    private final Path folder;
    private final Map<String, FileChannel> open = new TreeMap<>();

    GrowingFiles(Path folder) {
        this.folder = folder;
    }

    /** The file, which starts empty unless it was {@link #cutBack} first. */
    FileChannel get(String name) throws IOException {
        return open.containsKey(name) ? requireNonNull(open.get(name)) : cutBack(name, 0);
    }

    FileChannel cutBack(String name, long length) throws IOException {
        FileChannel file = open.get(name);
        if (file == null) {
            file = FileChannel.open(folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            open.put(name, file);
        }
        return file.truncate(length).position(length);
    }

    /** Forces all files to the disk. */
    void sync() throws IOException {
        for (FileChannel file : open.values()) {
            file.force(false);
        }
    }

    Map<String, Long> lengths() throws IOException {
        Map<String, Long> lengths = new TreeMap<>();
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
    }
}
