package io.github.kinelane.custom;

import io.github.kinelane.compiler.generator.Lane;
import io.github.kinelane.internal.kernel.Pass;
import io.github.kinelane.internal.kernel.Scratch;
import java.util.List;

/**
 * Reduces values over items, in doubles and in an order that no back end or thread changes. Each tile of 64 items has
 * partial results of its own, and those are combined in turn afterwards.
 *
 * <p>An array of partial results starts with the number of its first tile. Then each tile has a value and an item for
 * each result.
 */
final class Reducer {
    /** The most numbers in such an array. A longer range is run in parts. */
    private static final int MOST_PARTIALS = 1 << 20;

    private final Reduction[] kinds;
    private final int[] lanes;

    Reducer(List<Reduction> kinds, List<Lane> lanes) {
        this.kinds = kinds.toArray(new Reduction[0]);
        this.lanes = new int[lanes.size()];
        for (int k = 0; k < this.lanes.length; k++) {
            this.lanes[k] = lanes.get(k).number();
        }
    }

    /** Where a part of a range ends that starts at {@code from}. */
    int endOfPart(int from, int to) {
        return (int) Math.min(to, (tile(from) + (long) MOST_PARTIALS / (2L * kinds.length)) * Pass.SPILL_ITEMS);
    }

    /** An array for a part's partial results: the one given, if it has room. */
    double[] open(double[] partials, int from, int to) {
        int length = 1 + 2 * kinds.length * (tile(to - 1) - tile(from) + 1);
        double[] room = partials.length < length ? new double[length] : partials;
        room[0] = tile(from);
        return room;
    }

    private static int tile(int item) {
        return item / Pass.SPILL_ITEMS;
    }

    private int place(double[] partials, int item, int result) {
        return 1 + 2 * (kinds.length * (tile(item) - (int) partials[0]) + result);
    }

    /** Takes the partial results of one tile from the scratch lanes. */
    void reduce(Scratch scratch, double[] partials, int from, int to) {
        Object numbers = scratch.spills.array;
        for (int k = 0; k < kinds.length; k++) {
            int first = scratch.offset(lanes[k], from);
            int place = place(partials, from, k);
            if (kinds[k] == Reduction.SUM) {
                partials[place] = sum(numbers, first, first + to - from);
            } else {
                int best = extreme(kinds[k], numbers, first, first + to - from);
                partials[place] = get(numbers, best);
                partials[place + 1] = from + best - first;
            }
        }
    }

    /** Four sums at once, so that no addition waits for the one before. */
    private static double sum(Object numbers, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int at = from;
        for (; at < to - 3; at += 4) {
            first += get(numbers, at);
            second += get(numbers, at + 1);
            third += get(numbers, at + 2);
            fourth += get(numbers, at + 3);
        }
        for (; at < to; at++) {
            first += get(numbers, at);
        }
        return (first + second) + (third + fourth);
    }

    private static int extreme(Reduction kind, Object numbers, int from, int to) {
        int best = from;
        for (int at = from + 1; at < to; at++) {
            best = kind.prefers(get(numbers, at), get(numbers, best)) ? at : best;
        }
        return best;
    }

    private static double get(Object numbers, int at) {
        return numbers instanceof double[] doubles ? doubles[at] : ((float[]) numbers)[at];
    }

    /** Sets results to those of no items. */
    void clear(double[] results, int[] items) {
        for (int k = 0; k < kinds.length; k++) {
            results[k] = kinds[k].empty;
            items[k] = -1;
        }
    }

    /** Brings a part's partial results into those so far. */
    void combine(double[] partials, int from, int to, double[] results, int[] items) {
        for (int start = from; start < to; start = Pass.spillEnd(start, to)) {
            for (int k = 0, place = place(partials, start, 0); k < kinds.length; k++, place += 2) {
                if (kinds[k] == Reduction.SUM) {
                    results[k] += partials[place];
                } else if (items[k] < 0 || kinds[k].prefers(partials[place], results[k])) {
                    results[k] = partials[place];
                    items[k] = (int) partials[place + 1];
                }
            }
        }
    }
}
