package akkagjf.engine.core.space;

/**
 * A box along one axis. An axis that is not periodic is computed as one that is, with padding that no particle enters.
 *
 * @param restOrigin where it begins at its {@code restLength}; it is stretched about its middle
 * @param padding beyond each end
 */
public record Extent(Boundary boundary, double restOrigin, double restLength, double length, double padding) {
    public static Extent periodic(double origin, double length) {
        return new Extent(Boundary.PERIODIC, origin, length, length, 0);
    }

    /** An axis with ends, padded so that nothing is felt across them.
     *
     * @param reach how far a particle sees */
    public static Extent ended(Boundary boundary, double origin, double length, double reach) {
        double leeway = boundary == Boundary.GROWING ? length / 2 : 0;
        return new Extent(boundary, origin, length, length, leeway + Math.max(1.01 * reach, length / 8));
    }

    /** It has the ticks of another axis, so that a square box takes the kernels' fastest path. */
    public static Extent flat(Extent like) {
        return new Extent(Boundary.FLAT, -0.5, 1, 1, (like.span() - 1) / 2);
    }

    public double origin() {
        return restOrigin + (restLength - length) / 2;
    }

    /** The length that 2<sup>32</sup> ticks cover. */
    public double span() {
        return length + 2 * padding;
    }
}
