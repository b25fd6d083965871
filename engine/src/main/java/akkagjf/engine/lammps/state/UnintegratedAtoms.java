package akkagjf.engine.lammps.state;

import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.measure.analysis.Body;
import akkagjf.engine.measure.observable.RequestedSamples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The velocities that the engine replaces as a run begins, while in LAMMPS they still count: those of atoms that no fix
 * integrates throughout the run, and those of atoms that {@code fix move} drives at its first step.
 */
public final class UnintegratedAtoms {
    /** Some atoms, with their velocities and what those add to the kinetic tensor. */
    private record Sort(Slot<double[]> ids, Slot<double[]> velocities, Slot<double[]> kinetic) {
        Sort(String name) {
            this(Slot.numbers(name), Slot.numbers(name + "' velocities"), Slot.numbers(name + "' kinetic tensor"));
        }
    }

    private static final Sort IDLE = new Sort("bystanders");
    private static final Sort DRIVEN = new Sort("driven");

    private UnintegratedAtoms() {}

    /** Notes those of the coming run. Earlier ones that it moves get their velocities back. */
    public static void remember(StageBuilder builder) {
        Atoms atoms = builder.atoms;
        BitSet idle = builder.mobility.idle();
        boolean released = Arrays.stream(builder.script.memory.get(IDLE.ids))
                .anyMatch(id -> atoms.slotOf((int) id) >= 0 && !idle.get((int) id));
        remember(builder, IDLE, idle, (_, _) -> 0);
        remember(
                builder,
                DRIVEN,
                builder.mobility.driven(),
                (axis, slot) -> builder.mobility.speed(atoms.id(slot), axis) instanceof Double speed
                        ? speed
                        : atoms.particles.velocity[axis][slot]);
        if (released && builder.span.kind() != RunSpan.Kind.CLOSING) {
            atoms.change(builder.line);
        }
    }

    public static void restore(Script script, long step, Atoms atoms) {
        int thermal = atoms.particles.first(RequestedSamples.VELOCITY);
        for (Sort sort : sorts(script, step)) {
            double[] ids = script.memory.get(sort.ids);
            double[] velocities = script.memory.get(sort.velocities);
            for (int nth = 0; nth < velocities.length; nth++) {
                int slot = atoms.slotOf((int) ids[nth / 3]);
                atoms.particles.velocity[nth % 3][slot] = velocities[nth];
                if (thermal >= 0) {
                    atoms.particles.memory[thermal + nth % 3][slot] = velocities[nth];
                }
            }
        }
    }

    public static void addTo(Script script, long step, double[] sums) {
        for (Sort sort : sorts(script, step)) {
            double[] kinetic = script.memory.get(sort.kinetic);
            IntStream.range(0, kinetic.length).forEach(nth -> sums[RequestedSamples.KINETIC + nth] += kinetic[nth]);
        }
    }

    private static List<Sort> sorts(Script script, long step) {
        return step == script.memory.get(RunSpan.PRESENT).first() ? List.of(IDLE, DRIVEN) : List.of(IDLE);
    }

    /** Keeps the velocities of those among some atoms that the engine gives others. */
    private static void remember(StageBuilder builder, Sort sort, BitSet ids, Body.Vector given) {
        Script script = builder.script;
        double[][] velocity = builder.atoms.particles.velocity;
        int[] slots = ids.stream()
                .map(builder.atoms::slotOf)
                .filter(slot -> IntStream.range(0, 3).anyMatch(axis -> velocity[axis][slot] != given.of(axis, slot)))
                .toArray();
        AtomSet body = new AtomSet(SystemView.between(script, ""), slots);
        script.memory.set(
                sort.ids, Arrays.stream(slots).mapToDouble(builder.atoms::id).toArray());
        script.memory.set(sort.velocities, ArrayMath.make(3 * slots.length, nth -> velocity[nth % 3][slots[nth / 3]]));
        script.memory.set(
                sort.kinetic,
                ArrayMath.zip(
                        body.kinetic(), body.moments(given), (own, engine) -> own - engine * script.units().kinetic));
    }
}
