package akkagjf.engine.io.formats;

import akkagjf.engine.spi.model.Model;
import java.util.List;
import java.util.function.Function;

/** A format that {@code output.trajectory.format} can name. */
public record TrajectoryFormat(
        String name, String file, Function<Model, FrameWriter> writer, long longestInterval, long mostParticles) {
    public static final List<TrajectoryFormat> ALL = List.of(
            new TrajectoryFormat("xyz", "trajectory.xyz", XyzWriter::ofTrajectory, Long.MAX_VALUE, Long.MAX_VALUE),
            new TrajectoryFormat(
                    "lammps-dump", "trajectory.lammpstrj", LammpsDumpWriter::new, Long.MAX_VALUE, Long.MAX_VALUE),
            // Its header counts steps, and its records count bytes, in 32 bits.
            new TrajectoryFormat("dcd", "trajectory.dcd", DcdWriter::new, Integer.MAX_VALUE, Integer.MAX_VALUE / 4));

    public static TrajectoryFormat named(String name) {
        return ALL.stream()
                .filter(format -> format.name.equals(name))
                .findFirst()
                .orElseThrow();
    }
}
