package akkagjf.engine.core.random;

import akkagjf.engine.core.particles.Particles;

/** The noise without the Vector API, for any count. */
public final class ScalarNoise implements Noise {
    private final Threefry generator;
    private final int[] words = new int[4];

    public ScalarNoise(long seed) {
        generator = new Threefry(seed);
    }

    @Override
    public void draw(Purpose purpose, long step, int[] id, int from, int count, float[][] sigma) {
        for (int i = 0; i < count; i++) {
            words[0] = id[from + i];
            words[1] = (int) step;
            words[2] = (int) (step >>> 32);
            words[3] = purpose.tag();
            generator.scramble(words);
            boolean vacant = id[from + i] == Particles.VACANT;
            float radius = vacant ? 0 : BoxMuller.signedRadius(words[0]);
            sigma[0][i] = radius * BoxMuller.cosine(words[1]);
            sigma[1][i] = radius * BoxMuller.sine(words[1]);
            sigma[2][i] = (vacant ? 0 : BoxMuller.signedRadius(words[2])) * BoxMuller.cosine(words[3]);
        }
    }
}
