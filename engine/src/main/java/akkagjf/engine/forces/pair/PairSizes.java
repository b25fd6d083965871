package akkagjf.engine.forces.pair;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import java.util.List;
import java.util.Map;

/** Gives the ghosts their diameters, where the pair forces go by those. */
public record PairSizes() implements Component {
    public static final Feature<Feature.NoKeys> FEATURE =
            Feature.implied(model -> model.interactions().pairs().isSized() ? List.of(new PairSizes()) : List.of());

    @Override
    public Map<Column, Refresh> ghostColumns() {
        return Map.of(Column.DIAMETER, Refresh.WITH_NEW_HALOS);
    }
}
