package akkagjf.engine.kernel.scalar;

/**
 * The rotation of bodies that feel no torque, by the splitting of A. Dullweber, B. Leimkuhler and R. McLachlan, J. Chem. Phys. 107, 5840 (1997):
 * turns about the third, the first and the third axis, and one about the angular momentum. It is exact for rods and symmetric tops. Every implementation gives the same bits.
 */
public interface Rotor {
    /** The factors of {@link #quarterTangent}. */
    double LINEAR = 0.25;

    double CUBIC = 1.0 / 192;

    /**
     * tan(θ/4)/θ to second order, from θ². With u = tan(θ/4), a turn's quaternion is (1 − u², 2u)/(1 + u²). So it takes no sine, has length 1 at any
     * θ, and is undone exactly by −θ.
     */
    static double quarterTangent(double angle2) {
        return LINEAR + angle2 * CUBIC;
    }

    /**
     * Lets some bodies rotate. All rows have room for a vector more.
     *
     * @param q four rows of quaternions
     * @param l the angular momenta, in the bodies' own frames
     * @param inverse the inverse moments of inertia, or zero about an axis that has none
     * @param time for each body, to be multiplied by a factor
     */
    default void advance(double[][] q, double[][] l, double[][] inverse, double[] time, double factor, int count) {
        aboutAxis(2, q, l, inverse, time, factor / 2, count);
        aboutAxis(0, q, l, inverse, time, factor, count);
        aboutAxis(2, q, l, inverse, time, factor / 2, count);
        aboutMomentum(q, l, inverse[1], time, factor, count);
    }

    /** One turn of {@link #advance}, by what an axis's inverse moment has more than the second's. */
    void aboutAxis(int axis, double[][] q, double[][] l, double[][] inverse, double[] time, double factor, int count);

    /** Its last turn, by the second inverse moment. */
    void aboutMomentum(double[][] q, double[][] l, double[] inverse, double[] time, double factor, int count);
}
