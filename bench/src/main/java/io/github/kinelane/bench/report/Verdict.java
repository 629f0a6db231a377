package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Timing;

/** Which representation was faster at one operation, and whether the measurements are sure of it. */
record Verdict(Timing pairs, Timing matrices) {
    private static final double LEAST_GAP = 1.1;

    boolean pairsWin() {
        return isClear() && pairsLead();
    }

    boolean matricesWin() {
        return isClear() && !pairsLead();
    }

    /** A wide gap in a noisy run is no tie, so it keeps its figure and gets a question mark. */
    String cell() {
        if (gap() < LEAST_GAP) {
            return "tie";
        }
        return (pairsLead() ? "Q/V, " : "HT, ")
                + Page.number(gap())
                + "×"
                + (isClear() ? "" : "?")
                + Page.mark(pairs.settled() && matrices.settled());
    }

    private boolean pairsLead() {
        return pairs.median() < matrices.median();
    }

    private double gap() {
        return Math.max(matrices.median() / pairs.median(), pairs.median() / matrices.median());
    }

    private boolean isClear() {
        boolean barsOverlap = pairs.low() <= matrices.high() && matrices.low() <= pairs.high();
        return gap() >= LEAST_GAP && !barsOverlap;
    }
}
