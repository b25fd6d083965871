package akkagjf.engine.observe;

import akkagjf.engine.force.BondedSums;
import akkagjf.engine.force.External;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.Species;
import akkagjf.engine.statistics.Estimate;
import akkagjf.engine.statistics.ExactSum;
import akkagjf.engine.thermostat.Velocity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Energies, temperatures and the pressure. Row n holds r(n), v(n) and u(n+½). */
public final class Thermo implements Observable {
    public static final List<String> COLUMNS = List.of(
            "potential_energy",
            "kinetic_energy",
            "temperature",
            "temperature_onsite",
            "temperature_a",
            "temperature_b",
            "temperature_c",
            "pressure");

    /** Where the sums of m·u² begin, one for each of {@link #velocities}. */
    private static final int KINETIC = 6;

    private final Model model;
    private final List<Velocity> velocities;
    private final int types;
    private final Accumulators accumulators;

    Thermo(Model model) {
        this.model = model;
        velocities = List.of(model.thermostat().velocity(), Velocity.ONSITE, Velocity.A, Velocity.B, Velocity.C);
        types = model.species().size() > 1 ? model.species().size() : 0;
        accumulators = new Accumulators(0, COLUMNS.size() + types);
    }

    @Override
    public String name() {
        return "thermo";
    }

    @Override
    public boolean isDue(long step) {
        return step % model.measures().thermoEvery() == 0;
    }

    @Override
    public ExactSum[] measure(Probe cell) {
        BondedSums bonded = cell.interplay.bonded(false);
        ExactSum[] sums = ExactSum.zeros(KINETIC + velocities.size() + types);
        cell.interplay.addPairEnergyAndVirial(sums[0], sums[4]);
        sums[1] = bonded.bondEnergy();
        sums[2] = bonded.angleEnergy();
        sums[5] = bonded.virial();
        double[][][] factors = velocities.stream().map(cell::factors).toArray(double[][][]::new);
        External external = model.interactions().external();
        cell.forEach(slot -> {
            if (external.tether() > 0) {
                sums[3].add(external.energy(cell.particles, model.box(), slot));
            }
            int type = cell.particles.type[slot];
            double mass = model.thermostat().steps().get(type).mass();
            for (int nth = 0; nth < factors.length; nth++) {
                double ux = cell.velocity(factors[nth], 0, slot);
                double uy = cell.velocity(factors[nth], 1, slot);
                double uz = cell.velocity(factors[nth], 2, slot);
                double twiceKinetic = mass * (ux * ux + uy * uy + uz * uz);
                sums[KINETIC + nth].add(twiceKinetic);
                if (nth == 0 && types > 0) {
                    sums[KINETIC + factors.length + type].add(twiceKinetic);
                }
            }
        });
        return sums;
    }

    public static Energies energies(Model model, double[] totals) {
        return new Energies(
                totals[0], totals[1], totals[2], totals[3], model.interactions().tailEnergy(), totals[4] + totals[5]);
    }

    /** The values of {@link #COLUMNS}. All 3N degrees of freedom count, since the bath does not conserve momentum. */
    public static double[] row(Model model, double[] totals) {
        Energies energies = energies(model, totals);
        double perTemperature = 3 * model.particles() * model.units().boltzmann;
        double virial =
                totals[KINETIC] + energies.virial() + model.interactions().tailVirial();
        return new double[] {
            energies.potential(),
            totals[KINETIC] / 2,
            totals[KINETIC] / perTemperature,
            totals[KINETIC + 1] / perTemperature,
            totals[KINETIC + 2] / perTemperature,
            totals[KINETIC + 3] / perTemperature,
            totals[KINETIC + 4] / perTemperature,
            virial / (3 * model.box().volume()) * model.units().pressure
        };
    }

    @Override
    public void record(long step, double[] totals, Results results) {
        double[] row = row(model, totals);
        results.row(name(), COLUMNS, step, row);
        if (step <= model.schedule().measuredFrom()) {
            return;
        }
        for (int column = 0; column < row.length; column++) {
            accumulators.series(column).add(row[column]);
        }
        for (int type = 0; type < types; type++) {
            double perTemperature = 3 * model.species().get(type).count() * model.units().boltzmann;
            accumulators.series(row.length + type).add(totals[KINETIC + velocities.size() + type] / perTemperature);
        }
    }

    @Override
    public void finish(Results results) {
        List<String> tooShort = new ArrayList<>();
        List<String> drifting = new ArrayList<>();
        for (int column = 0; column < COLUMNS.size(); column++) {
            String name = COLUMNS.get(column);
            Estimate estimate = accumulators.series(column).estimate();
            results.estimate("averages", name, estimate);
            if (List.of("potential_energy", "temperature", "pressure").contains(name)) {
                tooShort.addAll(estimate.isTooShort() ? List.of(name) : List.of());
                drifting.addAll(estimate.drifting() ? List.of(name) : List.of());
            }
        }
        for (int type = 0; type < types; type++) {
            results.estimate(
                    "temperature_by_type",
                    model.species().get(type).name(),
                    accumulators.series(COLUMNS.size() + type).estimate());
        }
        checkTemperatures(results);
        if (!tooShort.isEmpty()) {
            results.warn("The run is too short for reliable error bars on " + String.join(", ", tooShort)
                    + ": it holds under 20 independent samples. Raise run.steps.");
        }
        if (!drifting.isEmpty() && !model.schedule().isRamped()) {
            results.warn("The run is still drifting in " + String.join(", ", drifting)
                    + ", so these averages are not equilibrium values. Raise run.equilibrate.");
        }
    }

    private void checkTemperatures(Results results) {
        Estimate overall = accumulators.series(COLUMNS.indexOf("temperature_a")).estimate();
        Optional<String> warning = TemperatureCheck.of(model, overall, model.particles(), "");
        for (int type = 0;
                type < types
                        && warning.isEmpty()
                        && !model.thermostat().velocity().isOnsite();
                type++) {
            Species species = model.species().get(type);
            warning = TemperatureCheck.of(
                    model,
                    accumulators.series(COLUMNS.size() + type).estimate(),
                    species.count(),
                    " of the type " + species.name());
        }
        warning.ifPresent(results::warn);
    }

    @Override
    public Accumulators accumulators() {
        return accumulators;
    }
}
