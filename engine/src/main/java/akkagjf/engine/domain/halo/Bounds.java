package akkagjf.engine.domain.halo;

import akkagjf.engine.core.space.Subdomain;

/** A {@link Subdomain} in a form that tests positions without a branch, which near a face would be unpredictable. */
record Bounds(int startX, int startY, int startZ, long lastX, long lastY, long lastZ) {
    static Bounds of(Subdomain region) {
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
