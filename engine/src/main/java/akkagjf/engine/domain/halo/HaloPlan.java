package akkagjf.engine.domain.halo;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.engine.domain.neighbor.ClusterSort;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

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

    /** The positions go into these in turn. The neighbour has read one before this cell can be two steps on. */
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
        if (count > shown.length) {
            shown = new int[count + count / 8];
        }
        shownCount = 0;
        for (int i = 0; i < count; i++) {
            int slot = candidates[i];
            Bounds near = sites.charged && sites.charge[slot] != 0 ? forCharged : forUncharged;
            shown[shownCount] = slot;
            shownCount += 1 - near.outside(sites.position[0][slot], sites.position[1][slot], sites.position[2][slot]);
        }
    }

    public HaloData packHalo(boolean withMembers) {
        turn ^= 1;
        int column = shownCount * Integer.BYTES;
        if (outgoing[turn].length < 3 * column) {
            outgoing[turn] = new byte[3 * column + column / 4];
        }
        return new HaloData(
                withMembers ? pack(new byte[sites.members().length * column], sites.members()) : NOTHING,
                pack(outgoing[turn], sites.position));
    }

    /** Gives the neighbour's ghosts new slots after all others. */
    public void admit(ByteBuffer members) {
        ghostCount = members.remaining() / (sites.members().length * Integer.BYTES);
        if (ghostCount > ghosts.length) {
            ghosts = new int[ghostCount + ghostCount / 8];
            received = new int[ghosts.length];
        }
        sites.reserve(sites.count + ghostCount);
        IntBuffer source = ints(members);
        for (int[] column : sites.members()) {
            source.get(column, sites.count, ghostCount);
        }
        for (int i = 0; i < ghostCount; i++) {
            ghosts[i] = sites.count++;
        }
    }

    public void update(ByteBuffer positions) {
        IntBuffer source = ints(positions);
        for (int[] column : sites.position) {
            source.get(received, 0, ghostCount);
            for (int i = 0; i < ghostCount; i++) {
                column[ghosts[i]] = received[i];
            }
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

    private ByteBuffer pack(byte[] bytes, int[]... columns) {
        for (int nth = 0; nth < columns.length; nth++) {
            pack(columns[nth], bytes, nth * shownCount);
        }
        return ByteBuffer.wrap(bytes, 0, columns.length * shownCount * Integer.BYTES);
    }

    private void pack(int[] column, byte[] bytes, int first) {
        for (int i = 0; i < shownCount; i++) {
            INTS.set(bytes, (first + i) * Integer.BYTES, column[shown[i]]);
        }
    }

    private static IntBuffer ints(ByteBuffer bytes) {
        return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }
}
