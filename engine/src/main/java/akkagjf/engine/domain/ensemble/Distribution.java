package akkagjf.engine.domain.ensemble;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.forces.external.Spring;
import akkagjf.engine.integrate.box.Barostat;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The equilibrium distribution that a stage samples.
 *
 * <p>A <em>sample</em> holds all that distributions with the same forces need to know of a state: the energy without the springs', the volume, and
 * the three components of each spring's place. The energy is the barostat's, whose gradient the dynamics feels.
 *
 * @param forces a digest of what gives that energy
 * @param pressure in energy per volume, and zero without a barostat
 * @param box for each axis its length, or zero if that changes
 */
public record Distribution(
        String forces, double kT, double pressure, List<Double> box, List<Spring.Restraint> springs) {
    public static final int ENERGY = 0;
    public static final int VOLUME = 1;

    public static Distribution of(Model model, String forces) {
        List<Barostat> barostats = model.components(Barostat.class);
        return new Distribution(
                forces,
                model.kT(model.schedule().lastStep()),
                barostats.stream().mapToDouble(Barostat::pressure).sum(),
                IntStream.range(0, 3)
                        .mapToObj(axis -> model.box().boundary(axis) == Boundary.GROWING
                                        || barostats.stream().anyMatch(barostat -> barostat.changes(axis))
                                ? 0
                                : model.box().length(axis))
                        .toList(),
                model.components(Spring.class).stream().map(Spring::restraint).toList());
    }

    /** Why a stage samples none, if it does not. */
    public static Optional<String> objection(Model model) {
        Schedule schedule = model.schedule();
        boolean ramps = schedule.frame().rampEvery() > 0
                || (schedule.isRamped() && schedule.ramp().end() > schedule.measuredFrom());
        boolean pulled = model.interactions().external().isDriven()
                || model.components(External.class).stream().anyMatch(External::isDriven);
        return Optional.of(
                        !schedule.frame().dynamic()
                                ? "it minimises"
                                : ramps
                                        ? "something ramps in it"
                                        : model.kT(schedule.lastStep()) == 0 || !model.hasFriction()
                                                ? "it has no bath with a temperature"
                                                : pulled
                                                        ? "it has a constant force, which has no energy; a formula in fields has one"
                                                        : model.isDrivenInParts()
                                                                ? "it is driven, or a group has a bath of its own"
                                                                : "")
                .filter(why -> !why.isEmpty());
    }

    /** Where the place of the nth spring begins in a sample. */
    public static int placeOf(int spring) {
        return 2 + 3 * spring;
    }

    /** A cell's share of the sums for a sample. */
    static ExactSum[] sums(CellState cell, TermSums terms) {
        return Stream.concat(
                        Stream.of(terms.potentialEnergy()),
                        cell.model.components(Spring.class).stream().flatMap(spring -> Stream.of(spring.sums(cell))))
                .toArray(ExactSum[]::new);
    }

    /** From the totals of those sums, which others may follow. */
    static double[] sample(Model now, double[] totals) {
        List<Spring> springs = now.components(Spring.class);
        double[] sample = new double[placeOf(springs.size())];
        sample[ENERGY] = totals[0] + now.tailVirial() / 3;
        sample[VOLUME] = now.box().volume();
        for (int nth = 0; nth < springs.size(); nth++) {
            int from = 1 + nth * Spring.SUMS;
            double[] place = springs.get(nth).place(Arrays.copyOfRange(totals, from, from + Spring.SUMS));
            System.arraycopy(place, 0, sample, placeOf(nth), place.length);
            sample[ENERGY] -= springs.get(nth).restraint().energy(place, 0);
        }
        return sample;
    }

    /** (U + P·V)/kT for a sample whose energy under these forces is given. */
    public double reduced(double energy, double[] sample) {
        double total = energy + pressure * sample[VOLUME];
        for (int nth = 0; nth < springs.size(); nth++) {
            total += springs.get(nth).energy(sample, placeOf(nth));
        }
        return total / kT;
    }

    /** Equal for two that can be given each other's samples. */
    public List<Object> space() {
        return List.of(
                box,
                springs.stream()
                        .map(spring -> List.of(spring.group(), spring.axes()))
                        .toList());
    }

    /** As the summary has it. */
    Map<String, Object> toJson() {
        List<Map<String, Object>> restraints = springs.stream()
                .<Map<String, Object>>map(spring -> new TreeMap<>(Map.of(
                        "group",
                        spring.group(),
                        "k",
                        spring.k(),
                        "length",
                        spring.length(),
                        "point",
                        spring.point(),
                        "axes",
                        spring.axes())))
                .toList();
        return new TreeMap<>(
                Map.of("forces", forces, "kT", kT, "pressure", pressure, "box", box, "springs", restraints));
    }
}
