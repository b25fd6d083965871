package akkagjf.engine.core.random;

/** Three standard normal numbers for each particle of a block. An instance has scratch space and serves one thread. */
public interface Noise {
    /** The most particles in one call: few enough for the scratch space to stay in the first-level cache. */
    int BLOCK = 256;

    /**
     * Sets {@code sigma[axis][i]} for particle {@code id[from + i]}, or to zero if that slot is vacant. The counter is
     * (id, low half of the step, high half, purpose).
     *
     * @param count a multiple of 16, at most {@link #BLOCK}
     */
    void draw(Purpose purpose, long step, int[] id, int from, int count, float[][] sigma);
}
