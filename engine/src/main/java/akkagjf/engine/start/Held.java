package akkagjf.engine.start;

import akkagjf.engine.formats.Configuration;
import akkagjf.engine.model.HeapEstimate;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Connectivity;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Box;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;

/** A configuration that is held in memory, in rising order of id. */
public record Held(Inventory inventory, Particles all, boolean hasVelocities, Extras extras) implements Configuration {
    /** Reads all of another. */
    public static Held of(Configuration other) {
        HeapEstimate.checkHere(
                400.0 * other.inventory().particles(), other.inventory().particles() + " particles in memory", "fewer");
        Particles all = new Particles(0, other.inventory().linked());
        all.reserve((int) other.inventory().particles());
        other.batches().forEachRemaining(all::addAll);
        return new Held(other.inventory(), all, other.hasVelocities(), other.extras());
    }

    /**
     * Counts what some linked particles consist of.
     *
     * @param termTypes the numbers of types of the {@link Inventory#TERMS}
     */
    public static Inventory count(
            Particles particles, Box box, List<String> types, List<Double> masses, int[] termTypes, long history) {
        long[] counts = new long[types.size()];
        long[] members = new long[termTypes.length];
        boolean linked = false;
        for (int slot = 0; slot < particles.count; slot++) {
            int[] links = particles.links[slot];
            counts[particles.type[slot]]++;
            linked |= Connectivity.molecule(links) != 0 || links.length > Connectivity.FIRST_BOND;
            members[0] += Connectivity.bonds(links);
            members[1] += Connectivity.angles(links);
            for (int at = Connectivity.firstNote(links); at < links.length; at += Connectivity.NOTE_SIZE) {
                members[2] += links[at] == Connectivity.DIHEDRAL ? 1 : 0;
                members[3] += links[at] == Connectivity.IMPROPER ? 1 : 0;
            }
        }
        IntFunction<Inventory.Tally> tally =
                kind -> new Inventory.Tally(members[kind] / Math.min(4, kind + 2), termTypes[kind]);
        return new Inventory(
                        box,
                        List.copyOf(types),
                        Arrays.stream(counts).boxed().toList(),
                        List.copyOf(masses),
                        linked,
                        tally.apply(0),
                        tally.apply(1),
                        history)
                .withTorsions(tally.apply(2), tally.apply(3));
    }

    @Override
    public Iterator<Particles> batches() {
        return Batches.of(all.count, (from, to) -> all.slice(from.intValue(), to.intValue()));
    }
}
