package akkagjf.engine.io.formats;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.Model;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/**
 * CHARMM's binary trajectory with a unit cell, little-endian, in single precision. A frame is four Fortran records: the
 * cell, then all x, all y and all z.
 */
public final class DcdWriter implements FrameWriter {
    private static final int HEADER_BYTES = 92 + 92 + 12;
    private static final int CELL_BYTES = 56;
    private static final int FRAME_COUNT_OFFSET = 8;
    private static final double AKMA_PICOSECONDS = 0.04888821;

    private final Box box;
    private final double[] cellLengths;
    private final double dt;
    private final long every;
    private final boolean unwrapped;
    private final long axisBytes;
    private long frameStart;
    private long written;

    DcdWriter(Model model) {
        this(
                model.particles(),
                model.box(),
                IntStream.range(0, 3).mapToDouble(model.box()::length).toArray(),
                model.thermostat().dt()
                        * (model.units().picoseconds > 0 ? model.units().picoseconds / AKMA_PICOSECONDS : 1),
                model.output().trajectoryEvery(),
                false);
    }

    /** The header gets the time step and the steps between frames as they are given. */
    public DcdWriter(long particles, Box box, double[] cellLengths, double dt, long every, boolean unwrapped) {
        this.cellLengths = cellLengths;
        this.box = box;
        this.dt = dt;
        this.every = every;
        this.unwrapped = unwrapped;
        axisBytes = 8 + 4 * particles;
    }

    @Override
    public void begin(FileChannel file, long step) throws IOException {
        if (file.size() == 0) {
            FrameWriter.write(file, header(step).flip());
        }
        frameStart = file.size();
        written = 0;

        // Lengths, with the cosines of the angles between them.
        ByteBuffer cell = buffer(CELL_BYTES)
                .putInt(48)
                .putDouble(cellLengths[0])
                .putDouble(0)
                .putDouble(cellLengths[1]);
        put(
                file,
                frameStart,
                cell.putDouble(0).putDouble(0).putDouble(cellLengths[2]).putInt(48));
        for (int axis = 0; axis < 3; axis++) {
            put(file, axisStart(axis), buffer(4).putInt((int) axisBytes - 8));
            put(file, axisStart(axis + 1) - 4, buffer(4).putInt((int) axisBytes - 8));
        }
    }

    @Override
    public Chunk format(FileChannel file, Particles batch) {
        List<ByteBuffer> axes =
                IntStream.range(0, 3).mapToObj(axis -> coordinates(batch, axis)).toList();
        return () -> {
            for (int axis = 0; axis < 3; axis++) {
                put(file, axisStart(axis) + 4 + 4 * written, axes.get(axis));
            }
            written += batch.count;
        };
    }

    private ByteBuffer coordinates(Particles batch, int axis) {
        ByteBuffer values = buffer(4 * batch.count);
        for (int slot = 0; slot < batch.count; slot++) {
            values.putFloat((float) (unwrapped ? batch.coordinate(box, axis, slot) : batch.wrapped(box, axis, slot)));
        }
        return values;
    }

    @Override
    public void end(FileChannel file) throws IOException {
        int frames = (int) ((file.size() - HEADER_BYTES) / (CELL_BYTES + 3 * axisBytes));
        put(file, FRAME_COUNT_OFFSET, buffer(4).putInt(frames));
        file.position(file.size());
    }

    @Override
    public void truncated(FileChannel file) throws IOException {
        if (file.size() > 0) {
            end(file);
        }
    }

    private ByteBuffer header(long firstStep) {
        ByteBuffer header = buffer(HEADER_BYTES).putInt(84).put("CORD".getBytes(StandardCharsets.US_ASCII));
        header.putInt(0).putInt((int) firstStep).putInt((int) every);
        header.position(44).putFloat((float) dt).putInt(1);
        header.position(84).putInt(24).putInt(84);
        header.putInt(84)
                .putInt(1)
                .put("%-80s".formatted("Written by akka-gjf").getBytes(StandardCharsets.US_ASCII))
                .putInt(84);
        return header.putInt(4).putInt((int) (axisBytes / 4 - 2)).putInt(4);
    }

    private long axisStart(int axis) {
        return frameStart + CELL_BYTES + axis * axisBytes;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void put(FileChannel file, long offset, ByteBuffer filled) throws IOException {
        FrameWriter.write(file.position(offset), filled.flip());
    }
}
