package io.github.kinelane.bench.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.bench.measure.Timing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | 3   | 0.01 | Q/V, 1.5×  | true  | false
            3 | 2   | 0.01 | HT, 1.5×   | false | true
            2 | 2.1 | 0.01 | tie         | false | false
            2 | 3   | 0.6  | Q/V, 1.5×? | false | false
            3 | 2   | 0.6  | HT, 1.5×?  | false | false
            """)
    void aWinNeedsAGapAndBarsThatStayApart(
            double pairs, double matrices, double bar, String cell, boolean pairsWin, boolean matricesWin) {
        Verdict verdict = new Verdict(timing(pairs, bar), timing(matrices, bar));
        assertEquals(cell, verdict.cell());
        assertEquals(pairsWin, verdict.pairsWin());
        assertEquals(matricesWin, verdict.matricesWin());
    }

    private static Timing timing(double median, double bar) {
        return new Timing(median, median - bar, median + bar, 0, true);
    }
}
