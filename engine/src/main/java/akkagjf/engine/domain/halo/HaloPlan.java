package akkagjf.engine.domain.halo;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.core.sums.SlotSums;
import akkagjf.engine.domain.neighbor.ClusterSort;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.List;

/** A cell's exchange with one neighbour: which of its own slots it shows, and where the neighbour's ghosts sit. */
public final class HaloPlan {
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final Subdomain neighbour;
    private final Sites sites;
    private int[] shown = new int[64];
    private int shownCount;
    private int[] ghosts = {};
    private int ghostCount;
    private int[] received = {};

    /** The values go into these in turn. The neighbour has read one before this cell can be two exchanges on. */
    private final byte[][] outgoing = {{}, {}};

    private int turn;

    HaloPlan(Subdomain neighbour, Sites sites) {
        this.neighbour = neighbour;
        this.sites = sites;
    }

    /** Chooses from the candidate slots those within a distance of the neighbour, which depends on whether they have a charge. */
    void choose(int[] candidates, int count, Box box, double uncharged, double charged) {
        Bounds forUncharged = Bounds.of(neighbour.widened(box, uncharged));
        Bounds forCharged = Bounds.of(neighbour.widened(box, charged));
        double[] charges = charged > uncharged ? sites.column(Column.CHARGE, 0) : null;
        if (count > shown.length) {
            shown = new int[count + count / 8];
        }
        shownCount = 0;
        for (int i = 0; i < count; i++) {
            int slot = candidates[i];
            Bounds near = charges != null && charges[slot] != 0 ? forCharged : forUncharged;
            shown[shownCount] = slot;
            shownCount += 1 - near.outside(sites.position[0][slot], sites.position[1][slot], sites.position[2][slot]);
        }
    }

    /** The positions and some columns. */
    public HaloData packHalo(boolean withMembers, List<Column> columns) {
        ByteBuffer members =
                withMembers ? pack(new byte[shownCount * memberBytes()], sites.columns, sites.id, sites.type) : NOTHING;
        return new HaloData(
                members,
                pack(nextBuffer(shownCount * (3 * Integer.BYTES + bytesOf(columns))), columns, sites.position));
    }

    /** Gives the neighbour's ghosts new slots after all others. */
    public void admit(ByteBuffer members) {
        ghostCount = members.remaining() / memberBytes();
        if (ghostCount > ghosts.length) {
            ghosts = new int[ghostCount + ghostCount / 8];
            received = new int[ghosts.length];
        }
        sites.reserve(sites.count + ghostCount);
        for (int i = 0; i < ghostCount; i++) {
            ghosts[i] = sites.count++;
        }
        unpack(members, sites.columns, sites.id, sites.type);
    }

    public void update(HaloData halo, List<Column> columns) {
        unpack(halo.values(), columns, sites.position);
    }

    public HaloData packForward(Column column) {
        return new HaloData(NOTHING, pack(nextBuffer(shownCount * bytesOf(List.of(column))), List.of(column)));
    }

    public void takeForward(Column column, HaloData halo) {
        unpack(halo.values(), List.of(column));
    }

    public HaloData packReverse(SlotSums sums) {
        int bytes = ghostCount * sums.wordsPerSlot() * Long.BYTES;
        ByteBuffer values = ByteBuffer.wrap(nextBuffer(bytes), 0, bytes);
        LongBuffer words = view(values).asLongBuffer();
        for (int i = 0; i < ghostCount; i++) {
            sums.pack(ghosts[i], words);
        }
        return new HaloData(NOTHING, values);
    }

    public void addReverse(SlotSums sums, HaloData halo) {
        LongBuffer words = view(halo.values()).asLongBuffer();
        for (int i = 0; i < shownCount; i++) {
            sums.addPacked(shown[i], words);
        }
    }

    public void follow(ClusterSort sort) {
        for (int i = 0; i < shownCount; i++) {
            shown[i] = sort.newSlot(shown[i]);
        }
        for (int i = 0; i < ghostCount; i++) {
            ghosts[i] = sort.newSlot(ghosts[i]);
        }
    }

    private int memberBytes() {
        return 2 * Integer.BYTES + sites.memory.length * Double.BYTES;
    }

    private static int bytesOf(List<Column> columns) {
        return Double.BYTES * Column.widthOf(columns);
    }

    private byte[] nextBuffer(int bytes) {
        turn ^= 1;
        if (outgoing[turn].length < bytes) {
            outgoing[turn] = new byte[bytes + bytes / 8];
        }
        return outgoing[turn];
    }

    private ByteBuffer pack(byte[] bytes, List<Column> columns, int[]... whole) {
        for (int nth = 0; nth < whole.length; nth++) {
            pack(whole[nth], bytes, nth * shownCount);
        }
        ByteBuffer rest = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        rest.position(whole.length * shownCount * Integer.BYTES);
        for (Column column : columns) {
            for (int component = 0; component < column.width(); component++) {
                double[] values = sites.column(column, component);
                for (int i = 0; i < shownCount; i++) {
                    rest.putDouble(values[shown[i]]);
                }
            }
        }
        return rest.flip();
    }

    private void pack(int[] values, byte[] bytes, int first) {
        for (int i = 0; i < shownCount; i++) {
            INTS.set(bytes, (first + i) * Integer.BYTES, values[shown[i]]);
        }
    }

    private void unpack(ByteBuffer bytes, List<Column> columns, int[]... whole) {
        ByteBuffer rest = view(bytes);
        IntBuffer source = rest.asIntBuffer();
        for (int[] values : whole) {
            source.get(received, 0, ghostCount);
            for (int i = 0; i < ghostCount; i++) {
                values[ghosts[i]] = received[i];
            }
        }
        rest.position(rest.position() + source.position() * Integer.BYTES);
        for (Column column : columns) {
            for (int component = 0; component < column.width(); component++) {
                double[] values = sites.column(column, component);
                for (int i = 0; i < ghostCount; i++) {
                    values[ghosts[i]] = rest.getDouble();
                }
            }
        }
    }

    private static ByteBuffer view(ByteBuffer bytes) {
        return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }
}
