package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;

/** Two counts that a checking kernel adds to: of untidy items, and of awkward ones. */
public final class Tally {
    private static final double[] ZEROS = new double[2];

    private Tally() {}

    public static Lanes start(Workspace space, boolean floats) {
        return space.spread(1, ZEROS, ZEROS.length, floats);
    }

    public static Verdict verdict(Lanes tally) {
        double untidy = 0;
        double awkward = 0;
        for (int place = 0; place < Lanes.block(tally.floats); place++) {
            untidy += tally.get(0, place);
            awkward += tally.get(1, place);
        }
        return awkward > 0 ? Verdict.AWKWARD : untidy > 0 ? Verdict.UNTIDY : Verdict.CLEAN;
    }
}
