package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import akkagjf.engine.core.random.BoxMuller;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.random.Threefry;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Threefry} and {@link BoxMuller} with one particle to a lane, in short passes over a block. */
public final class VectorNoise implements Noise {
    private final Threefry generator;
    private final int[][] words = new int[4][BLOCK];
    private final float[] radius = new float[BLOCK];

    public VectorNoise(long seed) {
        generator = new Threefry(seed);
    }

    @Override
    public void draw(Purpose purpose, long step, int[] id, int from, int count, float[][] sigma) {
        System.arraycopy(id, from, words[0], 0, count);
        Arrays.fill(words[1], 0, count, (int) step);
        Arrays.fill(words[2], 0, count, (int) (step >>> 32));
        Arrays.fill(words[3], 0, count, purpose.tag());
        for (int group = 0; group < Threefry.GROUPS; group++) {
            fourRounds(group, count);
        }
        signedRadii(0, id, from, count);
        timesCosine(1, count, sigma[0]);
        timesSine(1, count, sigma[1]);
        signedRadii(2, id, from, count);
        timesCosine(3, count, sigma[2]);
    }

    private void fourRounds(int group, int count) {
        int[] wordA = words[0];
        int[] wordB = words[1];
        int[] wordC = words[2];
        int[] wordD = words[3];
        int keyA = generator.injection(group, 0);
        int keyB = generator.injection(group, 1);
        int keyC = generator.injection(group, 2);
        int keyD = generator.injection(group, 3);
        int r0 = Threefry.rotation(group, 0);
        int r1 = Threefry.rotation(group, 1);
        int r2 = Threefry.rotation(group, 2);
        int r3 = Threefry.rotation(group, 3);
        int r4 = Threefry.rotation(group, 4);
        int r5 = Threefry.rotation(group, 5);
        int r6 = Threefry.rotation(group, 6);
        int r7 = Threefry.rotation(group, 7);
        for (int i = 0; i < count; i += COUNT) {
            IntVector b = IntVector.fromArray(INTS, wordB, i).add(keyB);
            IntVector d = IntVector.fromArray(INTS, wordD, i).add(keyD);
            IntVector a = IntVector.fromArray(INTS, wordA, i).add(keyA).add(b);
            IntVector c = IntVector.fromArray(INTS, wordC, i).add(keyC).add(d);
            b = b.lanewise(ROL, r0).lanewise(XOR, a);
            d = d.lanewise(ROL, r1).lanewise(XOR, c);
            a = a.add(d);
            c = c.add(b);
            d = d.lanewise(ROL, r2).lanewise(XOR, a);
            b = b.lanewise(ROL, r3).lanewise(XOR, c);
            a = a.add(b);
            c = c.add(d);
            b = b.lanewise(ROL, r4).lanewise(XOR, a);
            d = d.lanewise(ROL, r5).lanewise(XOR, c);
            a = a.add(d);
            c = c.add(b);
            a.intoArray(wordA, i);
            b.lanewise(ROL, r7).lanewise(XOR, c).intoArray(wordB, i);
            c.intoArray(wordC, i);
            d.lanewise(ROL, r6).lanewise(XOR, a).intoArray(wordD, i);
        }
    }

    private void signedRadii(int nth, int[] id, int from, int count) {
        int[] source = words[nth];
        int key = generator.injection(Threefry.GROUPS, nth);
        for (int i = 0; i < count; i += COUNT) {
            IntVector word = IntVector.fromArray(INTS, source, i).add(key);
            IntVector bits = word.lanewise(LSHR, 1).or(1).convert(I2F, 0).reinterpretAsInts();
            IntVector exponent = bits.sub(BoxMuller.FOLD).lanewise(ASHR, 23);
            FloatVector mantissa = bits.sub(exponent.lanewise(LSHL, 23)).reinterpretAsFloats();
            FloatVector s = mantissa.sub(1).div(mantissa.add(1));
            FloatVector q = s.mul(s);
            FloatVector series = q.fma(BoxMuller.LOG9, BoxMuller.LOG7)
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.LOG5))
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.LOG3))
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.LOG1));
            ((FloatVector) exponent.sub(31).convert(I2F, 0))
                    .fma(FloatVector.broadcast(FLOATS, BoxMuller.MINUS_TWO_LN2), s.mul(series))
                    .sqrt()
                    .reinterpretAsInts()
                    .lanewise(XOR, word.lanewise(LSHL, 31))
                    .and(IntVector.fromArray(INTS, id, from + i).neg().lanewise(ASHR, 31))
                    .reinterpretAsFloats()
                    .intoArray(radius, i);
        }
    }

    private void timesCosine(int nth, int count, float[] sigma) {
        int[] source = words[nth];
        int key = generator.injection(Threefry.GROUPS, nth);
        for (int i = 0; i < count; i += COUNT) {
            FloatVector angle = ((FloatVector)
                            IntVector.fromArray(INTS, source, i).add(key).convert(I2F, 0))
                    .mul(BoxMuller.HALF_TURN_PER_WORD);
            FloatVector q = angle.mul(angle);
            q.fma(BoxMuller.COS12, BoxMuller.COS10)
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.COS8))
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.COS6))
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.COS4))
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.COS2))
                    .fma(q, FloatVector.broadcast(FLOATS, 1f))
                    .mul(FloatVector.fromArray(FLOATS, radius, i))
                    .intoArray(sigma, i);
        }
    }

    private void timesSine(int nth, int count, float[] sigma) {
        int[] source = words[nth];
        int key = generator.injection(Threefry.GROUPS, nth);
        for (int i = 0; i < count; i += COUNT) {
            FloatVector angle = ((FloatVector)
                            IntVector.fromArray(INTS, source, i).add(key).convert(I2F, 0))
                    .mul(BoxMuller.HALF_TURN_PER_WORD);
            FloatVector q = angle.mul(angle);
            q.fma(BoxMuller.SIN11, BoxMuller.SIN9)
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.SIN7))
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.SIN5))
                    .fma(q, FloatVector.broadcast(FLOATS, BoxMuller.SIN3))
                    .fma(q, FloatVector.broadcast(FLOATS, 1f))
                    .mul(angle)
                    .mul(FloatVector.fromArray(FLOATS, radius, i))
                    .intoArray(sigma, i);
        }
    }
}
