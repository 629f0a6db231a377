package io.github.kinelane.internal.scene;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** The shape of a scene: which slot hangs on which. Slot 0 is the root. No edit allocates within the capacity. */
public final class Hierarchy {
    public static final int ROOT = 0;
    public static final int NONE = -1;

    private static final AtomicInteger STAMPS = new AtomicInteger();

    public int[] parents = {NONE};
    public int[] firstChildren = {NONE};
    int[] childCounts = {0};
    /** Also chains the free slots. */
    int[] nextSiblings = {NONE};

    public int firstFree = NONE;
    public int size;

    private int[] previousSiblings = {NONE};
    /** What a slot's handle must carry to be live. Stamps are unique across scenes, and 0 marks a free slot. */
    private int[] stamps = {0};

    public int capacity() {
        return parents.length - 1;
    }

    public void grow(int capacity) {
        int old = capacity();
        parents = Arrays.copyOf(parents, capacity + 1);
        firstChildren = Arrays.copyOf(firstChildren, capacity + 1);
        childCounts = Arrays.copyOf(childCounts, capacity + 1);
        nextSiblings = Arrays.copyOf(nextSiblings, capacity + 1);
        previousSiblings = Arrays.copyOf(previousSiblings, capacity + 1);
        stamps = Arrays.copyOf(stamps, capacity + 1);
        for (int slot = capacity; slot > old; slot--) {
            release(slot);
        }
    }

    public long handle(int slot) {
        return (long) stamps[slot] << 32 | slot;
    }

    public boolean isLive(long handle) {
        int slot = (int) handle;
        return handle == ROOT || (slot > 0 && slot < stamps.length && stamps[slot] != 0 && handle(slot) == handle);
    }

    public int slot(long handle) {
        if (!isLive(handle)) {
            throw new IllegalArgumentException("handle " + handle + " is stale, or from another scene");
        }
        return (int) handle;
    }

    public int add(int parent) {
        int slot = firstFree;
        firstFree = nextSiblings[slot];
        do {
            stamps[slot] = STAMPS.incrementAndGet();
        } while (stamps[slot] == 0);
        firstChildren[slot] = NONE;
        link(slot, parent);
        size++;
        return slot;
    }

    public void removeLeaf(int slot) {
        unlink(slot);
        release(slot);
        size--;
    }

    public void move(int slot, int parent) {
        unlink(slot);
        link(slot, parent);
    }

    public boolean isAtOrBelow(int slot, int ancestor) {
        int above = slot;
        while (above != ancestor && above != NONE) {
            above = parents[above];
        }
        return above == ancestor;
    }

    /**
     * Each climbs to the root and then goes on from the other's start, so both have come equally far when they meet.
     */
    public int commonAncestor(int first, int second) {
        int a = first;
        int b = second;
        while (a != b) {
            a = a == ROOT ? second : parents[a];
            b = b == ROOT ? first : parents[b];
        }
        return a;
    }

    private void release(int slot) {
        stamps[slot] = 0;
        nextSiblings[slot] = firstFree;
        firstFree = slot;
    }

    private void link(int slot, int parent) {
        parents[slot] = parent;
        previousSiblings[slot] = NONE;
        nextSiblings[slot] = firstChildren[parent];
        if (firstChildren[parent] != NONE) {
            previousSiblings[firstChildren[parent]] = slot;
        }
        firstChildren[parent] = slot;
        childCounts[parent]++;
    }

    private void unlink(int slot) {
        childCounts[parents[slot]]--;
        if (previousSiblings[slot] == NONE) {
            firstChildren[parents[slot]] = nextSiblings[slot];
        } else {
            nextSiblings[previousSiblings[slot]] = nextSiblings[slot];
        }
        if (nextSiblings[slot] != NONE) {
            previousSiblings[nextSiblings[slot]] = previousSiblings[slot];
        }
    }
}
