package io.github.kinelane.internal.kernel;

/** One thread's room for the passes of a kernel, in one precision. */
public final class Scratch {
    /** The most values that all items share. */
    private static final int TABLE = 512;

    /** An array of its own, so that its indices are constants and need one bounds check. */
    public final Object table;

    public final Lanes spills;

    Scratch(boolean floats, int spillLanes, Slabs slabs) {
        table = floats ? new float[TABLE] : new double[TABLE];
        spills = Lanes.allocate(Pass.SPILL_ITEMS * spillLanes, 1, floats, slabs);
    }
}
