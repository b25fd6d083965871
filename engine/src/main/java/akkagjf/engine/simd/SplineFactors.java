package akkagjf.engine.simd;

import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.FLOATS;

import akkagjf.engine.force.OuterPolynomial;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.neighbor.Tile;
import jdk.incubator.vector.FloatVector;

/** {@link PairTerms#factor} for the splined potential, in a pass of its own because its polynomial is a long chain. */
final class SplineFactors {
    private SplineFactors() {}

    /** Replaces r² by the factor for a run of entries in a {@link TileBuffer}. */
    static void apply(PairTerms terms, float[] values, int from, int to) {
        OuterPolynomial outer = terms.outer;
        float[] c = outer.coefficients();
        FloatVector size = FloatVector.broadcast(FLOATS, Float.intBitsToFloat(terms.sizeBits[0]));
        FloatVector pull = FloatVector.broadcast(FLOATS, Float.intBitsToFloat(terms.pullBits[0]));
        FloatVector cutoff = FloatVector.broadcast(FLOATS, Float.intBitsToFloat(terms.cutoffBits[0]));
        FloatVector joint = FloatVector.broadcast(FLOATS, outer.joint());
        FloatVector scale = FloatVector.broadcast(FLOATS, outer.scale());
        FloatVector shift = FloatVector.broadcast(FLOATS, outer.shift());
        FloatVector c0 = FloatVector.broadcast(FLOATS, c[0]);
        FloatVector c1 = FloatVector.broadcast(FLOATS, c[1]);
        FloatVector c2 = FloatVector.broadcast(FLOATS, c[2]);
        FloatVector c3 = FloatVector.broadcast(FLOATS, c[3]);
        FloatVector c4 = FloatVector.broadcast(FLOATS, c[4]);
        FloatVector c5 = FloatVector.broadcast(FLOATS, c[5]);
        FloatVector c6 = FloatVector.broadcast(FLOATS, c[6]);
        FloatVector c7 = FloatVector.broadcast(FLOATS, c[7]);
        FloatVector c8 = FloatVector.broadcast(FLOATS, c[8]);
        FloatVector c9 = FloatVector.broadcast(FLOATS, c[9]);

        for (int lane = (from & TileBuffer.TILES) * Tile.LANES, end = lane + (to - from) * Tile.LANES;
                lane < end;
                lane += COUNT) {
            int at = (lane & TileBuffer.RING - 1) + ClusterBlocks.ALIGNMENT;
            FloatVector r2 = FloatVector.fromArray(FLOATS, values, at);
            FloatVector s = size.div(r2);
            FloatVector s2 = s.mul(s);
            FloatVector t = r2.fma(scale, shift);
            FloatVector t2 = t.mul(t);
            FloatVector even = c8.fma(t2, c6).fma(t2, c4).fma(t2, c2).fma(t2, c0);
            FloatVector tail =
                    c9.fma(t2, c7).fma(t2, c5).fma(t2, c3).fma(t2, c1).fma(t, even);
            FloatVector factor = s2.mul(s2).mul(s2.fma(s, pull).blend(tail, joint.lt(r2)));
            FloatVector.zero(FLOATS).blend(factor, r2.lt(cutoff)).intoArray(values, at);
        }
    }
}
