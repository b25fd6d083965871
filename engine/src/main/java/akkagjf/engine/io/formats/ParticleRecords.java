package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.spi.model.SystemSummary;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The particles, velocities and bonded terms of a file, taken in any order and given back joined, in id order. */
final class ParticleRecords implements AutoCloseable {
    static final int MAX_LINKS = 1024;

    private static final byte ATOM = 0;
    private static final byte VELOCITY = 1;
    private static final byte BOND = 2;
    private static final byte ANGLE = 3;
    private static final byte TORSION = 4;
    private static final byte ATTRIBUTE = 5;

    /** Kind, id and line. */
    private static final int HEAD = 1 + 4 + 8;

    private static final int[] BODY = {2 * 4 + 8 + 3 * (8 + 4), 3 * 8, 2 * 4, 4 * 4, 6 * 4, 4 + 3 * 8};

    /** Those of spheres that every batch has, even where they hold just zeros. */
    List<Column> columns = List.of();

    private final Spool spool = new Spool();
    private final TextFile file;
    private final IntPredicate hasImages;
    private long history;
    private boolean charged;

    ParticleRecords(TextFile file, IntPredicate hasImages) {
        this.hasImages = hasImages;
        this.file = file;
    }

    void atom(int id, int type, int molecule, double charge, double[] position, int[] image) {
        charged |= charge != 0;
        ByteBuffer record = start(ATOM, id).putInt(type).putInt(molecule).putDouble(charge);
        for (int axis = 0; axis < 3; axis++) {
            record.putDouble(position[axis]).putInt(hasImages.test(axis) ? image[axis] : 0);
        }
    }

    void velocity(int id, double x, double y, double z) {
        start(VELOCITY, id).putDouble(x).putDouble(y).putDouble(z);
        long digest = id;
        for (double component : new double[] {x, y, z}) {
            digest = (digest ^ Double.doubleToRawLongBits(component + 0.0)) * 0x9E3779B97F4A7C15L;
            digest ^= digest >>> 32;
        }
        history += x == 0 && y == 0 && z == 0 ? 0 : digest;
    }

    /** The numbers of one of the {@link #columns}. */
    void attribute(int id, Column column, double... values) {
        ByteBuffer record = start(ATTRIBUTE, id).putInt(Column.OF_SPHERES.indexOf(column));
        Arrays.stream(Arrays.copyOf(values, 3)).forEach(record::putDouble);
    }

    /** A digest of the velocities, in whatever order they came; zero if nothing moves. */
    long history() {
        return history;
    }

    void bond(int type, int first, int second) {
        start(BOND, first).putInt(type).putInt(second);
        start(BOND, second).putInt(type).putInt(first);
    }

    void angle(int type, int first, int centre, int last) {
        for (int id : new int[] {first, centre, last}) {
            start(ANGLE, id).putInt(type).putInt(first).putInt(centre).putInt(last);
        }
    }

    /** A dihedral or an improper, as {@link Connectivity} numbers them. */
    void torsion(int sort, int type, int[] ids) {
        for (int id : ids) {
            start(TORSION, id)
                    .putInt(sort)
                    .putInt(type)
                    .putInt(ids[0])
                    .putInt(ids[1])
                    .putInt(ids[2])
                    .putInt(ids[3]);
        }
    }

    boolean isCharged() {
        return charged;
    }

    /**
     * Checks that the records fit together, and wraps them up.
     *
     * @param typeOrder turns the types as recorded into those of the system summary
     */
    Configuration finish(
            SystemSummary system, boolean velocities, IntUnaryOperator typeOrder, Configuration.Extras extras) {
        spool.ranges().forEachRemaining(range -> join(range, system, typeOrder));
        return new Configuration() {
            @Override
            public SystemSummary system() {
                return system;
            }

            @Override
            public boolean hasVelocities() {
                return velocities;
            }

            @Override
            public Iterator<Particles> batches() {
                Iterator<ByteBuffer> ranges = spool.ranges();
                return Stream.generate(ranges::hasNext)
                        .takeWhile(more -> more)
                        .map(_ -> join(ranges.next(), system, typeOrder))
                        .iterator();
            }

            @Override
            public Extras extras() {
                return extras;
            }

            @Override
            public void close() {
                spool.close();
            }
        };
    }

