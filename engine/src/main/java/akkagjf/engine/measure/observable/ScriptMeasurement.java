package akkagjf.engine.measure.observable;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.StepPhase;
import akkagjf.engine.spi.model.SummedMeasurement;
import java.util.List;
import java.util.Map;

/** A measurement that a script has as a compute. Its sums go with the {@link RequestedSamples}, and it has no table. */
public record ScriptMeasurement(String id, SummedMeasurement of) implements Measurement {
    /** The list in a stage that has the id, the name, the style and the keys of each. */
    public static final String KEY = "computes";

    @Override
    public List<Column> columns() {
        return of.columns();
    }

    @Override
    public Map<Column, Refresh> ghostColumns() {
        return of.ghostColumns();
    }

    @Override
    public double reach() {
        return of.reach();
    }

    @Override
    public List<StepPhase> phases(CellState cell) {
        return of.phases(cell);
    }
}
