package akkagjf.engine.spi;

import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.potential.AnglePotential;
import akkagjf.engine.spi.potential.BondPotential;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Smooth;
import akkagjf.engine.spi.potential.Style;
import java.util.List;

/**
 * What a jar adds to run files and scripts. The jar names its implementation in {@code
 * META-INF/services/akkagjf.engine.spi.Plugin}. The built-in potentials and components come through this interface too.
 */
public interface Plugin {
    default List<Style<PairPotential>> pairStyles() {
        return List.of();
    }

    default List<Style<BondPotential>> bondStyles() {
        return List.of();
    }

    default List<Style<AnglePotential>> angleStyles() {
        return List.of();
    }

    /** Each is a function of the angle in radians, which is π for a trans chain. */
    default List<Style<Smooth>> dihedralStyles() {
        return List.of();
    }

    default List<Style<Smooth>> improperStyles() {
        return List.of();
    }

    /** The blocks of forces, measurements and other components. */
    default List<Feature<?>> features() {
        return List.of();
    }
}