    @Override
    public void close() {
        spool.close();
    }

    private ByteBuffer start(byte kind, int id) {
        return spool.append(id, HEAD + BODY[kind]).put(kind).putInt(id).putLong(file.lineNumber());
    }

    private Particles join(ByteBuffer range, SystemSummary system, IntUnaryOperator typeOrder) {
        Particles unsorted = new Particles(columns, system.linked());
        Set<Integer> seen = new HashSet<>();
        visit(range, true, (_, id, line, body) -> {
            if (!seen.add(id)) {
                throw error(line, "the id " + id + " is used twice. Give each particle its own.");
            }
            int slot = unsorted.add(id, typeOrder.applyAsInt(body.getInt()));
            int molecule = body.getInt();
            double charge = body.getDouble();
            if (unsorted.linked) {
                unsorted.links[slot] = Connectivity.alone(molecule);
                unsorted.set(Column.CHARGE, 0, slot, charge);
            }
            for (int axis = 0; axis < 3; axis++) {
                double coordinate = body.getDouble();
                if (Math.abs(coordinate - system.box().origin(axis))
                        > 1e6 * system.box().length(axis)) {
                    throw error(line, "particle " + id + " is over a million box lengths away. Check its position.");
                }
                unsorted.place(system.box(), axis, slot, coordinate, body.getInt());
            }
        });
        Particles particles = unsorted.sortedById();
        BitSet moving = new BitSet();
        visit(range, false, (kind, id, line, body) -> {
            if (!seen.contains(id)) {
                throw error(line, "there is no particle with the id " + id + ". Correct the id.");
            }
            int slot = particles.firstFrom(id);
            if (kind == ATTRIBUTE) {
                Column column = Column.OF_SPHERES.get(body.getInt());
                IntStream.range(0, column.width()).forEach(nth -> particles.set(column, nth, slot, body.getDouble()));
                return;
            } else if (kind != VELOCITY) {
                link(particles, slot, kind, line, body);
                return;
            } else if (moving.get(slot)) {
                throw error(line, "particle " + id + " has two velocities. Correct the id.");
            }
            moving.set(slot);
            for (int axis = 0; axis < 3; axis++) {
                particles.velocity[axis][slot] = body.getDouble();
            }
        });
        return particles;
    }

    private void link(Particles particles, int slot, byte kind, long line, ByteBuffer body) {
        int[] links = particles.links[slot];
        if (Connectivity.bonds(links)
                        + Connectivity.angles(links)
                        + (links.length - Connectivity.firstNote(links)) / Connectivity.NOTE_SIZE
                == MAX_LINKS) {
            throw error(
                    line,
                    "particle " + particles.id[slot] + " is in more than the limit of " + MAX_LINKS
                            + " bonds, angles and other terms. Check the ids.");
        }
        particles.links[slot] = kind == BOND
                ? Connectivity.withBond(links, body.getInt(), body.getInt())
                : kind == TORSION
                        ? Connectivity.withNote(
                                links,
                                body.getInt(),
                                body.getInt(),
                                body.getInt(),
                                body.getInt(),
                                body.getInt(),
                                body.getInt())
                        : Connectivity.withAngle(links, body.getInt(), body.getInt(), body.getInt(), body.getInt());
    }

    private interface Visitor {
        void visit(byte kind, int id, long line, ByteBuffer body);
    }

    private static void visit(ByteBuffer range, boolean atoms, Visitor visitor) {
        for (int at = 0; at < range.limit(); at += HEAD + BODY[range.get(at)]) {
            if ((range.get(at) == ATOM) == atoms) {
                visitor.visit(range.position(at).get(), range.getInt(), range.getLong(), range);
            }
        }
    }

    private BadInputException error(long line, String message) {
        return new BadInputException(file.path() + ", line " + line + ": " + message);
    }
}
