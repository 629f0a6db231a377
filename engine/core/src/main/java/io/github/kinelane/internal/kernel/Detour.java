package io.github.kinelane.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Loads and stores items that do not lie in blocks. Kernels reach them through a tile: a range here lies within one
 * tile, and each item has its usual place in the slot.
 */
public interface Detour {
    /** Throws if an item of the range does not exist. */
    default void check(int from, int to) {}

    /** How scalar code can reach the items where they lie, or null if it cannot. */
    default @Nullable Direct direct() {
        return null;
    }

    /** The same items from a later lane on, which only rows have. */
    default Lanes from(int lane) {
        throw new IllegalStateException("these lanes cannot be taken apart");
    }

    /** Numbers that the items depend on besides their own, as a turned vector does on its frame's rotation. */
    default @Nullable Lanes dependency() {
        return null;
    }

    /** Brings the first lanes of some items into a slot. It may use the workspace's inner call and window. */
    void load(Workspace space, int from, int to, int width, Lanes slot);

    /** Brings at least the lanes whose bits are set. */
    default void loadSome(Workspace space, int from, int to, long laneBits, Lanes slot) {
        load(space, from, to, Lanes.width(laneBits), slot);
    }

    /** The reverse of {@link #load}. */
    void store(Workspace space, int from, int to, int width, Lanes slot);

    default void getItem(int item, double[] values, int width, boolean floats) {
        check(item, item + 1);
        try (Workspace space = Dispatcher.SCALAR.open()) {
            load(space, item, item + 1, width, Lanes.slot(0, floats));
            space.tile(Lanes.slot(0, floats)).getItem(item % Plan.TILE, values, width);
        }
    }

    default void setItem(int item, double[] values, int width, boolean floats) {
        try (Workspace space = Dispatcher.SCALAR.open()) {
            space.tile(Lanes.slot(0, floats)).setItem(item % Plan.TILE, values, width);
            store(space, item, item + 1, width, Lanes.slot(0, floats));
        }
    }
}
