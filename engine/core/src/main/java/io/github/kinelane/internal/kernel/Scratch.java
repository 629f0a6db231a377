package io.github.kinelane.internal.kernel;

/** One thread's room for the passes of a kernel, in one precision. */
public final class Scratch {
    /** The most values that all items share, and room after them for one vector that nothing reads. */
    private static final int TABLE = 512 + Lanes.FLOAT_BLOCK;

    /** An array of its own, so that its indices are constants and need one bounds check. */
    public final Object table;

    public final Lanes spills;

    /** For a kernel with loops: the call's uniforms, and then the numbers of the present steps. */
    public final double[] uniforms;

    public final Draw draw = new Draw();

    /** While false, vector code stops wherever it might have to. */
    public boolean trustsVectors = true;

    /** While true, it never stops. With these two the heater takes both ways, whatever its made-up numbers lead to. */
    public boolean ignoresLimits;

    final int spillLanes;

    Scratch(boolean floats, int spillLanes, int uniformCount, Slabs slabs) {
        this.spillLanes = spillLanes;
        table = floats ? new float[TABLE] : new double[TABLE];
        spills = Lanes.allocate(Pass.SPILL_PITCH * spillLanes, 1, floats, slabs);
        uniforms = new double[uniformCount];
    }

    /** Where a scratch lane has an item's number. */
    public int offset(int lane, int item) {
        return spills.base + lane * Pass.SPILL_PITCH + (item & (Pass.SPILL_ITEMS - 1));
    }
}
