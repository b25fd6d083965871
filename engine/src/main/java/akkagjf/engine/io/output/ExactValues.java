package akkagjf.engine.io.output;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;

/** What theory says a run must give, where it says anything. */
final class ExactValues {
    private ExactValues() {}

    static Map<String, Double> of(Model model) {
        Map<String, Double> exact = new LinkedHashMap<>();
        if (model.schedule().isRamped()
                || !model.schedule().frame().dynamic()
                || model.isDrivenInParts()
                || model.freeMotions().anyMatch(motion -> motion.step().x() == 0)) {
            return exact;
        }
        double temperature = model.schedule().temperature();
        double kT = model.units().boltzmann * temperature;
        External external = model.interactions().external();
        boolean free = model.interactions().range() == 0
                && model.isPlain()
                && !model.population().isGrouped()
                && !model.hasUnequalInertia();
        double freedom = model.population().freedom(model.population().all());
        if (!external.isDriven() || external.tether() > 0) {
            exact.put("temperature", temperature);
            exact.put("temperature_stddev", temperature * Math.sqrt(2.0 / freedom));
        }
        if (free && external.tether() > 0 && !external.isDriven()) {
            exact.put("potential_energy", freedom / 2.0 * kT);
            exact.put("potential_energy_stddev", Math.sqrt(freedom / 2.0) * kT);
        } else if (free && external.tether() == 0) {
            double mobility = model.species().stream()
                            .mapToDouble(type -> type.count() / (type.friction() * model.units().kinetic))
                            .sum()
                    / model.particles();
            exact.put("diffusion", kT * mobility);
            for (int axis = 0; axis < 3; axis++) {
                exact.put("drift_" + Box.AXES.charAt(axis), external.force()[axis] * mobility);
            }
        }
        return exact;
    }
}
