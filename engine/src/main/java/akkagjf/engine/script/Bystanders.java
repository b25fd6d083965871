package akkagjf.engine.script;

import akkagjf.engine.observe.Readout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The velocities that the engine replaces as a run begins, while in LAMMPS they still count: those of atoms that no fix
 * integrates throughout the run, and those of atoms that {@code fix move} drives at its first step.
 */
final class Bystanders {
    private static final String IDLE = "bystanders";
    private static final String DRIVEN = "driven";
    private static final String VELOCITIES = "' velocities";
    private static final String KINETIC = "' kinetic tensor";

    private Bystanders() {}

    /** Notes those of the coming run. Earlier ones that it moves get their velocities back. */
    static void remember(Draft draft) {
        Atoms atoms = draft.atoms;
        BitSet idle = draft.mobility.idle();
        boolean released = Arrays.stream(draft.script.numbers(IDLE))
                .anyMatch(id -> atoms.slotOf((int) id) >= 0 && !idle.get((int) id));
        remember(draft, IDLE, idle, (_, _) -> 0);
        remember(
                draft,
                DRIVEN,
                draft.mobility.driven(),
                (axis, slot) -> draft.mobility.speed(atoms.id(slot), axis) instanceof Double speed
                        ? speed
                        : atoms.particles.velocity[axis][slot]);
        if (released && draft.span.kind() != Span.Kind.CLOSING) {
            atoms.change(draft.line);
        }
    }

    static void restore(Script script, long step, Atoms atoms) {
        int thermal = atoms.model.map(model -> model.column(Readout.VELOCITY)).orElse(-1);
        for (String sort : sorts(script, step)) {
            double[] ids = script.numbers(sort);
            double[] velocities = script.numbers(sort + VELOCITIES);
            for (int nth = 0; nth < velocities.length; nth++) {
                int slot = atoms.slotOf((int) ids[nth / 3]);
                atoms.particles.velocity[nth % 3][slot] = velocities[nth];
                if (thermal >= 0) {
                    atoms.particles.memory[thermal + nth % 3][slot] = velocities[nth];
                }
            }
        }
    }

    static void addTo(Script script, long step, double[] sums) {
        for (String sort : sorts(script, step)) {
            double[] kinetic = script.numbers(sort + KINETIC);
            IntStream.range(0, kinetic.length).forEach(nth -> sums[Readout.KINETIC + nth] += kinetic[nth]);
        }
    }

    private static List<String> sorts(Script script, long step) {
        return step == Span.recall(script).first() ? List.of(IDLE, DRIVEN) : List.of(IDLE);
    }

    /** Keeps the velocities of those among some atoms that the engine gives others. */
    private static void remember(Draft draft, String sort, BitSet ids, Body.Vector given) {
        Script script = draft.script;
        double[][] velocity = draft.atoms.particles.velocity;
        int[] slots = ids.stream()
                .map(draft.atoms::slotOf)
                .filter(slot -> IntStream.range(0, 3).anyMatch(axis -> velocity[axis][slot] != given.of(axis, slot)))
                .toArray();
        Body body = new Body(View.between(script, ""), slots);
        script.remember(sort, Arrays.stream(slots).mapToDouble(draft.atoms::id).toArray());
        script.remember(sort + VELOCITIES, Lanes.make(3 * slots.length, nth -> velocity[nth % 3][slots[nth / 3]]));
        script.remember(
                sort + KINETIC,
                Lanes.zip(body.kinetic(), body.moments(given), (own, engine) -> own - engine * script.units().kinetic));
    }
}
