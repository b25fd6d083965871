package akkagjf.engine.core.space;

import java.util.function.IntToDoubleFunction;

/** A vector in space. In a loop the compiler keeps it in registers, as long as no branch chooses between two. */
public record Triple(double x, double y, double z) {
    public static final Triple ZERO = new Triple(0, 0, 0);

    public static Triple of(IntToDoubleFunction component) {
        return new Triple(component.applyAsDouble(0), component.applyAsDouble(1), component.applyAsDouble(2));
    }

    public static Triple of(double[] components) {
        return new Triple(components[0], components[1], components[2]);
    }

    /** From three arrays that follow one another among some rows. */
    public static Triple at(double[][] rows, int first, int index) {
        return new Triple(rows[first][index], rows[first + 1][index], rows[first + 2][index]);
    }

    public static Triple at(double[][] rows, int index) {
        return at(rows, 0, index);
    }

    public static Triple at(float[][] rows, int index) {
        return new Triple(rows[0][index], rows[1][index], rows[2][index]);
    }

    public void into(double[][] rows, int first, int index) {
        rows[first][index] = x;
        rows[first + 1][index] = y;
        rows[first + 2][index] = z;
    }

    public void into(double[][] rows, int index) {
        into(rows, 0, index);
    }

    public double along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public double[] toArray() {
        return new double[] {x, y, z};
    }

    public Triple plus(Triple other) {
        return new Triple(x + other.x, y + other.y, z + other.z);
    }

    public Triple minus(Triple other) {
        return new Triple(x - other.x, y - other.y, z - other.z);
    }

    public Triple times(double factor) {
        return new Triple(factor * x, factor * y, factor * z);
    }

    /** Component by component. */
    public Triple times(Triple other) {
        return new Triple(x * other.x, y * other.y, z * other.z);
    }

    public double dot(Triple other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Triple cross(Triple other) {
        return new Triple(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** Of length 1, or zero if it is zero. */
    public Triple direction() {
        double length = length();
        return times(length > 0 ? 1 / length : 0);
    }

    /** Its squared distance from each of the axes. */
    public Triple offAxes() {
        return new Triple(y * y + z * z, z * z + x * x, x * x + y * y);
    }
}
