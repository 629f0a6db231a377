package io.github.kinelane.bench.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.bench.measure.Estimate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @ParameterizedTest
    @CsvSource({
        "1.5, 1.4, 1.6, PAIRS",
        "0.5, 0.4, 0.6, MATRICES",
        "1.06, 1.01, 1.08, PAIRS",
        "1.02, 1.01, 1.03, TIE",
        "1.06, 0.99, 1.08, TIE",
        "1.5, 0.9, 1.6, VARIES",
        "1, 0.8, 1.02, VARIES"
    })
    void aLeadNeedsEveryForkAndATieNeedsEveryForkToBeClose(
            double median, double low, double high, Verdict.Winner winner) {
        assertEquals(winner, new Verdict(new Estimate(median, low, high)).winner());
    }

    private static List<Verdict> verdicts(double... gains) {
        return Arrays.stream(gains)
                .mapToObj(gain -> new Verdict(Estimate.exactly(gain)))
                .toList();
    }

    @Test
    void theAdviceFollowsTheFigures() {
        assertEquals(
                "Work: choose Q/V. In SIMD code Q/V is 1.5 to 2.0 times as fast, and in scalar code Q/V is 1.2 times as fast. Why.",
                new Advice("Work", verdicts(1.2), verdicts(1.5, 2), "Why.").line());
        assertEquals(
                "Work: choose Q/V for SIMD code, and HT for scalar code. In SIMD code Q/V is 1.5 times as fast, and in scalar code HT is 2.0 times as fast. Why.",
                new Advice("Work", verdicts(0.5), verdicts(1.5), "Why.").line());
        assertEquals(
                "Work: either will do. In SIMD code the two tie, and in scalar code the two tie. Why.",
                new Advice("Work", verdicts(1), verdicts(1.01), "Why.").line());
    }
}
