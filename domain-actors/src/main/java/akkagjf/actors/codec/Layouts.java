package akkagjf.actors.codec;

import akkagjf.engine.cell.Pace;
import akkagjf.engine.space.Grid;
import akkagjf.engine.space.Interval;
import akkagjf.engine.space.Region;
import akkagjf.proto.PaceSetting;
import akkagjf.proto.Planes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Grids, regions and paces to and from their messages. */
public final class Layouts {
    private Layouts() {}

    public static List<Planes> encode(Grid grid) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Planes.newBuilder()
                        .addAllTicks(Arrays.stream(grid.planes(axis)).boxed().toList())
                        .build())
                .toList();
    }

    public static Grid grid(List<Planes> planes) {
        return new Grid(planes.stream()
                .map(axis ->
                        axis.getTicksList().stream().mapToLong(Long::longValue).toArray())
                .toArray(long[][]::new));
    }

    public static List<Long> encode(Region region) {
        return Stream.of(region.x(), region.y(), region.z())
                .flatMap(interval -> Stream.of(interval.start(), interval.end()))
                .toList();
    }

    public static Region region(List<Long> ends) {
        IntFunction<Interval> along = axis -> new Interval(ends.get(2 * axis), ends.get(2 * axis + 1));
        return new Region(along.apply(0), along.apply(1), along.apply(2));
    }

    public static PaceSetting encode(Pace pace) {
        return PaceSetting.newBuilder()
                .setSkin(pace.skin())
                .setInterval(pace.interval())
                .setMargin(pace.margin())
                .build();
    }

    public static Pace pace(PaceSetting setting) {
        return new Pace(setting.getSkin(), setting.getInterval(), setting.getMargin());
    }
}
