package akkagjf.engine.spi.model;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;

/**
 * A named set of particles. Its members are chosen as a stage begins, and stay until a stage defines it otherwise.
 *
 * @param definition the text of its selection, and of those that it builds on
 * @param regional whether it depends on positions
 * @param ifEmpty the refusal if it has no members; empty if it need not have any
 */
public record Group(String name, String definition, Selector selector, boolean regional, String ifEmpty) {
    /** The name of all particles. */
    public static final String ALL = "all";

    /** The bits of a {@link Kind}. */
    public static final int MOST = Long.SIZE;

    /** Says who is in a group. */
    public interface Selector {
        /** Tests a particle, given the bits of the groups before this one that it is in. */
        boolean test(Particles batch, Box box, int slot, long earlierGroups);
    }
}
