package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.kernel.IndexList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Makes sure that no item of a run changes, by index, what another one reads or writes. Prepared indices are searched
 * once after each filling, and any range of them is then checked at no cost.
 */
final class Clashes {
    private static final int NONE = -1;

    /** A name that is written or added to, and one that may meet it. Both go by index to the same numbers. */
    private static final class Pair {
        final Operand changed;
        final IndexList changedAt;
        final Operand other;
        final IndexList otherAt;

        /** Whether the two must differ even within one item, as two that are written must. */
        final boolean withinItem;

        Pair(Argument changed, Argument other, boolean withinItem) {
            this.changed = changed.operand;
            this.other = other.operand;
            this.withinItem = withinItem;
            changedAt = requireNonNull(changed.indexList());
            otherAt = requireNonNull(other.indexList());
        }
    }

    private final List<Pair> pairs = new ArrayList<>();

    /** For each item, the greatest earlier item of any clash that ends there or before. */
    private int[] latest = {};

    /** For each row, the last item that each side of a pair had there. All are {@link #NONE} between searches. */
    private int[] lastChanging = {};

    private int[] lastOther = {};
    private boolean live;
    private long searchedFillings = -1;

    /** The two lie in a pool of at most so many rows. */
    void watch(Argument changed, Argument other, boolean withinItem, int rows) {
        Pair pair = new Pair(changed, other, withinItem);
        for (Pair known : pairs) {
            if (known.changedAt == pair.changedAt
                    && known.otherAt == pair.otherAt
                    && (known.withinItem || !withinItem)) {
                return;
            }
        }
        pairs.add(pair);
        live |= pair.changedAt.isLive() || pair.otherAt.isLive();
        latest = latest.length < changed.size() ? new int[changed.size()] : latest;
        if (lastChanging.length < rows) {
            lastChanging = new int[rows];
            Arrays.fill(lastChanging, NONE);
            lastOther = lastChanging.clone();
        }
    }

    boolean isEmpty() {
        return pairs.isEmpty();
    }

    /** The range's indices must have been checked against their pools. */
    void check(int from, int to) {
        if (from == to) {
            return;
        }
        long fillings = 0;
        int count = Integer.MAX_VALUE;
        for (int k = 0; k < pairs.size(); k++) {
            Pair pair = pairs.get(k);
            fillings += pair.changedAt.fillings() + pair.otherAt.fillings();
            count = Math.min(count, Math.min(pair.changedAt.count(), pair.otherAt.count()));
        }
        if (live) {
            search(from, to);
        } else if (fillings != searchedFillings) {
            search(0, count);
            searchedFillings = fillings;
        }
        if (latest[to - 1] >= from) {
            throw firstClash(from);
        }
    }

    private void search(int from, int to) {
        Arrays.fill(latest, from, to, NONE);
        for (int k = 0; k < pairs.size(); k++) {
            search(pairs.get(k), from, to);
        }
        for (int item = from + 1; item < to; item++) {
            latest[item] = Math.max(latest[item], latest[item - 1]);
        }
    }

    /** Outside the range that is run, an index may lie past the pool. Such an item is never run. */
    private void search(Pair pair, int from, int to) {
        int[] changed = pair.changedAt.array;
        int[] other = pair.otherAt.array;
        for (int item = from; item < to; item++) {
            if (Math.max(changed[item], other[item]) < lastOther.length) {
                int earlier = Math.max(lastOther[changed[item]], lastChanging[other[item]]);
                latest[item] = Math.max(latest[item], pair.withinItem && changed[item] == other[item] ? item : earlier);
                lastChanging[changed[item]] = item;
                lastOther[other[item]] = item;
            }
        }
        for (int item = from; item < to; item++) {
            if (Math.max(changed[item], other[item]) < lastOther.length) {
                lastChanging[changed[item]] = NONE;
                lastOther[other[item]] = NONE;
            }
        }
    }

    private IllegalArgumentException firstClash(int from) {
        int later = from;
        while (latest[later] < from) {
            later++;
        }
        int earlier = latest[later];
        for (Pair pair : pairs) {
            boolean laterChanges = pair.changedAt.array[later] == pair.otherAt.array[earlier];
            if ((laterChanges || pair.changedAt.array[earlier] == pair.otherAt.array[later])
                    && (earlier < later || pair.withinItem)) {
                int changing = laterChanges ? later : earlier;
                return new IllegalArgumentException(
                        "item " + changing + " changes index " + pair.changedAt.array[changing]
                                + " through " + pair.changed + ", and item " + (earlier + later - changing)
                                + " has that index in " + pair.other
                                + (earlier < later ? "; run items that share an index in separate ranges" : " too"));
            }
        }
        throw new IllegalStateException("the indices changed while they were checked");
    }
}
