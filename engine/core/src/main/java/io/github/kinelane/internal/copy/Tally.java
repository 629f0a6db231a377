package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;

/** A checking kernel counts here the items that need normalising, and those that it cannot judge. */
public final class Tally {
    private static final double[] ZEROS = new double[2];

    private Tally() {}

    public static Lanes start(Workspace space, boolean floats) {
        return space.spread(1, ZEROS, ZEROS.length, floats);
    }

    public static Verdict verdict(Lanes tally) {
        double unnormalised = 0;
        double irregular = 0;
        for (int place = 0; place < Lanes.block(tally.floats); place++) {
            unnormalised += tally.get(0, place);
            irregular += tally.get(1, place);
        }
        return irregular > 0 ? Verdict.ITEM_BY_ITEM : unnormalised > 0 ? Verdict.UNNORMALISED : Verdict.CLEAN;
    }
}
