package akkagjf.engine.io.formats;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import java.util.List;

/** Appends a particle's three components of something to a line of text, each after a space and to full precision. */
final class Columns3 {
    private Columns3() {}

    static void position(StringBuilder line, Box box, Particles batch, int slot) {
        for (int axis = 0; axis < 3; axis++) {
            line.append(' ').append(batch.wrapped(box, axis, slot));
        }
    }

    static void image(StringBuilder line, Particles batch, int slot) {
        for (int axis = 0; axis < 3; axis++) {
            line.append(' ').append(batch.image(axis, slot));
        }
    }

    static void velocity(StringBuilder line, Particles batch, int slot) {
        vector(line, batch.velocity, slot);
    }

    static void vector(StringBuilder line, double[][] values, int slot) {
        for (int axis = 0; axis < 3; axis++) {
            // Adding zero turns −0.0 into 0.0.
            line.append(' ').append(values[axis][slot] + 0.0);
        }
    }

    static void declared(StringBuilder text, List<Column> columns, Particles batch, int slot) {
        for (Column column : columns) {
            for (int nth = 0; nth < column.width(); nth++) {
                text.append(' ').append(batch.get(column, nth, slot));
            }
        }
    }
}
