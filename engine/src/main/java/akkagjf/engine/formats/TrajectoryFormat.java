package akkagjf.engine.formats;

import akkagjf.engine.model.Model;
import java.util.List;
import java.util.function.Function;

/** A format that {@code output.trajectory.format} can name. */
public record TrajectoryFormat(String name, String file, Function<Model, FrameWriter> writer) {
    public static final List<TrajectoryFormat> ALL = List.of(
            new TrajectoryFormat("xyz", "trajectory.xyz", model -> new XyzWriter(model, "velo")),
            new TrajectoryFormat("lammps-dump", "trajectory.lammpstrj", LammpsDumpWriter::new),
            new TrajectoryFormat("dcd", "trajectory.dcd", DcdWriter::new));

    public static TrajectoryFormat named(String name) {
        return ALL.stream()
                .filter(format -> format.name.equals(name))
                .findFirst()
                .orElseThrow();
    }
}
