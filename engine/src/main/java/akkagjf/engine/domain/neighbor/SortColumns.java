package akkagjf.engine.domain.neighbor;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Interval;
import akkagjf.engine.core.space.Subdomain;

/** A division of a cell and its halo into columns along z, each about as wide as a cluster is high. */
final class SortColumns {
    /** The columns along x or y. The cell's faces fall on their edges, so no column is partly empty. */
    record Axis(int start, int count, double perTick, double width, boolean periodic) {
        static Axis of(Box box, int axis, Interval owned, double halo, double wantedWidth) {
            long haloTicks = box.ticks(axis, halo);
            int inside = (int) Math.max(1, Math.round(owned.width() * box.tick(axis) / wantedWidth));
            double ticks = (double) owned.width() / inside;
            int outside = (int) Math.ceil(haloTicks / ticks);
            boolean periodic = (inside + 2 * outside) * ticks >= Box.TICKS - 2;
            // If the columns go all the way round, the last one is wider by what is left over. It is the furthest out.
            int around = periodic ? (int) ((Box.TICKS - owned.width()) / ticks) : 2 * outside;
            int start = (int) (owned.start() - (long) (Math.floorDiv(around, 2) * ticks));
            return new Axis(start, inside + around, 1 / ticks, ticks * box.tick(axis), periodic);
        }

        int index(int position) {
            return Math.min(count - 1, (int) (Integer.toUnsignedLong(position - start) * perTick));
        }

        /** How many columns down a distance reaches, counting none twice. */
        int below(double distance) {
            return Math.min((int) (distance / width) + 1, periodic ? (count - 1) / 2 : count);
        }

        int above(double distance) {
            return Math.min((int) (distance / width) + 1, periodic ? count / 2 : count);
        }

        /** The column at an offset from another, or −1 if there is none. */
        int shifted(int index, int offset) {
            int other = index + offset;
            return other >= 0 && other < count ? other : periodic ? Math.floorMod(other, count) : -1;
        }

        /** The least distance between two columns at an offset. */
        double gap(int offset) {
            return Math.max(0, Math.abs(offset) - 1) * width;
        }
    }

    final Axis x;
    final Axis y;

    /** Heights are measured up from here, and stretched by a power of two to fill 32 bits. */
    private final int floor;

    final int stretch;

    SortColumns(Box box, Subdomain owned, double halo, double width) {
        x = Axis.of(box, 0, owned.x(), halo, width);
        y = Axis.of(box, 1, owned.y(), halo, width);
        Interval height = owned.z().widened(box.ticks(2, halo));
        floor = (int) (height.isWhole() ? owned.z().start() : height.start());
        stretch = height.isWhole() ? 0 : Integer.numberOfLeadingZeros((int) height.width());
    }

    int count() {
        return x.count * y.count;
    }

    int at(int px, int py) {
        return x.index(px) * y.count + y.index(py);
    }

    long height(int pz) {
        return Integer.toUnsignedLong((pz - floor) << stretch);
    }
}
