package io.github.kinelane.internal.kernel;

import java.util.List;
import org.agrona.BitUtil;

/** Calls that were bound once, run in order over tiles small enough for each to find the last one's output in L1. */
public final class Plan implements Task {
    /** Items in a tile. */
    public static final int TILE = 256;

    private final Call[] calls;

    public Plan(List<Call> calls) {
        this.calls = calls.toArray(new Call[0]);
    }

    /** The start of the tile that holds an item. */
    public static int tileStart(int item) {
        return BitUtil.align(item + 1, TILE) - TILE;
    }

    /** The end of the tile that holds {@code item}, or {@code to} if that comes first. */
    public static int tileEnd(int item, int to) {
        return Math.min(to, BitUtil.align(item + 1, TILE));
    }

    @Override
    public void run(Workspace space, int from, int to) {
        for (int start = from; start < to; start = tileEnd(start, to)) {
            for (Call call : calls) {
                call.run(space, start, tileEnd(start, to));
            }
        }
    }

    @Override
    public int grain() {
        return Math.max(TILE, 4096 / Math.max(1, calls.length));
    }
}
