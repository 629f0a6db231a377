package io.github.kinelane.bench.report;

import io.github.kinelane.bench.report.Verdict.Winner;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** One line on what to choose for a kind of work, worded from the verdicts on it. */
record Advice(String work, List<Verdict> scalar, List<Verdict> simd, String reason) {
    String line() {
        return work + ": " + choice() + ". In SIMD code " + outcome(simd) + ", and in scalar code " + outcome(scalar)
                + ". " + reason;
    }

    private String choice() {
        String withSimd = favourite(simd);
        String without = favourite(scalar);
        if (withSimd.isEmpty() && without.isEmpty()) {
            return "either will do";
        }
        if (withSimd.equals(without)) {
            return "choose " + withSimd;
        }
        if (withSimd.isEmpty()) {
            return "choose " + without + " for scalar code";
        }
        return "choose " + withSimd + " for SIMD code"
                + (without.isEmpty() ? "" : ", and " + without + " for scalar code");
    }

    /** The form that wins some of the work and loses none, or nothing. */
    private static String favourite(List<Verdict> verdicts) {
        boolean pairs = verdicts.stream().anyMatch(verdict -> verdict.winner() == Winner.PAIRS);
        boolean matrices = verdicts.stream().anyMatch(verdict -> verdict.winner() == Winner.MATRICES);
        return pairs == matrices ? "" : pairs ? "Q/V" : "HT";
    }

    private static String outcome(List<Verdict> verdicts) {
        if (verdicts.stream().allMatch(verdict -> verdict.winner() == Winner.TIE)) {
            return "the two tie";
        }
        boolean matrices = favourite(verdicts).equals("HT");
        DoubleSummaryStatistics gains = verdicts.stream()
                .mapToDouble(verdict -> (matrices ? verdict.gain().inverse() : verdict.gain()).median())
                .summaryStatistics();
        String low = String.format(Locale.ROOT, "%.1f", gains.getMin());
        String high = String.format(Locale.ROOT, "%.1f", gains.getMax());
        return (matrices ? "HT" : "Q/V") + " is " + (low.equals(high) ? low : low + " to " + high) + " times as fast";
    }
}
