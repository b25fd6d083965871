package akkagjf.engine.sweep.plan;

/** What a varied key does to the distribution that the points sample. */
public enum Role {
    /** Nothing, as with the seed, the friction or dt. */
    NONE,

    /** It changes the temperature, the pressure or a spring. */
    STATE,

    /** It changes other forces, and maybe those too. */
    FORCES,

    /** It changes the particles or the box, so that one point's states are none of another's. */
    SYSTEM;

    /** Whether points that differ in such a key can swap replicas, and have a difference in free energy. */
    public boolean links() {
        return this == STATE || this == FORCES;
    }
}
