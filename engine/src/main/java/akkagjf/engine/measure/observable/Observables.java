package akkagjf.engine.measure.observable;

import akkagjf.engine.spi.model.Measures;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SummedMeasurement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The observables that a stage asks for. */
public final class Observables {
    private Observables() {}

    public static List<Observable> of(Model model) {
        Measures measures = model.measures();
        List<Observable> all = new ArrayList<>(List.of(new Thermo(model)));
        addIf(all, measures.msd().every(), () -> new MeanSquareDisplacement(model));
        addIf(all, measures.vacf().every(), () -> new VelocityAutocorrelation(model));
        addIf(all, measures.driftEvery(), () -> new Drift(model));
        addIf(all, measures.rdf().every(), () -> new RadialDistribution(model));
        addIf(all, measures.configurationalEvery(), () -> new ConfigurationalTemperature(model));
        measures.groups().forEach(group -> all.add(new GroupThermo(model, group)));
        model.components(SummedMeasurement.class).forEach(summed -> all.add(new SummedRows(model, summed)));
        model.components(Observable.Wanted.class).forEach(wanted -> all.add(wanted.start(model)));
        return all;
    }

    private static void addIf(List<Observable> all, long every, Supplier<Observable> observable) {
        if (every > 0) {
            all.add(observable.get());
        }
    }
}
