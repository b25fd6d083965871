package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;

import akkagjf.engine.kernel.form.TileColumns;
import jdk.incubator.vector.FloatVector;

/** Scales the column of the form's first constant, which must be filled by then. */
record MultipleLookup(float factor, TileColumns columns, int column) implements TypeLookup {

    @Override
    public void fill(int[] partner, int cluster, int from) {
        float[] values = columns.values;
        for (int lane = 0, lanes = columns.lanes(); lane < lanes; lane += COUNT) {
            FloatVector.fromArray(FLOATS, values, TileColumns.CONSTANTS + lane)
                    .mul(factor)
                    .intoArray(values, (column & 0xFFFF) + lane);
        }
    }
}
