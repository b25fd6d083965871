package akkagjf.engine.measure.observable;

import akkagjf.engine.core.space.Interval;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SummedMeasurement;
import akkagjf.engine.spi.model.TermSums;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The potential energy by term. */
public record EnergyTerms(long every) implements SummedMeasurement {
    public static final Feature<Interval> FEATURE = Feature.of(
            "measure.energies", Interval.class, (interval, _, model) -> List.of(new EnergyTerms(interval.in(model))));

    @Override
    public String name() {
        return "energies";
    }

    @Override
    public String table() {
        return name();
    }

    @Override
    public List<String> headings() {
        return Stream.concat(TermSums.ENERGIES.stream(), Stream.of("tail")).toList();
    }

    @Override
    public void add(CellState cell, ExactSum[] sums) {
        List<ExactSum> energies = cell.terms(TermSums.Detail.VIRIAL).energies();
        IntStream.range(0, energies.size())
                .forEach(nth -> sums[nth].addPacked(energies.get(nth).pack()));
    }

    @Override
    public double[] row(Model now, double[] totals) {
        totals[totals.length - 1] = now.tailEnergy();
        return totals;
    }
}
