package io.github.kinelane.internal.frame;

import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rotation matrices of a frame pool, brought up to date when they are read. Each frame has its own flag, so threads
 * on disjoint ranges never touch the same byte.
 */
public final class MatrixCache {
    public static final int WIDTH = 9;

    private static final byte STALE = 0;
    private static final byte FRESH = 1;

    private final Lanes frames;

    /** Null until the first read, so that pools whose matrices nobody reads pay nothing. */
    private volatile @Nullable Storage storage;

    private static final class Storage {
        final Lanes matrices;
        final byte[] flags;

        Storage(int size, boolean floats) {
            matrices = Lanes.allocate(size, WIDTH, floats);
            flags = new byte[size];
        }
    }

    public MatrixCache(Lanes frames) {
        this.frames = frames;
    }

    public void invalidate(int from, int to) {
        Storage current = storage;
        if (current != null) {
            Arrays.fill(current.flags, from, to, STALE);
        }
    }

    /** The matrices, correct from {@code from} up to {@code to}. */
    public Lanes refresh(Workspace space, int from, int to) {
        Storage current = storage;
        current = current != null ? current : create();
        byte[] flags = current.flags;
        for (int start = from; start < to; ) {
            // A run of equal flags ends where the array first differs from itself shifted by one.
            int differs = Arrays.mismatch(flags, start, to - 1, flags, start + 1, to);
            int end = differs < 0 ? to : start + differs + 1;
            if (flags[start] == STALE) {
                space.run(FrameKernels.matrix(space.call, frames, current.matrices), start, end);
                VarHandle.releaseFence();
                Arrays.fill(flags, start, end, FRESH);
            }
            start = end;
        }
        VarHandle.acquireFence();
        return current.matrices;
    }

    private synchronized Storage create() {
        if (storage == null) {
            storage = new Storage(frames.size, frames.floats);
        }
        return storage;
    }
}
