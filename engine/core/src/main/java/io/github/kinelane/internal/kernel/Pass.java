package io.github.kinelane.internal.kernel;

import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;

/** One generated loop. */
public abstract class Pass {
    /** The items that one pass of a split kernel hands to the next at a time. */
    public static final int SPILL_ITEMS = 64;

    /** How far scratch lanes are apart. At a power of two, loads would wait for stores that only look alike. */
    public static final int SPILL_PITCH = SPILL_ITEMS + Lanes.FLOAT_BLOCK;

    /** The end of the items that share scratch lanes with {@code item}, or {@code to} if that comes first. */
    public static int spillEnd(int item, int to) {
        return Math.min(to, (item | (SPILL_ITEMS - 1)) + 1);
    }

    /** Returns the item that it stopped at: {@code to}, unless a vector holds an angle that needs the scalar twin. */
    public abstract int run(Call call, Scratch scratch, int from, int to);

    /** For a copy that the heater made of a class, which try it is; else 0. */
    protected static int attempt(MethodHandles.Lookup own) {
        try {
            Integer attempt = MethodHandles.classData(own, ConstantDescs.DEFAULT_NAME, Integer.class);
            return attempt == null ? 0 : attempt;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A pass of a hidden class, which is unloaded when nothing uses it. */
    public static Pass define(MethodHandles.Lookup home, byte[] classFile, int attempt)
            throws ReflectiveOperationException {
        return home.defineHiddenClassWithClassData(classFile, attempt, true)
                .lookupClass()
                .asSubclass(Pass.class)
                .getConstructor()
                .newInstance();
    }
}
