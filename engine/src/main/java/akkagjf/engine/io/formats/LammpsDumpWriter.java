package akkagjf.engine.io.formats;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.Model;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A LAMMPS text dump with wrapped positions, image flags and on-site velocities. */
public record LammpsDumpWriter(Model model) implements FrameWriter {
    @Override
    public void begin(FileChannel file, long step) throws IOException {
        StringBuilder text =
                new StringBuilder("ITEM: TIMESTEP\n" + step + "\nITEM: NUMBER OF ATOMS\n" + model.particles());
        text.append(IntStream.range(0, 3)
                .mapToObj(axis -> switch (model.box().boundary(axis)) {
                    case PERIODIC, FLAT -> "pp";
                    case OPEN -> "ff";
                    case GROWING -> "mm";
                })
                .collect(Collectors.joining(" ", "\nITEM: BOX BOUNDS ", "\n")));
        for (int axis = 0; axis < 3; axis++) {
            text.append(bounds(model.box(), axis)).append('\n');
        }
        text.append("ITEM: ATOMS id type x y z ix iy iz vx vy vz");
        for (Column column : model.trajectoryColumns()) {
            for (int nth = 1; nth <= column.width(); nth++) {
                text.append(' ').append(column.heading()).append(column.width() > 1 ? "[" + nth + "]" : "");
            }
        }
        FrameWriter.write(file, text.append('\n'));
    }

    @Override
    public Chunk format(FileChannel file, Particles batch) {
        List<Column> more = model.trajectoryColumns();
        StringBuilder text = new StringBuilder();
        for (int slot = 0; slot < batch.count; slot++) {
            Columns3.position(
                    text.append(batch.id[slot]).append(' ').append(batch.type[slot] + 1), model.box(), batch, slot);
            Columns3.image(text, batch, slot);
            Columns3.velocity(text, batch, slot);
            Columns3.declared(text, more, batch, slot);
            text.append('\n');
        }
        return FrameWriter.chunk(file, text);
    }

    static String bounds(Box box, int axis) {
        return box.origin(axis) + " " + (box.origin(axis) + box.length(axis));
    }
}
