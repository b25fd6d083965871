package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.form.TileColumns.R2;
import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;

import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.kernel.form.PairForm;
import akkagjf.engine.kernel.form.TileColumns;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** Evaluates a {@linkplain PairForm#isDear dear} form on just the lanes in range, packed together. */
final class Packing {
    private final PairForm form;
    private final TileColumns columns;

    /** The columns of the form's constants that differ from lane to lane. */
    private final int[] varying;

    /** The column of r² as it was, which says where the factors belong. */
    private final float[] unpacked = new float[R2 + TileColumns.STRIDE];

    Packing(PairForm form, TileColumns columns) {
        this.form = form;
        this.columns = columns;
        varying = IntStream.range(0, form.constants().size())
                .filter(nth -> !form.constants().get(nth).isUniform())
                .map(nth -> TileColumns.CONSTANTS + nth * TileColumns.STRIDE)
                .toArray();
    }

    /** As {@link PairForm#evaluate}. */
    boolean evaluate() {
        int lanes = columns.lanes();
        for (int column : varying) {
            pack(column, lanes);
        }
        int count = pack(R2, lanes);
        columns.begin(Math.ceilDiv(count, Tile.LANES));
        boolean gap = form.evaluate(columns);
        columns.begin(lanes / Tile.LANES);
        unpack(lanes, count);
        return gap;
    }

    /** Returns the number of lanes in range. Infinite ones follow, up to the end of a tile. */
    private int pack(int column, int lanes) {
        float[] values = columns.values;
        int count = 0;
        for (int lane = 0; lane < lanes; lane += COUNT) {
            FloatVector r2 = FloatVector.fromArray(FLOATS, values, R2 + lane);
            VectorMask<Float> inRange = r2.lt(Float.POSITIVE_INFINITY);
            r2.intoArray(unpacked, R2 + lane);
            FloatVector.fromArray(FLOATS, values, column + lane)
                    .compress(inRange)
                    .intoArray(values, column + count);
            count += inRange.trueCount();
        }
        for (int lane = 0; lane < Tile.LANES; lane += COUNT) {
            FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY).intoArray(values, column + count + lane);
        }
        return count;
    }

    /** Goes backwards, so that it overwrites nothing that it has yet to read. */
    private void unpack(int lanes, int count) {
        float[] values = columns.values;
        int left = count;
        for (int lane = lanes - COUNT; lane >= 0; lane -= COUNT) {
            VectorMask<Float> inRange =
                    FloatVector.fromArray(FLOATS, unpacked, R2 + lane).lt(Float.POSITIVE_INFINITY);
            left -= inRange.trueCount();
            FloatVector.fromArray(FLOATS, values, R2 + left).expand(inRange).intoArray(values, R2 + lane);
        }
    }
}
