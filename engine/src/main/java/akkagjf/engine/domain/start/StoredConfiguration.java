package akkagjf.engine.domain.start;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;

/** A configuration that is held in memory, in rising order of id. */
public record StoredConfiguration(SystemSummary system, Particles all, boolean hasVelocities, Extras extras)
        implements Configuration {
    /** Reads all of another. */
    public static StoredConfiguration of(Configuration other) {
        HeapEstimate.checkHere(
                400.0 * other.system().particles(), other.system().particles() + " particles in memory", "fewer");
        Particles all = new Particles(other.system().linked());
        all.reserve((int) other.system().particles());
        other.batches().forEachRemaining(all::addAll);
        return new StoredConfiguration(other.system(), all, other.hasVelocities(), other.extras());
    }

    /**
     * Counts what some linked particles consist of.
     *
     * @param termTypes the numbers of types of the {@link SystemSummary#TERMS}
     */
    public static SystemSummary count(
            Particles particles, Box box, List<String> types, List<Double> masses, int[] termTypes, long history) {
        long[] counts = new long[types.size()];
        long[] members = new long[termTypes.length];
        boolean linked = false;
        for (int slot = 0; slot < particles.count; slot++) {
            int[] links = particles.links[slot];
            counts[particles.type[slot]]++;
            linked |= Connectivity.molecule(links) != 0
                    || links.length > Connectivity.FIRST_BOND
                    || particles.charge(slot) != 0;
            members[0] += Connectivity.bonds(links);
            members[1] += Connectivity.angles(links);
            for (int at = Connectivity.firstNote(links); at < links.length; at += Connectivity.NOTE_SIZE) {
                members[2] += links[at] == Connectivity.DIHEDRAL ? 1 : 0;
                members[3] += links[at] == Connectivity.IMPROPER ? 1 : 0;
            }
        }
        IntFunction<SystemSummary.Tally> tally =
                kind -> new SystemSummary.Tally(members[kind] / Math.min(4, kind + 2), termTypes[kind]);
        return new SystemSummary(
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
