package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.space.Triple;

/** A body's own axes, in the frame of the box. */
record Axes(Triple first, Triple second, Triple third) {
    /** From a unit quaternion, whose real part comes first among four rows. */
    static Axes of(double[][] rows, int row, int index) {
        return of(rows[row][index], Triple.at(rows, row + 1, index));
    }

    static Axes of(double w, Triple v) {
        double x = v.x();
        double y = v.y();
        double z = v.z();
        return new Axes(
                new Triple(1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)),
                new Triple(2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)),
                new Triple(2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)));
    }

    Triple toBox(Triple own) {
        return new Triple(
                own.x() * first.x() + own.y() * second.x() + own.z() * third.x(),
                own.x() * first.y() + own.y() * second.y() + own.z() * third.y(),
                own.x() * first.z() + own.y() * second.z() + own.z() * third.z());
    }

    Triple toBody(Triple inBox) {
        return new Triple(first.dot(inBox), second.dot(inBox), third.dot(inBox));
    }
}
