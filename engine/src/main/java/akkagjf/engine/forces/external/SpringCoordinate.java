package akkagjf.engine.forces.external;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SummedMeasurement;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The distance that a spring acts on, and for one on a centre of mass where that is along each of its axes. */
record SpringCoordinate(Spring spring, long every) implements SummedMeasurement {
    @Override
    public String name() {
        return "spring_" + spring.restraint().group();
    }

    @Override
    public String table() {
        return "spring." + spring.restraint().group();
    }

    @Override
    public List<String> headings() {
        return Stream.concat(Stream.of("coordinate"), axes().map(axis -> Box.AXES.substring(axis, axis + 1)))
                .toList();
    }

    @Override
    public int sums() {
        return Spring.SUMS;
    }

    @Override
    public void add(CellState cell, ExactSum[] sums) {
        System.arraycopy(spring.sums(cell), 0, sums, 0, Spring.SUMS);
    }

    @Override
    public double[] row(Model now, double[] totals) {
        double[] place = spring.place(totals);
        return DoubleStream.concat(
                        DoubleStream.of(spring.restraint().distance(place, 0)), axes().mapToDouble(axis -> place[axis]))
                .toArray();
    }

    private Stream<Integer> axes() {
        return spring instanceof CentreSpring ? spring.restraint().axes().stream() : Stream.empty();
    }
}
