package akkagjf.engine.spec.model;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Method;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.spec.stage.PhasesSpec;
import akkagjf.engine.spec.stage.StageBlocks;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spec.stage.ThermostatSpec;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Schedule;
import akkagjf.engine.spi.model.Species;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.Thermostat;
import akkagjf.engine.spi.model.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Works out how particles move, from the blocks {@code types}, {@code thermostat} and {@code run}. */
record MotionBuilder(StageSpec stage, ThermostatSpec bath, Places at) {
    MotionBuilder(StageSpec stage) {
        this(stage, stage.blocks().thermostat(), stage.places());
    }

    /** The friction that a block gives in either of its two ways, if it does. */
    static Optional<Double> friction(
            Optional<Double> friction, Optional<Double> damp, double mass, Places at, String block) {
        if (friction.isPresent() && damp.isPresent()) {
            throw at.error(block + ".damp", "and " + block + ".friction exclude each other. Remove one.");
        }
        return friction.or(() -> damp.map(time -> mass / time));
    }

    List<Species> species(SystemSummary system) {
        Map<Integer, String> blocks = new HashMap<>();
        stage.blocks()
                .types()
                .keySet()
                .forEach(name -> blocks.put(
                        at.in("types").checked(() -> SystemSummary.typeNamed(name, name, system.types())), name));
        List<Species> all = new ArrayList<>();
        for (int type = 0; type < system.types().size(); type++) {
            String name = system.types().get(type);
            String block = "types." + blocks.getOrDefault(type, name);
            Optional<StageBlocks.TypeSpec> own =
                    Optional.ofNullable(blocks.get(type)).map(stage.blocks().types()::get);
            double inFile = system.masses().get(type);
            double mass = at.required(
                    block + ".mass",
                    own.flatMap(StageBlocks.TypeSpec::mass)
                            .or(() -> Optional.of(inFile).filter(_ -> inFile > 0))
                            .or(() -> Optional.of(1.0)
                                    .filter(_ -> stage.units() == Units.LJ
                                            || (isOverdamped()
                                                    && bath.friction().isPresent()))));
            double friction = at.required(
                    "thermostat.friction",
                    own.flatMap(given -> friction(given.friction(), given.damp(), mass, at, block))
                            .or(() -> friction(bath.friction(), bath.damp(), mass, at, "thermostat")));
            all.add(new Species(name, system.counts().get(type), mass, friction));
        }
        return all;
    }

    /** For each kind. */
    List<Motion> motions(List<Species> species, List<Group> groups, List<Kind> kinds, int dimension) {
        double kinetic = stage.units().kinetic;
        BiFunction<Species, List<String>, Motion> motion = (type, names) -> new Motions(stage, dimension, names)
                .of(
                        type,
                        friction -> GjfStep.of(
                                Method.valueOf(bath.method()),
                                dt(),
                                (isOverdamped() ? overdampedMass(type, friction) : type.mass()) * kinetic,
                                friction * kinetic));
        // A group's keys are checked even while it is not known who is in it.
        groups.forEach(group -> Objects.requireNonNull(motion.apply(species.getFirst(), List.of(group.name()))));
        return kinds.stream()
                .map(kind -> motion.apply(
                        species.get(kind.type()),
                        IntStream.range(0, groups.size())
                                .filter(kind::isIn)
                                .mapToObj(group -> groups.get(group).name())
                                .toList()))
                .toList();
    }

    private boolean isOverdamped() {
        return bath.overdamped().orElse(false) && stage.dynamic();
    }

    private double overdampedMass(Species type, double friction) {
        if (friction == 0 || !bath.method().equals("I")) {
            throw at.error(
                    "thermostat.overdamped",
                    friction == 0
                            ? "needs a friction above zero for every particle, and some of the type " + type.name()
                                    + " have none. Give them one, or freeze them."
                            : "is a limit of method I. Remove thermostat.method.");
        }
        return friction * dt() / 2;
    }

    Thermostat thermostat(List<Motion> motions) {
        if (isOverdamped() && motions.stream().anyMatch(motion -> motion.unbathed() != 0)) {
            throw at.error(
                    "thermostat.overdamped",
                    "needs the bath along every axis. Remove the axes of the groups' thermostats.");
        }
        List<GjfStep> steps = motions.stream().map(Motion::step).toList();
        for (GjfStep step : steps) {
            if (step.c1() <= 0) {
                throw at.error(
                        "thermostat.method",
                        bath.method() + " needs friction·dt/mass below 2, and here it is " + Words.number(step.x())
                                + ". Lower run.dt or the friction, or use method I.");
            }
        }
        return new Thermostat(
                Method.valueOf(bath.method()),
                bath.velocity().map(spec -> velocity(spec, steps)).orElse(Velocity.A),
                dt(),
                isOverdamped());
    }

    private Velocity velocity(ThermostatSpec.VelocitySpec spec, List<GjfStep> steps) {
        if (spec.name().isPresent()) {
            return Velocity.NAMED.stream()
                    .filter(each -> each.name().equals(spec.name().get()))
                    .findFirst()
                    .orElseThrow();
        }
        double gamma1 = at.required("thermostat.velocity.gamma1", spec.gamma1());
        double limit =
                steps.stream().mapToDouble(step -> 1 / step.mobility()).min().orElseThrow();
        if (Math.abs(gamma1) > limit * (1 + 1e-12)) {
            throw at.error(
                    "thermostat.velocity.gamma1",
                    "must keep |b·γ1| ≤ 1. For this friction and dt the allowed range is " + -limit + " to " + limit
                            + ".");
        }
        return Velocity.general(gamma1, spec.root().orElse("plus").equals("plus") ? 1 : -1);
    }

    Schedule schedule(Schedule.Frame frame) {
        PhasesSpec run = stage.blocks().run();
        Schedule.Relax relax = run.relax()
                .map(own -> new Schedule.Relax(own.steps(), own.maxMove()))
                .orElse(new Schedule.Relax(0, 0));
        Schedule.Melt melt = run.melt()
                .map(own -> new Schedule.Melt(own.steps(), own.temperature()))
                .orElse(new Schedule.Melt(0, 0));
        long before = relax.steps() + melt.steps() + run.equilibrate();
        List<Double> values = stage.temperatures();
        Schedule.Ramp ramp = !values.isEmpty()
                ? new Schedule.Ramp(
                        values.getLast(),
                        frame.firstStep(),
                        frame.firstStep() + before + run.steps(),
                        values.subList(1, values.size() - 1))
                : bath.ramp()
                        .map(own -> new Schedule.Ramp(
                                own.to(),
                                own.start().orElse(before),
                                own.start().orElse(before) + own.steps()))
                        .orElse(new Schedule.Ramp(bath.temperature(), 0, 0));
        return new Schedule(frame, relax, melt, run.equilibrate(), run.steps(), bath.temperature(), ramp);
    }

    private double dt() {
        return stage.blocks().run().dt();
    }
}
