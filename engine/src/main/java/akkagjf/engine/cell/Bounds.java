package akkagjf.engine.cell;

import akkagjf.engine.space.Region;

/** A {@link Region} in a form that tests positions without a branch, which near a face would be unpredictable. */
record Bounds(int startX, int startY, int startZ, long lastX, long lastY, long lastZ) {
    static Bounds of(Region region) {
        return new Bounds(
                (int) region.x().start(),
                (int) region.y().start(),
                (int) region.z().start(),
                region.x().width() - 1,
                region.y().width() - 1,
                region.z().width() - 1);
    }

    /** 1 or 0. */
    int outside(int x, int y, int z) {
        return (int) (((lastX - Integer.toUnsignedLong(x - startX))
                        | (lastY - Integer.toUnsignedLong(y - startY))
                        | (lastZ - Integer.toUnsignedLong(z - startZ)))
                >>> 63);
    }
}
