package akkagjf.engine.measure.observable;

import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.core.statistics.Series;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.TermSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Energies, temperatures and the pressure. Row n holds r(n), v(n) and u(n+½). */
public final class Thermo implements Observable {
    /** The columns that every run has. */
    public static final List<String> COLUMNS = List.of(
            "potential_energy",
            "kinetic_energy",
            "temperature",
            "temperature_onsite",
            "temperature_a",
            "temperature_b",
            "temperature_c",
            "pressure");

    // The sums: the energies of TermSums, the virials of pairs and of bonds, m·u² by each velocity and then by
    // type in a mixture, and the tensors of the virial and of m·u⊗u if they are wanted.
    private static final int PAIR_VIRIAL = TermSums.ENERGIES.size();
    private static final int BONDED_VIRIAL = PAIR_VIRIAL + 1;
    private static final int KINETIC = PAIR_VIRIAL + 2;
    private static final int VELOCITIES = 5;
    private static final int BY_TYPE = KINETIC + VELOCITIES;
    private static final int COMPONENTS = TermSums.COMPONENTS.size();

    private final Model model;
    private final List<String> columns;
    private final int types;

    /** A series for each of {@link #COLUMNS}, then for each type, then for each further column. */
    private final Accumulators accumulators;

    Thermo(Model model) {
        this.model = model;
        columns = columns(model);
        types = model.species().size() > 1 ? model.species().size() : 0;
        accumulators = new Accumulators(0, columns.size() + types);
    }

    public static List<String> columns(Model model) {
        return !model.measures().pressureTensor()
                ? COLUMNS
                : Stream.of(
                                COLUMNS.stream(),
                                Stream.of("volume", "density", "mass_density", "length_x", "length_y", "length_z"),
                                TermSums.COMPONENTS.stream().map(axes -> "pressure_" + axes))
                        .flatMap(names -> names)
                        .toList();
    }

    public static boolean hasRow(Model model, long step) {
        return step % model.measures().thermoEvery() == 0 && model.schedule().isOwn(step, model.state());
    }

    @Override
    public String name() {
        return "thermo";
    }

    @Override
    public boolean isDue(long step) {
        return hasRow(model, step);
    }

    @Override
    public ExactSum[] measure(SampledCell cell) {
        boolean withTensor = model.measures().pressureTensor();
        TermSums terms = cell.terms(withTensor ? TermSums.Detail.TENSOR : TermSums.Detail.VIRIAL);
        ExactSum[] kinetic = ExactSum.zeros(VELOCITIES + types);
        ExactSum[] kineticTensor = ExactSum.zeros(withTensor ? COMPONENTS : 0);
        SampledCell.Factors[][] factors = Stream.of(
                        model.thermostat().velocity(), Velocity.ONSITE, Velocity.A, Velocity.B, Velocity.C)
                .map(cell::factors)
                .toArray(SampledCell.Factors[][]::new);
        double[] u = new double[3];
        cell.forEach(slot -> {
            int kind = cell.cellState.kind(slot);
            for (int nth = 0; nth < VELOCITIES; nth++) {
                double twiceKinetic = cell.twiceKinetic(factors[nth][kind], slot);
                kinetic[nth].add(twiceKinetic);
                if (nth == 0 && types > 0) {
                    kinetic[VELOCITIES + cell.particles.type[slot]].add(twiceKinetic);
                }
            }
            if (withTensor) {
                Arrays.setAll(u, axis -> cell.thermalVelocity(factors[0][kind], axis, slot));
                TermSums.addProduct(kineticTensor, cell.cellState.inertia(slot), u, u);
            }
        });
        return Stream.of(
                        terms.energies().stream(),
                        Stream.of(terms.pairVirial, terms.bondedVirial),
                        Arrays.stream(kinetic),
                        Arrays.stream(terms.tensor).limit(kineticTensor.length),
                        Arrays.stream(kineticTensor))
                .flatMap(sums -> sums)
                .toArray(ExactSum[]::new);
    }

    public static Energies energies(Model model, double[] totals) {
        return new Energies(
                totals[0],
                totals[1],
                totals[2],
                totals[3],
                totals[4],
                totals[5],
                totals[6],
                totals[7],
                model.tailEnergy(),
                totals[PAIR_VIRIAL] + totals[BONDED_VIRIAL]);
    }

    /** Σ r⊗f without the tail, from the totals of a model that has the pressure tensor. */
    public static double[] virialTensor(double[] totals) {
        return Arrays.copyOfRange(totals, totals.length - 2 * COMPONENTS, totals.length - COMPONENTS);
    }

