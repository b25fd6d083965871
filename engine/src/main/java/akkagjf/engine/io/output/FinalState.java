package akkagjf.engine.io.output;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.io.formats.Chunk;
import akkagjf.engine.io.formats.FrameWriter;
import akkagjf.engine.io.formats.LammpsDataWriter;
import akkagjf.engine.io.formats.XyzWriter;
import akkagjf.engine.spi.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Writes {@code final.xyz} and {@code final.data}, and hashes the state. */
final class FinalState implements StateSink {
    private final Map<AtomicFile, FrameWriter> files = new LinkedHashMap<>();
    private final LammpsDataWriter data;
    private final StateHash hash = new StateHash();
    private final Consumer<String> hashed;

    /** One that a shorter run has left, and that this one does not replace. */
    private final Optional<Path> outdated;

    FinalState(Model model, Path folder, long step, boolean ownsData, Consumer<String> hashed) throws IOException {
        this.hashed = hashed;
        outdated = Optional.of(RunFiles.in(folder, RunFiles.FINAL_DATA))
                .filter(_ -> ownsData && !model.output().finalData());
        data = new LammpsDataWriter(model, folder);
        try {
            open(RunFiles.in(folder, RunFiles.FINAL_XYZ), XyzWriter.ofState(model), step);
            if (model.output().finalData()) {
                open(RunFiles.in(folder, RunFiles.FINAL_DATA), data, step);
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private void open(Path path, FrameWriter writer, long step) throws IOException {
        AtomicFile file = new AtomicFile(path);
        files.put(file, writer);
        writer.begin(file.channel(), step);
    }

    @Override
    public Chunk format(Particles batch) {
        List<Chunk> chunks = new ArrayList<>();
        chunks.add(() -> hash.add(batch));
        files.forEach((file, writer) -> chunks.add(writer.format(file.channel(), batch)));
        return Chunk.inTurn(chunks);
    }

    @Override
    public void commit() throws IOException {
        for (Map.Entry<AtomicFile, FrameWriter> file : files.entrySet()) {
            file.getValue().end(file.getKey().channel());
            file.getKey().commit();
        }
        if (outdated.isPresent()) {
            Files.deleteIfExists(outdated.get());
        }
        hashed.accept(hash.finish());
    }

    @Override
    public void close() throws IOException {
        data.close();
        for (AtomicFile file : files.keySet()) {
            file.close();
        }
    }
}
