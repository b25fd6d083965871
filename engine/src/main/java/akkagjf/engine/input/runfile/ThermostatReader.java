package akkagjf.engine.input.runfile;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Method;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.input.groups.Motions;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Schedule;
import akkagjf.engine.spi.model.Species;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.Thermostat;
import akkagjf.engine.spi.model.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Reads how particles move: the {@code types}, {@code thermostat} and {@code run} blocks. */
public final class ThermostatReader {
    /** The block {@code run}. */
    public record RunKeys(
            @Key(value = "The time step of all phases", sign = Key.Sign.POSITIVE)
            double dt,

            @Key("The first phase") Optional<RelaxSpec> relax,
            @Key("The second phase") Optional<MeltSpec> melt,

            @Key(value = "Further steps that are left out of the averages", usual = "0")
            long equilibrate,

            @Key("The measured steps") long steps) {}

    /** Its block {@code relax}. */
    public record RelaxSpec(
            @Key("Steps in which no particle moves far, for a start with overlaps")
            long steps,

            @Key(
                    value = "The furthest that the forces move a particle along an axis in one of them",
                    sign = Key.Sign.POSITIVE)
            double maxMove) {}

    /** Its block {@code melt}. */
    public record MeltSpec(
            @Key("Steps at another temperature") long steps,

            @Key(value = "That temperature", sign = Key.Sign.NOT_NEGATIVE)
            double temperature) {}

    private ThermostatReader() {}

    static List<Species> species(Section root, SystemSummary system, Units units) {
        Section given = root.section("types");
        Map<Integer, Section> blocks = new HashMap<>();
        given.keys().forEach(name -> blocks.put(given.type(name, name, system.types()), given.section(name)));
        List<Species> all = new ArrayList<>();
        for (int type = 0; type < system.types().size(); type++) {
            String name = system.types().get(type);
            Section own = blocks.getOrDefault(type, given.section(name));
            double inFile = system.masses().get(type);
            double mass = !own.has("mass") && inFile > 0
                    ? inFile
                    : !own.has("mass") && units == Units.LJ ? 1 : own.positive("mass");
            Section bath = own.oneOf("friction", "damp").isEmpty() ? root.section("thermostat") : own;
            double friction = bath.oneOf("friction", "damp").equals("damp")
                    ? mass / bath.positive("damp")
                    : bath.nonNegative("friction");
            all.add(new Species(name, system.counts().get(type), mass, friction));
        }
        return all;
    }

    /** For each kind. */
    static List<Motion> motions(
            Section root, List<Species> species, List<Group> groups, List<Kind> kinds, Units units) {
        double dt = root.section("run").positive("dt");
        Method method = method(root);
        BiFunction<Species, List<String>, Motion> motion = (type, names) -> new Motions(
                        root, BoundaryReader.dimension(root), names)
                .of(type, friction -> GjfStep.of(method, dt, type.mass() * units.kinetic, friction * units.kinetic));
        // A group's keys are checked even while it is not known who is in it.
        groups.forEach(group -> requireNonNull(motion.apply(species.getFirst(), List.of(group.name()))));
        return kinds.stream()
                .map(kind -> motion.apply(
                        species.get(kind.type()),
                        IntStream.range(0, groups.size())
                                .filter(kind::isIn)
                                .mapToObj(group -> groups.get(group).name())
                                .toList()))
                .toList();
    }

    private static Method method(Section root) {
        Section block = root.section("thermostat");
        return block.has("method") ? block.choice("method", List.of(Method.values()), Method::name) : Method.I;
    }

    static Thermostat thermostat(Section root, List<Motion> motions) {
        Section block = root.section("thermostat");
        Method method = method(root);
        List<GjfStep> steps = motions.stream().map(Motion::step).toList();
        for (GjfStep step : steps) {
            if (step.c1() <= 0) {
                throw block.error(
                        "method",
                        method + " needs friction·dt/mass below 2, and here it is " + Words.number(step.x())
                                + ". Lower run.dt or the friction, or use method I.");
            }
        }
        return new Thermostat(
                method, velocity(block, steps), root.section("run").positive("dt"));
    }

    private static Velocity velocity(Section block, List<GjfStep> steps) {
        if (!block.isBlock("velocity")) {
            return block.has("velocity") ? block.choice("velocity", Velocity.NAMED, Velocity::name) : Velocity.A;
        }
        Section general = block.section("velocity");
        double limit =
                steps.stream().mapToDouble(step -> 1 / step.mobility()).min().orElseThrow();
        if (Math.abs(general.number("gamma1")) > limit * (1 + 1e-12)) {
            throw general.error(
                    "gamma1",
                    "must keep |b·γ1| ≤ 1. For this friction and dt the allowed range is " + -limit + " to " + limit
                            + ".");
        }
        return Velocity.general(
                general.number("gamma1"), general.word("root", "plus", "minus").equals("plus") ? 1 : -1);
    }

    /** The two or more evenly spaced values of a ramp. */
    static List<Double> temperatures(Section ramp) {
        if (!ramp.has("values")) {
            return List.of(ramp.nonNegative("from"), ramp.nonNegative("to"));
        }
        List<Double> values = Arrays.stream(ramp.numbers("values")).boxed().toList();
        if (values.size() < 2 || Collections.min(values) < 0) {
            throw ramp.error("values", "must hold two or more temperatures, and none that is negative.");
        }
        return values;
    }

    static Schedule schedule(Section root, Schedule.Frame frame) {
        RunKeys run = Specs.read(root.section("run"), RunKeys.class);
        Schedule.Relax relax =
                run.relax.map(own -> new Schedule.Relax(own.steps, own.maxMove)).orElse(new Schedule.Relax(0, 0));
        Schedule.Melt melt = run.melt
                .map(own -> new Schedule.Melt(own.steps, own.temperature))
                .orElse(new Schedule.Melt(0, 0));
        long equilibrate = run.equilibrate;
        long steps = run.steps;
        Section thermostat = root.section("thermostat");
        if (!frame.name().isEmpty() && thermostat.isBlock("temperature")) {
            List<Double> values = temperatures(thermostat.section("temperature"));
            long end = frame.firstStep() + relax.steps() + melt.steps() + equilibrate + steps;
            return new Schedule(
                    frame,
                    relax,
                    melt,
                    equilibrate,
                    steps,
                    values.getFirst(),
                    new Schedule.Ramp(values.getLast(), frame.firstStep(), end, values.subList(1, values.size() - 1)));
        }
        double temperature = thermostat.nonNegative("temperature");
        Schedule.Ramp ramp = new Schedule.Ramp(temperature, 0, 0);
        if (thermostat.has("ramp")) {
            Section ramping = thermostat.section("ramp");
            long start = ramping.steps("start", 0, relax.steps() + melt.steps() + equilibrate);
            ramp = new Schedule.Ramp(
                    ramping.nonNegative("to"), start, start + ramping.whole("steps", 1, Key.MAX_STEPS));
        }
        return new Schedule(frame, relax, melt, equilibrate, steps, temperature, ramp);
    }
}
