package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Estimate;

/** Which representation was faster at one piece of work, from how many times as fast Q/V was in each fork. */
record Verdict(Estimate gain) {
    /** A smaller lead is not worth a choice. */
    static final double LEAST_LEAD = 1.05;

    /** In a tie, no fork had a wider gap than this. */
    static final double WIDEST_TIE = 1.1;

    enum Winner {
        PAIRS,
        MATRICES,
        TIE,
        /** Some JVMs compile one form better, and some the other. */
        VARIES
    }

    Winner winner() {
        if (leads(gain)) {
            return Winner.PAIRS;
        }
        if (leads(gain.inverse())) {
            return Winner.MATRICES;
        }
        return gain.high() <= WIDEST_TIE && gain.inverse().high() <= WIDEST_TIE ? Winner.TIE : Winner.VARIES;
    }

    private static boolean leads(Estimate ratio) {
        return ratio.median() >= LEAST_LEAD && ratio.low() > 1;
    }

    String cell() {
        return switch (winner()) {
            case PAIRS -> "Q/V, " + Page.ratio(gain);
            case MATRICES -> "HT, " + Page.ratio(gain.inverse());
            case TIE -> "tie " + Page.range(gain);
            case VARIES -> "varies " + Page.range(gain);
        };
    }
}
