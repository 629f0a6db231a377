package io.github.kinelane.internal.kernel;

/**
 * Which numbers some lanes stand for, so that one rule can say what overlaps. Every storage counts as rows with
 * columns: a caller's array as it is, and a pool as if it had a row for each item.
 *
 * @param storage the same object for all views of the same numbers
 * @param offset where lane 0 of the first row is
 * @param pitch how far rows are apart
 * @param byIndex whether an item may be any of the rows, and not only the one with its own number
 */
public record Footprint(Object storage, int offset, int pitch, int rows, boolean byIndex) {
    /** Stands for all lanes, in place of a bit for each. */
    public static final long ALL = -1;

    /** How two footprints overlap, from the harmless to the forbidden. */
    public enum Overlap {
        NONE,
        /** An item shares numbers only with the item of the same number. */
        SAME_ITEM,
        OTHER_ITEMS;

        public Overlap worse(Overlap other) {
            return compareTo(other) >= 0 ? this : other;
        }
    }

    /** The same rows from a later lane on. */
    public Footprint from(int lane) {
        return new Footprint(storage, offset + lane, pitch, rows, byIndex);
    }

    /** The rows that a range of items can be in. */
    public Footprint items(int from, int to) {
        return byIndex ? this : new Footprint(storage, offset + from * pitch, pitch, to - from, false);
    }

    /** The same rows, as if each item were the one with its own number. */
    public Footprint inOrder() {
        return new Footprint(storage, offset, pitch, rows, false);
    }

    public Footprint indexed() {
        return new Footprint(storage, offset, pitch, rows, true);
    }

    /** How some of these lanes lie on some of another's. Each side has a width, and a bit for each lane that counts. */
    public Overlap overlap(int width, long lanes, Footprint other, int otherWidth, long otherLanes) {
        if (storage != other.storage || end(width) <= other.offset || other.end(otherWidth) <= offset) {
            return Overlap.NONE;
        }
        // Rows of different pitches repeat their pattern at the greatest common divisor.
        int period = greatestCommonDivisor(pitch, other.pitch);
        Overlap worst = Overlap.NONE;
        for (int lane = 0; lane < width; lane++) {
            int distance = offset + lane - other.offset;
            for (int theirs = Math.floorMod(distance, period); theirs < otherWidth; theirs += period) {
                if ((lanes >>> lane & otherLanes >>> theirs & 1) != 0) {
                    boolean inStep = distance == theirs && pitch == other.pitch && !byIndex && !other.byIndex;
                    worst = worst.worse(inStep ? Overlap.SAME_ITEM : Overlap.OTHER_ITEMS);
                }
            }
        }
        return worst;
    }

    private long end(int width) {
        return rows == 0 ? 0 : offset + (rows - 1L) * pitch + width;
    }

    private static int greatestCommonDivisor(int a, int b) {
        return b == 0 ? Math.max(1, a) : greatestCommonDivisor(b, a % b);
    }
}
