package io.github.kinelane.internal.kernel;

import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;

/** One generated loop. */
public abstract class Pass {
    /** The items that one pass of a split kernel hands to the next at a time. */
    public static final int SPILL_ITEMS = 64;

    /** Scratch starts with this much room for values that all items share. */
    public static final int TABLE = 128;

    /** The most values that a split kernel hands on for each item. */
    private static final int SPILL_LANES = 128;

    /** Room for the table, and for a split kernel's spills too. */
    static Object newScratch(boolean floats, boolean split) {
        int length = TABLE + (split ? SPILL_ITEMS * SPILL_LANES : 0);
        return floats ? new float[length] : new double[length];
    }

    /** Returns the item that it stopped at: {@code to}, unless a vector holds an angle that needs the scalar twin. */
    public abstract int run(Call call, Object scratch, int from, int to);

    /** For a copy that the heater made of a class, which try it is; else 0. */
    protected static int attempt(MethodHandles.Lookup own) {
        try {
            Integer attempt = MethodHandles.classData(own, ConstantDescs.DEFAULT_NAME, Integer.class);
            return attempt == null ? 0 : attempt;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
