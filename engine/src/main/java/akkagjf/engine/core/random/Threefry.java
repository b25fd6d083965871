package akkagjf.engine.core.random;

/**
 * The counter-based generator Threefry4x32-20 of Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1,
 * 2, 3", SC11 (2011): five groups of four rounds, with the key added before each group and after the last.
 */
public final class Threefry {
    public static final int GROUPS = 5;

    private static final int PARITY = 0x1BD11BDA;
    private static final int[] ROTATIONS = {10, 26, 11, 21, 13, 27, 23, 5, 6, 20, 17, 11, 25, 10, 18, 20};

    private final int[] key;

    public Threefry(int k0, int k1, int k2, int k3) {
        key = new int[] {k0, k1, k2, k3, PARITY ^ k0 ^ k1 ^ k2 ^ k3};
    }

    public Threefry(long seed) {
        this((int) seed, (int) (seed >>> 32), 0, 0);
    }

    /** The distance of the nth of a group's eight rotations. */
    public static int rotation(int group, int nth) {
        return ROTATIONS[(group & 1) * 8 + nth];
    }

    /** What is added to a word once so many groups are done. */
    public int injection(int groupsDone, int word) {
        return key[(groupsDone + word) % 5] + (word == 3 ? groupsDone : 0);
    }

    /** Replaces a counter of four words by its four random words. */
    public void scramble(int[] words) {
        int a = words[0] + injection(0, 0);
        int b = words[1] + injection(0, 1);
        int c = words[2] + injection(0, 2);
        int d = words[3] + injection(0, 3);
        for (int group = 0; group < GROUPS; group++) {
            for (int nth = 0; nth < 8; nth += 4) {
                a += b;
                b = Integer.rotateLeft(b, rotation(group, nth)) ^ a;
                c += d;
                d = Integer.rotateLeft(d, rotation(group, nth + 1)) ^ c;
                a += d;
                d = Integer.rotateLeft(d, rotation(group, nth + 2)) ^ a;
                c += b;
                b = Integer.rotateLeft(b, rotation(group, nth + 3)) ^ c;
            }
            a += injection(group + 1, 0);
            b += injection(group + 1, 1);
            c += injection(group + 1, 2);
            d += injection(group + 1, 3);
        }
        words[0] = a;
        words[1] = b;
        words[2] = c;
        words[3] = d;
    }
}
