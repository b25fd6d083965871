package akkagjf.engine.io.formats;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.Model;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Extended XYZ. Other programs insist that a species is an element, so a type of any other name is written as X, and a
 * {@code type_name} column then holds the names.
 *
 * @param forces written in place of the velocities, by axis and by slot of the one batch
 * @param more the columns that come last
 */
public record XyzWriter(Model model, Optional<double[][]> forces, List<Column> more) implements FrameWriter {
    /** Writes all that a run needs to start from a frame, bonds aside. */
    public static XyzWriter ofState(Model model) {
        return new XyzWriter(model, Optional.empty(), ofSpheres(model).toList());
    }

    static XyzWriter ofTrajectory(Model model) {
        return new XyzWriter(
                model,
                Optional.empty(),
                Stream.concat(ofSpheres(model), model.trajectoryColumns().stream())
                        .distinct()
                        .toList());
    }

    private static Stream<Column> ofSpheres(Model model) {
        return model.system().spheres().isEmpty()
                ? Stream.empty()
                : Stream.of(Column.DIAMETER, Column.DIPOLE, Column.OMEGA)
                        .filter(column -> column.equals(Column.DIPOLE)
                                ? model.system().sphereColumns().contains(column)
                                : column.equals(Column.DIAMETER)
                                        || !model.thermostat().overdamped());
    }

    /** Overdamped particles have none that another run could use. */
    private boolean hasVectors() {
        return forces.isPresent() || !model.thermostat().overdamped();
    }

    @Override
    public void begin(FileChannel file, long step) throws IOException {
        Box box = model.box();
        boolean ofForces = forces.isPresent();
        boolean shifted = box.origin(0) != 0 || box.origin(1) != 0 || box.origin(2) != 0;
        FrameWriter.write(
                file,
                model.particles() + "\nLattice=\"" + box.length(0) + " 0 0 0 " + box.length(1) + " 0 0 0 "
                        + box.length(2) + "\""
                        + (shifted
                                ? " Origin=\"" + box.origin(0) + " " + box.origin(1) + " " + box.origin(2) + "\""
                                : "")
                        + " Properties=species:S:1:pos:R:3:id:I:1"
                        + (ofForces ? ":forces:R:3" : hasVectors() ? ":velo:R:3" : "") + ":image:I:3"
                        + (needsNames() ? ":type_name:S:1" : "") + (ofForces ? "" : ":masses:R:1")
                        + (isCharged() ? ":initial_charges:R:1" : "")
                        + more.stream()
                                .map(column -> ":" + column.heading() + ":R:" + column.width())
                                .collect(Collectors.joining())
                        + IntStream.range(0, 3)
                                .mapToObj(axis -> box.isPeriodic(axis) || axis >= box.dimension() ? "T" : "F")
                                .collect(Collectors.joining(" ", " pbc=\"", "\" step="))
                        + step + " time=" + model.time(step) + " units="
                        + model.units().label()
                        + (ofForces || !model.units().isAtomic()
                                ? ""
                                : " velo_unit=" + VelocityUnit.of(model.units()).label)
                        + "\n");
    }

    @Override
    public Chunk format(FileChannel file, Particles batch) {
        List<String> names = model.system().types();
        List<String> species = names.stream()
                .map(name -> Elements.SYMBOLS.contains(name) ? name : "X")
                .toList();
        List<String> masses = model.species().stream()
                .map(type -> Double.toString(type.mass()))
                .toList();
        boolean named = needsNames();
        StringBuilder text = new StringBuilder();
        for (int slot = 0; slot < batch.count; slot++) {
            Columns3.position(text.append(species.get(batch.type[slot])), model.box(), batch, slot);
            text.append(' ').append(batch.id[slot]);
            if (hasVectors()) {
                Columns3.vector(text, forces.orElse(batch.velocity), slot);
            }
            Columns3.image(text, batch, slot);
            if (named) {
                text.append(' ').append(names.get(batch.type[slot]));
            }
            if (forces.isEmpty()) {
                text.append(' ')
                        .append(
                                model.system().hasUnequalMasses()
                                        ? Double.toString(model.mass(batch, slot))
                                        : masses.get(batch.type[slot]));
            }
            if (isCharged()) {
                text.append(' ').append(batch.charge(slot));
            }
            Columns3.declared(text, more, batch, slot);
            text.append('\n');
        }
        return FrameWriter.chunk(file, text);
    }

    private boolean isCharged() {
        return model.system().charges().count() > 0;
    }

    private boolean needsNames() {
        return !Elements.SYMBOLS.containsAll(model.system().types());
    }
}
