package io.github.kinelane.internal.kernel;

import java.util.Arrays;

/** A few calls, bound anew for each operation, that hand values to one another through a tile on each thread. */
public final class Sequence implements Task {
    private static final int MAX_CALLS = 8;
    private static final int SLOT_LANES = 18;
    private static final ThreadLocal<Lanes> TILES =
            ThreadLocal.withInitial(() -> Lanes.allocate(Plan.TILE, SLOT_LANES, false));
    private static final ThreadLocal<Call> RESOLVED = ThreadLocal.withInitial(Call::new);

    private final Call[] calls = new Call[MAX_CALLS];
    private int count;

    public Sequence() {
        Arrays.setAll(calls, k -> new Call());
    }

    /** Drops every call and its operands. */
    public Sequence clear() {
        while (count > 0) {
            calls[--count].release();
        }
        return this;
    }

    public Call add(Kernel kernel) {
        return calls[count++].start(kernel);
    }

    @Override
    public void run(Mode mode, int from, int to) {
        Lanes tile = TILES.get();
        Call resolved = RESOLVED.get();
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            for (int k = 0; k < count; k++) {
                resolved.resolve(calls[k], tile, start & -Plan.TILE).run(mode, start, Plan.tileEnd(start, to));
                resolved.release();
            }
        }
    }

    @Override
    public int grain() {
        return 2048;
    }
}
