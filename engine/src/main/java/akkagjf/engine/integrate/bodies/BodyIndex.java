package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.SlotIndex;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.spi.model.CellState;
import java.util.Arrays;
import java.util.BitSet;

/** Which of a cell's slots make up which body. The bodies that the cell owns whole come first, and then all that are spread over cells. */
final class BodyIndex {
    int count;
    int whole;

    /** For each body, the id of its lead particle, or {@link Particles#VACANT} if none of it is here. The array is padded for the noise. */
    int[] lead = {};

    /** For each whole body, the slot of that particle. */
    int[] leadSlot = {};

    /** Where each body's members begin among the slots. Those of a whole body are in the order of their ids. */
    int[] start = {0};

    int[] slots = {};

    /** For each slot, its body and its place among the members. Any other particle has those after the last. */
    int[] bodyOf = {};

    int[] memberOf = {};

    /** The blocks of slots that have any member. */
    final BitSet blocks = new BitSet();

    private final CellState cell;
    private final BitSet kinds;
    private final SlotIndex index;

    private long sorts = -1;

    BodyIndex(CellState cell, BitSet kinds) {
        this.cell = cell;
        this.kinds = kinds;
        index = new SlotIndex(cell.sites);
    }

    /** Marks the particles in some slots, which are in the order of their ids, as a body that one cell owns. */
    static void join(Particles particles, Box box, int[] members, int lead) {
        for (int rank = 0; rank < members.length; rank++) {
            particles.set(Column.BODY, members[rank], new Triple(particles.id[lead], rank, members.length));
            particles.set(Column.BODY_PLACE, members[rank], placeOf(particles, box, lead));
        }
    }

    /** The same for the nth of those that are spread over cells. */
    static void spread(Particles particles, Box box, int[] members, int lead, int nth) {
        for (int slot : members) {
            particles.set(Column.BODY, slot, new Triple(particles.id[lead], nth, 0));
            particles.set(Column.BODY_PLACE, slot, placeOf(particles, box, slot));
        }
    }

    private static Triple placeOf(Particles particles, Box box, int slot) {
        return new Triple(
                particles.unstretched(box, 0, slot),
                particles.unstretched(box, 1, slot),
                particles.unstretched(box, 2, slot));
    }

    boolean isCurrent() {
        return sorts == cell.sorts;
    }

    boolean isHere(int body) {
        return start[body] < start[body + 1];
    }

    void fill() {
        sorts = cell.sorts;
        Particles particles = cell.particles;
        double[] leads = cell.column(Column.BODY, 0);
        double[] ranks = cell.column(Column.BODY, 1);
        double[] sizes = cell.column(Column.BODY, 2);
        int spread = (int) cell.model.population().census(kinds).spreadBodies();
        reserve(particles.count + spread);
        index.fill();
        whole = 0;
        for (int slot = 0; slot < particles.count; slot++) {
            if (leads[slot] == particles.id[slot] && sizes[slot] > 0 && isMember(slot, leads)) {
                bodyOf[slot] = whole;
                lead[whole] = particles.id[slot];
                leadSlot[whole] = slot;
                start[whole + 1] = start[whole] + (int) sizes[slot];
                whole++;
            }
        }
        count = whole + spread;
        Arrays.fill(lead, whole, Sites.padded(count), Particles.VACANT);
        int[] next = new int[spread];
        for (int slot = 0; slot < particles.count && spread > 0; slot++) {
            if (isMember(slot, leads) && sizes[slot] == 0) {
                next[(int) ranks[slot]]++;
                lead[whole + (int) ranks[slot]] = (int) leads[slot];
            }
        }
        for (int nth = 0; nth < spread; nth++) {
            start[whole + nth + 1] = start[whole + nth] + next[nth];
        }
        blocks.clear();
        for (int slot = 0; slot < particles.count; slot++) {
            if (isMember(slot, leads)) {
                int rank = (int) ranks[slot];
                bodyOf[slot] = sizes[slot] > 0 ? bodyOf[index.slotOf((int) leads[slot])] : whole + rank;
                memberOf[slot] = start[bodyOf[slot]] + (sizes[slot] > 0 ? rank : --next[rank]);
                slots[memberOf[slot]] = slot;
                blocks.set(slot / Noise.BLOCK);
            } else {
                bodyOf[slot] = count;
                memberOf[slot] = start[count];
            }
        }
    }

    /** Tells each member where its owner is to be found. */
    void storePlaces() {
        Particles particles = cell.particles;
        int place = particles.first(Column.BODY_PLACE);
        for (int body = 0; body < whole; body++) {
            Triple own = placeOf(particles, cell.box(), leadSlot[body]);
            for (int member = start[body]; member < start[body + 1]; member++) {
                own.into(particles.memory, place, slots[member]);
            }
        }
        for (int member = start[whole]; member < start[count]; member++) {
            placeOf(particles, cell.box(), slots[member]).into(particles.memory, place, slots[member]);
        }
    }

    private boolean isMember(int slot, double[] leads) {
        return leads[slot] != 0 && cell.particles.id[slot] != Particles.VACANT && kinds.get(cell.kind(slot));
    }

    private void reserve(int most) {
        if (most + Sites.WIDEST > lead.length) {
            int capacity = most + most / 16 + Sites.WIDEST;
            lead = new int[capacity];
            leadSlot = new int[capacity];
            start = new int[capacity];
            slots = new int[capacity];
            bodyOf = new int[capacity];
            memberOf = new int[capacity];
        }
    }
}
