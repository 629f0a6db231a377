package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Footprint;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;

/** Converts between some lanes and the items of plain numbers that a caller sees. Ranges have been checked. */
public abstract class Exchange {
    public final Lanes lanes;

    /** The numbers that a caller sees of each item. */
    public final int width;

    protected Exchange(Lanes lanes, int width) {
        this.lanes = lanes;
        this.width = width;
    }

    /** Throws if any of the items is not fit to be taken. Writes nothing. */
    protected abstract Verdict survey(Workspace space, CallerItems source, int from, int to);

    /** Takes items that passed their survey. */
    protected abstract void take(Workspace space, CallerItems source, int from, int to, Verdict verdict);

    protected abstract void give(Workspace space, CallerItems target, int from, int to);

    /** Whether a range of these items shares memory with as many items of some width in a caller's array. */
    public final boolean meets(int from, int to, Object array, int offset, int itemWidth) {
        return lanes.footprint.storage() == array
                && lanes.footprint
                                .items(from, to)
                                .overlap(
                                        width,
                                        Footprint.ALL,
                                        new Footprint(array, offset, itemWidth, to - from, false),
                                        itemWidth,
                                        Footprint.ALL)
                        != Footprint.Overlap.NONE;
    }

    /** Checks and takes one item. */
    public void set(int index, double[] numbers) {
        try (Copier copier = Copier.borrow()) {
            copier.arrayIn(numbers, 0, this, index, index + 1);
        }
    }

    public void get(int index, double[] out) {
        try (Copier copier = Copier.borrow()) {
            copier.arrayOut(this, index, index + 1, out, 0);
        }
    }

    /** The largest magnitude that the lanes can hold. */
    protected final double limit() {
        return lanes.floats ? Float.MAX_VALUE : Double.MAX_VALUE;
    }
}
