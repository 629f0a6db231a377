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

    private static final byte[] ALL_STALE = new byte[1024];
    private static final byte[] ALL_FRESH = new byte[1024];

    static {
        Arrays.fill(ALL_FRESH, FRESH);
    }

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

    /** The same for the frames that a range of some indices names. */
    public void invalidate(int[] indices, int from, int to) {
        Storage current = storage;
        for (int k = from; current != null && k < to; k++) {
            current.flags[indices[k]] = STALE;
        }
    }

    /** The matrices, correct from {@code from} up to {@code to}. */
    public Lanes refresh(Workspace space, int from, int to) {
        Storage current = storage;
        current = current != null ? current : create();
        byte[] flags = current.flags;
        // Other readers may freshen flags meanwhile, so only a flag that was itself seen fresh is passed over. Two
        // readers
        // that refresh the same frame write the same numbers.
        for (int start = skip(flags, ALL_FRESH, from, to); start < to; ) {
            int end = skip(flags, ALL_STALE, start + 1, to);
            space.run(FrameKernels.matrix(space.call, frames, current.matrices), start, end);
            VarHandle.releaseFence();
            Arrays.fill(flags, start, end, FRESH);
            start = skip(flags, ALL_FRESH, end, to);
        }
        VarHandle.acquireFence();
        return current.matrices;
    }

    /** The first place where the flags differ from those given, or {@code to}. */
    private static int skip(byte[] flags, byte[] alike, int from, int to) {
        for (int start = from; start < to; start += alike.length) {
            int count = Math.min(alike.length, to - start);
            int differs = Arrays.mismatch(flags, start, start + count, alike, 0, count);
            if (differs >= 0) {
                return start + differs;
            }
        }
        return to;
    }

    private synchronized Storage create() {
        if (storage == null) {
            storage = new Storage(frames.size, frames.floats);
        }
        return storage;
    }
}
