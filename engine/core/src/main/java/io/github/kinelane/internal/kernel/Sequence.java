package io.github.kinelane.internal.kernel;

import java.util.Arrays;

/** A few calls, bound anew for each operation, that hand values to one another through slots. */
public final class Sequence implements Task {
    private static final int MAX_CALLS = 8;

    private final Call[] calls = new Call[MAX_CALLS];
    private int count;

    Sequence() {
        Arrays.setAll(calls, k -> new Call());
    }

    /** Drops every call and its operands. */
    Sequence clear() {
        while (count > 0) {
            calls[--count].release();
        }
        return this;
    }

    /** The next call, to be bound. */
    public Call next() {
        return calls[count++];
    }

    @Override
    public void run(Workspace space, int from, int to) {
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            for (int k = 0; k < count; k++) {
                calls[k].run(space, start, Plan.tileEnd(start, to));
            }
        }
    }

    @Override
    public int grain() {
        return 2048;
    }

    @Override
    public void check(int from, int to) {
        for (int k = 0; k < count; k++) {
            calls[k].check(from, to);
        }
    }
}