    /** The values of {@link #columns}. No degree of freedom is taken off for the momentum, which a bath does not conserve. */
    public static double[] row(Model model, double[] totals) {
        Energies energies = energies(model, totals);
        Box box = model.box();
        BitSet all = model.population().all();
        DoubleStream.Builder row =
                DoubleStream.builder().add(energies.potential()).add(totals[KINETIC] / 2);
        for (int nth = 0; nth < VELOCITIES; nth++) {
            row.add(totals[KINETIC + nth] / (Math.max(1, model.population().freedom(all)) * model.units().boltzmann));
        }
        row.add((totals[KINETIC] + energies.virial() + model.tailVirial())
                / (box.dimension() * box.volume())
                * model.units().pressure);
        if (model.measures().pressureTensor()) {
            row.add(box.volume())
                    .add(model.particles() / box.volume())
                    .add(model.units().density(model.mass(all) / box.volume()));
            row.add(box.length(0)).add(box.length(1)).add(box.length(2));
            double[] virial = virialTensor(totals);
            for (int nth = 0; nth < COMPONENTS; nth++) {
                double tail = nth < 3 ? model.tailVirial() / 3 : 0;
                row.add((virial[nth] + totals[totals.length - COMPONENTS + nth] + tail)
                        / box.volume()
                        * model.units().pressure);
            }
        }
        return row.build().toArray();
    }

    @Override
    public void record(Model now, long step, double[] totals, Results results) {
        double[] row = row(now, totals);
        results.row(name(), columns, step, row);
        if (step <= model.schedule().measuredFrom() || !model.schedule().frame().dynamic()) {
            return;
        }
        for (int column = 0; column < row.length; column++) {
            series(column).add(row[column]);
        }
        for (int type = 0; type < types; type++) {
            ofType(type)
                    .add(totals[BY_TYPE + type]
                            / (model.population().freedom(model.population().ofType(type)) * model.units().boltzmann));
        }
    }

    @Override
    public void finish(Results results) {
        if (!model.schedule().frame().dynamic()) {
            return;
        }
        List<String> tooShort = new ArrayList<>();
        List<String> drifting = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            String name = columns.get(column);
            Estimate estimate = series(column).estimate();
            results.estimate("averages", name, estimate);
            if (List.of("potential_energy", "temperature", "pressure", "volume").contains(name)) {
                tooShort.addAll(estimate.isTooShort() ? List.of(name) : List.of());
                drifting.addAll(estimate.drifting() ? List.of(name) : List.of());
            }
        }
        for (int type = 0; type < types; type++) {
            results.estimate(
                    "temperature_by_type",
                    model.species().get(type).name(),
                    ofType(type).estimate());
        }
        checkTemperatures(results);
        boolean staged = !model.schedule().frame().name().isEmpty();
        if (!tooShort.isEmpty() && !(staged && model.schedule().isRamped())) {
            results.warn("The run is too short for reliable error bars on " + String.join(", ", tooShort)
                    + ": it holds under 20 independent samples. Raise "
                    + (staged ? "its steps, or set average = false." : "run.steps."));
        }
        if (!drifting.isEmpty() && !model.schedule().isRamped()) {
            results.warn("The run is still drifting in " + String.join(", ", drifting)
                    + ", so these averages are not equilibrium values. "
                    + (staged ? "Put a stage with average = false before it." : "Raise run.equilibrate."));
        }
    }

    private void checkTemperatures(Results results) {
        Population population = model.population();
        Optional<String> warning = TemperatureCheck.of(
                model, series(COLUMNS.indexOf("temperature_a")).estimate(), population.freedom(population.all()), "");
        for (int type = 0;
                type < types
                        && warning.isEmpty()
                        && !model.thermostat().velocity().isOnsite()
                        && model.inBodies().isEmpty();
                type++) {
            warning = TemperatureCheck.of(
                    model,
                    ofType(type).estimate(),
                    population.freedom(population.ofType(type)),
                    " of the type " + model.species().get(type).name());
        }
        warning.ifPresent(results::warn);
    }

    private Series series(int column) {
        return accumulators.series(column < COLUMNS.size() ? column : column + types);
    }

    private Series ofType(int type) {
        return accumulators.series(COLUMNS.size() + type);
    }

    @Override
    public Accumulators accumulators() {
        return accumulators;
    }
}
