package akkagjf.engine.script;

import akkagjf.engine.observe.Readout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The velocities of atoms that no fix integrates. The engine puts those at rest, while in LAMMPS they still count for temperatures. */
final class Bystanders {
    private static final String IDS = "bystanders";
    private static final String VELOCITIES = "bystanders' velocities";
    private static final String KINETIC = "bystanders' kinetic tensor";

    private Bystanders() {}

    /** Notes those of the coming run. Earlier ones that it moves get their velocities back. */
    static void remember(Draft draft) {
        Script script = draft.script;
        Atoms atoms = draft.atoms;
        double[][] velocity = atoms.particles.velocity;
        BitSet idle = draft.mobility.idle();
        int[] before = Arrays.stream(script.numbers(IDS))
                .mapToInt(id -> (int) id)
                .filter(id -> atoms.slotOf(id) >= 0)
                .toArray();
        int[] slots = idle.stream()
                .map(atoms::slotOf)
                .filter(slot -> Stream.of(velocity).anyMatch(along -> along[slot] != 0))
                .toArray();
        script.remember(IDS, Arrays.stream(slots).mapToDouble(atoms::id).toArray());
        script.remember(VELOCITIES, Lanes.make(3 * slots.length, nth -> velocity[nth % 3][slots[nth / 3]]));
        script.remember(KINETIC, new Body(View.between(script, ""), slots).kinetic());
        if (!Arrays.stream(before).allMatch(idle::get) && draft.span.kind() != Span.Kind.CLOSING) {
            atoms.change(draft.line);
        }
    }

    static void restore(Script script, Atoms atoms) {
        double[] ids = script.numbers(IDS);
        double[] velocities = script.numbers(VELOCITIES);
        int thermal = atoms.model.map(model -> model.column(Readout.VELOCITY)).orElse(-1);
        for (int nth = 0; nth < velocities.length; nth++) {
            int slot = atoms.slotOf((int) ids[nth / 3]);
            atoms.particles.velocity[nth % 3][slot] = velocities[nth];
            if (thermal >= 0) {
                atoms.particles.memory[thermal + nth % 3][slot] = velocities[nth];
            }
        }
    }

    static void addTo(Script script, double[] sums) {
        double[] kinetic = script.numbers(KINETIC);
        IntStream.range(0, kinetic.length).forEach(nth -> sums[Readout.KINETIC + nth] += kinetic[nth]);
    }
}
