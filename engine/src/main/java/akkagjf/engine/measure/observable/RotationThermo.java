package akkagjf.engine.measure.observable;

import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Integrator;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SummedMeasurement;
import java.util.List;

/** The temperature of rotation, of all rigid bodies and spheres together, by velocity A and on-site. */
public record RotationThermo(long every) implements SummedMeasurement {
    public static final Feature<Feature.NoKeys> FEATURE =
            Feature.implied(model -> model.schedule().frame().dynamic()
                            && model.components(Integrator.class).stream().anyMatch(Integrator::turns)
                    ? List.of(new RotationThermo(model.measures().thermoEvery()))
                    : List.of());

    @Override
    public String name() {
        return "rotation";
    }

    @Override
    public String table() {
        return "thermo.rotation";
    }

    @Override
    public List<String> headings() {
        return List.of("temperature", "temperature_onsite", "kinetic_energy");
    }

    @Override
    public void add(CellState cell, ExactSum[] sums) {
        for (Integrator.Stepper integrator : cell.integrators) {
            integrator.addRotation(Velocity.A, sums[0], sums[2]);
            integrator.addRotation(Velocity.ONSITE, sums[1], new ExactSum());
        }
    }

    @Override
    public double[] row(Model now, double[] totals) {
        double perEnergy = 1 / (Math.max(1, totals[2]) * now.units().boltzmann);
        return new double[] {totals[0] * perEnergy, totals[1] * perEnergy, totals[0] / 2};
    }
}
