package akkagjf.engine.core.sums;

import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * Some sums of doubles for each slot of a cell, which depend neither on the order of their terms nor on how those are
 * divided among cells. Each is an integer that keeps the three highest digits of an {@link ExactSum}, so it has every
 * bit of its largest term.
 */
public final class SlotSums {
    /** A sum is the place of its highest digit, and then its digits from that one down. */
    private static final int WORDS = 4;

    private final int width;
    private long[] words = {};

    /** Each slot has so many sums. */
    public SlotSums(int width) {
        this.width = width;
    }

    /** Sets all sums to zero, and makes room for so many slots. */
    public void clear(int slots) {
        words = words.length < slots * wordsPerSlot() ? new long[(slots + slots / 32) * wordsPerSlot()] : words;
        Arrays.fill(words, 0, slots * wordsPerSlot(), 0);
    }

    /** Adds a finite term. */
    public void add(int component, int slot, double term) {
        if (words.length == 0) {
            throw new IllegalStateException("SlotSums are added to before clear(cell.slots())");
        }
        long bits = Double.doubleToRawLongBits(term);
        int exponent = (int) (bits >>> 52) & 0x7FF;
        long mantissa = (bits & (1L << 52) - 1) | (exponent == 0 ? 0 : 1L << 52);
        int shift = Math.max(exponent, 1) & 31;
        long sign = bits >> 63 | 1;
        long upper = mantissa >>> (32 - shift);
        add(
                (slot * width + component) * WORDS,
                exponent >>> 5,
                sign * (upper >>> 32),
                sign * (upper & 0xFFFFFFFFL),
                sign * (mantissa << shift & 0xFFFFFFFFL));
    }

    public double value(int component, int slot) {
        int at = (slot * width + component) * WORDS;
        return Math.scalb(
                ((double) words[at + 1] * 0x1p32 + (double) words[at + 2]) * 0x1p32 + (double) words[at + 3],
                32 * (int) words[at] - 1075);
    }

    public int wordsPerSlot() {
        return width * WORDS;
    }

    /** Writes a slot's sums for {@link #addPacked}. */
    public void pack(int slot, LongBuffer target) {
        target.put(words, slot * wordsPerSlot(), wordsPerSlot());
    }

    public void addPacked(int slot, LongBuffer source) {
        for (int component = 0; component < width; component++) {
            add((slot * width + component) * WORDS, source.get(), source.get(), source.get(), source.get());
        }
    }

    private void add(int at, long place, long high, long middle, long low) {
        for (long rise = Math.min(place - words[at], WORDS - 1); rise > 0; rise--) {
            words[at + 3] = words[at + 2];
            words[at + 2] = words[at + 1];
            words[at + 1] = 0;
        }
        words[at] = Math.max(words[at], place);
        long below = words[at] - place;
        words[at + 1] += below == 0 ? high : 0;
        words[at + 2] += below == 0 ? middle : below == 1 ? high : 0;
        words[at + 3] += below == 0 ? low : below == 1 ? middle : below == 2 ? high : 0;
    }
}
